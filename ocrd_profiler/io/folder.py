"""An output folder, in which a run takes the place of the one before it and spares everything else."""

import fcntl
import hashlib
import logging
import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from ..errors import ProfilerError
from .record import RECORD, Record, Written, file_digest, infer_record, read_record
from .source import PROFILE

_STAGING = ".part-"
_NAMED = 5  # files in one warning

log = logging.getLogger("ocrd.profiler")


class OutputFolder:
    """A folder that is checked before the work, and gets no file until all are complete.

    `names` are the files that a run on this input may write. Those that it doesn't write are removed if an earlier
    run did, and so is all else from a run on the same `subject`. Copies of other input are kept, with a warning,
    because a script may send a book's pages one by one.
    """

    def __init__(self, path: Path, names: Sequence[Path], inputs: Iterable[Path] = (), subject: str = "") -> None:
        self.path, self._names = path, dict.fromkeys(names)
        self._subject = hashlib.sha256(os.fsencode(subject)).hexdigest()[:16]
        self._inputs = {_identity(file) for file in inputs} - {None}
        if path.exists() and not path.is_dir():
            raise ProfilerError(f"{path}: the output must be a folder, but this is a file")
        self._check(self._earlier_files())

    def has_earlier_run(self) -> bool:
        return bool(self._earlier_files())

    def write(self, files: Iterable[tuple[Path, bytes]], note: Mapping[str, Any] | None = None) -> None:
        try:
            self.path.mkdir(parents=True, exist_ok=True)
            with _locked(self.path):
                _clear_staging(self.path)
                with tempfile.TemporaryDirectory(prefix=_STAGING, dir=self.path) as staging:
                    self._replace(_Staging(Path(staging)), files, note or {})
        except OSError as error:
            raise ProfilerError(f"{self.path}: can't write the output: {error.strerror or error}") from error

    def _earlier_files(self) -> dict[Path, Written]:
        record = read_record(self.path) or infer_record(self.path, self._names)
        return {name: written for name, written in record.files.items() if os.path.isfile(self.path / name)}

    def _check(self, earlier: Mapping[Path, Written]) -> None:
        existing = [name for name in self._names if os.path.lexists(self.path / name)]
        for name in existing:
            if _identity(self.path / name) in self._inputs:
                cause = "an input, which the output would replace"
                raise ProfilerError(f"{self.path / name}: {cause}; choose another --output")
        for name in existing:
            if name not in earlier:
                cause = "exists, and is not from an earlier run"
                raise ProfilerError(f"{self.path / name}: {cause}; choose another --output")

    def _replace(self, staging: "_Staging", files: Iterable[tuple[Path, bytes]], note: Mapping[str, Any]) -> None:
        staged, new = {}, {}
        for name, content in files:
            staged[name] = staging.add(content)
            new[name] = Written((hashlib.sha256(content).hexdigest(),), self._subject)
        earlier = self._earlier_files()
        self._check(earlier)  # another run may have written meanwhile
        intact = {name for name, written in earlier.items() if file_digest(self.path / name) in written.digests}
        stale = {name for name in intact - new.keys() if self._supersedes(name, earlier[name])}
        kept = {name: written for name, written in earlier.items() if name not in new and name not in stale}

        # Each file is on record before it is in place, so that a run which is killed here leaves no stranger.
        meanwhile = {name: _either(earlier.get(name), written) for name, written in new.items()}
        staging.add(Record(earlier | meanwhile).to_bytes()).replace(self.path / RECORD)
        for name in stale:
            self._remove(name)
        for name, part in staged.items():
            if name in earlier and earlier[name].digests and name not in intact:
                _set_aside(self.path / name)
            (self.path / name).parent.mkdir(parents=True, exist_ok=True)
            part.replace(self.path / name)
        if [*kept, *new] == [PROFILE] and not note:  # a profile alone is known by its content
            (self.path / RECORD).unlink()
        else:
            staging.add(Record(kept | new, note).to_bytes()).replace(self.path / RECORD)
        if kept:
            more = f" and {len(kept) - _NAMED} more" if len(kept) > _NAMED else ""
            shown = ", ".join(map(str, list(kept)[:_NAMED]))
            log.warning("%s still holds files of an earlier run, not of this one: %s%s", self.path, shown, more)

    def _supersedes(self, name: Path, written: Written) -> bool:
        same_input = name in self._names or written.subject == self._subject
        return same_input and _identity(self.path / name) not in self._inputs

    def _remove(self, name: Path) -> None:
        (self.path / name).unlink()
        with suppress(OSError):  # the first folder that isn't empty
            for parent in name.parents[:-1]:
                (self.path / parent).rmdir()


class _Staging:
    """Files that wait to be moved into place. Their names are numbers."""

    def __init__(self, path: Path) -> None:
        self._paths = (path / str(number) for number in count())

    def add(self, content: bytes) -> Path:
        path = next(self._paths)
        path.write_bytes(content)
        return path


def clear_leftovers(folder: Path) -> None:
    """Remove what a killed run had staged."""
    if any(folder.glob(_STAGING + "*")):
        with _locked(folder):
            _clear_staging(folder)


def _clear_staging(folder: Path) -> None:
    for path in folder.glob(_STAGING + "*"):
        with suppress(OSError):  # no folder, or another user's
            if all(file.name.isdigit() and file.is_file() for file in path.iterdir()):
                shutil.rmtree(path)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Wait for any other run that is writing here. A lock ends with its process, however that dies."""
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)


def _either(old: Written | None, new: Written) -> Written:
    if old is None:
        return new
    return Written((*old.digests, *new.digests), new.subject) if old.digests else old


def _set_aside(path: Path) -> None:
    """Someone's work, such as a table of suspects that was filled in, must outlive the next run."""
    names = (path.with_name(f"{path.name}.edited{number if number > 1 else ''}") for number in count(1))
    free = next(name for name in names if not os.path.lexists(name))
    path.rename(free)
    log.warning("%s was changed after it was written, so it is kept as %s", path, free.name)


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
