"""What the model says about each token."""

from dataclasses import dataclass

from .interpretation import Interpretation
from .tokens import Box, Origin


@dataclass(frozen=True, slots=True)
class Candidate:
    """A correction, as it would be printed: in the book's spelling and case, with its punctuation.

    A merge's text holds a space, each piece of a split word offers the joined word, and each half
    of a hyphenated word offers its own half.
    """

    text: str
    confidence: float
    interpretation: Interpretation
    source: Origin = "profile"
    piece: int = 0
    """This token's place among the consecutive tokens of one line that `text` replaces together."""
    pieces: int = 1
    witnesses: tuple[str, ...] = ()
    """The names of those that speak for it: another OCR's, `scan`, or `engine` for the engine's own alternatives."""
    extent: Box | None = None
    """Where the whole text lies on the page, if it reaches beyond the boxes of its tokens, as restored words do."""
    exact: bool = False
    """Whether the output is to have just the spaces of `text`. Otherwise punctuation that stands apart stays so."""


@dataclass(frozen=True, slots=True)
class ModernForm:
    """A word in today's spelling, without the punctuation around it."""

    text: str
    confidence: float
    """The probability that this is the modern form, given that the word was read right."""


@dataclass(frozen=True, slots=True)
class Verdict:
    """The judgement of one token."""

    suspicious: bool
    error_probability: float | None
    """It is None if neither a pack nor the scan can judge the word, as in another script."""
    candidates: tuple[Candidate, ...] = ()
    """The best is first. A token with feedback has its true reading first, even if that equals the token."""
    correction: Candidate | None = None
    """The candidate to make the first reading. All pieces of a split word agree on it."""
    modern: ModernForm | None = None
    """The modern form of the token as it was read, whether or not it has candidates.

    Both halves of a hyphenated word have the form of the whole word. A candidate's form is in its interpretation.
    The model may leave this out unless the settings ask for `alternatives=search`.
    """


PageVerdicts = tuple[Verdict | None, ...]
"""Each token of a page has an entry. One without a letter has None, unless the scan has spoken on it."""
