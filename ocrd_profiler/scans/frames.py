"""A reader's frames as the model takes them: for letters alone, and a byte for each cost."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..book.profile import Problem
from ..book.tokens import Page
from ..kernel.native import COST_STEP
from .alphabet import BLANK, MARKS

SEPARATOR = 1
"""The class of any space or mark. The blank comes before it, and the letters after it."""
FLOOR = 2e-6
"""No class is less likely than this in any frame, however sure the reader is."""

Costs = NDArray[np.uint8]
"""By frame and class, in steps of `COST_STEP`."""

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class ScanFrames:
    alphabet: str
    """A character for each class."""
    of: Callable[[Page], Mapping[int, Costs]]
    """A page's lines, as far as they can be read."""
    problems: dict[str, Problem]
    """By page ID, why its scan is of no use. They are added as pages are read."""
    reader: bytes
    """Its file."""


def complain(problems: dict[str, Problem], page: Page, cause: str) -> None:
    if page.id not in problems:
        log.warning("page %s is judged without its scan: %s", page.id, cause)
        problems[page.id] = Problem(page.id, f"judged without its scan: {cause}")


def letter_alphabet(alphabet: str) -> str:
    return BLANK + " " + alphabet[1 + len(MARKS) :]


def letter_costs(logs: NDArray[np.float32], alphabet: str, same_capitals: str) -> Costs:
    """`logs` are a reader's. The second of `same_capitals` is counted as the first."""
    chances = np.exp(np.nan_to_num(logs, nan=-np.inf))
    if len(same_capitals) == 2 and all(letter in alphabet for letter in same_capitals):
        kept, merged = map(alphabet.index, same_capitals)
        chances[:, kept] += chances[:, merged]
        chances[:, merged] = 0
    chances[:, len(MARKS)] = chances[:, 1 : 1 + len(MARKS)].sum(axis=1)
    chances[:, len(MARKS) - 1] = chances[:, 0]
    costs = -np.log(chances[:, len(MARKS) - 1 :] + FLOOR) / COST_STEP
    return np.ascontiguousarray(costs.round().clip(0), np.uint8)
