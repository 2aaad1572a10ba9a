"""The cascade over the five resources: from a word to its interpretations, not yet weighed."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...conventions import LETTER_RUN
from ...interpretation import Pattern
from ...kernel import native
from ...language.lexicon import lexicon_key, make_lexicon
from ...settings import Settings
from ...tokens import MAX_WORD_LENGTH
from ..resources import Resources
from .text_channel import UNIFORM_ERROR, UNIFORM_PATTERN, Application
from .words import Word

KEPT = 32
"""The matches of a word that EM weighs: the likeliest under the uniform model."""

KNOWN_WORD_PATTERNS = 3
"""The paper's bound on patterns for a word that is known to be right."""

_UNCOUNTED_SHARE = 0.02
"""The probability that is spread evenly over a modern lexicon, to smooth its counts."""

_RAREST_HISTORICAL = 1e-7
"""Rarer words stand once or twice in a single book, and many are its misprints."""

_LISTED_SHARE = 0.05
_LIKELIEST_LISTED = 1e-4
_UNLISTED = 1e-9
_UNIFORM_COSTS = (-math.log(UNIFORM_PATTERN), -math.log(UNIFORM_ERROR))


class Derivation(NamedTuple):
    """The historical half of an interpretation, in lower case. The printed word has round s."""

    modern: str | None
    applied: tuple[Application, ...]
    printed: str


