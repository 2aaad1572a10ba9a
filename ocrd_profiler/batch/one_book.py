"""Bring one book's output up to date."""

import logging
import os
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from ..audit.sample import SampledChange, draw_sample, sample_in
from ..errors import ProfilerError
from ..fetch.errors import FetchError
from ..fetch.listed_scans import unread_scans
from ..formats.files import read_document
from ..formats.mets import read_mets
from ..formats.mets_copy import with_base_url
from ..formats.reader_file import READER
from ..garbage import rare_garbage_collection
from ..io.files import EXPORT_STEM, METS, PLACEHOLDER, PROFILE, REPORT, BookFiles, is_special
from ..io.folder import OutputFolder
from ..io.imports import imported
from ..io.loader import LoadedBook
from ..io.publish import Content, clear_leftovers, leftovers, locked
from ..io.record import Record, file_digest, read_record
from ..io.scans import ImageReference, find_scans
from ..options import JobOptions
from ..outputs import RunResult
from ..pipeline import Job, load_job
from ..report.rerun import Rerun
from ..review.stored import dropped_corrections, with_review
from .books import CollectionBook, GroupChoices, book_files, content_digest
from .fingerprint import book_fingerprint, scans_digest
from .options import BatchOptions
from .row import BookRow, Status, parse_row, summarise

if TYPE_CHECKING:
    from .download import Download

_NEVER_EDITED = (PROFILE, READER, REPORT)

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class SharedSetup:
    """What is the same for all books."""

    options: JobOptions
    groups: GroupChoices
    output: Path
    job: Job
    """The job for a book that has no corrections, ground truth or profile under its name."""
    installation: str
    rerun: Callable[[str, str, Path | None], Rerun]
    """From a book's name, path and corrections file, it makes the way back from its report."""
    batch: BatchOptions
    scratch: Path | None = None
    """The folder for fetched scans. Without one, nothing is fetched."""


@dataclass(frozen=True)
class BookOutcome:
    row: BookRow
    warnings: tuple[str, ...] = ()
    up_to_date: bool = False
    """Whether an earlier run had done the work."""
    has_ground_truth: bool = False
    content: str = ""
    """The digest by which the register knows the book."""
    sample: Sequence[SampledChange] = ()


def profile_one(setup: SharedSetup, entry: CollectionBook, threads: int) -> BookOutcome:
    with collected_warnings() as warnings:
        try:
            outcome = _profile(setup, entry, threads)
        except FetchError as error:
            outcome = failure(setup, entry, str(error), "incomplete")
        except Exception as error:  # whatever it is, it concerns this book alone
            outcome = failure(setup, entry, _cause(error))
    return replace(outcome, warnings=tuple(warnings))


def failure(setup: SharedSetup, entry: CollectionBook, cause: str, status: Status = "failed") -> BookOutcome:
    """Earlier output stays, since a mistyped group or an unmounted disk must not cost a collection's results."""
    if os.path.exists(setup.output / entry.name / PROFILE):
        cause += f"; {setup.output / entry.name} still holds an earlier run"
    return BookOutcome(BookRow(status, " ".join(cause.split())))


@rare_garbage_collection()
def _profile(setup: SharedSetup, entry: CollectionBook, threads: int) -> BookOutcome:
    options, path = for_book(setup.options, entry), setup.output / entry.name
    if leftovers(path):
        with locked(path):
            clear_leftovers(path)
    download = _download(setup, path)
    files = book_files(entry, setup.groups, options, download)
    rerun = setup.rerun(entry.name, entry.path, options.corrections)
    has_ground_truth, content = bool(files.truth.paths()), content_digest(files)
    files = imported(files, path, options.ocr, options.settings.threads or threads)
    # Taken before the files are read, so that one which changes meanwhile is read again next time.
    fingerprint = book_fingerprint(files, options, setup.batch, setup.installation, path)
    if (record := read_record(path)) and (row := _earlier_row(record, files, options, path, fingerprint)):
        if any(record.note.get(key) != value for key, value in rerun.note.items()):  # the book has been moved
            OutputFolder(path, ()).write_note({**record.note, **rerun.note})
        return BookOutcome(row, (), True, has_ground_truth, content, sample_in(record.note, entry.name))
    job = setup.job if options == setup.job.options else load_job(options)
    job = with_review(replace(job, settings=replace(job.settings, threads=job.settings.threads or threads)), path)
    dropped = dropped_corrections(options.corrections, path)
    row, sample = _run(setup, entry, job, files, download, rerun, fingerprint)
    row = replace(row, note="; ".join(filter(None, (row.note, dropped))))
    return BookOutcome(row, (), False, has_ground_truth, content, sample)


