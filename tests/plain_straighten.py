"""Straighten a line with numpy and Pillow, which is plain and slow. The kernel is checked against this."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Strip = NDArray[np.uint8]
"""A straightened line: `HEIGHT` rows, from 0 for paper to 255 for ink."""
Floats = NDArray[np.floating]

HEIGHT = 32
SPREAD = 4.1
"""The ink's mean distance from the centre, in rows. Small letters are then about 13 rows high."""
STRETCH = 1.05
"""Widening gives narrow letters such as Fraktur's ll a frame each, and one between them."""
MARGIN = 8
WIDEST = 4000
"""This is some 400 characters. A longer picture is a rule or a wrong box."""

_WORKING_HEIGHT = 96
_BLOCKS = 48
"""The ink is measured in at most so many blocks of columns."""
_SLOPES = np.array(sorted(np.linspace(-0.8, 0.8, 17), key=abs))
"""The rises from one end of the line to the other that are tried, in heights of its box."""
_STEEPEST = 0.09
"""No line rises by more than this share of its length."""
_OFF_CENTRE = 0.25
"""A ridge that lies this share of the box's height from its middle counts about half."""
_BAND = 0.5
"""The band of the small letters has at least this share of the ridge's ink in each row."""
_BEND = 26
"""The centre follows a bend that is longer than this many spreads."""
_FAINTEST = 25
"""A picture with fewer grey levels between paper and ink is blank."""
_NEIGHBOURS = 2.8
"""Ink that is this many spreads from the centre may be another line's, and says nothing of the size."""
_UNTHINNED = 0.45
"""Ascenders have less than this share of the ink that a row of small letters has."""
_REACH = 3.7
"""The strip's edge is about so many spreads from its centre."""
_CAPITALS = 4.4
"""Capitals and digits are so many spreads high."""
_LEAST_ABOVE, _LEAST_BELOW, _ROOM = 2.6, 1.9, 3.2
"""An outline that ends nearer to the centre than the first two, in spreads, cuts off accents or the tails of commas.
It is then given the third."""
_LEVELS = np.arange(256)


class Straightened(NamedTuple):
    strip: Strip
    left: float
    right: float
    """With `left`, the shares of the picture's width between which the strip lies, without its margins."""
    missing_rows: int = 0
    """How many rows of the picture the outline lacks, above or below, to hold accents and descenders."""


