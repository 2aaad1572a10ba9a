"""Find the files of a book."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.files import MARKUP_SUFFIXES

PROFILE, REPORT, SUSPECTS = Path("profile.json"), Path("report.html"), Path("suspects.tsv")
PLACEHOLDER = "{book}"
"""In a path that `batch` is given, it stands for each book's name."""
OCR_SUFFIXES = (*MARKUP_SUFFIXES, ".txt")

_FIRST_ELEMENT = re.compile(rb"<!--.*?-->|<(?:[\w.-]+:)?(\w+)", re.DOTALL)
_HEAD_BYTES = 8192  # room for a licence in a comment before the root element


@dataclass(frozen=True)
class PageFile:
    path: Path
    name: Path
    """Its name in the output."""
    page_id: str
    truths: tuple[Path, ...] = ()
    """The ground truth that a METS gives its page."""


@dataclass(frozen=True)
class Witness:
    """Other OCR of a book's pages."""

    name: str
    files: tuple[Path, ...] = ()
    """Files that have to find their pages by their names."""
    listed: Mapping[str, Path] = field(default_factory=dict)
    """The files that a METS gives the pages, by their IDs."""
    absent: tuple[Problem, ...] = ()
    """What the book lacks of it."""


@dataclass(frozen=True)
class Source:
    title: str
    files: tuple[PageFile, ...]
    truths: tuple[Path, ...] = ()
    """Ground truth that has to find its page by its name."""
    absent: tuple[Problem, ...] = ()
    """Pages that a METS lists with no local file."""
    mets: Path | None = None
    group: str = ""
    year: int | None = None
    languages: tuple[str, ...] = ()
    scans: Mapping[str, Path] = field(default_factory=dict)
    """The images that a METS gives the pages, by their IDs."""
    images: Path | None = None
    """The user's folder of scans."""
    witnesses: tuple[Witness, ...] = ()

    def paths(self) -> Iterator[Path]:
        """The OCR, the ground truth and the witnesses."""
        for file in self.files:
            yield from (file.path, *file.truths)
        yield from self.truths
        for witness in self.witnesses:
            yield from (*witness.files, *witness.listed.values())


def loose_source(files: Sequence[Path], truths: Sequence[Path] = ()) -> Source:
    """A book without METS. A page's ID is its file's name, without the suffix if that leaves them all different."""
    names = relative_names(files)
    stems_differ = len({name.with_suffix("") for name in names.values()}) == len(names)
    pages = tuple(
        PageFile(path, name, legible((name.with_suffix("") if stems_differ else name).as_posix()))
        for path, name in names.items()
    )
    title = files[0].stem if len(files) == 1 else files[0].resolve().parent.name
    return Source(legible(title), pages, tuple(truths))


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
    files = [
        path
        for path in folder.iterdir()
        if path.suffix.lower() in OCR_SUFFIXES
        and path.name.lower() not in ("mets.xml", REPORT.name)
        and not path.name.startswith(".")
        and not path.is_dir()
    ]
    return sorted(files, key=lambda path: (re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name), path.name))


def find_mets(path: Path) -> list[Path]:
    """The METS files that a file is or a folder holds. Kitodo and Goobi name theirs after the book."""
    if not path.is_dir():
        return [path] if path.name.lower() == "mets.xml" or _is_mets(path) else []
    files = sorted(file for file in path.iterdir() if file.suffix.lower() == ".xml" and not file.name.startswith("."))
    if usual := [file for file in files if file.name.lower() == "mets.xml"]:
        return usual[:1]
    # An anchor file describes the series that the volume belongs to, and has no pages.
    return [file for file in files if not file.stem.endswith("_anchor") and _is_mets(file)]


def _is_mets(path: Path) -> bool:
    if not path.is_file():  # a pipe can be read only once
        return False
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES).replace(b"\0", b"")  # UTF-16 then reads like UTF-8
    except OSError:
        return False  # reading it as a page will name the cause
    return next(filter(None, _FIRST_ELEMENT.findall(head)), None) == b"mets"


def holds_books(folder: Path) -> bool:
    """Whether a folder has no pages of its own, but folders that have."""
    if not folder.is_dir() or in_folder(folder) or find_mets(folder):
        return False
    below = (path for path in folder.iterdir() if path.is_dir() and os.access(path, os.R_OK))
    return any(in_folder(path) or find_mets(path) for path in below)


def relative_names(files: Sequence[Path]) -> dict[Path, Path]:
    """Each file's name in the output: its own, or its path below the common folder if names repeat."""
    if len({file.name for file in files}) == len(files):
        return {file: Path(file.name) for file in files}
    absolute = [Path(os.path.abspath(file)) for file in files]
    common = os.path.commonpath([file.parent for file in absolute])
    return {file: path.relative_to(common) for file, path in zip(files, absolute, strict=True)}


def legible(name: str) -> str:
    """A file's name as text that can be stored, even if it is not in the locale's encoding."""
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "replace")
