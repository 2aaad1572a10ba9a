"""Keep the requests of all of a run's processes within what one host should bear."""

import fcntl
import hashlib
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

LONGEST_PAUSE = 300
"""A host that asks for more seconds is not waited for. Its books are left for a later run."""
_POLL_SECONDS = 0.02


class HostLimits:
    """The state lies in files, since each book has a process of its own. A lock ends with its process."""

    def __init__(self, folder: Path, requests_at_a_time: int) -> None:
        self._folder, self._slots = folder, requests_at_a_time

    @contextmanager
    def turn(self, host: str) -> Iterator[None]:
        """Wait until the host has fewer requests than the limit, and any pause that it asked for is over."""
        for attempt in count(1):
            with self._file(host, attempt % self._slots).open("a") as slot:
                try:
                    fcntl.flock(slot, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    time.sleep(_POLL_SECONDS * (attempt % self._slots == 0))
                    continue
                while 0 < (rest := self.paused_for(host)) <= LONGEST_PAUSE:
                    time.sleep(rest)
                yield
                return

    def pause(self, host: str, seconds: float) -> None:
        """Send this host nothing for so long. The file's date is the end of the pause."""
        end = time.time() + max(seconds, self.paused_for(host))
        waiting = self._file(host, f"pause-{os.getpid()}-{time.monotonic_ns()}")
        waiting.touch()
        os.utime(waiting, (end, end))
        waiting.replace(self._file(host, "pause"))

    def paused_for(self, host: str) -> float:
        with suppress(FileNotFoundError):
            return self._file(host, "pause").stat().st_mtime - time.time()
        return 0

    def _file(self, host: str, suffix: object) -> Path:
        return self._folder / f"{hashlib.sha256(host.encode(errors='replace')).hexdigest()[:16]}.{suffix}"
