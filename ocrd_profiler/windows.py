"""Stop on Windows with one line, where a command would else end in a traceback for lack of `fcntl` or `fork`."""

import sys


def refuse_windows() -> None:
    """Each command's package calls this, so that it comes before any import that would fail."""
    if sys.platform == "win32":
        sys.exit("ocrd_profiler does not run on Windows. Use it in WSL 2 or in Docker.")
