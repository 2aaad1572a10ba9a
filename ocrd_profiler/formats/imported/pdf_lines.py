"""Make words and lines of a PDF's characters.

A PDF knows neither. Its producer may have placed whole lines, words or single letters, with spaces or without.
PDFium guesses at both, but it parts FineReader's words before their last letter and joins Tesseract's lines.
"""

import ctypes
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import Any

import pypdfium2 as pdfium
from pypdfium2 import raw

from ...book.tokens import union
from ..geometry import bounds, clipped
from .layout import Line, Word
from .pdf_layer import address

_ASCENT, _DESCENT = 0.8, 0.25
"""A line reaches these shares of its type's size above and below its baseline."""
_NEXT_LINE, _NEXT_COLUMN = 0.6, 12
"""A step across the line, or along it, of so many times the type's size begins another line."""
_GAP_IN_SPITE_OF_SPACES, _GAP_BETWEEN_LETTERS, _GAP_BETWEEN_WORDS = 1.0, 0.2, 0.02
"""The shares of the type's size that part two words: in a file with spaces, in one without, and in one that places
each word by itself."""
_LINE_END_HYPHEN = 2  # PDFium's own code for it


@dataclass(slots=True)
class _Run:
    """The characters of one instruction, which share their direction and size."""

    across: float
    down: float
    size: float
    ends_in_its_space: bool
    """Tesseract stretches a word together with the space behind it to the width of the printed word."""


@dataclass(slots=True)
class _Letter:
    """A character with the start of its baseline and its width, in pixels."""

    text: str
    x: float
    y: float
    width: float
    run: _Run
    after_space: bool

    def step_to(self, other: "_Letter") -> tuple[float, float]:
        """How far the other begins behind this one's end, and how far below its baseline."""
        x, y, run = other.x - self.x, other.y - self.y, self.run
        return x * run.across + y * run.down - self.width, y * run.across - x * run.down


def read_lines(
    page: pdfium.PdfPage, hidden: Collection[int], frame: pdfium.PdfMatrix, size: tuple[int, int]
) -> list[Line]:
    """The lines of the text objects at the `hidden` addresses. What the page's crop cuts off is left out."""
    letters = [one for one in _letters(page, hidden, frame) if -one.width < one.x < size[0] and 0 < one.y < size[1] + 9]
    if not letters:
        return []
    has_spaces = sum(letter.after_space for letter in letters) > len(letters) / 30
    is_by_words = len({id(letter.run) for letter in letters}) < len(letters) / 2.5
    return [_line(_words(row, has_spaces, is_by_words), size) for row in _rows(letters)]


