"""Cut a page's lines out of its scan, as OCR-D does.

Each line comes from the best AlternativeImage of the deepest level that has one, or else from the original. OCR-D
masks and turns the whole image at each level. Here only a line's own pixels are touched, and only once.
"""

import logging
import warnings
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import ExifTags, Image, ImageDraw, ImageOps

from ..book.tokens import Box, Page, Segments
from ..errors import ProfilerError
from ..formats.geometry import corners, parse_outline
from .images import check_size, grey, half_size, has_shape, open_scan, usual_height
from .straighten import Strip, straighten
from .views import Points, View, find_view, turned, views_of

MAX_PIXELS = 80_000_000
"""A3 at 600 dpi has 70 million. Decoding takes 1 to 7 bytes a pixel, and 12 for a progressive CMYK JPEG."""
MAX_JPEG_2000_PIXELS = 40_000_000
"""Its decoder takes 20 bytes a pixel."""

_LARGEST_LINE = 10_000_000
"""Pixels. A larger one is a wrong box."""
_FARTHEST = 10**9
_PADDING = 0.1
"""Of the words' height, for strokes and accents that their boxes miss."""
_ROUNDING = 3
"""Pixels by which cropping and turning may change an image's size."""
_HALF_SIZE_SUFFICES = 56
"""The height of a line whose small letters keep, at half the size, about the height that they have in a strip."""

log = logging.getLogger("ocrd.profiler")


class _LineShape(NamedTuple):
    outline: Points
    angle: float
    """What turns it upright, in degrees counter-clockwise."""


Cutting = tuple[Image.Image, Image.Image]
"""A line's grey picture, and the mask of its outline."""


def line_strips(page: Page) -> dict[int, Strip]:
    """By `Token.line`, the lines in which something is legible. Raises `ProfilerError` if the scan is of no use."""
    strips = {number: straighten(*cutting) for number, cutting in line_pictures(page)}
    return {number: strip for number in sorted(strips) if (strip := strips[number]) is not None}


def line_pictures(page: Page) -> Iterator[tuple[int, Cutting]]:
    """The lines image by image, so that only one image is in memory at a time."""
    waiting, views = _lines(page)
    if page.tokens and not waiting:
        raise ProfilerError(f"{page.image or page.id}: the page has no coordinates")
    faults = []
    for view in sorted(views, reverse=True):
        if page.layout and (lines := {number: waiting[number] for number in views[view] if number in waiting}):
            try:
                yield from _from_view(view, lines, page, page.layout)
            except ProfilerError as error:
                faults.append(error)
            else:
                waiting = {number: line for number, line in waiting.items() if number not in lines}
    if faults:
        more = f" (and {len(faults) - 1} more)" if len(faults) > 1 else ""
        log.warning("%s: passing over the AlternativeImage %s%s", page.id, faults[0], more)
    if waiting:
        yield from _from_original(waiting, page)


def _lines(page: Page) -> tuple[dict[int, _LineShape], dict[View, list[int]]]:
    """The lines that have coordinates, and which of them each AlternativeImage shows."""
    boxes: dict[int, list[Box]] = {token.line: [] for token in page.tokens}
    for token in page.tokens:
        if token.box:
            boxes[token.line].append(token.box)
    known = dict(enumerate(page.layout.lines if page.layout else ()))
    lines, views = {}, defaultdict(list)
    for number, words in boxes.items():
        segments = known.get(number, ())
        line_views, angle = views_of(segments)
        outline = _points(parse_outline(segments[-1].points) if segments else [])
        if not _has_area(outline):
            outline = _around(words)
        if _has_area(outline):
            lines[number] = _LineShape(outline, angle)
            for view in line_views:
                views[view].append(number)
    return lines, views


def _points(outline: list[tuple[int, int]]) -> Points:
    """Two points are the corners of a box."""
    points = corners((*outline[0], *outline[1])) if len(outline) == 2 else outline
    return np.array(points, float).reshape(-1, 2).clip(-_FARTHEST, _FARTHEST)


def _has_area(outline: Points) -> bool:
    return len(outline) > 2 and bool(np.ptp(outline, axis=0).min() > 1)


def _around(words: list[Box]) -> Points:
    """The words' hull. On a skewed page, the box around them would take in the neighbouring lines."""
    from shapely import MultiPoint, get_coordinates  # slow to import, and PAGE's lines have outlines

    words = [box for box in words if box[3] - box[1] > 1]
    if not words:
        return _points([])
    pad = round(_PADDING * usual_height(words))
    padded = [(left - pad, top - pad, right + pad, bottom + pad) for left, top, right, bottom in words]
    hull: Points = get_coordinates(MultiPoint(_points([xy for box in padded for xy in corners(box)])).convex_hull)
    return hull


