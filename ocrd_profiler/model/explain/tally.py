"""Add up the interpretations of a book's tokens by word type."""

from array import array
from collections import Counter, defaultdict
from dataclasses import replace
from typing import NamedTuple

from ...book.profile import WordType
from .estimates import ExpectedEdits
from .explanation import Explained

_LEAST_WEIGHT = 0.01
"""A less likely interpretation is left out of the profile."""


class TypeCounts(NamedTuple):
    """What one batch of pages adds to the book's word types."""

    counts: Counter[str]
    rows: list[tuple[str, Explained, float, float]]
    """Each row has a word, an interpretation, its weight, and the part of that which falls on first pieces."""


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.expected = ExpectedEdits()
        self._numbers: dict[tuple[str, str, bool], int] = {}
        self._explained: list[Explained] = []
        self._weights = array("d")

    def add(self, type_counts: TypeCounts) -> None:
        """Interpretations that differ only in the punctuation around them become one."""
        self.counts.update(type_counts.counts)
        numbers, weights = self._numbers, self._weights
        for word, explained, weight, expected in type_counts.rows:
            number = numbers.setdefault((word, explained.printed, bool(explained.ocr_trace)), len(weights))
            if number < len(weights):
                weights[number] += weight
            else:
                weights.append(weight)
                self._explained.append(explained if explained.half is None else _without_modern_form(explained))
            # Each half of a divided word has its own errors, but the whole word's patterns.
            self.expected.add(explained.ocr_trace, () if explained.half else explained.historical_trace, expected)

    def word_types(self) -> list[WordType]:
        by_word = defaultdict(list)
        rows = zip(self._numbers, self._explained, self._weights, strict=True)
        for (word, _, _), explained, weight in sorted(rows, key=lambda row: -row[2]):
            count = self.counts[word]
            if weight >= _LEAST_WEIGHT * count or (weight and word not in by_word):
                by_word[word].append(explained.weighted(round(weight / count, 3)))
        return [WordType(word, count, tuple(by_word.get(word, ()))) for word, count in self.counts.items()]


def _without_modern_form(half: Explained) -> Explained:
    """`Stunde` is the modern form of no word type `de`."""
    return replace(half, modern=None, historical_trace=(), modern_confidence=None)
