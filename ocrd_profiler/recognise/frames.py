"""A reader's frames as the model takes them: for letters alone, and a byte for each cost."""

import numpy as np
from numpy.typing import NDArray

from ..book.frames import Costs
from ..kernel.native import COST_STEP
from .alphabet import BLANK, MARKS

FLOOR = 2e-6
"""No class is less likely than this in any frame, however sure the reader is."""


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
