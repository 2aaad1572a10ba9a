"""Give the ground truth that no token reads to the nearest token, so that a corrected page has all of it.

The model learns from `Truth.text`, which stays what the token itself reads. The output gets `Truth.written`.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..book.tokens import Token, Truth


class LostText(NamedTuple):
    """A part of one line of the ground truth that the OCR lacks."""

    before: int
    """The number of the token before which it stands."""
    text: str
    """It begins and ends with a space where the ground truth has one there."""
    starts_line: bool
    ends_line: bool


def with_lost_text(
    tokens: Sequence[Token], readings: Mapping[int, Truth], lost: Iterable[LostText]
) -> dict[int, Truth]:
    """Complete the tokens' readings, which are keyed by their numbers. A whole line goes to an empty one, if it can.

    >>> tokens, readings = [Token("About"), Token("men")], {0: Truth("About"), 1: Truth("men")}
    >>> with_lost_text(tokens, readings, [LostText(1, " 340 ", False, False)])[0].written
    'About 340'
    """
    result, prefixes, suffixes = dict(readings), defaultdict[int, str](str), defaultdict[int, str](str)
    for gap, text, starts_line, ends_line in lost:
        left, right = gap - 1, gap
        while left >= 0 and _is_blank(tokens[left], readings.get(left)):
            left -= 1
        while right < len(tokens) and _is_blank(tokens[right], readings.get(right)):
            right += 1
        empty = [number for number in range(left + 1, right) if not tokens[number].text and number not in result]
        if starts_line and ends_line and empty:
            result[empty[0]] = Truth("", written=text.strip())
        elif (left >= 0 and left not in readings) or (right < len(tokens) and right not in readings):
            continue  # A token that has found no ground truth may be this very text.
        elif right < len(tokens) and (left < 0 or (not ends_line and (starts_line or not text.endswith(" ")))):
            prefixes[right] += text
        elif left >= 0:
            suffixes[left - readings[left].piece] += text
    for number in prefixes.keys() | suffixes.keys():
        written = " ".join((prefixes[number] + readings[number].text + suffixes[number]).split())
        for piece in range(number, number + readings[number].pieces):
            result[piece] = replace(readings[piece], written=written)
    return result


def _is_blank(token: Token, reading: Truth | None) -> bool:
    """An empty line and a token that is only noise have no text that lost text could join."""
    return not (reading or token).text
