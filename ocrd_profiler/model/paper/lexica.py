"""The paper's five background resources, filled from language packs, the user's files and feedback."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import LETTER_RUN
from ...book.interpretation import Pattern
from ...kernel import native
from ...language.lexicon import lexicon_key, make_lexicon
from ...language.pack import Pack
from ...language.resources import Resources
from .text_channel import Application, Rule

_UNCOUNTED_SHARE = 0.02
"""The probability that is spread evenly over a modern lexicon, to smooth its counts."""

_RAREST_TRUSTED = 1e-5
"""The paper's historical lexica are proofread, but a pack's has its sources' misprints among the rarer words."""

_RAREST_MATCHED = 1e-7
"""Rarer words stand once or twice in a single book."""

_LEAST_MAIN_SHARE = 0.25
"""A language with less of the book is special vocabulary, like the paper's Latin expressions."""

_SHARE_ROUNDS = 10
"""The packs' shares are estimated in this many rounds of EM."""
_LEAST_SHARE = 0.001
_LISTED_SHARE = 0.05
_LIKELIEST_LISTED = 1e-4
_UNLISTED = 1e-9


class Derivation(NamedTuple):
    """The historical half of an interpretation, in lower case. The printed word has round s."""

    modern: str | None
    applied: tuple[Application, ...]
    printed: str


class Lexica:
    def __init__(
        self,
        resources: Resources,
        pattern_list: str,
        shares: Mapping[str, float],
        long_s: bool,
        confirmed: Iterable[str],
    ) -> None:
        """`shares` are the packs' in the book. Feedback has added `confirmed` to the untraced historical lexicon."""
        self.long_s = long_s
        self.traced = _traced_derivations(resources)
        every = [pattern for pack in resources.packs for pattern in pack.patterns(pattern_list)]
        rules = self._rules([*every, *resources.own_patterns])
        modern = _listed(resources.modern, rules)
        self.historical = _listed(dict.fromkeys([*self.traced, *confirmed], 1.0) | dict(resources.untraced), [])
        """Words that are printed as they stand."""
        self.modern = modern + _listed(resources.special, rules)
        """Words to which patterns apply: the modern and the special lexica."""
        self.trusted = modern + self.historical
        """An OCR word that is found here is taken to be right."""
        for pack in resources.packs:
            share = max(shares[pack.name], _LEAST_SHARE)
            pack_rules = self._rules(pack.patterns(pattern_list) + resources.own_patterns)
            self.modern.append(
                native.Vocabulary(pack.modern, pack_rules, pack.historical, share * _UNCOUNTED_SHARE, share)
            )
            self.historical.append(native.Vocabulary(pack.historical, [], weight=share, least=_RAREST_MATCHED))
            if shares[pack.name] >= min(_LEAST_MAIN_SHARE, max(shares.values())):
                self.trusted += [self.modern[-1], native.Vocabulary(pack.historical, [], least=_RAREST_TRUSTED)]

    def probabilities(self, words: Sequence[str]) -> NDArray[Any]:
        """Return the smoothed unigram model that every book starts from."""
        return np.maximum(likeliest(self.modern + self.historical, words), _UNLISTED)

    def _rules(self, patterns: Iterable[Pattern]) -> list[Rule]:
        """Return the patterns for the kernel, which reads a lexicon's s as long without any."""
        if not self.long_s:
            patterns = (replace(pattern, historical=round_s(pattern.historical)) for pattern in patterns)
        return [astuple(one) for one in dict.fromkeys(patterns) if round_s(one.historical) != one.modern]


def language_shares(packs: Sequence[Pack], counts: Mapping[str, int]) -> dict[str, float]:
    """Return each pack's share of those words that any of them has."""
    vocabularies = [
        [native.Vocabulary(pack.modern, [], weight=_UNCOUNTED_SHARE), native.Vocabulary(pack.historical, [])]
        for pack in packs
    ]
    each = np.array([likeliest(of_pack, list(counts)) for of_pack in vocabularies])
    shares = np.full(len(packs), 1 / len(packs))
    for _ in range(_SHARE_ROUNDS):
        scores = shares[:, None] * each
        totals = (scores / (scores.sum(axis=0) + 1e-30) * list(counts.values())).sum(axis=1) + 1
        shares = totals / totals.sum()
    return {pack.name: round(share, 4) for pack, share in zip(packs, shares.tolist(), strict=True)}


def round_s(word: str) -> str:
    return word.replace("ſ", "s")


def likeliest(vocabularies: Sequence[native.Vocabulary], words: Sequence[str]) -> NDArray[Any]:
    """Return each word's highest probability, which is 0 if none has it."""
    keys = [round_s(word) for word in words]
    return np.max([vocabulary.probabilities(keys) for vocabulary in vocabularies], axis=0)


def _listed(counts: Mapping[str, float], patterns: list[Rule]) -> list[native.Vocabulary]:
    """Make the vocabulary of a user's lexicon, if it has words.

    A short list must not make its words likelier than common ones.
    """
    keys: defaultdict[str, float] = defaultdict(float)
    for word, count in counts.items():
        for run in LETTER_RUN.findall(word):
            keys[lexicon_key(run)] += count
    scale = _LISTED_SHARE / (sum(keys.values()) or 1)
    probabilities = {key: min(max(scale * count, _UNLISTED), _LIKELIEST_LISTED) for key, count in keys.items()}
    return [native.Vocabulary(make_lexicon(probabilities), patterns)] if keys else []


def _traced_derivations(resources: Resources) -> dict[str, list[Derivation]]:
    derivations: dict[str, list[Derivation]] = {}
    for word, traces in resources.traced.items():
        for modern, trace in traces:
            edits = [edit for edit in trace if round_s(edit.left) != round_s(edit.right)]
            applied = tuple((edit.left, edit.right, False, False, edit.position) for edit in edits)
            derivations.setdefault(round_s(word), []).append(Derivation(round_s(modern), applied, round_s(word)))
    return derivations
