"""The entry point of `ocrd-profiler`."""

import gc
import os


def main() -> None:
    # ocrd can't even be imported by a user whose home doesn't exist, as in many containers.
    if not os.path.isdir(os.path.expanduser("~")):
        os.environ["HOME"] = "/"
    # Nor can it without git, which only its resource manager uses.
    os.environ.setdefault("GIT_PYTHON_REFRESH", "quiet")
    # Our matrices are too small for its threads, which spin from the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing ocrd makes many objects that live as long as the process. Searching
    # them for garbage, at start, while working and at exit, would be a good part of a short run.
    gc.disable()
    from .command import command

    gc.freeze()
    gc.enable()
    command()
