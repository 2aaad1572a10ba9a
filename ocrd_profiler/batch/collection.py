"""Profile all books, and keep their table and index up to date."""

import logging
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from pathlib import Path

import loky

from ..book.summary import first_few
from ..errors import ProfilerError
from ..fetch.scratch import scratch_folder
from ..io.files import PLACEHOLDER, find_files, legible
from ..io.record import RECORD
from ..io.scans import check_images
from ..options import JobOptions
from ..pipeline import load_job, named_files
from ..report.rerun import Rerun
from .books import TABLE, CollectionBook, GroupChoices
from .fingerprint import installation_digest
from .one_book import BookOutcome, SharedSetup, collected_warnings, failure, for_book, profile_one
from .options import BatchOptions
from .register import BookRegister
from .row import BookRow
from .standing import Standing
from .unusual import unusual_changes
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
        rerun: Callable[[str, str, Path | None], Rerun],
        batch: BatchOptions,
        *,
        keeps_others: bool = False,
    ) -> None:
        """This fails at once on whatever would fail every book. `keeps_others` leaves the table its other rows."""
        self._entries, self._register, self._keeps_others = entries, register, keeps_others
        names = [entry.name for entry in entries]
        self._standing = Standing.as_written(output, but=names) if keeps_others else Standing(output)
        for entry in entries:
            self._standing.set(entry, _WAITING)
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
        installation = installation_digest(named_files(options.settings))
        self._setup = SharedSetup(options, groups, output, job, installation, rerun, batch)
        self._standing.begin(register.as_note())

    @property
    def statuses(self) -> Counter[str]:
        return Counter(row.status for row in self._rows())

    @property
    def changed_words(self) -> int:
        return sum(row.changed_words or 0 for row in self._rows())

    @property
    def unusual_books(self) -> list[str]:
        """The names of the books in which a category of change is far out of line."""
        found = unusual_changes([row for _, row in self._standing.books.values()])
        return [name for name, unusual in zip(self._standing.books, found, strict=True) if unusual]

    def _rows(self) -> list[BookRow]:
        return [self._standing.books[entry.name][1] for entry in self._entries]

    def profile(self, jobs: int, on_book: Callable[[CollectionBook, BookOutcome], None]) -> None:
        """Profile `jobs` books at a time, or with 0 one for each core that the process may use."""
        with scratch_folder(self._setup.output) if self._setup.batch.download else nullcontext() as scratch:
            self._setup = replace(self._setup, scratch=scratch)
            self._profile(jobs, on_book)

    def _profile(self, jobs: int, on_book: Callable[[CollectionBook, BookOutcome], None]) -> None:
        cores = loky.cpu_count()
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
                    self._standing.set(entry, outcome.row, outcome.sample)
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
        if not (any_truth or self._keeps_others) and (truths := [truth for _, truth in self._setup.groups if truth]):
            log.warning("no book has ground truth in %s", " or ".join(truths))
        if not self._keeps_others:
            self._name_other_books()

    def _write(self) -> None:
        self._standing.write(self._register.as_note())

    def _name_other_books(self) -> None:
        names = {entry.name for entry in self._entries}
        found = (path.parent.name for path in self._setup.output.glob(f"*/{RECORD}"))
        if others := sorted(name for name in found if name not in names):
            shown = legible(first_few(others, 1))
            log.warning("%s also holds %s from an earlier run, which %s leaves out", self._setup.output, shown, TABLE)
