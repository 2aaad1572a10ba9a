"""What the stages hand on before the decision: an assessment of each token, and proposed edits."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal, NamedTuple

from ..book.conventions import has_letter
from ..book.interpretation import Interpretation
from ..book.tokens import Box, Page
from ..book.verdict import Candidate


@dataclass(frozen=True, slots=True)
class Assessment:
    """All the evidence on one token. Unlike a verdict, it says nothing of what is flagged or corrected."""

    error_probability: float | None
    """It is None if neither a pack nor the scan can judge the word."""
    as_read: Interpretation | None = None
    """The interpretation of the token if the OCR is right, or of its truth if it has feedback."""
    candidates: tuple[Candidate, ...] = ()
    """The best is first."""
    old_wrong: float | None = None
    """The probability that the text which the first candidate replaces is wrong, if that is not `error_probability`."""
    fallback: Candidate | None = None
    """If the first candidate also restores lost text, this is the token's own correction without that."""
    is_name: bool = False
    """Whether it is a recurring name, whose best candidate needs an error that no other word of the book has."""
    is_flagged: bool | None = None
    """The paper's method flags by a rule of its own. With None, the error probability is held against the threshold."""
    restored_at: Box | None = None
    """Where the scan has the print that the first candidate adds to the OCR's."""

    @property
    def replaced_is_wrong(self) -> float:
        """The probability that the text which the first candidate replaces is wrong."""
        return (self.error_probability or 0) if self.old_wrong is None else self.old_wrong

    def with_each_candidate(self, change: Callable[[Candidate], Candidate]) -> "Assessment":
        if not self.candidates:
            return self
        return replace(
            self, candidates=tuple(map(change, self.candidates)), fallback=self.fallback and change(self.fallback)
        )


PageAssessments = list[Assessment | None]
"""Each token of a page has an entry. A number or a mark has None until a stage proposes to change it."""


UNJUDGED = Assessment(None)


def expected_error_rate(assessments: PageAssessments, otherwise: float = 0) -> float:
    """Give the mean error probability of a page's words, or `otherwise` if none is judged."""
    wrong = [one.error_probability for one in assessments if one and one.error_probability is not None]
    return fmean(wrong) if wrong else otherwise


def unassessed(page: Page) -> PageAssessments:
    """Give the assessments of a page that no pack can read."""
    return [UNJUDGED if has_letter(token.text) else None for token in page.tokens]


class Proposal(NamedTuple):
    """An edit that a stage proposes: in `base`, the characters from `start` to `end` become `text`."""

    tokens: range
    """Neighbouring tokens of one line, by their numbers on the page."""
    base: str
    """The text of these tokens that the stage has looked at: the OCR's, or its best candidates so far."""
    start: int
    end: int
    text: str
    kind: Literal["words", "marks", "restored"]
    """Restored text is inserted at an end of `base`, and brings its space along."""
    confidence: float
    """The probability that the new text is right. For several words, it is the share that is expected to be."""
    old_wrong: float
    """The probability that the text which it replaces is wrong."""
    witnesses: tuple[str, ...] = ()
    extent: Box | None = None
    """Where the new text lies on the page, if it reaches beyond the tokens' boxes."""


def ocr_text(page: Page, tokens: range) -> str:
    return " ".join([page.tokens[number].text for number in tokens])


def span_of(number: int, candidate: Candidate) -> range:
    """Give the tokens that a candidate of the token with this number replaces."""
    start = max(number - candidate.piece, 0)
    return range(start, start + candidate.pieces)
