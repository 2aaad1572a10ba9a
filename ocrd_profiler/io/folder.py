"""An output folder, in which a run takes the place of the one before it and spares everything else."""

import hashlib
import logging
import os
import secrets
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ..book.summary import first_few
from ..errors import ProfilerError
from .files import PROFILE
from .publish import Content, Staging, check_writable, clear_leftovers, locked, writing_to
from .record import RECORD, Record, Written, file_digest, infer_record, read_record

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
        check_writable(path)

    def has_earlier_run(self) -> bool:
        return bool(self._earlier_files())

    def write(self, files: Iterable[tuple[Path, Content]], note: Mapping[str, Any] | None = None) -> None:
        with writing_to(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
        staging = Staging(self.path, secrets.randbits(32))
        with locked(self.path):
            clear_leftovers(self.path)
            with staging.opened():
                self._replace(staging, files, note or {})

    def write_note(self, note: Mapping[str, Any]) -> None:
        """Replace the record's note, and no file."""
        staging = Staging(self.path, secrets.randbits(32))
        with locked(self.path), staging.opened():
            _publish_record(staging, Record(self._earlier_files(), note))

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
            if name not in earlier and not _is_empty(self.path / name):
                cause = "exists, and is not from an earlier run"
                raise ProfilerError(f"{self.path / name}: {cause}; choose another --output")

    def _replace(self, staging: Staging, files: Iterable[tuple[Path, Content]], note: Mapping[str, Any]) -> None:
        new = {}
        for name, content in files:
            staging.write(name, content)
            new[name] = Written((staging.digest(name),), self._subject)
        earlier = self._earlier_files()
        self._check(earlier)  # another run may have written meanwhile
        intact = {name for name, written in earlier.items() if file_digest(self.path / name) in written.digests}
        stale = {name for name in intact - new.keys() if self._supersedes(name, earlier[name])}
        kept = {name: written for name, written in earlier.items() if name not in new and name not in stale}

        # Each file is on record before it is in place, so that none seems foreign after a kill.
        meanwhile = {name: _either(earlier.get(name), written) for name, written in new.items()}
        _publish_record(staging, Record(earlier | meanwhile))
        for name in stale:
            self._remove(name)
        for name in new:
            if name in earlier and earlier[name].digests and name not in intact and not _is_empty(self.path / name):
                _set_aside(self.path / name)
            staging.publish(name)
        if [*kept, *new] == [PROFILE] and not note:  # a profile alone is known by its content
            (self.path / RECORD).unlink()
        else:
            _publish_record(staging, Record(kept | new, note))
        if kept:
            log.warning("%s still holds files of an earlier run, not of this one: %s", self.path, first_few([*kept]))

    def _supersedes(self, name: Path, written: Written) -> bool:
        same_input = name in self._names or written.subject == self._subject
        return same_input and _identity(self.path / name) not in self._inputs

    def _remove(self, name: Path) -> None:
        (self.path / name).unlink()
        with suppress(OSError):  # the first folder that isn't empty
            for parent in name.parents[:-1]:
                (self.path / parent).rmdir()


def _publish_record(staging: Staging, record: Record) -> None:
    staging.write(RECORD, record.to_bytes())
    staging.publish(RECORD)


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


def _is_empty(path: Path) -> bool:
    """A power cut leaves empty files, and nobody's work is lost with one."""
    return os.path.isfile(path) and not os.path.getsize(path)


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino
