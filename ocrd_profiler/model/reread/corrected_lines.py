"""A page's lines as they would read with the worthwhile candidates of the other stages."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...book.conventions import has_letter
from ...book.tokens import Page
from ...book.verdict import Candidate
from ..decide.gain import is_worthwhile
from ..decide.neighbours import agreed_joins
from ..proposals import PageAssessments, ocr_text, span_of


class CorrectedWord(NamedTuple):
    """One token, or several that a candidate joins."""

    tokens: range
    text: str
    candidate: Candidate | None
    """The candidate that gives the text, if it is not the OCR's."""
    is_fixed: bool
    """Feedback has settled it, or no pack can read it."""


class CorrectedLine(NamedTuple):
    line: int
    words: list[CorrectedWord]

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words if word.text])


def corrected_lines(page: Page, assessments: PageAssessments) -> Iterator[CorrectedLine]:
    chosen = agreed_joins(dict(_worthwhile(page, assessments)))
    for line, group in groupby(range(len(page.tokens)), lambda number: page.tokens[number].line):
        words = []
        for number in group:
            token, assessment, best = page.tokens[number], assessments[number], chosen.get(number)
            if not best:
                is_unread = has_letter(token.text) and (assessment is None or assessment.error_probability is None)
                words.append(CorrectedWord(range(number, number + 1), token.text, None, is_unread or bool(token.truth)))
            elif not best.piece:
                words.append(CorrectedWord(span_of(number, best), best.text, best, False))
        if words:
            yield CorrectedLine(line, words)


def _worthwhile(page: Page, assessments: PageAssessments) -> Iterator[tuple[int, Candidate]]:
    for number, assessment in enumerate(assessments):
        if assessment and assessment.candidates:
            best = assessment.candidates[0]
            ocr = ocr_text(page, span_of(number, best))
            if is_worthwhile(ocr, best.text, best.confidence, assessment.error_probability or 0):
                yield number, best
