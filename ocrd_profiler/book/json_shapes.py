"""Read JSON data into typed values, refusing whatever has another shape or an impossible value.

A parser is a function from data to a value. A schema validator takes seconds on a long book's profile, which a
page-wise job loads for every page. msgspec is fast, but its messages name neither the bad value nor its key in a
mapping, and it refuses 2.0 for 2.

>>> read = list_of(record(dict, word=text, count=count))
>>> try:
...     read([{"word": "Thurm", "count": 2}, {"word": "Thal", "count": -1}])
... except ShapeError as error:
...     print(error)
.[1].count is -1, but must be a whole number from 0 to 1,000,000,000,000
"""

import json
import re
from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")
Parser = Callable[[Any], Value]

MAX_COUNT = 10**12
"""The largest count is more words than any library holds, and far from overflowing a sum."""

_SHOWN_LENGTH = 40
_SURROGATE = re.compile("[\ud800-\udfff]")
_NOT_FROM_OS = re.compile("[\0\ud800-\udc7f\udd00-\udfff]")


class ShapeError(ValueError):
    """JSON data has the wrong shape or an impossible value. The message names the place as `jq` would."""

    def __init__(self, complaint: str, place: str = "") -> None:
        super().__init__(complaint, place)
        self.complaint, self.place = complaint, place

    def within(self, key: str | int) -> "ShapeError":
        is_plain = isinstance(key, str) and key.isidentifier() and len(key) <= _SHOWN_LENGTH
        step = f".{key}" if is_plain else f"[{_shown(key)}]"
        return ShapeError(self.complaint, step + self.place)

    def __str__(self) -> str:
        return f".{self.place.removeprefix('.')} {self.complaint}" if self.place else f"the content {self.complaint}"


def _unlike(data: Any, wanted: str) -> ShapeError:
    return ShapeError(f"is {_shown(data)}, but must be {wanted}")


def _shown(data: Any) -> str:
    if isinstance(data, list | dict):
        return f"a list of {len(data)}" if isinstance(data, list) else "an object"
    shown = json.dumps(data)  # in ASCII, so that nothing in it can break the line
    return shown if len(shown) <= _SHOWN_LENGTH else shown[:_SHOWN_LENGTH] + "..."


def text(data: Any) -> str:
    # JSON can spell half of a surrogate pair, which no file can hold.
    if type(data) is not str or (not data.isascii() and _SURROGATE.search(data)):
        raise _unlike(data, "text")
    return data


def os_text(data: Any) -> str:
    """Parse a path or an argument. Python spells its bytes that are no UTF-8 as halves of surrogate pairs."""
    if type(data) is not str or _NOT_FROM_OS.search(data):
        raise _unlike(data, "text")
    return data


def boolean(data: Any) -> bool:
    if type(data) is not bool:
        raise _unlike(data, "true or false")
    return data


def any_object(data: Any) -> dict[str, Any]:
    if type(data) is not dict:
        raise _unlike(data, "an object")
    return data


def one_of(*choices: str) -> Parser[str]:
    def read(data: Any) -> str:
        if data not in choices:
            raise _unlike(data, " or ".join(choices))
        return text(data)

    return read


def number(least: float, most: float) -> Parser[float]:
    def read(data: Any) -> float:
        if type(data) not in (int, float) or not least <= data <= most:
            raise _unlike(data, f"a number from {least:,} to {most:,}")
        return data

    return read


def whole_number(least: int, most: int) -> Parser[int]:
    """Make a parser of integers. It takes 2.0 for 2, as JSON does."""

    def read(data: Any) -> int:
        if type(data) not in (int, float) or not least <= data <= most or data % 1:
            raise _unlike(data, f"a whole number from {least:,} to {most:,}")
        return int(data)

    return read


count = whole_number(0, MAX_COUNT)


def optional(parser: Parser[Value]) -> Parser[Value | None]:
    return lambda data: None if data is None else parser(data)


def list_of(parser: Parser[Value]) -> Parser[tuple[Value, ...]]:
    def read(data: Any) -> tuple[Value, ...]:
        if type(data) is not list:
            raise _unlike(data, "a list")
        values: list[Value] = []
        try:
            for entry in data:
                values.append(parser(entry))
        except ShapeError as error:
            raise error.within(len(values)) from None
        return tuple(values)

    return read


def mapping_of(parser: Parser[Value]) -> Parser[dict[str, Value]]:
    """Make a parser of objects that may have any keys."""
    return lambda data: {text(key): field(data, key, parser) for key in any_object(data)}


def row(make: Callable[..., Value], *parsers: Parser[Any]) -> Parser[Value]:
    """Make a parser of lists that have one entry for each of `make`'s arguments."""

    def read(data: Any) -> Value:
        if type(data) is not list or len(data) != len(parsers):
            raise _unlike(data, f"a list of {len(parsers)}")
        return make(*[field(data, place, parser) for place, parser in enumerate(parsers)])

    return read


class Omissible(Generic[Value]):
    """Marks a key that a `record` may lack, as older files do. The record's own default then applies."""

    def __init__(self, parser: Parser[Value]) -> None:
        self.parser = parser

    def __call__(self, data: Any) -> Value:
        return self.parser(data)


def record(make: Callable[..., Value], **parsers: Parser[Any]) -> Parser[Value]:
    """Make a parser of objects that have a key for each of `make`'s arguments. Other keys are ignored."""
    required = {key for key, parser in parsers.items() if not isinstance(parser, Omissible)}

    def read(data: Any) -> Value:
        any_object(data)
        return make(**{key: field(data, key, one) for key, one in parsers.items() if key in required or key in data})

    return read


def field(data: Any, key: str | int, parser: Parser[Value]) -> Value:
    try:
        return parser(data[key])
    except KeyError:
        raise ShapeError("is missing").within(key) from None
    except ShapeError as error:
        raise error.within(key) from None
