"""Find the cells of a PAGE file."""

from collections.abc import Sequence
from itertools import pairwise

from ...book.tokens import Token
from ..cells import Cell, Sheet, is_mark, locate
from ..geometry import parse_box
from ..tags import ESTIMATED, is_ours
from ..xmlfile import Element, Ids, confidence
from .elements import COORDS, EQUIV, WORD, children, equiv_text, readings, text_of
from .levels import make_lines, make_words, text_from_glyphs
from .order import is_running, text_lines, text_regions
from .superscripts import raise_digits


def read_sheet(
    page: Element, name: str, ids: Ids, tokens: Sequence[Token] | None = None
) -> tuple[Sheet[Element], dict[Element, int]]:
    """The page's cells, and each line's number among the tokens. Missing lines and words are made on the way."""
    sheet: Sheet[Element] = Sheet(name, tokens=list(tokens or ()))
    numbers = {}
    for region in text_regions(page):
        make_lines(region, ids)
        running = is_running(region)
        for line in text_lines(region):
            number = sheet.lines
            sheet.add_line(_line_cells(line, ids), running)
            if sheet.lines > number:
                numbers[line] = number
    return sheet, numbers


def _line_cells(line: Element, ids: Ids) -> list[Cell[Element]]:
    cells = [_cell(word) for word in children(line, WORD)]
    if not any(cell.text for cell in cells):
        cells = [
            Cell(word, text, word.get("id", ""), None, box, True) if box else _cell(word)
            for word, text, box in make_words(line, text_of(line), ids)
        ]
    elif any(is_mark(cell.text) for cell in cells if not cell.text[:1].isalpha()):
        _mark_tight(cells, text_of(line))
    raise_digits(line, cells)
    return cells


def _cell(word: Element) -> Cell[Element]:
    box = first = None
    for child in word:
        tag = child.tag
        if tag == COORDS:
            box = parse_box(child.get("points"))
        elif tag == EQUIV:
            if first is not None:
                first = readings(word)[0]
                break
            first = child
    text = equiv_text(first).strip() or text_from_glyphs(word)
    # A correction's confidence is not the engine's.
    known = None if first is None or is_ours(first.get("dataTypeDetails")) else confidence(first.get("conf"))
    return Cell(word, text, word.get("id", ""), known, box, ESTIMATED in word.get("custom", ""))


def _mark_tight(cells: list[Cell[Element]], line_text: str) -> None:
    """The line's own text tells where punctuation stands against its word."""
    filled = [cell for cell in cells if cell.text]
    spans = locate(line_text, [cell.text for cell in filled])
    for cell, (before, own) in zip(filled[1:], pairwise(spans or ()), strict=False):
        cell.tight = before.stop == own.start
