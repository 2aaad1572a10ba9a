"""Add up the interpretations of a book's tokens by word type."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from ...book.interpretation import Interpretation
from ...book.profile import WordType
from .explanation import Explained

_LEAST_WEIGHT = 0.01
"""A less likely interpretation is left out of the profile."""


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.expected: list[tuple[Interpretation, float]] = []
        """How often the book is expected to hold each interpretation."""
        self._weights: defaultdict[str, dict[tuple[str, bool], tuple[float, Explained]]] = defaultdict(dict)

    def add(self, word: str, weighted: Iterable[tuple[Explained, float]]) -> None:
        """Interpretations that differ only in the punctuation around them become one."""
        merged = self._weights[word]
        for explained, weight in weighted:
            key = (explained.printed, bool(explained.ocr_trace))
            before, first = merged.get(key, (0.0, explained))
            merged[key] = (before + weight, first)

    def expect(self, weighted: Iterable[tuple[Explained, float]]) -> None:
        self.expected += [(explained.weighted(1), count) for explained, count in weighted if count > _LEAST_WEIGHT]

    def word_types(self) -> list[WordType]:
        return [WordType(word, count, tuple(self._ranked(word, count))) for word, count in self.counts.items()]

    def _ranked(self, word: str, count: int) -> Iterator[Interpretation]:
        for rank, (weight, explained) in enumerate(sorted(self._weights[word].values(), key=lambda pair: -pair[0])):
            if weight >= _LEAST_WEIGHT * count or (weight and not rank):
                yield explained.weighted(round(weight / count, 3))
