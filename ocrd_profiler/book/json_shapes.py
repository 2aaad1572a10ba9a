"""Read JSON data into typed values, refusing whatever has another shape or an impossible value.

A reader is a function from data to a value. A schema validator would do the same, but takes
seconds on a long book's profile, which a page-wise job loads for every page.

>>> read = list_of(record(dict, word=text, count=count))
>>> try:
...     read([{"word": "Thurm", "count": 2}, {"word": "Thal", "count": -1}])
... except Impossible as error:
...     print(error)
.[1].count is -1, but must be a whole number from 0 to 1,000,000,000,000
"""

import json
import re
from collections.abc import Callable
from typing import Any, TypeVar

Value = TypeVar("Value")
Reader = Callable[[Any], Value]

MAX_COUNT = 10**12
"""More words than any library holds, and far from overflowing a sum."""

_SHOWN_LENGTH = 40
_SURROGATE = re.compile("[\ud800-\udfff]")


class Impossible(ValueError):
    """Its text names the place as `jq` would."""

    def __init__(self, complaint: str, place: str = "") -> None:
        super().__init__(complaint, place)
        self.complaint, self.place = complaint, place

    def within(self, key: str | int) -> "Impossible":
        step = f".{key}" if isinstance(key, str) and key.isidentifier() else f"[{_shown(key)}]"
        return Impossible(self.complaint, step + self.place)

    def __str__(self) -> str:
        return f".{self.place.removeprefix('.')} {self.complaint}" if self.place else f"the content {self.complaint}"


def _unlike(data: Any, wanted: str) -> Impossible:
    return Impossible(f"is {_shown(data)}, but must be {wanted}")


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


def boolean(data: Any) -> bool:
    if type(data) is not bool:
        raise _unlike(data, "true or false")
    return data


def any_object(data: Any) -> dict[str, Any]:
    if type(data) is not dict:
        raise _unlike(data, "an object")
    return data


def one_of(*choices: str) -> Reader[str]:
    def read(data: Any) -> str:
        if data not in choices:
            raise _unlike(data, " or ".join(choices))
        return text(data)

    return read


def number(least: float, most: float) -> Reader[float]:
    def read(data: Any) -> float:
        if type(data) not in (int, float) or not least <= data <= most:
            raise _unlike(data, f"a number from {least:,} to {most:,}")
        return data

    return read


def whole_number(least: int, most: int) -> Reader[int]:
    """To JSON, 2.0 is 2."""

    def read(data: Any) -> int:
        if type(data) not in (int, float) or not least <= data <= most or data % 1:
            raise _unlike(data, f"a whole number from {least:,} to {most:,}")
        return int(data)

    return read


count = whole_number(0, MAX_COUNT)


def optional(reader: Reader[Value]) -> Reader[Value | None]:
    return lambda data: None if data is None else reader(data)


def list_of(reader: Reader[Value]) -> Reader[tuple[Value, ...]]:
    def read(data: Any) -> tuple[Value, ...]:
        if type(data) is not list:
            raise _unlike(data, "a list")
        values: list[Value] = []
        try:
            for entry in data:
                values.append(reader(entry))
        except Impossible as error:
            raise error.within(len(values)) from None
        return tuple(values)

    return read


def mapping_of(reader: Reader[Value]) -> Reader[dict[str, Value]]:
    """An object with any keys."""
    return lambda data: {text(key): field(data, key, reader) for key in any_object(data)}


def row(make: Callable[..., Value], *readers: Reader[Any]) -> Reader[Value]:
    """A list with one entry for each of `make`'s arguments."""

    def read(data: Any) -> Value:
        if type(data) is not list or len(data) != len(readers):
            raise _unlike(data, f"a list of {len(readers)}")
        return make(*[field(data, place, reader) for place, reader in enumerate(readers)])

    return read


def record(make: Callable[..., Value], **readers: Reader[Any]) -> Reader[Value]:
    """An object with a key for each of `make`'s arguments. Other keys are ignored."""

    def read(data: Any) -> Value:
        any_object(data)
        return make(**{key: field(data, key, reader) for key, reader in readers.items()})

    return read


def field(data: Any, key: str | int, reader: Reader[Value]) -> Value:
    try:
        return reader(data[key])
    except KeyError:
        raise Impossible("is missing").within(key) from None
    except Impossible as error:
        raise error.within(key) from None
