"""Find the words that end in a long s. The channel takes the two shapes for one letter, and so can't."""

import re

_FINAL_LONG_S = re.compile(r"(?<=\w)ſ(?=[,;:/!?]?$)")

MISREAD = 0.8
"""This share of the long s that end a word is misread. The rest are abbreviations and printers' slips."""
SURELY_WRONG = 0.9
"""A token that is likelier wrong has a better correction than its s."""


def with_final_round_s(text: str) -> str:
    """A full stop may shorten a word after any letter, so the s before one stays.

    >>> with_final_round_s("Hauſ,"), with_final_round_s("Kaiſ.")
    ('Haus,', 'Kaiſ.')
    """
    return _FINAL_LONG_S.sub("s", text) if "ſ" in text[-2:] else text
