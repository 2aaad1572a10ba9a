"""Cut a page's lines out of its scan, dark on light and upright.

As in OCR-D, each line comes from the best AlternativeImage of the deepest level that has one, or else from the
original. An image that does not show the lines is passed over. Each image is decoded once, and pages share no state.
"""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageOps

from ..book.tokens import Box, Page, Segments
from ..errors import ProfilerError
from ..formats.geometry import parse_outline
from .images import decode_grey, open_page_scan
from .initials import Initial, ending_at_a_gap, initials, with_small_initial
from .missed_text import PrintedInk, printed_ink
from .outlines import LineShape, as_points, box_around, character_width, has_area, line_shapes
from .placement import GOOD_FIT, Texture, best_placement, placements, print_boxes, size_mismatch
from .surroundings import Surroundings
from .views import Points, View, find_view, turned

MAX_PIXELS = 80_000_000
"""A3 at 600 dpi has 70 million. Decoding takes 1 to 7 bytes a pixel, and 12 for a progressive CMYK JPEG."""
MAX_JPEG_2000_PIXELS = 40_000_000
"""Its decoder takes 20 bytes a pixel."""

_LARGEST_LINE = 10_000_000
"""A line of more pixels is a wrong box."""
_ALL_LINES, _OVERLAP = 100_000_000, 2
"""A page's lines may have so many pixels together, or so many times the scan's if that is more."""
_ROUNDING = 3
"""Cropping and turning may change an image's size by this many pixels."""
_CHARACTER_WIDTH, _LINE_HEIGHT = 11, 28
"""A scan is decoded at a half or a quarter of its size if its type then keeps these pixels, as many as a strip has."""
_FAINTEST = 25
"""A picture with fewer grey levels between paper and ink is blank."""
_STEEPEST_BY_INITIAL = 30
"""A drop capital may tilt its line's outline by up to so many degrees."""
_LEVELS = np.arange(256)

log = logging.getLogger("ocrd.profiler")


class Cutting(NamedTuple):
    picture: Image.Image
    mask: Image.Image
    """It is white inside the line's outline."""
    box_of: Callable[[float, float], Box]
    """Gives the page's box for what lies between two shares of the picture's width. It keeps no picture alive."""
    cut_ends: tuple[bool, bool] = (False, False)
    """Whether the print goes on before the outline's start, and after its end."""
    taller: "Callable[[int], Cutting | None] | None" = None
    """Cuts the line again with so many more rows above and below, for an outline that turns out to be too tight."""


class CutPage(NamedTuple):
    lines: dict[int, Cutting]
    """The keys are `Token.line`. A line without a place on the scan is left out."""
    ink: PrintedInk | None
    """It is None if no image shows the whole page."""


class _Shades(NamedTuple):
    lightness: float
    """Where the mean lies between a picture's darkest and lightest shade: near 1 on paper."""
    border: float
    """The grey level halfway between the two."""


_BLANK = _Shades(1, 0)


class _Source(NamedTuple):
    """A decoded image, with the shapes of lines in its own pixels."""

    picture: Image.Image
    lines: dict[int, LineShape]


def cut_page(page: Page) -> CutPage:
    """Cut all lines, and measure the print beside them. Raises ProfilerError if the scan is of no use.

    A page without tokens needs no scan. If it has one, all the print in that is missed.
    """
    shapes = line_shapes(page)
    if page.tokens and not shapes:
        raise ProfilerError(f"{page.image or page.id}: the page has no coordinates")
    cuttings, ink = _cut_views(shapes, page, page.layout) if page.layout else ({}, None)
    waiting = {number: shape for number, shape in shapes.items() if number not in cuttings}
    if waiting or not ink:
        try:
            source = _from_original(shapes, page)
        except ProfilerError:
            if 2 * len(cuttings) < len(shapes):
                raise
        else:
            found, is_negative = _cut_lines(source, waiting, skips_blank=False)
            cuttings, ink = cuttings | found, ink or _measure(source, is_negative)
    return CutPage(dict(sorted(cuttings.items())), ink)


