"""Read and annotate ALTO files, of any version."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from lxml import etree

from ...book.conventions import HYPHENS
from ...book.tokens import Page
from ...book.verdict import PageVerdicts
from ..geometry import page_size
from ..languages import language_tags
from ..rewrites import plan
from ..tokenise import PageText, WordElement, is_aside, page_ids
from ..xmlfile import Element, Ids, confidence, local_name, new_element, parent_of, serialise
from .choices import read_choices
from .elements import ESTIMATED, SUSPICIOUS, box_of, content, ocr_reading, tags_of, write_note
from .hyphens import AltoLine, HyphenStyle, implied_hyphen, styles, update_wholes
from .order import ReadingOrder
from .spaces import Spaces, continues_word
from .strings import Corrector

_MARGINS = ("TopMargin", "LeftMargin", "RightMargin", "BottomMargin")

log = logging.getLogger("ocrd.profiler")


class AltoDocument:
    """An ALTO file as tokens, which can be annotated once and written out."""

    def __init__(self, root: Element, name: str, stem: str) -> None:
        self._root, self._order = root, ReadingOrder(root)
        namespace = etree.QName(root).namespace or ""
        # Tags came with 2.1, which shares its namespace with 2.0.
        self._has_tags = namespace.rstrip("#").endswith(("ns-v3", "ns-v4")) or root.find("{*}Tags") is not None
        self._side_tags = {tag.get("ID") for tag in root.iterfind("{*}Tags/*") if is_aside(tag.get("LABEL", ""))}
        self._is_annotated = False
        self.image_filename = root.findtext("{*}Description/{*}sourceImageInformation/{*}fileName", "").strip()
        elements = list(root.iter("{*}Page"))
        self._lines = [
            [AltoLine(line, self._is_running(line)) for line in self._order.lines(page)] for page in elements
        ]
        self._page_texts = [_read(lines, name) for lines in self._lines]
        self.pages = tuple(
            Page(page_id, tuple(page_text.tokens), languages=_languages(page_text, page), size=_size(page))
            for page_id, page_text, page in zip(page_ids(stem, len(elements)), self._page_texts, elements, strict=True)
        )

    def _is_running(self, line: Element) -> bool:
        return not any(
            local_name(part) in _MARGINS or is_aside(part.get("TYPE", "")) or self._side_tags & set(tags_of(part))
            for part in (line, *line.iterancestors())
        )

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The file with candidates as ALTERNATIVE, suspects tagged, and corrections applied."""
        if not self._is_annotated:
            annotate_together([(self, verdicts)], threshold)
        return serialise(self._root)

    def _annotate(self, verdicts: Sequence[PageVerdicts], threshold: float, style: HyphenStyle) -> None:
        ids = Ids(self._root, "ID")
        corrector = Corrector(ids, self._order, style, self._has_tags, Spaces(self._root, ids))
        lines = {line.element: line for page in self._lines for line in page}
        elements = [element for page_text in self._page_texts for element in page_text.elements]
        # As eScriptorium and Transkribus write it.
        by_line = len({parent_of(element.node) for element in elements}) == len(elements) and any(
            " " in c.text for c in elements
        )
        for page_text, page_verdicts in zip(self._page_texts, verdicts, strict=True):
            notes, rewrites = plan(page_text, _sparing(page_text, page_verdicts), threshold, elements_are_lines=by_line)
            for place, note in notes.items():
                string = page_text.elements[place].node
                write_note(string, note, self._has_tags, HYPHENS if note.offers and implied_hyphen(string) else "")
            for rewrite in rewrites:
                old = [page_text.elements[place].node for place in rewrite.elements]
                corrector.rewrite(lines[parent_of(old[0])], old, rewrite)
        if self._has_tags:
            self._declare_tag(SUSPICIOUS, "suspicious")
            if self._root.xpath("//@TAGREFS[contains(., $tag)]", tag=ESTIMATED):
                self._declare_tag(ESTIMATED, "estimated coordinates")
        self._is_annotated = True

    def _declare_tag(self, tag_id: str, label: str) -> None:
        if self._root.find(f"{{*}}Tags/*[@ID='{tag_id}']") is not None:
            return
        tags = self._root.find("{*}Tags")
        if tags is None:
            tags = new_element(self._root, "Tags")
            follower = next(self._root.iterchildren("{*}ReadingOrder", "{*}Layout"), None)
            self._root.insert(len(self._root) if follower is None else self._root.index(follower), tags)
        tags.append(new_element(tags, "OtherTag", {"ID": tag_id, "LABEL": label, "TYPE": "profiler"}))


