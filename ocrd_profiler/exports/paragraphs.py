"""Group a book's lines into paragraphs, which run on across columns and pages."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

from ..book.conventions import HYPHENS
from ..formats.blocks import Role
from .furniture import FURNITURE
from .hyphens import Hyphenation, Joint
from .lines import PrintedLine, PrintedPage

NOTES = (Role.FOOTNOTE, Role.MARGIN_NOTE)

_NEIGHBOURS = 4
"""So many lines before and after a line show where its column's edges are."""
_INDENT, _SHORT, _VERY_SHORT = 0.6, 1.2, 5
"""These are in heights of a line."""
_GAP = 1.6
"""Lines that are this many times further apart than usual belong to two paragraphs."""
_SPECK = re.compile(r"[|\\'`‘’.,_]")
_SENTENCE_END = re.compile(r"[.!?:…][\W\d]*$")


@dataclass(slots=True)
class FlowLine:
    page: PrintedPage
    line: PrintedLine
    joint: Joint = Joint.SPACE
    """How the line before it in its paragraph goes on into this one."""


@dataclass(slots=True)
class Paragraph:
    role: Role
    lines: list[FlowLine] = field(default_factory=list)


@dataclass(frozen=True)
class _Shape:
    """How a line stands in its column. The first two are in heights of a line."""

    indent: float
    room: float
    is_after_gap: bool


def paragraphs(pages: Sequence[PrintedPage], hyphenation: Hyphenation) -> list[Paragraph]:
    """In the order in which they begin. So a note follows the paragraph that is open on its page."""
    found: list[Paragraph] = []
    body: tuple[Paragraph, _Shape] | None = None
    for page in pages:
        lines = [line for line in map(_without_specks, page.lines) if line.words and line.role not in FURNITURE]
        running = [line for line in lines if line.role not in NOTES]
        shapes = dict(zip(map(id, running), _shapes(running), strict=True))
        notes: dict[int, Paragraph] = {}
        for line in lines:
            if line.role in NOTES:
                paragraph = notes.get(line.block)
            else:
                paragraph = (
                    body[0] if body and not _parts(body[0].lines[-1], body[1], page, line, shapes[id(line)]) else None
                )
            if paragraph is None:
                paragraph = Paragraph(Role.BODY if line.role is Role.DROP_CAPITAL else line.role)
                found.append(paragraph)
            paragraph.lines.append(FlowLine(page, line, _joint(paragraph, line, hyphenation)))
            if line.role in NOTES:
                notes[line.block] = paragraph
            else:
                body = paragraph, shapes[id(line)]
    return found


def _without_specks(line: PrintedLine) -> PrintedLine:
    """Engines read a page's edge as such marks. Alone on a line or behind a hyphen, they would only part the text."""
    words = list(line.words)
    while words and _SPECK.fullmatch(words[-1].text):
        words.pop()
    return replace(line, words=words) if not words or words[-1].text[-1] in HYPHENS else line


def _joint(paragraph: Paragraph, line: PrintedLine, hyphenation: Hyphenation) -> Joint:
    if not paragraph.lines:
        return Joint.SPACE
    before = paragraph.lines[-1].line
    if before.role is Role.DROP_CAPITAL:
        return Joint.TIGHT
    return hyphenation.joint(before.words[-1].text, line.words[0].text)


def _shapes(lines: Sequence[PrintedLine]) -> list[_Shape]:
    steps = [below.box[3] - above.box[3] for above, below in pairwise(lines)]
    pitch = median([step for step in steps if step > 0] or [0])
    shapes = []
    for place, line in enumerate(lines):
        around = lines[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS + 1]
        column = [other for other in around if other.box[0] <= line.box[2] and line.box[0] <= other.box[2]]
        lefts, rights = sorted(other.box[0] for other in column), sorted(other.box[2] for other in column)
        left, right = lefts[len(column) // 4], rights[3 * len(column) // 4]
        height = median(other.height for other in column)
        is_after_gap = place > 0 and steps[place - 1] > _GAP * pitch
        shapes.append(_Shape((line.box[0] - left) / height, (right - line.box[2]) / height, is_after_gap))
    return shapes


def _parts(last: FlowLine, last_shape: _Shape, page: PrintedPage, line: PrintedLine, shape: _Shape) -> bool:
    """Whether a new paragraph begins with `line`. An engine's regions are often wrong, so the text has a say too."""
    before = last.line
    if Role.DROP_CAPITAL in (before.role, line.role):
        return line.role is Role.DROP_CAPITAL
    if before.role is not line.role:
        return True
    is_next_block = last.page is page and before.block != line.block and line.box[1] > before.box[1]
    if line.role is Role.HEADING:
        return before.block != line.block or last.page is not page
    if _SENTENCE_END.search(before.text):
        return is_next_block or shape.is_after_gap or shape.indent > _INDENT or last_shape.room > _SHORT
    if line.text[0].islower() or (before.text[-1] in HYPHENS and before.text[-2:-1].isalnum()):
        return False
    is_indented = shape.indent > _INDENT and last_shape.room > _SHORT
    return is_next_block or shape.is_after_gap or is_indented or last_shape.room > _VERY_SHORT
