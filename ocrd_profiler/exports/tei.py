"""Write TEI P5: the text line by line, with its page breaks and the printer's furniture."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from ..book.conventions import HYPHENS
from ..formats.blocks import Role
from ..formats.mods import Description
from ..formats.processing_step import DESCRIPTION, settings_text, today
from ..formats.xmlfile import Element, xml_text
from .furniture import FURNITURE
from .hyphens import Joint
from .lines import PrintedLine, PrintedPage
from .paragraphs import NOTES, Paragraph

NAMESPACE = "http://www.tei-c.org/ns/1.0"

_FW_TYPES = dict(zip(FURNITURE, ("header", "footer", "pageNum", "catch", "sig"), strict=True))
_NOTE_PLACES = {Role.FOOTNOTE: "foot", Role.MARGIN_NOTE: "margin"}


class ProcessingStep(NamedTuple):
    program: str
    version: str
    parameters: Mapping[str, object]


def tei_document(
    pages: Sequence[PrintedPage],
    paragraphs: Sequence[Paragraph],
    images: Mapping[int, str],
    description: Description,
    languages: Sequence[str],
    step: ProcessingStep,
) -> bytes:
    """`images` has the address of each page's scan, by the page's number."""
    root = etree.Element(f"{{{NAMESPACE}}}TEI", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    _add_header(_add(root, "teiHeader"), description, languages, step)
    body = _add(_add(root, "text"), "body")
    etree.indent(root)
    _BodyWriter(body, pages, images, [note for note in paragraphs if note.role in NOTES]).write(paragraphs)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"


def _add(parent: Element, tag: str, text: str = "", **attributes: str) -> Element:
    values = {name.rstrip("_"): xml_text(value) for name, value in attributes.items() if value}
    element = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", values)
    element.text = xml_text(text) or None
    return element


def _add_header(header: Element, book: Description, languages: Sequence[str], step: ProcessingStep) -> None:
    file = _add(header, "fileDesc")
    titles = _add(file, "titleStmt")
    _add(_add(file, "publicationStmt"), "p", " ".join(book.licences) or "Unpublished.")
    source = _add(_add(file, "sourceDesc"), "bibl")
    for parent in (titles, source):
        _add(parent, "title", book.title)
        for tag, attributes, texts in (("title", {"type": "sub"}, book.subtitles), ("author", {}, book.authors)):
            for text in texts:
                _add(parent, tag, text, **attributes)
    for tag, texts in (("pubPlace", book.places), ("publisher", book.publishers), ("date", book.dates)):
        for text in texts:
            _add(source, tag, text)
    for kind, text in book.identifiers:
        _add(source, "idno", text, type="-".join(kind.split()))
    application = _add(
        _add(_add(header, "encodingDesc"), "appInfo"),
        "application",
        ident=step.program,
        version=step.version,
        when=today(),
    )
    _add(application, "label", DESCRIPTION)
    _add(application, "p", settings_text(step.parameters))
    if languages:
        usage = _add(_add(header, "profileDesc"), "langUsage")
        for language in languages:
            _add(usage, "language", ident=language)


class _BodyWriter:
    """A page's furniture and notes are written where the page begins and ends, be that within a paragraph."""

    def __init__(
        self, body: Element, pages: Sequence[PrintedPage], images: Mapping[int, str], notes: Sequence[Paragraph]
    ) -> None:
        self._body, self._waiting, self._images = body, deque(pages), images
        self._page: PrintedPage | None = None
        self._notes: dict[int, list[Paragraph]] = defaultdict(list)
        for note in notes:
            self._notes[note.lines[0].page.number].append(note)

    def write(self, paragraphs: Sequence[Paragraph]) -> None:
        division, has_text = _add(self._body, "div"), False
        for paragraph in (paragraph for paragraph in paragraphs if paragraph.role not in NOTES):
            is_heading = paragraph.role is Role.HEADING
            if is_heading and has_text:  # a heading can only open a division
                self._turn_to(paragraph.lines[0].page, division)
                division = _add(self._body, "div")
            self._turn_to(paragraph.lines[0].page, division)
            self._write_lines(_add(division, "head" if is_heading else "p"), paragraph)
            has_text = not is_heading
        self._turn_to(None, division)
        for element in (*self._body, *(child for division in self._body for child in division)):
            element.tail = "\n"

    def _write_lines(self, element: Element, paragraph: Paragraph) -> None:
        """No white space stands beside a break within a word, so that a reader of the file can rejoin it."""
        for place, flow in enumerate(paragraph.lines):
            within_word = "no" if flow.joint is not Joint.SPACE else ""
            if place and not within_word:
                element[-1].tail = (element[-1].tail or "") + "\n"
            if paragraph.role not in NOTES:
                self._turn_to(flow.page, element, within_word)
            text, following = flow.line.text, paragraph.lines[place + 1 : place + 2]
            is_broken = text[-1] in HYPHENS and any(later.joint is Joint.BROKEN for later in following)
            if not (place and paragraph.lines[place - 1].line.role is Role.DROP_CAPITAL):
                _add(element, "lb", break_=within_word)
            element[-1].tail = (element[-1].tail or "") + xml_text(text[:-1] if is_broken else text)
            if is_broken:
                _add(element, "pc", text[-1], force="weak")

    def _turn_to(self, page: PrintedPage | None, parent: Element, within_word: str = "") -> None:
        """End the current page, and begin each further one up to `page`. With None, that is all that are left."""
        while self._page is not page or (page is None and self._waiting):
            if self._page:
                for note in self._notes[self._page.number]:
                    self._write_lines(_add(parent, "note", place=_NOTE_PLACES[note.role]), note)
                self._write_furniture(parent, self._page, at_top=False)
            self._page = self._waiting.popleft() if self._waiting else None
            if self._page:
                number = self._page.number
                _add(parent, "pb", n=self._page.label, facs=self._images.get(number, ""), break_=within_word)
                self._write_furniture(parent, self._page, at_top=True)

    def _write_furniture(self, parent: Element, page: PrintedPage, *, at_top: bool) -> None:
        for line in page.lines:
            if line.role in FURNITURE and _is_at_top(line, page) == at_top:
                _add(parent, "fw", line.text, type=_FW_TYPES[line.role], place="top" if at_top else "bottom")


def _is_at_top(line: PrintedLine, page: PrintedPage) -> bool:
    if line.role is not Role.PAGE_NUMBER:
        return line.role is Role.RUNNING_HEAD
    return 2 * sum(other.box[1] < line.box[1] for other in page.lines) < len(page.lines)
