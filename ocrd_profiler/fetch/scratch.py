"""A hidden folder in the output for what a run fetches and does not keep."""

import fcntl
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PREFIX = ".fetching-"


@contextmanager
def scratch_folder(output: Path) -> Iterator[Path]:
    """Its lock shows that the run is alive. The next run removes the folder of one that was killed."""
    for earlier in output.glob(f"{_PREFIX}*"):
        with suppress(OSError), _locked(earlier):
            shutil.rmtree(earlier)
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=output))
    try:
        with _locked(folder):
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def is_temporary(path: Path) -> bool:
    """Whether this file will be gone after the run, so that nothing may refer to it."""
    return any(part.startswith(_PREFIX) for part in path.parts)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise
        except OSError:
            pass  # some network file systems have no locks
        yield
    finally:
        os.close(descriptor)
