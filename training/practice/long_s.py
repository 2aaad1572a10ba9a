"""Give a text back the long s that its transcribers left out.

Printers set the long s wherever a small s was followed by another letter, but for a few neighbours:
its hook collides with the ascender of b, f, h or k. Houses differed, so `sources.toml` has the commonest rules.
"""

import re

from ..sources import LANGUAGES

_IN_A_WORD = r"(?=[^\W\d_]|[-¬⸗]\n)"
"""A word that is divided at a line's end goes on. Before an apostrophe the s is round: clos'd, s'il."""


def with_long_s(text: str, language: str, year: int) -> str:
    """The text as a printer of that year set it. One that has its long s, or is too late for it, stays as it is.

    >>> with_long_s("His husband's satisfaction is less", "en", 1780)
    "His husband's ſatisfaction is leſs"
    """
    condition = next((condition for until, condition in LANGUAGES[language].long_s if year <= until), None)
    return text if condition is None or "ſ" in text else re.sub(f"s{_IN_A_WORD}{condition}", "ſ", text)
