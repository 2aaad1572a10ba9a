"""Choose between long and round s for an s that a correction brings into a word.

Printers set long s wherever a letter follows, but for two places: at the end of a compound's
part (`Hausthür`), and before the letters that the long one's hook would hit (`satisfaire`).
"""

from collections.abc import Iterable

import numpy as np

from ...language.lexicon import lexicon_key
from ..parameters.book_language import BookLanguage

SHORTEST_PART = 4
"""Shorter parts make up too many words by chance."""
RARE = 1e-6
"""The packs' texts may not have shown the s of a rarer word."""


class RoundS:
    """Knows where some words have a round s inside. An s may have either shape in what it is given."""

    def __init__(self, words: Iterable[str], language: BookLanguage) -> None:
        self._round_before = language.model.style.round_s_before
        self._rules = language.rules
        self._orthography = orthography = language.orthography
        # Where words are not compounded, a pack's round s only shows that some of its texts have no long one.
        self._packs = [pack for pack in language.packs if pack.orthography.compounds and orthography.compounds]
        words = list({word.replace("ſ", "s") for word in words})
        keys = [lexicon_key(word, orthography) for word in words]
        self._masks: dict[str, int] = {}
        for pack in reversed(self._packs):
            numbers, common = pack.historical.find(keys), pack.probabilities(keys).max(axis=1, initial=0) >= RARE
            for word, number, is_common in zip(words, numbers.tolist(), common.tolist(), strict=True):
                if number >= 0 and (pack.round_s[number] or is_common):
                    self._masks[word] = int(pack.round_s[number])

    def is_round(self, before: str, after: str) -> bool:
        """Tell whether the s between two stretches of a word is round."""
        if not before or not after:
            return not after
        before, after = before.replace("ſ", "s"), after.replace("ſ", "s")
        word = f"{before}s{after}"
        if word in self._masks:
            # Some of a pack's texts have no long s, so its round one must also stand where a compound's part may end.
            is_marked = self._masks[word] >> (before.count("s") + before.count("S")) & 1
            if not is_marked or len(before) < 2:
                return False
            return after[0] in self._rules.part_ends_before or self._ends_a_part(before, after)
        return after[0] in self._round_before or (len(before) + 1 >= SHORTEST_PART and self._ends_a_part(before, after))

    def _ends_a_part(self, before: str, after: str) -> bool:
        """Tell whether `Stabs` and `ärzte` are likelier parts than `Stab` and `särzte`."""
        if not self._packs or len(after) < SHORTEST_PART or after.startswith(self._rules.bound_to_s):
            return False
        keys = [lexicon_key(part, self._orthography) for part in (before + "s", before, after, "s" + after)]
        with_s, head, tail, s_tail = np.max([pack.probabilities(keys).max(axis=1) for pack in self._packs], axis=0)
        return bool(max(with_s, head) > 0 and tail > s_tail)
