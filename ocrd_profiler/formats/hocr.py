"""Read and annotate hOCR files, whether XHTML or HTML."""

import json
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from lxml import etree

from ..book.tokens import Box, Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from .cells import Cell, Sheet, page_ids, union
from .geometry import parse_box, share_out
from .notes import Note, Rewrite, plan
from .tags import details
from .xmlfile import Element, Ids, attributes, decimal, local_name, number

# Tesseract gives the last three to lines, in place of ocr_line.
_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"}
_WORDS = {"ocrx_word", "ocr_word"}
_NOT_RUNNING = {"ocr_footer", "ocr_pageno", "ocr_caption", "ocr_textfloat", "ocr_float"}
_VOID = {"meta", "link", "br", "hr", "img", "base", "input"}
_PROPERTY = re.compile(r'(\w+)\s+((?:"[^"]*"|[^;"])*)')


class HocrDocument:
    def __init__(self, root: Element, name: str, stem: str, *, is_xml: bool) -> None:
        self._root, self._is_xml, self._ids = root, is_xml, Ids(root)
        pages = list(_find(root, {"ocr_page"})) or ([root] if any(True for _ in _find(root, _LINES | _WORDS)) else [])
        if not pages:
            raise ProfilerError(f"{name}: HTML, but not hOCR, since it has no ocr_page")
        self._sheets = [self._read(page, name) for page in pages]
        ids = page_ids(stem, len(pages))
        self.pages = tuple(Page(page_id, tuple(sheet.tokens)) for page_id, sheet in zip(ids, self._sheets, strict=True))

    def _read(self, page: Element, name: str) -> Sheet[Element]:
        for line in list(_find(page, _LINES)):
            if not any(inner is not line for inner in _find(line, _LINES | _WORDS)):
                self._make_words(line)
        sheet: Sheet[Element] = Sheet(name)
        words = [word for word in _find(page, _WORDS) if not any(inner is not word for inner in _find(word, _WORDS))]
        for line, own in groupby(words, key=_line_of):
            sheet.add_line(_cells(list(own), f"l{sheet.lines + 1}"), _is_running(line))
        return sheet

    def _make_words(self, line: Element) -> None:
        """OCRopus writes text on lines alone."""
        texts, box = _text(line).split(), _box(line)
        boxes = share_out(box, list(map(len, texts))) if box else []
        line.text, line[:] = None, []
        for place, text in enumerate(texts):
            word_id = self._ids.new(f"{line.get('id', 'line')}_w{place + 1}")
            word = etree.SubElement(line, line.tag.replace(local_name(line), "span"), {"class": "ocrx_word"})
            word.set("id", word_id)
            word.text, word.tail = text, " " if place < len(texts) - 1 else None
            _set_properties(word, bbox=_format(boxes[place]) if boxes else None, x_estimated="1")

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The file with verdicts and candidates in attributes, where they add nothing to its text."""
        for sheet, page_verdicts in zip(self._sheets, verdicts, strict=True):
            notes, rewrites = plan(sheet, page_verdicts, threshold)
            for place, note in notes.items():
                _write_note(sheet.cells[place].node, note)
            for rewrite in rewrites:
                self._rewrite([sheet.cells[place] for place in rewrite.cells], rewrite)
        return self._serialise()

    def _rewrite(self, cells: Sequence[Cell[Element]], rewrite: Rewrite) -> None:
        first, *others = (cell.node for cell in cells)
        read = " ".join(cell.node.get("data-ocr", cell.text) for cell in cells)
        box = union([cell.box for cell in cells])
        boxes = share_out(box, [len(word.text) for word in rewrite.words], gap=0) if box else []
        shared, tail, element = attributes(first), cells[-1].node.tail, first
        for place, word in enumerate(rewrite.words):
            if place:
                before, element = element, first.makeelement(first.tag, shared)  # type: ignore[attr-defined]
                element.set("id", self._ids.new(f"{cells[0].id}_{place + 1}"))
                before.tail = " "
                before.addnext(element)
            _set_text(element, word.text)
            _write_note(element, word.note)
            if boxes:
                _set_properties(element, bbox=_format(boxes[place]))
            if len(rewrite.words) > 1:
                _set_properties(element, x_estimated="1")
            if word.correction:
                element.set("data-ocr", read)
                _set_properties(element, x_wconf=str(round(100 * word.correction.confidence)), x_confs=None)
        if not rewrite.words:
            _set_text(first, "")
            _write_note(first, None)
            first.set("data-ocr", read)
        element.tail = tail
        for other in others:
            next(other.iterancestors()).remove(other)

    def _serialise(self) -> bytes:
        for element in self._root.iter("*"):
            kind = local_name(element)
            if kind == "meta" and element.get("charset"):
                element.set("charset", "utf-8")
            elif kind == "meta" and element.get("http-equiv", "").lower() == "content-type":
                element.set("content", "text/html;charset=utf-8")
            elif element.text is None and kind not in _VOID:
                element.text = ""  # a browser takes <title/> for a start tag
        tree = self._root.getroottree()
        if self._is_xml:
            return etree.tostring(tree, encoding="UTF-8", xml_declaration=True)
        # Character references read the same whatever encoding a reader assumes.
        return etree.tostring(tree, method="html")


def _classes(element: Element) -> set[str]:
    return set(element.get("class", "").split())


def _find(parent: Element, classes: set[str]) -> Iterator[Element]:
    return (element for element in parent.iter("*") if not classes.isdisjoint(element.get("class", "").split()))


def _line_of(word: Element) -> Element:
    parents = list(word.iterancestors())
    return next((parent for parent in parents if _classes(parent) & _LINES), parents[0])


def _is_running(line: Element) -> bool:
    """As a line's class, ocr_header is a heading. Around lines, it is a running title."""
    around = {name for parent in line.iterancestors() for name in _classes(parent)}
    return not (around | _classes(line)) & _NOT_RUNNING and "ocr_header" not in around