def straightened(picture: Image.Image, mask: Image.Image | None = None) -> Straightened | None:
    """`picture` is grey, and `mask` has the pixels that belong to the line. Returns None if nothing is legible."""
    if (factor := -(-picture.height // _WORKING_HEIGHT)) > 1:
        picture, mask = picture.reduce(factor), mask and mask.reduce(factor)
    ink = _ink(picture, mask)
    box = ink and ink.getbbox()
    if not ink or not box:
        return None
    ink = ink.crop((box[0], 0, box[2], ink.height))
    count = min(max(2 * ink.width // ink.height, 1), _BLOCKS)
    centres, spread = _centres_and_spread(_in_blocks(ink, count))
    scale = SPREAD / spread
    width, height = round(ink.width * scale * STRETCH), round(ink.height * scale)
    if not 2 <= width <= WIDEST or height < 2:
        return None
    middle = np.interp((np.arange(width) + 0.5) * count / width - 0.5, np.arange(count), centres)
    scaled = np.asarray(ink.resize((width, height), Image.Resampling.BILINEAR))
    strip = _rows_around(scaled, (middle + 0.5) * height / ink.height)
    inked = np.flatnonzero(strip[HEIGHT // 8 : -HEIGHT // 8].max(axis=0) > 100)
    if not len(inked):
        return None
    first, last = max(inked[0] - 1, 0), min(inked[-1] + 2, width)
    padded = np.zeros((HEIGHT, last - first + 2 * MARGIN), np.uint8)
    padded[:, MARGIN:-MARGIN] = strip[:, first:last]
    left, right = ((box[0] + column * ink.width / width) / picture.width for column in (first, last))
    inside = (mask or Image.new("L", picture.size, 255)).crop((box[0], 0, box[2], ink.height))
    return Straightened(padded, float(left), float(right), factor * _missing_rows(inside, centres, spread))


def _in_blocks(ink: Image.Image, count: int) -> Floats:
    edges = (2 * np.arange(count + 1) * ink.width + count) // (2 * count)
    return np.floor(np.add.reduceat(np.asarray(ink, float), edges[:-1], axis=1) / np.diff(edges) + 0.5)


def _missing_rows(mask: Image.Image, centres: Floats, spread: float) -> int:
    """Measure the room that the outline leaves above and below the line's centre, along most of its length."""
    inside = np.asarray(mask.resize((len(centres), mask.height), Image.Resampling.NEAREST)) > 0
    is_above = np.arange(mask.height)[:, None] < centres
    above, below = (np.sort((inside & side).sum(axis=0))[len(centres) // 2] for side in (is_above, ~is_above))
    if above >= _LEAST_ABOVE * spread and below >= _LEAST_BELOW * spread:
        return 0
    return round(min(max(_ROOM * spread - min(above, below), 1), above + below))


def _ink(picture: Image.Image, mask: Image.Image | None) -> Image.Image | None:
    """The paper's own shades become 0, so that a grey scan looks like a binarised one."""
    counts = np.array(picture.histogram(mask), float)
    levels = np.flatnonzero(counts)
    if not len(levels) or levels[-1] - levels[0] < _FAINTEST:
        return None
    pixels, sums = counts.cumsum(), (counts * _LEVELS).cumsum()
    border = (levels[0] + levels[-1]) / 2
    for _ in range(3):
        last = int(border)
        dark, light = sums[last] / pixels[last], (sums[-1] - sums[last]) / (pixels[-1] - pixels[last])
        border = (dark + light) / 2
    if light - dark < _FAINTEST:
        return None
    table = (255.5 * (0.5 + 1.4 * (border - _LEVELS) / (light - dark)).clip(0, 1)).astype(np.uint8)
    ink = Image.frombytes("L", picture.size, picture.tobytes().translate(table.tobytes()))
    return Image.composite(ink, Image.new("L", ink.size), mask) if mask else ink


def _centres_and_spread(ink: Floats) -> tuple[Floats, float]:
    """From the ink by row and block, the row of the line's centre in each block, and the ink's distance from it."""
    height, count = ink.shape
    ridge, spread = _ridge(ink)
    offsets, bend = np.arange(height)[:, None] - ridge, np.zeros(count)
    # A block is half as wide as the box is high, or wider in a very long line.
    apart = np.abs(np.arange(count) - np.arange(count)[:, None]) * height / 2
    for _ in range(5):
        near = ink * (np.abs(offsets - bend) < _NEIGHBOURS * spread)
        window = 1.001 + np.cos(np.pi * np.minimum(apart / (_BEND * spread), 1))
        weights = near.sum(axis=0)
        bend = window @ (near * offsets).sum(axis=0) / (window @ weights + 1e-6)
        spread = max(float((near * np.abs(offsets - bend)).sum() / (weights.sum() + 1e-6)), 1.0)
    if band := _taller_band(ink, offsets, spread):
        return ridge + sum(band) / 2, (band[1] - band[0]) / _CAPITALS
    return ridge + bend, spread


def _taller_band(ink: Floats, offsets: Floats, spread: float) -> tuple[int, int] | None:
    """A dash, or the serifs of capitals, may pass for the band of the small letters.

    The ink then goes on unthinned to the strip's edge. In that case, give the offsets between which it lies.
    """
    reach = len(ink) * 2
    profile = np.bincount((offsets + reach + 0.5).astype(int).ravel(), ink.ravel(), 2 * reach)
    level = np.sort(profile[reach - round(1.5 * spread) : reach + round(1.5 * spread) + 1])[round(spread)]
    thin = np.flatnonzero(profile <= _UNTHINNED * level) - reach
    top, bottom = thin[thin < 0].max(initial=-reach) + 1, thin[thin > 0].min(initial=reach)
    is_cut = max(-top, bottom) > _REACH * spread and bottom - top > _CAPITALS * spread
    return (int(top), int(bottom)) if is_cut else None


def _ridge(ink: Floats) -> tuple[Floats, float]:
    """Find the straight band of ink nearest the middle. Gives its row in each block, and a low guess of its spread."""
    height, count = ink.shape
    slopes = _SLOPES[np.abs(_SLOPES) <= _STEEPEST * count / 2]
    shifts = slopes[:, None] * height * ((np.arange(count) + 0.5) / count - 0.5)
    padded = np.zeros((count, 3 * height), np.float32)
    padded[:, height:-height] = ink.T
    windows = np.lib.stride_tricks.sliding_window_view(padded, height, axis=1)
    profiles = windows[np.arange(count), shifts.round().astype(int) + height].sum(axis=1)
    best = int(np.square(profiles).sum(axis=1).argmax())
    blur = np.hanning(2 * max(height // 12, 1) + 3)
    profile = np.convolve(profiles[best], blur)[len(blur) // 2 :][:height]
    rows = np.arange(height)
    peak = int((profile * np.exp(-0.7 * np.square((rows + 0.5 - height / 2) / (_OFF_CENTRE * height)))).argmax())
    outside = np.flatnonzero(profile < _BAND * profile[peak])
    top, bottom = outside[outside < peak].max(initial=-1), outside[outside > peak].min(initial=height)
    return (top + bottom) / 2 + shifts[best], max(float(bottom - top) * 0.28, 1.0)


def _rows_around(picture: NDArray[np.uint8], middle: Floats) -> Strip:
    """Take `HEIGHT` rows from each column, around its own middle."""
    height, width = picture.shape
    columns = np.zeros((width, height + 2 * HEIGHT + 2), np.uint8)
    columns[:, HEIGHT : HEIGHT + height] = picture.T
    tops = (middle + HEIGHT / 2).clip(0, height + HEIGHT)
    whole = tops.astype(int)
    taken = np.lib.stride_tricks.sliding_window_view(columns, HEIGHT + 1, axis=1)[np.arange(width), whole]
    lower = ((tops - whole) * 256).astype(np.uint16)[:, None]
    strip: Strip = ((taken[:, :-1] * (256 - lower) + taken[:, 1:] * lower) >> 8).astype(np.uint8).T
    return strip
