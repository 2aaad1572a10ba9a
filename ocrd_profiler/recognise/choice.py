"""Decide whether a run reads the scans, and by which reader. What is slow to import is imported once it is needed."""

import logging
import os
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ..book.frames import ScanFrames, Transcription
from ..book.profile import Profile
from ..book.tokens import Page
from ..errors import ProfilerError

if TYPE_CHECKING:
    from .book import BookScans
    from .reader import Reader

log = logging.getLogger("ocrd.profiler")


def reads_scans(pages: Sequence[Page], read_scans: bool | None) -> bool:
    """Left unset, `read_scans` means that the scans are read if any page has one, and coordinates to cut it by."""
    if read_scans is not None:
        return read_scans
    if any(os.path.isfile(page.image) and any(token.box for token in page.tokens) for page in pages):
        return True
    log.info("Found no scans, so the words are judged by the text alone")
    return False


def import_engine(*, adapts: bool) -> None:
    """Import now what reading will need, so that forked processes share it. This starts no thread."""
    import_module(".book", __package__)
    if adapts and find_spec("torch"):
        import_module(".adaptation", __package__)


def saved_scans(profile: Profile | None, threads: int) -> "BookScans":
    """Read by the profile's reader, or else by the built-in one."""
    from .book import BookScans

    return BookScans(_reader_of(profile), threads)


def adapted_scans(
    sample: Sequence[Page], start: Profile | None, threads: int, transcribe: Callable[[ScanFrames], list[Transcription]]
) -> tuple["BookScans", bytes]:
    """Adapt the reader of `start`, or else the built-in one, to a sample of the book's pages. Gives its file too."""
    from .book import BookScans, page_strips

    reader = _reader_of(start)
    if not find_spec("torch"):
        log.warning(
            "The reader is not adapted to the book, which needs PyTorch: run `pip install '.[scans]'` in the checkout"
        )
        return BookScans(reader, threads), reader.to_bytes()
    from .adaptation import adapted

    log.info("Reading the scans of %d pages", len(sample))
    scans = BookScans(reader, threads)
    lines = transcribe(scans.frames)
    strips = {key: page_strips(page)[0] for key, page in {id(line.page): line.page for line in lines}.items()}
    better = adapted(reader, [(strips[id(line.page)][line.line].strip, line) for line in lines])
    if better is not reader:
        scans, problems = BookScans(better, threads), scans.problems
        scans.problems.update(problems)
    return scans, better.to_bytes()


def _reader_of(profile: Profile | None) -> "Reader":
    from .reader import Reader, built_in_reader

    try:
        return Reader.from_bytes(profile.reader) if profile and profile.reader else built_in_reader()
    except ProfilerError as error:
        raise ProfilerError(f"the profile's reader.safetensors: {error}") from None
