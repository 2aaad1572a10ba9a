"""The two-channel model's terms: modern word -> printed word -> OCR token."""

from dataclasses import dataclass
from functools import lru_cache


@dataclass(frozen=True, slots=True, order=True)
class Pattern:
    """A historical spelling as a lower-case rewrite rule, such as t -> th."""

    modern: str
    historical: str
    at_start: bool = False
    at_end: bool = False


@dataclass(frozen=True, slots=True)
class Edit:
    """One step of a trace: `left`, at `position` of the modern or printed word, became `right`."""

    left: str
    right: str
    position: int


Trace = tuple[Edit, ...]

shared_edit = lru_cache(maxsize=2**14)(Edit)
"""A book has the same few edits over and over, and finding one is quicker than making it."""


@dataclass(frozen=True, slots=True)
class Interpretation:
    """How a token came about, as in Turm -> Thurm -> Tnurm.

    The words are in normalised form and leave out the punctuation around them.
    """

    modern: str | None
    """The modern form is None for a word with no historical interpretation, such as a name."""
    historical_trace: Trace
    printed: str
    ocr_trace: Trace
    weight: float
    modern_confidence: float | None = None
    """The probability that `modern` is the modern form of `printed`, or None where that was not estimated."""


def format_trace(trace: Trace) -> str:
    """Write a trace in the customary notation, as in `[(t:th,0)(i:y,2)]`."""
    return "[" + "".join(f"({edit.left}:{edit.right},{edit.position})" for edit in trace) + "]"
