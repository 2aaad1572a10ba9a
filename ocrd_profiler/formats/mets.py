"""Read a workspace's files and metadata without importing `ocrd`."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from ..errors import ProfilerError
from .mods import language_terms, printing_year
from .xmlfile import Element, local_name, read_xml

PAGE_MIMETYPE = "application/vnd.prima.page+xml"

_GENERIC_XML = ("application/xml", "text/xml", "")
_HEAD_BYTES = 16_384
"""Enough for the comments before a root element."""
_HREF = "{http://www.w3.org/1999/xlink}href"


@dataclass(frozen=True, slots=True)
class MetsFile:
    id: str
    page_id: str | None
    """None for a file about the whole book."""
    mimetype: str
    path: Path


def file_groups(root: Element) -> dict[str, list[Element]]:
    """The files by their group's USE. Chronicling America has that on each file, and Transkribus has IDs alone."""
    groups: dict[str, list[Element]] = {}
    for group in root.iter("{*}fileGrp"):
        use = next(filter(None, (part.get("USE") for part in (group, *group.iterancestors()))), None)
        if use and group.find("{*}fileGrp") is None:
            groups.setdefault(use, [])
        for file in group.iterchildren("{*}file"):
            groups.setdefault(use or file.get("USE") or group.get("ID", ""), []).append(file)
    return groups


def group_files(mets_path: str | Path, group: str) -> list[MetsFile]:
    """A file group's local files in the order of the pages, and then those about the whole book."""
    root = read_xml(mets_path)
    if local_name(root) != "mets":
        raise ProfilerError(f"{mets_path}: not a METS file")
    groups = file_groups(root)
    if group not in groups:
        raise ProfilerError(f"{mets_path}: no file group {group}; it has {', '.join(groups) or 'none'}")
    page_of = _page_ids(root)
    place = {file_id: position for position, file_id in enumerate(page_of)}
    files = []
    for element in groups[group]:
        file_id = element.get("ID", "")
        if path := _local_path(element, Path(mets_path).parent):
            files.append(MetsFile(file_id, page_of.get(file_id), element.get("MIMETYPE", ""), path))
    return sorted(files, key=lambda file: place.get(file.id, len(place)))


def page_files(mets_path: str | Path, group: str) -> dict[str, Path]:
    """A file group's PAGE files by page ID, in the order of the pages."""
    files = [(file, page_rank(file.mimetype, file.path)) for file in group_files(mets_path, group)]
    best = {file.page_id for file, rank in files if rank == 0}
    pages: dict[str, Path] = {}
    for file, rank in files:
        if file.page_id and rank == (0 if file.page_id in best else 1):
            if file.page_id in pages:
                raise ProfilerError(f"{mets_path}: file group {group} has two PAGE files for page {file.page_id}")
            pages[file.page_id] = file.path
    if not pages:
        raise ProfilerError(f"{mets_path}: file group {group} has no local PAGE files")
    return pages


def page_rank(mimetype: str | None, path: Path | None) -> int | None:
    """0 for a file that is listed as PAGE, 1 for one that is listed as mere XML and may be PAGE, else None."""
    kind = (mimetype or "").partition(";")[0].strip().lower()
    if kind == PAGE_MIMETYPE:
        return 0
    if kind not in _GENERIC_XML:
        return None
    if path:
        with suppress(OSError), open(path, "rb") as file:
            # Without its zero bytes, UTF-16 reads like ASCII.
            return 1 if b"PcGts" in file.read(_HEAD_BYTES).replace(b"\0", b"") else None
    # A file that is still to be fetched, or is missing, must not be passed over in silence.
    return 1 if kind else None


def book_hints(mets: Path) -> tuple[int | None, tuple[str, ...]]:
    """The year of printing and the language terms, as far as the METS gives them. Odd metadata gives none."""
    records = _mods_records(mets)
    # Chapters have records too, in any order. The book's is the one with a date.
    records.sort(key=lambda record: printing_year(record) is None)
    year = printing_year(records[0]) if records else None
    return year, next(filter(None, map(language_terms, records)), ())


def _mods_records(mets: Path) -> list[Element]:
    """Reading stops at the list of files, which is most of a METS and follows the metadata."""
    # lxml asks the file for its name, and fails on one that isn't UTF-8 unless it is in bytes.
    with suppress(OSError, etree.XMLSyntaxError), open(os.fsencode(mets), "rb") as file:
        for _, element in etree.iterparse(file, events=("start",), tag="{*}fileSec", resolve_entities=False):
            return element.getroottree().findall("{*}dmdSec//{*}mods")
    try:
        return read_xml(mets).findall("{*}dmdSec//{*}mods")
    except ProfilerError:
        return []


def _page_ids(root: Element) -> dict[str, str]:
    """By file ID. Only the DFG's profile of METS fixes the types of the pages and of their map."""
    maps = [(found.get("TYPE", "").lower(), found) for found in root.iterfind("{*}structMap")]
    maps.sort(key=lambda entry: entry[0] != "physical")
    parts = next((found.findall(".//{*}div") for kind, found in maps if kind != "logical"), [])
    pages = [part for part in parts if part.get("TYPE") == "page"]
    pages = pages or [part for part in parts[1:] if part.find("{*}div") is None]
    return {
        pointer.get("FILEID", ""): page.get("ID") or f"page_{number}"
        for number, page in enumerate(pages, 1)
        for own in page.iterchildren("{*}fptr")
        for pointer in own.iter("{*}fptr", "{*}area")
        if pointer.get("FILEID")
    }


def _local_path(file: Element, workspace: Path) -> Path | None:
    for location in file.iterfind("{*}FLocat"):
        href = location.get(_HREF, "")
        if href.startswith("file://"):
            return workspace / _unescaped(href.removeprefix("file://"))
        if href and "://" not in href:
            # OCR-D writes a path, and others an address, in which a space is %20.
            is_path = "%" not in href or os.path.exists(workspace / _in_locale(href))
            return workspace / (_in_locale(href) if is_path else _unescaped(href))
    return None


def _unescaped(address: str) -> str:
    return _in_locale(unquote(address, errors="surrogateescape"))


def _in_locale(name: str) -> str:
    """A name that the locale can't encode is taken to be UTF-8 on the disk."""
    try:
        return os.fsdecode(os.fsencode(name))
    except UnicodeEncodeError:
        return os.fsdecode(name.encode(errors="surrogateescape"))
