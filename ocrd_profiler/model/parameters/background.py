"""Everything that the full method has before it sees a book's words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...book.frames import ScanFrames
from ...book.interpretation import Pattern
from ...kernel import native
from ...language.context import ContextModel
from ...language.lexicon import lexicon_key, make_lexicon
from ...language.orthography import Orthography
from ...language.pack import Pack
from ...language.parts import context_of
from ...language.patterns import common_patterns
from ...language.resources import Resources
from ...language.rules import Rules
from ...language.scripts import script_of
from ...settings import Settings
from ..arrays import Array
from ..witnesses.legibility import LegibleScans
from .book_model import BookModel
from .channel import ChannelPrior
from .weights import Priors

SMALLEST_LIST = 100
"""This is added to the size of a user's lexicon, so that a short list doesn't make each of its words a frequent one."""

UNFITTED_PATTERN, UNSEEN_PATTERN, RANK_OFFSET = 0.5, 0.05, 10
"""A pattern with no fitted rate gets one of the first two, divided by its rank in the list plus the third.
A language that no fitted book has shown gets the benefit of the doubt."""
USER_PATTERN_RATE = 0.005
"""The least rate of a pattern from the user's file."""
CONFIRMED_PATTERN = 0.2
"""The rate of a spelling that a corrector has confirmed for this book."""


@dataclass(frozen=True)
class Background:
    resources: Resources
    """These hold just the packs that the book needs, its main language first. A book that no pack fits has none."""
    priors: Priors
    settings: Settings
    scans: ScanFrames | None = None

    @property
    def threads(self) -> int:
        return self.resources.threads

    @property
    def packs(self) -> tuple[Pack, ...]:
        return self.resources.packs

    @property
    def orthography(self) -> Orthography:
        """All words follow the main language's orthography, since a quotation is set in the type of its book."""
        return self.packs[0].orthography if self.packs else Orthography()

    @cached_property
    def rules(self) -> Rules:
        """The main language's rules. A number may also be one of a quotation, and have that language's ending."""
        return self.orthography.rules.with_numbers_of([pack.orthography.rules for pack in self.packs[1:]])

    @cached_property
    def channel_prior(self) -> ChannelPrior:
        """The main language's channel, with the errors that it lacks from those of the packs in other scripts."""
        main = self.packs[0]
        prior = self.priors.channel(main.name)
        for pack in self.packs[1:]:
            if not pack.scripts & main.scripts:
                prior = ChannelPrior({**self.priors.channel(pack.name).probabilities, **prior.probabilities})
        return prior

    def channel(self, model: BookModel) -> native.Channel:
        return self.channel_prior.updated(model.errors)

    def uses(self, part: str) -> bool:
        return part not in self.settings.without

    @cached_property
    def legible_scans(self) -> LegibleScans | None:
        return LegibleScans(self.scans, self.packs, measures=self.uses("legibility")) if self.scans else None

    @cached_property
    def scripts(self) -> frozenset[str]:
        """The scripts that a pack or a lexicon of the user covers."""
        listed = {script_of(word[0]) for word in self.listed if word}
        return frozenset(listed.union(*(pack.scripts for pack in self.packs)))

    @cached_property
    def context_models(self) -> list[ContextModel | None]:
        """Each pack's context model, or None where it has none."""
        return [context_of(pack) if self.uses("context") else None for pack in self.packs]

    @cached_property
    def listed(self) -> dict[str, float]:
        """Return the probabilities of the words in the user's lexica."""
        resources = self.resources
        counts = {**dict.fromkeys(resources.traced, 1.0), **resources.modern, **resources.untraced, **resources.special}
        keyed: dict[str, float] = {}
        for word, count in counts.items():
            key = lexicon_key(word, self.orthography)
            keyed[key] = keyed.get(key, 0) + count
        total = math.fsum(keyed.values()) + SMALLEST_LIST
        return {word: count / total for word, count in keyed.items()}

    @cached_property
    def listed_lexicon(self) -> native.Lexicon:
        return make_lexicon(self.listed)

    @cached_property
    def patterns(self) -> dict[tuple[str, Pattern], Array]:
        """Return, by language and pattern, its prior probability in each period.

        Long s is none, since lexica have round s.
        """
        priors: dict[tuple[str, Pattern], Array] = {}
        for pack in self.packs if self.uses("patterns") else ():
            fitted = [self.priors.patterns.get(period, {}) for period in pack.period_names]
            guess = UNSEEN_PATTERN if any(fitted) else UNFITTED_PATTERN
            for rank, pattern in enumerate(_with_round_s(self._pattern_list(pack))):
                rates = [of_period.get(pattern, guess / (rank + RANK_OFFSET)) for of_period in fitted]
                priors.setdefault((pack.name, pattern), np.array(rates))
            for pattern in _with_round_s(self.resources.own_patterns):
                listed = priors.get((pack.name, pattern), np.zeros(len(fitted)))
                priors[pack.name, pattern] = np.maximum(listed, USER_PATTERN_RATE)
            for pattern in _with_round_s(self.settings.extra_patterns):
                priors[pack.name, pattern] = np.full(len(fitted), CONFIRMED_PATTERN)
        return priors

    def _pattern_list(self, pack: Pack) -> tuple[Pattern, ...]:
        """Learning takes a difference from the lexicon for an OCR error unless some pattern explains it.

        So a pack that knows no old spelling also gets the patterns that many languages share.
        """
        patterns = pack.patterns(self.settings.pattern_list)
        if pack.knows_old_spelling or self.settings.pattern_list != "extended":
            return patterns
        letters = set(pack.alphabet)
        return tuple(dict.fromkeys((*patterns, *(one for one in common_patterns() if letters.issuperset(one.modern)))))

    def is_fitted(self, pack: Pack, pattern: Pattern) -> bool:
        return pattern in self.priors.patterns.get(pack.period_names[0], ())


def _with_round_s(patterns: tuple[Pattern, ...]) -> Iterator[Pattern]:
    for pattern in patterns:
        modern, historical = pattern.modern.replace("ſ", "s"), pattern.historical.replace("ſ", "s")
        if modern != historical and modern and historical:
            yield Pattern(modern, historical, pattern.at_start, pattern.at_end)
