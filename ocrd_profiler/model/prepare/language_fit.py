"""Decide whether any pack knows the book's language, since bad OCR and a foreign tongue look alike to the model.

Rare words don't tell them apart: a Latin word list has half the long words of a French text, and bad OCR
leaves fewer. But bad OCR spares many common words and scatters its errors, while a foreign language has
short words of its own that come again and again. A near neighbour shares too many of those, and is told
apart by `neighbours`.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import LETTER_RUN, fold
from ...language.pack import Pack
from ...language.resources import Resources
from .neighbours import is_neighbours_text

FEWEST_WORDS = 60
FEWEST_DISTINCT = 30
"""A shorter text says too little, and is taken to fit."""

LEAST_SCORE = 0.1
"""The worst OCR in a known language scores .15 or more, down to single pages, and other languages mostly near 0."""

_SHORT = 4
"""Grammar words have at most this many letters."""
_COMMON = 1e-5
"""The probability from which a word is common."""
_SOMEWHAT_MORE, _FAR_MORE = 3, 10
"""A book's subject may make a word so much more frequent than in a pack. Only another language makes it far more."""
_FEWEST_COUNTED = 10_000
"""A pack with fewer counted words has no frequencies to rely on."""


@dataclass(frozen=True)
class Fit:
    shared: float
    """The share of the text that the best pack accounts for, with up to three times its own frequencies."""
    common: float
    """The share of the words of four letters or more that are common in some pack."""
    foreign: float
    """The share of the short words that recur over ten times as often as in any pack."""

    @property
    def score(self) -> float:
        return self.shared + self.common - self.foreign


def language_fits(texts: Mapping[str, int], resources: Resources) -> bool:
    """`texts` has the count of each of the book's tokens."""
    words = count_words(texts)
    if words.total() < FEWEST_WORDS or len(words) < FEWEST_DISTINCT:
        return True
    has_lexicon = bool(resources.modern or resources.traced or resources.untraced)
    if not has_lexicon and is_neighbours_text(words, resources.packs):
        return False
    return measure_fit(words, resources).score >= LEAST_SCORE


def count_words(texts: Mapping[str, int]) -> Counter[str]:
    words: Counter[str] = Counter()
    for text, count in texts.items():
        for word in LETTER_RUN.findall(fold(text).lower()):
            if len(word) > 1 and word.isalpha():
                words[word] += count
    return words


def measure_fit(words: Counter[str], resources: Resources) -> Fit:
    forms, total = list(words), words.total()
    counts, lengths = np.array(list(words.values())), np.array([len(form) for form in forms])
    lexica = (resources.modern, resources.traced, resources.untraced)
    listed = {fold(word).lower() for lexicon in lexica for word in lexicon}
    by_pack = np.maximum([_probabilities(forms, pack) for pack in resources.packs], [form in listed for form in forms])
    best = by_pack.max(axis=0)
    surplus = np.maximum(counts - 1 - _FAR_MORE * total * best, 0)
    short, long = lengths <= _SHORT, lengths >= _SHORT
    return Fit(
        shared=float(np.minimum(counts / total, _SOMEWHAT_MORE * by_pack).sum(axis=1).max()),
        common=float(counts[long & (best > _COMMON)].sum() / max(counts[long].sum(), 1)),
        foreign=float(surplus[short].sum() / max(counts[short].sum(), 1)),
    )


def _probabilities(words: Sequence[str], pack: Pack) -> NDArray[np.float64]:
    """Return each word's probability in the period that likes it best."""
    probabilities = pack.probabilities(words).max(axis=1)
    # With guessed or few counts a pack can only say that it has a word, and so allows it any frequency.
    if pack.periods == ("word list",) or pack.historical.size < _FEWEST_COUNTED:
        return ((probabilities > 0) | (pack.modern.find(words) >= 0)).astype(float)
    return probabilities
