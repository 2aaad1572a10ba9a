"""`changes.tsv`: a row for each change to the text, so that the input and this list make the output."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..align.spreadsheet import format_row, read_rows
from ..book.categories import category
from ..book.profile import ProfiledBook
from ..book.tokens import Box, Page
from ..book.verdict import PageVerdicts
from ..formats.corrections import text_changes
from ..report.places import word_names

HEADER = "page\tword\tbefore\tafter\tconfidence\tby\twitnesses\tbox\tveto\tcategory\n"


def with_changed_words(book: ProfiledBook) -> ProfiledBook:
    """The book with the number of its changes in its profile. What is joined, parted or restored counts once."""
    count = sum(len(text_changes(page, verdicts)) for page, verdicts in zip(book.pages, book.verdicts, strict=True))
    return replace(book, profile=replace(book.profile, changed_words=count))


def changes_table(book: ProfiledBook) -> str:
    pages = zip(book.pages, book.verdicts, strict=True)
    return HEADER + "".join(row for page, verdicts in pages for row in _rows(page, verdicts))


def _rows(page: Page, verdicts: PageVerdicts) -> Iterator[str]:
    changes = text_changes(page, verdicts)
    names = word_names(page) if changes else []
    for places, after, correction in changes:
        tokens = page.tokens[places.start : places.stop]
        before = " ".join(token.written or token.text for token in tokens)
        box = _around(list(filter(None, (correction.extent, *(token.box for token in tokens)))))
        cells = (
            _text_cells(page.id, names[places.start], before, after),
            f"{min(correction.confidence, 1):.3f}",
            "automatic" if correction.source == "profile" else correction.source,
            _text_cells("+".join(correction.witnesses)),
            " ".join(map(str, box)),
            "",
            category(before, after),
        )
        yield "\t".join(cells) + "\n"


def _text_cells(*texts: str) -> str:
    return format_row(texts).removesuffix("\n")


def _around(boxes: Sequence[Box]) -> tuple[int, ...]:
    sides = zip(*boxes, strict=True)
    return tuple(outermost(side) for outermost, side in zip((min, min, max, max), sides, strict=False))


def merged_table(old: str, new: str, kept: Collection[str], written: Collection[str], order: Sequence[str]) -> str:
    """The table of a file group that several jobs write: the `old` rows of the `kept` pages, and the `new` ones."""

    def page_of(row: str) -> str:
        return row.partition("\t")[0].lstrip("'").partition(":")[0]  # a file's second page is `ID:2`

    rows = [_with_category(row) for row in old.split("\n")[1:] if page_of(row) in kept]
    rows += [row for row in new.split("\n")[1:] if page_of(row) in written]
    place = {page: number for number, page in enumerate(order)}
    return HEADER + "".join(f"{row}\n" for row in sorted(rows, key=lambda row: place[page_of(row)]))


def _with_category(row: str) -> str:
    """Complete a row from a release whose table ended with `veto`."""
    if row.count("\t") == HEADER.count("\t"):
        return row
    ((_, cells),) = read_rows(row, "changes.tsv", lambda _: False)
    before, after = [*cells, "", "", ""][2:4]
    return f"{row}\t{category(before, after)}"
