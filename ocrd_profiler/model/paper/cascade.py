"""The cascade over the five resources: from a word to its interpretations, not yet weighed."""

import math
from collections.abc import Sequence

from ...book.tokens import MAX_WORD_LENGTH
from ...kernel import native
from ...settings import Settings
from .lexica import Derivation, Lexica, likeliest, round_s
from .text_channel import UNIFORM_ERROR, UNIFORM_PATTERN
from .words import InspectedWord

KEPT = 32
"""EM weighs this many matches of a word: the likeliest under the uniform model."""

KEPT_IF_KNOWN = 4
"""EM weighs this many matches of a word that is known to be right, whose matches differ only in their modern word."""

KNOWN_WORD_PATTERNS = 3
"""The paper's bound on patterns for a word that is known to be right."""

_UNIFORM_COSTS = (-math.log(UNIFORM_PATTERN), -math.log(UNIFORM_ERROR))


class Cascade:
    def __init__(self, lexica: Lexica, settings: Settings, threads: int) -> None:
        self._lexica, self._settings, self._threads = lexica, settings, threads

    def interpret(self, words: Sequence[InspectedWord]) -> list[list[Derivation]]:
        """Return, for each word's key, the printed words that it may be. The list is empty if it is uninterpretable."""
        keys = [word.ocr if word.truth is None else word.truth for word in words]
        trusted = likeliest(self._lexica.trusted, keys) > 0
        searched: dict[InspectedWord, str] = {}
        known: dict[InspectedWord, str] = {}
        for word, key, is_trusted in zip(words, keys, trusted.tolist(), strict=True):
            if max(len(word.ocr), len(key)) <= MAX_WORD_LENGTH:
                (known if is_trusted or word.truth is not None else searched)[word] = key
        found = dict(zip(known, self._derive(list(known.values())), strict=True))
        found.update(zip(searched, self._search(list(searched.values())), strict=True))
        return [found.get(word, []) for word in words]

    def _derive(self, printed: Sequence[str]) -> list[list[Derivation]]:
        """Return the modern words behind words that are taken to be right."""
        vocabularies = self._lexica.modern
        found: dict[str, list[Derivation]] = {}
        for word, modern in zip(printed, (likeliest(vocabularies, printed) > 0).tolist(), strict=True):
            key = round_s(word)
            found[word] = [Derivation(key, (), key)] if modern else self._lexica.traced.get(key, [])
        rest = [word for word, derivations in found.items() if not derivations]
        bound = max(self._settings.max_patterns, KNOWN_WORD_PATTERNS) if self._settings.max_patterns else 0
        for word, matches in zip(rest, self._match(vocabularies, rest, bound, 0, KEPT_IF_KNOWN), strict=True):
            found[word] = matches or [Derivation(None, (), round_s(word))]
        return [found[word] for word in printed]

    def _search(self, words: Sequence[str]) -> list[list[Derivation]]:
        """Match in both channels. Patterns don't apply to a historical word, which is derived afterwards."""
        vocabularies = self._lexica.modern + self._lexica.historical
        matches = self._match(vocabularies, words, self._settings.max_patterns, self._settings.max_errors, KEPT)
        plain = list(dict.fromkeys(match.printed for of_word in matches for match in of_word if not match.applied))
        as_printed = [native.with_long_s(word) for word in plain] if self._lexica.long_s else plain
        derived = dict(zip(plain, self._derive(as_printed), strict=True))
        return [
            list(
                dict.fromkeys(
                    one for match in of_word for one in ([match] if match.applied else derived[match.printed])
                )
            )
            for of_word in matches
        ]

    def _match(
        self, vocabularies: list[native.Vocabulary], words: Sequence[str], patterns: int, errors: int, keep: int
    ) -> list[list[Derivation]]:
        found = native.match(vocabularies, words, patterns, errors, keep, _UNIFORM_COSTS, self._threads)
        return [
            [Derivation(base, applied, round_s(printed)) for base, applied, printed, _ in of_word] for of_word in found
        ]
