"""What every witness is asked, and what it answers. Only letters are at issue, and no punctuation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np

from ...book.conventions import LETTER_RUN
from ..arrays import Array
from ..parameters.trust import Trust

Run = tuple[int, int]
"""Neighbouring places of one line: the first, and how many."""


@lru_cache(maxsize=2**16)
def letters_of(text: str) -> str:
    """A text's runs of letters, with round s.

    >>> letters_of("„Waſſer-fall,")
    'Wasser fall'
    """
    return " ".join(LETTER_RUN.findall(text)).replace("ſ", "s")


@dataclass(frozen=True)
class Claims:
    """Each says that a run of places has certain letters."""

    runs: Sequence[Run]
    letters: Sequence[str]

    def distinct_runs(self) -> tuple[list[Run], Array]:
        """Each run once, and for each claim the number of its run among those."""
        numbers = {run: number for number, run in enumerate(dict.fromkeys(self.runs))}
        return list(numbers), np.array([numbers[run] for run in self.runs], int)


class Hearing(Protocol):
    """A witness's answers to some claims. Each array has an element for each claim."""

    def logs(self, trust: Trust) -> Array:
        """The log likelihood of the testimony if the claim is true, up to a constant for each place."""

    def counted(self, trust: Trust, expected: Array) -> Trust:
        """What the witness has shown itself to be, if each claim is true with the `expected` probability."""

    def supports(self) -> Array:
        """Whether the witness speaks for the claim."""

    def columns(self, trust: Trust) -> dict[str, Array]:
        """For the trees."""


class Witness(Protocol):
    name: str
    kind: str
    heard: Array
    """For each place, whether it has anything to say."""
    runs_on: Array
    """For each place, whether it has no space before the next."""

    def proposals(self, runs: Sequence[Run]) -> list[list[str]]:
        """For each run of places that it has heard, letters that may stand there. Its own reading comes first."""

    def hear(self, claims: Claims) -> Hearing:
        """Of places that it has heard."""
