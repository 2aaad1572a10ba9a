"""Profile all books, and keep their table and index up to date."""

import logging
import os
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

from ..book.summary import first_few
from ..errors import ProfilerError
from ..io.files import PLACEHOLDER, find_files, legible
from ..io.folder import OutputFolder
from ..io.record import RECORD
from ..io.scans import check_images
from ..options import JobOptions
from ..pipeline import load_job, named_files
from ..report.rerun import Rerun
from .books import INDEX, TABLE, CollectionBook, GroupChoices
from .fingerprint import installation_digest
from .index import render_index
from .one_book import BookOutcome, SharedSetup, collected_warnings, failure, for_book, profile_one
from .register import BookRegister
from .row import BookRow
from .table import books_table, worst_first
from .workers import Died, ending_in_order, forked_map

_SHARE_OF_TIME_FOR_TABLES = 0.02  # so that a run shows what it has, also if it is killed
_WAITING = BookRow("waiting", "not reached yet")

log = logging.getLogger("ocrd.profiler")


class Collection:
    def __init__(
        self,
        entries: Sequence[CollectionBook],
        register: BookRegister,
        options: JobOptions,
        groups: GroupChoices,
        output: Path,
        rerun: Callable[[str, str], Rerun],
    ) -> None:
        """This fails at once on whatever would fail every book."""
        self._entries, self._register, self._folder = entries, register, OutputFolder(output, [TABLE, INDEX])
        self._rows = [_WAITING] * len(entries)
        self.up_to_date = 0
        if options.profile and options.start_profile:
            raise ProfilerError("--profile and --start-profile exclude each other; give one")
        common = for_book(options, None)
        find_files(common.ground_truth)
        if PLACEHOLDER not in str(options.images):
            check_images(options.images)
        job = load_job(common)
        with collected_warnings():
            job.warm_up()
        self._setup = SharedSetup(
            options, groups, output, job, installation_digest(named_files(options.settings)), rerun
        )
        if self._folder.has_earlier_run():
            self._folder.write_note(register.as_note())  # the earlier table stays until this run has something to show
        else:
            self._write()

    @property
    def statuses(self) -> Counter[str]:
        return Counter(row.status for row in self._rows)

    @property
    def changed_words(self) -> int:
        return sum(row.changed_words or 0 for row in self._rows)

    def profile(self, jobs: int, on_book: Callable[[CollectionBook, BookOutcome], None]) -> None:
        """Profile `jobs` books at a time, or with 0 one for each core."""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs, count = jobs or cores, len(self._entries)

        def work(number: int) -> BookOutcome:
            # The last books take the cores that no further book will.
            return profile_one(self._setup, self._entries[number], max(cores // min(jobs, count - number), 1))

        next_table, any_truth = 0.0, False
        try:
            with ending_in_order(), closing(forked_map(work, range(count), jobs)) as results:
                for number, result in results:
                    entry = self._entries[number]
                    outcome = failure(self._setup, entry, str(result)) if isinstance(result, Died) else result
                    self._rows[number] = outcome.row
                    self.up_to_date += outcome.up_to_date
                    any_truth |= outcome.has_ground_truth
                    if outcome.content:
                        self._register.set_content(entry.name, outcome.content)
                    on_book(entry, outcome)
                    if (started := time.monotonic()) > next_table:
                        self._write()
                        next_table = started + (time.monotonic() - started) / _SHARE_OF_TIME_FOR_TABLES
        finally:
            self._write()
        if not any_truth and (truths := [truth for _, truth in self._setup.groups if truth]):
            log.warning("no book has ground truth in %s", " or ".join(truths))
        self._name_other_books()

    def _write(self) -> None:
        books = worst_first(zip(self._entries, self._rows, strict=True))
        title = legible(os.path.basename(os.path.abspath(self._setup.output)))
        files = (TABLE, books_table(books).encode()), (INDEX, render_index(books, title).encode())
        self._folder.write(files, self._register.as_note())

    def _name_other_books(self) -> None:
        names = {entry.name for entry in self._entries}
        found = (path.parent.name for path in self._setup.output.glob(f"*/{RECORD}"))
        if others := sorted(name for name in found if name not in names):
            shown = legible(first_few(others, 1))
            log.warning("%s also holds %s from an earlier run, which %s leaves out", self._setup.output, shown, TABLE)
