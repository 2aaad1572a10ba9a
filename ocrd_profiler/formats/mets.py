"""Read a METS file's pages, files and metadata without importing `ocrd`."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from ..errors import ProfilerError
from .known import ALTO, HOCR, IMAGE, MARKUP_SUFFIXES, PAGE
from .mods import book_records, language_terms, printing_year
from .sniff import file_format, markup_kind, plain_suffix
from .xmlfile import Element, local_name, number, read_xml

PAGE_MIMETYPE = "application/vnd.prima.page+xml"
HREF = "{http://www.w3.org/1999/xlink}href"

_UNTYPED = ("", "application/octet-stream", "application/gzip", "application/x-gzip")


class TextKind(IntEnum):
    """What a file of text holds. Of a page's files in one group, the first kind is read."""

    PAGE = 0
    ALTO = 1
    HOCR = 2
    UNKNOWN = 3
    """Listed as markup, but missing, remote or damaged. It must not be passed over in silence."""
    PLAIN = 4
    OTHER_MARKUP = 5
    """Such as the articles of a newspaper."""


_KINDS = {PAGE: TextKind.PAGE, ALTO: TextKind.ALTO, HOCR: TextKind.HOCR}


@dataclass(frozen=True)
class MetsFile:
    id: str
    page_id: str | None
    """None for a file that the METS assigns to no page."""
    mimetype: str
    addresses: tuple[str, ...]
    folder: Path
    """Relative addresses start here."""

    @property
    def is_local(self) -> bool:
        return any(map(is_local_address, self.addresses))

    @cached_property
    def path(self) -> Path:
        """The local copy, which an archive may have gzipped since it wrote the METS. A remote file has a bare name."""
        paths = [local_path(address, self.folder) for address in self.addresses if is_local_address(address)]
        if not paths:
            return Path(self.addresses[0].rpartition("/")[2] if self.addresses else self.id)
        return next(filter(os.path.exists, (*paths, *(Path(f"{path}.gz") for path in paths))), paths[0])

    @property
    def is_image(self) -> bool:
        kind = self.mimetype.lower()
        return kind.startswith("image/") or (kind in _UNTYPED and self.path.suffix.lower() in IMAGE.suffixes)

    @cached_property
    def text_kind(self) -> TextKind | None:
        """None for a file that is no text. A type such as `text/xml` says too little, so the content decides."""
        kind = self.mimetype.partition(";")[0].strip().lower()
        if named := [found for known, found in _KINDS.items() if known.media_type in kind]:
            return named[0]
        if kind == "text/plain":
            return TextKind.PLAIN
        is_markup = kind.endswith(("xml", "html")) and "tei" not in kind and not self.is_image
        if not (is_markup or kind in _UNTYPED) or self.is_image:
            return None
        if self.is_local and markup_kind(self.path):
            known = file_format(self.path)
            return _KINDS.get(known, TextKind.OTHER_MARKUP) if known else TextKind.OTHER_MARKUP
        if is_markup or plain_suffix(self.path) in MARKUP_SUFFIXES:
            return TextKind.UNKNOWN
        is_text = plain_suffix(self.path) == ".txt" or (self.is_local and not self.path.suffix)
        return TextKind.PLAIN if is_text else None


@dataclass(frozen=True)
class Mets:
    path: Path
    groups: Mapping[str, Sequence[MetsFile]]
    """Each group's files in the order of the pages, and then those of no page."""
    pages: Mapping[str, Sequence[str]]
    """The IDs of each page's files, in the order of the book."""
    year: int | None
    languages: tuple[str, ...]
    """The language terms of the catalogue record."""
    steps: Sequence[Mapping[str, str]]
    """For each processing step in the header, its options, such as `input-file-grp` and `parameter`."""

    def files(self, group: str) -> Sequence[MetsFile]:
        if group not in self.groups:
            raise ProfilerError(f"{self.path}: no file group {group}; it has {', '.join(self.groups) or 'none'}")
        return self.groups[group]

    def step_into(self, group: str) -> Mapping[str, str]:
        """The options of the last step that wrote this group. They are empty if the header records none."""
        return next((step for step in reversed(self.steps) if step.get("output-file-grp") == group), {})


def read_mets(path: Path) -> Mets:
    if os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path)):
        raise ProfilerError(f"{path}: not a regular file")
    return parse_mets(read_xml(path), path)


def parse_mets(root: Element, path: Path) -> Mets:
    if local_name(root) != "mets":
        raise ProfilerError(f"{path}: not a METS file")
    pages, folder = _pages(root), path.parent
    page_of = {file_id: page for page, ids in reversed(pages.items()) for file_id in ids}
    place = {page: position for position, page in enumerate(pages)}

    steps = [dict(_options(agent)) for agent in root.iterfind("{*}metsHdr/{*}agent")]
    base_urls = {step.get("output-file-grp"): step.get("base-url") for step in steps}

    def entry(file: Element, base_url: str | None) -> MetsFile:
        addresses = tuple(filter(None, (location.get(HREF) for location in file.iterchildren("{*}FLocat"))))
        if base_url:  # `batch` has listed these files by the URLs that they will have, and they lie beside the METS
            addresses += tuple(url.removeprefix(base_url) for url in addresses if url.startswith(base_url))
        file_id = file.get("ID", "")
        return MetsFile(file_id, page_of.get(file_id), file.get("MIMETYPE", ""), addresses, folder)

    groups = {
        name: sorted(
            (entry(file, base_urls.get(name)) for file in files),
            key=lambda file: place.get(file.page_id or "", len(place)),
        )
        for name, files in file_groups(root).items()
    }
    return Mets(path, groups, pages, *_catalogue_hints(root), steps)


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


