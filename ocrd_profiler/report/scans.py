"""Shrink a page's scan for the report, which cuts the words' pictures from it in the browser."""

import base64
import io
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from PIL import Image, ImageOps

from ..book.tokens import Box, Page
from ..errors import ProfilerError

_WORD_HEIGHT = 32  # pixels: enough to tell long s from f in Fraktur
_MAX_SIDE = 8000
_QUALITY = 40


@dataclass(frozen=True)
class Scan:
    """The printed area of a page, and where its tokens lie in that picture."""

    url: str
    width: int
    height: int
    boxes: list[Box | None]
    estimated: bool


def cut_scan(path: Path, page: Page) -> Scan | None:
    """None for a page whose tokens have no coordinates."""
    boxes = [token.box for token in page.tokens if token.box]
    if not boxes:
        return None
    height = max(median(box[3] - box[1] for box in boxes), 1)
    try:
        with Image.open(path) as image:
            area = _printed_area(boxes, round(height), image.size, path)
            picture = _grey(image.crop(area))
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        raise ProfilerError(f"{path}: {getattr(error, 'strerror', None) or 'not a readable image'}") from error
    scale = min(1, _WORD_HEIGHT / height, _MAX_SIDE / max(picture.size))
    size = max(round(picture.width * scale), 1), max(round(picture.height * scale), 1)
    bitonal = picture.getcolors(2) is not None
    picture = ImageOps.autocontrast(picture.resize(size, Image.Resampling.HAMMING))
    moved = [token.box and _moved(token.box, area, scale) for token in page.tokens]
    return Scan(_data_url(picture, bitonal), *size, moved, any(token.estimated for token in page.tokens))


def _printed_area(boxes: list[Box], margin: int, size: tuple[int, int], path: Path) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    if max(rights) > size[0] + margin or max(bottoms) > size[1] + margin:
        raise ProfilerError(f"{path}: the words lie outside its {size[0]} x {size[1]} pixels, so it is another image")
    left, top = max(min(lefts) - margin, 0), max(min(tops) - margin, 0)
    return left, top, min(max(rights) + margin, size[0]), min(max(bottoms) + margin, size[1])


def _grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits, which a plain conversion clips to white
        image = image.convert("I").point(lambda value: value * (1 / 256))
    elif "A" in image.mode or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")


def _moved(box: Box, area: Box, scale: float) -> Box:
    left, top, right, bottom = (round((edge - origin) * scale) for edge, origin in zip(box, area[:2] * 2, strict=True))
    return left, top, right, bottom


def _data_url(picture: Image.Image, bitonal: bool) -> str:
    encoded = io.BytesIO()
    if bitonal:  # four greys keep the edges smooth, in half the bytes of a lossy picture
        picture = picture.point(lambda grey: round(grey / 85) * 85)
    picture.save(encoded, "WEBP", lossless=bitonal, quality=_QUALITY, method=2)
    return "data:image/webp;base64," + base64.b64encode(encoded.getvalue()).decode()