def _from_original(lines: Mapping[int, _LineShape], page: Page) -> Iterator[tuple[int, Cutting]]:
    if not page.image:
        raise ProfilerError(f"{page.id}: the page names no image")
    with _open(page.image) as image:
        size = page.size or image.size
        if not has_shape(image.size, size):
            raise _wrong_size(page.image, image, *size)
        scaled = {
            number: line._replace(outline=line.outline * (image.width / size[0])) for number, line in lines.items()
        }
        check_size([_box(line.outline) for line in scaled.values()], image.size, Path(page.image))
        yield from _cut_all(image, scaled)


def _from_view(
    view: View, lines: Mapping[int, _LineShape], page: Page, layout: Segments
) -> Iterator[tuple[int, Cutting]]:
    path = find_view(view, layout, page.image)
    shown = _points(parse_outline(view.points) or ([] if view.depth or not page.size else [(0, 0), page.size]))
    if not _has_area(shown):
        raise ProfilerError(f"{path}: the page does not say which part of it this shows")
    shown = turned(shown, view.angle)
    size = np.ptp(shown, axis=0)
    with _open(path) as image:
        excess = image.size - size
        if abs(excess[0]) > _ROUNDING or (abs(excess[1]) > _ROUNDING and not view.is_dewarped_line):
            raise _wrong_size(path, image, *size.round().astype(int))
        origin = shown.min(axis=0) - excess / 2
        moved = {
            number: _LineShape(
                _points([(0, 0), image.size]) if view.is_dewarped_line else turned(line.outline, view.angle) - origin,
                line.angle - view.angle,
            )
            for number, line in lines.items()
        }
        yield from _cut_all(image, moved)


def _wrong_size(path: str, image: Image.Image, width: int, height: int) -> ProfilerError:
    actual = f"{image.width} x {image.height}"
    return ProfilerError(f"{path}: its {actual} pixels don't match the {width} x {height} of the coordinates")


@contextmanager
def _open(name: str) -> Iterator[Image.Image]:
    if "://" in name:
        raise ProfilerError(f"{name}: the image is remote, and nothing is downloaded")
    too_large = f"has more than the limit of {MAX_PIXELS:,} pixels ({MAX_JPEG_2000_PIXELS:,} for JPEG 2000)"
    # Pillow's warning starts above these limits, so it would only add a line to the refusal.
    warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)
    with open_scan(Path(name), too_large) as image:
        if image.width * image.height > (MAX_JPEG_2000_PIXELS if image.format == "JPEG2000" else MAX_PIXELS):
            raise ProfilerError(f"{name}: {too_large}")
        yield image


def _cut_all(image: Image.Image, lines: Mapping[int, _LineShape]) -> Iterator[tuple[int, Cutting]]:
    """`lines` are in this image's pixels."""
    # Pillow turns white-is-zero round only up to 8 bits.
    photometric = getattr(image, "tag_v2", {}).get(ExifTags.Base.PhotometricInterpretation)
    is_negative = photometric == 0 and image.mode.startswith("I")
    height = usual_height([_box(turned(*line)) for line in lines.values()])
    half = half_size(image) if height >= _HALF_SIZE_SUFFICES else None
    image.draft("L", image.size)  # a JPEG then skips its colours
    for number, (outline, angle) in lines.items():
        if cutting := _cut(half or image, outline / 2 if half else outline, angle):
            yield number, (ImageOps.invert(cutting[0]), cutting[1]) if is_negative else cutting


def _cut(image: Image.Image, outline: Points, angle: float) -> Cutting | None:
    outline = outline.round().clip(0, image.size)
    area = _box(outline)
    upright = turned(outline - area[:2], angle)
    left, top, right, bottom = _box(upright)
    size = right - left, bottom - top
    if not _has_area(outline) or not 0 < size[0] * size[1] <= _LARGEST_LINE:
        return None
    picture = grey(image.crop(area))
    if angle % 360:
        across, down, start = turned(np.array([(1, 0), (0, 1), (left, top)], float), -angle)
        to_source = np.column_stack([across, down, start]).ravel().tolist()
        picture = picture.transform(size, Image.Transform.AFFINE, to_source, fillcolor=255)
    mask = Image.new("L", size)
    ImageDraw.Draw(mask).polygon((upright - (left, top)).round().ravel().tolist(), fill=255)
    return picture, mask


def _box(outline: Points) -> Box:
    (left, top), (right, bottom) = outline.min(axis=0), outline.max(axis=0)
    return round(left), round(top), round(right), round(bottom)
