"""Find the modern form of printed words in one language, and say how sure it is.

A known pair comes first, and a modern word is its own form. Any other word gets the modern word that makes it
likeliest: that word's frequency today, times the rates of the patterns that lead from it to the printed word.
"""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from operator import mul
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..book.interpretation import Pattern
from ..kernel import native
from .modern_spelling import KnownPair, ModernSpelling, Steps
from .pack import Pack

MAX_PATTERNS = 3
"""At most so many patterns lead from a modern word to a printed one. A fourth seldom helps, and takes much time."""

CONFIDENCE_WEIGHTS = (-0.17, 0.21, 2.23, -0.02)
"""The log odds that a derived form is right are linear in `confidence_features`.
`python -m training.modern_forms.calibrate` fits these weights on RIDGES, and they serve all languages."""
DOUBT_PER_OLD_SHARE = 0.12
"""A word that looks modern stands for another this often, times the share of old spellings around it."""
UNKNOWN_OLD_SHARE = 0.3
"""The share of old spellings that is assumed where no text has shown it."""

_LEAST_FREQUENCY = math.exp(-19)
"""The kernel gives this frequency to a word that has none."""
_KERNEL_WORD_WEIGHT = 0.5
"""The kernel multiplies a word's cost by this, so the patterns' costs must be multiplied likewise."""
_ROMAN_NUMERAL = re.compile("m{0,4}(cm|cd|d?c{0,4})(xc|xl|l?x{0,4})(ix|iv|v?i{0,4}j?)")


class Modernised(NamedTuple):
    modern: str
    steps: Steps
    confidence: float
    probability: float
    """How often the language is expected to print the word so, for this reason."""


def is_roman_numeral(word: str) -> bool:
    """Tell whether a lower-case word can be a numeral as early printers set them, such as `xiiij`."""
    return bool(word and _ROMAN_NUMERAL.fullmatch(word))


def confidence_features(word: str, probability: float, patterns: int) -> tuple[float, ...]:
    """A long word is seldom by chance a few patterns away from a modern word."""
    return 1, math.log(probability), math.log(len(word)), patterns


class Moderniser:
    """Modernises the words of one book in one language. They come as lexica hold them (see `lexicon_key`)."""

    def __init__(
        self,
        pack: Pack,
        spelling: ModernSpelling | None,
        periods: NDArray[Any],
        rates: Mapping[Pattern, float],
        max_patterns: int = MAX_PATTERNS,
    ) -> None:
        """`periods` has the book's share of each of the pack's periods, and `rates` the patterns that may apply."""
        self._periods, self._max_patterns = periods.tolist(), max_patterns
        self._patterns, self._rates = list(rates), list(rates.values())
        self._pairs = spelling.pairs if spelling and rates else {}
        if spelling:
            edges, self._costs, capitals = (spelling.words[name] for name in ("edges", "costs", "capitals"))
            self._counted = self._modern = native.Lexicon(edges, spelling.alphabet, self._costs, capitals, True)
            self._weights = np.ones(1)
        else:
            self._counted, self._modern, self._costs, self._weights = pack.historical, pack.modern, pack.costs, periods
        old_share = float(periods @ spelling.old_shares) if spelling else UNKNOWN_OLD_SHARE
        self._unchanged_confidence = 0.998 - DOUBT_PER_OLD_SHARE * old_share
        costed = [
            (
                pattern.modern,
                pattern.historical,
                pattern.at_start,
                pattern.at_end,
                -_KERNEL_WORD_WEIGHT * math.log(rate),
            )
            for pattern, rate in rates.items()
        ]
        weights = [*self._weights.tolist(), 1.0, 1.0, 1.0]
        self._language = native.Language(
            self._counted, self._modern, pack.characters, pack.frequent, costed, weights, pack.orthography.capitals
        )

    def modernise(self, words: Sequence[str], threads: int = 1) -> Iterator[Modernised | None]:
        found = native.modernise([self._language], words, self._max_patterns, threads)
        frequencies = self._frequencies([result[1] if result else "" for result in found])
        for word, result, frequency in zip(words, found, frequencies, strict=True):
            is_modern = result is not None and not result[2]
            if is_modern or is_roman_numeral(word) or (len(word) == 1 and word.isascii() and word.isalpha()):
                guess: Modernised | None = Modernised(
                    word, (), self._unchanged_confidence, frequency if is_modern else _LEAST_FREQUENCY
                )
            else:
                guess = self._derived(word, result[1], result[2], frequency) if result else None
            yield self._paired(KnownPair(*self._pairs[word]), guess) if word in self._pairs else guess

    def _frequencies(self, words: Sequence[str]) -> list[float]:
        numbers, frequencies = self._counted.find(words), np.zeros(len(words))
        frequencies[numbers >= 0] = np.exp(-native.COST_STEP * self._costs[numbers[numbers >= 0]]) @ self._weights
        return np.maximum(frequencies, _LEAST_FREQUENCY).tolist()

    def _paired(self, pair: KnownPair, guess: Modernised | None) -> Modernised:
        confidence = sum(map(mul, self._periods, pair.percentages)) / 100
        if guess and guess.modern != pair.modern and confidence < 0.5:
            return guess._replace(confidence=(1 - confidence) * guess.confidence)
        return Modernised(pair.modern, pair.steps, confidence, _LEAST_FREQUENCY)

    def _derived(self, word: str, modern: str, applied: list[tuple[int, int, int]], probability: float) -> Modernised:
        steps = []
        for number, position, _ in applied:
            steps.append((self._patterns[number].modern, self._patterns[number].historical, position))
            probability *= self._rates[number]
        odds = sum(map(mul, CONFIDENCE_WEIGHTS, confidence_features(word, probability, len(steps))))
        return Modernised(modern, steps, self._unchanged_confidence / (1 + math.exp(-odds)), probability)
