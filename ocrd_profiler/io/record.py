"""The hidden file that says which files of an output folder are ours, so that no other is ever removed."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import ProfilerError
from ..formats.reader_file import READER
from .files import OCR_SUFFIXES, PROFILE, REPORT, SUSPECTS, legible

RECORD = Path(".profile-ocr.json")
FORMAT_VERSION = 1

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


def infer_record(folder: Path, names: Iterable[Path]) -> Record:
    """What the profile in a folder without a record says of the files beside it. Version 0.1.0 left such folders."""
    try:
        profile = json.loads((folder / PROFILE).read_bytes())
        pages = {str(page["id"]) for page in profile["pages"]} if "format_version" in profile else None
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        pages = None
    if pages is None:
        return Record()
    reader = {READER: Written((str(profile["reader"]),))} if profile.get("reader") else {}
    if not (folder / SUSPECTS).exists():  # the run only learnt
        return Record({PROFILE: Written()} | reader)
    copies = [name for name in names if pages & {legible(name.as_posix()), legible(name.with_suffix("").as_posix())}]
    copies += [Path(page + suffix) for page in sorted(pages) for suffix in OCR_SUFFIXES]
    inside = (name for name in copies if not name.is_absolute() and ".." not in name.parts)
    return Record(dict.fromkeys((PROFILE, REPORT, SUSPECTS, *inside), Written()) | reader)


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
