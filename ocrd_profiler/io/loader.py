"""Read a book's files as pages, with their ground truth, witnesses and scans."""

import logging
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..align.ground_truth import attach_ground_truth
from ..book.profile import Problem
from ..book.tokens import Page, Token
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..formats.blocks import Blocks
from ..formats.files import Document, read_document
from ..formats.page.document import PageDocument
from ..formats.sniff import imported_format
from .files import BookFiles, PageFile, ParallelText, is_special, legible
from .imports import imported_text
from .pairing import Pairing
from .scans import ImageReference, ScanFile, find_scans

KEPT_BYTES = 3_500_000
"""A book of up to this size stays parsed until it is annotated. A tree takes over ten times its file's size."""
_FILES_PER_PROGRESS_LINE = 200

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class LoadOptions:
    ground_truth_index: int | None = None
    read_scans: bool | None = False
    """As in `Settings`. Unless it is False, the pages get what is needed to cut their lines from their scans."""
    empty_lines: bool = False
    """Whether a line with an outline and no text gets a token, which a scan or a corrector can then fill."""
    is_truth: bool = False
    """Whether the files are transcriptions, in which a line's text overrules its words."""
    read_verdicts: bool = False
    """Whether the files are the output of a run, whose verdicts are wanted too."""
    read_blocks: bool = False
    """Whether the lines' regions are wanted, for an export."""


@dataclass
class LoadedBook:
    files: BookFiles
    options: LoadOptions
    pages: list[Page] = field(default_factory=list)
    places: dict[PageFile, range] = field(default_factory=dict)
    """For each file that could be read, the places of its pages."""
    verdicts: list[PageVerdicts] = field(default_factory=list)
    blocks: list[Blocks] = field(default_factory=list)
    witnesses: dict[str, list[Page]] = field(default_factory=dict)
    references: dict[str, list[ImageReference]] = field(default_factory=dict)
    scans: dict[str, ScanFile] = field(default_factory=dict)
    unread: list[Problem] = field(default_factory=list)
    """The files of OCR that can't be read. They are not logged yet, since they may end the run."""
    problems: list[Problem] = field(default_factory=list)
    """Other input that is left out."""
    documents: dict[PageFile, Document] = field(default_factory=dict)
    """The files that are still parsed. A long book's PAGE files are not."""

    def take_document(self, file: PageFile) -> Document:
        """The file's document, to be annotated once."""
        if file in self.documents:
            return self.documents.pop(file)
        tokens = self.pages[self.places[file].start].tokens
        return _read(self.files, file.path, file.page_id, self.options, tokens)

    def require_pages(self) -> None:
        """Fail if no file could be read, and otherwise name those that could not."""
        if not self.places:
            first = self.unread[0]
            cause = first.cause if self.files.mets else f"{first.where}: {first.cause}"
            raise ProfilerError(cause + ("; no other file can be read either" if len(self.unread) > 1 else ""))
        for problem in self.unread:
            log.warning("%s is left out: %s", problem.where, problem.cause)


def load_book(files: BookFiles, options: LoadOptions) -> LoadedBook:
    """A file that can't be read is left out. Its problem names its page in a METS, and otherwise its path."""
    book = LoadedBook(files, options)
    _read_ocr(book)
    if not book.places:
        return book
    for problem in files.left_out:
        _leave_out(book, problem)
    pairing = Pairing(files.ocr, book.places, book.pages)
    with_ocr = {file.page_id for file in files.ocr} | {problem.where for problem in files.absent}
    for page_id in files.truth.listed:
        if page_id not in with_ocr:
            _leave_out(book, Problem(page_id, "ground truth is left out: the page has no OCR"))
    for place, truth, _ in _parallel_pages(book, pairing, files.truth, None):
        book.pages[place] = _with_truth(book, book.pages[place], truth)
    book.witnesses = {name: _witness_pages(book, pairing, name) for name in files.witnesses}
    _add_scans(book)
    return book


def _read_ocr(book: LoadedBook) -> None:
    files, index = book.files, book.options.ground_truth_index
    page_bytes, has_indexed_truth = 0, False
    may_go: list[PageFile] = []
    for number, file in enumerate(files.ocr, 1):
        if number % _FILES_PER_PROGRESS_LINE == 0:
            log.info("Reading file %d of %d", number, len(files.ocr))
        try:
            document = _read(files, file.path, file.page_id, book.options)
            book.verdicts += document.written_verdicts() if book.options.read_verdicts else ()
        except ProfilerError as error:
            book.unread.append(_problem(file.path, file.page_id if files.mets else None, str(error)))
            continue
        pages = [_with_hints(book, page) for page in document.pages]
        book.documents[file] = document
        book.blocks += document.blocks() if book.options.read_blocks else ()
        if isinstance(document, PageDocument):
            if document.ground_truth:
                has_indexed_truth = True
                pages = [_with_truth(book, pages[0], document.ground_truth, same_lines=True)]
            if os.path.isfile(file.path):
                page_bytes += file.path.stat().st_size
                may_go.append(file)
        while may_go and page_bytes > KEPT_BYTES:
            del book.documents[may_go.pop()]
        named = zip(pages, document.image_names, document.page_numbers, strict=True)
        book.references[file.page_id] = [ImageReference(page.id, name, frame) for page, name, frame in named]
        book.places[file] = range(len(book.pages), len(book.pages) + len(pages))
        book.pages += pages
    book.unread += files.absent
    if index is not None and book.places and not has_indexed_truth:
        log.warning("ground_truth_index is %d, but no page has ground truth at that index", index)


