"""`profile-ocr batch`: a profile for each book of a collection, and their ranking."""

import logging
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from ..errors import ProfilerError
from .options import GroupedCommand, job_options, shared_options

if TYPE_CHECKING:
    from ..batch.books import CollectionBook
    from ..batch.one_book import BookOutcome

_WARNINGS_PER_BOOK = 3
_SECONDS_PER_PROGRESS_LINE = 60

log = logging.getLogger("ocrd.profiler")


def _split_groups(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> list[tuple[str, str]]:
    for value in values:
        if value.count(",") > 1 or not value.partition(",")[0].strip():
            raise click.BadParameter(f"{value!r} is neither GROUP nor GROUP,GROUND_TRUTH")
    return [(ocr.strip(), truth.strip()) for ocr, _, truth in (value.partition(",") for value in values)]


@click.command("batch", cls=GroupedCommand, params=list(shared_options()))
@click.argument("books", nargs=-1, metavar="BOOK...")
@click.option(
    "-I",
    "--input-file-grp",
    "groups",
    metavar="GROUP[,GT]",
    multiple=True,
    callback=_split_groups,
    help="The file group or subfolder with the OCR, and the one with ground truth. Repeat it if the books differ.",
)
@click.option(
    "--books-from", type=click.File("rb"), metavar="FILE", help="A list with a book on each line, a books.tsv, or -."
)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Books at a time.  [default: one for each core]",
)
def command(
    books: tuple[str, ...],
    groups: list[tuple[str, str]],
    books_from: BinaryIO | None,
    jobs: int,
    output: Path,
    **given: Any,
) -> None:
    """Profile each book of a collection, and rank them.

    A BOOK is a METS workspace or a folder of files. The output folder gets a folder for each, books.tsv and
    index.html. A broken book gets a row with the cause, and the exit status is then 1. The same command again does
    only what is missing or has changed.

    In the paths of corrections, ground truth, witnesses, images and profiles, {book} stands for each book's name.
    A witness without it is a file group or subfolder of each book.

    \b
    Examples:
      profile-ocr batch lib/* -I OCR -o profiled
      profile-ocr batch lib/* -I OCR --witness FULLTEXT --read-scans
      profile-ocr batch --books-from books.txt -I FULLTEXT -o corrected \\
          --correct --corrections 'decisions/{book}.tsv'
    """
    from ..batch.books import INDEX, TABLE, check_book_paths, content_at, read_list
    from ..batch.collection import Collection
    from ..batch.register import BookRegister
    from ..batch.row import BROKEN
    from .rerun import BOOK_CORRECTIONS, BOOK_TRUTH, BatchRerun, given_options

    if not books and not books_from:
        raise click.UsageError("name the books, or give --books-from")
    if "" in books:
        raise click.UsageError("a BOOK is the empty string")
    options = job_options(given)
    name = str(getattr(books_from, "name", "-"))
    listed = read_list(books_from.read(), name, Path(name).parent) if books_from else ()
    register = BookRegister(output)
    entries = register.name_books((*books, *listed), lambda path: content_at(path, groups))
    if not entries:
        raise ProfilerError(f"{name if books_from else output}: names no book")
    rerun = BatchRerun(given_options(click.get_current_context()), options, output, output / TABLE)
    check_book_paths(entries, options, optional=(BOOK_CORRECTIONS, BOOK_TRUTH))
    collection = Collection(entries, register, options, groups, output, rerun)
    with _Progress(len(entries)) as progress:
        collection.profile(jobs, progress.advance)
    statuses = collection.statuses
    earlier = f" ({collection.up_to_date:,} up to date already)" if collection.up_to_date else ""
    log.info("Books: %s%s", ", ".join(f"{count:,} {status}" for status, count in statuses.most_common()), earlier)
    if options.settings.correct or options.corrections:
        log.info("Words changed: %s", f"{collection.changed_words:,}")
    log.info("Open %s", output / INDEX)
    if broken := sum(statuses[status] for status in BROKEN):
        raise ProfilerError(f"{broken:,} of {len(entries):,} books not profiled whole; see {output / TABLE}")


class _Progress(logging.Filter):
    """One bar on a terminal, which makes way for the log. A log file gets a line a minute instead."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._count, self._done, self._logged = count, 0, time.monotonic()
        shown = sys.stderr.isatty() and log.isEnabledFor(logging.INFO)
        self._bar = click.progressbar(length=count, label="Books", show_pos=True, file=sys.stderr) if shown else None

    def __enter__(self) -> "_Progress":
        if self._bar is not None:
            self._bar.__enter__()
            log.addFilter(self)
        return self

    def __exit__(self, *error: Any) -> None:
        if self._bar is not None:
            log.removeFilter(self)
            self._bar.__exit__(*error)

    def filter(self, record: logging.LogRecord) -> bool:
        click.echo("\r\033[K", nl=False, err=True)
        return True

    def advance(self, entry: "CollectionBook", outcome: "BookOutcome") -> None:
        lines = list(outcome.warnings[:_WARNINGS_PER_BOOK])
        if len(outcome.warnings) > len(lines):
            lines.append(f"{len(outcome.warnings) - len(lines):,} more warnings; its profile lists what was left out")
        if outcome.row.status == "failed" or (outcome.row.cause and not lines):
            lines.append(outcome.row.cause)
        for line in (*lines, *filter(None, [outcome.row.note])):
            log.warning("%s: %s", entry.name, line)
        self._done += 1
        if self._bar is not None:
            self._bar.update(1)
        elif time.monotonic() - self._logged > _SECONDS_PER_PROGRESS_LINE:
            log.info("%s of %s books", f"{self._done:,}", f"{self._count:,}")
            self._logged = time.monotonic()
