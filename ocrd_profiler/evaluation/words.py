"""The unit of every figure: a word with its verdict and its true reading."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ..align.ground_truth import attach_ground_truth
from ..book.conventions import has_letter, letter_runs
from ..book.tokens import Page, Token, Truth
from ..book.verdict import PageVerdicts, Verdict

Outcome = Literal["tp", "fp", "tn", "fn"]

_COMPLETE = 0.9
"""Ground truth at least this long, relative to the OCR, is taken to transcribe the whole page."""


@dataclass(frozen=True, slots=True)
class ScoredWord:
    page: str
    token: Token
    truth: Truth
    verdict: Verdict

    @property
    def wrong(self) -> bool:
        """Punctuation and transcription conventions don't count. Case does."""
        return letter_runs(self.token.text) != letter_runs(self.truth.text)

    @property
    def long(self) -> bool:
        """Whether the paper inspects it: more than three letters, and nothing else between them."""
        match letter_runs(self.token.text):
            case (letters,):
                return letters.isalpha() and len(letters) > 3
        return False

    @property
    def outcome(self) -> Outcome:
        if self.verdict.suspicious:
            return "tp" if self.wrong else "fp"
        return "fn" if self.wrong else "tn"

    @property
    def rank(self) -> int | None:
        """The true reading's place among the candidates, from 1. Noise is set right by deleting it, not by a sign."""
        key = letter_runs if self.truth.text else str.strip
        offered, truth = [key(candidate.text) for candidate in self.verdict.candidates], key(self.truth.text)
        return offered.index(truth) + 1 if truth in offered else None


def label_page(page: Page, truth: Page) -> Page:
    """Attach the ground truth. If it transcribes the whole page, whatever else the OCR has is noise.

    Feedback leaves such tokens open, since a wrong guess would be learnt. A score that left them out
    would flatter the OCR.
    """
    page = attach_ground_truth(page, truth)
    if _length(truth) < _COMPLETE * _length(page):
        return page
    return replace(page, tokens=tuple(replace(token, truth=token.truth or Truth("")) for token in page.tokens))


def scored_words(page: Page, verdicts: PageVerdicts) -> Iterator[ScoredWord]:
    """The page's words that have ground truth."""
    for token, verdict in zip(page.tokens, verdicts, strict=True):
        if token.truth and has_letter(token.text):
            yield ScoredWord(page.id, token, token.truth, verdict or Verdict(False, None))


def _length(page: Page) -> int:
    return sum(len(run) for token in page.tokens for run in letter_runs(token.text))
