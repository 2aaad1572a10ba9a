"""`profile-ocr batch`: a profile for each book of a collection, and their ranking."""

import logging
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import click

from ..errors import ProfilerError
from .options import GroupedCommand, job_options, shared_options

log = logging.getLogger("ocrd.profiler")


def _split_groups(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> list[tuple[str, str]]:
    for value in values:
        if value.count(",") > 1 or not value.partition(",")[0].strip():
            raise click.BadParameter(f"{value!r} is neither GROUP nor GROUP,GROUND_TRUTH")
    return [(ocr.strip(), truth.strip()) for ocr, _, truth in (value.partition(",") for value in values)]


def _check_base_url(ctx: click.Context, param: click.Parameter, value: str) -> str:
    if value and not (value.isprintable() and re.fullmatch(r"https?://[^\s/?#]+[^\s?#]*", value, re.IGNORECASE)):
        raise click.BadParameter(f"{value!r} is not an http or https URL without spaces, ? and #")
    return value


@dataclass(frozen=True)
class SomeBooks:
    """With this as the context's object, `batch` redoes just these books, and keeps the rows of the others."""

    paths: Mapping[str, str]
    """By the books' names."""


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
@click.option("--download", is_flag=True, help="Fetch the books, OCR and scans that are named by URL.")
@click.option(
    "--image-group", default="", metavar="GROUP", help="Fetch this group's scans.  [default: the smallest that suffice]"
)
@click.option(
    "--requests-per-host",
    type=click.IntRange(1, 32),
    default=2,
    show_default=True,
    metavar="N",
    help="The most requests that one host gets at a time.",
)
@click.option(
    "--base-url",
    default="",
    metavar="URL",
    callback=_check_base_url,
    help="Where each book's output will be published, for the new METS: https://example.org/ocr/{book}/",
)
def command(
    books: tuple[str, ...],
    groups: list[tuple[str, str]],
    books_from: BinaryIO | None,
    jobs: int,
    output: Path,
    download: bool,
    image_group: str,
    requests_per_host: int,
    base_url: str,
    **given: Any,
) -> None:
    """Profile each book of a collection, and rank them.

    A BOOK is a METS workspace, a folder of files, or anything else that `run` takes, such as a PDF. With --download it
    may be the URL of a METS or of a IIIF manifest. The output folder gets a folder for each, books.tsv, index.html,
    and with --correct audit.html. A broken book gets a row with the cause, and the exit status is then 1. The same
    command again does only what is missing or has changed.

    In the paths of corrections, ground truth, witnesses, images and profiles, {book} stands for each book's name.
    A witness without it is a file group or subfolder of each book.

    \b
    Examples:
      profile-ocr batch lib/* -I OCR -o profiled
      profile-ocr batch lib/* -I OCR --witness FULLTEXT --read-scans
      profile-ocr batch --books-from books.txt -I FULLTEXT -o corrected \\
          --correct --download --base-url 'https://example.org/ocr/{book}/'
    """
    from ..batch.books import INDEX, TABLE, CollectionBook, check_book_paths, content_at, read_list
    from ..batch.collection import Collection
    from ..batch.options import BatchOptions
    from ..batch.register import BookRegister
    from ..batch.row import BROKEN
    from ..book.summary import first_few
    from ..io.files import PLACEHOLDER, legible
    from .progress import Progress
    from .rerun import BOOK_CORRECTIONS, BOOK_TRUTH, BatchRerun, given_options

    if not books and not books_from:
        raise click.UsageError("name the books, or give --books-from")
    if "" in books:
        raise click.UsageError("a BOOK is the empty string")
    if image_group and not download:
        raise click.UsageError("--image-group needs --download")
    context, options = click.get_current_context(), job_options(given)
    some = context.find_object(SomeBooks)
    name = str(getattr(books_from, "name", "-"))
    listed = read_list(books_from.read(), name, Path(name).parent) if books_from else ()
    register = BookRegister(output)
    if some:
        entries = [CollectionBook(path, book) for book, path in some.paths.items()]
    else:
        entries = register.name_books((*books, *listed), lambda path: content_at(path, groups))
    if not entries:
        raise ProfilerError(f"{name if books_from else output}: names no book")
    if base_url and PLACEHOLDER not in base_url and len(entries) > 1:
        raise click.UsageError(f"--base-url needs {PLACEHOLDER}, or all books would have the same addresses")
    if not some:
        check_book_paths(entries, options, optional=(BOOK_CORRECTIONS, BOOK_TRUTH))
    rerun, own = (
        BatchRerun(given_options(context), output),
        BatchOptions(download, image_group, requests_per_host, base_url),
    )
    collection = Collection(entries, register, options, groups, output, rerun, own, keeps_others=bool(some))
    with Progress(len(entries)) as progress:
        collection.profile(jobs, progress.advance)
    statuses = collection.statuses
    earlier = f" ({collection.up_to_date:,} up to date already)" if collection.up_to_date else ""
    log.info("Books: %s%s", ", ".join(f"{count:,} {status}" for status, count in statuses.most_common()), earlier)
    if options.settings.correct or options.corrections:
        log.info("Words changed: %s", f"{collection.changed_words:,}")
    if unusual := collection.unusual_books:
        log.warning("one category of change is far out of line in %s; see %s", legible(first_few(unusual)), INDEX)
    log.info("Open %s", output / INDEX)
    if broken := sum(statuses[status] for status in BROKEN):
        raise ProfilerError(f"{broken:,} of {len(entries):,} books not profiled whole; see {output / TABLE}")
