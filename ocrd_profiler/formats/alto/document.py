"""Read and annotate ALTO files, of any version."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from lxml import etree

from ...book.conventions import HYPHENS
from ...book.tokens import Page
from ...book.verdict import PageVerdicts
from ..cells import Cell, Sheet, is_aside, page_ids
from ..geometry import page_size
from ..languages import language_tags
from ..rewrites import plan
from ..xmlfile import Element, Ids, confidence, local_name, new_element, parent_of, serialise
from .choices import read_choices
from .elements import ESTIMATED, SUSPICIOUS, box_of, content, ocr_reading, tags_of, write_note
from .hyphens import Line, Style, implied_hyphen, styles, update_wholes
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
        self._lines = [[Line(line, self._is_running(line)) for line in self._order.lines(page)] for page in elements]
        self._sheets = [_read(lines, name) for lines in self._lines]
        self.pages = tuple(
            Page(page_id, tuple(sheet.tokens), languages=_languages(sheet, page), size=_size(page))
            for page_id, sheet, page in zip(page_ids(stem, len(elements)), self._sheets, elements, strict=True)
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

    def _annotate(self, verdicts: Sequence[PageVerdicts], threshold: float, style: Style) -> None:
        ids = Ids(self._root, "ID")
        corrector = Corrector(ids, self._order, style, self._has_tags, Spaces(self._root, ids))
        lines = {line.element: line for page in self._lines for line in page}
        cells = [cell for sheet in self._sheets for cell in sheet.cells]
        # As eScriptorium and Transkribus write it.
        by_line = len({parent_of(cell.node) for cell in cells}) == len(cells) and any(" " in c.text for c in cells)
        for sheet, page_verdicts in zip(self._sheets, verdicts, strict=True):
            notes, rewrites = plan(sheet, _sparing(sheet, page_verdicts), threshold, cells_are_lines=by_line)
            for place, note in notes.items():
                string = sheet.cells[place].node
                write_note(string, note, self._has_tags, HYPHENS if note.offers and implied_hyphen(string) else "")
            for rewrite in rewrites:
                old = [sheet.cells[place].node for place in rewrite.cells]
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
    overall = sum(found, Counter[Style]()) or Counter([Style()])
    for (document, verdicts), own in zip(files, found, strict=True):
        document._annotate(verdicts, threshold, (own or overall).most_common(1)[0][0])
    update_wholes([page for document, _ in files for page in document._lines])


def _read(lines: Sequence[Line], name: str) -> Sheet[Element]:
    sheet: Sheet[Element] = Sheet(name)
    for line in lines:
        sheet.add_line(_cells(line.element, f"l{sheet.lines + 1}"), line.running)
    read_choices(sheet)
    return sheet


def _cells(line: Element, line_id: str) -> list[Cell[Element]]:
    cells: list[Cell[Element]] = []
    marks_spaces = line.find("{*}SP") is not None  # SP is optional
    tight = False
    for child in line.iterchildren("{*}String", "{*}SP"):
        is_string = local_name(child) == "String"
        if is_string:
            word_id = child.get("ID") or f"{line_id}_w{len(cells) + 1}"
            # A correction's confidence is not the engine's.
            known = confidence(child.get("WC")) if ocr_reading(child) is None else None
            cells.append(Cell(child, content(child), word_id, known, box_of(child), ESTIMATED in tags_of(child), tight))
            cells[-1].continues = tight and continues_word(cells[-2].node, child)
            if "superscript" in child.get("STYLE", ""):
                cells[-1].raise_digits([range(len(cells[-1].text))])
        tight = marks_spaces and is_string
    if cells:
        cells[-1].text += implied_hyphen(cells[-1].node)
    return cells


def _size(page: Element) -> tuple[int, int] | None:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def _languages(sheet: Sheet[Element], page: Element) -> tuple[str, ...]:
    tags = language_tags((cell.node for cell in sheet.cells), ("LANG", "language"))
    return tuple(dict.fromkeys((*tags, *page.get("OTHERLANGS", "").split())))


def _sparing(sheet: Sheet[Element], verdicts: PageVerdicts) -> PageVerdicts:
    """The verdicts without the model's corrections of text that `CS` marks as corrected by hand."""
    kept = list(verdicts)
    for place, verdict in enumerate(verdicts):
        if verdict and (correction := verdict.correction) and correction.source == "profile":
            pieces = sheet.pieces(place - correction.piece, correction.pieces)
            if any(_is_proofread(sheet.cells[piece.cell].node) for piece in pieces):
                kept[place] = replace(verdict, correction=None)
    if spared := sum(new is not old for new, old in zip(kept, verdicts, strict=True)):
        log.warning("%s: CS marks text as corrected by hand, so %d of its words keep their reading", sheet.name, spared)
    return tuple(kept)


def _is_proofread(string: Element) -> bool:
    status = next((own for part in (string, *string.iterancestors()) if (own := part.get("CS"))), "")
    return status.strip() in ("true", "1")
