"""Write a searchable PDF: the input's own pages with a new text layer, or else pages made of the scans."""

import logging
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import groupby
from pathlib import Path
from typing import IO, BinaryIO, NamedTuple

import pikepdf
import pypdfium2 as pdfium

from ..book.summary import first_few
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.imported.pdf_file import drawn_pages, page_frame, reading
from ..formats.imported.pdf_layer import PageLayers
from ..formats.mods import Description
from .lines import PrintedPage
from .pdf_cleaning import UnclearPage, without_ocr
from .pdf_scans import add_blank_page, add_scan_page
from .pdf_text import FONT, TextLayers

_FILES_IN_MEMORY = 25
_A4 = (2480, 3508)

log = logging.getLogger("ocrd.profiler")


class PdfPage(NamedTuple):
    page: Page
    text: PrintedPage
    scan: Path | None
    source: tuple[Path, int] | None
    """The PDF that it was imported from, and its place there."""


class _Placed(NamedTuple):
    """A page that is ready for its new text."""

    place: int
    text: PrintedPage
    to_page: pdfium.PdfMatrix
    """From the coordinates of the text to those of the PDF's page."""


def searchable_pdf(pages: Sequence[PdfPage], description: Description) -> IO[bytes]:
    """An open temporary file, since a book's pictures need not fit into memory."""
    by_file = [
        list(group) for _, group in groupby(pages, key=lambda page: page.source[0] if page.source else page.page.id)
    ]
    if len(by_file) == 1 and (source := pages[0].source):
        with reading(source[0]), pikepdf.open(source[0]) as pdf:
            return _saved_with_text(pdf, list(_cleaned_pages(pdf, 0, source[0], pages)))
    placed: list[_Placed] = []
    with pikepdf.new() as pdf, ExitStack() as opened:
        pdf.docinfo.Title, pdf.docinfo.Author = description.title, "; ".join(description.authors)
        blank: list[str] = []
        for start in range(0, len(by_file), _FILES_IN_MEMORY):
            # Each part waits on the disk, and is copied from there when the whole is saved.
            part = opened.enter_context(tempfile.TemporaryFile())
            found = _write_part(by_file[start : start + _FILES_IN_MEMORY], part, blank)
            placed += [page._replace(place=len(pdf.pages) + page.place) for page in found]
            pdf.pages.extend(opened.enter_context(pikepdf.open(part)).pages)
        if blank:
            log.warning("The PDF has blank pages where no scan could be used: %s", first_few(blank))
        if unplaced := [page.page.id for page in pages if not all(line.words[0].box for line in page.text.lines)]:
            log.warning("The PDF lacks the words that have no coordinates, on %s", first_few(unplaced))
        return _saved_with_text(pdf, placed)


def _saved_with_text(pdf: pikepdf.Pdf, placed: Sequence[_Placed]) -> IO[bytes]:
    layers, targets = TextLayers(pdf), list(pdf.pages)
    for place, text, to_page in placed:
        targets[place].add_resource(layers.font, pikepdf.Name.Font, FONT)
        targets[place].contents_add(pdf.make_stream(layers.content(text, to_page)))
    layers.finish()
    file = tempfile.TemporaryFile()  # noqa: SIM115 (whoever publishes it closes it)
    pdf.save(
        file,
        fix_metadata_version=False,
        encryption=pdf.is_encrypted,  # the owner's restrictions stay
        deterministic_id=not pdf.is_encrypted,
    )
    return file


def _cleaned_pages(pdf: pikepdf.Pdf, first: int, path: Path, pages: Sequence[PdfPage]) -> Iterator[_Placed]:
    """From its page `first` on, `pdf` has all pages of the file at `path`. Those not in `pages` stay untouched."""
    wanted, targets = {page.source[1]: page for page in pages if page.source}, list(pdf.pages)[first:]
    for number, (drawn, target) in enumerate(zip(drawn_pages(path, len(targets)), targets, strict=True)):
        if (page := wanted.get(number)) is None or page.page.size is None:
            continue
        is_hidden = PageLayers(drawn).is_hidden
        if not page.text.lines and not any(is_hidden):
            continue
        try:
            content, target.obj.Resources = without_ocr(pdf, target, is_hidden)
        except UnclearPage:
            log.warning("%s, page %d keeps its old OCR, since removing it might damage the page", path, number + 1)
            continue
        target.obj.Contents = pdf.make_stream(content)
        to_page = pikepdf.Matrix(*page_frame(drawn, page.page.size).get()).inverse()
        yield _Placed(first + number, page.text, pdfium.PdfMatrix(*to_page.shorthand))


def _write_part(by_file: Sequence[Sequence[PdfPage]], file: BinaryIO, blank: list[str]) -> list[_Placed]:
    """Each entry has the pages of one input PDF, or a single other page. `blank` collects those that lack a scan."""
    placed: list[_Placed] = []
    with pikepdf.new() as part, ExitStack() as opened:
        for pages in by_file:
            first = len(part.pages)
            if source := pages[0].source:
                with reading(source[0]):
                    part.pages.extend(opened.enter_context(pikepdf.open(source[0])).pages)
                    placed += _cleaned_pages(part, first, source[0], pages)
            else:
                placed.append(_Placed(first, pages[0].text, _add_page(part, pages[0], blank)))
        part.save(file)
    return placed


def _add_page(pdf: pikepdf.Pdf, page: PdfPage, blank: list[str]) -> pdfium.PdfMatrix:
    cause = ""
    if page.scan:
        try:
            return add_scan_page(pdf, page.page, page.scan)
        except ProfilerError as error:
            cause = f" ({error})"
    blank.append(page.page.id + cause)
    return add_blank_page(pdf, page.page.size or _A4)
