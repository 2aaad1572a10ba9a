"""Where a page's coordinates lie in its scan.

Mostly the sizes say so. But a camera's orientation tag may or may not have been honoured by the OCR, and a page's size
may be a little off or missing. Of the possible placements, the one that puts the words' boxes on the print is taken.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..book.tokens import Box, Page
from ..errors import ProfilerError
from .images import Size, check_size, grey, has_shape, open_page_scan, other_orientation, turned_size
from .outlines import box_around, line_shapes

GOOD_FIT = 0.2
"""Boxes that lie on their words correlate with the print by more than this, and misplaced ones seldom do."""

_A_LITTLE = 0.04
"""A page may differ from its scan by this share of its width and height, as after trimming or padding."""
_SCALES = np.geomspace(0.1, 10, 1200)
_OVERVIEW_WIDTH = 500


class Placement(NamedTuple):
    """A point of the page lies at `point * scale + offset` in the scan, once that is transposed."""

    transpose: Image.Transpose | None = None
    scale: tuple[float, float] = (1, 1)
    offset: tuple[float, float] = (0, 0)

    def oriented(self, image: Image.Image) -> Image.Image:
        return image if self.transpose is None else image.transpose(self.transpose)

    def box(self, box: Box) -> Box:
        left, top, right, bottom = (round(edge * self.scale[n % 2] + self.offset[n % 2]) for n, edge in enumerate(box))
        return left, top, right, bottom


def place_page(page: Page, path: Path) -> Placement:
    """Place a page on a scan, which is decoded only if its header leaves a doubt. Raises ProfilerError if none fits."""
    boxes = print_boxes(page, [box_around(line.outline) for line in line_shapes(page).values()])
    with open_page_scan(path, page.frame) as image:
        options = placements(page.size, image, path)
        return best_placement(options, boxes, image.size, lambda: grey(image), path, is_sized=page.size is not None)


def print_boxes(page: Page, lines: Sequence[Box]) -> Sequence[Box]:
    """The boxes that follow the print most closely: the words' if the file has them, and else the lines'."""
    words = [token.box for token in page.tokens if token.box and token.text and not token.estimated]
    return words if len(words) >= len(lines) else lines


def placements(size: Size | None, image: Image.Image, path: Path) -> list[Placement]:
    """List the placements of a page of this size that the scan's header allows, the likeliest first."""
    transposes = list(dict.fromkeys([None, other_orientation(image)]))
    if size is None:
        return [Placement(transpose) for transpose in transposes]
    for tried in (transposes, [Image.Transpose.ROTATE_90, Image.Transpose.ROTATE_270]):
        if found := [one for turn in tried for one in _sized_placements(size, turned_size(image.size, turn), turn)]:
            return found
    raise size_mismatch(path, image.size, size)


def size_mismatch(path: Path | str, actual: Size, stated: Size) -> ProfilerError:
    sizes = (f"{width} x {height}" for width, height in (actual, stated))
    return ProfilerError("{}: its {} pixels don't match the {} of the coordinates".format(path, *sizes))


def _sized_placements(page: Size, scan: Size, transpose: Image.Transpose | None) -> list[Placement]:
    scale = scan[0] / page[0], scan[1] / page[1]
    found = [Placement(transpose, scale)] if has_shape(scan, page, _A_LITTLE) else []
    if scan != page and all(abs(factor - 1) <= _A_LITTLE for factor in scale):
        # The scan may also have lost or gained a margin, on either side or on both.
        shares = (0, 0.5, 1)
        found += [
            Placement(transpose, offset=((scan[0] - page[0]) * across, (scan[1] - page[1]) * down))
            for across in shares
            for down in shares
        ]
    return list(dict.fromkeys(found))


def best_placement(
    options: Sequence[Placement],
    boxes: Sequence[Box],
    size: Size,
    picture: Callable[[], Image.Image],
    path: Path,
    *,
    is_sized: bool,
) -> Placement:
    """Choose among the options. `picture` gives the grey scan, perhaps smaller than its `size`, if it is needed."""
    if not boxes:
        return options[0]
    best = options[0]
    if len(options) > 1 or not is_sized:
        scan = picture()
        textures = {
            option.transpose: Texture(option.oriented(scan), turned_size(size, option.transpose))
            for option in {option.transpose: option for option in options}.values()
        }
        fits = [float(textures[one.transpose].fit(boxes, [one.scale], one.offset)[0]) for one in options]
        best = options[fits.index(max(fits))]
        if not is_sized and max(fits) < 1.5 * GOOD_FIT:
            # Without a size, the unit of the coordinates is unknown as well.
            scaled = {turn: texture.fit(boxes, np.column_stack([_SCALES] * 2)) for turn, texture in textures.items()}
            turn = max(scaled, key=lambda turn: scaled[turn].max())
            if scaled[turn].max() > max(GOOD_FIT, 1.3 * max(fits)):
                scale = float(_SCALES[scaled[turn].argmax()])
                best = Placement(turn, (scale, scale))
    placed = boxes if best == Placement() else [best.box(box) for box in boxes]
    check_size(placed, turned_size(size, best.transpose), path)
    return best


class Texture:
    """How much a picture's brightness changes from place to place. It is high in print, be that black or white."""

    def __init__(self, picture: Image.Image, size: Size) -> None:
        """`size` is that of the picture in the unit of the boxes."""
        factor = max(min(picture.size) // _OVERVIEW_WIDTH, 1)
        levels = np.asarray(picture.reduce(factor), np.float32)
        change = np.abs(np.diff(levels, axis=1, prepend=levels[:, :1])) + np.abs(
            np.diff(levels, axis=0, prepend=levels[:1])
        )
        self._pixels_per_unit = np.array(picture.size) / size / factor
        self._mean, self._deviation = float(change.mean()), float(change.std())
        self._sums = np.pad(change.cumsum(axis=0, dtype=float).cumsum(axis=1), ((1, 0), (1, 0)))

    def fit(
        self,
        boxes: Sequence[Box],
        scales: Sequence[tuple[float, float]] | NDArray[np.float64] = ((1, 1),),
        offset: tuple[float, float] = (0, 0),
    ) -> NDArray[np.float64]:
        """For each scale, the correlation between the texture and the area of the boxes."""
        sums, (height, width) = self._sums, np.array(self._sums.shape) - 1
        points = np.array(boxes, float).reshape(1, -1, 2, 2) * np.reshape(scales, (-1, 1, 1, 2)) + offset
        points *= self._pixels_per_unit
        (left, top), (right, bottom) = points.round().clip(0, (width, height)).astype(int).transpose(2, 3, 0, 1)
        inside = (sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]).sum(axis=1)
        area = np.abs(points[:, :, 1] - points[:, :, 0]).prod(axis=2).sum(axis=1)  # what lies outside counts as blank
        share = (area / (width * height)).clip(1e-6, 0.8)
        spread = np.sqrt(share * (1 - share)) * max(self._deviation, 1e-6)
        correlation: NDArray[np.float64] = (inside - area * self._mean) / (width * height) / spread
        return correlation
