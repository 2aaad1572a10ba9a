"""Shrink a page's scan for the report, which cuts the words' pictures from it in the browser."""

import base64
import io
import os
from dataclasses import dataclass, replace
from pathlib import Path

from PIL import Image, ImageOps

from ..book.tokens import Box, Page
from ..recognise.images import check_size, grey, half_size, has_shape, open_scan, usual_height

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
    tiff: bool = False
    """Whether the report's own script has to decode it."""


Scan = PagePicture


def fit_page(page: Page, size: tuple[int, int], path: Path) -> tuple[Page, tuple[int, int]]:
    """Scale the page's boxes to an image of this size. Also give the size that they referred to before."""
    coordinate_size = page.size if page.size and has_shape(size, page.size) else size
    if coordinate_size != size:
        scale = size[0] / coordinate_size[0]
        tokens = (replace(token, box=token.box and _moved(token.box, (0, 0, 0, 0), scale)) for token in page.tokens)
        page = replace(page, tokens=tuple(tokens))
    check_size([token.box for token in page.tokens if token.box], size, path)
    return page, coordinate_size


def image_name(path: Path, mets: Path | None) -> str:
    """Name an image as a PAGE file does: by its path from the workspace's folder, if there is one."""
    name = Path(os.path.relpath(path, mets.parent)).as_posix() if mets else path.name
    return os.fsencode(name).decode("utf-8", "replace")


def cut_scan(path: Path, page: Page, mets: Path | None = None) -> PagePicture | None:
    """Shrink a page's scan for the report. A page whose tokens have no coordinates gets no picture."""
    if not any(token.box for token in page.tokens):
        return None
    with open_scan(path) as image:
        page, coordinate_size = fit_page(page, image.size, path)
        boxes = [token.box for token in page.tokens if token.box]
        height = usual_height(boxes)
        area = _printed_area(boxes, round(height), image.size)
        extent = area[2] - area[0], area[3] - area[1]
        scale = min(1, _WORD_HEIGHT / height, _MAX_SIDE / max(*extent, 1))
        picture = grey(_cropped(image, area, scale))
    size = max(round(extent[0] * scale), 1), max(round(extent[1] * scale), 1)
    bitonal = picture.getcolors(2) is not None
    picture = ImageOps.autocontrast(picture.resize(size, Image.Resampling.HAMMING))
    moved = [token.box and _moved(token.box, area, scale) for token in page.tokens]
    estimated = any(token.estimated for token in page.tokens)
    return PagePicture(_data_url(picture, bitonal), *size, moved, estimated, (image_name(path, mets), *coordinate_size))


def _printed_area(boxes: list[Box], margin: int, size: tuple[int, int]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    left, top = max(min(lefts) - margin, 0), max(min(tops) - margin, 0)
    return left, top, min(max(rights) + margin, size[0]), min(max(bottoms) + margin, size[1])


def _cropped(image: Image.Image, area: Box, scale: float) -> Image.Image:
    half = half_size(image) if scale <= _HALF_SIZE_SUFFICES else None
    return half.crop(_moved(area, (0, 0, 0, 0), 0.5)) if half else image.crop(area)


def _moved(box: Box, area: Box, scale: float) -> Box:
    left, top, right, bottom = (round((edge - origin) * scale) for edge, origin in zip(box, area[:2] * 2, strict=True))
    return left, top, right, bottom


def _data_url(picture: Image.Image, bitonal: bool) -> str:
    encoded = io.BytesIO()
    if bitonal:  # four greys keep the edges smooth, in half the bytes of a lossy picture
        picture = picture.point(lambda level: round(level / 85) * 85)
    picture.save(encoded, "WEBP", lossless=bitonal, quality=_QUALITY, method=2)
    return "data:image/webp;base64," + base64.b64encode(encoded.getvalue()).decode()
