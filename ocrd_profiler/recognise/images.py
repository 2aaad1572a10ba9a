"""Open a scan, and check that it is the page's. The report shares this with the reader."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path

import numpy as np
from PIL import ExifTags, Image, ImageOps

from ..book.tokens import Box, usual_height
from ..errors import ProfilerError

Size = tuple[int, int]

_SAME_SHAPE = 0.003  # rounding; a cropped scan differs by more
_REDUCED_OR_MASK = 0b101  # in a TIFF's NewSubfileType
_UPRIGHT = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
"""This is what each value of the Orientation tag asks a viewer to do."""


@contextmanager
def open_scan(path: Path, too_large: str = "has too many pixels") -> Iterator[Image.Image]:
    """Only the header is read at once. What goes wrong in decoding later is reported in the same way."""
    try:
        with Image.open(path) as image:
            yield image
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise ProfilerError(f"{path}: {too_large}") from error
    except (OSError, ValueError, EOFError, TypeError, SyntaxError) as error:  # the last is Pillow's for a broken PNG
        raise ProfilerError(f"{path}: {getattr(error, 'strerror', None) or 'not a readable image'}") from error


@contextmanager
def open_page_scan(path: Path, frame: int | None, too_large: str = "has too many pixels") -> Iterator[Image.Image]:
    """Open a scan at `Page.frame`. A TIFF of several pages is refused without one, lest another page be shown."""
    with open_scan(path, too_large) as image:
        frames = _frames(path) if image.format == "TIFF" and getattr(image, "is_animated", False) else (0,)
        if frame is None and len(frames) > 1:
            raise ProfilerError(f"{path}: it holds {len(frames)} images, and nothing says which shows this page")
        if not 0 <= (frame or 0) < len(frames):
            raise ProfilerError(f"{path}: it has no image number {(frame or 0) + 1}")
        if frames[frame or 0]:
            image.seek(frames[frame or 0])
        if image.format == "TIFF" and other_orientation(image) is not None:
            # Pillow garbles an uncompressed TIFF on its side if it has a name by which to map it into memory.
            image.filename = ""  # type: ignore[attr-defined]
        yield image


def count_frames(path: Path) -> int:
    """The number of pages in an image file, without thumbnails and a pyramid's levels. It is 0 if unreadable."""
    try:
        return len(_frames(path))
    except (ProfilerError, OSError):
        return 0


def _frames(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return _page_frames(path, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=16)
def _page_frames(path: Path, *version: int) -> tuple[int, ...]:
    """Find the frames that are pages. Each page of a long TIFF asks, so the answer is kept for the file's `version`."""
    with open_scan(path) as image:
        pages, last = list[int](), (0, 0)
        for frame in range(getattr(image, "n_frames", 1) if image.format == "TIFF" else 0):
            image.seek(frame)
            kind = getattr(image, "tag_v2", {}).get(ExifTags.Base.NewSubfileType, 0)
            # Not every writer marks the levels of a pyramid.
            is_level = image.width <= 0.6 * last[0] and has_shape(image.size, last, 0.02)
            if not is_level and not (isinstance(kind, int) and kind & _REDUCED_OR_MASK):
                pages, last = [*pages, frame], image.size
        return tuple(pages) or (0,)


def other_orientation(image: Image.Image) -> Image.Transpose | None:
    """The transposition between the stored and the displayed picture, starting from the one that Pillow gives.

    Pillow honours the Orientation tag of a TIFF, but not that of other formats. Ask before the image is decoded.
    """
    if image.format == "TIFF":
        tag = getattr(image, "tag_v2", {}).get(ExifTags.Base.Orientation, 1)
        return _UPRIGHT.get({6: 8, 8: 6}.get(tag, tag))
    return _UPRIGHT.get(image.getexif().get(ExifTags.Base.Orientation, 1)) if "exif" in image.info else None


def turned_size(size: Size, transpose: Image.Transpose | None) -> Size:
    return size[::-1] if transpose in (_UPRIGHT[5], _UPRIGHT[6], _UPRIGHT[7], _UPRIGHT[8]) else size


def has_shape(size: Size, other: Size, tolerance: float = _SAME_SHAPE) -> bool:
    """ALTO may measure in tenths of a millimetre, and a library may deliver a smaller scan than the OCR saw."""
    return math.isclose(size[0] * other[1] / (size[1] * other[0]), 1, rel_tol=tolerance)


def check_size(boxes: Sequence[Box], size: Size, path: Path) -> None:
    """Refuse an image beyond whose edge the page's words lie by more than their own height."""
    beyond = max(max(box[2] for box in boxes) - size[0], max(box[3] for box in boxes) - size[1])
    if beyond > 0 and beyond > usual_height(boxes):
        raise ProfilerError(f"{path}: the words lie outside its {size[0]} x {size[1]} pixels, so it is another image")


def half_size(image: Image.Image) -> Image.Image | None:
    """JPEG 2000 holds a half-size picture too, which decodes in a fraction of the time."""
    if image.format == "JPEG2000":
        with suppress(OSError), Image.open(image.filename) as half:  # type: ignore[attr-defined]
            half.reduce = 1  # type: ignore[method-assign, assignment]
            half.load()
            return half
    return None


def decode_grey(image: Image.Image, reduction: int = 1) -> tuple[Image.Image, int]:
    """Decode a scan, smaller by at most `reduction` where that saves time. Returns it with the factor taken."""
    # Pillow turns white-is-zero round only up to 8 bits.
    photometric = getattr(image, "tag_v2", {}).get(ExifTags.Base.PhotometricInterpretation)
    width, is_negative = image.width, photometric == 0 and image.mode.startswith("I")
    image.draft("L", (max(width // reduction, 1), max(image.height // reduction, 1)))  # a JPEG also skips its colours
    picture = grey((half_size(image) if reduction > 1 else None) or image)
    return ImageOps.invert(picture) if is_negative else picture, round(width / picture.width)


def grey(image: Image.Image) -> Image.Image:
    """Convert to 8 bits of grey, with white where the image was transparent."""
    if image.mode.startswith("I;16"):  # a plain conversion clips 16 bits to white, and scanners may use only 12
        deep = np.asarray(image)
        return Image.fromarray((deep // -(-int(deep.max(initial=255)) // 255)).astype(np.uint8))
    if image.mode in ("I", "F"):
        values = np.nan_to_num(np.asarray(image, np.float32)).clip(0)
        values *= 255 / (values.max(initial=0) or 1)
        return Image.fromarray(values.astype(np.uint8))
    if "A" in image.mode or "transparency" in image.info:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")
