"""Find the double quotation marks that were read as two single ones."""

import re
from collections.abc import Mapping

from .changes import MarkEdit
from .marks import MarkCorrection

PROBABILITY = 0.9
"""The rest allows for an apostrophe beside a single quote, and for two quotations that end together."""

_DOUBLED = re.compile(r"(?<![\d'‘’`])['‘’`]{2}(?![\d'‘’`])|^[,‚]{2}(?=\w)")


def with_double_quotes(
    corrections: Mapping[int, MarkCorrection], texts: Mapping[int, str]
) -> dict[int, MarkCorrection]:
    """Add a change for each doubled quote beside a word. It replaces the trees' changes to the same row of marks."""
    result = dict(corrections)
    for place, text in texts.items():
        for found in () if text.isalpha() else _DOUBLED.finditer(text):
            start, end = found.span()
            if found[0] == "‘’" or (text[:start][-1:].isalpha() and text[end : end + 1].isalpha()):
                continue
            changes, probability = result.get(place, ([], PROBABILITY))
            others = [change for change in changes if change.end <= start or change.start >= end]
            edit = MarkEdit(place, start, found[0], _double(found[0]), start, end)
            result[place] = MarkCorrection([*others, edit], min(probability, PROBABILITY) if others else PROBABILITY)
    return result


def _double(singles: str) -> str:
    return "„" if singles[0] in ",‚" else "”" if "’" in singles else '"' if singles == "''" else "“"
