"""Give English, French and Dutch text back the long s that its transcribers left out.

Printers set the long s wherever a small s was followed by another letter, but for a few neighbours:
its hook collides with the ascender of b, f, h or k. Houses differed, so these are the commonest rules.
"""

import re
from dataclasses import dataclass

_IN_A_WORD = r"(?=[^\W\d_]|[-¬⸗]\n)"
"""A word that is divided at a line's end goes on. Before an apostrophe the s is round: clos'd, s'il."""


@dataclass(frozen=True)
class Usage:
    until: int
    """The last year."""
    long_s: str
    """The expression that finds each s to be set long."""


USAGES = {
    "en": (Usage(1739, rf"s{_IN_A_WORD}(?<!fs)(?!f)"), Usage(1800, rf"s{_IN_A_WORD}(?<!fs)(?![bfk])")),
    "fr": (Usage(1699, rf"s{_IN_A_WORD}"), Usage(1795, rf"s{_IN_A_WORD}(?![bfh])")),
    # In Dutch an s before one of these letters ends a part of a compound, and is round: godsdienst, wysheid.
    "nl": (Usage(1830, rf"s{_IN_A_WORD}(?![bdfghrvz])"),),
}
"""By language, the earliest first."""


def with_long_s(text: str, language: str, year: int) -> str:
    """The text as a printer of that year set it. One that has its long s, or is too late for it, stays as it is.

    >>> with_long_s("His husband's satisfaction is less", "en", 1780)
    "His husband's ſatisfaction is leſs"
    """
    usage = next((usage for usage in USAGES[language] if year <= usage.until), None)
    return re.sub(usage.long_s, "ſ", text) if usage and "ſ" not in text else text
