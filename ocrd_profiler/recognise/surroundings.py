"""Look at the scan around a line's outline, for a table's rules and for print that the outline cuts off."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..book.tokens import Box
from .outlines import box_around
from .views import Points, turned

_RULE_REACH = 0.7
"""A rule goes on for at least this many line heights above or below the line. No letter does."""
_WIDEST_RULE = 0.25
"""A stroke that is wider than this share of the line's height is part of a drop capital or a picture."""
_LOWEST = 12
"""In a box of fewer rows, the strokes of two lines may pass for a rule."""
_END_REACH, _END_BAND = 0.45, 0.17
"""Print that is cut off lies within so many line heights of the line's end, and of its middle."""


class Surroundings:
    """`border` is the grey level that parts ink from paper in this line."""

    def __init__(self, scan: Image.Image, border: float, is_inverted: bool) -> None:
        self._scan, self._border, self._is_inverted = scan, border, is_inverted

    def _ink(self, box: Box) -> NDArray[np.bool_]:
        """What lies outside the scan is left out."""
        width, height = self._scan.size
        left, top, right, bottom = np.clip(box, 0, (width, height, width, height)).tolist()
        levels = np.asarray(self._scan.crop((left, top, max(right, left), max(bottom, top))))
        return levels > self._border if self._is_inverted else levels < self._border

    def rule_columns(self, box: Box) -> NDArray[np.bool_] | None:
        """Tell which columns of a level line's box hold an upright rule. Gives None if none does."""
        left, top, right, bottom = box
        height = bottom - top
        found = _unbroken(self._ink(box))
        if height < _LOWEST or not found.any():
            return None
        reach = round(_RULE_REACH * height)
        beyond = (self._ink((left, start, right, start + reach)) for start in (top - reach, bottom))
        above, below = (_widened(_unbroken(ink), 1) & (len(ink) == reach) for ink in beyond)
        found &= above | below
        for start, end in np.flatnonzero(np.diff(found, prepend=False, append=False)).reshape(-1, 2).tolist():
            found[start:end] = end - start <= _WIDEST_RULE * height + 2
        return _widened(found, 1 + height // 30) if found.any() else None

    def cut_ends(self, outline: Points, angle: float) -> tuple[bool, bool]:
        """Tell whether there is ink just before the line's start, and just after its end."""
        upright = turned(outline, angle)
        xs, ys = upright.T
        found = []
        for edge, outwards in ((xs.min(), -1), (xs.max(), 1)):
            near = ys[np.abs(xs - edge) <= np.ptp(ys)]
            height, middle = np.ptp(near) or np.ptp(ys), (near.min() + near.max()) / 2
            far = edge + outwards * _END_REACH * height
            corners = [(x, middle + side * _END_BAND * height) for x in (edge + outwards, far) for side in (-1, 1)]
            found.append(bool(self._ink(box_around(turned(np.array(corners), -angle))).any()))
        return found[0], found[1]


def _unbroken(ink: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Find the columns with ink in every row. A rule may slant by a pixel to either side."""
    return np.asarray(_widened(ink, 1).all(axis=0))


def _widened(marked: NDArray[np.bool_], by: int) -> NDArray[np.bool_]:
    result = marked.copy()
    for step in range(1, by + 1):
        result[..., step:] |= marked[..., :-step]
        result[..., :-step] |= marked[..., step:]
    return result
