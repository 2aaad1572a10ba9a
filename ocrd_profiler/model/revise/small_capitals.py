"""Give one case to a word in small capitals. An engine reads each of them as a capital or a small letter, by chance."""

import re
from collections.abc import Sequence

from ...language.lexicon import lexicon_key
from ...language.pack import Pack

SHORTEST = 5
"""Shorter words with capitals inside are mostly abbreviations, such as `StGB`."""

_WORD = re.compile(rf"(\W*)([^\W\d_]{{{SHORTEST},}})(\W*)")


def in_one_case(text: str, packs: Sequence[Pack]) -> str:
    """The case that most letters have wins. `GOttes` and `McDONALD` were printed so, and stay."""
    found = None if text[1:].islower() else _WORD.fullmatch(text)
    if not found or not _is_mixed(word := found[2]):
        return text
    prefixes = [prefix for pack in packs for prefix in pack.orthography.capital_prefixes]
    if any(word.startswith(prefix) and word[len(prefix) :].isupper() for prefix in prefixes):
        return text
    if not any(pack.probabilities([lexicon_key(word)]).any() for pack in packs):
        return text
    is_upper = 2 * sum(map(str.isupper, word[1:])) >= len(word) - 1
    return found[1] + (word.upper() if is_upper else word[0] + word[1:].lower()) + found[3]


def _is_mixed(word: str) -> bool:
    """Tell whether a capital follows a small letter, and it is not the only one inside the word.

    >>> [_is_mixed(word) for word in ("LEoParDS", "RAcHEL", "GOttes", "LaFayette", "GROßE")]
    [True, True, False, False, False]
    """
    rises = any(
        one.islower() and one not in "ßſ" and other.isupper() for one, other in zip(word, word[1:], strict=False)
    )
    return rises and sum(map(str.isupper, word[1:])) >= 2
