"""Estimate how much of a page's print lies in no line of its OCR.

The scan is reduced until a character is a few pixels wide. A line of type is then a level band of even height, of the
ink's full strength, with paper above and below it and gaps along it. Pictures have no such bands, rules are too thin
or too even, margins are no darker than their surroundings, and bleed-through is too faint. The same test is made
inside and outside the lines, so what it overlooks in a typeface cancels out.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw, ImageOps

from ..kernel import native
from .outlines import LineShape, character_width

Levels = NDArray[np.uint8]
Mask = NDArray[np.bool_]

_CHARACTER = 4
"""This is a character's width in pixels of the reduced scan."""
_SMEAR = 5 * _CHARACTER
"""Ink is averaged along this many pixels, which bridges the spaces between words."""
_HEIGHTS = 3, 9
"""The band of the small letters is between so many pixels high."""
_SHORTEST = 7 * _CHARACTER
_FAINTEST = 33
"""Smeared print darkens its paper by at least this much of 255, where no line of the page says by how much."""
_CHARACTERS_ACROSS = 65, 115, 200
"""Where the OCR has too little text to tell the size of the type, these are tried for the width of the page."""
_SMALLEST_TYPE = 10
"""No scan is taken to have characters of fewer pixels, unless the OCR says so."""
_ENOUGH_CHARACTERS = 100
_LARGEST = 4_000_000
"""The reduced scan has at most this many pixels, whatever the file says of its type."""


class PrintedInk(NamedTuple):
    """Amounts of print, roughly in characters, so that those of several pages add up."""

    in_lines: float
    missed: float


def printed_ink(picture: Image.Image, lines: Sequence[LineShape], is_negative: bool = False) -> PrintedInk:
    """Measure the print in a grey scan. `lines` are those with text, in its pixels."""
    if sum(line.characters for line in lines) >= _ENOUGH_CHARACTERS:
        return _measured(picture, lines, character_width(lines), is_negative)[0]
    best = PrintedInk(0, 0), 0.0
    for count in _CHARACTERS_ACROSS:
        if count == _CHARACTERS_ACROSS[0] or (best[1] < 0.5 and picture.width / count >= _SMALLEST_TYPE):
            best = max(best, _measured(picture, lines, picture.width / count, is_negative), key=lambda one: one[1])
    return best[0]


def _measured(
    picture: Image.Image, lines: Sequence[LineShape], width: float, is_negative: bool
) -> tuple[PrintedInk, float]:
    """Measure type whose characters have this width, and say what share of the page's ink that explains."""
    scale = min(_CHARACTER / max(width, 1), math.sqrt(_LARGEST / (picture.width * picture.height)))
    size = max(round(picture.width * scale), 1), max(round(picture.height * scale), 1)
    small = picture.resize(size, Image.Resampling.BOX, reducing_gap=1.0)
    outlines = Image.new("1", size)
    draw = ImageDraw.Draw(outlines)
    for line in lines:
        draw.polygon((line.outline * scale).ravel().tolist(), fill=1)
    angle = float(np.median([(line.angle + 45) % 180 - 45 for line in lines])) if lines else 0
    small = ImageOps.invert(small) if is_negative else small
    if abs(angle) > 3:
        small = small.rotate(angle, Image.Resampling.BILINEAR, expand=True, fillcolor=255)
        outlines = outlines.rotate(angle, expand=True)
    if min(small.size) <= _SHORTEST:
        return PrintedInk(0, 0), 1
    inside = np.asarray(outlines)
    text, inked = _text_bands(_darkness(small), inside)
    near = _mean(inside, _SMEAR, 3) > 0  # smearing has made each band longer than its line
    in_lines, total = np.count_nonzero(text & near), np.count_nonzero(text)
    area = _CHARACTER * (_CHARACTER + 1)
    return PrintedInk(in_lines / area, (total - in_lines) / area), (total + 1) / (np.count_nonzero(inked) + 1)


def _darkness(picture: Image.Image) -> Levels:
    """How much darker each pixel is than the lightest one around it, with 255 for black."""
    levels = lightest = np.asarray(picture)
    for axis in (0, 1):
        lightest = np.maximum.reduceat(lightest, np.arange(0, levels.shape[axis], 3 * _CHARACTER), axis)
    paper = Image.fromarray(lightest).resize(picture.size, Image.Resampling.BILINEAR)
    darker = np.asarray(ImageChops.subtract(paper, picture), np.float32)
    return (darker * 255 / np.maximum(np.asarray(paper), 64)).astype(np.uint8)


def _text_bands(darkness: Levels, inside: Mask) -> tuple[Mask, Mask]:
    """Find the bands of text, and all smeared ink. `inside` are the known lines, which show the ink's strength."""
    smeared = _mean(darkness, _SMEAR, 1)
    sample = smeared[inside] if np.count_nonzero(inside) > 50 * _SMEAR else smeared[smeared > _FAINTEST]
    inked = smeared > int(0.58 * max(np.percentile(sample[::7], 75) if sample.size else 0, _FAINTEST))
    heights = native.run_heights(inked)
    bands = (heights >= _HEIGHTS[0]) & (heights <= _HEIGHTS[1])
    # Letters alternate with gaps, unlike a rule or a picture's hatching.
    left = np.roll(darkness, 1, axis=1)
    changes = np.maximum(darkness, left) - np.minimum(darkness, left)
    bands &= _mean(changes, _SMEAR, 3) > _mean(smeared, 1, 3) // 6
    # Parts of a picture pass for bands by chance, but there most of the ink around them does not.
    # Paper is neutral at 170, so that ink which is too tall for a band counts twice as much as a band.
    votes = np.where(heights > _HEIGHTS[1], np.uint8(0), np.where(bands, np.uint8(255), np.uint8(170)))
    bands &= _mean(votes, 2 * _SMEAR, 3 * _SMEAR // 2) > 170
    lengths = native.run_heights((_mean(bands, 3 * _CHARACTER, 1) > 76).T).T
    return bands & (lengths >= _SHORTEST), inked


def _mean(values: Levels | Mask, width: int, height: int) -> Levels:
    """The moving average over a window. A mask counts as 0 and 255."""
    levels = values * np.uint8(255) if values.dtype == bool else values
    return native.moving_average(levels, width // 2, height // 2)