def _cut_views(shapes: Mapping[int, LineShape], page: Page, layout: Segments) -> CutPage:
    """Cut what the AlternativeImages show. A line that is blank in a good one is left for the original."""
    cuttings: dict[int, Cutting] = {}
    faults, ink, waiting = [], None, dict(shapes)
    for view in sorted({view for shape in shapes.values() for view in shape.views}, reverse=True):
        if not (wanted := {number: shape for number, shape in waiting.items() if view in shape.views}):
            continue
        try:
            shown = {number: shape for number, shape in shapes.items() if view in shape.views}
            source, path = _from_view(view, shown, page, layout)
            found, is_negative = _cut_lines(source, wanted, skips_blank=True)
            blank = sum(bool(shape.characters) for number, shape in wanted.items() if number not in found)
            if blank > len(found) or (not view.depth and _original_fits_better(source, shapes, page)):
                raise ProfilerError(f"{path}: it does not show the text")
        except ProfilerError as error:
            faults.append(error)
        else:
            cuttings |= found
            waiting = {number: shape for number, shape in waiting.items() if number not in wanted}
            ink = ink or (None if view.depth else _measure(source, is_negative))
    if faults:
        more = f" (and {len(faults) - 1} more)" if len(faults) > 1 else ""
        log.warning("%s: passing over the AlternativeImage %s%s", page.id, faults[0], more)
    return CutPage(cuttings, ink)


def _measure(source: _Source, is_negative: bool) -> PrintedInk:
    lines = [line for line in source.lines.values() if line.characters]
    return printed_ink(source.picture, lines, is_negative)


def _from_original(shapes: Mapping[int, LineShape], page: Page) -> _Source:
    if not page.image:
        raise ProfilerError(f"{page.id}: the page names no image")
    path = Path(page.image)
    with _open(page.image, page.frame) as image:
        size, options = image.size, placements(page.size, image, path)
        picture, factor = decode_grey(image, _reduction(shapes, min(options[0].scale)) if page.size else 1)
    boxes = print_boxes(page, [box_around(shape.outline) for shape in shapes.values()])
    placement = best_placement(options, boxes, size, lambda: picture, path, is_sized=page.size is not None)
    lines = {
        number: shape._replace(outline=(shape.outline * placement.scale + placement.offset) / factor)
        for number, shape in shapes.items()
    }
    return _Source(placement.oriented(picture), lines)


def _from_view(view: View, shapes: Mapping[int, LineShape], page: Page, layout: Segments) -> tuple[_Source, str]:
    path = find_view(view, layout, page.image)
    shown = as_points(parse_outline(view.points) or ([] if view.depth or not page.size else [(0, 0), page.size]))
    if not has_area(shown):
        raise ProfilerError(f"{path}: the page does not say which part of it this shows")
    shown = turned(shown, view.angle)
    size = np.ptp(shown, axis=0)
    with _open(path, None) as image:
        whole, excess = as_points([(0, 0), image.size]), image.size - size
        if abs(excess[0]) > _ROUNDING or (abs(excess[1]) > _ROUNDING and not view.is_dewarped_line):
            raise size_mismatch(path, image.size, (round(size[0]), round(size[1])))
        picture, factor = decode_grey(image, _reduction(shapes, 1))
    origin = shown.min(axis=0) - excess / 2
    lines = {
        number: shape._replace(
            outline=(whole if view.is_dewarped_line else turned(shape.outline, view.angle) - origin) / factor,
            angle=0 if view.is_dewarped_line else shape.angle - view.angle,
        )
        for number, shape in shapes.items()
    }
    return _Source(picture, lines), path


def _original_fits_better(view: _Source, shapes: Mapping[int, LineShape], page: Page) -> bool:
    """Whether a page's AlternativeImage has its print elsewhere than in the lines, while the original has it there."""

    def fit(source: _Source) -> float:
        boxes = [box_around(line.outline) for line in source.lines.values()]
        return float(Texture(source.picture, source.picture.size).fit(boxes)[0])

    with suppress(ProfilerError):
        return fit(view) < GOOD_FIT / 2 and fit(_from_original(shapes, page)) > GOOD_FIT
    return False


