"""Read plain text. A form feed ends a page."""

import re
from collections.abc import Sequence

from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from .cells import Cell, Sheet, page_ids
from .changes import Change, applied, word_changes
from .rewrites import plan

# Control characters part words: as ground truth they would reach XML, which can't hold them.
_WORD = re.compile(r"[^\s\x00-\x1f\ufffe\uffff]+")


class PlainDocument:
    image_filename = ""

    def __init__(self, text: str, name: str, stem: str) -> None:
        self._texts = text.split("\f")
        # Tesseract ends the last page with a form feed too.
        self._end = "\f" + self._texts.pop() if len(self._texts) > 1 and not self._texts[-1].strip() else ""
        self._sheets = [_read(page, name) for page in self._texts]
        ids = page_ids(stem, len(self._sheets))
        self.pages = tuple(Page(page_id, tuple(sheet.tokens)) for page_id, sheet in zip(ids, self._sheets, strict=True))

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The text with corrections applied. It has no place for anything else."""
        pages = zip(self._texts, self._sheets, verdicts, strict=True)
        return ("\f".join(_corrected(*page, threshold) for page in pages) + self._end).encode()


def _read(text: str, name: str) -> Sheet[range]:
    sheet: Sheet[range] = Sheet(name)
    start = 0
    for line_number, line in enumerate(text.replace("\r\n", " \n").replace("\r", "\n").split("\n"), 1):
        words = _WORD.finditer(text, start, start + len(line))
        sheet.add_line([Cell(range(*word.span()), word[0], f"l{line_number}_w{n}") for n, word in enumerate(words, 1)])
        start += len(line) + 1
    return sheet


def _corrected(text: str, sheet: Sheet[range], verdicts: PageVerdicts, threshold: float) -> str:
    words = [
        Change(sheet.cells[rewrite.cells[0]].node.start, sheet.cells[rewrite.cells[-1]].node.stop, rewrite.text)
        for rewrite in plan(sheet, verdicts, threshold)[1]
    ]
    return applied(text, word_changes(text, words))
