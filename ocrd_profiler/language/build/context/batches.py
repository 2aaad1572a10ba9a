"""Batches of short passages, each clean and as OCR might have read it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .corpus import Corpus

# Neighbouring gaps share their neighbours' vectors, so passages cost far less than single gaps.
GAPS = 16
PASSAGES = 64

# Between good and poor OCR. Rarer items than _GARBLED_ITEMS have no row of their own, and look garbled as they are.
_GARBLED_SHARE = 0.06
_GARBLED_ITEMS = 50_000
_VARIANTS = 3
# Specks read as marks, and misreadings that are words.
_REPLACED_SHARE = 0.01
# The share of passages with a run of blanks, as at the edge of a page.
_BLANKED_SHARE = 0.15


@dataclass(frozen=True)
class Batch:
    targets: NDArray[np.int32]
    """The array is shaped (PASSAGES, GAPS)."""
    seen: NDArray[np.int32]
    """The same passages with noise, and longer by the reach at either end."""
    others: NDArray[np.int64]
    """The targets' numbers, shuffled so that each half of the batch gets those of the other half."""


class Batches:
    def __init__(self, corpus: Corpus, reach: int, random: np.random.Generator) -> None:
        self._stream, self._reach, self._random = corpus.stream, reach, random
        self._clean = len(corpus.items)
        self.items = corpus.items + _garble(corpus.items[:_GARBLED_ITEMS] * _VARIANTS, random)
        """The corpus's items, and then the garbled ones."""

    def __iter__(self) -> Iterator[Batch]:
        """Yield batches without end. Every item is a target once in each pass."""
        places = np.arange(GAPS + 2 * self._reach)
        while True:
            starts = np.arange(self._random.integers(GAPS), len(self._stream) - len(places), GAPS)
            self._random.shuffle(starts)
            for chosen in np.resize(starts, (-(-len(starts) // PASSAGES), PASSAGES, 1)):
                passages = self._stream[chosen + places]
                order = self._random.permutation(PASSAGES * GAPS // 2)
                others = np.append(order + len(order), order)
                yield Batch(passages[:, self._reach : -self._reach], self._misread(passages), others)

    def _misread(self, passages: NDArray[np.int32]) -> NDArray[np.int32]:
        random, seen = self._random, passages.copy()
        frequent = min(self._clean, _GARBLED_ITEMS)
        lots = random.random(seen.shape)
        garbled = (lots < _GARBLED_SHARE) & (seen < frequent)
        seen[garbled] += self._clean + frequent * random.integers(_VARIANTS, size=garbled.sum())
        replaced = lots > 1 - _REPLACED_SHARE
        seen[replaced] = random.choice(passages.ravel(), replaced.sum())

        length = seen.shape[1]
        after_start = np.arange(length) - random.integers(length, size=(PASSAGES, 1))
        run = random.integers(1, 2 * self._reach, size=(PASSAGES, 1)) * (random.random((PASSAGES, 1)) < _BLANKED_SHARE)
        seen[(after_start >= 0) & (after_start < run)] = 0
        return seen


def _garble(items: list[str], random: np.random.Generator) -> list[str]:
    """Each item with one character replaced, dropped or read as two."""
    letters = "".join(items)
    garbled = []
    for item, (where, source), added in zip(
        items, random.random((len(items), 2)).tolist(), random.choice([0, 1, 1, 1, 2], len(items)), strict=True
    ):
        at, start = int(where * len(item)), int(source * len(letters))
        garbled.append(item[:at] + letters[start : start + added] + item[at + 1 :])
    return garbled
