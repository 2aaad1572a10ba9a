"""Find the local file of a page's scan. Nothing is downloaded."""

import os
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from .book.tokens import Page
from .formats.mets import file_groups, group_files
from .formats.xmlfile import read_xml

_SUFFIXES = (".png", ".tif", ".tiff", ".jp2", ".jpg", ".jpeg")
"""Of several scans of a page in the user's folder, a lossless one is taken."""

_HREF = "{http://www.w3.org/1999/xlink}href"


class ScanFinder:
    """Looks in the user's folder of `images`, then among the entries of the `mets`, then as `find_scan` does."""

    def __init__(self, *folders: Path, mets: Path | None = None, images: Path | None = None) -> None:
        self._folders, self._mets, self._images = folders, mets, images
        self._copies: dict[str, dict[str, Path]] = {}

    def find(self, name: str, ocr_file: Path) -> Path | None:
        """`name` is what the OCR file calls its scan, or ""."""
        from .report.images import find_scan  # Pillow takes a while to import

        return self._in_images(name, ocr_file) or self._local_copy(name) or find_scan(name, ocr_file, *self._folders)

    def _in_images(self, name: str, ocr_file: Path) -> Path | None:
        if self._images is None:
            return None
        last_part = name.replace("\\", "/").rpartition("/")[2]
        named = [self._images / part for part in (name, last_part) if part and not os.path.isabs(part)]
        # The scans may have been converted since the OCR named them.
        alike = (self._by_stem.get(stem) for stem in (ocr_file.stem, os.path.splitext(last_part)[0]))
        return next(filter(os.path.isfile, (*named, *filter(None, alike))), None)

    @cached_property
    def _by_stem(self) -> dict[str, Path]:
        files = sorted(self._images.iterdir()) if self._images else []
        return {file.stem: file for suffix in reversed(_SUFFIXES) for file in files if file.suffix.lower() == suffix}

    def _local_copy(self, name: str) -> Path | None:
        """The file of the METS's entry that has this URL or ID."""
        if not (name and self._mets) or os.path.isfile(self._mets.parent / name) or name not in self._entries:
            return None
        group, file_id = self._entries[name]
        if group not in self._copies:
            self._copies[group] = {file.id: file.path for file in group_files(self._mets, group)}
        copy = self._copies[group].get(file_id)
        return copy if copy and os.path.isfile(copy) else None

    @cached_property
    def _entries(self) -> dict[str, tuple[str, str]]:
        """Each entry's group and ID, by its ID and by its addresses."""
        groups = file_groups(read_xml(self._mets)) if self._mets else {}
        return {
            name: (group, file.get("ID", ""))
            for group, files in groups.items()
            for file in files
            for name in (file.get("ID", ""), *(place.get(_HREF, "") for place in file.iterfind("{*}FLocat")))
        }


def with_scan(page: Page, name: str, scan: Path | None) -> Page:
    """A scan that was not found keeps the name that the OCR gives it, so that the model can say what is missing."""
    return replace(page, image=str(scan.absolute()) if scan else name)
