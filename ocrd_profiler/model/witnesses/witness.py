"""What every witness is asked, and what it answers. Only letters are at issue, and no punctuation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np

from ...book.conventions import LETTER_RUN
from ..arrays import Array
from ..parameters.trust import Trust

Span = tuple[int, int]
"""Neighbouring places of one line: the first, and how many."""


@lru_cache(maxsize=2**16)
def letters_of(text: str) -> str:
    """Return a text's runs of letters, with round s.

    >>> letters_of("„Waſſer-fall,")
    'Wasser fall'
    """
    return " ".join(LETTER_RUN.findall(text)).replace("ſ", "s")


@dataclass(frozen=True)
class Queries:
    """Each query asks a witness whether a run of places has certain letters."""

    spans: Sequence[Span]
    letters: Sequence[str]

    def distinct_spans(self) -> tuple[list[Span], Array]:
        """Return each run once, and for each query the number of its run among those."""
        numbers = {span: number for number, span in enumerate(dict.fromkeys(self.spans))}
        return list(numbers), np.array([numbers[span] for span in self.spans], int)


class QueryScores(Protocol):
    """A witness's answers to some queries. Each array has an element for each query."""

    def logs(self, trust: Trust) -> Array:
        """Return the log likelihood of the witness's reading given the query's letters, up to a constant by place."""

    def counted(self, trust: Trust, expected: Array) -> Trust:
        """Return what the witness has shown itself to be, if each query's letters have the `expected` probability."""

    def supports(self) -> Array:
        """Tell whether the witness speaks for the query's letters."""

    def columns(self, trust: Trust) -> dict[str, Array]:
        """Return the witness's features for the trees."""


class Witness(Protocol):
    name: str
    kind: str
    covered: Array
    """For each place, this tells whether the witness has a reading of it."""
    runs_on: Array
    """For each place, this tells whether the witness has no space before the next."""
    reliability: Array
    """For each place, how far the witness is trusted on that page, from 0 to 1."""

    def proposals(self, spans: Sequence[Span]) -> list[list[str]]:
        """Return, for each run of places that it covers, letters that may stand there.

        Its own reading comes first.
        """

    def score(self, queries: Queries) -> QueryScores:
        """Score queries about places that the witness covers."""
