"""Where a book's files are, and how they are found in a folder."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.known import FINEREADER, FORMATS, IMAGE, MARKUP_SUFFIXES, PDF, TEXT
from ..formats.mets import Mets
from ..formats.sniff import file_format, is_named_as, markup_kind, without_gz
from ..formats.xmlfile import read_xml
from .downloads import item_ocr, transkribus_document, transkribus_order

PROFILE, REPORT, SUSPECTS = Path("profile.json"), Path("report.html"), Path("suspects.tsv")
CHANGES, METS = Path("changes.tsv"), Path("mets.xml")
PLACEHOLDER = "{book}"
"""In a path that `batch` is given, it stands for each book's name."""
OCR_SUFFIXES = (*MARKUP_SUFFIXES, *TEXT.suffixes)
EXPORT_STEM = "fulltext"

_TEXT_FORMATS = [kind for kind in FORMATS if not kind.signature]


@dataclass(frozen=True)
class PageFile:
    path: Path
    name: Path
    """Its name in an output folder."""
    page_id: str
    mets_id: str = ""
    source: tuple[Path, int] | None = None
    """For an imported page, the file that it came from and its place there, from 0."""


@dataclass(frozen=True)
class ParallelText:
    """The files of a second text of the book's pages: its ground truth, or another OCR."""

    listed: Mapping[str, Path] = field(default_factory=dict)
    """The files that a METS assigns to pages, by page ID."""
    loose: tuple[Path, ...] = ()
    """The files that have to find their pages by their names."""

    def paths(self) -> tuple[Path, ...]:
        return *self.listed.values(), *self.loose


@dataclass(frozen=True)
class BookFiles:
    title: str
    ocr: tuple[PageFile, ...]
    truth: ParallelText = ParallelText()
    witnesses: Mapping[str, ParallelText] = field(default_factory=dict)
    absent: tuple[Problem, ...] = ()
    """The pages whose OCR a METS lists with no local file, and those that could not be imported."""
    left_out: tuple[Problem, ...] = ()
    """Other input that is known to be of no use before any file is read."""
    mets: Mets | None = None
    group: str = ""
    images: Path | None = None
    """The user's folder of scans, or before the import a ZIP of them."""
    pipes: frozenset[Path] = frozenset()
    """The paths that may be pipes, since the user named them. Any other pipe would block the run for good."""

    def paths(self) -> Iterator[Path]:
        """The files of the OCR, the ground truth and the witnesses."""
        yield from (file.path for file in self.ocr)
        yield from dict.fromkeys(file.source[0] for file in self.ocr if file.source)
        for text in (self.truth, *self.witnesses.values()):
            yield from text.paths()


def loose_book(paths: Sequence[Path]) -> BookFiles:
    """A book without METS. A page's ID is its file's name, without the suffix if that leaves them all different."""
    files = find_files([file for path in paths for file in _bare_scans(path) or [path]])
    foreign = [file for file in files if file not in paths and _is_other_markup(file)]
    if len(foreign) == len(files):
        foreign = []  # reading them will name the cause
    names = relative_names([file for file in files if file not in foreign])
    stems = {path: without_gz(name).with_suffix("") for path, name in names.items()}
    ids = stems if len(set(stems.values())) == len(stems) else names
    ocr = tuple(PageFile(path, name, legible(ids[path].as_posix())) for path, name in names.items())
    folder = ocr[0].path.resolve().parent
    is_export = folder.name == "page" and transkribus_document(folder.parent)
    title = bare_stem(ocr[0].path) if len(ocr) == 1 else folder.parent.name if is_export else folder.name
    left_out = tuple(Problem(legible(str(file)), "it is neither PAGE, ALTO nor hOCR") for file in foreign)
    return BookFiles(legible(title), ocr, left_out=left_out)


def bare_stem(path: Path) -> str:
    """A file's name without what names its format: `book` for `book.pdf`, `book_abbyy.gz` and `book_djvu.xml`."""
    stem = without_gz(path).name if without_gz(path).name.endswith(FINEREADER.suffixes[1:]) else without_gz(path).stem
    return re.sub(r"(?<=.)[._](abbyy|djvu)$", "", stem)


