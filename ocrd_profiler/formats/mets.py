"""Read a workspace's files and metadata without importing `ocrd`."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from ..errors import ProfilerError
from .mods import language_terms, printing_year
from .xmlfile import Element, local_name, read_xml

PAGE_MIMETYPE = "application/vnd.prima.page+xml"

_HREF = "{http://www.w3.org/1999/xlink}href"


@dataclass(frozen=True, slots=True)
class MetsFile:
    id: str
    page_id: str | None
    """None for a file about the whole book."""
    mimetype: str
    path: Path


def group_files(mets_path: str | Path, group: str) -> list[MetsFile]:
    """A file group's local files in the order of the pages, and then those about the whole book."""
    root = read_xml(mets_path)
    if local_name(root) != "mets":
        raise ProfilerError(f"{mets_path}: not a METS file")
    groups = {element.get("USE", ""): element for element in root.iter("{*}fileGrp")}
    if group not in groups:
        raise ProfilerError(f"{mets_path}: no file group {group}; it has {', '.join(groups) or 'none'}")
    page_of = _page_ids(root)
    place = {file_id: position for position, file_id in enumerate(page_of)}
    files = []
    for element in groups[group].iter("{*}file"):
        file_id = element.get("ID", "")
        if path := _local_path(element, Path(mets_path).parent):
            files.append(MetsFile(file_id, page_of.get(file_id), element.get("MIMETYPE", ""), path))
    return sorted(files, key=lambda file: place.get(file.id, len(place)))


def page_files(mets_path: str | Path, group: str) -> dict[str, Path]:
    """A file group's PAGE files by page ID, in the order of the pages."""
    pages: dict[str, Path] = {}
    for file in group_files(mets_path, group):
        if file.page_id and file.mimetype == PAGE_MIMETYPE:
            if file.page_id in pages:
                raise ProfilerError(f"{mets_path}: file group {group} has two PAGE files for page {file.page_id}")
            pages[file.page_id] = file.path
    if not pages:
        raise ProfilerError(f"{mets_path}: file group {group} has no local PAGE files")
    return pages


def book_hints(mets: Path) -> tuple[int | None, tuple[str, ...]]:
    """The year of printing and the language terms, as far as the METS gives them. Odd metadata gives none."""
    records = _mods_records(mets)
    # Chapters have records too, in any order. The book's is the one with a date.
    records.sort(key=lambda record: printing_year(record) is None)
    year = printing_year(records[0]) if records else None
    return year, next(filter(None, map(language_terms, records)), ())


def _mods_records(mets: Path) -> list[Element]:
    """Reading stops at the list of files, which is most of a METS and follows the metadata."""
    with suppress(OSError, etree.XMLSyntaxError), open(mets, "rb") as file:
        for _, element in etree.iterparse(file, events=("start",), tag="{*}fileSec", resolve_entities=False):
            return element.getroottree().findall("{*}dmdSec//{*}mods")
    try:
        return read_xml(mets).findall("{*}dmdSec//{*}mods")
    except ProfilerError:
        return []


def _page_ids(root: Element) -> dict[str, str]:
    return {
        pointer.get("FILEID", ""): page.get("ID", "")
        for page in root.iterfind("{*}structMap[@TYPE='PHYSICAL']//{*}div[@TYPE='page']")
        for pointer in page.iterfind("{*}fptr")
    }


def _local_path(file: Element, workspace: Path) -> Path | None:
    for location in file.iterfind("{*}FLocat"):
        href = location.get(_HREF, "")
        if href.startswith("file://"):
            return workspace / unquote(href.removeprefix("file://"))
        if href and "://" not in href:
            return workspace / href
    return None
