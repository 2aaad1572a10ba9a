"""Where a book's files are, and how they are found in a folder."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.files import MARKUP_SUFFIXES
from ..formats.mets import Mets
from ..formats.sniff import markup_kind, plain_suffix, without_gz
from ..formats.xmlfile import read_xml

PROFILE, REPORT, SUSPECTS = Path("profile.json"), Path("report.html"), Path("suspects.tsv")
CHANGES, METS = Path("changes.tsv"), Path("mets.xml")
PLACEHOLDER = "{book}"
"""In a path that `batch` is given, it stands for each book's name."""
OCR_SUFFIXES = (*MARKUP_SUFFIXES, ".txt")

_OCR_ROOTS = ("PcGts", "alto", "hocr")


@dataclass(frozen=True)
class PageFile:
    path: Path
    name: Path
    """Its name in an output folder."""
    page_id: str
    mets_id: str = ""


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
    """The pages whose OCR a METS lists with no local file."""
    left_out: tuple[Problem, ...] = ()
    """Other input that is known to be of no use before any file is read."""
    mets: Mets | None = None
    group: str = ""
    images: Path | None = None
    """The user's folder of scans."""
    pipes: frozenset[Path] = frozenset()
    """The paths that may be pipes, since the user named them. Any other pipe would block the run for good."""

    def paths(self) -> Iterator[Path]:
        """The files of the OCR, the ground truth and the witnesses."""
        yield from (file.path for file in self.ocr)
        for text in (self.truth, *self.witnesses.values()):
            yield from text.paths()


def loose_book(paths: Sequence[Path]) -> BookFiles:
    """A book without METS. A page's ID is its file's name, without the suffix if that leaves them all different."""
    files = find_files(paths)
    foreign = [file for file in files if file not in paths and _is_other_markup(file)]
    if len(foreign) == len(files):
        foreign = []  # reading them will name the cause
    names = relative_names([file for file in files if file not in foreign])
    stems = {path: without_gz(name).with_suffix("") for path, name in names.items()}
    ids = stems if len(set(stems.values())) == len(stems) else names
    ocr = tuple(PageFile(path, name, legible(ids[path].as_posix())) for path, name in names.items())
    title = without_gz(ocr[0].path).stem if len(ocr) == 1 else ocr[0].path.resolve().parent.name
    left_out = tuple(Problem(legible(str(file)), "it is neither PAGE, ALTO nor hOCR") for file in foreign)
    return BookFiles(legible(title), ocr, left_out=left_out)


def _is_other_markup(path: Path) -> bool:
    """Whether this is sound XML that holds no OCR, such as a newspaper's articles. A damaged page is not sound."""
    if plain_suffix(path) == ".txt" or markup_kind(path) in ("", "html", *_OCR_ROOTS):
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
        files = in_folder(path) if path.is_dir() else [path]
        if not files:
            raise ProfilerError(f"{path}: has no files that end in {', '.join(MARKUP_SUFFIXES)} or .txt")
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def in_folder(folder: Path) -> list[Path]:
    files = {
        path
        for path in folder.iterdir()
        if plain_suffix(path) in OCR_SUFFIXES
        and path.name.lower() not in (METS.name, REPORT.name)
        and not path.name.startswith(".")
        and not path.is_dir()
    }
    # `gunzip -k` leaves a page there twice.
    return sorted((path for path in files if path == without_gz(path) or without_gz(path) not in files), key=by_number)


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
