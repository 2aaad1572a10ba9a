"""When a book was printed, going by the periods of its pack whose words it uses."""

from collections.abc import Mapping

import numpy as np

from ...language.pack import Pack
from ..arrays import Array

NEIGHBOUR = 0.1
"""The prior weight of a period against the next one, going away from the book's own."""
DATE_STRENGTH = 50.0
"""How many words of its period the metadata's date is worth. A reprint's spelling soon outweighs it."""
MOST_OF_BOOK = 0.6
"""The share of the words that the reported period explains."""


def period_counts(pack: Pack, sources: Mapping[str, float]) -> Array:
    """Return the words that each period explains.

    Profiles of format 1 count by whole centuries, which are shared out.
    """
    counts = np.array([sources.get(name, 0.0) for name in pack.period_names])
    centuries = [f"{pack.name} {first // 100}00s" for first, _ in pack.years]
    for number, century in enumerate(centuries):
        if century not in pack.period_names:
            counts[number] += sources.get(century, 0) / centuries.count(century)
    return counts


def period_prior(pack: Pack, counts: Array, year: int | None) -> Array:
    """Return the shares that the periods get before the book's counts are added: most to those near the book's own."""
    if not pack.years:
        return np.full(len(counts), 1 / len(counts))
    steps = np.arange(len(counts))
    dated = np.array([year is not None and first <= year <= last for first, last in pack.years])
    prior = (NEIGHBOUR ** np.abs(steps[:, None] - steps) * (counts + DATE_STRENGTH * dated + 1)).sum(axis=1)
    return prior / prior.sum()


def period_of(pack: Pack, shares: Array) -> tuple[int, int] | None:
    """Return the first and last year of the fewest periods in a row that explain most of the book."""
    for size in range(1, len(pack.years) + 1):
        sums = np.convolve(shares, np.ones(size), "valid")
        if sums.max() >= MOST_OF_BOOK:
            return pack.years[sums.argmax()][0], pack.years[sums.argmax() + size - 1][1]
    return None


def mean_year(pack: Pack, shares: Array) -> float:
    return float((np.mean(pack.years, axis=1) * shares).sum()) if pack.years else np.nan
