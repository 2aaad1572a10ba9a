"""Import a PDF: each page's hidden text as its OCR, and the page as a viewer shows it as its scan."""

import io
import math
from collections.abc import Iterator, Sequence
from pathlib import Path

import pikepdf
import pypdfium2 as pdfium
from PIL import Image
from pypdfium2 import raw

from .images import as_picture
from .layout import ImportedPage, Lack, Picture, Source
from .pdf_file import checked_page_count, drawn_pages, page_frame, reading
from .pdf_layer import PageLayers
from .pdf_lines import in_regions, read_lines

MAX_DRAWN_PIXELS = 40_000_000
"""A page that would have more is drawn smaller."""

_USUAL_DPI = 300
_LONGEST_SIDE = 30_000
_LONGEST_STAMP = 300
"""A scan with more visible characters than this is rather a born-digital page with a large figure."""
_LEAST_LAYER = 0.02
"""An image on less than this share of the page, such as a logo, doesn't set the resolution."""


def open_source(path: Path) -> Source:
    return _PdfSource(path)


class _PdfSource:
    has_scans = True

    def __init__(self, path: Path) -> None:
        self._path = path
        self.image_names: Sequence[str] = [""] * checked_page_count(path)

    def pages(self, with_scans: bool = True) -> Iterator[ImportedPage]:
        with reading(self._path), pikepdf.open(self._path) as pdf:
            for page, stored in zip(drawn_pages(self._path, len(pdf.pages)), pdf.pages, strict=True):
                yield _imported(page, stored, with_scans)


def _imported(page: pdfium.PdfPage, stored: pikepdf.Page, with_scan: bool) -> ImportedPage:
    layers = PageLayers(page)
    size = _pixels(page, layers)
    if layers.is_too_large:
        return ImportedPage(size, lack=Lack.TOO_LARGE)
    frame = page_frame(page, size)
    lines = read_lines(page, layers.hidden_addresses(), frame, size) if any(layers.is_hidden) else []
    lack = None if lines else _lack(page, layers)
    if lack is Lack.BORN_DIGITAL or not with_scan:
        return ImportedPage(size, in_regions(lines), lack=lack)
    scan = _stored_jpeg(stored, layers, frame, size) or _drawn(page, stored, size)
    return ImportedPage(size, in_regions(lines), scan, lack)


def _lack(page: pdfium.PdfPage, layers: PageLayers) -> Lack | None:
    """None for a blank page."""
    if not all(layers.is_hidden) and (not layers.is_scanned or page.get_textpage().count_chars() > _LONGEST_STAMP):
        return Lack.BORN_DIGITAL
    return Lack.NO_OCR if layers.images or layers.has_drawings else None


def _pixels(page: pdfium.PdfPage, layers: PageLayers) -> tuple[int, int]:
    """The page's size at the resolution of its finest layer, which in a layered scan is the mask of the print."""
    width, height = (max(side, 1) for side in page.get_size())
    large = [image for image in layers.images if image.area > _LEAST_LAYER * width * height]
    scale = max((math.sqrt(math.prod(image.size) / image.area) for image in large), default=_USUAL_DPI / 72)
    scale = min(scale, math.sqrt(MAX_DRAWN_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height))
    return max(round(width * scale), 1), max(round(height * scale), 1)


def _stored_jpeg(
    page: pikepdf.Page, layers: PageLayers, frame: pdfium.PdfMatrix, size: tuple[int, int]
) -> Picture | None:
    """A JPEG that is all there is to see is copied, which loses nothing and saves decoding it."""
    images = _stored_images(page)
    if len(images) != 1 or len(layers.images) != 1 or layers.has_drawings or not all(layers.is_hidden):
        return None
    place, upright = layers.images[0].matrix.multiply(frame).get(), (size[0], 0, 0, -size[1], 0, size[1])
    if any(abs(actual - due) > 1 for actual, due in zip(place, upright, strict=True)) or "/Annots" in page.obj:
        return None
    image = images[0]
    is_jpeg = image.get("/Filter") in (pikepdf.Name.DCTDecode, pikepdf.Array([pikepdf.Name.DCTDecode]))
    if not is_jpeg or any(key in image for key in ("/Mask", "/SMask", "/Decode")):
        return None
    content = image.read_raw_bytes()
    try:
        with Image.open(io.BytesIO(content), formats=["JPEG"]) as header:
            is_plain = header.size == size and header.mode in ("L", "RGB") and "exif" not in header.info
    except (OSError, Image.DecompressionBombError):
        return None
    return Picture(".jpg", content) if is_plain else None


def _stored_images(page: pikepdf.Page) -> list[pikepdf.Stream]:
    resources = page.obj.get("/Resources")
    named = resources.get("/XObject") if isinstance(resources, pikepdf.Dictionary) else None
    streams = [stream for _, stream in named.items()] if isinstance(named, pikepdf.Dictionary) else []
    return [stream for stream in streams if isinstance(stream, pikepdf.Stream) and "/Width" in stream]


def _drawn(page: pdfium.PdfPage, stored: pikepdf.Page, size: tuple[int, int]) -> Picture:
    bitmap = pdfium.PdfBitmap.new_native(*size, raw.FPDFBitmap_Gray)
    bitmap.fill_rect((255, 255, 255, 255), 0, 0, *size)
    raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, *size, 0, raw.FPDF_ANNOT | raw.FPDF_GRAYSCALE)
    depths = {image.get("/BitsPerComponent", 1 if image.get("/ImageMask") else 8) for image in _stored_images(stored)}
    return as_picture(bitmap.to_pil(), is_bitonal=depths == {1})