def _run(
    setup: SharedSetup,
    entry: CollectionBook,
    job: Job,
    files: BookFiles,
    download: "Download | None",
    rerun: Rerun,
    fingerprint: str,
) -> tuple[BookRow, list[SampledChange]]:
    """Profile the book and write its output. Fetched scans last until the report and the audit have their pictures."""
    path = setup.output / entry.name
    folder, reads_scans = job.output_folder(files, path), job.settings.read_scans is not False and job.method == "full"
    with download.scans(files) if download and reads_scans else nullcontext(files) as files:
        book = _load(job, files, download)
        problems, unread = unread_scans(book, "add --download") if reads_scans else ([], "")
        book.problems += problems
        scans = scans_digest(book.scans, job.options, path)
        result = job.run(book, path, whole_book=job.profile is None, rerun=rerun)
        fetch_failure, link = download.cause if download else "", REPORT if job.options.has_report else PROFILE
        row = summarise(result, link.name, fetch_failure, [] if download else [unread])
        pictures = {page: scan.path for page, scan in book.scans.items()}
        sample = draw_sample(result.profiled, entry.name, pictures) if row.automatic_changes else []
        note = {
            "fingerprint": "" if fetch_failure else fingerprint,  # without one, the next run fetches again
            "row": asdict(row),
            "images": book.references,
            "scans": scans,
            "sample": list(map(asdict, sample)),
            **rerun.note,
        }
        folder.write(_published(result, setup.batch.base_url, entry), note)
    return row, sample


def _download(setup: SharedSetup, folder: Path) -> "Download | None":
    if setup.scratch is None:
        return None
    from .download import Download  # a run without --download imports no HTTP library

    return Download(setup.batch, setup.scratch, folder)


def _load(job: Job, files: BookFiles, download: "Download | None") -> LoadedBook:
    book = job.load(files)
    if download:
        download.drop_foreign_scans(book)
        download.forget_unreadable(book)
    book.require_pages()
    return book


def _published(result: RunResult, base_url: str, entry: CollectionBook) -> Iterator[tuple[Path, Content]]:
    """The files of the book's output, with the addresses in its METS at which they will be published."""
    base_url = base_url.replace(PLACEHOLDER, quote(os.fsencode(entry.name)))
    if base_url and not result.book.files.mets:
        log.warning("--base-url has no effect, since the book has no METS")
    for name, content in result.folder_files():
        yield (
            name,
            with_base_url(content, base_url) if name == METS and base_url and isinstance(content, bytes) else content,
        )


def for_book(options: JobOptions, entry: CollectionBook | None) -> JobOptions:
    """Put the book's name into the options' paths. It may lack such a file, unless that is the profile to apply.

    Without a book, all paths that need one are dropped. Witnesses and images are no part of a job, and stay.
    """

    def filled_in(path: Path | None, needed: bool = False) -> Path | None:
        if path is None or PLACEHOLDER not in str(path):
            return path
        if entry is None:
            return None
        filled = entry.fill(path)
        if is_special(filled):
            raise ProfilerError(f"{filled}: not a regular file")
        return filled if needed or os.path.exists(filled) else None

    return replace(
        options,
        ground_truth=tuple(filter(None, map(filled_in, options.ground_truth))),
        corrections=filled_in(options.corrections),
        profile=filled_in(options.profile, needed=True),
        start_profile=filled_in(options.start_profile),
    )


def _earlier_row(
    record: Record, files: BookFiles, options: JobOptions, folder: Path, fingerprint: str
) -> BookRow | None:
    """None unless the output is complete. A page or a table that someone has edited is no reason to redo it."""
    if record.note.get("fingerprint") != fingerprint:
        return None
    if not all((folder / name).is_file() for name in record.files):
        return None
    changed = [name for name, written in record.files.items() if file_digest(folder / name) not in written.digests]
    if any(name in _NEVER_EDITED or _is_damaged(folder / name) for name in changed):
        return None
    for name in changed:
        log.warning("%s was changed after it was written, and is kept; remove it to have it made anew", folder / name)
    try:
        references = {file: [ImageReference(*page) for page in pages] for file, pages in record.note["images"].items()}
        same_scans = record.note["scans"] == scans_digest(find_scans(files, references), options, folder)
        sample_in(record.note, folder.name)  # a damaged sample is drawn anew
        return parse_row(record.note["row"]) if same_scans else None
    except (KeyError, TypeError, AttributeError, ValueError):
        return None


def _is_damaged(path: Path) -> bool:
    """Whether a power cut or a failed copy has left this file empty, zeroed or cut short."""
    content = path.read_bytes()
    if not content.strip(b"\0") or content.endswith(b"\0" * 8):
        return True
    if path.suffix == ".tsv" or path.name.startswith(f"{EXPORT_STEM}."):
        return False
    try:
        read_mets(path) if path.name == METS.name else read_document(path, "")
    except ProfilerError:
        return True
    return False


def _cause(error: Exception) -> str:
    if isinstance(error, ProfilerError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {error.strerror}" if error.filename else str(error)
    if isinstance(error, MemoryError):
        return "out of memory; try fewer --jobs"
    place = traceback.extract_tb(error.__traceback__)[-1]
    return f"a fault in ocrd_profiler: {error!r} in {Path(place.filename).name}, line {place.lineno}"


class _WarningCollector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Keep the log quiet. Books that are profiled at once would mix their lines, and none says which book it is of."""
    collector, before = _WarningCollector(), (log.handlers, log.filters, log.propagate)
    log.handlers, log.filters, log.propagate = [collector], [], False
    try:
        yield collector.messages
    finally:
        log.handlers, log.filters, log.propagate = before
