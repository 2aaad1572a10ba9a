"""Find the scans that a book's report can show."""

from collections.abc import Mapping
from pathlib import Path

from .reading import Book
from .source import Source


def image_names(book: Book) -> dict[str, str]:
    """By page ID, what each file of a single page calls its image, or ""."""
    single = ((file, document) for file, document in book.documents.items() if len(document.pages) == 1)
    return {file.page_id: document.image_filename for file, document in single}


def find_scans(source: Source, names: Mapping[str, str]) -> dict[str, Path]:
    """The image that a page names is the one that its coordinates refer to, so it goes before the METS's."""
    from ..report.images import find_scan  # Pillow takes a while to import

    folders = [source.mets.parent] if source.mets else []
    files = (file for file in source.files if file.page_id in names)
    found = {file.page_id: find_scan(names[file.page_id], file.path, *folders) for file in files}
    return {page: scan for page, own in found.items() if (scan := own or source.scans.get(page))}
