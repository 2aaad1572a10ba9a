"""Read and annotate hOCR files, whether XHTML or HTML."""

import json
from collections.abc import Sequence
from itertools import groupby
from typing import cast

from lxml import etree

from ...book.tokens import Page
from ...book.verdict import PageVerdicts
from ...errors import ProfilerError
from ..geometry import parse_box
from ..languages import language_tags
from ..notes import Note
from ..rewrites import plan
from ..tags import details
from ..tokenise import PageText, WordElement, page_ids
from ..xmlfile import Element, Ids, decimal, local_name, number, parent_of
from .choices import read_choices
from .correct import rewrite_words
from .elements import LINES, WORDS, box_of, find, has_class, properties, set_properties
from .letters import follow, snapshot
from .text import text_of
from .words import make_words

_HOLDS_TEXT = LINES | {"ocr_par", "ocr_carea", "ocrx_block", "ocr_footer", "ocr_pageno"}
"""The innermost of these counts as a line."""
_NOT_RUNNING = {"ocr_footer", "ocr_pageno", "ocr_caption", "ocr_textfloat", "ocr_float"}
_VOID = {"meta", "link", "br", "hr", "img", "base", "input", "area", "col", "embed", "param", "source", "wbr"}
_LANGUAGE = ("lang", "xml:lang", "{http://www.w3.org/XML/1998/namespace}lang")


class HocrDocument:
    """An hOCR file as tokens, which can be annotated once and written out."""

    def __init__(self, root: Element, name: str, stem: str, *, is_xml: bool) -> None:
        self._root, self._is_xml, self._ids = root, is_xml, Ids(root)
        pages = list(find(root, {"ocr_page"})) or ([root] if list(find(root, LINES | WORDS)) else [])
        if not pages:
            raise ProfilerError(f"{name}: HTML, but not hOCR, since it has no ocr_page")
        self._meta = {meta.get("name", "").lower(): meta for meta in root.iter("{*}meta")}
        self._page_texts = [self._read(page, name) for page in pages]
        self.pages = tuple(
            Page(page_id, tuple(page_text.tokens), languages=self._languages(page_text), size=_size(page))
            for page_id, page_text, page in zip(page_ids(stem, len(pages)), self._page_texts, pages, strict=True)
        )
        self.image_filename = properties(pages[0]).get("image", "").strip("\"'")

    def _read(self, page: Element, name: str) -> PageText[Element]:
        for line in list(find(page, _HOLDS_TEXT)):
            make_words(line, self._ids)
        page_text: PageText[Element] = PageText(name)
        lines = [(line, list(words)) for line, words in groupby(find(page, WORDS), key=_line_of)]
        for line, words in _in_reading_order(lines):
            page_text.add_line(_elements(words, f"l{page_text.lines + 1}"), _is_running(line))
        read_choices(page_text)
        return page_text

    def _listed(self, name: str) -> list[str]:
        return self._meta[name].get("content", "").split() if name in self._meta else []

    def _languages(self, page_text: PageText[Element]) -> tuple[str, ...]:
        # A made word encloses the markup that it had.
        words = [next(c.node.iterfind(".//*[@lang]"), c.node) if len(c.node) else c.node for c in page_text.elements]
        # Tesseract calls every document English.
        if "tesseract" in " ".join(self._listed("ocr-system")).lower():
            words = [word for word in words if word.xpath("ancestor-or-self::*[parent::*][@lang or @xml:lang]")]
        listed = [tag for tag in self._listed("ocr-langs") if tag != "unknown"]
        return tuple(dict.fromkeys((*language_tags(words, _LANGUAGE), *listed)))

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The file with verdicts and candidates in attributes, where they add nothing to its text."""
        for page_text, page_verdicts in zip(self._page_texts, verdicts, strict=True):
            notes, rewrites = plan(page_text, page_verdicts, threshold)
            for place, note in notes.items():
                _write_note(page_text.elements[place].node, note)
            for rewrite in rewrites:
                old = [page_text.elements[place].node for place in rewrite.elements]
                around = snapshot(dict.fromkeys(parent for word in old for parent in word.iterancestors()))
                for place, word in enumerate(rewrite_words(old, rewrite, self._ids)):
                    _write_note(word, rewrite.words[place].note if rewrite.words else None)
                follow(around, rewrite.correction.confidence)
        self._declare_capabilities()
        return self._serialise()

    def _declare_capabilities(self) -> None:
        """hOCR allows only the classes that the file lists. Without a list, one of ours would disown the others."""
        listed = self._listed("ocr-capabilities")
        if listed and "ocrx_word" not in listed and next(find(self._root, {"ocrx_word"}), None) is not None:
            self._meta["ocr-capabilities"].set("content", " ".join([*listed, "ocrx_word"]))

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
            # Under an XHTML doctype, libxml2 would add attributes and elements of its own.
            doctype: str = tree.docinfo.doctype or None  # type: ignore[attr-defined,assignment]
            tree.docinfo.clear()
            return cast(bytes, etree.tostring(tree, encoding="UTF-8", xml_declaration=True, doctype=doctype))
        # Character references read the same whatever encoding a reader assumes.
        return etree.tostring(tree, method="html")


def _size(page: Element) -> tuple[int, int] | None:
    box = box_of(page)
    return box[2:] if box and box[:2] == (0, 0) and all(box[2:]) else None


def _line_of(word: Element) -> Element:
    return next((parent for parent in word.iterancestors() if has_class(parent, _HOLDS_TEXT)), parent_of(word))


def _in_reading_order(lines: list[tuple[Element, list[Element]]]) -> list[tuple[Element, list[Element]]]:
    """Sort by the `order` property of a line or its area. A line without any follows the one before it."""
    places, current = {}, -1.0
    for line, _ in lines:
        around = [part for part in (line, *line.iterancestors()) if "order" in part.get("title", "")]
        orders = [order for part in around if (order := number(properties(part).get("order"))) is not None]
        current = places[line] = orders[-1] if orders else current
    return sorted(lines, key=lambda entry: places[entry[0]])


def _is_running(line: Element) -> bool:
    """As a line's class, ocr_header is a heading. Around lines, it is a running title."""
    around = _NOT_RUNNING | {"ocr_header"}
    return not has_class(line, _NOT_RUNNING) and not any(has_class(parent, around) for parent in line.iterancestors())


