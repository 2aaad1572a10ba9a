"""Score texts by the book's language, word by word."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...book.frames import spelled
from ...book.tokens import MAX_WORD_LENGTH
from ...kernel import native
from ..arrays import Array
from ..parameters.book_language import BookLanguage
from ..weigh.vocabulary import Vocabulary, WordScores
from ..witnesses.scan_classes import one_shape

SLACK = 2.5
"""A word's derivations that cost this much more than its best one are dropped."""


class TextScores(NamedTuple):
    """Each array has an element for each text. One without a word has NaN for the last two."""

    logs: Array
    words: Array
    least_known: Array
    mean_known: Array
    """A word's measure is the log of how much likelier it is than its letters alone make it."""


def score_texts(texts: Sequence[str], language: BookLanguage, threads: int) -> TextScores:
    same = language.orthography.same_capitals
    plain = [" ".join(word[:MAX_WORD_LENGTH] for word in one_shape(spelled(text), same).split()) for text in texts]
    words = native.Words(plain, plain, language.orthography.capitals)
    counts, least = np.diff(words.starts), np.full(len(texts), np.inf)
    if not counts.any():
        return TextScores(np.zeros(len(texts)), counts, least * np.nan, least * np.nan)
    scores = WordScores(Vocabulary(words, language, SLACK, threads), language)
    owners, logs = np.repeat(np.arange(len(texts)), counts), np.log(scores.slots)
    known = logs - scores.source_logs("unknown")[words.slot_words]
    np.minimum.at(least, owners, known)
    means = np.bincount(owners, known, len(texts)) / np.where(counts, counts, np.nan)
    return TextScores(np.bincount(owners, logs, len(texts)), counts, np.where(counts, least, np.nan), means)


def whole_words(text: str, before: str, after: str) -> str:
    """Complete the words that are divided at a line's end. `before` and `after` are "" inside a line.

    >>> whole_words("ſer", "Waſ⸗", ""), whole_words("am Waſ-", "", "ſer")
    ('Waſſer', 'am Waſſer')
    """
    before, text = spelled(before), spelled(text)
    if before.endswith("-") and text[:1].islower():
        text = before[:-1] + text
    return text[:-1] + after if text.endswith("-") and after[:1].islower() else text
