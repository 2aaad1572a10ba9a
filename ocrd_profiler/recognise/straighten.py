"""Bring a line's picture to one height, centre and contrast, by its ink and not by its box.

The work is done in `kernel/straighten.h`.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..kernel import native

Strip = NDArray[np.uint8]
"""A straightened line: `HEIGHT` rows, from 0 for paper to 255 for ink, with `MARGIN` blank columns at either end."""
HEIGHT, MARGIN = native.STRIP_HEIGHT, native.STRIP_MARGIN

_WORKING_HEIGHT = 96
"""A taller picture is first reduced by a whole factor."""


class Straightened(NamedTuple):
    strip: Strip
    left: float
    right: float
    """With `left`, the shares of the picture's width between which the strip lies, without its margins."""
    missing_rows: int = 0
    """How many rows of the picture the outline lacks, above or below, to hold accents and descenders."""


def straighten(picture: Image.Image, mask: Image.Image | None = None) -> Strip | None:
    line = straightened(picture, mask)
    return line and line.strip


def straightened(picture: Image.Image, mask: Image.Image | None = None) -> Straightened | None:
    """`picture` is grey, and `mask` is white where it belongs to the line. Returns None if nothing is legible."""
    if (factor := -(-picture.height // _WORKING_HEIGHT)) > 1:
        picture, mask = picture.reduce(factor), mask and mask.reduce(factor)
    levels = np.asarray(picture)
    found = native.straighten(levels, np.asarray(mask.convert("L")) if mask else np.full_like(levels, 255))
    if not found:
        return None
    strip, left, right, missing_rows = found
    return Straightened(strip, left, right, factor * missing_rows)
