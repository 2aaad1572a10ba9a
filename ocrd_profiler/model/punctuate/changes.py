"""The changes that a token's punctuation may need."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...book.conventions import HYPHENS, LETTER_RUN
from ..arrays import Array
from ..prepare.token_sequence import TokenSequence

LIKELY_DIVIDED = 0.2
"""From this probability on, a word at a line's end is offered a hyphen."""

MOST_MARKS = 6
"""A longer row of marks is a leader or an ornament."""

_OTHER_SHAPES = {".": ",", ",": ".", ";": ",", ":": ",", "-": ",."}
_COMMON = ",.;:!?/-"
_MARKS = re.compile(rf"{LETTER_RUN.pattern}|\s+|(.)")


class MarkEdit(NamedTuple):
    """In the text of a place, `old` at `at` becomes `new`."""

    place: int
    at: int
    old: str
    new: str
    start: int
    """`start` and `end` bound the row of marks in which the edit stands."""
    end: int

    def applied(self, text: str) -> str:
        return text[: self.at] + self.new + text[self.at + len(self.old) :]


def propose_changes(sequence: TokenSequence, texts: Mapping[int, str], divided: Array, hyphen: str) -> list[MarkEdit]:
    """`texts` has the likeliest text of each open place, and `divided` how likely its word goes on in the next line."""
    line_ends, hyphens = sequence.line_end.tolist(), (sequence.line_end & (divided > LIKELY_DIVIDED)).tolist()
    changes: list[MarkEdit] = []
    for place, text in texts.items():
        if hyphens[place] and text[-1:] not in HYPHENS:
            kept = len(text) - (not text[-1].isalnum())
            changes.append(MarkEdit(place, kept, text[kept:], hyphen, kept, len(text)))
        if not text.isalpha():
            following = sequence.texts[place + 1]
            last_alone = text[:-1].isalpha() and text[-1] in _COMMON
            for start, end in [(len(text) - 1, len(text))] if last_alone else _rows_of_marks(text):
                if end < len(text) or end - start > 1 or not _is_plain(text[start], following, line_ends[place]):
                    changes += _changes_of_row(place, text, start, end)
    return changes


def _rows_of_marks(text: str) -> Iterator[tuple[int, int]]:
    start = end = 0
    for found in _MARKS.finditer(text):
        if found[1]:
            start, end = start if found.start() == end else found.start(), found.end()
            following = _MARKS.match(text, end)
            in_number = text[start - 1 : start].isdigit() and text[end : end + 1].isdigit()
            if not (following and following[1]) and not in_number and end - start <= MOST_MARKS:
                yield start, end


def _is_plain(mark: str, following: str, line_end: bool) -> bool:
    """Tell whether nothing speaks against a mark at a token's end."""
    if mark == ".":
        return not following[:1].islower()
    if mark == ",":
        return not following[:1].isupper()
    return mark in "?!;:/)]" or (line_end and mark in HYPHENS)


def _changes_of_row(place: int, text: str, start: int, end: int) -> Iterator[MarkEdit]:
    after_word, before_word = (bool(side.strip()) for side in (text[start - 1 : start], text[end : end + 1]))
    if end - start > 1:
        yield MarkEdit(place, start, text[start:end], " " * (after_word and before_word), start, end)
    for at in range(start, end):
        mark, alone = text[at], end - start == 1
        # Of two equal marks it makes no difference which goes.
        if at == start or mark != text[at - 1]:
            yield MarkEdit(place, at, mark, " " * (alone and after_word and before_word), start, end)
        for other in _OTHER_SHAPES.get(mark, "") if alone and after_word else "":
            yield MarkEdit(place, at, mark, other + " " * before_word, start, end)
