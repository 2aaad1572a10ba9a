"""What the context model sees of a text: its items, and the rows of the embedding table that describe each."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..book.conventions import LETTER_RUN, fold

NOTHING = ""
"""The item that stands beyond a text's ends, and for what can't be read."""

FEATURES = 7
"""An item has this many rows: for itself, its shape, its beginning and four endings."""

_ITEM = re.compile(rf"{LETTER_RUN.pattern}|\S")
_PLAIN_WORD = re.compile("([A-Za-zÀ-ÖØ-öø-ÿſ]+)([,.;:!?/]?)")  # most texts, which need no folding but this
_NUMBER = re.compile(r"\d+")
_MARKS = str.maketrans(
    dict.fromkeys("’‘‚‛ʼ`´", "'") | dict.fromkeys("„“”‟«»‹›", '"') | dict.fromkeys("‒–―", "—") | {"…": "..."}
)

_SHAPE_TESTS = (str.islower, str.istitle, str.isupper, str.isalpha)
_AFFIX_LENGTH = 4
# The last one or two letters mean one thing in a noun and another in a verb, so they are hashed with the shape.
_SHAPED_ENDINGS = 2
# Odd, with well mixed bits: 2**64 divided by the golden ratio.
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_HALF = np.uint64(32)


def context_items(text: str) -> list[str]:
    """A token or any text as words and single marks, without the differences between transcriptions.

    >>> context_items("„Jſt’s 1815?“")
    ['"', 'Ist', "'", 's', '0', '?', '"']
    """
    if plain := _PLAIN_WORD.fullmatch(text):
        word = plain[1].replace("J", "I").replace("ſ", "s")
        return [word, plain[2]] if plain[2] else [word]
    return _ITEM.findall(_NUMBER.sub("0", fold(text.translate(_MARKS))))


def item_keys(items: Sequence[str]) -> NDArray[np.uint32]:
    """A hash of each item, by which a model knows its frequent ones."""
    starts, lengths = _spans(items)
    places = np.arange(lengths.sum() + len(items)) - np.repeat(starts, lengths + 1)
    powers = np.cumprod(np.full(lengths.max() + 1, _MULTIPLIER))
    sums = np.add.reduceat(_code_points(" ".join(items)) * powers[places], starts)
    return (_mix(sums) >> _HALF).astype(np.uint32)


def feature_rows(items: Sequence[str], known: NDArray[np.uint32], table_rows: int) -> NDArray[np.int32]:
    """The table's rows for each of one or more items, shaped (items, FEATURES).

    The table has a row for each of the sorted keys in `known`, one for all other items, and one for each shape.
    Beginnings and endings are hashed into the rest.
    """
    rows = np.empty((FEATURES, len(items)), np.int32)
    keys = item_keys(items)
    found = np.searchsorted(known[:-1], keys)
    rows[0] = np.where(known[found] == keys, found, len(known))

    shapes = np.zeros(len(items), np.uint8)
    for test in _SHAPE_TESTS:
        shapes = 2 * shapes + np.frombuffer(bytes(map(test, items)), np.uint8)
    rows[1] = len(known) + 1 + shapes.astype(np.int32)

    first_hashed = len(known) + 1 + 2 ** len(_SHAPE_TESTS)
    for row, hashes in zip(rows[2:], _affix_hashes(items, shapes), strict=True):
        row[:] = (hashes >> _HALF).astype(np.uint32) % (table_rows - first_hashed) + first_hashed
    return rows.T


def _affix_hashes(items: Sequence[str], shapes: NDArray[np.uint8]) -> list[NDArray[np.uint64]]:
    starts, lengths = _spans(items)
    # The dotted capital I is the only letter that grows longer in lower case.
    letters = _code_points(" ".join(items).replace("İ", "I").lower())
    ends = starts + lengths
    beginning, ending = np.zeros(len(items), np.uint64), np.full(len(items), _MULTIPLIER)
    endings = []
    for place in range(_AFFIX_LENGTH):
        # A short item is padded with the space that follows it.
        inside = place < lengths
        beginning = _mix(beginning + letters[np.where(inside, starts + place, ends)])
        ending = _mix(ending + letters[np.where(inside, ends - 1 - place, ends)])
        endings.append(_mix(ending ^ shapes) if place < _SHAPED_ENDINGS else ending)
    return [beginning, *endings]


def _spans(items: Sequence[str]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Where each item starts when a space follows each, and its length."""
    lengths = np.fromiter(map(len, items), np.intp, len(items))
    return np.cumsum(lengths + 1) - lengths - 1, lengths


def _code_points(text: str) -> NDArray[np.uint32]:
    return np.frombuffer((text + " ").encode("utf-32-le", "surrogatepass"), "<u4")


def _mix(hashes: NDArray[np.uint64]) -> NDArray[np.uint64]:
    return (hashes ^ hashes >> _HALF) * _MULTIPLIER
