"""Bring one book's output up to date."""

import logging
import os
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..errors import ProfilerError
from ..formats.files import read_document
from ..formats.mets import read_mets
from ..formats.reader_file import READER
from ..garbage import rare_garbage_collection
from ..io.files import METS, PLACEHOLDER, PROFILE, REPORT, BookFiles, is_special
from ..io.publish import clear_leftovers, leftovers, locked
from ..io.record import file_digest, read_record
from ..io.scans import ImageReference, find_scans
from ..options import JobOptions
from ..pipeline import Job, load_job
from ..report.rerun import Rerun
from .books import CollectionBook, GroupChoices, book_files, content_digest
from .fingerprint import book_fingerprint, scans_digest
from .row import BookRow, summarise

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
    rerun: Callable[[str, str], Rerun]
    """From a book's name and path, it makes the commands for its report."""


@dataclass(frozen=True)
class BookOutcome:
    row: BookRow
    warnings: tuple[str, ...] = ()
    up_to_date: bool = False
    """Whether an earlier run had done the work."""
    has_ground_truth: bool = False
    content: str = ""
    """The digest by which the register knows the book."""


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


@rare_garbage_collection()
def _profile(setup: SharedSetup, entry: CollectionBook, threads: int) -> BookOutcome:
    options, path = for_book(setup.options, entry), setup.output / entry.name
    if leftovers(path):
        with locked(path):
            clear_leftovers(path)
    files = book_files(entry, setup.groups, options)
    has_ground_truth, content = bool(files.truth.paths()), content_digest(files)
    # Taken before the files are read, so that one which changes meanwhile is read again next time.
    fingerprint = book_fingerprint(files, options, setup.installation, path)
    if row := _earlier_row(files, options, path, fingerprint):
        return BookOutcome(row, up_to_date=True, has_ground_truth=has_ground_truth, content=content)
    job = setup.job if options == setup.job.options else load_job(options)
    job = replace(job, settings=replace(job.settings, threads=job.settings.threads or threads))
    folder = job.output_folder(files, path)
    book = job.load(files)
    book.require_pages()
    scans = scans_digest(book.scans, options, path)
    result = job.run(book, path, whole_book=job.profile is None, rerun=setup.rerun(entry.name, entry.path))
    row = summarise(result.profiled.profile, book.unread, (REPORT if options.has_report else PROFILE).name)
    note = {"fingerprint": fingerprint, "row": asdict(row), "images": book.references, "scans": scans}
    folder.write(result.folder_files(), note)
    return BookOutcome(row, has_ground_truth=has_ground_truth, content=content)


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


def _earlier_row(files: BookFiles, options: JobOptions, folder: Path, fingerprint: str) -> BookRow | None:
    """None unless the output is complete. A page or a table that someone has edited is no reason to redo it."""
    record = read_record(folder)
    if record is None or record.note.get("fingerprint") != fingerprint:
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
        return BookRow(**record.note["row"]) if same_scans else None
    except (KeyError, TypeError, AttributeError):
        return None


def _is_damaged(path: Path) -> bool:
    """Whether a power cut or a failed copy has left this file empty, zeroed or cut short."""
    content = path.read_bytes()
    if not content.strip(b"\0") or content.endswith(b"\0" * 8):
        return True
    if path.suffix == ".tsv":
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
