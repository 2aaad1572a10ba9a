"""The files that `profile-ocr run` reads and writes."""

import os
import re
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import ProfilerError
from ..formats.files import MARKUP_SUFFIXES

PROFILE, REPORT, SUSPECTS = Path("profile.json"), Path("report.html"), Path("suspects.tsv")


def find_files(paths: Sequence[Path]) -> list[Path]:
    """Files as given, and a folder's OCR files with page 2 before page 10. Each comes once."""
    found: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise ProfilerError(f"{path}: no such file or folder")
        for file in _in_folder(path) if path.is_dir() else [path]:
            found.setdefault(file.resolve(), file)
    return list(found.values())


def _in_folder(folder: Path) -> list[Path]:
    files = [
        path
        for path in folder.iterdir()
        if path.suffix.lower() in (*MARKUP_SUFFIXES, ".txt")
        and path.name.lower() not in ("mets.xml", REPORT.name)
        and not path.name.startswith(".")
        and not path.is_dir()
    ]
    if not files:
        raise ProfilerError(f"{folder}: has no files that end in {', '.join(MARKUP_SUFFIXES)} or .txt")
    return sorted(files, key=lambda path: (re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name), path.name))


def relative_names(files: Sequence[Path]) -> dict[Path, Path]:
    """Each file's name in the output: its own, or its path below the common folder if names repeat."""
    if len({file.name for file in files}) == len(files):
        return {file: Path(file.name) for file in files}
    absolute = [Path(os.path.abspath(file)) for file in files]
    common = os.path.commonpath([file.parent for file in absolute])
    return {file: path.relative_to(common) for file, path in zip(files, absolute, strict=True)}


def legible(name: str) -> str:
    """A file's name as text that can be stored, even if it is not in the locale's encoding."""
    return os.fsencode(name).decode("utf-8", "replace")


class OutputFolder:
    """A folder that is checked before the work, and gets no file until all are complete."""

    def __init__(self, path: Path, names: Sequence[Path], inputs: Iterable[Path]) -> None:
        self._path = path
        if path.exists() and not path.is_dir():
            raise ProfilerError(f"{path}: the output must be a folder, but this is a file")
        for name in set(names) & {PROFILE, REPORT, SUSPECTS}:
            raise ProfilerError(f"{name}: the output has a file of this name already; rename the input")
        existing = [path / name for name in (*names, PROFILE, REPORT, SUSPECTS) if (path / name).exists()]
        protected = {_identity(file) for file in inputs if file.exists()}
        for target in existing:
            if _identity(target) in protected:
                raise ProfilerError(f"{target}: an input, which the output would replace; choose another --output")
        if existing and not (path / PROFILE).exists():
            raise ProfilerError(f"{existing[0]}: exists, and is not from an earlier run; choose another --output")

    def write(self, files: Iterable[tuple[Path, bytes]]) -> None:
        try:
            self._path.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".part-", dir=self._path) as staging:
                staged = []
                for number, (name, content) in enumerate(files):
                    Path(staging, str(number)).write_bytes(content)
                    staged.append(self._path / name)
                for number, target in enumerate(staged):
                    target.parent.mkdir(parents=True, exist_ok=True)
                    Path(staging, str(number)).replace(target)
        except OSError as error:
            raise ProfilerError(f"{self._path}: can't write the output: {error.strerror or error}") from error


def _identity(path: Path) -> tuple[int, int]:
    status = path.stat()
    return status.st_dev, status.st_ino
