"""Find which words of two readings of a line stand for the same print.

Their order alone doesn't tell, since a reading may lose a word, add one, or have its spaces elsewhere.

>>> stretches(["x", "Der", "Thur", "mder"], ["Der", "Thurm", "der"])[::2]
[Stretch(old=range(0, 1), new=range(0, 0)), Stretch(old=range(2, 4), new=range(1, 3))]
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ..book.conventions import fold
from .changes import align

_MOST_PIECES = 16
"""A word may be read as this many, as where it is letter-spaced, and so many may be read as one."""
_SHAPES = sorted(
    {(1, 0), (0, 1), *product(range(1, 5), repeat=2)}
    | {shape for count in range(1, _MOST_PIECES + 1) for shape in ((1, count), (count, 1))},
    key=lambda shape: (0 in shape, sum(shape), shape),
)
"""How many old and new words a stretch may have. Where two explain the text equally well, the earlier one wins."""
_SPACE = 0.45
"""The cost of a lost or added space, where a wrong letter costs 1."""
_MOST_PAIRS = 2500
"""Texts with more pairs of words than this are no line of print, and comparing them would take long."""


class Stretch(NamedTuple):
    """The places of old words, and of the new ones for the same print. Noise has no new, and lost print no old."""

    old: range
    new: range


def stretches(old: Sequence[str], new: Sequence[str]) -> list[Stretch]:
    """Cut both readings into the shortest stretches that they share, from left to right."""
    if len(old) * len(new) == 1 or len(old) * len(new) > _MOST_PAIRS:
        return [Stretch(range(len(old)), range(len(new)))]
    old, new = ([fold(word).lower() or word for word in words] for words in (old, new))
    best: dict[tuple[int, int], tuple[float, Stretch]] = {(0, 0): (0, Stretch(range(0), range(0)))}
    for i, j in product(range(len(old) + 1), range(len(new) + 1)):
        options = []
        for left, right in _SHAPES:
            if left <= i and right <= j:
                cost = Levenshtein.distance("".join(old[i - left : i]), "".join(new[j - right : j]))
                total = best[i - left, j - right][0] + cost + _SPACE * max(left + right - 2, 0)
                options.append((round(total, 2), Stretch(range(i - left, i), range(j - right, j))))
        best[i, j] = min(options, key=lambda option: option[0], default=best[0, 0])
    found, end = [], (len(old), len(new))
    while end != (0, 0):
        found.append(best[end][1])
        end = (found[-1].old.start, found[-1].new.start)
    return list(_with_fragments(found[::-1], old, new))


def _with_fragments(found: Sequence[Stretch], old: Sequence[str], new: Sequence[str]) -> Iterator[Stretch]:
    """A scrap beside a misread letter is part of that letter and no noise, as the `i` is in `Thurn i` for `Thurm`."""

    def is_scrap(stretch: Stretch) -> bool:
        return not stretch.new and len(old[stretch.old[0]]) <= 2

    def is_misread(stretch: Stretch, end: int) -> bool:
        return bool(stretch.old and stretch.new) and old[stretch.old[end]][end] != new[stretch.new[end]][end]

    last = None
    for stretch in found:
        if last and ((is_scrap(stretch) and is_misread(last, -1)) or (is_scrap(last) and is_misread(stretch, 0))):
            last = Stretch(range(last.old.start, stretch.old.stop), range(last.new.start, stretch.new.stop))
        else:
            yield from [last] if last else []
            last = stretch
    yield from [last] if last else []


def is_word_for_word(old: Sequence[str], new: Sequence[str]) -> bool:
    """Whether each new word stands for the print of the old word in its place.

    >>> is_word_for_word(["Tnurm", "dcr"], ["Thurm", "der"]), is_word_for_word(["Th", "urmder"], ["Thurm", "der"])
    (True, False)
    """
    return len(old) == len(new) and all(one.old == one.new and len(one.old) == 1 for one in stretches(old, new))


def letters_read(old: Sequence[str], new: Sequence[str]) -> list[range]:
    """For each new word of a stretch, the characters of the joined old words that it replaces. There may be none.

    >>> letters_read(["Thur", "mder"], ["Thurm", "der"])
    [range(0, 5), range(5, 8)]
    """
    whole = "".join(old)
    starts = [link.start + min(n, len(link.old)) for link in align(whole, "".join(new)) for n in range(len(link.new))]
    borders = [starts[offset] for offset in accumulate(map(len, new[:-1]))]
    return list(map(range, [0, *borders], [*borders, len(whole)]))
