"""Read and annotate PAGE files."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from lxml import etree

from ...book.conventions import has_letter
from ...book.tokens import Page, Token
from ...book.verdict import PageVerdicts
from ...errors import ProfilerError
from ..document import Document
from ..geometry import page_size
from ..languages import language_tags
from ..notes import token_verdicts, unprofiled
from ..rewrites import plan, unnoted
from ..search_terms import placed_terms
from ..xmlfile import Element, Ids, read_xml, serialise
from .choices import read_choices
from .elements import PC
from .layout import read_layout
from .line_confidence import line_probabilities
from .reader import read_page_text
from .truth import drop_stale_words, take_ground_truth, truth_page
from .upgrade import complete_readings, upgrade
from .writer import read_note, remove_marks, remove_note, write_notes, write_terms

_STEP = "recognition/post-correction"


class PageDocument(Document):
    """A PAGE file as tokens, which can be annotated once and written out."""

    ground_truth: Page | None
    """The ground truth in the file's own lines, if it was asked for and there is any."""

    def __init__(
        self,
        root: Element,
        name: str,
        page_id: str,
        ground_truth_index: int | None = None,
        *,
        is_truth: bool = False,
        tokens: Sequence[Token] | None = None,
        empty_lines: bool = False,
    ) -> None:
        """Read a file's root. The options are those of `read_document`."""
        self._root, self._name = upgrade(root, name), name
        pages = self._root.findall(PC + "Page")
        if len(pages) != 1:
            raise ProfilerError(f"{name}: has {len(pages)} Page elements, but a PAGE file has one")
        if is_truth:
            drop_stale_words(pages[0], name)
        truths = {} if ground_truth_index is None else take_ground_truth(pages[0], ground_truth_index)
        self._ids = Ids(self._root)
        empty_lines = empty_lines if tokens is None else not all(token.text for token in tokens)
        self._page_text, line_numbers = read_page_text(pages[0], name, self._ids, tokens, empty_lines)
        self._page_texts = [self._page_text]  # the exports read every format by this name
        self._element, self._line_numbers = pages[0], line_numbers
        self.image_names, self.page_numbers = (pages[0].get("imageFilename", ""),), (None,)
        if tokens is not None:
            self.pages, self.ground_truth = (Page(page_id, tuple(tokens)),), None
            return
        read_choices(self._page_text, pages[0], ground_truth_index)
        words = (element.node for element in self._page_text.elements)
        languages = language_tags(words, ("language", "primaryLanguage"), ("secondaryLanguage",))
        size = page_size(pages[0].get("imageWidth"), pages[0].get("imageHeight"))
        layout = read_layout(pages[0], line_numbers, name)
        self.pages = (Page(page_id, tuple(self._page_text.tokens), languages=languages, size=size, layout=layout),)
        self.ground_truth = truth_page(page_id, name, truths, line_numbers) if truths else None

    @property
    def page(self) -> Page:
        return self.pages[0]

    def annotate(self, verdicts: PageVerdicts, threshold: float = 0.5, alternatives: str = "candidates") -> None:
        """Do what `annotated` does for the file's one page, and leave the writing to `to_bytes`."""
        page_text, made = self._page_text, []
        notes, rewrites = plan(page_text, verdicts, threshold)
        if alternatives == "candidates":
            write_notes([(page_text.elements[place].node, note) for place, note in notes.items()])
            for word in unnoted(page_text, notes, rewrites):
                remove_note(word)
        if rewrites:
            from .correct import apply_rewrites  # most runs correct nothing

            by_number = line_probabilities(page_text.tokens, verdicts)
            probabilities = {line: by_number[number] for line, number in self._line_numbers.items()}
            made = apply_rewrites(page_text, rewrites, self._ids, probabilities)
        if alternatives != "candidates":
            remove_marks(self._element)
        if alternatives == "search":
            for placed in placed_terms(page_text, verdicts, list(zip(rewrites, made, strict=True))):
                write_terms(placed.node, placed.all)

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates") -> bytes:
        self.annotate(verdicts[0], threshold, alternatives)
        return self.to_bytes()

    def add_processing_step(self, name: str, parameters: Mapping[str, object], versions: Mapping[str, str]) -> None:
        """Record the run in the metadata, as OCR-D's processors do. `name` is the executable's."""
        metadata = self._root.find(PC + "Metadata")
        if metadata is None:
            metadata = _new_metadata(self._root, name)
        item = etree.SubElement(metadata, PC + "MetadataItem", {"type": "processingStep", "name": _STEP, "value": name})
        for kind, values in (("parameters", parameters), ("version", versions)):
            labels = etree.SubElement(item, PC + "Labels", {"externalModel": "ocrd-tool", "externalId": kind})
            for key, value in values.items():
                text = json.dumps(value, ensure_ascii=False) if isinstance(value, list | tuple | dict) else str(value)
                etree.SubElement(labels, PC + "Label", {"value": text, "type": key})

    def set_id(self, pcgts_id: str) -> None:
        self._root.set("pcGtsId", pcgts_id)

    def to_bytes(self) -> bytes:
        complete_readings(self._root)
        return serialise(self._root)

    def written_verdicts(self) -> tuple[PageVerdicts, ...]:
        notes = [read_note(element.node) for element in self._page_text.elements]
        if not any(notes) and any(has_letter(token.text) for token in self.page.tokens):
            raise unprofiled(self._name)
        return (token_verdicts(self._page_text, notes),)


def _new_metadata(root: Element, creator: str) -> Element:
    metadata = etree.SubElement(root, PC + "Metadata")
    # The date is unknown, and today's would make two runs differ.
    for tag, text in (("Creator", creator), ("Created", "1970-01-01T00:00:00"), ("LastChange", "1970-01-01T00:00:00")):
        etree.SubElement(metadata, PC + tag).text = text
    root.insert(0, metadata)
    return metadata


def read_page(
    path: str | Path,
    page_id: str,
    *,
    ground_truth_index: int | None = None,
    tokens: Sequence[Token] | None = None,
    empty_lines: bool = False,
) -> PageDocument:
    """Read OCR, with its text on any level."""
    return PageDocument(read_xml(path), str(path), page_id, ground_truth_index, tokens=tokens, empty_lines=empty_lines)


def read_truth(path: str | Path, page_id: str) -> Page:
    return PageDocument(read_xml(path), str(path), page_id, is_truth=True).page


def read_profiled(path: str | Path, page_id: str, *, empty_lines: bool = False) -> tuple[Page, PageVerdicts]:
    """Read the profiler's own output back. The tokens are its first readings."""
    document = read_page(path, page_id, empty_lines=empty_lines)
    return document.page, document.written_verdicts()[0]
