"""Bring one book's output up to date."""

import logging
import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..errors import ProfilerError
from ..formats.reader_file import READER
from ..io.files import PLACEHOLDER, PROFILE, REPORT, BookFiles
from ..io.publish import clear_leftovers, leftovers, locked
from ..io.record import file_digest, read_record
from ..io.scans import ImageReference, find_scans
from ..options import JobOptions
from ..pipeline import Job, load_job
from .books import CollectionBook, GroupChoices, book_files
from .fingerprint import book_fingerprint, scans_digest
from .row import BookRow, summarise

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


@dataclass(frozen=True)
class BookOutcome:
    row: BookRow
    warnings: tuple[str, ...] = ()
    up_to_date: bool = False
    """Whether an earlier run had done the work."""
    has_ground_truth: bool = False


def profile_one(setup: SharedSetup, entry: CollectionBook, threads: int) -> BookOutcome:
    with collected_warnings() as warnings:
        try:
            outcome = _profile(setup, entry, threads)
        except Exception as error:  # whatever it is, it concerns this book alone
            outcome = failure(setup, entry, _cause(error))
    return replace(outcome, warnings=tuple(warnings))


def failure(setup: SharedSetup, entry: CollectionBook, cause: str) -> BookOutcome:
    """Earlier output stays, since a mistyped group or an unmounted disk must not cost a collection's results."""
    if os.path.exists(setup.output / entry.name / PROFILE):
        cause += f"; {setup.output / entry.name} still holds an earlier run"
    return BookOutcome(BookRow("failed", " ".join(cause.split())))


def _profile(setup: SharedSetup, entry: CollectionBook, threads: int) -> BookOutcome:
    options, path = for_book(setup.options, entry), setup.output / entry.name
    if leftovers(path):
        with locked(path):
            clear_leftovers(path)
    files = book_files(entry, setup.groups, options)
    has_ground_truth = bool(files.truth.paths())
    # Taken before the files are read, so that one which changes meanwhile is read again next time.
    fingerprint = book_fingerprint(files, options, setup.installation)
    if row := _earlier_row(files, options, path, fingerprint):
        return BookOutcome(row, up_to_date=True, has_ground_truth=has_ground_truth)
    job = setup.job if options == setup.job.options else load_job(options)
    job = replace(job, settings=replace(job.settings, threads=job.settings.threads or threads))
    folder = job.output_folder(files, path)
    book = job.load(files)
    book.require_pages()
    scans = scans_digest(book.scans, options, path)
    result = job.run(book, path, whole_book=job.profile is None)
    row = summarise(result.profiled.profile, book.unread, (REPORT if options.has_report else PROFILE).name)
    note = {"fingerprint": fingerprint, "row": asdict(row), "images": book.references, "scans": scans}
    folder.write(result.folder_files(), note)
    return BookOutcome(row, has_ground_truth=has_ground_truth)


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
        return filled if needed or os.path.exists(filled) else None

    return replace(
        options,
        ground_truth=tuple(filter(None, map(filled_in, options.ground_truth))),
        corrections=filled_in(options.corrections),
        profile=filled_in(options.profile, needed=True),
        start_profile=filled_in(options.start_profile),
    )


def _earlier_row(files: BookFiles, options: JobOptions, folder: Path, fingerprint: str) -> BookRow | None:
    """None unless the output is complete. Pages and suspects that were edited are no reason to redo it."""
    record = read_record(folder)
    if record is None or record.note.get("fingerprint") != fingerprint:
        return None
    if not all((folder / name).is_file() for name in record.files):
        return None
    for name in {PROFILE, READER, REPORT} & record.files.keys():
        if file_digest(folder / name) not in record.files[name].digests:
            return None
    try:
        references = {file: [ImageReference(*page) for page in pages] for file, pages in record.note["images"].items()}
        same_scans = record.note["scans"] == scans_digest(find_scans(files, references), options, folder)
        return BookRow(**record.note["row"]) if same_scans else None
    except (KeyError, TypeError, AttributeError):
        return None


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