def _reduction(shapes: Mapping[int, LineShape], scale: float) -> int:
    if not shapes:
        return 2
    height = float(np.median([shape.size[1] for shape in shapes.values()]))
    room = scale * min(character_width(list(shapes.values())) / _CHARACTER_WIDTH, height / _LINE_HEIGHT)
    return 4 if room >= 4 else 2 if room >= 2 else 1


@contextmanager
def _open(name: str, frame: int | None) -> Iterator[Image.Image]:
    if "://" in name:
        raise ProfilerError(f"{name}: the image is remote, and nothing is downloaded")
    too_large = f"has more than the limit of {MAX_PIXELS:,} pixels ({MAX_JPEG_2000_PIXELS:,} for JPEG 2000)"
    with open_page_scan(Path(name), frame, too_large) as image:
        if image.width * image.height > (MAX_JPEG_2000_PIXELS if image.format == "JPEG2000" else MAX_PIXELS):
            raise ProfilerError(f"{name}: {too_large}")
        yield image


def _cut_lines(source: _Source, shapes: Mapping[int, LineShape], skips_blank: bool) -> tuple[dict[int, Cutting], bool]:
    """Cut the lines whose `shapes` on the page are given, and say whether most are light on dark."""
    size = source.picture.size
    outlines = {number: source.lines[number].outline.round().clip(0, size) for number in shapes}
    areas = {number: box_around(outline) for number, outline in outlines.items() if has_area(outline)}
    pixels = {number: (right - left) * (bottom - top) for number, (left, top, right, bottom) in areas.items()}
    wanted = [number for number in areas if pixels[number] <= _LARGEST_LINE]
    if (total := sum(pixels[number] for number in wanted)) > max(_ALL_LINES, _OVERLAP * size[0] * size[1]):
        raise ProfilerError(f"the lines' boxes are wrong: they cover the scan {total // (size[0] * size[1])} times")
    crops = {number: source.picture.crop(areas[number]) for number in wanted}
    shades = {number: found for number, crop in crops.items() if (found := _shades(crop))}
    is_negative = bool(shades) and float(np.median([one.lightness for one in shades.values()])) < 0.42
    cuttings, capitals = {}, initials(areas)
    for number in shades if skips_blank else crops:
        shade = shades.get(number, _BLANK)
        # Heavy type fills half of its box, so a line must be clearly unlike its page.
        is_inverted = shade.lightness < (0.6 if is_negative else 0.33)
        in_image, on_page = source.lines[number], shapes[number]
        if number in capitals and abs(in_image.angle) < _STEEPEST_BY_INITIAL:
            crop = ImageOps.invert(crops[number]) if is_inverted else crops[number]
            cutting = _with_initial(crop, outlines[number], in_image, on_page, capitals[number])
        else:
            cutting = _cut_line(source.picture, outlines[number], in_image, on_page, shade.border, is_inverted, 0)
        if cutting:
            cuttings[number] = cutting
    unsure = {number: cutting for number, cutting in cuttings.items() if shapes[number].may_be_upside_down}
    if sum(map(_ascent, unsure.values())) < 0:
        cuttings |= {number: _turned_over(cutting) for number, cutting in unsure.items()}
    return cuttings, is_negative


def _shades(picture: Image.Image) -> _Shades | None:
    """Gives None if the picture is blank."""
    counts = np.array(picture.histogram())
    total = picture.width * picture.height
    dark, light = counts.cumsum().searchsorted([0.004 * total, 0.996 * total])
    if light - dark < _FAINTEST:
        return None
    return _Shades(float((counts @ _LEVELS / total - dark) / (light - dark)), float(dark + light) / 2)


