"""What a modern spelling is fitted on: the words of old text, today's words, and pairs of the two."""

from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....kernel import native
from ...lexicon import lexicon_words
from ...pack import Pack
from ..mining import Pair

UNCOUNTED = 1e-8
"""A dictionary word that no text has gets this frequency."""


class WordCounts(NamedTuple):
    old: list[str]
    old_frequencies: NDArray[np.float64]
    """A row for each old word, with its frequency in each of the pack's periods."""
    modern: dict[str, float]
    """The modern words, with today's frequencies."""


class ListedPair(NamedTuple):
    modern: str
    until: int | None
    """From this year on, the old word is a modern word with another meaning."""


def old_words(pack: Pack) -> tuple[list[str], NDArray[np.float64]]:
    """Return the words of the pack's texts, and a row for each with its frequency in each period."""
    words = lexicon_words(pack.file.array("historical", "edges"), pack.alphabet)
    return words, np.exp(-native.COST_STEP * pack.costs) * (pack.costs != native.ABSENT)


def dictionary_words(pack: Pack) -> list[str]:
    return lexicon_words(pack.file.array("modern", "edges"), pack.alphabet)


def plain_pairs(counted: Counter[Pair]) -> Counter[Pair]:
    """Keep the pairs of single words, and write them with round s."""
    pairs: Counter[Pair] = Counter()
    for (old, modern), count in counted.items():
        if not {"-", "'", "’", "&"} & {*old, *modern}:
            pairs[old.replace("ſ", "s"), modern.replace("ſ", "s")] += count
    return pairs
