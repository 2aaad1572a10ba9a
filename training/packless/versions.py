"""The versions of a workspace that show the trees good OCR too, and letters that the reader lacks."""

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page

from ..fitting.books import TrainingBook, chance_of, mended
from ..fitting.noise import log_uniform

GOOD, MENDED_RATES = 0.03, (0.003, 0.08)
"""A book with more wrong words than the first share also comes mended, to a share between the other two."""
MENDED_WEIGHT = 0.8
FOREIGN_SHARE, FOREIGN_LETTERS = 0.3, 2
"""This share of the versions gets so many foreign letters, in its OCR and its truth but not in its scans."""
_FOREIGN = {
    "A": "Á",
    "E": "É",
    "ä": "ã",
    "ü": "ű",
    "é": "ě",
    "ö": "õ",
    "ni": "ńi",
    "la": "ła",
    "ce": "çe",
    "an": "ån",
    "ri": "ři",
    "or": "ør",
}


class Version(NamedTuple):
    pages: list[Page]
    truths: Mapping[str, Sequence[str]]
    """Each page's true lines."""
    weight: float


def lines_of(page: Page) -> list[str]:
    return [" ".join(token.text for token in line) for _, line in groupby(page.tokens, lambda token: token.line)]


def versions(workspace: Path, pages: Sequence[Page]) -> Iterator[Version]:
    """Yield some pages of a workspace with their OCR, and then with most errors mended. Their lines stay the same."""
    files, name = page_files(workspace / "mets.xml", "GT"), f"{workspace.parent.name}/{workspace.name}"
    true_pages = {page.id: read_page(files[page.id], page.id).page for page in pages}
    truths = {page_id: lines_of(page) for page_id, page in true_pages.items()}
    chance = chance_of(f"{name} without a pack")
    yield _sometimes_foreign(Version(list(pages), truths, 1), chance)
    known = []
    for page in pages:
        with suppress(ProfilerError):
            known.append(attach_ground_truth(page, true_pages[page.id]))
    book = TrainingBook(name, "real", "", "", tuple(known))
    if known and book.error_rate > GOOD:
        kept = min(log_uniform(chance, *MENDED_RATES) / book.error_rate, 0.5)
        yield _sometimes_foreign(Version(mended(book, kept).as_read(), truths, MENDED_WEIGHT), chance)


def _sometimes_foreign(version: Version, chance: random.Random) -> Version:
    """A reader misreads a letter that it has seldom seen in the same way each time, and may be sure of itself.

    That looks like an engine's habit, and would be "corrected" throughout the book.
    """
    if chance.random() >= FOREIGN_SHARE:
        return version
    chosen = chance.sample(sorted(_FOREIGN.items()), FOREIGN_LETTERS)

    def respelt(text: str) -> str:
        for plain, foreign in chosen:
            text = text.replace(plain, foreign)
        return text

    def tokens(page: Page) -> tuple[Token, ...]:
        return tuple(replace(token, text=respelt(token.text)) for token in page.tokens)

    return version._replace(
        pages=[replace(page, tokens=tokens(page)) for page in version.pages],
        truths={page_id: list(map(respelt, lines)) for page_id, lines in version.truths.items()},
    )
