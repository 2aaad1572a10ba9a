"""The probability of each word in the hypotheses, as a mixture of sources, and the counts that refit the mixture."""

from dataclasses import replace
from functools import cached_property
from itertools import chain, repeat

import numpy as np

from ...kernel import native
from ..arrays import TINY, Array, log
from ..parameters.book_language import BOOK, LISTED, BookLanguage
from ..parameters.book_model import BookModel

MAX_PATTERNS = 3
"""One word may need this many patterns."""
BIGRAM_TRUST = 0.9
"""The rest of the weight goes to words on their own, so that no pair is impossible."""
SWITCHING = 0.1
"""The chance that a word's language has nothing to do with its neighbour's."""


class Vocabulary:
    """The words of some hypotheses with their derivations, which no EM round changes."""

    def __init__(self, words: native.Words, language: BookLanguage, slack: float, threads: int) -> None:
        self.words = words.words
        self.slot_words, self.literal = words.slot_words, words.literal.astype(bool)
        found = native.Derivations(language.languages, self.words, MAX_PATTERNS, slack, threads)
        self.row_words, self.capitals, self.applications = found.words.astype(int), found.capitals, found.applications
        self.step_rows, self.steps, self.classes = found.step_rows, found.steps, found.classes
        self.cell_rows, self.cell_columns = found.cell_rows, found.cell_columns
        self.cell_words = self.row_words[self.cell_rows]
        self.cell_values = found.cell_values.astype(float)
        self.listed = np.zeros(len(self.words))
        if listed := language.listed:
            self.listed += [listed.get(word.lower()) or listed.get(word.replace("I", "j"), 0) for word in self.words]

    def by_word(self, cells: Array) -> Array:
        return np.bincount(self.cell_words, cells, len(self.words))


class WordScores:
    """A vocabulary weighed by one state of the book's language model. A slot is one word of one hypothesis."""

    def __init__(self, vocabulary: Vocabulary, language: BookLanguage) -> None:
        self.vocabulary, self.language = vocabulary, language
        chance = language.pattern_probabilities
        step_logs = np.stack([np.log(chance), np.log1p(-chance)], axis=1).ravel()
        rows = np.exp(np.bincount(vocabulary.step_rows, step_logs[vocabulary.steps], len(vocabulary.row_words)))
        weights = np.array([language.weights[name] for name in language.columns])
        self.cells = vocabulary.cell_values * weights[vocabulary.cell_columns] * rows[vocabulary.cell_rows]
        self.packs = vocabulary.by_word(self.cells) + TINY
        self.listed = language.weights[LISTED] * vocabulary.listed
        pairs = map(language.model.words.get, vocabulary.words, repeat((0, 0)))
        vouched = np.fromiter(chain.from_iterable(pairs), float).reshape(-1, 2)
        self.book_counts = vouched[vocabulary.slot_words, (~vocabulary.literal).astype(int)]
        self.book = language.weights[BOOK] * self.book_counts / language.book_size
        self.slots = (self.packs + self.listed)[vocabulary.slot_words] + self.book
        self.capitals = vocabulary.by_word(self.cells * vocabulary.capitals[vocabulary.cell_rows]) / self.packs

    @cached_property
    def memberships(self) -> Array:
        """Return a row for each word, with each language's share in it."""
        vocabulary, count = self.vocabulary, len(self.language.packs)
        cells = vocabulary.cell_words * count + self.language.column_language[vocabulary.cell_columns]
        return np.bincount(cells, self.cells, count * len(self.packs)).reshape(-1, count) / self.packs[:, None]

    def context(self, used: bool) -> native.Context:
        vocabulary, language = self.vocabulary, self.language
        shares = np.bincount(language.column_language, [language.weights[name] for name in language.columns])
        trust, switching = (BIGRAM_TRUST, SWITCHING) if used else (0, 1)
        bigrams = [pack.bigrams for pack in language.packs]
        return native.Context(bigrams, shares / shares.sum(), vocabulary.classes, self.memberships, trust, switching)

    def source_logs(self, kind: str) -> Array:
        """Return each word's log probability from the sources of one kind, such as `unknown`."""
        columns = np.array([name.endswith("/" + kind) for name in self.language.columns])
        return log(self.vocabulary.by_word(self.cells * columns[self.vocabulary.cell_columns]))

    def counted(self, model: BookModel, expected: Array) -> BookModel:
        """Return the model with new counts of sources and patterns, if each slot is the truth `expected` times."""
        vocabulary, language = self.vocabulary, self.language
        shares = expected / self.slots
        word_shares = np.bincount(vocabulary.slot_words, shares, len(vocabulary.words))
        cells = self.cells * word_shares[vocabulary.cell_words]
        sources = dict(
            zip(language.columns, np.bincount(vocabulary.cell_columns, cells, len(language.columns)), strict=True)
        )
        sources |= {BOOK: (shares * self.book).sum(), LISTED: (word_shares * self.listed).sum()}

        # A word that the book's own counts explain still shows which patterns the book uses.
        totals = np.bincount(vocabulary.slot_words, expected, len(vocabulary.words))
        damped = np.minimum(totals, np.sqrt(totals))
        cells = self.cells * (damped / self.packs)[vocabulary.cell_words]
        rows = np.bincount(vocabulary.cell_rows, cells, len(vocabulary.row_words))
        steps = np.bincount(vocabulary.steps, rows[vocabulary.step_rows], 2 * len(language.patterns)).reshape(-1, 2)
        patterns = zip(language.patterns, steps.cumsum(axis=1).round(2).tolist(), strict=True)
        return replace(
            model,
            sources={name: round(float(count), 2) for name, count in sources.items()},
            patterns={key: (applied, total) for key, (applied, total) in patterns if total},
        )
