"""What the beam search doesn't know: numbers, and the apostrophes of a language."""

import re
from collections.abc import Iterable

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ...language.orthography import Orthography

DEAREST_DIGIT = 8.0
"""A letter stands for a digit only if engines are known to confuse the two."""

_DIGITS = "0123456789"
_NUMBER = re.compile("[0-9]+")


def invents_number(printed: str, ocr: str) -> bool:
    """A lexicon's 1815 is no evidence that a page has it.

    >>> invents_number("1815", "1s16"), invents_number("1816 war", "1816war"), invents_number("will", "wi11")
    (True, False, False)
    """
    numbers = _NUMBER.findall(printed)
    return bool(numbers) and not set(numbers) <= set(_NUMBER.findall(ocr))


def as_number(ocr: str, channel: native.Channel) -> str:
    """The text with the digit that each letter among digits looks like, as in I8I5. No digit is changed."""

    def digit(character: str) -> str:
        costs = channel.costs([(digit, character) for digit in _DIGITS])
        return character if character in _DIGITS or costs.min() > DEAREST_DIGIT else _DIGITS[costs.argmin()]

    def number(run: re.Match[str]) -> str:
        digits = "".join(map(digit, run[0])) if _NUMBER.search(run[0]) else run[0]
        return digits if _NUMBER.fullmatch(digits) else run[0]

    return LETTER_RUN.sub(number, ocr) if _NUMBER.search(ocr) else ocr


def with_apostrophes(printed: str, orthographies: Iterable[Orthography]) -> str:
    """The search takes `lame` apart as `l ame`, which French writes with an apostrophe."""
    printed = printed.replace("ſ", "s")
    for orthography in orthographies:
        printed = orthography.lost_apostrophe.sub("'", printed)
    return printed
