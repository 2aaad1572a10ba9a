"""Find a book's scans, for its report and for the reader."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.files import Document
from ..scan_finder import ScanFinder, with_scan
from .source import PageFile, Source


def check_images(folder: Path | None) -> None:
    if folder and not folder.is_dir():
        raise ProfilerError(f"{folder}: no such folder (--images)")


def image_names(documents: Mapping[PageFile, Document]) -> dict[str, str]:
    """By page ID, what each file of a single page calls its image, or ""."""
    return {file.page_id: document.image_filename for file, document in documents.items() if len(document.pages) == 1}


def find_scans(source: Source, names: Mapping[str, str]) -> dict[str, Path]:
    """The image that a page names is the one that its coordinates refer to, so it goes before the METS's."""
    folders = [source.mets.parent] if source.mets else []
    finder = ScanFinder(*folders, mets=source.mets, images=source.images)
    files = (file for file in source.files if file.page_id in names)
    found = {file.page_id: finder.find(names[file.page_id], file.path) for file in files}
    return {page: scan for page, own in found.items() if (scan := own or source.scans.get(page))}


def with_scans(pages: Sequence[Page], source: Source, names: Mapping[str, str]) -> list[Page]:
    scans = find_scans(source, names)
    return [with_scan(page, names.get(page.id, ""), scans.get(page.id)) for page in pages]