def _cells(words: list[Element], line_id: str) -> list[Cell[Element]]:
    marks_spaces = any(word.tail for word in words[:-1])
    cells = []
    for place, word in enumerate(words):
        found = _properties(word)
        percent = None if word.get("data-ocr") else number(found.get("x_wconf"))
        share = percent / 100 if percent is not None and 0 <= percent <= 100 else None
        before = words[place - 1]
        tight = marks_spaces and word.getprevious() is before and not before.tail and _text(before)[-1:].strip() != ""
        word_id = word.get("id") or f"{line_id}_w{place + 1}"
        cells.append(Cell(word, _text(word).strip(), word_id, share, _box(word), "x_estimated" in found, tight))
    return cells


def _text(element: Element) -> str:
    """The first reading: without rejected alternatives, and without the choices that Tesseract lists."""
    text = element.text or ""
    letters = [child for child in element.iterchildren("*") if "ocrx_cinfo" in _classes(child)]
    if letters and _classes(element) & _WORDS:
        return text.strip() or "".join((letter.text or "").strip() for letter in letters)
    for child in element:
        if local_name(child) not in ("", "del"):
            text += _text(child)
        text += child.tail or ""
    return text


def _set_text(word: Element, text: str) -> None:
    """Replace the text, inside the emphasis that surrounds it."""
    while len(word) == 1 and local_name(word[0]) in ("em", "strong", "i", "b"):
        word.text = word[0].tail = None
        word = word[0]
    word.text, word[:] = text, []


def _properties(element: Element) -> dict[str, str]:
    return {key: value.strip() for key, value in _PROPERTY.findall(element.get("title", ""))}


def _set_properties(element: Element, **changes: str | None) -> None:
    merged = {**_properties(element), **changes}
    element.set("title", "; ".join(f"{key} {value}" for key, value in merged.items() if value is not None))


def _box(element: Element) -> Box | None:
    return parse_box(_properties(element).get("bbox"))


def _format(box: Box) -> str:
    return " ".join(map(str, box))


def _write_note(word: Element, note: Note | None) -> None:
    probability = note.error_probability if note else None
    _set_properties(
        word,
        x_suspicious=str(int(note.suspicious)) if note else None,
        x_error_probability=None if probability is None else decimal(probability),
    )
    word.attrib.pop("data-candidates", "")
    if note and note.offers:
        offers = [
            {"text": offer.text, "confidence": float(decimal(offer.candidate.confidence)), "details": details(offer)}
            for offer in note.offers
        ]
        word.set("data-candidates", json.dumps(offers, ensure_ascii=False))