def _letters(page: pdfium.PdfPage, hidden: Collection[int], frame: pdfium.PdfMatrix) -> Iterator[_Letter]:
    text_page = page.get_textpage()
    text, (a, b, c, d, e, f) = text_page.raw, frame.get()
    x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    runs: dict[int, _Run | None] = {}
    last, after_space = None, False
    for index in range(text_page.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        sign = "-" if code == _LINE_END_HYPHEN else chr(code) if 0 < code < 0x110000 else "\ufffd"
        if sign.isspace() and raw.FPDFText_IsGenerated(text, index):
            continue
        handle = raw.FPDFText_GetTextObject(text, index)
        if (key := address(handle)) not in runs:
            runs[key] = _run(text, index, handle, frame) if key in hidden else None
        if (run := runs[key]) is None:
            continue
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        raw.FPDFText_GetLooseCharBox(text, index, box)
        left, top = a * x.value + c * y.value + e, b * x.value + d * y.value + f
        # The box's centre lies half of the character's width along the baseline, at any angle.
        mid_x, mid_y = (box.left + box.right) / 2 - x.value, (box.top + box.bottom) / 2 - y.value
        width = 2 * ((a * mid_x + c * mid_y) * run.across + (b * mid_x + d * mid_y) * run.down)
        if not math.isfinite(left + top + width):
            continue
        if sign.isspace():
            if last and last.run is run and run.ends_in_its_space and not after_space:
                last.width += width
            after_space = True
        else:
            last = _Letter(sign, left, top, max(width, 0), run, after_space)
            after_space = False
            yield last
    text_page.close()


def _run(text: Any, index: int, handle: Any, frame: pdfium.PdfMatrix) -> _Run | None:
    found, name = raw.FS_MATRIX(), ctypes.create_string_buffer(64)
    raw.FPDFText_GetMatrix(text, index, found)
    raw.FPDFFont_GetBaseFontName(raw.FPDFTextObj_GetFont(handle), name, len(name))
    matrix = pdfium.PdfMatrix.from_raw(found).multiply(frame)
    length = math.hypot(matrix.a, matrix.b)
    size = abs(raw.FPDFText_GetFontSize(text, index) * (matrix.a * matrix.d - matrix.b * matrix.c)) / (length or 1)
    return _Run(matrix.a / length, matrix.b / length, size, b"GlyphLess" in name.value) if 0 < size < 10**6 else None


def _rows(letters: Sequence[_Letter]) -> list[list[_Letter]]:
    """The file's order is the reading order."""
    rows = [[letters[0]]]
    for before, letter in pairwise(letters):
        if letter.run is not before.run or letter.after_space:
            (along, below), size = before.step_to(letter), max(before.run.size, letter.run.size)
            is_turned = before.run.across * letter.run.across + before.run.down * letter.run.down < 0.9
            if is_turned or abs(below) > _NEXT_LINE * size or not -2 * size < along < _NEXT_COLUMN * size:
                rows.append([])
        rows[-1].append(letter)
    return rows


def _words(row: Sequence[_Letter], has_spaces: bool, is_by_words: bool) -> list[list[_Letter]]:
    gaps = [before.step_to(letter)[0] for before, letter in pairwise(row)]
    # Spaced type has gaps between all its letters.
    usual, size = max(median(gaps), 0) if len(gaps) > 2 else 0, median(letter.run.size for letter in row)
    words = [[row[0]]]
    for (before, letter), gap in zip(pairwise(row), gaps, strict=True):
        if has_spaces:
            least = _GAP_IN_SPITE_OF_SPACES
        else:
            least = _GAP_BETWEEN_WORDS if is_by_words and letter.run is not before.run else _GAP_BETWEEN_LETTERS
        if letter.after_space or gap - usual > least * size:
            words.append([])
        words[-1].append(letter)
    return words


def _line(words: Sequence[Sequence[_Letter]], page_size: tuple[int, int]) -> Line:
    size, room = median(letter.run.size for word in words for letter in word), (0, 0, *page_size)

    def point(letter: _Letter, along: float, up: float = 0) -> tuple[int, int]:
        run = letter.run
        return round(letter.x + along * run.across + up * run.down), round(
            letter.y + along * run.down - up * run.across
        )

    made = []
    for word in words:
        ends = ((word[0], 0.0), (word[-1], word[-1].width))
        corners = [point(letter, along, up * size) for letter, along in ends for up in (_ASCENT, -_DESCENT)]
        # PDFium gives a character beyond the Basic Multilingual Plane in two halves.
        text = "".join(letter.text for letter in word).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        made.append(Word(text, clipped(bounds(corners), room)))
    baseline = point(words[0][0], 0), point(words[-1][-1], words[-1][-1].width)
    return Line(made, None, [clipped((*end, *end), room)[:2] for end in baseline])


def in_regions(lines: Sequence[Line]) -> list[list[Line]]:
    """A region ends where the next line doesn't follow closely below."""
    regions: list[list[Line]] = []
    last = None
    for line in lines:
        left, top, right, bottom = box = union([word.box for word in line.words]) or (0, 0, 0, 0)
        if not (last and last[1] < top < last[3] + bottom - top and left < last[2] and last[0] < right):
            regions.append([])
        regions[-1].append(line)
        last = box
    return regions
