"""The manifest's transcribed lines. A work's TIFF stacks them in rows, and its text file has a line for each row."""

from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from ocrd_profiler.scans.alphabet import spelled
from ocrd_profiler.scans.straighten import straighten
from ocrd_profiler.scans.teaching import Lesson

from ..sources import SOURCES

ROW = 48


def real_lessons() -> dict[Path, list[Lesson]]:
    works = (path for source in SOURCES if source.use == "reader" for path in source.paths())
    return {path: list(_lessons(path)) for path in works}


def _lessons(work: Path) -> Iterator[Lesson]:
    with Image.open(work) as stack:
        for row, text in enumerate(work.with_suffix(".txt").read_text(encoding="utf-8").splitlines()):
            strip = straighten(stack.crop((0, row * ROW, stack.width, (row + 1) * ROW)).convert("L"))
            if strip is not None and (label := spelled(text)):
                yield Lesson(strip, label)