def text_by_page(files: Iterable[MetsFile], group: str) -> dict[str, MetsFile]:
    """Each page's file of text in its richest format. Two of one format are refused."""
    by_page: dict[str, dict[TextKind, dict[Path, MetsFile]]] = defaultdict(lambda: defaultdict(dict))
    for file in files:
        if file.page_id and file.text_kind is not None:
            by_page[file.page_id][file.text_kind].setdefault(file.path, file)
    best = {}
    for page, kinds in by_page.items():
        best[page], *others = kinds[min(kinds)].values()
        if others and min(kinds) != TextKind.OTHER_MARKUP:
            raise ProfilerError(f"file group {group} has two files for page {page}: {best[page].id}, {others[0].id}")
    return best


def group_files(mets_path: str | Path, group: str) -> list[MetsFile]:
    """A file group's local files in the order of the pages, and then those of no page."""
    return [file for file in read_mets(Path(mets_path)).files(group) if file.is_local]


def page_files(mets_path: str | Path, group: str) -> dict[str, Path]:
    """A file group's local PAGE files by page ID, in the order of the pages."""
    files = text_by_page(group_files(mets_path, group), group)
    pages = {page: file.path for page, file in files.items() if file.text_kind == TextKind.PAGE}
    if not pages:
        raise ProfilerError(f"{mets_path}: file group {group} has no local PAGE files")
    return pages


def physical_divisions(root: Element) -> list[Element]:
    """The divisions of the map of pages. Only the DFG's profile of METS fixes the type of that map."""
    maps = [(found.get("TYPE", "").lower(), found) for found in root.iterfind("{*}structMap")]
    maps.sort(key=lambda entry: entry[0] != "physical")
    return next((found.findall(".//{*}div") for kind, found in maps if kind != "logical"), [])


def pointed_files(division: Element) -> list[str]:
    """The IDs of the files that a division itself points to."""
    pointers = (part for child in division.iterchildren("{*}fptr") for part in child.iter("{*}fptr", "{*}area"))
    return list(filter(None, (pointer.get("FILEID") for pointer in pointers)))


def _pages(root: Element) -> dict[str, list[str]]:
    """A page is a division of the type `page`, or any innermost one beside those, such as a cover or a plate."""
    divisions = physical_divisions(root)
    pages: dict[Element, None] = {}
    for division in divisions:
        is_innermost = division is not divisions[0] and division.find("{*}div") is None
        if division.get("TYPE", "").lower() == "page" or (
            is_innermost and not any(parent in pages for parent in division.iterancestors())
        ):
            pages[division] = None
    found = [(page.get("ID") or f"page_{count}", page) for count, page in enumerate(pages, 1)]
    orders = {page: number(page.get("ORDER")) for page in pages}
    if None not in orders.values():
        # ORDER may start anew under each parent, such as the issues of a volume.
        starts_anew = len(set(orders.values())) < len(orders)
        parents = {parent: n for n, parent in enumerate(dict.fromkeys(page.getparent() for page in pages))}
        found.sort(key=lambda entry: (starts_anew * parents[entry[1].getparent()], orders[entry[1]] or 0))
    return {page_id: pointed_files(page) for page_id, page in found}


def _catalogue_hints(root: Element) -> tuple[int | None, tuple[str, ...]]:
    """The year of printing and the language terms."""
    ranked, series = book_records(root)
    year = next(filter(None, map(printing_year, ranked)), None)
    return year, next(filter(None, map(language_terms, (*ranked, *series))), ())


def _options(agent: Element) -> Iterator[tuple[str, str]]:
    """OCR-D names an option in an attribute, which older schemas forbid. So `batch` writes `option: value`."""
    for note in agent.iterfind("{*}note"):
        name, _, value = (note.text or "").partition(": ")
        yield (option, note.text or "") if (option := note.get("{https://ocr-d.de}option")) else (name, value)


def is_local_address(address: str) -> bool:
    return address.startswith("file://") or "://" not in address


def local_path(address: str, folder: Path) -> Path:
    """OCR-D writes a path, and others a URL, in which a space is %20."""
    if address.startswith("file://"):
        address = address.removeprefix("file://")
    elif "%" not in address or os.path.exists(folder / _in_locale(address)):
        return folder / _in_locale(address)
    return folder / _in_locale(unquote(address, errors="surrogateescape"))


def _in_locale(name: str) -> str:
    """A name that the locale can't encode is taken to be UTF-8 on the disk."""
    try:
        return os.fsdecode(os.fsencode(name))
    except UnicodeEncodeError:
        return os.fsdecode(name.encode(errors="surrogateescape"))
