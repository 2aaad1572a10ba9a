"""A language's dictionary words with today's frequencies."""

import re

import numpy as np
from numpy.typing import NDArray

from ocrd_profiler.language.build.modern.words import UNCOUNTED, WordCounts, dictionary_words, old_words
from ocrd_profiler.language.build.wordlists import word_frequencies
from ocrd_profiler.language.pack import Pack

from ..cache import cached, fingerprint
from ..sources import LANGUAGES

COMMON = 1e-6
"""Where wordfreq lacks the language, a word that the last period has this often counts as modern."""


def word_frequencies_of(pack: Pack) -> WordCounts:
    """Return the results of `old_words` and of `modern_frequencies`."""

    def compute() -> WordCounts:
        words, counted = old_words(pack)
        return WordCounts(words, counted, modern_frequencies(pack, words, counted))

    inputs = fingerprint(str(pack.path), "training/modern_forms/words.py"), LANGUAGES[pack.name]
    return cached(f"modern-words/{pack.name}", inputs, compute)


def modern_frequencies(pack: Pack, words: list[str], counted: NDArray[np.float64]) -> dict[str, float]:
    """Return the dictionary's words and wordfreq's common ones, without those that a rule shows to be old.

    wordfreq counts the web, which lacks the words of old books. So the pack's last period counts as well, if its
    spelling is today's.
    """
    language = LANGUAGES[pack.name]
    dictionary = dictionary_words(pack)
    today = word_frequencies(pack.name, dictionary)
    latest = dict(zip(words, counted[:, -1].tolist(), strict=True)) if language.last_period_is_modern else {}
    if not today:
        # Dictionaries of inflected forms lack words that have none, such as Latin `et`.
        dictionary += [
            word for word, frequency in latest.items() if frequency > COMMON and word.isascii() and word.isalpha()
        ]
    sources = [source for source in (today, latest) if source]
    frequencies = {
        word: sum(source.get(word, 0) for source in sources) / len(sources) + UNCOUNTED
        for word in dict.fromkeys([*dictionary, *today])
    }
    for expression, replacement in language.respellings:
        old = re.compile(expression)
        for word in list(filter(old.search, frequencies)):
            if (respelt := old.sub(replacement, word)) in frequencies and respelt != word:
                frequencies[respelt] += frequencies.pop(word) - UNCOUNTED
    for expression, replacement in language.spelling_reforms:
        old = re.compile(expression)
        for word in list(filter(old.search, frequencies)):
            frequency, respelt = frequencies.pop(word), old.sub(replacement, word)
            frequencies[respelt] = frequencies.get(respelt, 0) + frequency
    return frequencies
