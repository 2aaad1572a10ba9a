"""Which letters a correction changes, so that glyphs, offsets and markup can follow just those.

Letters are matched across transcription conventions: the `ﬁ` of a file is the `fi` of a candidate.

>>> differences("ﬁudcn", "finden", normalise)
[Change(start=1, end=2, text='n'), Change(start=3, end=4, text='e')]
"""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

from rapidfuzz.distance import Levenshtein

from ..book.conventions import normalise

Key = Callable[[str], str]
"""Letters with equal keys count as unchanged. `str` notices every difference."""

Value = TypeVar("Value")


class Change(NamedTuple):
    """`text` replaces the old text from `start` to `end`."""

    start: int
    end: int
    text: str


class Link(NamedTuple):
    """Old letters from `start` on, and the new ones for the same print. White space has links of its own."""

    start: int
    old: str
    new: str

    @property
    def end(self) -> int:
        return self.start + len(self.old)


class Letters:
    """A text as letters with their marks, and as one normalised string that leads back to them."""

    def __init__(self, text: str) -> None:
        starts = [place for place, sign in enumerate(text) if not place or not unicodedata.combining(sign)]
        self.letters = [text[start:end] for start, end in pairwise([*starts, len(text)])]
        self.offsets = [*starts, len(text)]
        keys = [normalise(letter) for letter in self.letters]
        self.normalised = "".join(keys)
        self.borders = {offset: count for count, offset in enumerate(accumulate(map(len, keys), initial=0))}
        """This maps each offset in `normalised` that lies between two letters to the number of letters before it."""


def align(old: str, new: str) -> list[Link]:
    """The shortest links that make up both texts."""
    before, after = Letters(old), Letters(new)
    pairs: list[tuple[str, str]] = []
    i = j = 0
    for block in Levenshtein.opcodes(before.normalised, after.normalised).as_matching_blocks():
        shared = [
            (before.borders[block.a + step], after.borders[block.b + step])
            for step in range(block.size + 1)
            if block.a + step in before.borders and block.b + step in after.borders
        ]
        for (old_start, new_start), (old_end, new_end) in pairwise(shared):
            pairs += _paired(before.letters[i:old_start], after.letters[j:new_start])
            pairs.append(("".join(before.letters[old_start:old_end]), "".join(after.letters[new_start:new_end])))
            i, j = old_end, new_end
    pairs += _paired(before.letters[i:], after.letters[j:])
    starts = accumulate((len(letters) for letters, _ in pairs), initial=0)
    return [Link(start, *pair) for start, pair in zip(starts, pairs, strict=False)]


def _paired(old: list[str], new: list[str]) -> list[tuple[str, str]]:
    """Pair the letters that differ, one for one. What is left over joins the last pair, as in rn for m."""
    pairs: list[tuple[str, str]] = []
    old, new = old[::-1], new[::-1]
    while old or new:
        if old and old[-1].isspace():
            pairs.append((old.pop(), ""))
        elif new and new[-1].isspace():
            pairs.append(("", new.pop()))
        elif old and new:
            left, right = old.pop(), new.pop()
            while len(right) < len(normalise(left)) and len(new) > len(old) and not new[-1].isspace():
                right += new.pop()  # a ligature stands for several letters
            pairs.append((left, right))
        else:
            last = pairs.pop() if pairs and all(pairs[-1]) else ("", "")
            pairs.append((last[0] + old.pop(), last[1]) if old else (last[0], last[1] + new.pop()))
    return pairs


def differences(old: str, new: str, key: Key = str) -> list[Change]:
    links = align(old, new) if old != new else ()
    return [Change(link.start, link.end, link.new) for link in links if key(link.old) != key(link.new)]


def shifted(changes: Iterable[Change], offset: int) -> list[Change]:
    return [Change(start + offset, end + offset, text) for start, end, text in changes]


def applied(text: str, changes: Iterable[Change]) -> str:
    parts, position = [], 0
    for start, end, new in changes:
        parts += [text[position:start], new]
        position = end
    return "".join(parts) + text[position:]


def word_changes(text: str, words: Iterable[Change], key: Key = str) -> list[Change]:
    """The letters to change in `text` so as to replace whole words. Noise takes one space with it."""
    changes = []
    for start, end, new in _noise_together(text, words):
        if new:
            changes += shifted(differences(text[start:end], new, key), start)
            continue
        before, after = text[start - 1 : start], text[end : end + 1]
        if not before.strip() and _is_space(after):
            end += 1
        elif not after.strip() and _is_space(before) and not (changes and changes[-1].end == start):
            start -= 1
        changes.append(Change(start, end, ""))
    return changes


def _noise_together(text: str, words: Iterable[Change]) -> list[Change]:
    found: list[Change] = []
    for word in words:
        if found and not word.text and not found[-1].text and text[found[-1].end : word.start] in ("", " "):
            word = Change(found.pop().start, word.end, "")
        found.append(word)
    return found


def _is_space(sign: str) -> bool:
    return sign.isspace() and sign not in "\r\n"


def moved(span: range, text: str, changes: Sequence[Change]) -> range:
    """Where a span of `text` lies after the changes. It takes in the letters that its first or last word had lost."""
    opens, closes = not text[span.start - 1 : span.start].isalnum(), not text[span.stop : span.stop + 1].isalnum()
    start, stop = span.start, span.stop
    for change in changes:
        growth = len(change.text) - (change.end - change.start)
        restored = bool(span) and change.start == change.end and change.text.isalnum()
        if change.end <= span.start and not (restored and opens and change.start == span.start):
            start += growth
            stop += growth
        elif change.start < span.stop or (restored and closes and change.start == span.stop):
            start -= max(span.start - change.start, 0)
            stop += growth + max(change.end - span.stop, 0)
    return range(start, stop)


def followed(
    old: str, new: str, values: Sequence[Value], make: Callable[[Sequence[Value], str], Iterable[Value]]
) -> Iterator[Value]:
    """Carry a value for each character of `old` over to `new`. `make` gives the values of changed letters."""
    for link in align(old, new):
        linked = values[link.start : link.end]
        yield from linked if link.old == link.new else make(linked, link.new)


def unspaced(text: str) -> str:
    return "".join(text.split())
