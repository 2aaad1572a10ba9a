"""Explain the words of old text by modern words and patterns, and learn the patterns' rates by EM."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from ....book.interpretation import Pattern
from ....kernel import native
from ...lexicon import make_lexicon
from .words import UNCOUNTED

Floats = NDArray[np.float64]

MAX_PATTERNS = 4
KEPT_DERIVATIONS = 10
ROUNDS = 8
MOST_WEIGHT = 5e-5
"""No word counts as more frequent than this, since the rates are meant for the rarer words."""
PRIOR_WEIGHT, PRIOR_RATE = 2e-4, 0.003
"""A pattern's rate is drawn towards the second number, as if by words whose frequencies add up to the first."""
LEAST_RATE = 1e-5


def unexplained(length: NDArray[np.intp]) -> Floats:
    """Return the probability of a word that stems from no modern one, such as a name or a foreign word."""
    return 2e-3 * np.exp(-2.1 * length)


class Derivations:
    """The likeliest ways in which each of some printed words can stem from a modern word. Each is a row."""

    def __init__(self, words: Sequence[str], frequencies: Mapping[str, float], patterns: Sequence[Pattern]) -> None:
        self.words = words
        numbers = {(one.modern, one.historical, one.at_start, one.at_end): n for n, one in enumerate(patterns)}
        # Words that no text has would take most of the time, and explain next to nothing.
        lexicon = make_lexicon(
            {word: count for word, count in frequencies.items() if count > UNCOUNTED}
            | {word: frequencies[word] for word in words if word in frequencies}
        )
        vocabulary = native.Vocabulary(lexicon, list(numbers))
        found = native.match([vocabulary], words, MAX_PATTERNS, 0, KEPT_DERIVATIONS, (3.0, 0.0), 1)
        rows = [(word, modern, steps) for word, matches in enumerate(found) for modern, steps, _, _ in matches]
        self.word = np.array([word for word, _, _ in rows], int)
        self.modern = [modern for _, modern, _ in rows]
        self.changes = np.array([words[word] != modern for word, modern, _ in rows], bool)
        self.frequencies = np.array([frequencies[modern] for modern in self.modern])
        cells = [(row, numbers[step[:4]]) for row, (_, _, steps) in enumerate(rows) for step in steps]
        self._applied = _counted(cells, len(rows), len(patterns))
        distinct, self._modern_numbers = np.unique(self.modern, return_inverse=True)
        self._chances = _chances(distinct.tolist(), patterns)
        self._unexplained = unexplained(np.array(list(map(len, words))))

    def posteriors(self, rates: Floats, allowed: NDArray[np.bool_] | bool = True) -> Floats:
        """Return the probability of each derivation, given its printed word."""
        scores = self.frequencies * np.exp(self._applied @ np.log(rates)) * allowed
        return scores / (np.bincount(self.word, scores, len(self.words)) + self._unexplained)[self.word]

    def fit_rates(self, frequencies: Floats, allowed: NDArray[np.bool_]) -> Floats:
        """Learn the rates from the printed words' frequencies in one period. Only the `allowed` rows count."""
        weights = np.minimum(frequencies, MOST_WEIGHT)[self.word]
        rates = np.full(self._applied.shape[1], PRIOR_RATE)
        for _ in range(ROUNDS):
            expected = weights * self.posteriors(rates, allowed)
            chances = np.bincount(self._modern_numbers, expected) @ self._chances
            rates = (expected @ self._applied + PRIOR_WEIGHT * PRIOR_RATE) / (chances + PRIOR_WEIGHT)
        return rates.clip(LEAST_RATE, 1)


def _chances(words: Sequence[str], patterns: Sequence[Pattern]) -> csr_array:
    """Count the places in each word at which each pattern could apply."""
    text, starts = "\n".join(words), np.cumsum([0, *(len(word) + 1 for word in words)])
    sides = ["^" * one.at_start + re.escape(one.modern) + "$" * one.at_end for one in patterns]
    places = {side: [found.start() for found in re.finditer(side, text, re.MULTILINE)] for side in set(sides)}
    rows = [np.searchsorted(starts, places[side], "right") - 1 for side in sides]
    cells = np.concatenate([np.zeros(0, int), *rows]), np.repeat(np.arange(len(rows)), list(map(len, rows)) or 0)
    return _counted(np.stack(cells, axis=1), len(words), len(patterns))


def _counted(cells: ArrayLike, rows: int, columns: int) -> csr_array:
    """Make the matrix that counts how often each (row, column) is among the cells. There may be none."""
    places = np.array(cells, int).reshape(-1, 2)
    return csr_array((np.ones(len(places)), tuple(places.T)), (rows, columns))
