"""Bring a line's picture to one height, centre and contrast, by its ink and not by its box."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Strip = NDArray[np.uint8]
"""A straightened line: `HEIGHT` rows, from 0 for paper to 255 for ink."""

HEIGHT = 32
SPREAD = 4.1
"""The ink's mean distance from the centre, in rows. Small letters are then about 13 rows high."""
STRETCH = 1.05
"""Gives narrow letters such as Fraktur's ll a frame each, and one between them."""
MARGIN = 8
WIDEST = 4000
"""Some 400 characters. A longer picture is a rule or a wrong box."""

_WORKING_HEIGHT = 72
_BEND = 3.0
"""The centre follows a bend that is longer than this many heights."""
_FAINTEST = 25
"""Grey levels between paper and ink. With fewer, the picture is blank."""
_NEIGHBOURS = 2.8
"""Ink that is this many spreads from the centre may be another line's, and says nothing of the size."""


def straighten(picture: Image.Image, mask: Image.Image | None = None) -> Strip | None:
    """`picture` is grey, and `mask` has the pixels that belong to the line. None if nothing is legible."""
    factor = -(-picture.height // _WORKING_HEIGHT)
    grey = np.asarray(picture.reduce(factor), np.float32)
    inside = np.asarray(mask.reduce(factor)) > 127 if mask else np.ones(grey.shape, bool)
    ink = _ink(grey, inside)
    if ink is None:
        return None
    columns = np.flatnonzero(ink.sum(axis=0) > 0.5)
    if not len(columns):
        return None
    ink = ink[:, columns[0] : columns[-1] + 1]
    centre, spread = _centre_and_spread(ink)
    scale = SPREAD / spread
    width, height = round(ink.shape[1] * scale * STRETCH), round(len(ink) * scale)
    if not 2 <= width <= WIDEST or height < 2:
        return None
    scaled = np.asarray(Image.fromarray(ink).resize((width, height), Image.Resampling.BILINEAR))
    middle = np.interp(np.linspace(0, len(centre) - 1, width), np.arange(len(centre)), centre)
    rows = (middle + 0.5) * height / len(ink) + np.arange(HEIGHT)[:, None] - HEIGHT / 2 + 1
    rows, across = rows.clip(0, height + 1), np.arange(width)
    padded, above = np.pad(scaled, ((1, 2), (0, 0))), rows.astype(int)
    level = padded[above, across] * (1 - rows + above) + padded[above + 1, across] * (rows - above)
    return np.pad((level * 255).round().astype(np.uint8), ((0, 0), (MARGIN, MARGIN)))


def _ink(grey: NDArray[np.float32], inside: NDArray[np.bool_]) -> NDArray[np.float32] | None:
    """From 0 to 1. The paper's own shades become 0, so that a grey scan looks like a binarised one."""
    values = grey[inside]
    if not values.size or values.max() - values.min() < _FAINTEST:
        return None
    border = (values.max() + values.min()) / 2
    for _ in range(3):
        dark, light = values[values < border].mean(), values[values >= border].mean()
        border = (dark + light) / 2
    if light - dark < _FAINTEST:
        return None
    ink: NDArray[np.float32] = (0.5 + 1.4 * (border - grey) / (light - dark)).clip(0, 1) * inside
    return ink


def _centre_and_spread(ink: NDArray[np.float32]) -> tuple[NDArray[np.float64], float]:
    """For each column the row of the line's centre, which skew and bends move."""
    rows = np.arange(len(ink))[:, None]
    window = np.hanning(2 * round(_BEND * len(ink)) + 1) + 1e-3
    start = len(window) // 2

    def smoothed(values: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.convolve(values, window)[start : start + len(values)]

    own = ink.astype(float)
    for _ in range(3):
        centre = (smoothed((own * rows).sum(axis=0)) + 1e-6 * len(ink) / 2) / (smoothed(own.sum(axis=0)) + 1e-6)
        distances = np.abs(rows - centre)
        spread = max(float((own * distances).sum() / (own.sum() + 1e-6)), 1.0)
        own = ink * (distances < _NEIGHBOURS * spread)
    return centre, spread
