"""Open a PDF, or refuse it in one line. pikepdf gives its objects, and PDFium what they draw."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import pikepdf
import pypdfium2 as pdfium

from ...errors import ProfilerError
from ..mods import Description
from .layout import check_page_count

MAX_STREAM_BYTES = 64 * 2**20
"""What a page's instructions, a font or the like may unpack to. Pictures are limited by their pixels."""

_PAGES_PER_OPENING = 10  # PDFium keeps every picture's bytes until the file is closed
_TAIL_BYTES = 2**16


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn the libraries' errors into ours."""
    try:
        yield
    except pikepdf.PasswordError:
        advice = "save a copy without it, as `qpdf --decrypt --password=PASSWORD` does"
        raise ProfilerError(f"{path}: the PDF is encrypted with a password; {advice}") from None
    except (pikepdf.PdfError, pdfium.PdfiumError) as error:
        cause = " ".join(str(error).replace(str(path), "").split()).lstrip(": ")[:150]
        raise ProfilerError(f"{path}: the PDF is damaged: {cause}") from error


def checked_page_count(path: Path) -> int:
    """Refuse a file that is encrypted, damaged or past a limit, before any page is drawn."""
    try:
        with path.open("rb") as file:
            file.seek(max(os.fstat(file.fileno()).st_size - _TAIL_BYTES, 0))
            # Both libraries would mend such a file silently, and lose its last pages.
            if b"%%EOF" not in file.read():
                raise ProfilerError(f"{path}: the PDF is damaged: its end is missing, as after a broken download")
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error
    with reading(path), pikepdf.open(path) as pdf:
        check_page_count(path, len(pdf.pages))
        _check_streams(pdf, path)
        with closing(pdfium.PdfDocument(path)) as drawn:
            if len(drawn) != len(pdf.pages):
                raise ProfilerError(f"{path}: the PDF is damaged: of {len(drawn)} pages, {len(pdf.pages)} are there")
        return len(pdf.pages)


def _check_streams(pdf: pikepdf.Pdf, path: Path) -> None:
    before = pikepdf.settings.set_qpdf_limits(flate_max_memory=MAX_STREAM_BYTES)
    try:
        for stream in pdf.objects:
            if isinstance(stream, pikepdf.Stream) and "/Width" not in stream and "/Params" not in stream:
                try:
                    stream.read_bytes()
                except pikepdf.PdfError as error:
                    if "limit" in str(error):
                        limit = f"the limit of {MAX_STREAM_BYTES // 2**20} MiB"
                        raise ProfilerError(f"{path}: a part of the PDF unpacks to more than {limit}") from error
                    if stream.get("/Filter") == "/FlateDecode":
                        raise
    finally:
        pikepdf.settings.set_qpdf_limits(flate_max_memory=before["flate_max_memory"])


def pdf_description(path: Path, title: str) -> Description:
    """The file's own title and author. `title` stands in if it has none."""
    with reading(path), closing(pdfium.PdfDocument(path)) as document:
        own, author = (document.get_metadata_value(key).strip() for key in ("Title", "Author"))
    return Description(own or title, authors=(author,) if author else ())


def drawn_pages(path: Path, count: int) -> Iterator[pdfium.PdfPage]:
    """Each page is closed when the next is asked for."""
    for first in range(0, count, _PAGES_PER_OPENING):
        with closing(pdfium.PdfDocument(path)) as document:
            for number in range(first, min(first + _PAGES_PER_OPENING, count)):
                with closing(document[number]) as page:
                    yield page


def page_frame(page: pdfium.PdfPage, size: tuple[float, float]) -> pdfium.PdfMatrix:
    """The matrix from a page's own coordinates to those of its picture, cropped and turned as a viewer shows it."""
    left, bottom, right, top = page.get_bbox()
    unit = pdfium.PdfMatrix().translate(-left, -bottom).scale(1 / (right - left or 1), 1 / (top - bottom or 1))
    turns = {0: (1, 0, 0, -1, 0, 1), 90: (0, 1, 1, 0, 0, 0), 180: (-1, 0, 0, 1, 1, 0), 270: (0, -1, -1, 0, 1, 1)}
    return unit.multiply(pdfium.PdfMatrix(*turns[page.get_rotation()])).scale(*size)
