"""The hidden file that says which files of an output folder are ours, so that no other is ever removed."""

import hashlib
import json
import os
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import ProfilerError
from ..formats.reader_file import READER
from .files import CHANGES, METS, OCR_SUFFIXES, PROFILE, REPORT, SUSPECTS, legible

RECORD = Path(".profile-ocr.json")
FORMAT_VERSION = 1

TABLE_START = b"book\tstatus\t"
"""How the `books.tsv` of a collection begins."""

_PROFILE_START = b'{\n"format_version"'
_BLOCK_BYTES = 2**20


@dataclass(frozen=True)
class Written:
    digests: tuple[str, ...] = ()
    """What the file may hold: two contents while it is being replaced, and none that we know if it had no record."""
    subject: str = ""
    """Stands for the input of the run that wrote it."""


@dataclass(frozen=True)
class Record:
    files: Mapping[Path, Written] = field(default_factory=dict)
    note: Mapping[str, Any] = field(default_factory=dict)
    """What a run that came to its end wants to know next time."""

    def to_bytes(self) -> bytes:
        files = {name.as_posix(): asdict(written) for name, written in self.files.items()}
        return json.dumps({"format_version": FORMAT_VERSION, "files": files, "note": self.note}).encode()


def read_record(folder: Path) -> Record | None:
    """None if the folder has none, or a damaged one."""
    if not os.path.isfile(folder / RECORD):
        return None
    try:
        data = json.loads((folder / RECORD).read_bytes())
        if data["format_version"] > FORMAT_VERSION:
            raise ProfilerError(f"{folder}: written by a newer ocrd_profiler; choose another --output")
        files = {Path(name): Written(tuple(file["digests"]), file["subject"]) for name, file in data["files"].items()}
        if any(name.is_absolute() or ".." in name.parts for name in files):
            return None
        return Record(files, dict(data["note"]))
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def infer_record(folder: Path, names: Collection[Path]) -> Record:
    """Make up for a record that is lost or damaged, or that the first release never wrote.

    `names` are the files that the run needs. Where the folder is plainly ours but nothing vouches for one of them,
    it counts as edited, so that it is set aside and blocks nothing.
    """
    if any(_start(folder / name, len(TABLE_START)) == TABLE_START for name in names):
        return Record(dict.fromkeys(names, Written()))
    vouched = _named_by_profile(folder, names)
    has_profile = _start(folder / PROFILE, len(_PROFILE_START)) == _PROFILE_START
    # The profile of a METS book knows its pages by their IDs, and not by their files' names.
    is_ours = os.path.isfile(folder / RECORD) or (has_profile and (not vouched or METS in names))
    return Record(dict.fromkeys(names if is_ours else (), Written(("unknown",))) | vouched)


def _named_by_profile(folder: Path, names: Collection[Path]) -> dict[Path, Written]:
    try:
        profile = json.loads(_start(folder / PROFILE, -1))
        pages = {str(page["id"]) for page in profile["pages"]}
    except (ValueError, KeyError, TypeError, RecursionError):
        return {}
    if "format_version" not in profile:
        return {}
    reader = {READER: Written((str(profile["reader"]),))} if profile.get("reader") else {}
    if not (folder / SUSPECTS).exists():  # the run only learnt
        return {PROFILE: Written()} | reader
    copies = [name for name in names if pages & {legible(name.as_posix()), legible(name.with_suffix("").as_posix())}]
    copies += [Path(page + suffix) for page in sorted(pages) for suffix in OCR_SUFFIXES]
    inside = (name for name in copies if not name.is_absolute() and ".." not in name.parts)
    return dict.fromkeys((PROFILE, REPORT, SUSPECTS, CHANGES, *inside), Written()) | reader


def _start(path: Path, size: int) -> bytes:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(size)
    return b""


def file_digest(path: Path) -> str:
    """The SHA-256 of a file's content, or "" if it can't be read."""
    digest = hashlib.sha256()
    try:
        if not path.is_file():  # a pipe can be read only once
            return ""
        with path.open("rb") as file:
            while block := file.read(_BLOCK_BYTES):
                digest.update(block)
    except OSError:
        return ""
    return digest.hexdigest()
