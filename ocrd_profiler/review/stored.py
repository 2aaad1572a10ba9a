"""The decisions that an output folder keeps for every later run into it. They are a corrections file."""

import logging
import secrets
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..align.corrections_file import COLUMNS, VERSION_HEADING, Corrections, read_corrections, read_records
from ..align.spreadsheet import format_row
from ..io.files import CHANGES
from ..io.publish import Staging, locked
from ..io.record import read_record

if TYPE_CHECKING:
    from ..pipeline import Job

DECISIONS = Path("review-decisions.tsv")
"""It is not in the folder's record, so no run replaces or removes it."""

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Decision:
    """A line of a corrections file, and when it was decided."""

    ocr: str
    correct: str
    page: str
    word: str
    kind: str
    note: str = ""
    time: str = ""
    """In UTC, as in 2024-05-17T09:30:00.000Z. It is empty for a decision that is older than all others."""

    @classmethod
    def from_cells(cls, cells: Mapping[str, str], time: str) -> "Decision":
        ocr, correct, page, word, kind, note = (cells.get(column, "") for column in COLUMNS)
        return cls(ocr, correct, page, word, kind.lower() or "word", note, time)

    @property
    def subject(self) -> tuple[str, ...]:
        """What is decided. A later decision on the same subject replaces this one."""
        return (self.ocr, self.correct) if self.kind.endswith("spelling") else (self.ocr, self.page, self.word)

    def agrees_with(self, other: "Decision") -> bool:
        return (self.correct, self.kind) == (other.correct, other.kind)


def stored_decisions(folder: Path) -> list[Decision]:
    records = read_records(folder / DECISIONS) if (folder / DECISIONS).exists() else []
    return [Decision.from_cells(cells, cells.get("time", "")) for _, cells in records]


def store(folder: Path, decisions: Iterable[Decision]) -> list[Decision]:
    """Merge these decisions with the folder's. Give those that a newer one overrules."""
    with locked(folder):
        known = {decision.subject: decision for decision in stored_decisions(folder)}
        overruled = []
        for new in sorted(decisions, key=lambda decision: decision.time):
            old = known.get(new.subject)
            if old is None or new.time >= old.time:
                known[new.subject] = new
            elif not new.agrees_with(old):
                overruled.append(new)
        # The newest come last, since of two lines whose words overlap, the later one wins.
        rows = map(astuple, sorted(known.values(), key=lambda decision: decision.time))
        table = format_row((*COLUMNS, "time", VERSION_HEADING)) + "".join(map(format_row, rows))
        staging = Staging(folder, secrets.randbits(32))
        with staging.opened():
            staging.write(DECISIONS, table.encode("utf-8-sig"))
            staging.publish(DECISIONS)
    return overruled


def with_stored(given: Corrections | None, folder: Path) -> Corrections | None:
    """The `given` corrections, overlaid with the folder's decisions."""
    if not (folder / DECISIONS).exists():
        return given
    stored = read_corrections(folder / DECISIONS)
    given = given or Corrections(stored.name, (), (), ())
    return replace(
        given,
        patterns=tuple(sorted({*given.patterns, *stored.patterns} - {*stored.withdrawn_patterns})),
        problems=(*given.problems, *stored.problems),
        stored=stored,
    )


def with_review(job: "Job", folder: Path) -> "Job":
    """The job for a run into this folder. The log says what it keeps of earlier decisions, and what it doesn't."""
    if dropped := dropped_corrections(job.options.corrections, folder):
        log.warning("%s", dropped)
    corrections = with_stored(job.corrections, folder)
    if corrections is None or corrections.stored is None:
        return job
    log.info("Applying the decisions in %s", folder / DECISIONS)
    settings = replace(job.settings, extra_patterns=(*job.options.settings.extra_patterns, *corrections.patterns))
    return replace(job, corrections=corrections, settings=settings)


def dropped_corrections(given: Path | None, folder: Path) -> str:
    """A warning if the folder's last run had a corrections file, and this run has none. Otherwise it is ""."""
    if given:
        return ""
    record = read_record(folder)
    name = record.note.get("corrections") if record else None
    if name is None and not (folder / DECISIONS).exists() and _lists_corrections(folder / CHANGES):
        name = "a file"  # the processor and earlier releases don't record which
    if not name:
        return ""
    return (
        f"the last run had corrections from {name}, and this one drops them; "
        f"`profile-ocr apply FILE -o {folder}` keeps such decisions for all later runs"
    )


def _lists_corrections(changes: Path) -> bool:
    try:
        rows = changes.read_bytes().splitlines() if changes.is_file() else []
    except OSError:
        return False
    return any(row.split(b"\t")[5:6] == [b"corrections"] for row in rows)
