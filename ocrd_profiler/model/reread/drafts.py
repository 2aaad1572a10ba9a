"""A page's lines as they would read with the safe corrections of the other stages."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...book.conventions import has_letter
from ...book.tokens import Page
from ...book.verdict import Candidate, PageVerdicts
from ...settings import Settings
from ..explain.decision import is_safe

USUAL = Settings(correct=True)
"""The drafts follow the default thresholds, so that a user's own change no candidate and no probability."""


class DraftWord(NamedTuple):
    """One token, or several that a correction joins."""

    tokens: range
    text: str
    candidate: Candidate | None
    """The correction that gives the text, if it is not the OCR's."""
    is_fixed: bool
    """Feedback has settled it, or no pack can read it."""


class Draft(NamedTuple):
    line: int
    words: list[DraftWord]

    @property
    def text(self) -> str:
        return " ".join([word.text for word in self.words if word.text])


def drafts(page: Page, verdicts: PageVerdicts) -> Iterator[Draft]:
    for line, group in groupby(range(len(page.tokens)), lambda place: page.tokens[place].line):
        places = list(group)
        words, place = [], places[0]
        while place <= places[-1]:
            words.append(_word(page, verdicts, place, places[-1] + 1))
            place = words[-1].tokens.stop
        yield Draft(line, words)


def _word(page: Page, verdicts: PageVerdicts, place: int, end: int) -> DraftWord:
    token, verdict = page.tokens[place], verdicts[place]
    best = _safe_candidate(page, verdicts, place)
    if best and not best.piece and place + best.pieces <= end:
        others = (_safe_candidate(page, verdicts, place + piece) for piece in range(1, best.pieces))
        if all(other and (other.text, other.piece) == (best.text, piece) for piece, other in enumerate(others, 1)):
            return DraftWord(range(place, place + best.pieces), best.text, best, False)
    is_unread = has_letter(token.text) and (verdict is None or verdict.error_probability is None)
    return DraftWord(range(place, place + 1), token.text, None, is_unread or token.truth is not None)


def _safe_candidate(page: Page, verdicts: PageVerdicts, place: int) -> Candidate | None:
    verdict = verdicts[place]
    if not verdict or not verdict.candidates or verdict.error_probability is None or page.tokens[place].truth:
        return None
    best = verdict.candidates[0]
    start = max(place - best.piece, 0)
    ocr = " ".join([token.text for token in page.tokens[start : start + best.pieces]])
    return best if is_safe(ocr, verdict.error_probability, best, USUAL) else None
