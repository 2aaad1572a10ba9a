"""Ways to damage bytes, arrays, JSON and text."""

import json
from collections.abc import Iterator
from functools import reduce
from operator import getitem
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

Place = tuple[str | int, ...]

GONE = "gone"
ODD_VALUES = (  # as JSON text, since Python can't write them all
    *("null", "true", '""', '"7"', '"a\\nb"', '"\\ud800"', '"\\u0000"', '"\\u0002"', '"ß"', json.dumps("x" * 5000)),
    *("0", "1", "-1", "0.5", "7", "1e-320", "1e12", "1e300", "-1e300", "1e999", "NaN", "-Infinity", "1" + "0" * 400),
    *("[]", "[[]]", "[null, null]", "{}", '{"a": {}}'),
    GONE,
)
ODD_NUMBERS = (0, 1, -1, 2, 255, 2**31 - 1, -(2**31), 2**40)
ODD_FLOATS = (0.0, -1.0, 1e-40, 1e9, -1e9, 3e38, float("inf"), -float("inf"), float("nan"))

_ODD_CHARACTERS = (
    "\0\1\2\3\4\5\t\n\r -¬'’.,(&=⸗_^$\u00ad\u200d\u202e\u2028\ufeff\ufffd\uffff\U0010ffff"
    "ſßẞİıǅŉﬃĳIJV½²٣\u0301\u0364\u0345ςΣאあ\ueba6\uf8ff\U0001d51e\U0001f600"
)


def odd_text(rng: Random, letters: str, surrogates: bool = False) -> str:
    """Make a text that is mostly short, sometimes empty, and now and then far longer than any word."""
    odd = _ODD_CHARACTERS + "\ud800" * surrogates
    signs = rng.choice([letters, letters + letters.upper(), letters + " -\n'", letters + odd, odd, rng.choice(odd)])
    return "".join(rng.choices(signs, k=rng.choice([48, 101, 300, 70_000] if rng.random() < 0.03 else range(9))))


def damaged_bytes(rng: Random, data: bytes, opening: int) -> bytes:
    """Half of the damage goes to the first `opening` bytes."""
    at = rng.randrange(rng.choice([opening, len(data)]))
    flipped = bytes([data[at] ^ 1 << rng.randrange(8)])
    rest = [*[flipped + data[at + 1 :]] * 5, b"", data[at + 1 :], rng.randbytes(8) + data[at:]]
    return data[:at] + rng.choice(rest)


def damaged_array(rng: Random, array: NDArray[Any]) -> NDArray[Any]:
    """A copy, so that the sanitizer knows its bounds."""
    array = np.array(array, order="C")
    if not array.size or rng.random() < 0.3:
        others = [array[1:], array[..., :0], array[None], np.repeat(array, 2, -1), np.ones(1, array.dtype)]
        return np.array(rng.choice([*others, np.zeros(array.shape), np.ones_like(array), array[::-1]]), order="C")
    cells = array.reshape(-1)
    used = np.flatnonzero(cells)
    at = rng.choice(used) if len(used) and rng.random() < 0.8 else rng.randrange(len(cells))
    if array.dtype.kind == "f":
        cells[at] = rng.choice(ODD_FLOATS)
    elif rng.random() < 0.5:
        cells[at] = np.array(rng.choice(ODD_NUMBERS)).astype(array.dtype)
    else:
        cells[at : at + 1].view(np.uint8)[rng.randrange(array.itemsize)] ^= 1 << rng.randrange(8)
    return array


def one_of_each_kind(data: Any, rng: Random) -> list[Place]:
    """Entries of a long list or table are one kind of place, or else they would get all mutations."""
    kinds: dict[Place, list[Place]] = {}
    for kind, place in _places(data, (), ()):
        kinds.setdefault(kind, []).append(place)
    return [rng.choice(kind) for kind in kinds.values()]


def _places(data: Any, kind: Place, place: Place) -> Iterator[tuple[Place, Place]]:
    if isinstance(data, dict | list):
        entries: dict[Any, Any] = data if isinstance(data, dict) else dict(enumerate(data))
        # The entries of a record or a row are few, or differ in type. JSON has one type of number.
        fixed = (
            len(entries) < 4 or len({float if type(entry) is int else type(entry) for entry in entries.values()}) > 1
        )
        for key, entry in entries.items():
            child = (*kind, key if fixed else "*"), (*place, key)
            yield child
            yield from _places(entry, *child)


def with_value(data: Any, place: Place, value: str) -> str:
    """The data as JSON text, with the text `value` at a place."""
    data = json.loads(json.dumps(data))
    parent = reduce(getitem, place[:-1], data)
    if value == GONE:
        del parent[place[-1]]
    else:
        parent[place[-1]] = "@here@"
    return json.dumps(data).replace('"@here@"', value)


def damaged_json(rng: Random, data: Any) -> str:
    """Replace one value, mostly by one of the right type, which is likelier to get past the reader."""
    place = rng.choice(one_of_each_kind(data, rng))
    old = reduce(getitem, place, data)
    if rng.random() < 0.3:
        return with_value(data, place, rng.choice(ODD_VALUES))
    alike: list[Any]
    if isinstance(old, bool):
        alike = [not old]
    elif isinstance(old, int | float):
        alike = [0, 1, 1e-30, 1 - 1e-16, 10**12, old + 1, -old]
    elif isinstance(old, str):
        alike = [odd_text(rng, old + "e")[:length] for length in (1, 2, None)]
    elif isinstance(old, dict):
        alike = [{}, *({**old, odd_text(rng, "e"): entry} for entry in list(old.values())[:3])]
    else:
        alike = [[], old[:1], old[::-1], old * 2] if old else [1700]
    return with_value(data, place, json.dumps(rng.choice(alike)))
