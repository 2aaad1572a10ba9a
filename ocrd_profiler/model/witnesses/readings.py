"""Decode a line's frames into text, with the place and the doubt of each character."""

from typing import NamedTuple

from ...kernel.native import COST_STEP, FrameCosts

CLOSING, OPENING = ".,;:!?)]/", "(["
"""These marks belong to the word before them and after them, however the printer has spaced them."""


class ReadCharacter(NamedTuple):
    sign: str
    first: int
    last: int
    """With `first`, its frames, of which this is the one after the last."""
    doubt: float
    """Its cost in the frame that is surest of it."""
    is_spaced: bool
    """Whether a space stands before it."""


Reading = list[ReadCharacter]


def decode(costs: FrameCosts, alphabet: str) -> Reading:
    """Take each frame's likeliest class."""
    reading: Reading = []
    is_spaced = False
    for number, first, last, cost in costs.runs():
        if (sign := alphabet[number]) == " ":
            is_spaced = bool(reading) and reading[-1].sign not in OPENING
        elif number:
            reading.append(ReadCharacter(sign, first, last, cost * COST_STEP, is_spaced and sign not in CLOSING))
            is_spaced = False
    return reading


def signs_of(reading: Reading) -> str:
    return "".join([glyph.sign for glyph in reading])


def text_of(reading: Reading) -> str:
    return "".join([" " * glyph.is_spaced + glyph.sign for glyph in reading]).lstrip()


def frames_around(reading: Reading, start: int, end: int, count: int) -> tuple[int, int]:
    """Give the frames between the glyphs before `start` and at `end`. The line has `count` frames."""
    return reading[start - 1].last if start else 0, reading[end].first if end < len(reading) else count
