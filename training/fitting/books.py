"""Real OCR with ground truth: the manifest's sets, the practice books, and cleaner versions of the worst."""

import random
import zlib
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Page, Token, Truth
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

from ..cache import cached, fingerprint
from ..sources import BUILD, LANGUAGES, SETS, fold_of
from .noise import log_uniform

POOR = 0.08
"""A book with more wrong words also gets a mended version."""
MENDED_RATES = (0.004, 0.05)
WITH_FEEDBACK = 4
"""One book in so many is also run with feedback."""


@dataclass(frozen=True)
class TrainingBook:
    name: str
    kind: str
    """The kind is real, practice, mended (a real book with most errors put right), or made up."""
    language: str
    fold: str
    pages: tuple[Page, ...]
    """The pages hold the truth of every token that the ground truth covers."""
    feedback: frozenset[str] = frozenset()
    """The pages whose truth the model may see."""
    foreign: frozenset[tuple[str, int]] = frozenset()
    """The pages and lines in another language or a dialect."""
    withheld: str = ""
    """The language of the foreign lines, whose pack the model is denied."""
    has_dialect: bool = False
    """Whether it has foreign passages that `foreign` doesn't mark."""
    own_pack: str = ""
    """The kind of a user's own pack that it is run with, if any."""

    @cached_property
    def size(self) -> int:
        return sum(len(page.tokens) for page in self.pages)

    @cached_property
    def error_rate(self) -> float:
        return sum(is_wrong(token) for page in self.pages for token in page.tokens) / self.size

    @cached_property
    def checksum(self) -> int:
        tokens = (token for page in self.pages for token in page.tokens)
        text = " ".join(f"{token.text} {token.line} {token.truth and token.truth.text}" for token in tokens)
        others = (sorted(self.feedback), sorted(self.foreign), self.withheld, self.has_dialect, self.own_pack)
        return zlib.crc32(f"{text} {others}".encode())

    def as_read(self) -> list[Page]:
        def bare(page: Page) -> Page:
            return _with_tokens(page, (replace(token, truth=None) for token in page.tokens))

        return [page if page.id in self.feedback else bare(page) for page in self.pages]


def _with_tokens(page: Page, tokens: Iterable[Token]) -> Page:
    """Return the page with these tokens and its scan, but none of the metadata's hints."""
    return Page(page.id, tuple(tokens), size=page.size, image=page.image, layout=page.layout)


def chance_of(name: str) -> random.Random:
    return random.Random(zlib.crc32(name.encode()))


def is_wrong(token: Token) -> bool:
    return token.truth is not None and letter_runs(token.truth.text) != letter_runs(token.text)


def practice_workspaces() -> dict[Path, str]:
    """Return each practice workspace with its fold. A workspace's name begins with its language."""
    paths = sorted(path.parent for path in BUILD.glob("practice/*/mets.xml"))
    return {path: fold_of(path) for path in paths}


def load_books() -> list[TrainingBook]:
    books = [
        TrainingBook(f"practice/{path.name}", "practice", path.name.partition("-")[0], fold, read_pages(path))
        for path, fold in practice_workspaces().items()
    ]
    for path, book in real_books(LANGUAGES).items():
        books.append(book)
        if book.error_rate > POOR:
            books.append(mended(book))
        if book.error_rate and not chance_of(book.name).randrange(WITH_FEEDBACK):
            first_fifth = frozenset(page_files(path / "mets.xml", "GT-20"))
            books.append(replace(book, name=f"{book.name} with feedback", feedback=first_fifth))
    return books


def real_books(languages: Container[str]) -> dict[Path, TrainingBook]:
    """Return the manifest's books that may be fitted on, by their workspaces."""
    books = {}
    for source in SETS.values():
        for path, fold in source.folds().items() if source.use == "fit" and source.language in languages else ():
            book = TrainingBook(f"{path.parent.name}/{path.name}", "real", source.language, fold, read_pages(path))
            lines = frozenset((page.id, token.line) for page in book.pages for token in page.tokens)
            foreign = lines if path.name in source.in_dialect else frozenset()
            books[path] = replace(book, has_dialect=path.name in source.partly_dialect, foreign=foreign)
    return books


def read_pages(workspace: Path) -> tuple[Page, ...]:
    def read() -> Iterator[Page]:
        truths = page_files(workspace / "mets.xml", "GT")
        for page_id, path in page_files(workspace / "mets.xml", "OCR").items():
            page = read_page(path, page_id).page
            try:
                yield attach_ground_truth(page, read_page(truths[page_id], page_id).page)
            except ProfilerError:
                yield page

    code = fingerprint("ocrd_profiler/formats/**/*.py", "ocrd_profiler/align/*.py", "ocrd_profiler/book/*.py")
    files = sorted((path.name, path.stat().st_size) for path in workspace.glob("*/*.xml"))
    return cached(f"pages/{workspace.parent.name}/{workspace.name}", (code, files), lambda: tuple(read()))


def mended(book: TrainingBook, kept: float | None = None) -> TrainingBook:
    """Simulate good OCR of a real early print, which the corpus lacks.

    `kept` is the share of the errors that stay. Confidences and boxes are dropped, since they would give that away.
    """
    chance = chance_of(book.name)
    share = kept or log_uniform(chance, *MENDED_RATES) / book.error_rate

    def mend(page: Page) -> Iterator[Token]:
        keep = False
        for token in page.tokens:
            if not token.truth:
                continue
            keep = keep if token.truth.piece else chance.random() < share
            if keep:
                yield Token(token.text, line=token.line, running=token.running, truth=token.truth)
            elif not token.truth.piece:
                for text in token.truth.text.split():
                    yield Token(text, line=token.line, running=token.running, truth=Truth(text))

    pages = tuple(_with_tokens(page, mend(page)) for page in book.pages)
    return replace(book, name=f"{book.name} mended", kind="mended", pages=pages)