def _read(
    files: BookFiles, path: Path, page_id: str, options: LoadOptions, tokens: Sequence[Token] | None = None
) -> Document:
    if path not in files.pipes and is_special(path):
        raise ProfilerError(f"{path}: not a regular file")
    return read_document(
        path,
        page_id,
        ground_truth_index=options.ground_truth_index,
        is_truth=options.is_truth,
        empty_lines=options.empty_lines,
        tokens=tokens,
    )


def _with_hints(book: LoadedBook, page: Page) -> Page:
    if book.options.read_scans is False:
        page = replace(page, layout=None)
    if mets := book.files.mets:
        languages = tuple(dict.fromkeys((*page.languages, *mets.languages)))
        page = replace(page, year=page.year or mets.year, languages=languages)
    return page


def _with_truth(book: LoadedBook, page: Page, truth: Page, *, same_lines: bool = False) -> Page:
    """`same_lines` is for `PageDocument.ground_truth`, whose tokens name the OCR's lines that they belong to."""
    lines = {token.line for token in (truth if same_lines else page).tokens}
    places = [place for place, token in enumerate(page.tokens) if token.line in lines]
    try:
        covered = attach_ground_truth(Page(page.id, tuple(page.tokens[place] for place in places)), truth)
    except ProfilerError as error:
        log.warning("%s; it is left out", error)
        book.problems.append(Problem(page.id, str(error)))
        return page
    tokens = list(page.tokens)
    for place, token in zip(places, covered.tokens, strict=True):
        tokens[place] = token
    return replace(page, tokens=tuple(tokens))


def _witness_pages(book: LoadedBook, pairing: Pairing, name: str) -> list[Page]:
    """A witness's pages, with the IDs of the OCR's."""
    pages: dict[int, tuple[Page, Path]] = {}
    for place, page, path in _parallel_pages(book, pairing, book.files.witnesses[name], name):
        page_id = book.pages[place].id
        if place in pages:
            _leave_out(book, _problem(pages[place][1], None, f"{path.name} is taken for page {page_id} in its place"))
        pages[place] = replace(page, id=page_id, layout=None), path
    return [pages[place][0] for place in sorted(pages)]


def _parallel_pages(
    book: LoadedBook, pairing: Pairing, text: ParallelText, witness: str | None
) -> Iterator[tuple[int, Page, Path]]:
    """The pages of a witness, or with None of the ground truth, each with its place in the book and its file.

    A file with fewer pages than its OCR has the first ones. A loose one that comes alone may hold the whole book.
    """
    options = LoadOptions(is_truth=witness is None)
    spans = {file.page_id: places for file, places in book.places.items()}
    matches: list[tuple[Path, range | None, str | None]]
    matches = [(path, spans[page_id], page_id) for page_id, path in text.listed.items() if page_id in spans]
    matches += [(path, places, None) for path, places, _ in pairing.match(text.loose)]
    for path, places, page_id in matches:
        is_alone = page_id is None and len(text.loose) == 1
        try:
            pages = _parallel_text(book.files, path, options) if places or is_alone else ()
            if is_alone and len(pages) == len(book.pages) > 1:
                places = range(len(pages))
            if places is None:
                raise ProfilerError("no single OCR file or page has its name or number")
            if places and len(pages) > len(places):
                raise ProfilerError(f"{path}: has {len(pages)} pages, but its OCR has {len(places)}")
        except ProfilerError as error:
            role = f"the witness {witness}" if witness else "ground truth"
            _leave_out(book, _problem(path, page_id, f"{role} is left out: {error}" if page_id else str(error)))
        else:
            yield from ((place, page, path) for place, page in zip(places, pages, strict=False))


def _parallel_text(files: BookFiles, path: Path, options: LoadOptions) -> Sequence[Page]:
    if kind := imported_format(path):
        return imported_text(kind, path)
    return _read(files, path, path.stem, options).pages


def _add_scans(book: LoadedBook) -> None:
    book.scans = find_scans(book.files, book.references)
    names = {page.page_id: page.name for pages in book.references.values() for page in pages}
    for place, page in enumerate(book.pages):
        if scan := book.scans.get(page.id):
            image = "" if book.options.read_scans is False else str(scan.path.absolute())
            book.pages[place] = replace(page, image=image, frame=scan.frame)
        elif book.options.read_scans and not os.path.isfile(names[page.id]):
            book.pages[place] = replace(page, image=names[page.id])  # so that the model can say what is missing
        elif page.layout:
            book.pages[place] = replace(page, layout=None)


def _problem(path: Path, page_id: str | None, cause: str) -> Problem:
    if page_id:
        return Problem(page_id, legible(cause))
    return Problem(legible(str(path)), legible(cause.removeprefix(f"{path}: ")))


def _leave_out(book: LoadedBook, problem: Problem) -> None:
    log.warning("%s%s: %s", problem.where, "" if "left out" in problem.cause else " is left out", problem.cause)
    book.problems.append(problem)
