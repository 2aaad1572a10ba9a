"""Read plain text. A form feed ends a page."""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence

from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from .blocks import Block, Blocks
from .changes import Change, applied, word_changes
from .document import Document
from .rewrites import plan
from .tokenise import PageText, WordElement, page_ids

# Control characters part words: as ground truth they would reach XML, which can't hold them.
_WORD = re.compile(r"[^\s\x00-\x1f\ufffe\uffff]+")
_EMPTY_LINE = re.compile(r"(?:\r\n|\r(?!\n)|\n)[ \t]*[\r\n]")


class PlainDocument(Document):
    def __init__(self, text: str, name: str, stem: str) -> None:
        self._texts = text.split("\f")
        # Tesseract ends the last page with a form feed too.
        self._end = "\f" + self._texts.pop() if len(self._texts) > 1 and not self._texts[-1].strip() else ""
        self._page_texts = [_read(page, name) for page in self._texts]
        ids = page_ids(stem, len(self._page_texts))
        self.pages = tuple(
            Page(page_id, tuple(page_text.tokens)) for page_id, page_text in zip(ids, self._page_texts, strict=True)
        )
        self._name = name
        self.image_names, self.page_numbers = ("",) * len(ids), (None,) * len(ids)

    def blocks(self) -> list[Blocks]:
        """An empty line ends a paragraph."""
        pages = []
        for text, page_text in zip(self._texts, self._page_texts, strict=True):
            ends = [found.start() for found in _EMPTY_LINE.finditer(text)]
            starts = (page_text.elements[span[0].element].node.start for span in page_text.spans)
            placed = zip(page_text.tokens, starts, strict=True)
            pages.append({token.line: Block(bisect_right(ends, start)) for token, start in placed})
        return pages

    def add_processing_step(self, name: str, parameters: Mapping[str, object], versions: Mapping[str, str]) -> None:
        """Plain text has no metadata."""
        return None

    def written_verdicts(self) -> tuple[PageVerdicts, ...]:
        raise ProfilerError(f"{self._name}: plain text holds no verdicts")

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates") -> bytes:
        """The text with corrections applied. It has no place for anything else."""
        pages = zip(self._texts, self._page_texts, verdicts, strict=True)
        return ("\f".join(_corrected(*page, threshold) for page in pages) + self._end).encode()


def _read(text: str, name: str) -> PageText[range]:
    page_text: PageText[range] = PageText(name)
    start = 0
    for line_number, line in enumerate(text.replace("\r\n", " \n").replace("\r", "\n").split("\n"), 1):
        words = _WORD.finditer(text, start, start + len(line))
        page_text.add_line(
            [WordElement(range(*word.span()), word[0], f"l{line_number}_w{n}") for n, word in enumerate(words, 1)]
        )
        start += len(line) + 1
    return page_text


def _corrected(text: str, page_text: PageText[range], verdicts: PageVerdicts, threshold: float) -> str:
    words = [
        Change(
            page_text.elements[rewrite.elements[0]].node.start,
            page_text.elements[rewrite.elements[-1]].node.stop,
            rewrite.text,
        )
        for rewrite in plan(page_text, verdicts, threshold)[1]
    ]
    return applied(text, word_changes(text, words))
