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
from ..proposals import Assessment
from ..witnesses.legibility import PageLegibility


@dataclass(frozen=True)
class PageContext:
    page: Page
    settings: Settings
    style: Style
    alphabet: str = ""
    """The characters that the reader can write. It is empty if the scans are not read."""
    legibility: PageLegibility = PageLegibility()
    rules: Rules = GENERAL_RULES

    @cached_property
    def masked_lines(self) -> frozenset[int]:
        return masked_lines(self.page)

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
