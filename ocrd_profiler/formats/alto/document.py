"""Read and annotate ALTO files, of any version."""

import logging
from collections import Counter
from collections.abc import Mapping, Sequence

from ...book.conventions import HYPHENS
from ...book.tokens import Page, Segments
from ...book.verdict import PageVerdicts, Verdict
from ..document import Document
from ..geometry import line_box, page_size
from ..languages import language_tags
from ..notes import token_verdicts, unprofiled
from ..rewrites import plan, unnoted
from ..search_terms import WordTerms, placed_terms
from ..tokenise import PageText, WordElement, has_adjacent_words, is_aside, page_ids
from ..xmlfile import Element, Ids, local_name, parent_of, serialise
from .choices import read_choices
from .description import add_step, confidence_reader, has_our_step, major_version
from .elements import box_of, content, line_segment, tags_of
from .hyphens import AltoLine, HyphenStyle, implied_hyphen, styles, update_wholes
from .marks import (
    ESTIMATED,
    SUSPICIOUS,
    declare_tag,
    earlier_correction,
    fill_empty_alternatives,
    read_note,
    remove_empty_alternatives,
    remove_marks,
    write_note,
)
from .order import ReadingOrder
from .search import warn_of_missed, write_indexed_terms
from .spaces import Spaces, continues_word
from .strings import Corrector

_MARGINS = ("TopMargin", "LeftMargin", "RightMargin", "BottomMargin")

log = logging.getLogger("ocrd.profiler")


class AltoDocument(Document):
    """An ALTO file as tokens, which can be annotated once and written out."""

    def __init__(self, root: Element, name: str, stem: str, *, empty_lines: bool = False) -> None:
        self._root, self._name, self._order = root, name, ReadingOrder(root)
        # Tags came with 2.1, which shares its namespace with 2.0.
        self._has_tags = major_version(root) > 2 or root.find("{*}Tags") is not None
        self._side_tags = {tag.get("ID") for tag in root.iterfind("{*}Tags/*") if is_aside(tag.get("LABEL", ""))}
        self._read_confidence = confidence_reader(root)
        self._has_proofread_text = bool(root.xpath("boolean(//@CS)"))
        self._has_spaces = root.find(".//{*}SP") is not None
        self._is_annotated = False
        pages = list(root.iter("{*}Page"))
        image = root.findtext("{*}Description/{*}sourceImageInformation/{*}fileName", "").strip()
        self.image_names, self.page_numbers = (image,) * len(pages), (None,) * len(pages)
        self._lines = [[AltoLine(line, self._is_running(line)) for line in self._order.lines(page)] for page in pages]
        read = [self._read(lines, empty_lines) for lines in self._lines]
        self._page_texts = [page_text for page_text, _ in read]
        self.pages = tuple(
            Page(page_id, tuple(text.tokens), languages=_languages(text, page), size=_size(page), layout=layout)
            for page_id, (text, layout), page in zip(page_ids(stem, len(pages)), read, pages, strict=True)
        )

    def _is_running(self, line: Element) -> bool:
        return not any(
            local_name(part) in _MARGINS or is_aside(part.get("TYPE", "")) or self._side_tags & set(tags_of(part))
            for part in (line, *line.iterancestors())
        )

    def _read(self, lines: Sequence[AltoLine], empty_lines: bool) -> tuple[PageText[Element], Segments]:
        page_text: PageText[Element] = PageText(self._name)
        segments = []
        for line in lines:
            number, strings = page_text.lines, self._strings(line.element, page_text.next_line_id)
            page_text.add_line(strings, line.running)
            segment = line_segment(line.element)
            is_unread = page_text.lines == number and not any(
                string.correction and string.correction.read for string in strings
            )
            if empty_lines and is_unread and not self._is_proofread(line.element) and (box := line_box(segment)):
                page_text.add_placeholder(line.element, line.element.get("ID"), box, line.running)
            if page_text.lines > number:
                segments.append((segment,))
        read_choices(page_text)
        return page_text, Segments(self._name, self.image_filename, tuple(segments))

    def _strings(self, line: Element, line_id: str) -> list[WordElement[Element]]:
        strings: list[WordElement[Element]] = []
        marks_spaces = line.find("{*}SP") is not None or (  # SP is optional
            self._has_spaces and not has_adjacent_words(map(content, line.iterchildren("{*}String")))
        )
        tight = False
        for child in line.iterchildren("{*}String", "{*}SP"):
            is_string = local_name(child) == "String"
            if is_string:
                word_id = child.get("ID") or f"{line_id}_w{len(strings) + 1}"
                string = WordElement(child, content(child), word_id, None, box_of(child), ESTIMATED in tags_of(child))
                string.tight, string.continues = tight, tight and continues_word(strings[-1].node, child)
                string.correction, string.proofread = earlier_correction(child), self._is_proofread(child)
                if not string.correction:
                    string.confidence = self._read_confidence(child.get("WC"))
                if "superscript" in child.get("STYLE", ""):
                    string.raise_digits([range(len(string.text))])
                strings.append(string)
            tight = marks_spaces and is_string
        if strings:
            strings[-1].text += implied_hyphen(strings[-1].node)
        return strings

    def _is_proofread(self, element: Element) -> bool:
        around = (element, *element.iterancestors()) if self._has_proofread_text else ()
        return next((value for part in around if (value := part.get("CS"))), "").strip() in ("true", "1")

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates") -> bytes:
        if not self._is_annotated:
            annotate_together([(self, verdicts)], threshold, alternatives)
        return serialise(self._root)

    def add_processing_step(self, name: str, parameters: Mapping[str, object], versions: Mapping[str, str]) -> None:
        add_step(self._root, name, versions.get(name, ""), parameters)

    def written_verdicts(self) -> tuple[PageVerdicts, ...]:
        has_marks = self._root.xpath(
            "boolean(//@PURPOSE[contains(., 'confidence:')] | //@ID[. = $tag])", tag=SUSPICIOUS
        )
        if not has_marks and (self._has_tags or not has_our_step(self._root)) and any(p.tokens for p in self.pages):
            raise unprofiled(self._name)
        return tuple(token_verdicts(text, list(map(self._read_note, text.elements))) for text in self._page_texts)

    def _read_note(self, element: WordElement[Element]) -> list[Verdict]:
        string = next(element.node.iter("{*}String"), element.node)  # a placeholder's node is its line
        return read_note(string, element.text, self._has_tags)

    def _annotate(
        self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str, style: HyphenStyle
    ) -> tuple[list[WordTerms[Element]], Corrector]:
        """Write all but the search terms, which have to wait until the book's divided words are final."""
        ids = Ids(self._root, "ID")
        corrector = Corrector(ids, self._order, style, self._has_tags, Spaces(self._root, ids), self._read_confidence)
        lines = {line.element: line for page in self._lines for line in page}
        filled = [string for page_text in self._page_texts for string in page_text.elements if string.text]
        # eScriptorium and Transkribus write each line as one String.
        by_line = len({parent_of(one.node) for one in filled}) == len(filled) and any(" " in one.text for one in filled)
        terms: list[WordTerms[Element]] = []
        for page_text, page_verdicts in zip(self._page_texts, verdicts, strict=True):
            _warn_of_spared(page_text, page_verdicts)
            notes, rewrites = plan(page_text, page_verdicts, threshold, elements_are_lines=by_line)
            for place, note in notes.items() if alternatives == "candidates" else ():
                string = _string_of(page_text.elements[place], corrector)
                write_note(string, note, self._has_tags, HYPHENS if note.offers and implied_hyphen(string) else "")
            for string in unnoted(page_text, notes, rewrites):
                write_note(string, None, self._has_tags)
            rewritten = []
            for rewrite in rewrites:
                old = [_string_of(page_text.elements[place], corrector) for place in rewrite.elements]
                rewritten.append((rewrite, corrector.rewrite(lines[parent_of(old[0])], old, rewrite)))
            terms += (
                placed_terms(page_text, page_verdicts, rewritten, for_solr=True) if alternatives == "search" else ()
            )
        if alternatives != "candidates":
            remove_marks(self._root)
            remove_empty_alternatives(self._root)
            for line in lines:
                corrector.remove_empty(line)
        else:
            fill_empty_alternatives(self._root)
            if self._has_tags:
                declare_tag(self._root, SUSPICIOUS, "suspicious")
        self._is_annotated = True
        return terms, corrector

    def _finish(self, terms: Sequence[WordTerms[Element]], corrector: Corrector) -> list[str]:
        """Write the search terms, and give the cause for each word whose terms solr-ocrhighlighting will miss."""
        missed = write_indexed_terms(self._root, terms, corrector)
        if self._has_tags and self._root.xpath("//@TAGREFS[contains(., $tag)]", tag=ESTIMATED):
            declare_tag(self._root, ESTIMATED, "estimated coordinates")
        return missed


