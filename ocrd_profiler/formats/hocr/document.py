"""Read and annotate hOCR files, whether XHTML or HTML."""

import logging
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import cast

from lxml import etree

from ...book.conventions import has_letter
from ...book.tokens import Page, Segments
from ...book.verdict import PageVerdicts
from ...errors import ProfilerError
from ..document import Document
from ..geometry import line_box, parse_box
from ..languages import language_tags
from ..notes import token_verdicts, unprofiled
from ..processing_step import settings_text, today
from ..rewrites import Rewrite, plan, unnoted
from ..search_terms import WordTerms, placed_terms
from ..tokenise import PageText, WordElement, has_adjacent_words, page_ids
from ..xmlfile import Element, Ids, local_name, new_element, number, parent_of
from .choices import read_choices
from .correct import part_words, rewrite_words
from .elements import LINES, WORDS, box_of, find, has_class, line_segment, properties
from .letters import follow, snapshot
from .marks import earlier_correction, read_note, remove_marks, remove_terms, write_note, write_terms
from .text import text_of
from .words import make_words, only_word, remove_empty_words

_HOLDS_TEXT = LINES | {"ocr_par", "ocr_carea", "ocrx_block", "ocr_footer", "ocr_pageno"}
"""The innermost of these counts as a line."""
_NOT_RUNNING = {"ocr_footer", "ocr_pageno", "ocr_caption", "ocr_textfloat", "ocr_float"}
_VOID = {"meta", "link", "br", "hr", "img", "base", "input", "area", "col", "embed", "param", "source", "wbr"}
_LANGUAGE = ("lang", "xml:lang", "{http://www.w3.org/XML/1998/namespace}lang")

log = logging.getLogger("ocrd.profiler")


class HocrDocument(Document):
    """An hOCR file as tokens, which can be annotated once and written out."""

    def __init__(self, root: Element, name: str, stem: str, *, is_xml: bool, empty_lines: bool = False) -> None:
        self._root, self._name, self._is_xml, self._ids = root, name, is_xml, Ids(root)
        remove_terms(root)
        pages = _pages(root, name)
        self._meta = {meta.get("name", "").lower(): meta for meta in root.iter("{*}meta")}
        self.image_names = tuple(properties(page).get("image", "").strip("\"'") for page in pages)
        numbers = (number(properties(page).get("ppageno")) for page in pages)
        self.page_numbers = tuple(None if value is None else int(value) for value in numbers)
        read = [self._read(page, image, empty_lines) for page, image in zip(pages, self.image_names, strict=True)]
        self._page_texts = [page_text for page_text, _ in read]
        self.pages = tuple(
            Page(page_id, tuple(text.tokens), languages=self._languages(text), size=_size(page), layout=layout)
            for page_id, (text, layout), page in zip(page_ids(stem, len(pages)), read, pages, strict=True)
        )

    def _read(self, page: Element, image: str, empty_lines: bool) -> tuple[PageText[Element], Segments]:
        for line in list(find(page, _HOLDS_TEXT)):
            make_words(line, self._ids)
        page_text: PageText[Element] = PageText(self._name)
        # A line without words is itself the innermost element that is found.
        lines = [
            (line, [word for word in words if word is not line])
            for line, words in groupby(find(page, WORDS | LINES), key=_line_of)
        ]
        segments = []
        has_spaces = any(word.tail for _, words in lines for word in words[:-1])
        for line, words in _in_reading_order(lines):
            count, running, segment = page_text.lines, _is_running(line), line_segment(line)
            page_text.add_line(_elements(words, page_text.next_line_id, has_spaces), running)
            is_unread = page_text.lines == count and not text_of(line).strip()
            was_emptied = is_unread and any(word.get("data-ocr") for word in words)
            if empty_lines and is_unread and not was_emptied and (box := line_box(segment)):
                page_text.add_placeholder(line, line.get("id"), box, running)
            if page_text.lines > count:
                segments.append((segment,))
        read_choices(page_text)
        return page_text, Segments(self._name, image, tuple(segments))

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

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates") -> bytes:
        terms: list[WordTerms[Element]] = []
        for page_text, page_verdicts in zip(self._page_texts, verdicts, strict=True):
            notes, rewrites = plan(page_text, page_verdicts, threshold)
            for place, note in notes.items() if alternatives == "candidates" else ():
                write_note(self._word_of(page_text.elements[place]), note)
            for word in unnoted(page_text, notes, rewrites):
                if "x_suspicious" in word.get("title", ""):
                    write_note(word, None)
            rewritten = [(rewrite, self._rewrite(page_text, rewrite)) for rewrite in rewrites]
            terms += (
                placed_terms(page_text, page_verdicts, rewritten, for_solr=True) if alternatives == "search" else ()
            )
        if alternatives != "candidates":
            remove_empty_words(self._root)
            remove_marks(self._root)
        for placed in terms:
            # solr-ocrhighlighting takes the alternatives only of an element that is one word.
            words = part_words(placed.node, self._ids) if len(placed.by_word) > 1 else [placed.node]
            for word, own in zip(words, placed.by_word, strict=False):
                if own:
                    write_terms(word, own)
        self._declare_capabilities()
        return self._serialise()

    def _rewrite(self, page_text: PageText[Element], rewrite: Rewrite) -> list[Element]:
        old = [self._word_of(page_text.elements[place]) for place in rewrite.elements]
        around = snapshot(dict.fromkeys(parent for word in old for parent in word.iterancestors()))
        new = rewrite_words(old, rewrite, self._ids)
        for place, word in enumerate(new):
            write_note(word, rewrite.words[place].note if rewrite.words else None)
        follow(around, rewrite.correction.confidence)
        return new

    def _word_of(self, element: WordElement[Element]) -> Element:
        return element.node if has_class(element.node, WORDS) else only_word(element.node, self._ids)

    def add_processing_step(self, name: str, parameters: Mapping[str, object], versions: Mapping[str, str]) -> None:
        """hOCR has no place of its own for this, so a `meta` element holds it."""
        head = self._root.find("{*}head")
        if head is None:
            head = new_element(self._root, "head")
            self._root.insert(0, head)
        step = f"{name} {versions.get(name, '')}; {today()}; {settings_text(parameters)}"
        head.append(new_element(head, "meta", {"name": "processing-step", "content": step}))

    def written_verdicts(self) -> tuple[PageVerdicts, ...]:
        # A placeholder's node is its line, and its marks are on the line's first word.
        notes = [
            [read_note(next(find(word.node, WORDS), word.node), word.text) for word in page_text.elements]
            for page_text in self._page_texts
        ]
        if not any(map(any, notes)) and any(has_letter(token.text) for page in self.pages for token in page.tokens):
            raise unprofiled(self._name)
        return tuple(map(token_verdicts, self._page_texts, notes))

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


