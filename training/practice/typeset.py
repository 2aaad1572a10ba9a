"""Set a text in type, wear it like a scan, and read it with Tesseract into a METS workspace."""

import os
import random
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ocrd_profiler.errors import ProfilerError

from .compose import SetLine, compose
from .typefaces import DEJAVU, Typeface, missing_glyphs, run_tool, with_stand_ins
from .workspace import Line, Word, page_path, write_mets, write_page

LEADING = 1.35
MARGIN = 2
"""Both lengths are in ems."""


@dataclass(frozen=True)
class Edition:
    """How a text is printed, scanned and read."""

    model: str
    """Tesseract's model, such as Fraktur or fra."""
    typeface: Typeface = DEJAVU
    wear: float = 1.0
    """0 is a clean print; at 2 many letters are broken or clogged."""
    ink: float = 0.0
    """The inking runs from -1, starved, to 1, heavy."""
    size: int = 40
    """The type size is in pixels to the em."""
    measure: int = 26
    """The longest line, in ems."""
    lines: int = 30
    """A page has this many lines."""
    reads_long_s: bool = True
    """False imitates an engine that writes s for both forms."""
    seed: int = 0


def typeset(
    text: str, directory: Path, edition: Edition, *, images: bool = False, truth_pages: int | None = None
) -> Path:
    """Write a workspace with the groups OCR and GT, and return its METS file.

    GT covers the first `truth_pages` pages. By default it covers all, and GT-20 the first fifth.
    With `images`, the scans are kept as IMG.
    """
    font = ImageFont.truetype(edition.typeface.path(), edition.size)
    pages = _paginate(text, font, edition)
    numbers = range(1, len(pages) + 1)
    truths = {"GT": numbers[:truth_pages]}
    if truth_pages is None:
        truths["GT-20"] = numbers[: round(len(pages) / 5)]
    for number, lines in zip(numbers, pages, strict=True):
        sheet, truth = print_page(lines, font, edition)
        image = scan(sheet, edition, np.random.default_rng([edition.seed, number]))
        write_page(directory, "OCR", number, recognize(image, edition), image.size)
        for group in (group for group, covered in truths.items() if number in covered):
            write_page(directory, group, number, truth, image.size)
        if images:
            image.save(page_path(directory, "IMG", number, ".png"), optimize=True, dpi=(300, 300))
    groups = {"IMG": numbers if images else (), "OCR": numbers, **truths}
    return write_mets(directory, directory.name, {group: covered for group, covered in groups.items() if covered})


def _paginate(text: str, font: ImageFont.FreeTypeFont, edition: Edition) -> list[list[SetLine]]:
    path = edition.typeface.path()
    if missing := missing_glyphs(" ".join(text.split()), path):
        raise ProfilerError(f"{path.name} has no glyph for {' '.join(sorted(missing))}")
    lines = list(compose(with_stand_ins(text, path), font, edition.measure * edition.size, random.Random(edition.seed)))
    if not lines:
        raise ProfilerError("there is no text to set")
    return [lines[n : n + edition.lines] for n in range(0, len(lines), edition.lines)]


def print_page(
    lines: Sequence[SetLine], font: ImageFont.FreeTypeFont, edition: Edition
) -> tuple[Image.Image, list[Line]]:
    """A clean grey page, and its words with their boxes."""
    em = edition.size
    size = ((edition.measure + 2 * MARGIN) * em, round((edition.lines * LEADING + 2 * MARGIN) * em))
    sheet = Image.new("L", size, 255)
    draw = ImageDraw.Draw(sheet)
    truth: list[Line] = []
    for row, line in enumerate(lines):
        x, y = float(MARGIN * em), round((MARGIN + 1 + row * LEADING) * em)
        words = []
        for text in line.words:
            draw.text((round(x), y), text, fill=0, font=font, anchor="ls")
            left, top, right, bottom = map(round, draw.textbbox((round(x), y), text, font=font, anchor="ls"))
            words.append(Word(text, (left, top, right, bottom)))
            x += font.getlength(text) + line.space
        truth.append(words)
    return sheet, truth


def scan(sheet: Image.Image, edition: Edition, rng: np.random.Generator) -> Image.Image:
    """Wear a page and binarise it."""
    return Image.fromarray(darkness(sheet, edition, rng) <= 0.42 - 0.15 * edition.ink)


def darkness(sheet: Image.Image, edition: Edition, rng: np.random.Generator) -> np.ndarray:
    """Blur a page, ink it unevenly and roughen it. Paper is 0, and full ink about 1."""

    def noise(grain: float) -> np.ndarray:
        cells = [max(2, round(side / (grain * edition.size))) for side in reversed(sheet.size)]
        coarse = Image.fromarray(rng.standard_normal(cells, dtype=np.float32))
        return np.asarray(coarse.resize(sheet.size, Image.Resampling.BICUBIC))

    blurred = sheet.filter(ImageFilter.GaussianBlur(edition.size * (0.012 + 0.008 * edition.wear)))
    # Paper grain, the height of single sorts, and patches of the forme. They scale the ink, so blank paper stays blank.
    unevenness = 0.11 * noise(0.07) + 0.09 * noise(0.4) + 0.05 * noise(6)
    return (1 - np.asarray(blurred, dtype=np.float32) / 255) * (1 + edition.wear * unevenness)


def recognize(image: Image.Image, edition: Edition) -> list[Line]:
    """Read the picture with Tesseract, and return its lines of words."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.png"
        image.save(path)
        options = ["-l", edition.model, "--psm", "6", "--dpi", "300", "-c", "tessedit_do_invert=0"]
        table = run_tool("tesseract", str(path), "-", *options, "tsv", env=os.environ | {"OMP_THREAD_LIMIT": "1"})
    rows = [row for row in (line.split("\t") for line in table.splitlines()[1:]) if row[11].strip()]
    lines = [[_word(row) for row in line] for _, line in groupby(rows, key=lambda row: row[2:5])]
    if not edition.reads_long_s:
        lines = [[replace(word, text=word.text.replace("ſ", "s")) for word in line] for line in lines]
    return list(lines)


def _word(row: list[str]) -> Word:
    left, top, width, height = map(int, row[6:10])
    return Word(row[11].strip(), (left, top, left + width, top + height), float(row[10]) / 100)
