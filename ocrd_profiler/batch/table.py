"""`books.tsv`: a row for each book, for spreadsheets and scripts."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict

from ..align.spreadsheet import NOT_TEXT, format_row
from ..io.files import legible
from ..settings import CATEGORIES
from .books import CollectionBook
from .row import BookRow
from .unusual import unusual_changes

RankedBooks = Sequence[tuple[CollectionBook, BookRow]]

_COLUMNS = (
    *("book", "status", "language", "pages", "words", "estimated_word_error_rate", "commonest_errors"),
    *("estimated_output_word_error_rate", "unjudged_words", "period", "cause", "source"),
    *("changed_words", "missed_text", "scan_coverage", "advice", "note", "reason"),
    *("estimated_corrected_word_error_rate", *(f"changed_{name}" for name in CATEGORIES), "unusual"),
)


def worst_first(books: Iterable[tuple[CollectionBook, BookRow]]) -> RankedBooks:
    """Books without an estimate come last, in the order given."""

    def rank(book: tuple[CollectionBook, BookRow]) -> float:
        rate = book[1].estimated_word_error_rate
        return 1 if rate is None else -rate

    return sorted(books, key=rank)


def books_table(books: RankedBooks) -> str:
    rows = (
        {**asdict(row), **_counts(row), "book": entry.name, "source": entry.path, "unusual": " ".join(unusual)}
        for (entry, row), unusual in zip(books, unusual_changes([row for _, row in books]), strict=True)
    )
    lines = (_COLUMNS, *([row[column] for column in _COLUMNS] for row in rows))
    return "".join("\t".join(map(_cell, line)) + "\n" for line in lines)


def _counts(row: BookRow) -> dict[str, int | None]:
    return {f"changed_{name}": None if row.changes is None else row.changes.get(name, 0) for name in CATEGORIES}


def _cell(value: str | float | None) -> str:
    if not isinstance(value, str):
        return "" if value is None else f"{value:.4f}" if isinstance(value, float) else str(value)
    text = re.sub(r"[\t\r\n]", " ", legible(value))
    return text if _is_plainly_a_name(text) else format_row([text]).removesuffix("\n")


def _is_plainly_a_name(text: str) -> bool:
    """No spreadsheet takes `1650-glauber`, `12_3` or `1650–1700` for a number or a date, and scripts need them bare."""
    if not re.fullmatch(r"[\w./][\w./ –-]*", text):
        return False
    words = re.findall(r"[a-z]{3,}", text.lower())
    no_month = any(not re.match(NOT_TEXT, word + "1") for word in words)
    return "_" in text or "–" in text or (no_month and re.search(r"\d", text) is not None)