def _bare_scans(folder: Path) -> list[Path]:
    """The images of a folder that has no OCR."""
    if not folder.is_dir() or in_folder(folder):
        return []
    return sorted((path for path in _visible_files(folder) if is_named_as(path, IMAGE)), key=by_number)


def _is_other_markup(path: Path) -> bool:
    """Whether this is sound XML that holds no OCR, such as a newspaper's articles. A damaged page is not sound."""
    if is_named_as(path, TEXT) or file_format(path) or markup_kind(path) in ("", "html"):
        return False
    try:
        read_xml(path)
    except ProfilerError:
        return False
    return True


def find_files(paths: Sequence[Path]) -> list[Path]:
    """Files as given, and a folder's OCR files with page 2 before page 10. Each comes once."""
    found: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise ProfilerError(f"{path}: no such file or folder")
        if path.suffix.lower() == ".zip" and not path.is_dir():
            raise ProfilerError(
                f"{path}: a ZIP file; unpack it, or give it as --images if it has the scans of your OCR"
            )
        files = in_folder(path) if path.is_dir() else [path]
        if not files:
            raise ProfilerError(f"{path}: has no files that end in {', '.join(OCR_SUFFIXES)} or .pdf")
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def in_folder(folder: Path) -> list[Path]:
    """A folder's OCR files in their order. PDFs count only where there are no others, which they would repeat."""
    if item := item_ocr(folder):
        return sorted(item, key=by_number)
    visible = _visible_files(folder)
    files = {path for path in visible if is_named_as(path, *_TEXT_FORMATS)}
    document = transkribus_document(folder)
    if document and not any(map(file_format, files)):
        order = transkribus_order(document)
        return sorted(in_folder(document / "page"), key=lambda path: order.get(path.name, len(order)))
    if not any(is_named_as(path, TEXT) or not _is_other_markup(path) for path in files):
        files = {path for path in visible if is_named_as(path, PDF)} or files
    # `gunzip -k` leaves a page there twice.
    return sorted((path for path in files if path == without_gz(path) or without_gz(path) not in files), key=by_number)


def _visible_files(folder: Path) -> list[Path]:
    """All files but the hidden ones, and those of an earlier run that are about the whole book."""
    skipped = (".", f"{EXPORT_STEM}.") if (folder / PROFILE).exists() else (".",)
    return [
        path
        for path in folder.iterdir()
        if path.name.lower() not in (METS.name, REPORT.name) and not path.name.startswith(skipped) and not path.is_dir()
    ]


def by_number(path: Path) -> tuple[str, str]:
    """A key that sorts page 2 before page 10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name), path.name


def numbers_in(name: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,30}", name)))


def find_mets(path: Path) -> list[Path]:
    """The METS files that a file is or a folder holds. Kitodo and Goobi name theirs after the book."""
    if not path.is_dir():
        return [path] if path.name.lower() == METS.name or markup_kind(path) == "mets" else []
    files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".xml" and not file.name.startswith("."))
    if usual := [file for file in files if file.name.lower() == METS.name]:
        return usual[:1]
    # An anchor file describes the series that the volume belongs to, and has no pages.
    return [file for file in files if not file.stem.endswith("_anchor") and markup_kind(file) == "mets"]


def holds_books(folder: Path) -> bool:
    """Whether a folder has no pages itself, but folders that have."""
    if not folder.is_dir() or in_folder(folder) or find_mets(folder):
        return False
    below = (path for path in folder.iterdir() if path.is_dir() and os.access(path, os.R_OK))
    return any(in_folder(path) or find_mets(path) for path in below)


def is_special(path: Path) -> bool:
    """Whether this is a pipe, a socket or a device, which may never come to an end when it is read."""
    return not os.path.isfile(path) and os.path.exists(path) and not os.path.isdir(path)


def relative_names(files: Sequence[Path]) -> dict[Path, Path]:
    """Each file's name in the output: its bare name, or its path below the common folder if names repeat."""
    if len({file.name for file in files}) == len(files):
        return {file: Path(file.name) for file in files}
    absolute = [Path(os.path.abspath(file)) for file in files]
    common = os.path.commonpath([file.parent for file in absolute])
    return {file: path.relative_to(common) for file, path in zip(files, absolute, strict=True)}


def legible(name: str) -> str:
    """A file's name as text that can be stored, even if it is not in the locale's encoding."""
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
