"""Give scans their first OCR, by the installed Tesseract."""

import io
import os
import shutil
import subprocess
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import loky

from ...errors import ProfilerError
from .images import upright_grey
from .layout import ImportedPage, Lack, Line, Word

SECONDS_PER_PAGE = 600

_WORD_LEVEL = "5"


def check_model(model: str) -> None:
    """`model` may join several by `+`, as Tesseract's own option does."""
    if not shutil.which("tesseract"):
        raise ProfilerError("--ocr needs Tesseract, which is not installed; on Debian, its package is tesseract-ocr")
    listed = subprocess.run(["tesseract", "--list-langs"], capture_output=True, text=True, errors="replace")
    installed = listed.stdout.splitlines()[1:]
    for name in model.split("+"):
        if name not in installed:
            raise ProfilerError(f"--ocr: Tesseract has no model {name!r}; it has {', '.join(installed) or 'none'}")


def with_ocr(pages: Iterable[ImportedPage], model: str, threads: int) -> Iterator[ImportedPage]:
    """Read the pages that lack OCR, `threads` at a time, or with 0 one for each core. All come back in order."""
    threads = threads or loky.cpu_count()
    with ThreadPoolExecutor(threads) as pool:
        waiting: deque[Future[ImportedPage]] = deque()
        for page in pages:
            waiting.append(pool.submit(_recognised, page, model))
            if len(waiting) > threads:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


def _recognised(page: ImportedPage, model: str) -> ImportedPage:
    if page.lack is not Lack.NO_OCR or page.scan is None:
        return page
    picture = io.BytesIO()
    upright_grey(page.scan).save(picture, "PPM")
    command = ["tesseract", "stdin", "stdout", "-l", model, "-c", "tessedit_create_tsv=1"]
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}  # its own threads gain less than pages side by side
    name = f"{page.scan}: " if isinstance(page.scan, Path) else ""
    try:
        done = subprocess.run(
            command, input=picture.getvalue(), capture_output=True, env=environment, timeout=SECONDS_PER_PAGE
        )
    except subprocess.TimeoutExpired:
        raise ProfilerError(f"{name}Tesseract took more than the limit of {SECONDS_PER_PAGE} s for a page") from None
    if done.returncode:
        cause = " ".join(done.stderr.decode(errors="replace").split())[-200:]
        raise ProfilerError(f"{name}Tesseract failed with status {done.returncode}: {cause}")
    return replace(page, regions=_regions(done.stdout.decode(errors="replace")), lack=None)


def _regions(table: str) -> list[list[Line]]:
    """The columns are level, page, block, paragraph, line, word, left, top, width, height, confidence and text."""
    rows = (row.split("\t") for row in table.split("\n"))
    words = [row for row in rows if len(row) == 12 and row[0] == _WORD_LEVEL and row[11].strip()]
    return [
        [Line(list(map(_word, line))) for _, line in groupby(paragraph, key=lambda row: row[4])]
        for _, paragraph in groupby(words, key=lambda row: row[2:4])
    ]


def _word(row: list[str]) -> Word:
    left, top, width, height = map(int, row[6:10])
    return Word(row[11].strip(), (left, top, left + width, top + height), round(max(float(row[10]), 0) / 100, 2))
