"""Gather the lines whose corrected text and reading differ, with their frames in the forms that the kernel takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.frames import LineFrames, PageFrames, spelled
from ...book.tokens import Page, union
from ...kernel import native
from ...language.scripts import without_accents
from ..proposals import PageAssessments, expected_error_rate
from ..witnesses.blanks import unseen_words
from ..witnesses.legibility import PageLegibility
from ..witnesses.own_letters import other_accents
from ..witnesses.readings import Reading, decode, signs_of, text_of
from ..witnesses.scan import LONGEST_LINE
from ..witnesses.scan_classes import MergedClasses, one_shape
from ..witnesses.witness import letters_of
from .corrected_lines import CorrectedLine, corrected_lines
from .no_text import LIKELY, no_text_by_word, specks
from .scripts import in_one_script

UNLIKE, ALIKE = 0.5, 0.7
"""A reading that is less like its own line than the first, and more like another than the second, is that other's."""
NEAR = 3
"""A line's picture can only show another line that lies within so many line heights of it. One that is farther away
and alike is a refrain, a heading that recurs, or a speaker's name."""


@dataclass
class ScannedLine:
    page: Page
    assessments: PageAssessments
    legibility: PageLegibility
    corrected: CorrectedLine
    frames: LineFrames
    reading: Reading
    likeness: float
    """How alike the corrected text and the reading are, from 0 to 1."""
    page_likeness: float = 0
    page_wrong: float = 0
    """The mean error probability of the page's words."""
    before: str = ""
    after: str = ""
    """With `before`, the words at the end of the line above and at the start of that below."""
    unseen: frozenset[int] = frozenset()
    """The corrected text's words that the picture doesn't show."""
    no_text: Sequence[float] = ()
    """For each of the corrected text's words, the probability that it is made of ink that is no text."""


def comparable(text: str, same_capitals: str) -> str:
    """Write a text as the spaceless classes have it."""
    return one_shape(spelled(text), same_capitals).replace(" ", "")


def scanned_lines(
    page: Page,
    assessments: PageAssessments,
    legibility: PageLegibility,
    frames: PageFrames,
    alphabet: str,
    same_capitals: str,
    unread: frozenset[str] = frozenset(),
) -> list[ScannedLine]:
    """Pair the corrected lines of a page with their readings. A line whose picture shows another line is left out."""
    every = list(corrected_lines(page, assessments))
    texts = [comparable(corrected.text, same_capitals) for corrected in every]
    readings = [
        decode(frames[corrected.line].costs, alphabet) if corrected.line in frames else [] for corrected in every
    ]
    words = [
        (corrected.text or text_of(reading)).split() or [""] for corrected, reading in zip(every, readings, strict=True)
    ]
    lines, restored = [], list[tuple[int, str]]()
    for number, (corrected, text, reading) in enumerate(zip(every, texts, readings, strict=True)):
        if corrected.line not in frames or max(len(text), len(reading)) > LONGEST_LINE:
            continue
        no_text = no_text_by_word(page, corrected.words, frames[corrected.line], reading)
        if not reading and not (text and max(no_text) >= LIKELY):
            continue
        reading = _with_unwritable_accents(in_one_script(reading, text), text, alphabet, same_capitals, unread)
        read = comparable(text_of(reading), same_capitals)
        likeness = Levenshtein.normalized_similarity(text, read)
        if reading and likeness < UNLIKE:
            others = [(other, of_other) for other, of_other in [*enumerate(texts), *restored] if other != number]
            alike = (other for other, of_other in others if Levenshtein.normalized_similarity(read, of_other) >= ALIKE)
            if any(_are_near(page, corrected, every[other]) for other in alike):
                continue
            restored.append((number, read))
        line = ScannedLine(page, assessments, legibility, corrected, frames[corrected.line], reading, likeness)
        line.no_text = no_text
        line.before = words[number - 1][-1] if number else ""
        line.after = words[number + 1][0] if number + 1 < len(every) else ""
        lines.append(line)

    def letters(text: str) -> str:
        return letters_of(one_shape(spelled(text), same_capitals))

    pairs = [([letters(word.text) for word in line.corrected.words], letters(text_of(line.reading))) for line in lines]
    page_likeness = float(
        np.median([line.likeness for line in lines if line.corrected.text and line.reading] or [np.nan])
    )
    page_wrong, tiny = expected_error_rate(assessments, np.nan), specks(page)
    for line, unseen in zip(lines, unseen_words(pairs), strict=True):
        hidden = (
            number for number, word in enumerate(line.corrected.words) if not legibility.hidden.isdisjoint(word.tokens)
        )
        sizeable = (number for number in unseen if not tiny.issuperset(line.corrected.words[number].tokens))
        blank = (number for number in sizeable if line.no_text[number] < LIKELY)
        line.page_likeness, line.page_wrong, line.unseen = page_likeness, page_wrong, frozenset((*blank, *hidden))
    return lines


def _are_near(page: Page, *lines: CorrectedLine) -> bool:
    """Two lines are taken to be near if one of them has no box."""
    one, other = (union([page.tokens[n].box for word in line.words for n in word.tokens]) for line in lines)
    if not one or not other:
        return True
    reach = NEAR * max(min(right - left, bottom - top) for left, top, right, bottom in (one, other))
    return all(max(one[axis], other[axis]) - min(one[axis + 2], other[axis + 2]) <= reach for axis in (0, 1))


def _with_unwritable_accents(
    reading: Reading, corrected: str, alphabet: str, same_capitals: str, unread: frozenset[str]
) -> Reading:
    """A reader without `Ö` reads `O` at best. So where the corrected text has such a letter, its accent stays.

    One of the language's own letters, which are `unread`, stays even where the reader has another accent.
    """
    unwritable = {sign for sign in corrected if sign not in alphabet}
    if not unwritable:
        return reading
    result, read = reading.copy(), one_shape(signs_of(reading), same_capitals)
    for here, there in other_accents(corrected, read, unwritable):
        if corrected[here] in unread or without_accents(read[there]) == read[there]:
            result[there] = reading[there]._replace(sign=corrected[here])
    return result


class FramesOfLines:
    """The frames of some lines in one row, with merged classes."""

    def __init__(self, lines: Sequence[ScannedLine], classes: MergedClasses) -> None:
        self._lines, self._classes = lines, classes
        self._offsets = np.cumsum([0, *(len(line.frames.costs) for line in lines)]).tolist()

    @cached_property
    def kernel(self) -> native.Frames:
        return native.Frames(self._classes.costs([line.frames.costs for line in self._lines]), self._classes.alphabet)

    def stretch(self, number: int, frames: tuple[int, int]) -> tuple[int, int, bool]:
        return self._offsets[number] + frames[0], self._offsets[number] + frames[1], False