def annotate_together(files: Sequence[tuple[AltoDocument, Sequence[PageVerdicts]]], threshold: float) -> None:
    """Annotate the files of one book, in which a divided word may run from one into the next.

    A file without any hyphen to learn from gets a restored one in the style of the others.
    """
    found = [styles([line for page in document._lines for line in page]) for document, _ in files]
    overall = sum(found, Counter[HyphenStyle]()) or Counter([HyphenStyle()])
    for (document, verdicts), in_file in zip(files, found, strict=True):
        document._annotate(verdicts, threshold, (in_file or overall).most_common(1)[0][0])
    update_wholes([page for document, _ in files for page in document._lines])


def _read(lines: Sequence[AltoLine], name: str) -> PageText[Element]:
    page_text: PageText[Element] = PageText(name)
    for line in lines:
        page_text.add_line(_elements(line.element, f"l{page_text.lines + 1}"), line.running)
    read_choices(page_text)
    return page_text


def _elements(line: Element, line_id: str) -> list[WordElement[Element]]:
    elements: list[WordElement[Element]] = []
    marks_spaces = line.find("{*}SP") is not None  # SP is optional
    tight = False
    for child in line.iterchildren("{*}String", "{*}SP"):
        is_string = local_name(child) == "String"
        if is_string:
            word_id = child.get("ID") or f"{line_id}_w{len(elements) + 1}"
            # A correction's confidence is not the engine's.
            known = confidence(child.get("WC")) if ocr_reading(child) is None else None
            elements.append(
                WordElement(child, content(child), word_id, known, box_of(child), ESTIMATED in tags_of(child), tight)
            )
            elements[-1].continues = tight and continues_word(elements[-2].node, child)
            if "superscript" in child.get("STYLE", ""):
                elements[-1].raise_digits([range(len(elements[-1].text))])
        tight = marks_spaces and is_string
    if elements:
        elements[-1].text += implied_hyphen(elements[-1].node)
    return elements


def _size(page: Element) -> tuple[int, int] | None:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def _languages(page_text: PageText[Element], page: Element) -> tuple[str, ...]:
    tags = language_tags((element.node for element in page_text.elements), ("LANG", "language"))
    return tuple(dict.fromkeys((*tags, *page.get("OTHERLANGS", "").split())))


def _sparing(page_text: PageText[Element], verdicts: PageVerdicts) -> PageVerdicts:
    """The verdicts without the model's corrections of text that `CS` marks as corrected by hand."""
    kept = list(verdicts)
    for place, verdict in enumerate(verdicts):
        if verdict and (correction := verdict.correction) and correction.source == "profile":
            pieces = page_text.pieces(place - correction.piece, correction.pieces)
            if any(_is_proofread(page_text.elements[piece.element].node) for piece in pieces):
                kept[place] = replace(verdict, correction=None)
    if spared := sum(new is not old for new, old in zip(kept, verdicts, strict=True)):
        log.warning(
            "%s: CS marks text as corrected by hand, so %d of its words keep their reading", page_text.name, spared
        )
    return tuple(kept)


def _is_proofread(string: Element) -> bool:
    status = next((value for part in (string, *string.iterancestors()) if (value := part.get("CS"))), "")
    return status.strip() in ("true", "1")
