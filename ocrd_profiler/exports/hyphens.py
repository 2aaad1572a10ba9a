"""Tell the hyphen that breaks a word at a line's end from one that belongs to it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum

import numpy as np

from ..book.conventions import HYPHENS, LETTER_RUN, fold
from ..kernel import native
from ..language.lexicon import lexicon_key
from ..language.pack import Pack
from ..language.rules import GENERAL_RULES

_UNSEEN = 1e-7
"""The probability of a word that a pack's texts lack."""
_ONE_WORD, _TWO_WORDS = 2000, 0.05
"""Above the first odds, halves are joined even without a hyphen. Below the second, a hyphen stays between words."""
_COMPOUND = re.compile(rf"({LETTER_RUN.pattern})-(?=({LETTER_RUN.pattern}))")


class Joint(Enum):
    """How a line goes on into the next."""

    SPACE = "space"
    BROKEN = "a broken word, whose hyphen goes"
    TIGHT = "no space, and a hyphen stays"


class Hyphenation:
    """Decides by how the book writes the word within a line, and otherwise by the lexica of its languages."""

    def __init__(self, words: Iterable[str], packs: Sequence[Pack]) -> None:
        """The book's main language is the first of `packs`."""
        self._packs, self._rules = packs, packs[0].orthography.rules if packs else GENERAL_RULES
        self._conjunctions = {word for pack in packs[1:] for word in pack.orthography.rules.conjunctions}
        self._conjunctions.update(self._rules.conjunctions)
        self._written: Counter[str] = Counter()
        for word, count in Counter(words).items():
            plain = fold(word).lower().replace("=", "-")
            forms = [*LETTER_RUN.findall(plain), *map("-".join, _COMPOUND.findall(plain))]
            self._written.update(dict.fromkeys(forms, count))

    def joint(self, last: str, first: str) -> Joint:
        """`last` is a line's last word, and `first` the next line's first."""
        if last[-1].isalpha():
            return Joint.BROKEN if self._has_lost_hyphen(last, first) else Joint.SPACE
        stem = last[:-1].rstrip(HYPHENS)
        before, after = LETTER_RUN.findall(stem), LETTER_RUN.match(first)
        if last[-1] not in HYPHENS or not before or not after or not stem.endswith(before[-1]):
            return Joint.SPACE
        left, right = before[-1], after[0]
        if right[0].isdigit() or left[-1].isdigit():
            return Joint.TIGHT
        if right[0].isupper() and not (left.isupper() and right.isupper()):
            return Joint.TIGHT
        left, right = fold(left).lower(), fold(right).lower()
        solid, hyphenated = self._written[left + right], self._written[f"{left}-{right}"]
        if solid or hyphenated:
            return Joint.TIGHT if hyphenated > solid else Joint.BROKEN
        odds = self._odds_of_one_word(left, right)
        if odds < 1 and first in self._conjunctions:
            return Joint.SPACE  # as in Ein- und Ausgang
        if not self._packs or self._rules.solid_compounds or min(len(left), len(right)) < 2:
            return Joint.BROKEN
        are_words = (self._packs[0].frequent.find([lexicon_key(left), lexicon_key(right)]) >= 0).all()
        return Joint.TIGHT if are_words and odds < _TWO_WORDS else Joint.BROKEN

    def _has_lost_hyphen(self, last: str, first: str) -> bool:
        """Engines miss hyphens, and early printers left them out where the line was full."""
        before, after = LETTER_RUN.findall(last), LETTER_RUN.match(first)
        return bool(
            before and after and first[0].islower() and self._odds_of_one_word(before[-1], after[0]) > _ONE_WORD
        )

    def _odds_of_one_word(self, left: str, right: str) -> float:
        """How much likelier the halves are as one word than as two. It is 0 if no lexicon has that word."""
        keys = [lexicon_key(word) for word in (left + right, left, right)]
        lexica = [lexicon for pack in self._packs for lexicon in (pack.historical, pack.modern)]
        if not lexica or not native.in_any(lexica, keys[:1])[0]:
            return 0
        found = np.max([pack.probabilities(keys).max(axis=1) for pack in self._packs], axis=0).clip(_UNSEEN)
        return float(found[0] / (found[1] * found[2]))