def _pages(root: Element, name: str) -> list[Element]:
    """Find the pages. Where a missing end tag has put one inside another, it moves behind that one."""
    pages = [element for element in root.iter("*") if has_class(element, {"ocr_page"})]
    for page in reversed(pages):
        if around := [parent for parent in page.iterancestors() if has_class(parent, {"ocr_page"})]:
            around[-1].addnext(page)
    if not pages:
        if next(find(root, LINES | WORDS), None) is None:
            raise ProfilerError(f"{name}: HTML, but not hOCR, since it has no ocr_page")
        return [root]
    if outside := len(list(find(root, LINES))) - sum(len(list(find(page, LINES))) for page in pages):
        log.warning("%s: %d of its lines lie outside every ocr_page, and are copied unread", name, outside)
    return pages


def _size(page: Element) -> tuple[int, int] | None:
    box = box_of(page)
    return box[2:] if box and box[:2] == (0, 0) and all(box[2:]) else None


def _line_of(word: Element) -> Element:
    around = word.iterancestors() if has_class(word, WORDS) else [word]
    return next((parent for parent in around if has_class(parent, _HOLDS_TEXT)), parent_of(word))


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


def _elements(words: list[Element], line_id: str, file_has_spaces: bool) -> list[WordElement[Element]]:
    texts = list(map(text_of, words))
    marks_spaces = any(word.tail for word in words[:-1]) or (file_has_spaces and not has_adjacent_words(texts))
    elements: list[WordElement[Element]] = []
    ends_in_letter = touches = False
    for place, (word, text) in enumerate(zip(words, texts, strict=True)):
        found = properties(word)
        correction = earlier_correction(word, found)
        percent = None if correction else number(found.get("x_wconf"))
        share = percent / 100 if percent is not None and 0 <= percent <= 100 else None
        continues = "x_continued" in found and ends_in_letter
        tight = continues or (marks_spaces and touches and word.getprevious() is words[place - 1])
        word_id, box = word.get("id") or f"{line_id}_w{place + 1}", parse_box(found.get("bbox"))
        elements.append(WordElement(word, text.strip(), word_id, share, box, "x_estimated" in found, tight, continues))
        elements[-1].correction = correction
        ends_in_letter = text[-1:].strip() != ""
        # Noise leaves an empty word, which parts its neighbours no more than they were parted.
        touches = not word.tail and (ends_in_letter or (tight and not text))
    return elements
