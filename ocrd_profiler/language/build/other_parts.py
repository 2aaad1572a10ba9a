"""Make the parts that a user's pack includes, as far as its sources allow: modern forms and a context model."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec

import numpy as np

from ..context import ContextModel
from ..modern_spelling import ModernSpelling
from ..moderniser import UNKNOWN_OLD_SHARE
from ..pack import Pack
from .compile import guessed_frequencies
from .context.corpus import number_items
from .mining import Pair
from .modern.words import UNCOUNTED, WordCounts, dictionary_words, old_words

TEXT_PERIOD, LISTED_PERIODS = "text", ("word lists", "present-day")

FEWEST_OLD_WORDS = 1000
"""It takes so many distinct words of old text to show how often each pattern is used."""
FEWEST_CONTEXT_WORDS = 500_000
"""This is about the least text with which a context model has been seen to help."""
PASSES, MOST_GAPS = 3, 4_000_000
"""The context model sees each word of the text so often, up to a total that takes a minute or two."""
FEWEST_OCCURRENCES, HASHED_ROWS = 10, 14_000
"""A word gets a row of its own from the first count on. So many further rows serve beginnings and endings."""

log = logging.getLogger("ocrd.profiler")


def make_modern_spelling(pack: Pack, pairs: Counter[Pair]) -> ModernSpelling | None:
    """Fit the modern forms on the pack's text, or else on the pairs' old words. The pack must have modern words."""
    words, counted = old_words(pack)
    by_period = {name: counted[:, number] for number, name in enumerate(pack.periods)}
    in_text = by_period.get(TEXT_PERIOD, np.zeros(len(words)))
    old = {word: frequency for word, frequency in zip(words, in_text.tolist(), strict=True) if frequency}
    if len(old) < FEWEST_OLD_WORDS and not pairs:
        log.info("Modern forms will come from the patterns alone; --pairs or more text would make them better")
        return None
    if not _has_scipy("modern forms"):
        return None
    from .modern.fit import fit_spelling

    log.info("Fitting the modern forms")
    dictionary = dictionary_words(pack)
    if listed := [by_period[name] for name in LISTED_PERIODS if name in by_period]:
        today = dict(zip(words, np.mean(listed, axis=0).tolist(), strict=True))
    else:
        today = {word: (guess + old.get(word, 0)) / 2 for word, guess in guessed_frequencies(dictionary).items()}
    if len(old) < FEWEST_OLD_WORDS:
        total = pairs.total()
        for (word, _), count in pairs.items():
            old[word] = old.get(word, 0) + count / total
    # The word lists' periods only fill the text's gaps, so a book that leans on them still has the text's spelling.
    frequencies = np.repeat(np.array(list(old.values()))[:, None], len(pack.periods), axis=1)
    counts = WordCounts(list(old), frequencies, {word: today.get(word, 0) + UNCOUNTED for word in dictionary})
    spelling = fit_spelling(pack, counts, pairs, {})
    if len(old) < FEWEST_OLD_WORDS:
        return replace(spelling, rates={}, old_shares=[UNKNOWN_OLD_SHARE] * len(pack.periods))
    return spelling


def make_context_model(texts: Sequence[str], words: int) -> ContextModel | None:
    """`words` is the number of running words in the texts."""
    if words < FEWEST_CONTEXT_WORDS:
        log.info("No context model is trained, since that takes %s words of text", f"{FEWEST_CONTEXT_WORDS:,}")
        return None
    if not _has_scipy("context model"):
        return None
    from .context.fit import ContextSize, fit

    log.info("Training the context model")
    corpus = number_items(texts)
    known = int(np.clip((corpus.counts >= FEWEST_OCCURRENCES).sum(), 1, ContextSize.known_items))
    return fit(corpus, ContextSize(known, known + HASHED_ROWS, min(PASSES * len(corpus.stream), MOST_GAPS)))


def _has_scipy(part: str) -> bool:
    if not (found := find_spec("scipy")):
        log.warning(
            "The pack gets no %s, since SciPy is missing; in the checkout, run: pip install '.[languages]'", part
        )
    return bool(found)
