"""Shrink a page's scan for the report, which cuts the words' pictures from it in the browser."""

import base64
import io
import os
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageOps

from ..book.masks import masked_lines
from ..book.tokens import Box, Page, union, usual_height
from ..fetch.scratch import is_temporary
from ..recognise.images import Size, decode_grey, open_page_scan, turned_size
from ..recognise.outlines import box_around, line_shapes
from ..recognise.placement import Placement, place_page

_WORD_HEIGHT = 32  # pixels: enough to tell long s from f in Fraktur
_MAX_SIDE = 8000
_QUALITY = 40
_HALF_SIZE_SUFFICES = 0.65  # the words then keep three quarters of _WORD_HEIGHT


@dataclass(frozen=True)
class PagePicture:
    """A page's picture, and where its tokens lie in it."""

    url: str
    width: int
    height: int
    boxes: list[Box | None]
    estimated: bool
    original: tuple[str, int, int]
    """The name, width and height of the image that the page's coordinates belong to."""
    placement: tuple[float, float, float, float]
    """The factors and then the offsets, across and down, that take the page's coordinates to the picture's pixels."""
    tiff: bool = False
    """Whether the report's own script has to decode it."""


def placed_picture(
    url: str, size: Size, page: Page, placement: Placement, original: tuple[str, int, int], *, tiff: bool = False
) -> PagePicture:
    """Describe a picture of this size, in which `placement` puts the page."""
    boxes = [token.box and placement.box(token.box) for token in page.tokens]
    estimated = any(token.estimated for token in page.tokens)
    return PagePicture(url, *size, boxes, estimated, original, (*placement.scale, *placement.offset), tiff)


def image_name(path: Path, mets: Path | None) -> str:
    """Name an image as a PAGE file does: by its path from the workspace's folder, if there is one."""
    name = Path(os.path.relpath(path, mets.parent)).as_posix() if mets and not is_temporary(path) else path.name
    return os.fsencode(name).decode("utf-8", "replace")


class ReadableScan(NamedTuple):
    """A page's scan in grey, decoded at no more than the size that a reader of it needs."""

    picture: Image.Image
    placement: Placement
    word_height: float
    """In the picture's pixels."""
    full_size: Size


def readable_scan(path: Path, page: Page) -> ReadableScan | None:
    """None for a page without boxes."""
    if not any(token.box for token in page.tokens):
        return None
    placement = place_page(page, path)
    height = usual_height([placement.box(token.box) for token in page.tokens if token.box])
    with open_page_scan(path, page.frame) as image:
        whole = turned_size(image.size, placement.transpose)
        is_large = min(_WORD_HEIGHT / height, _MAX_SIDE / max(whole)) <= _HALF_SIZE_SUFFICES
        picture = placement.oriented(decode_grey(image, 2 if is_large else 1)[0])
        if hidden := _masked_boxes(page):
            picture = picture.copy()
    scale = picture.width / whole[0]
    placement = _scaled(placement, scale)
    for box in hidden:
        picture.paste(255, placement.box(box))
    return ReadableScan(picture, placement, height * scale, whole)


def _masked_boxes(page: Page) -> list[Box]:
    """The lines with a mask such as `[redacted]`. A picture that is sent along must not show what the mask hides."""
    lines = masked_lines(page)
    outlines = line_shapes(page) if lines else {}
    boxes = (
        union([box_around(outlines[line].outline) if line in outlines else None, *_word_boxes(page, line)])
        for line in lines
    )
    return list(filter(None, boxes))


def _word_boxes(page: Page, line: int) -> list[Box | None]:
    return [token.box for token in page.tokens if token.line == line]


def cut_scan(path: Path, page: Page, mets: Path | None = None) -> PagePicture | None:
    """Shrink a page's scan, whole, so that it shows what the OCR missed. A page without boxes gets no picture."""
    if (scan := readable_scan(path, page)) is None:
        return None
    scale = min(1, _WORD_HEIGHT / scan.word_height, _MAX_SIDE / max(scan.picture.size))
    size = max(round(scan.picture.width * scale), 1), max(round(scan.picture.height * scale), 1)
    bitonal = scan.picture.getcolors(2) is not None
    picture = ImageOps.autocontrast(scan.picture.resize(size, Image.Resampling.HAMMING))
    original = image_name(path, mets), *(page.size or scan.full_size)
    return placed_picture(data_url(picture, bitonal), size, page, _scaled(scan.placement, scale), original)


def _scaled(placement: Placement, scale: float) -> Placement:
    (across, down), (left, top) = placement.scale, placement.offset
    return Placement(None, (across * scale, down * scale), (left * scale, top * scale))


def data_url(picture: Image.Image, bitonal: bool = False) -> str:
    encoded = io.BytesIO()
    if bitonal:  # four greys keep the edges smooth, in half the bytes of a lossy picture
        picture = picture.point(lambda level: round(level / 85) * 85)
    picture.save(encoded, "WEBP", lossless=bitonal, quality=_QUALITY, method=2)
    return "data:image/webp;base64," + base64.b64encode(encoded.getvalue()).decode()