def annotate_together(
    files: Sequence[tuple[AltoDocument, Sequence[PageVerdicts]]], threshold: float, alternatives: str
) -> None:
    """Annotate the files of one book, in which a divided word may run from one into the next.

    A file without any hyphen to learn from gets a restored one in the style of the others.
    """
    found = [styles([line for page in document._lines for line in page]) for document, _ in files]
    overall = sum(found, Counter[HyphenStyle]()) or Counter([HyphenStyle()])
    pending = {
        document: document._annotate(verdicts, threshold, alternatives, (in_file or overall).most_common(1)[0][0])
        for (document, verdicts), in_file in zip(files, found, strict=True)
    }
    update_wholes([page for document, _ in files for page in document._lines])
    warn_of_missed([(document._name, cause) for document, rest in pending.items() for cause in document._finish(*rest)])


def _string_of(element: WordElement[Element], corrector: Corrector) -> Element:
    return element.node if local_name(element.node) == "String" else corrector.only_string(element.node)


def _size(page: Element) -> tuple[int, int] | None:
    return page_size(page.get("WIDTH"), page.get("HEIGHT"))


def _languages(page_text: PageText[Element], page: Element) -> tuple[str, ...]:
    tags = language_tags((element.node for element in page_text.elements), ("LANG", "language"))
    return tuple(dict.fromkeys((*tags, *page.get("OTHERLANGS", "").split())))


def _warn_of_spared(page_text: PageText[Element], verdicts: PageVerdicts) -> None:
    each = zip(page_text.tokens, verdicts, strict=True)
    flagged = (verdict for token, verdict in each if token.proofread and verdict and verdict.suspicious)
    if spared := sum(not verdict.correction for verdict in flagged):
        message = "%s: CS marks text as corrected by hand, so %d of its suspicious words keep their reading"
        log.warning(message, page_text.name, spared)
