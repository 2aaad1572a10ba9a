"""What the model gets from the scans, and what it gives back for adapting the reader.

A *frame* is a thin slice of a line's picture, with a cost for each character that may stand there.
"""

import logging
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernel.native import FrameCosts
from .conventions import HYPHENS, normalise
from .profile import Problem
from .tokens import Box, Page

BLANK = "\0"
"""CTC's class for a frame without a character. It opens every alphabet."""
OTHER_LETTER, OTHER_MARK = "\N{MODIFIER LETTER SMALL X}", "*"
"""These stand for all that is too rare for a class of its own."""
WILDCARD = "\N{OBJECT REPLACEMENT CHARACTER}"
"""In a transcription, this stands for any text at all."""

_SHAPES = str.maketrans(
    {"–": "—", "⁋": "¶"}
    | dict.fromkeys(HYPHENS, "-")
    | dict.fromkeys("’‘‚`´ʼ\N{GREEK KORONIS}\N{GREEK PSILI}", "'")
    | dict.fromkeys("„“”«»‹›‟", '"')
)

log = logging.getLogger("ocrd.profiler")


@lru_cache(maxsize=2**13)
def spelled(text: str) -> str:
    """Write a text in a reader's characters. Engines and transcribers differ in hyphens and quotes, so each is one.

    >>> spelled("„Waſſer⸗  fall“")
    '"Waſſer- fall"'
    """
    return " ".join(normalise(text).translate(_SHAPES).split())


class LineFrames(NamedTuple):
    costs: FrameCosts
    """The negative log probabilities of each frame's classes (`kernel/frame_costs.h`). Its length counts the frames."""
    box_of: Callable[[int, int], Box]
    """Gives the box on the page that the frames from a first to before a last one show."""
    cut_ends: tuple[bool, bool] = (False, False)
    """Whether the print goes on before the line's outline, and after it. The frames then lack a part of the text."""
    no_text: NDArray[np.float32] | None = None
    """For each frame, the probability that its ink is no print of letters, but a speck, an ornament or a rule.
    It is None if the reader was not trained to tell."""


PageFrames = Mapping[int, LineFrames]
"""A page's legible lines, by `Token.line`."""


@dataclass(frozen=True)
class ScanFrames:
    alphabet: str
    """The character of each class."""
    of: Callable[[Sequence[Page]], list[PageFrames]]
    problems: dict[str, Problem]
    """Says by page ID why a scan is of no use. Entries are added as pages are read."""
    covered: dict[str, int] = field(default_factory=dict)
    """By page ID, for how many of its words the scan has been a witness. The model fills it."""
    doubted: dict[str, Problem] = field(default_factory=dict)
    """Says by page ID why a scan that is used counts little. The model fills it too."""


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
