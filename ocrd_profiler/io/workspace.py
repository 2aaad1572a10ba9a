"""Find a book's files in a METS workspace, be it OCR-D's, a library's or a transcription tool's."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.mets import PAGE_MIMETYPE, MetsFile, book_hints, file_groups, group_files
from ..formats.xmlfile import Element, local_name, read_xml
from .source import OCR_SUFFIXES, PageFile, Source, Witness, legible, relative_names

Groups = Sequence[tuple[str, str]]
"""The names of a group of OCR and of its ground truth, or "". The first pair that a book has is taken."""

_TEXT_TYPES = (PAGE_MIMETYPE, "alto", "hocr", "xml", "html", "text/plain")
"""Parts of the media types of OCR. Of a page's files in one group, the one whose type stands first is read."""

_SCAN_GROUPS = ("OCR-D-IMG", "IMG", "ORIGINAL", "PRESENTATION", "MAX", "DEFAULT", "Images")
"""Where libraries and OCR-D keep their scans, from the full size down. Other groups hold previews or cuttings."""


def workspace_source(mets: Path, title: str, wanted: Groups, witnesses: Mapping[str, str]) -> Source:
    """`witnesses` has their groups by their names. The source gets those of which the METS lists OCR."""
    root = read_xml(mets)
    if local_name(root) != "mets":
        raise ProfilerError(f"{mets}: not a METS file")
    listed = file_groups(root)
    group, truth_group = _choose(mets, listed, wanted, witnesses.values())
    local = group_files(mets, group)
    pages, absent = _page_paths(mets, group, local), _absent(listed[group], local)
    if not pages and absent:
        advice = f"download them with `ocrd workspace find -G {group} --download`, or name their folder as the book"
        raise ProfilerError(f"{mets}: file group {group} has no local copies of its files; {advice}")
    if not pages:
        types = ", ".join(sorted({file.get("MIMETYPE") or "untyped" for file in listed[group]}))
        raise ProfilerError(f"{mets}: file group {group} has " + (f"no OCR, only {types}" if types else "no files"))
    truths = _page_paths(mets, truth_group, group_files(mets, truth_group)) if truth_group in listed else {}
    files: dict[Path, PageFile] = {}
    names = relative_names(list(dict.fromkeys(pages.values())))
    for page, path in pages.items():  # a file that is listed for several pages is read once
        files.setdefault(path, PageFile(path, names[path], page, (truths[page],) if page in truths else ()))
    year, languages = book_hints(mets)
    scans = _scans(mets, [name for name in _SCAN_GROUPS if name in listed])
    others = {name: own for name, own in witnesses.items() if own != group and any(map(_is_text, listed.get(own, ())))}
    found = tuple(_witness(mets, name, own, listed[own]) for name, own in others.items())
    ocr = tuple(files.values())
    return Source(legible(title), ocr, (), absent, mets, group, year, languages, scans, witnesses=found)


def _witness(mets: Path, name: str, group: str, listed: Sequence[Element]) -> Witness:
    local = group_files(mets, group)
    pages = _page_paths(mets, group, local)
    if any(file.page_id in pages for file in local):
        return Witness(name, listed=pages, absent=_absent(listed, local))
    return Witness(name, tuple(pages.values()), absent=_absent(listed, local))


def _choose(
    mets: Path, listed: Mapping[str, Sequence[Element]], wanted: Groups, witnesses: Collection[str]
) -> tuple[str, str]:
    for groups in wanted:
        if groups[0] in listed:
            return groups
    if wanted:
        names = " or ".join(group for group, _ in wanted)
        raise ProfilerError(f"{mets}: no file group {names}; it has {', '.join(listed) or 'none'}")
    with_text = [name for name, files in listed.items() if any(map(_is_text, files))]
    with_text = [name for name in with_text if name not in witnesses] or with_text
    if not with_text:
        raise ProfilerError(f"{mets}: no file group has OCR; it has {', '.join(listed) or 'none'}")
    if len(with_text) > 1:
        raise ProfilerError(f"{mets}: several file groups have text; name one of {', '.join(with_text)} with -I")
    return with_text[0], ""


def _page_paths(mets: Path, group: str, files: Sequence[MetsFile]) -> dict[str, Path]:
    """The OCR by page ID. Files of no page, such as a report or a TEI edition, count only if there are no others."""
    ranked = [(rank, file) for file in files if (rank := _rank(file.mimetype, file.path.name)) is not None]
    by_page: dict[str, dict[int, list[Path]]] = defaultdict(lambda: defaultdict(list))
    for rank, file in [pair for pair in ranked if pair[1].page_id] or ranked:
        by_page[file.page_id or file.id][rank].append(file.path)
    pages = {}
    for page, ranks in by_page.items():
        pages[page], *others = dict.fromkeys(ranks[min(ranks)])
        if others:
            both = f"{pages[page].name} and {others[0].name}"
            raise ProfilerError(f"{mets}: file group {group} has two files for page {page}: {both}")
    return pages


def _rank(mimetype: str, name: str) -> int | None:
    """None for a file that is no OCR."""
    mimetype = mimetype.lower()
    if mimetype in ("", "application/octet-stream"):
        return len(_TEXT_TYPES) if name.lower().endswith(OCR_SUFFIXES) else None
    if mimetype.startswith("image/") or "tei" in mimetype:
        return None
    return next((rank for rank, part in enumerate(_TEXT_TYPES) if part in mimetype), None)


def _is_text(file: Element) -> bool:
    return _rank(file.get("MIMETYPE", ""), _address(file)) is not None


def _address(file: Element) -> str:
    addresses = (location.get("{http://www.w3.org/1999/xlink}href") for location in file.iterfind("{*}FLocat"))
    return next(filter(None, addresses), "")


def _absent(listed: Sequence[Element], local: Sequence[MetsFile]) -> tuple[Problem, ...]:
    ids = {file.id for file in local}
    remote = (file for file in listed if file.get("ID", "") not in ids and _is_text(file))
    return tuple(Problem(_address(file) or file.get("ID", ""), "the METS lists no local copy") for file in remote)


def _scans(mets: Path, groups: Sequence[str]) -> dict[str, Path]:
    for group in groups:
        files = (file for file in group_files(mets, group) if file.mimetype.startswith("image/"))
        if scans := {file.page_id: file.path for file in files if file.page_id and file.path.exists()}:
            return scans
    return {}
