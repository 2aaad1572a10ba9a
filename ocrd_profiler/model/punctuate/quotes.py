"""Find the double quotation marks that were read as two single ones."""

import re
from collections.abc import Mapping, Sequence

from .changes import MarkEdit

PROBABILITY = 0.9
"""The rest allows for an apostrophe beside a single quote, and for two quotations that end together."""

_DOUBLED = re.compile(r"(?<![\d'‘’`])['‘’`]{2}(?![\d'‘’`])|^[,‚]{2}(?=\w)")


def doubled_quotes(texts: Mapping[int, str]) -> list[MarkEdit]:
    """List a change for each doubled quote beside a word."""
    return [
        MarkEdit(place, found.start(), found[0], _double(found[0]), *found.span())
        for place, text in texts.items()
        for found in (() if text.isalpha() else _DOUBLED.finditer(text))
        if found[0] != "‘’" and not (text[: found.start()][-1:].isalpha() and text[found.end() :][:1].isalpha())
    ]


def with_doubled(
    changes: Sequence[MarkEdit], probabilities: Sequence[float], doubled: Sequence[MarkEdit]
) -> tuple[list[MarkEdit], list[float]]:
    """Add the doubled quotes to the changes that the trees have scored, in place of those to the same row of marks."""
    places = {one.place for one in doubled}
    kept = [
        number
        for number, change in enumerate(changes)
        if change.place not in places
        or not any(one.place == change.place and change.start < one.end and one.start < change.end for one in doubled)
    ]
    return [*(changes[n] for n in kept), *doubled], [*(probabilities[n] for n in kept), *[PROBABILITY] * len(doubled)]


def _double(singles: str) -> str:
    return "„" if singles[0] in ",‚" else "”" if "’" in singles else '"' if singles == "''" else "“"
