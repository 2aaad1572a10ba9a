"""Align a line's corrected text with its reading, and list the edits that lead from one to the other."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...book.frames import OTHER_LETTER, spelled
from ..witnesses.readings import Reading, text_of
from ..witnesses.scan_classes import one_shape
from .corrected_lines import CorrectedWord
from .lines import ScannedLine
from .no_text import LIKELY

Part = int
LEAD, CORE, TRAIL = range(3)
"""A text's parts are the marks before its first letter or digit, those after its last, and all between."""
Parts = tuple[str, str, str]

_CORE = re.compile(rf"{LETTER_RUN.pattern}(?:.*{LETTER_RUN.pattern})?", re.DOTALL)
_LEGIBLE = re.compile(r"""[\w\u0300-\u036f .,;:!?—'"()\[\]/&§%‰$£€°¿¡†‡·+×-]*""")
"""The reader has seen too few of any other mark to be believed."""
_SPACE_AT_MARK = re.compile(r"(?<!\w) | (?!\w)")
_FRACTIONS = {ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "½¼¾⅓⅔⅛⅜⅝⅞"}


@dataclass(frozen=True, eq=False)
class AlignedPiece:
    """Some of the corrected text's words with the glyphs in their place. Text that the OCR has dropped has no words."""

    line: ScannedLine
    words: range
    glyphs: range
    old: Parts
    new: Parts

    @property
    def corrected_words(self) -> list[CorrectedWord]:
        return self.line.corrected.words[self.words.start : self.words.stop]

    @property
    def reading(self) -> Reading:
        return self.line.reading[self.glyphs.start : self.glyphs.stop]


class Difference(NamedTuple):
    segment: AlignedPiece
    part: Part

    @property
    def old(self) -> str:
        return self.segment.old[self.part]

    @property
    def new(self) -> str:
        return self.segment.new[self.part]


def compact(text: str, same_capitals: str) -> str:
    """Texts that are equal in this form differ only by convention.

    >>> compact("Waſſer , „und 4½", "") == compact('Wasser, "und 4 1/2', "")
    True
    """
    return _SPACE_AT_MARK.sub("", one_shape(spelled(text.translate(_FRACTIONS)), same_capitals))


def segments(line: ScannedLine, same_capitals: str) -> list[AlignedPiece]:
    """Cut the line wherever the corrected text and the reading both have a border between words."""
    words, reading = line.corrected.words, line.reading
    if not line.corrected.text:
        cuts = [(0, 0), (len(words), len(reading))]
    else:
        cuts = list(_cuts([one_shape(spelled(word.text), same_capitals) for word in words], reading, same_capitals))
    found = []
    for (first, start), (last, end) in pairwise(cuts):
        old, new = " ".join([word.text for word in words[first:last] if word.text]), text_of(reading[start:end])
        found.append(AlignedPiece(line, range(first, last), range(start, end), *_in_parts(old, new)))
    return found


def differences(segment: AlignedPiece, same_capitals: str) -> Iterator[Difference]:
    """The reader's word counts for nothing where it can't see the print, or has no class for what it sees."""
    if any(word.is_fixed for word in segment.corrected_words) or not segment.line.unseen.isdisjoint(segment.words):
        return
    if not segment.words and not segment.line.unseen.isdisjoint((segment.words.start - 1, segment.words.start)):
        return
    for part in (LEAD, CORE, TRAIL):
        old, new = segment.old[part], segment.new[part]
        if old != new and OTHER_LETTER not in new and _LEGIBLE.fullmatch(new):
            old, new = compact(old, same_capitals), compact(new, same_capitals)
            if old != new and not _is_cut_off(segment, part, old, new):
                yield Difference(segment, part)


def _is_cut_off(segment: AlignedPiece, part: Part, old: str, new: str) -> bool:
    """Tell whether the reading only lacks an end of the line, at which the print goes on beyond the outline.

    A rule or the book's edge goes on beyond the outline too, but the reader has seen that it is no text.
    """
    if min(segment.line.no_text[segment.words.start : segment.words.stop], default=0) >= LIKELY and part == CORE:
        return False
    starts_cut, ends_cut = segment.line.frames.cut_ends
    is_first = not segment.glyphs.start and not any(segment.new[:part])
    is_last = segment.glyphs.stop == len(segment.line.reading) and not any(segment.new[part + 1 :])
    return (starts_cut and is_first and old.endswith(new)) or (ends_cut and is_last and old.startswith(new))


def _in_parts(old: str, new: str) -> tuple[Parts, Parts]:
    """Unless both texts have a letter or digit, each is all core."""
    first, second = _CORE.search(old), _CORE.search(new)
    if not first or not second:
        return ("", old, ""), ("", new, "")
    return (old[: first.start()], first[0], old[first.end() :]), (new[: second.start()], second[0], new[second.end() :])


def _cuts(words: list[str], reading: Reading, same_capitals: str) -> Iterator[tuple[int, int]]:
    """Yield the pairs of a word's and a glyph's number before which the line is cut, from its start to its end.

    Where the reading has words between two of the corrected text's, there are two cuts.
    """
    old, new = "".join(word + " " for word in words if word)[:-1], one_shape(text_of(reading), same_capitals)
    glyph_at = list(accumulate((sign != " " for sign in new), initial=0))
    # For each gap between the corrected text's characters, the first and the last gap of the reading that lies there.
    lowest, highest, agrees = [len(new)] * (len(old) + 1), [0] * (len(old) + 1), [False] * (len(old) + 1)
    for step in Levenshtein.opcodes(old, new):
        tag, start, end, first, last = step.tag, step.src_start, step.src_end, step.dest_start, step.dest_end
        for place in range(start, end + 1):
            there = (first, last) if tag == "insert" else (first + (place - start) * (tag != "delete"),) * 2
            lowest[place], highest[place] = min(lowest[place], there[0]), max(highest[place], there[1])
            agrees[place] |= tag == "equal"

    def is_at_space(gap: int) -> bool:
        return gap in (0, len(reading)) or reading[gap].is_spaced

    def is_at_mark(gap: int) -> bool:
        return not (LETTER_RUN.match(reading[gap - 1].sign) and LETTER_RUN.match(reading[gap].sign))

    passed = 0
    for number, start in enumerate(accumulate((len(word) + bool(word) for word in words), initial=0)):
        before, after = max(start - 1, 0), min(start, len(old))
        near = range(max(glyph_at[lowest[before]], passed), max(glyph_at[highest[after]], passed) + 1)
        gaps = list(filter(is_at_space, near)) or list(filter(is_at_mark, near))[-1:]
        if number == 0:
            gaps = [0, *gaps]
        elif number == len(words):
            gaps = [*gaps, len(reading)]
        # Between two garbled words the alignment is chance, so they are replaced as one.
        elif not gaps or not (agrees[before] or agrees[after]):
            continue
        passed = gaps[-1]
        yield from dict.fromkeys([(number, gaps[0]), (number, gaps[-1])])
