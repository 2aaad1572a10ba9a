"""Put a run's files into a folder so that a failure or a kill leaves no file half written."""

import fcntl
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from ..errors import ProfilerError
from .record import file_digest

Content = bytes | IO[bytes]
"""An open file is copied from its start, and closed."""

_PREFIX = ".part-"


class Staging:
    """A hidden folder in which files wait until all are complete. Forked processes may write to it too."""

    def __init__(self, folder: Path, key: int) -> None:
        """Runs that write to one folder at the same time need different keys of 32 bits."""
        self.folder, self._hidden = folder, folder / f"{_PREFIX}{key:08x}"

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Within this, `write` and `publish` work. Afterwards nothing is left that was not published."""
        with writing_to(self.folder):
            try:
                self._hidden.mkdir(parents=True, exist_ok=True)
                yield
            finally:
                self.clear()
                with suppress(OSError):
                    self.folder.rmdir()

    def write(self, name: Path, content: Content) -> None:
        if isinstance(content, bytes):
            self._waiting(name).write_bytes(content)
            return
        with content, self._waiting(name).open("wb") as file:
            content.seek(0)
            shutil.copyfileobj(content, file)

    def digest(self, name: Path) -> str:
        """The digest of a file that is written, and not yet published."""
        return file_digest(self._waiting(name))

    def publish(self, name: Path) -> None:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        self._waiting(name).replace(self.folder / name)

    def clear(self) -> None:
        shutil.rmtree(self._hidden, ignore_errors=True)

    def _waiting(self, name: Path) -> Path:
        return self._hidden / hashlib.sha256(os.fsencode(name)).hexdigest()[:32]


def check_writable(folder: Path) -> None:
    """Fail now, and not after the work, if no file can be written to this folder. It need not exist yet."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    with writing_to(folder), tempfile.TemporaryFile(dir=existing, buffering=0) as file:
        file.write(b"\0")  # a full disk may still take an empty file


def leftovers(folder: Path) -> list[Path]:
    """The hidden folders of killed runs. Release 0.1.0 gave its own any name, and numbered their files."""
    found = []
    for path in folder.glob(_PREFIX + "*"):
        with suppress(OSError):  # no folder, or another user's
            is_ours = re.fullmatch("[0-9a-f]{8}", path.name.removeprefix(_PREFIX))
            if all(file.is_file() and (is_ours or file.name.isdigit()) for file in path.iterdir()):
                found.append(path)
    return found


def clear_leftovers(folder: Path) -> None:
    for path in leftovers(folder):
        shutil.rmtree(path, ignore_errors=True)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Wait for any other run that is publishing here. A lock ends with its process, however that dies."""
    with ExitStack() as held:
        with suppress(OSError):  # some network file systems have no locks
            descriptor = os.open(folder, os.O_RDONLY)
            held.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ProfilerError(f"{folder}: can't write the output: {error.strerror or error}") from error
