"""Read a book's files as pages, with their ground truth."""

import logging
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..book.profile import Problem
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.files import Document, read_document
from ..formats.page.document import PageDocument
from ..job import with_ground_truth
from .source import PageFile, Source, legible

_NOT_IN_NAMES = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f-\x9f]')  # as in report/assets/truth.js

log = logging.getLogger("ocrd.profiler")


@dataclass
class Book:
    source: Source
    documents: dict[PageFile, Document] = field(default_factory=dict)
    pages: list[Page] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unread: list[Problem] = field(default_factory=list)
    """Those of the problems that cost a file of OCR."""

    def leave_out(self, path: Path | str, cause: str) -> Problem:
        problem = Problem(legible(str(path)), legible(cause.removeprefix(f"{path}: ")))
        log.warning("%s is left out: %s", problem.where, problem.cause)
        self.problems.append(problem)
        return problem


def read_book(source: Source, ground_truth_index: int | None) -> Book:
    """A file that can't be read is left out, unless all are."""
    book = Book(source)
    _read_documents(book, ground_truth_index)
    of_pages, others = _pair_by_page(book)
    truths_of = _pair([file.path for file in source.files], others, book)
    for file, document in book.documents.items():
        pages = list(document.pages)
        if isinstance(document, PageDocument) and document.ground_truth:
            pages = [_attach(document.page, document.ground_truth, book, same_lines=True)]
        for truth in (*file.truths, *truths_of[file.path]):
            pages = _attach_file(pages, truth, book)
        for place, page in enumerate(document.pages):
            for truth in of_pages[page.id]:
                pages[place:] = _attach_file(pages[place:], truth, book)
        book.pages += (_with_hints(page, source) for page in pages)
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


def _attach_file(pages: list[Page], path: Path, book: Book) -> list[Page]:
    """A file with fewer pages than the OCR's is the ground truth of the first ones."""
    try:
        truths = read_document(path, path.stem, is_truth=True).pages
    except ProfilerError as error:
        book.leave_out(path, str(error))
        return pages
    if len(truths) > len(pages):
        book.leave_out(path, f"has {len(truths)} pages, but its OCR has {len(pages)}")
        return pages
    return [_attach(page, truth, book) for page, truth in zip(pages, truths, strict=False)] + pages[len(truths) :]


def _attach(page: Page, truth: Page, book: Book, same_lines: bool = False) -> Page:
    page, problems = with_ground_truth(page, truth, same_lines=same_lines)
    book.problems += problems
    return page


def _pair_by_page(book: Book) -> tuple[dict[str, list[Path]], list[Path]]:
    """By page ID, the ground truth that is named after a page, as the report's export is. And the rest."""
    ids = defaultdict(list)
    for document in book.documents.values():
        for page in document.pages:
            ids[_NOT_IN_NAMES.sub("_", page.id)].append(page.id)
    paired: dict[str, list[Path]] = defaultdict(list)
    others: list[Path] = []
    for truth in book.source.truths:
        found = ids.get(truth.stem) or ids.get(truth.stem.removesuffix(".gt"), [])
        (paired[found[0]] if len(found) == 1 else others).append(truth)
    return paired, others


def _last_number(path: Path) -> str:
    return "".join(str(int(digits)) for digits in re.findall(r"\d+", path.stem)[-1:])


# From the strictest on: 0007.xml, 0007.gt.txt, GT_0007.xml, and any name if there is only one OCR file.
_PAIRING: tuple[Callable[[Path], str], ...] = (
    lambda path: path.stem,
    lambda path: path.name.partition(".")[0],
    _last_number,
    lambda path: "any",
)


def _pair(files: Sequence[Path], truths: Sequence[Path], book: Book) -> dict[Path, list[Path]]:
    indexes: list[dict[str, list[Path]]] = [defaultdict(list) for _ in _PAIRING]
    for key, index in zip(_PAIRING, indexes, strict=True):
        for file in files:
            index[key(file)].append(file)
    paired: dict[Path, list[Path]] = defaultdict(list)
    for truth in truths:
        matches = [index[key(truth)] for key, index in zip(_PAIRING, indexes, strict=True) if key(truth)]
        if ocr := next((match[0] for match in matches if len(match) == 1), None):
            paired[ocr].append(truth)
        else:
            book.leave_out(truth, "no single OCR file has its name or number")
    return paired
