"""Profile all books, and keep their table and index up to date."""

import logging
import os
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from ..errors import ProfilerError
from ..io.folder import OutputFolder
from ..io.record import RECORD
from ..io.scans import check_images
from ..io.source import PLACEHOLDER, find_files, legible
from ..io.task import Task
from ..io.workspace import Groups
from ..pipeline import named_files
from .books import INDEX, TABLE, Entry
from .fingerprint import installation_digest
from .index import render_index
from .one_book import Outcome, Plan, collected_warnings, failure, for_book, profile_one
from .row import Row
from .table import books_table, worst_first
from .workers import Died, forked_map

_SECONDS_A_TABLE = 60  # a run of days shows what it has, also if it is killed
_WAITING = Row("waiting", "not reached yet")

log = logging.getLogger("ocrd.profiler")


class Collection:
    def __init__(self, entries: Sequence[Entry], task: Task, groups: Groups, output: Path) -> None:
        """Fails on whatever would fail every book."""
        self._entries, self._folder = entries, OutputFolder(output, [TABLE, INDEX])
        self._rows = [_WAITING] * len(entries)
        self.up_to_date = 0
        if task.profile and task.start_profile:
            raise ProfilerError("--profile and --start-profile exclude each other; give one")
        for path in (
            *task.ground_truth,
            *task.witnesses,
            task.images,
            task.corrections,
            task.profile,
            task.start_profile,
        ):
            if path and PLACEHOLDER in str(path) and not any(os.path.exists(entry.fill(path)) for entry in entries):
                raise ProfilerError(f"{path}: exists for no book, such as {entries[0].name}")
        common = for_book(task, None)
        find_files(common.ground_truth)
        if PLACEHOLDER not in str(task.images):
            check_images(task.images)
        job = common.load_job()
        with collected_warnings():
            job.warm_up()
        self._plan = Plan(task, groups, output, job, installation_digest(named_files(task.settings)))
        if not self._folder.has_earlier_run():
            self._write()

    @property
    def statuses(self) -> Counter[str]:
        return Counter(row.status for row in self._rows)

    def profile(self, jobs: int, on_book: Callable[[Entry, Outcome], None]) -> None:
        """`jobs` books at a time, or one for each core."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs, count = jobs or cores, len(self._entries)

        def work(number: int) -> Outcome:
            # The last books take the cores that no further book will.
            return profile_one(self._plan, self._entries[number], max(cores // min(jobs, count - number), 1))

        written, any_truth = time.monotonic(), False
        try:
            with closing(forked_map(work, range(count), jobs)) as results:
                for number, result in results:
                    entry = self._entries[number]
                    outcome = failure(self._plan, entry, str(result)) if isinstance(result, Died) else result
                    self._rows[number] = outcome.row
                    self.up_to_date += outcome.up_to_date
                    any_truth |= outcome.has_ground_truth
                    on_book(entry, outcome)
                    if time.monotonic() - written > _SECONDS_A_TABLE:
                        self._write()
                        written = time.monotonic()
        finally:
            self._write()
        if not any_truth and (truths := [truth for _, truth in self._plan.groups if truth]):
            log.warning("no book has ground truth in %s", " or ".join(truths))
        self._name_other_books()

    def _write(self) -> None:
        books = worst_first(zip(self._entries, self._rows, strict=True))
        title = legible(os.path.basename(os.path.abspath(self._plan.output)))
        self._folder.write([(TABLE, books_table(books).encode()), (INDEX, render_index(books, title).encode())])

    def _name_other_books(self) -> None:
        names = {entry.name for entry in self._entries}
        found = (path.parent.name for path in self._plan.output.glob(f"*/{RECORD}"))
        if others := sorted(name for name in found if name not in names):
            more = f" and {len(others) - 1:,} more" if len(others) > 1 else ""
            where, first = self._plan.output, legible(others[0])
            log.warning("%s also holds %s%s from an earlier run, which %s leaves out", where, first, more, TABLE)
