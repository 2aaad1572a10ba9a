"""Decide whether any pack knows the book's language, since bad OCR and a foreign tongue look alike to the model."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ..conventions import LETTER_RUN, fold
from ..kernel import native
from ..language.pack import Pack
from .resources import Resources

FEWEST_WORDS = 60
"""A shorter text says too little, and is taken to fit."""

_COMMONEST = 40
_LONG = 5
_KNOWN = 3e-7


def language_fits(texts: Mapping[str, int], resources: Resources) -> bool:
    """Either the book's commonest words are common in a pack too, or a good part of its long words are known."""
    words: Counter[str] = Counter()
    for text, count in texts.items():
        for word in LETTER_RUN.findall(fold(text).lower()):
            if len(word) > 1 and word.isalpha():
                words[word] += count
    if words.total() < FEWEST_WORDS:
        return True
    agreement, coverage = measure_fit(words, resources)
    return agreement >= 0.5 or coverage >= 0.5 or agreement + coverage >= 0.75


def measure_fit(words: Counter[str], resources: Resources) -> tuple[float, float]:
    """The share of the commonest words that a pack has nearly as often, and the share of long words it has."""
    common = sorted((word for word in words if words[word] > 1), key=lambda word: (-words[word], word))[:_COMMONEST]
    expected = np.array([words[word] for word in common]) / words.total()
    agreeing = _probabilities(common, resources.packs) * 20 >= expected
    long = [word for word in words if len(word) >= _LONG]
    own = {fold(word).lower() for words_ in (resources.modern, resources.traced, resources.untraced) for word in words_}
    known = (_probabilities(long, resources.packs) >= _KNOWN) | np.array([word in own for word in long], bool)
    return agreeing.sum() / max(len(common), 1), known.sum() / max(len(long), 1)


def _probabilities(words: Sequence[str], packs: Sequence[Pack]) -> NDArray[np.float64]:
    best = np.zeros(len(words))
    for pack in packs:
        numbers = pack.historical.find(words)
        found = numbers >= 0
        if pack.periods:
            costs = pack.costs[numbers[found]].min(axis=1) * native.COST_STEP
            best[found] = np.maximum(best[found], math.e**-costs)
        # A pack without counts can only say that it has the word.
        listed = pack.modern.find(words) >= 0
        best[listed] = np.maximum(best[listed], _KNOWN if pack.periods else 1)
    return best
