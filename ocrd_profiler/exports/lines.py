"""A page's lines as the run leaves them, with all corrections applied."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from ..book.conventions import normalise
from ..book.tokens import Box, Page, Token, union
from ..book.verdict import Candidate, PageVerdicts, Verdict
from ..formats.blocks import Block, Blocks, Role
from ..formats.corrections import text_changes
from ..formats.geometry import share_out
from ..formats.word_boxes import word_boxes

SURE = 0.8
"""A modern form is used if the word is read right and has this form with at least this probability."""


class PrintedWord(NamedTuple):
    text: str
    box: Box | None
    modern: str = ""
    """Its modern form without punctuation, or "" if that isn't sure. Both halves of a broken word have the whole."""


@dataclass(slots=True)
class PrintedLine:
    words: Sequence[PrintedWord]
    box: Box
    """Where the file has no coordinates, this is the line's place in a typescript of the page."""
    block: int
    role: Role

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def height(self) -> int:
        return max(self.box[3] - self.box[1], 1)


@dataclass(slots=True)
class PrintedPage:
    number: int
    """Its place in the book or the PDF, from 1."""
    lines: Sequence[PrintedLine]
    size: tuple[int, int] | None = None
    label: str = ""
    """The page number that is printed on it, if that is known."""


def plain_letters(text: str) -> str:
    """The text as people type it into a search: with round s, and without ligatures or an e above a letter."""
    return normalise(text).replace("ſ", "s")


def printed_page(number: int, page: Page, verdicts: PageVerdicts, blocks: Blocks) -> PrintedPage:
    by_line = groupby(_corrected_words(page, verdicts), key=lambda entry: entry[0])
    rows = [(blocks.get(line, Block(0)), [word for _, word in entries]) for line, entries in by_line]
    boxes = [union([word.box for word in words]) for _, words in rows]
    lines = []
    for row, ((block, words), box) in enumerate(zip(rows, boxes, strict=True)):
        if box is None or not all(boxes):
            box = 0, 2 * row, sum(len(word.text) + 1 for word in words), 2 * row + 2
        lines.append(PrintedLine(words, box, *block))
    return PrintedPage(number, lines, page.size if all(boxes) else None)


def _corrected_words(page: Page, verdicts: PageVerdicts) -> Iterator[tuple[int, PrintedWord]]:
    changes = {change.places.start: change for change in text_changes(page, verdicts)}
    place = 0
    for line, group in groupby(page.tokens, key=lambda token: token.line):
        tokens, first = _with_own_boxes(list(group)), place
        while place < first + len(tokens):
            if change := changes.get(place):
                old = tokens[place - first : change.places.stop - first]
                texts, forms = change.text.split(), _corrected_form(change.correction).split()
                boxes = word_boxes(old, texts, change.correction.extent) or [union([box for _, box in old])] * len(
                    texts
                )
                for n, (text, box) in enumerate(zip(texts, boxes, strict=True)):
                    yield line, PrintedWord(text, box, forms[n] if len(forms) == len(texts) else "")
            elif tokens[place - first][0]:
                yield line, PrintedWord(*tokens[place - first], _modern_form(verdicts[place]))
            place += len(change.places) if change else 1


def _with_own_boxes(tokens: Sequence[Token]) -> list[tuple[str, Box | None]]:
    """The tokens of one word element have one box, which is shared out here."""
    found: list[tuple[str, Box | None]] = []
    for box, group in groupby(tokens, key=lambda token: token.box):
        texts = [token.written or token.text for token in group]
        shares = share_out(box, list(map(len, texts))) if box and len(texts) > 1 else [box] * len(texts)
        found += zip(texts, shares, strict=True)
    return found


def _modern_form(verdict: Verdict | None) -> str:
    if not verdict or not verdict.modern:
        return ""
    return verdict.modern.text if verdict.modern.confidence * (1 - (verdict.error_probability or 0)) >= SURE else ""


def _corrected_form(correction: Candidate) -> str:
    reading = correction.interpretation
    return reading.modern or "" if (reading.modern_confidence or 0) * correction.confidence >= SURE else ""