def _cut_line(
    scan: Image.Image,
    outline: Points,
    in_image: LineShape,
    on_page: LineShape,
    border: float,
    is_inverted: bool,
    more_rows: int,
) -> Cutting | None:
    """Cut a line without a table's rules. `outline` is the part of the line inside the scan."""
    moved = np.concatenate(
        [outline + step for step in turned(np.array([(0, -more_rows), (0, more_rows)]), -in_image.angle)]
    )
    box = box_around(moved.clip(0, scan.size))
    crop = ImageOps.invert(scan.crop(box)) if is_inverted else scan.crop(box)
    cutting = _upright(crop, outline, in_image, on_page, box[:2], more_rows)
    if not cutting:
        return None
    around = Surroundings(scan, border, is_inverted)
    if not in_image.angle % 360 and (rules := around.rule_columns(box_around(outline))) is not None:
        cutting = cutting._replace(mask=Image.fromarray(np.asarray(cutting.mask) * ~rules))
    taller = partial(_cut_line, scan, outline, in_image, on_page, border, is_inverted)
    return cutting._replace(cut_ends=around.cut_ends(outline, in_image.angle), taller=taller)


def _upright(
    crop: Image.Image,
    outline: Points,
    in_image: LineShape,
    on_page: LineShape,
    corner: tuple[int, ...],
    more_rows: int = 0,
) -> Cutting | None:
    """`outline` is the part of the line inside the image, and `crop` has the image from `corner` on."""
    angle = in_image.angle
    upright = turned(outline - corner, angle)
    left, top, right, bottom = box_around(upright)
    top, bottom = (top - more_rows, bottom + more_rows) if angle % 360 else (0, crop.height)
    size = right - left, bottom - top
    if not 0 < size[0] * size[1] <= _LARGEST_LINE:
        return None
    if angle % 360:
        across, down, start = turned(np.array([(1, 0), (0, 1), (left, top)], float), -angle)
        to_source = np.column_stack([across, down, start]).ravel().tolist()
        crop = crop.transform(size, Image.Transform.AFFINE, to_source, Image.Resampling.BILINEAR, fillcolor=255)
    mask = Image.new("L", size)
    for rows in {-more_rows, 0, more_rows}:
        ImageDraw.Draw(mask).polygon((upright - (left, top + rows)).round().ravel().tolist(), fill=255)
    whole = turned(in_image.outline - corner, angle)[:, 0]
    first, last = (np.array([left, right]) - whole.min()) / np.ptp(whole)
    return Cutting(crop, mask, partial(_box_of, on_page, float(first), float(last)))


def _with_initial(
    crop: Image.Image, outline: Points, in_image: LineShape, on_page: LineShape, initial: Initial
) -> Cutting | None:
    """The line is taken to be level, since the capital tilts its outline."""
    shapes = in_image._replace(angle=0), on_page._replace(angle=on_page.angle - in_image.angle)
    level = _upright(crop, outline, *shapes, box_around(outline)[:2])
    if not level:
        return None
    initial = ending_at_a_gap(initial, crop)
    picture, mask = with_small_initial(level.picture, initial, 255), with_small_initial(level.mask, initial, 0)
    rest, box_of = crop.width - initial.width, level.box_of
    shares = (0, 1 - rest / picture.width, 1), (0, initial.width / crop.width, 1)
    return Cutting(picture, mask, lambda left, right: box_of(*np.interp((left, right), *shares).tolist()))


def _box_of(line: LineShape, first: float, last: float, left: float, right: float) -> Box:
    """The picture shows the line from the share `first` of its length to `last`."""
    return line.box_between(first + left * (last - first), first + right * (last - first))


def _ascent(cutting: Cutting) -> float:
    """The ink above the small letters less that below them. It is positive in upright Latin script."""
    rows = ((255 - np.asarray(cutting.picture, np.float32)) * (np.asarray(cutting.mask) > 0)).sum(axis=1)
    rows -= rows.min()
    band = np.flatnonzero(rows >= rows.max() / 2)
    return float(rows[: band[0]].sum() - rows[band[-1] + 1 :].sum())


def _turned_over(cutting: Cutting) -> Cutting:
    picture, mask = (image.transpose(Image.Transpose.ROTATE_180) for image in cutting[:2])
    box_of = cutting.box_of
    return Cutting(picture, mask, lambda left, right: box_of(1 - right, 1 - left), cutting.cut_ends[::-1])
