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
from ..io.folder import clear_leftovers
from ..io.reading import read_book
from ..io.record import file_digest, read_record
from ..io.scans import image_names
from ..io.source import PLACEHOLDER, PROFILE, REPORT, Source, find_files
from ..io.task import Task
from ..io.witnesses import name_witnesses
from ..io.workspace import Groups
from ..pipeline import Job
from .books import Entry, find_source
from .fingerprint import book_fingerprint, scans_digest
from .row import Row, summarise

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Plan:
    """What is the same for all books."""

    task: Task
    groups: Groups
    output: Path
    job: Job
    """Without the files that each book has its own of."""
    installation: str


@dataclass(frozen=True)
class Outcome:
    row: Row
    warnings: tuple[str, ...] = ()
    up_to_date: bool = False
    """Whether an earlier run had done the work."""
    has_ground_truth: bool = False


def profile_one(plan: Plan, entry: Entry, threads: int) -> Outcome:
    with collected_warnings() as warnings:
        try:
            outcome = _profile(plan, entry, threads)
        except Exception as error:  # whatever it is, it concerns this book alone
            outcome = failure(plan, entry, _cause(error))
    return replace(outcome, warnings=tuple(warnings))


def failure(plan: Plan, entry: Entry, cause: str) -> Outcome:
    """Earlier output stays, since a mistyped group or an unmounted disk must not cost a collection's results."""
    if os.path.exists(plan.output / entry.name / PROFILE):
        cause += f"; {plan.output / entry.name} still holds an earlier run"
    return Outcome(Row("failed", " ".join(cause.split())))


def _profile(plan: Plan, entry: Entry, threads: int) -> Outcome:
    task, path = for_book(plan.task, entry), plan.output / entry.name
    clear_leftovers(path)
    source = find_source(entry, plan.groups, name_witnesses(task.witnesses))
    source = replace(source, truths=(*source.truths, *find_files(task.ground_truth)), images=_images(task, entry))
    has_ground_truth = bool(source.truths) or any(file.truths for file in source.files)
    # Taken before the files are read, so that one which changes meanwhile is read again next time.
    fingerprint = book_fingerprint(source, task, plan.installation)
    if row := _earlier_row(source, task, path, fingerprint):
        return Outcome(row, up_to_date=True, has_ground_truth=has_ground_truth)
    job = plan.job if task == for_book(plan.task, None) else task.load_job()
    job = replace(job, settings=replace(job.settings, threads=job.settings.threads or threads))
    folder = task.output_folder(job, source, path)
    book = read_book(source, task.ground_truth_index, task.settings.read_scans)
    images = image_names(book.documents) if task.has_report or task.settings.read_scans else {}
    scans = scans_digest(source, task, images, path)
    profiled = job.run(book.pages, book.problems, whole_book=job.profile is None, witnesses=book.witnesses)
    row = summarise(profiled.profile, book.unread, (REPORT if task.has_report else PROFILE).name)
    note = {"fingerprint": fingerprint, "row": asdict(row), "images": images, "scans": scans}
    folder.write(task.outputs(job, book, profiled, path), note)
    return Outcome(row, has_ground_truth=has_ground_truth)


def _images(task: Task, entry: Entry) -> Path | None:
    folder = task.images and entry.fill(task.images)
    if folder and not os.path.isdir(folder):
        log.warning("%s: no such folder (--images), so only the scans that the OCR names are found", folder)
        return None
    return folder


def for_book(task: Task, entry: Entry | None) -> Task:
    """The task with the book's name in its paths. It may lack such a file, unless that is the profile to apply.

    Without a book, all paths that need one are dropped. Witnesses and images are no part of a job, and stay.
    """

    def own(path: Path | None, needed: bool = False) -> Path | None:
        if path is None or PLACEHOLDER not in str(path):
            return path
        if entry is None:
            return None
        filled = entry.fill(path)
        return filled if needed or os.path.exists(filled) else None

    return replace(
        task,
        ground_truth=tuple(filter(None, map(own, task.ground_truth))),
        corrections=own(task.corrections),
        profile=own(task.profile, needed=True),
        start_profile=own(task.start_profile),
    )


def _earlier_row(source: Source, task: Task, folder: Path, fingerprint: str) -> Row | None:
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
        same_scans = record.note["scans"] == scans_digest(source, task, record.note["images"], folder)
        return Row(**record.note["row"]) if same_scans else None
    except (KeyError, TypeError):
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


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Keep the log quiet. Books that are profiled at once would mix their lines, and none says which book it is of."""
    collector, before = _Collector(), (log.handlers, log.filters, log.propagate)
    log.handlers, log.filters, log.propagate = [collector], [], False
    try:
        yield collector.messages
    finally:
        log.handlers, log.filters, log.propagate = before
