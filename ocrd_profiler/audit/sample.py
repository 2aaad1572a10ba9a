"""Draw a random sample of a collection's automatic changes, book by book.

Each change gets a lot: a hash of its place. The sample is the changes with the lowest lots. So every change has the
same chance, each book can offer its part without knowing the others, and a rerun draws the same changes again.
"""

import hashlib
import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, groupby
from pathlib import Path
from typing import Any

from ..book import json_shapes as shapes
from ..book.categories import category
from ..book.profile import ProfiledBook
from ..book.tokens import Page, Token
from ..formats.corrections import TextChange, text_changes
from ..report.places import word_names

AUDIT = Path("audit.html")
SAMPLE_SIZE = 200
"""Where 95% of the changes are right, so many give that share to within about three points."""

_CONTEXT_WORDS = 4


@dataclass(frozen=True)
class SampledChange:
    book: str
    page: str
    word: str
    before: str
    after: str
    category: str = ""
    page_number: int = 0
    token: int = 0
    """The place of its first token on the page, from 0."""
    left: str = ""
    right: str = ""
    """This and `left` are the OCR's words around it."""
    picture: str = ""
    """A data URL, or "" if the scan can't be shown."""
    frame: Sequence[float] = ()
    """Where the word begins and ends in the picture, as shares of its width."""

    @property
    def lot(self) -> str:
        return _lot(self.book, self.page, self.word)


parse_change = shapes.record(
    SampledChange,
    book=shapes.os_text,
    **dict.fromkeys(("page", "word", "before", "after", "category", "left", "right", "picture"), shapes.text),
    page_number=shapes.count,
    token=shapes.count,
    frame=shapes.list_of(shapes.number(-shapes.MAX_COUNT, shapes.MAX_COUNT)),
)


def draw_sample(book: ProfiledBook, name: str, scans: Mapping[str, Path]) -> list[SampledChange]:
    """The book's changes that may come into the collection's sample. `scans` go by page ID."""
    drawn = heapq.nsmallest(SAMPLE_SIZE, _lots(book, name), key=lambda entry: entry[0])
    sample = []
    for number, entries in groupby(sorted(drawn, key=lambda entry: entry[1]), key=lambda entry: entry[1]):
        page, of_page = book.pages[number], [(word, change) for _, _, word, change in entries]
        described = [_described(name, page, number, word, change) for word, change in of_page]
        if page.id in scans:
            from .pictures import cut_changes  # Pillow takes a while to import

            cuts = cut_changes(scans[page.id], page, [change for _, change in of_page])
            described = [replace(one, picture=url, frame=at) for one, (url, at) in zip(described, cuts, strict=True)]
        sample += described
    return sample


def merged_sample(*samples: Iterable[SampledChange]) -> list[SampledChange]:
    """The sample of the books together, in its random order. Of two changes at one place, the later counts."""
    by_lot = {change.lot: change for change in chain(*samples)}
    return [by_lot[lot] for lot in sorted(by_lot)[:SAMPLE_SIZE]]


def sample_in(note: Mapping[str, Any], name: str) -> list[SampledChange]:
    """The sample that a book's record holds. Raises a ShapeError if that is damaged."""
    return [replace(change, book=name) for change in shapes.list_of(parse_change)(note.get("sample", []))]


def _lot(book: str, page: str, word: str) -> str:
    return hashlib.sha256(ascii((book, page, word)).encode()).hexdigest()[:16]


def _lots(book: ProfiledBook, name: str) -> Iterator[tuple[str, int, str, TextChange]]:
    for number, (page, verdicts) in enumerate(zip(book.pages, book.verdicts, strict=True)):
        changes = [change for change in text_changes(page, verdicts) if change.correction.source == "profile"]
        names = word_names(page) if changes else []
        for change in changes:
            word = names[change.places.start]
            yield _lot(name, page.id, word), number, word, change


def _described(name: str, page: Page, number: int, word: str, change: TextChange) -> SampledChange:
    start, end = change.places.start, change.places.stop
    before = _text(page.tokens[start:end])
    left, right = page.tokens[max(start - _CONTEXT_WORDS, 0) : start], page.tokens[end : end + _CONTEXT_WORDS]
    kind = category(before, change.text)
    return SampledChange(name, page.id, word, before, change.text, kind, number + 1, start, _text(left), _text(right))


def _text(tokens: Sequence[Token]) -> str:
    return " ".join(token.written or token.text for token in tokens)
