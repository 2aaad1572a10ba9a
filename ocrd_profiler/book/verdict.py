"""What the model says about each token."""

from dataclasses import dataclass

from .interpretation import Interpretation
from .tokens import Origin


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


@dataclass(frozen=True, slots=True)
class Verdict:
    """The judgement of one token that has a letter."""

    suspicious: bool
    error_probability: float | None
    """None for a word that no language pack can read: one in another script, a foreign passage or a whole such book."""
    candidates: tuple[Candidate, ...] = ()
    """Best first. A token with feedback has its true reading first, even if that equals the token."""
    correction: Candidate | None = None
    """The candidate to make the first reading. All pieces of a split word agree on it."""


PageVerdicts = tuple[Verdict | None, ...]
"""One entry for each token of a page, None for those without a letter."""
