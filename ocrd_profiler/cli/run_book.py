"""Read the files of `profile-ocr run` as one book, with its ground truth."""

import logging
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..book.profile import Problem
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.files import Document, read_document
from ..formats.page.document import PageDocument
from ..job import with_ground_truth
from .run_files import legible

log = logging.getLogger("ocrd.profiler")


@dataclass
class Book:
    title: str
    documents: dict[Path, Document] = field(default_factory=dict)
    """By their name in the output."""
    pages: list[Page] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    unread: list[Path] = field(default_factory=list)

    def leave_out(self, path: Path, cause: str) -> None:
        cause = cause.removeprefix(f"{path}: ")
        log.warning("%s is left out: %s", path, cause)
        self.problems.append(Problem(legible(str(path)), cause))


def read_book(names: Mapping[Path, Path], truths: Sequence[Path], ground_truth_index: int | None) -> Book:
    """`names` has each file's name in the output. A file that can't be read is left out, unless all are."""
    first = next(iter(names))
    book = Book(legible(first.stem if len(names) == 1 else first.resolve().parent.name))
    documents = _read_documents(names, ground_truth_index, book)
    truths_of = _pair(list(names), truths, book)
    for path, document in documents.items():
        book.documents[names[path]] = document
        pages = list(document.pages)
        if isinstance(document, PageDocument) and document.ground_truth:
            pages = [_attach(document.page, document.ground_truth, book, same_lines=True)]
        for truth in truths_of[path]:
            pages = _attach_file(pages, truth, book)
        book.pages += pages
    if ground_truth_index is not None and not any(getattr(found, "ground_truth", None) for found in documents.values()):
        log.warning("no PAGE line has ground truth at index %d", ground_truth_index)
    return book


def _read_documents(names: Mapping[Path, Path], ground_truth_index: int | None, book: Book) -> dict[Path, Document]:
    stems_differ = len({name.with_suffix("") for name in names.values()}) == len(names)
    documents, errors = {}, {}
    for path, name in names.items():
        stem = legible((name.with_suffix("") if stems_differ else name).as_posix())
        try:
            documents[path] = read_document(path, stem, ground_truth_index=ground_truth_index)
        except ProfilerError as error:
            errors[path] = str(error)
    if not documents:
        raise ProfilerError(
            next(iter(errors.values())) + ("; no other file can be read either" if len(errors) > 1 else "")
        )
    for path, cause in errors.items():
        book.leave_out(path, cause)
        book.unread.append(path)
    return documents


def _attach_file(pages: list[Page], path: Path, book: Book) -> list[Page]:
    """A file with fewer pages than the OCR's is the ground truth of the first ones."""
    try:
        truths = read_document(path, path.stem).pages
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
