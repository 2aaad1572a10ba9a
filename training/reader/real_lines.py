"""The manifest's transcribed lines. A work's TIFF stacks them in rows, and its text file has a line for each row."""

from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from ocrd_profiler.recognise.alphabet import spelled
from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.training import Sample

from ..sources import SOURCES

ROW = 48


def real_samples() -> dict[Path, list[Sample]]:
    works = (path for source in SOURCES if source.use == "reader" for path in source.paths())
    return {path: list(_samples(path)) for path in works}


def _samples(work: Path) -> Iterator[Sample]:
    with Image.open(work) as stack:
        for row, text in enumerate(work.with_suffix(".txt").read_text(encoding="utf-8").splitlines()):
            strip = straighten(stack.crop((0, row * ROW, stack.width, (row + 1) * ROW)).convert("L"))
            if strip is not None and (label := spelled(text)):
                yield Sample(strip, label)
