"""The probability of a word's case, given how the language writes that word and where it stands."""

from collections.abc import Mapping

import numpy as np

from ...kernel.native import LOWER_CASE, TITLE_CASE, TWO_CAPITALS, UPPER_CASE
from ..arrays import Array
from .book_model import Pair

INSIDE, LINE_START, SENTENCE_START = range(3)

_PRIORS = {
    "small words": 0.02,
    "capitalised words": 0.9,
    "small words at a line's start": 0.08,
    "small words at a sentence's start": 0.6,
    "upper case": 0.006,
    "two capitals": 0.001,
}
"""How often each kind of word is capitalised, or has this case, in an unknown book."""
_STRENGTH = 30
"""How many words the prior rates are worth."""
_MIXED = 2e-4
"""The probability of an inner capital that neither the language nor the book has a habit of."""
_SELDOM, _MOSTLY = 0.1, 0.9
"""How often the language capitalises a small word at most, and a capitalised one at least."""


class Capitals:
    def __init__(self, counts: Mapping[str, Pair]) -> None:
        rates = []
        for kind, prior in _PRIORS.items():
            count, chances = counts.get(kind, (0, 0))
            rates.append((min(count, chances) + _STRENGTH * prior) / (chances + _STRENGTH))
        inside, self.capitalised, line_start, sentence_start, upper, two = rates
        self.small = np.array([inside, line_start, sentence_start])
        self.others = np.array([0, 0, upper, two, _MIXED, 1])

    def logs(self, shapes: Array, capitals: Array, places: Array | int) -> Array:
        """`capitals` is how often the language capitalises each word inside a sentence."""
        small = self.small[places]
        title = small + capitals * np.maximum(self.capitalised - small, 0)
        return np.log(
            np.where(shapes == TITLE_CASE, title, np.where(shapes == LOWER_CASE, 1 - title, self.others[shapes]))
        )


def count_cases(shapes: Array, capitals: Array, places: Array, weights: Array) -> dict[str, Pair]:
    plain, title = shapes <= TITLE_CASE, shapes == TITLE_CASE
    small = plain & (capitals < _SELDOM)
    every = np.ones(len(shapes), bool)
    kinds = [
        (title, small & (places == INSIDE)),
        (title, plain & (capitals > _MOSTLY)),
        (title, small & (places == LINE_START)),
        (title, small & (places == SENTENCE_START)),
        (shapes == UPPER_CASE, every),
        (shapes == TWO_CAPITALS, every),
    ]
    return {
        name: (round(float(weights[hit & among].sum()), 2), round(float(weights[among].sum()), 2))
        for name, (hit, among) in zip(_PRIORS, kinds, strict=True)
    }
