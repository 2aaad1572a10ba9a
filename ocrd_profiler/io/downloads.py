"""Folders that are taken as they were downloaded: an Internet Archive item, and a Transkribus export."""

import os
from contextlib import suppress
from pathlib import Path

from ..errors import ProfilerError
from ..formats.mets import read_mets

_ITEM_OCR = ("_abbyy.gz", "_abbyy", "_abbyy.xml", "_djvu.xml")
"""FineReader's comes first, since it has the characters' confidences."""
_ITEM_SCANS = tuple(f"_{kind}{packed}" for packed in ("", ".zip") for kind in ("jp2", "tif", "jpg"))
_ITEM_PDFS = ("_text.pdf", ".pdf")
"""Where an uploaded PDF had no text, the Archive adds one that has."""
_TRANSKRIBUS_FILES = ("mets.xml", "metadata.xml", "doc.xml")
_EXPORT_DEPTH = 2  # export_job_1/2345/title


def item_ocr(folder: Path) -> list[Path]:
    """An item has the same OCR in several formats. This gives the best one, or nothing for another folder.

    Without the item's scans, that is its PDF, which has pictures of its own.
    """
    names = {path.name for path in folder.iterdir()}
    found = []
    for item in sorted({name.removesuffix(end) for name in names for end in _ITEM_OCR if name.endswith(end)}):
        if not any(item + end in names for end in (*_ITEM_SCANS, "_meta.xml", "_djvu.xml", "_djvu.txt")):
            return []  # a page of a book that has a FineReader file for each
        has_scans = any(item + end in names for end in _ITEM_SCANS)
        ends = _ITEM_OCR if has_scans else (*_ITEM_PDFS, *_ITEM_OCR)
        found.append(folder / next(item + end for end in ends if item + end in names))
    return found


def item_scans(ocr: Path) -> Path | None:
    """The folder or ZIP of scans that lies beside an item's file of OCR."""
    items = (ocr.name.removesuffix(end) for end in _ITEM_OCR if ocr.name.endswith(end))
    return next(filter(os.path.exists, (ocr.with_name(item + end) for item in items for end in _ITEM_SCANS)), None)


def transkribus_document(folder: Path) -> Path | None:
    """The folder of an export's only document, which has the PAGE files in `page`."""
    for _ in range(_EXPORT_DEPTH + 1):
        if os.path.isdir(folder / "page") and any(os.path.isfile(folder / name) for name in _TRANSKRIBUS_FILES):
            return folder
        inside = [path for path in folder.glob("[!.]*") if path.name not in ("log.txt", "__MACOSX")]
        if len(inside) != 1 or not inside[0].is_dir():
            break
        folder = inside[0]
    return None


def transkribus_order(document: Path) -> dict[str, int]:
    """The place of each file's name in the export's METS. The names themselves may be those of the uploaded scans."""
    with suppress(ProfilerError):
        groups = read_mets(document / "mets.xml").groups
        return {file.path.name: place for files in groups.values() for place, file in enumerate(files)}
    return {}
