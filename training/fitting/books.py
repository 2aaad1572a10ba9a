"""The books to fit on: real OCR with ground truth, practice books, and cleaner versions of the real ones."""

import random
import sys
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Page, Token, Truth
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.evidence.ground_truth import attach_ground_truth
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

from ..sources import DATA
from .noise import Engine

CORPUS = DATA / "corpus"
PRACTICE = Path(__file__).resolve().parents[2] / "build" / "practice"

FOLDS = ("goethe", "glauber", "third", "fourth")


@dataclass(frozen=True)
class Book:
    name: str
    kind: str
    """real; practice; mended, a real book with most errors put right; or noisy, clean text with made-up errors."""
    fold: str
    pages: tuple[Page, ...]
    """With the truth of every token that the ground truth covers."""
    feedback: frozenset[str] = frozenset()
    """The pages whose truth the model may see."""

    @property
    def size(self) -> int:
        return sum(len(page.tokens) for page in self.pages)

    def as_read(self) -> list[Page]:
        def bare(page: Page) -> Page:
            return Page(page.id, tuple(replace(token, truth=None) for token in page.tokens))

        return [page if page.id in self.feedback else bare(page) for page in self.pages]


def fold_of(workspace: Path) -> str:
    """The three Goethe workspaces are one book. Short works and practice books are dealt out to all folds."""
    if workspace.parent.name == "books":
        return workspace.name.split("-")[0]
    siblings = sorted(path.name for path in workspace.parent.iterdir())
    return FOLDS[siblings.index(workspace.name) % len(FOLDS)]


def practice_workspaces() -> list[Path]:
    return sorted(path.parent for path in PRACTICE.glob("*/mets.xml"))


def load_books() -> list[Book]:
    real = sorted(path.parent for path in CORPUS.glob("*/*/mets.xml"))
    if not real:
        sys.exit(f"{CORPUS}: no workspaces to fit on")
    if not practice_workspaces():
        print(
            "No practice books, so the weights will differ from the shipped ones: run `make practice`", file=sys.stderr
        )
    books = [_load(workspace, "practice") for workspace in practice_workspaces()]
    for workspace in real:
        book = _load(workspace, "real")
        first_fifth = frozenset(page_files(workspace / "mets.xml", "GT-20"))
        books += [book, replace(book, name=f"{book.name} with feedback", feedback=first_fifth)]
        books.append(_mended(book, 0.04))
        if "goethe" not in book.name or "abbyy" in book.name:
            books.append(_mended(book, 0.008))
    return books + [_noisy(book, books, draw) for book in books if book.kind == "practice" for draw in range(2)]


def _noisy(book: Book, books: list[Book], draw: int) -> Book:
    """The errors come from a book of the same fold, so holding that fold out leaves no trace of it."""
    chance = random.Random(zlib.crc32(book.name.encode()) + draw)
    donor = chance.choice([other for other in books if other.kind == "real" and other.fold == book.fold])
    engine = Engine(donor.pages, chance.uniform(*((0.01, 0.07), (0.07, 0.25))[draw]), chance)
    return Book(f"{book.name} noisy {draw}", "noisy", book.fold, engine.read(_mended(book, 0).pages))


def _load(workspace: Path, kind: str) -> Book:
    truths = page_files(workspace / "mets.xml", "GT")
    pages = []
    for page_id, path in page_files(workspace / "mets.xml", "OCR").items():
        page = read_page(path, page_id).page
        try:
            pages.append(attach_ground_truth(page, read_page(truths[page_id], page_id).page))
        except ProfilerError:
            pages.append(page)
    return Book(workspace.name, kind, fold_of(workspace), tuple(pages))


def is_wrong(token: Token) -> bool:
    return token.truth is not None and letter_runs(token.truth.text) != letter_runs(token.text)


def _mended(book: Book, error_rate: float) -> Book:
    """Good OCR of a real early print, which the corpus lacks. Confidences and boxes would give the mending away."""
    chance = random.Random(zlib.crc32(book.name.encode()))
    tokens = [token for page in book.pages for token in page.tokens]
    kept = min(error_rate * len(tokens) / max(sum(map(is_wrong, tokens)), 1), 0.5)

    def mend(page: Page) -> Iterator[Token]:
        keep = False
        for token in page.tokens:
            if not token.truth:
                continue
            keep = keep if token.truth.piece else chance.random() < kept
            if keep:
                yield Token(token.text, line=token.line, running=token.running, truth=token.truth)
            elif not token.truth.piece:
                for text in token.truth.text.split():
                    yield Token(text, line=token.line, running=token.running, truth=Truth(text))

    pages = tuple(Page(page.id, tuple(mend(page))) for page in book.pages)
    return Book(f"{book.name} mended to {error_rate}", "mended", book.fold, pages)
