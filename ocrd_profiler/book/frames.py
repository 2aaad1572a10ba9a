"""What the model gets from the scans, and what it gives back for adapting the reader.

A *frame* is a thin slice of a line's picture, with a cost for each character that may stand there.
"""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .profile import Problem
from .tokens import Page

SEPARATOR = 1
"""The class of any space or mark. The blank comes before it, and the letters after it."""
WILDCARD = "\N{OBJECT REPLACEMENT CHARACTER}"
"""In a transcription, this stands for any text at all."""

Costs = NDArray[np.uint8]
"""A line's negative log probabilities by frame and class, in steps of the kernel's `COST_STEP`."""

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class ScanFrames:
    alphabet: str
    """The character of each class."""
    of: Callable[[Page], Mapping[int, Costs]]
    """Gives the frames of a page's legible lines, by `Token.line`."""
    problems: dict[str, Problem]
    """Says by page ID why a scan is of no use. Entries are added as pages are read."""


class Transcription(NamedTuple):
    """A line's likeliest text, with a wildcard for each doubtful word."""

    page: Page
    line: int
    text: str
    is_ground_truth: bool


def complain(problems: dict[str, Problem], page: Page, cause: str) -> None:
    if page.id not in problems:
        log.warning("page %s is judged without its scan: %s", page.id, cause)
        problems[page.id] = Problem(page.id, f"judged without its scan: {cause}")
