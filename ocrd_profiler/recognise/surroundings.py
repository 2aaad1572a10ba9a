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

    def _crop(self, box: Box) -> Image.Image:
        """What lies outside the scan is left out."""
        width, height = self._scan.size
        left, top = min(max(box[0], 0), width), min(max(box[1], 0), height)
        return self._scan.crop((left, top, max(min(box[2], width), left), max(min(box[3], height), top)))

    def _ink(self, box: Box) -> NDArray[np.bool_]:
        levels = np.asarray(self._crop(box))
        return levels > self._border if self._is_inverted else levels < self._border

    def _has_ink(self, box: Box) -> bool:
        levels = self._crop(box).tobytes()
        if not levels:
            return False
        return max(levels) > self._border if self._is_inverted else min(levels) < self._border

    def rule_columns(self, box: Box) -> NDArray[np.bool_] | None:
        """Tell which columns of a level line's box hold an upright rule. Gives None if none does."""
        left, top, right, bottom = box
        height = bottom - top
        if height < _LOWEST:
            return None
        # In most lines, the first and the last row already show that no column is unbroken.
        edges = [self._ink((left, row, right, row + 1)) for row in (top, bottom - 1)]
        if not _unbroken(np.concatenate(edges)).any() or not (found := _unbroken(self._ink(box))).any():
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
        xs, ys = turned(outline, angle).T.tolist()
        found, whole_height = [], max(ys) - min(ys)
        for edge, outwards in ((min(xs), -1), (max(xs), 1)):
            near = [y for x, y in zip(xs, ys, strict=True) if abs(x - edge) <= whole_height]
            height, middle = max(near) - min(near) or whole_height, (min(near) + max(near)) / 2
            far = edge + outwards * _END_REACH * height
            corners = [(x, middle + side * _END_BAND * height) for x in (edge + outwards, far) for side in (-1, 1)]
            found.append(self._has_ink(box_around(turned(np.array(corners), -angle))))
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