class Cascade:
    def __init__(self, resources: Resources, settings: Settings, long_s: bool, confirmed: Iterable[str]) -> None:
        """`confirmed` are the words that feedback has added to the untraced historical lexicon."""
        self._settings, self._threads, self._long_s = settings, resources.threads, long_s
        self._languages: dict[str, list[native.Vocabulary]] = {}
        every = resources.own_patterns
        for pack in resources.packs:
            patterns = pack.patterns(settings.pattern_list) + resources.own_patterns
            every += patterns
            self._languages[pack.name] = [
                native.Vocabulary(pack.modern, self._fields(patterns), pack.historical, _UNCOUNTED_SHARE),
                native.Vocabulary(pack.historical, [], least=_RAREST_HISTORICAL),
            ]
        self._traced = _traced_derivations(resources)
        untraced = dict.fromkeys([*self._traced, *confirmed], 1.0) | dict(resources.untraced)
        self._modern = [modern for modern, _ in self._languages.values()]
        self._modern += _listed(resources.modern, self._fields(every))
        self._historical = [historical for _, historical in self._languages.values()] + _listed(untraced, [])
        self._special = _listed(resources.special, self._fields(every))

    def interpret(self, words: Sequence[Word]) -> list[list[Derivation]]:
        """For each word's key, the printed words that it may be. The list is empty if it is uninterpretable."""
        keys = [word.ocr if word.truth is None else word.truth for word in words]
        listed = _likeliest(self._modern + self._historical, keys) > 0
        searched, known = {}, {}
        for word, key, is_listed in zip(words, keys, listed.tolist(), strict=True):
            if max(len(word.ocr), len(key)) <= MAX_WORD_LENGTH:
                (known if is_listed or word.truth is not None else searched)[word] = key
        found = dict(zip(known, self._derive(list(known.values())), strict=True))
        found.update(zip(searched, self._search(list(searched.values())), strict=True))
        return [found.get(word, []) for word in words]

    def probabilities(self, words: Sequence[str]) -> NDArray[Any]:
        """The smoothed unigram model that every book starts from."""
        return np.maximum(_likeliest(self._modern + self._historical + self._special, words), _UNLISTED)

    def languages(self, counts: Mapping[str, float]) -> dict[str, float]:
        """Each pack's share of these words."""
        each = np.array([_likeliest(vocabularies, list(counts)) for vocabularies in self._languages.values()])
        totals = (each / (each.sum(axis=0) + 1e-30) * list(counts.values())).sum(axis=1)
        shares = (totals / (totals.sum() or 1)).tolist()
        return dict(zip(self._languages, shares, strict=True))

    def _derive(self, printed: Sequence[str]) -> list[list[Derivation]]:
        """The modern words behind words that are taken to be right."""
        vocabularies = self._modern + self._special
        found: dict[str, list[Derivation]] = {}
        for word, modern in zip(printed, (_likeliest(vocabularies, printed) > 0).tolist(), strict=True):
            key = _round(word)
            found[word] = [Derivation(key, (), key)] if modern else self._traced.get(key, [])
        rest = [word for word, derivations in found.items() if not derivations]
        bound = max(self._settings.max_patterns, KNOWN_WORD_PATTERNS) if self._settings.max_patterns else 0
        for word, matches in zip(rest, self._match(vocabularies, rest, bound, 0, KEPT // 8), strict=True):
            found[word] = matches or [Derivation(None, (), _round(word))]
        return [found[word] for word in printed]

    def _search(self, words: Sequence[str]) -> list[list[Derivation]]:
        """Match in both channels. Patterns don't apply to a historical word, which is derived afterwards."""
        vocabularies = self._modern + self._historical + self._special
        matches = self._match(vocabularies, words, self._settings.max_patterns, self._settings.max_errors, KEPT)
        plain = list(dict.fromkeys(match.printed for own in matches for match in own if not match.applied))
        as_printed = [native.with_long_s(word) for word in plain] if self._long_s else plain
        derived = dict(zip(plain, self._derive(as_printed), strict=True))
        return [
            list(dict.fromkeys(one for match in own for one in ([match] if match.applied else derived[match.printed])))
            for own in matches
        ]

    def _match(
        self, vocabularies: list[native.Vocabulary], words: Sequence[str], patterns: int, errors: int, keep: int
    ) -> list[list[Derivation]]:
        found = native.match(vocabularies, words, patterns, errors, keep, _UNIFORM_COSTS, self._threads)
        return [[Derivation(base, applied, _round(printed)) for base, applied, printed, _ in own] for own in found]

    def _fields(self, patterns: Iterable[Pattern]) -> list[Any]:
        """The patterns for the kernel, which reads a lexicon's s as long without any."""
        if not self._long_s:
            patterns = (replace(pattern, historical=_round(pattern.historical)) for pattern in patterns)
        return [astuple(pattern) for pattern in dict.fromkeys(patterns) if _round(pattern.historical) != pattern.modern]


def _round(word: str) -> str:
    return word.replace("ſ", "s")


def _likeliest(vocabularies: Sequence[native.Vocabulary], words: Sequence[str]) -> NDArray[Any]:
    keys = [_round(word) for word in words]
    return np.max([vocabulary.probabilities(keys) for vocabulary in vocabularies], axis=0)


def _listed(counts: Mapping[str, float], patterns: list[Any]) -> list[native.Vocabulary]:
    """A user's lexicon, if it has words. A short list must not make its words likelier than common ones."""
    keys: defaultdict[str, float] = defaultdict(float)
    for word, count in counts.items():
        for run in LETTER_RUN.findall(word):
            keys[lexicon_key(run)] += count
    scale = _LISTED_SHARE / (sum(keys.values()) or 1)
    probabilities = {key: min(max(scale * count, _UNLISTED), _LIKELIEST_LISTED) for key, count in keys.items()}
    return [native.Vocabulary(make_lexicon(probabilities), patterns)] if keys else []


def _traced_derivations(resources: Resources) -> dict[str, list[Derivation]]:
    derivations: dict[str, list[Derivation]] = {}
    for word, readings in resources.traced.items():
        for modern, trace in readings:
            edits = [edit for edit in trace if _round(edit.left) != _round(edit.right)]
            applied = tuple((edit.left, edit.right, False, False, edit.position) for edit in edits)
            derivations.setdefault(_round(word), []).append(Derivation(_round(modern), applied, _round(word)))
    return derivations
