"""The packs as one book uses them: a weight for each source of words, and a probability for each pattern."""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...book.interpretation import Pattern
from ...kernel import native
from ...language.lexicon import make_lexicon
from ...language.pack import Pack
from ..arrays import Array
from .background import Background
from .book_model import BookModel
from .period import period_counts, period_prior

BOOK, LISTED = "book", "listed"
OPEN_SOURCES = {"modern": 0.01, "compounds": 0.01, "unknown": 0.02}
"""Each pack's sources beside its periods, with their weight in an unknown book."""
BOOK_SOURCE_WEIGHT = 0.2
"""The book's and the user's words each start with this weight."""
NO_COMPOUNDS = 1e-9
MINOR_LANGUAGE = 0.1
"""The weight that a language keeps in the prior, however few words it explains."""

SOURCE_STRENGTH = 20.0
"""How many words the prior weights are worth."""
PATTERN_STRENGTH = 2.0
"""How many chances a pattern's prior rate is worth, once divided by the rate's root: rare ones need more evidence."""
HABIT_STRENGTH = 5.0
"""How many applications it takes to show that a book uses fewer patterns than its period."""
DISCOVERED_PATTERN = 0.3
SMALLEST_BOOK = 100
"""This is added to the book's size, so that a word of a short text is not a frequent one."""
LEAST_SEARCHED = 0.3
"""The search walks the book's words that are vouched for this often."""


def first_sources(shares: Mapping[str, float], packs: tuple[Pack, ...]) -> dict[str, float]:
    """Return counts to start learning from, given a guess at each period's share."""
    counts = {name: SMALLEST_BOOK * share for name, share in shares.items()}
    for pack in packs:
        size = math.fsum(counts[name] for name in pack.period_names)
        counts |= {f"{pack.name}/{kind}": size * weight for kind, weight in _open_sources(pack).items()}
    return counts


def _open_sources(pack: Pack) -> dict[str, float]:
    return OPEN_SOURCES if pack.orthography.compounds else OPEN_SOURCES | {"compounds": NO_COMPOUNDS}


def _columns(pack: Pack) -> list[str]:
    """Return the names of a pack's sources, in the kernel's order."""
    return [*pack.period_names, *(f"{pack.name}/{kind}" for kind in OPEN_SOURCES)]


class BookLanguage:
    """The language model that a `BookModel`'s counts give."""

    def __init__(self, background: Background, model: BookModel) -> None:
        self.model, self.packs, self.orthography = model, background.packs, background.orthography
        self.rules = background.rules
        self.listed, self._listed_lexicon = background.listed, background.listed_lexicon
        self.columns = [name for pack in self.packs for name in _columns(pack)]
        self.column_language = np.repeat(range(len(self.packs)), [len(_columns(pack)) for pack in self.packs])
        self.weights = self._weights()
        self.book_size = math.fsum(model.sources.values()) + SMALLEST_BOOK
        self.patterns: list[tuple[str, Pattern]] = []
        by_pack = [self._add_patterns(pack, background) for pack in self.packs]
        self.pattern_probabilities = np.concatenate([np.zeros(0), *by_pack])

    def _weights(self) -> dict[str, float]:
        model = self.model
        periods = [period_counts(pack, model.sources) for pack in self.packs]
        size = sum(by_period.sum() for by_period in periods) + 1
        counts: dict[str, float] = {}
        for pack, by_period in zip(self.packs, periods, strict=True):
            strength = SOURCE_STRENGTH * max((by_period.sum() + 1) / size, MINOR_LANGUAGE)
            counts |= zip(
                pack.period_names, by_period + strength * period_prior(pack, by_period, model.year), strict=True
            )
            for kind, weight in _open_sources(pack).items():
                counted = model.sources.get(f"{pack.name}/{kind}", 0) * (weight > NO_COMPOUNDS)
                counts[f"{pack.name}/{kind}"] = counted + strength * weight
        for name, words in ((BOOK, model.words), (LISTED, self.listed)):
            counts[name] = model.sources.get(name, 0) + SOURCE_STRENGTH * BOOK_SOURCE_WEIGHT if words else 0
        total = math.fsum(counts.values()) or 1
        return {name: float(count / total) for name, count in counts.items()}

    def _add_patterns(self, pack: Pack, background: Background) -> Array:
        """List a pack's patterns, and return their probabilities: their period's rates, moved by the book's counts."""
        shares = self.period_shares(pack) ** 2
        shares /= shares.sum()
        # Squared, and mixed as logarithms: a few words of another age don't bring its spelling with them.
        priors = {
            key: math.exp((np.log(rates) * shares).sum())
            for key, rates in background.patterns.items()
            if key[0] == pack.name
        }
        priors |= {key: DISCOVERED_PATTERN for key in self.model.discovered if key[0] == pack.name}
        self.patterns += priors
        expected = np.array(list(priors.values()))
        applied, chances = np.array([self.model.patterns.get(key, (0, 0)) for key in priors]).reshape(-1, 2).T
        # A book that keeps to the pack's spelling in general is unlikely to leave it in one point.
        fitted = np.array([background.is_fitted(pack, pattern) for _, pattern in priors], bool)
        habit = (applied[fitted].sum() + HABIT_STRENGTH) / ((chances * expected)[fitted].sum() + HABIT_STRENGTH)
        expected[fitted] *= min(habit, 1)
        strength = PATTERN_STRENGTH / np.sqrt(expected)
        return (applied + strength * expected) / (np.maximum(chances, applied) + strength)

    def period_shares(self, pack: Pack) -> Array:
        weights = np.array([self.weights[name] for name in pack.period_names])
        return weights / weights.sum()

    @cached_property
    def languages(self) -> list[native.Language]:
        return self.with_pattern_costs((-np.log(self.pattern_probabilities)).tolist())

    def with_pattern_costs(self, costs: list[float]) -> list[native.Language]:
        return [
            native.Language(
                pack.historical,
                pack.modern,
                pack.characters,
                pack.frequent,
                [
                    (pattern.modern, pattern.historical, pattern.at_start, pattern.at_end, cost)
                    for (name, pattern), cost in zip(self.patterns, costs, strict=True)
                    if name == pack.name
                ],
                [self.weights[name] for name in _columns(pack)],
                self.orthography.capitals,
            )
            for pack in self.packs
        ]

    def extra_lexica(self) -> list[tuple[native.Lexicon, float]]:
        """Return the book's and the user's words for the search, with their weights."""
        words = self.model.words.items()
        book = {word.lower(): count / self.book_size for word, (_, count) in words if count > LEAST_SEARCHED}
        return [(make_lexicon(book), self.weights[BOOK]), (self._listed_lexicon, self.weights[LISTED])]

    def has_inner_capital(self, word: str) -> bool:
        """Tell whether the language or the book writes the word so, as it does McCain or pCt."""
        return word in self.model.odd_forms or any(
            word in pack.odd_forms or pack.orthography.is_regular(word) for pack in self.packs
        )

    def regularity(self) -> float:
        """Return how few of the book's words need patterns or the character model.

        In a regular book, odd means wrong.
        """
        unknown = math.fsum(weight for name, weight in self.weights.items() if name.endswith("/unknown"))
        applied = math.fsum(applied for applied, _ in self.model.patterns.values()) / self.book_size
        return -math.log(unknown + applied)

    def shares(self) -> dict[str, float]:
        """Return which languages and periods the book resembles."""
        names = [name for pack in self.packs for name in pack.period_names]
        total = math.fsum(self.weights[name] for name in names)
        return {name: self.weights[name] / total for name in names}
