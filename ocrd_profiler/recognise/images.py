"""Open a scan, and check that it is the page's. The report shares this with the reader."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import numpy as np
from PIL import Image

from ..book.tokens import Box
from ..errors import ProfilerError

Size = tuple[int, int]

_SAME_SHAPE = 0.003  # rounding; a cropped scan differs by more


@contextmanager
def open_scan(path: Path, too_large: str = "has too many pixels") -> Iterator[Image.Image]:
    """Only the header is read at once. What goes wrong in decoding later is reported in the same way."""
    try:
        with Image.open(path) as image:
            yield image
    except Image.DecompressionBombError as error:
        raise ProfilerError(f"{path}: {too_large}") from error
    except (OSError, ValueError, SyntaxError) as error:  # the last is Pillow's word for a broken PNG
        raise ProfilerError(f"{path}: {getattr(error, 'strerror', None) or 'not a readable image'}") from error


def has_shape(size: Size, other: Size) -> bool:
    """ALTO may measure in tenths of a millimetre, and a library may deliver a smaller scan than the OCR saw."""
    return math.isclose(size[0] * other[1] / (size[1] * other[0]), 1, rel_tol=_SAME_SHAPE)


def check_size(boxes: Sequence[Box], size: Size, path: Path) -> None:
    """Refuse an image beyond whose edge the page's words lie by more than their own height."""
    beyond = max(max(box[2] for box in boxes) - size[0], max(box[3] for box in boxes) - size[1])
    if beyond > 0 and beyond > usual_height(boxes):
        raise ProfilerError(f"{path}: the words lie outside its {size[0]} x {size[1]} pixels, so it is another image")


def usual_height(boxes: Sequence[Box]) -> float:
    return max(median(box[3] - box[1] for box in boxes), 1)


def half_size(image: Image.Image) -> Image.Image | None:
    """JPEG 2000 holds a half-size picture too, which decodes in a fraction of the time."""
    if image.format == "JPEG2000":
        with suppress(OSError), Image.open(image.filename) as half:  # type: ignore[attr-defined]
            half.reduce = 1  # type: ignore[method-assign, assignment]
            half.load()
            return half
    return None


def grey(image: Image.Image) -> Image.Image:
    """With 8 bits, and white where it was transparent."""
    if image.mode.startswith(("I", "F")):  # a plain conversion clips 16 bits to white, and scanners may use only 12
        values = np.nan_to_num(np.asarray(image, np.float32)).clip(0)
        values *= 255 / (values.max(initial=0) or 1)
        return Image.fromarray(values.astype(np.uint8))
    if "A" in image.mode or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")
