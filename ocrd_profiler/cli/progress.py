"""Show how far `batch` has come, and what each book has to say."""

import logging
import sys
import time
from typing import Any

import click

from ..batch.books import CollectionBook
from ..batch.one_book import BookOutcome

_WARNINGS_PER_BOOK = 3
_SECONDS_PER_LINE = 60

log = logging.getLogger("ocrd.profiler")


class Progress(logging.Filter):
    """One bar on a terminal, which makes way for the log. A log file gets a line a minute instead."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._count, self._done, self._worked = count, 0, 0
        self._start = time.monotonic()
        self._logged = self._start - _SECONDS_PER_LINE
        self._bar: Any = None
        if sys.stderr.isatty() and log.isEnabledFor(logging.INFO):
            self._bar = click.progressbar(
                length=count,
                label="Books",
                show_pos=True,
                show_eta=False,
                item_show_func=lambda _: self._time_left(),
                file=sys.stderr,
            )

    def __enter__(self) -> "Progress":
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

    def advance(self, entry: CollectionBook, outcome: BookOutcome) -> None:
        row = outcome.row
        warnings = [warning for warning in outcome.warnings if warning not in row.note]
        lines = warnings[:_WARNINGS_PER_BOOK]
        if len(warnings) > len(lines):
            lines.append(f"{len(warnings) - len(lines):,} more warnings; its profile lists what was left out")
        is_told = row.status != "failed" and any(
            row.cause.partition(";")[0].partition(": ")[2] in line for line in lines
        )
        for line in filter(None, (*lines, "" if is_told else row.cause, row.note)):
            log.warning("%s: %s", entry.name, line)
        self._done += 1
        self._worked += not outcome.up_to_date and row.status != "failed"
        if self._bar is not None:
            self._bar.update(1)
        elif (left := self._time_left()) and time.monotonic() - self._logged >= _SECONDS_PER_LINE:
            log.info("%s of %s books, %s", f"{self._done:,}", f"{self._count:,}", left)
            self._logged = time.monotonic()

    def _time_left(self) -> str:
        """Books that were up to date or have failed took next to no time, so they say nothing of the rest."""
        if not self._worked or self._done == self._count:
            return ""
        return f"about {duration((time.monotonic() - self._start) / self._worked * (self._count - self._done))} left"


def duration(seconds: float) -> str:
    """
    >>> [duration(seconds) for seconds in (0.2, 100, 7300, 200_000)]
    ['1 s', '2 min', '2.0 h', '2.3 days']
    """
    if seconds < 90:
        return f"{max(round(seconds), 1)} s"
    if seconds < 5400:
        return f"{seconds / 60:.0f} min"
    return f"{seconds / 3600:.1f} h" if seconds < 172_800 else f"{seconds / 86400:.1f} days"
