"""Scans that have no OCR yet. A TIFF may hold several pages."""

import io
from collections.abc import Iterator, Sequence
from pathlib import Path

from PIL import Image, ImageOps

from ...recognise.images import count_frames, decode_grey, open_page_scan, other_orientation, turned_size
from .layout import MAX_PIXELS, ImportedPage, Lack, Picture, Source, check_page_count

_JPEG_QUALITY = 90


def open_source(path: Path) -> Source:
    return _ImageSource(path)


class _ImageSource:
    has_scans = True

    def __init__(self, path: Path) -> None:
        self._path = path
        self.image_names: Sequence[str] = [""] * max(count_frames(path), 1)
        check_page_count(path, len(self.image_names))
        with open_page_scan(path, 0, f"has more than the limit of {MAX_PIXELS:,} pixels"):
            pass  # a file that is no image fails now, before others have been through the OCR

    def pages(self, with_scans: bool = True) -> Iterator[ImportedPage]:
        for frame in range(len(self.image_names)):
            yield self._page(frame)

    def _page(self, frame: int) -> ImportedPage:
        with open_page_scan(self._path, frame) as image:
            if image.width * image.height > MAX_PIXELS:
                return ImportedPage(image.size, lack=Lack.TOO_LARGE)
            if len(self.image_names) > 1:  # PAGE can't name a part of a file
                picture = as_picture(decode_grey(image)[0], is_bitonal=image.mode == "1")
                return ImportedPage(image.size, scan=picture, lack=Lack.NO_OCR)
            turn = None if image.format == "TIFF" else other_orientation(image)
            return ImportedPage(turned_size(image.size, turn), scan=self._path, lack=Lack.NO_OCR)


def as_picture(grey: Image.Image, *, is_bitonal: bool) -> Picture:
    """A file that is quick to write and to read, and that a browser shows."""
    content = io.BytesIO()
    if is_bitonal:
        grey.convert("1", dither=Image.Dither.NONE).save(content, "PNG", compress_level=1)
        return Picture(".png", content.getvalue())
    grey.save(content, "JPEG", quality=_JPEG_QUALITY)
    return Picture(".jpg", content.getvalue())


def upright_grey(scan: Picture | Path) -> Image.Image:
    """The scan as a viewer shows it."""
    if isinstance(scan, Picture):
        return Image.open(io.BytesIO(scan.content)).convert("L")
    with open_page_scan(scan, 0) as image:
        image.load()
        return decode_grey(ImageOps.exif_transpose(image) or image)[0]