def _elements(words: list[Element], line_id: str) -> list[WordElement[Element]]:
    marks_spaces = any(word.tail for word in words[:-1])
    elements, text = [], ""
    for place, word in enumerate(words):
        found = properties(word)
        percent = None if word.get("data-ocr") else number(found.get("x_wconf"))
        share = percent / 100 if percent is not None and 0 <= percent <= 100 else None
        before, ends_in_letter, text = words[place - 1], text[-1:].strip() != "", text_of(word)
        continues = "x_continued" in found and ends_in_letter
        tight = continues or (marks_spaces and word.getprevious() is before and not before.tail and ends_in_letter)
        word_id, box = word.get("id") or f"{line_id}_w{place + 1}", parse_box(found.get("bbox"))
        elements.append(WordElement(word, text.strip(), word_id, share, box, "x_estimated" in found, tight, continues))
    return elements


def _write_note(word: Element, note: Note | None) -> None:
    probability = note.error_probability if note else None
    set_properties(
        word,
        x_suspicious=str(int(note.suspicious)) if note else None,
        x_errorprob=None if probability is None else decimal(probability),
        x_error_probability=None,  # its name in version 0.1
    )
    word.attrib.pop("data-candidates", "")
    if note and note.offers:
        offers = [
            {"text": offer.text, "confidence": float(decimal(offer.candidate.confidence)), "details": details(offer)}
            for offer in note.offers
        ]
        word.set("data-candidates", json.dumps(offers, ensure_ascii=False))
