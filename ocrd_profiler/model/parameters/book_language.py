"""The packs as one book uses them: a weight for each source of words, and a probability for each pattern."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...book.interpretation import Pattern
from ...kernel import native
from ...language.lexicon import lexicon_key, make_lexicon
from ...language.pack import Pack
from ...language.resources import Resources
from ...settings import Settings
from .book_model import BookModel
from .weights import Priors

BOOK, LISTED = "book", "listed"
OPEN_SOURCES = {"modern": 0.01, "compounds": 0.01, "unknown": 0.02}
"""Each pack's sources beside its periods, with their weight in an unknown book."""

PATTERN_STRENGTH = 3.0
SOURCE_STRENGTH = 20.0


@dataclass(frozen=True)
class Background:
    """Everything that the full method has before it sees a book."""

    resources: Resources
    priors: Priors
    settings: Settings

    @property
    def threads(self) -> int:
        return self.resources.threads

    def channel(self, model: BookModel) -> native.Channel:
        return self.priors.channel.updated(model.errors)

    def uses(self, part: str) -> bool:
        return part not in self.settings.without

    def is_fitted(self, pack: Pack) -> bool:
        """Whether the weights were fitted on any book in this language."""
        return any(name == pack.name for name, _ in self.priors.patterns)

    @cached_property
    def listed(self) -> dict[str, float]:
        """The probabilities of the words in the user's lexica."""
        resources = self.resources
        counts = {**dict.fromkeys(resources.traced, 1.0), **resources.modern, **resources.untraced, **resources.special}
        keyed: dict[str, float] = {}
        for word, count in counts.items():
            keyed[lexicon_key(word)] = keyed.get(lexicon_key(word), 0) + count
        # A short list doesn't make each of its words a frequent one.
        total = math.fsum(keyed.values()) + 100
        return {word: count / total for word, count in keyed.items()}

    @cached_property
    def listed_lexicon(self) -> native.Lexicon:
        return make_lexicon(self.listed)

    @cached_property
    def patterns(self) -> dict[tuple[str, Pattern], float]:
        """Each pattern's prior probability, by language. Long s is none, since lexica have round s."""
        priors: dict[tuple[str, Pattern], float] = {}
        for pack in self.resources.packs if self.uses("patterns") else ():
            # A language that no fitted book has shown is given the benefit of the doubt.
            guess = 0.05 if self.is_fitted(pack) else 1.0
            for rank, pattern in enumerate(_with_round_s(pack.patterns(self.settings.pattern_list))):
                priors.setdefault(
                    (pack.name, pattern), self.priors.patterns.get((pack.name, pattern), guess / (rank + 10))
                )
            for pattern in _with_round_s(self.resources.own_patterns):
                priors[pack.name, pattern] = max(priors.get((pack.name, pattern), 0), 0.005)
            for pattern in _with_round_s(self.settings.extra_patterns):
                priors[pack.name, pattern] = 0.2
        return priors


def _with_round_s(patterns: tuple[Pattern, ...]) -> Iterator[Pattern]:
    for pattern in patterns:
        modern, historical = pattern.modern.replace("ſ", "s"), pattern.historical.replace("ſ", "s")
        if modern != historical and modern and historical:
            yield Pattern(modern, historical, pattern.at_start, pattern.at_end)


def pack_sources(pack: Pack) -> dict[str, float]:
    """The names of a pack's sources, in the order of the kernel's columns, with their first weights."""
    periods = {f"{pack.name} {period}": 1 / len(pack.periods) for period in pack.periods}
    return periods | {f"{pack.name}/{kind}": weight for kind, weight in OPEN_SOURCES.items()}


class BookLanguage:
    """The language model that a `BookModel`'s counts give."""

    def __init__(self, background: Background, model: BookModel) -> None:
        self.model, self.packs = model, background.resources.packs
        self.listed, self._listed_lexicon = background.listed, background.listed_lexicon
        prior = {name: weight for pack in self.packs for name, weight in pack_sources(pack).items()}
        self.columns = list(prior)
        self.column_language = np.repeat(range(len(self.packs)), [len(pack_sources(pack)) for pack in self.packs])
        prior |= {BOOK: 0.2 * bool(model.words), LISTED: 0.2 * bool(background.listed)}
        counts = {
            name: model.sources.get(name, 0) * (weight > 0) + SOURCE_STRENGTH * weight for name, weight in prior.items()
        }
        total = math.fsum(counts.values())
        self.weights = {name: count / total for name, count in counts.items()}
        self.book_size = math.fsum(model.sources.values()) + 100

        priors = background.patterns | dict.fromkeys(model.discovered, 0.3)
        self.patterns = [key for pack in self.packs for key in priors if key[0] == pack.name]
        expected = np.array([priors[key] for key in self.patterns])
        applied, chances = np.array([model.patterns.get(key, (0, 0)) for key in self.patterns]).reshape(-1, 2).T
        # A book that keeps to the pack's spelling in general is unlikely to leave it in one point.
        fitted = np.array([key in background.priors.patterns for key in self.patterns], bool)
        for pack in self.packs:
            own = fitted & np.array([name == pack.name for name, _ in self.patterns], bool)
            expected[own] *= min((applied[own].sum() + 5) / ((chances * expected)[own].sum() + 5), 1)
        strength = PATTERN_STRENGTH / np.sqrt(expected)
        self.pattern_probabilities = (applied + strength * expected) / (chances + strength)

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
                [self.weights[name] for name in pack_sources(pack)],
            )
            for pack in self.packs
        ]

    def own_lexica(self) -> list[tuple[native.Lexicon, float]]:
        """The book's and the user's words for the search, with their weights."""
        book = {word.lower(): count / self.book_size for word, (_, count) in self.model.words.items() if count > 0.3}
        return [(make_lexicon(book), self.weights[BOOK]), (self._listed_lexicon, self.weights[LISTED])]

    def main_pack(self) -> Pack:
        return max(self.packs, key=lambda pack: math.fsum(self.weights[name] for name in pack_sources(pack)))

    def regularity(self) -> float:
        """How few of the book's words need patterns or the character model. In a regular book, odd means wrong."""
        unknown = math.fsum(weight for name, weight in self.weights.items() if name.endswith("/unknown"))
        applied = math.fsum(applied for applied, _ in self.model.patterns.values()) / self.book_size
        return -math.log(unknown + applied)

    def shares(self) -> dict[str, float]:
        """Which languages and periods the book resembles."""
        names = [f"{pack.name} {period}" for pack in self.packs for period in pack.periods]
        total = math.fsum(self.weights[name] for name in names)
        return {name: self.weights[name] / total for name in names}
