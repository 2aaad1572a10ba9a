"""What the safeguards know of a change and of its page."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...book.masks import masked_lines
from ...book.tokens import Page
from ...book.verdict import Candidate
from ...language.rules import GENERAL_RULES, Rules
from ...settings import Settings
from ..parameters.style import Style
from ..proposals import Assessment, PageAssessments
from ..witnesses.legibility import PageLegibility
from .pairs import paired_marks

POOR, FEWEST_WRONG = 0.15, 10
"""A page's OCR is poor if more than this share of its plain words is expected to be wrong, and so many at least."""


def has_poor_ocr(page: Page, assessments: PageAssessments) -> bool:
    """Only words without accents are counted, or a list of foreign names would look like poor OCR."""
    plain = (one for token, one in zip(page.tokens, assessments, strict=True) if one and token.text.isascii())
    wrong = [one.error_probability for one in plain if one.error_probability is not None]
    return sum(wrong) > max(POOR * len(wrong), FEWEST_WRONG)


@dataclass(frozen=True)
class PageContext:
    page: Page
    settings: Settings
    style: Style
    alphabet: str = ""
    """The characters that the reader can write. It is empty if the scans are not read."""
    legibility: PageLegibility = PageLegibility()
    rules: Rules = GENERAL_RULES
    is_poor: bool = False
    """Whether the page `has_poor_ocr`. `decide` fills it in."""

    @cached_property
    def masked_lines(self) -> frozenset[int]:
        return masked_lines(self.page)

    @cached_property
    def paired_marks(self) -> Counter[int]:
        return paired_marks(self.page.tokens)

    @cached_property
    def pieces(self) -> Counter[str]:
        """Counts what the file has between spaces, where a token would join a loose mark to its word."""
        return Counter(piece for token in self.page.tokens for piece in (token.written or token.text).split())


class Change(NamedTuple):
    """One part of a candidate. `old` is the OCR's text of the tokens, and `new` the same with that part changed."""

    context: PageContext
    tokens: range
    old: str
    new: str
    candidate: Candidate
    assessment: Assessment
