"""Read a book's files as pages, with their ground truth, witnesses and scans."""

import logging
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..book.profile import Problem
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.files import Document, read_document
from ..formats.page.document import PageDocument
from ..pipeline import with_ground_truth
from .pairing import Pair, Pairing
from .scans import image_names, with_scans
from .source import PageFile, Source, Witness, legible

log = logging.getLogger("ocrd.profiler")


@dataclass
class Book:
    source: Source
    documents: dict[PageFile, Document] = field(default_factory=dict)
    pages: list[Page] = field(default_factory=list)
    witnesses: dict[str, list[Page]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)
    """Those of the problems that cost a file of OCR."""

    def leave_out(self, path: Path | str, cause: str) -> Problem:
        problem = Problem(legible(str(path)), legible(cause.removeprefix(f"{path}: ")))
        log.warning("%s is left out: %s", problem.where, problem.cause)
        self.problems.append(problem)
        return problem


def read_book(source: Source, ground_truth_index: int | None, read_scans: bool | None = False) -> Book:
    """A file that can't be read is left out, unless all are."""
    book = Book(source)
    _read_documents(book, ground_truth_index)
    for document in book.documents.values():
        pages = document.pages
        if isinstance(document, PageDocument) and document.ground_truth:
            pages = (_attach(document.page, document.ground_truth, book, same_lines=True),)
        book.pages += (_with_hints(page, source) for page in pages)
    pairing = Pairing(source.files, book.documents, book.leave_out)
    listed = {file.page_id: truth for file in source.files for truth in file.truths}
    for place, truth, _ in pairing.pairs(listed, source.truths, is_truth=True):
        book.pages[place] = _attach(book.pages[place], truth, book)
    book.witnesses = {witness.name: _read_witness(witness, pairing, book) for witness in source.witnesses}
    if read_scans:
        book.pages = with_scans(book.pages, source, image_names(book.documents))
    documents = book.documents.values()
    if ground_truth_index is not None and not any(getattr(found, "ground_truth", None) for found in documents):
        log.warning("no PAGE line has ground truth at index %d", ground_truth_index)
    return book


def _read_documents(book: Book, ground_truth_index: int | None) -> None:
    errors = {}
    for file in book.source.files:
        try:
            book.documents[file] = read_document(file.path, file.page_id, ground_truth_index=ground_truth_index)
        except ProfilerError as error:
            errors[str(file.path)] = str(error)
    if not book.documents:
        raise ProfilerError(
            next(iter(errors.values())) + ("; no other file can be read either" if len(errors) > 1 else "")
        )
    errors |= {problem.where: problem.cause for problem in book.source.absent}
    book.unread += [book.leave_out(path, cause) for path, cause in errors.items()]


def _with_hints(page: Page, source: Source) -> Page:
    return replace(page, year=page.year or source.year, languages=page.languages or source.languages)


def _attach(page: Page, truth: Page, book: Book, same_lines: bool = False) -> Page:
    page, problems = with_ground_truth(page, truth, same_lines=same_lines)
    book.problems += problems
    return page


def _read_witness(witness: Witness, pairing: Pairing, book: Book) -> list[Page]:
    """Its pages, with the IDs of the OCR's."""
    for problem in witness.absent:
        book.leave_out(problem.where, problem.cause)
    pairs: dict[int, Pair] = {}
    for pair in pairing.pairs(witness.listed, witness.files, is_truth=False):
        if other := pairs.get(pair.place):
            book.leave_out(other.path, f"{pair.path.name} is taken for page {book.pages[pair.place].id} in its place")
        pairs[pair.place] = pair
    return [replace(pairs[place].page, id=book.pages[place].id) for place in sorted(pairs)]
