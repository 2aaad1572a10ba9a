"""What the audits of a collection have found. It is not in the folder's record, so no run replaces it."""

import json
import secrets
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from itertools import takewhile
from math import ceil, floor
from pathlib import Path

from ..book import json_shapes as shapes
from ..book.quality import quality
from ..errors import ProfilerError
from ..formats.textfile import read_json
from ..io.publish import Staging
from .sample import SampledChange, merged_sample, parse_change

RESULTS = Path("audit.json")
FORMAT_VERSION = 1


@dataclass(frozen=True)
class Judgement:
    change: SampledChange
    is_right: bool
    time: str
    """In UTC, as in 2024-05-17T09:30:00.000Z."""


@dataclass(frozen=True)
class Estimate:
    right: int
    checked: int
    changes: int
    """How many automatic changes the collection had at that time."""
    date: str

    def __str__(self) -> str:
        found = f"{self.right:,} of {self.checked:,} sampled changes were right ({self.right / self.checked:.0%})"
        shown = quality(self.right / self.checked, self.checked)
        if self.checked >= self.changes or not shown or not shown.interval:
            return f"Audit of {self.date}: {found}. The sample held every automatic change."
        low, high = shown.interval
        share = f"{floor(100 * low)} to {ceil(100 * high)}% of all {self.changes:,} automatic changes"
        return f"Audit of {self.date}: {found}. So {share} were right, with 95% confidence."


@dataclass
class Results:
    judged: dict[str, Judgement] = field(default_factory=dict)
    """By the lot of the change."""
    estimate: Estimate | None = None

    def rows(self, sample: Iterable[SampledChange]) -> list[SampledChange]:
        """The sample with the changes that were judged. Without those that a veto took out, it would flatter."""
        return merged_sample((judgement.change for judgement in self.judged.values()), sample)

    def of(self, change: SampledChange) -> Judgement | None:
        found = self.judged.get(change.lot)
        return found if found and (found.change.before, found.change.after) == (change.before, change.after) else None

    def update_estimate(self, sample: Sequence[SampledChange], changes: int, date: str) -> None:
        """Only the rows above the first open one count. The auditor has picked the later ones, and not chance."""
        rows = self.rows(sample)
        counted = [judgement for judgement in takewhile(bool, map(self.of, rows)) if judgement]
        vetoed = len({row.lot for row in rows} - {change.lot for change in sample})
        if counted:
            right = sum(judgement.is_right for judgement in counted)
            self.estimate = Estimate(right, len(counted), changes + vetoed, date)

    def write(self, output: Path) -> None:
        data = {
            "format_version": FORMAT_VERSION,
            "estimate": self.estimate and asdict(self.estimate),
            "judged": [asdict(judgement) for _, judgement in sorted(self.judged.items())],
        }
        staging = Staging(output, secrets.randbits(32))
        with staging.opened():
            staging.write(RESULTS, json.dumps(data, indent=1).encode())
            staging.publish(RESULTS)


_JUDGED = shapes.list_of(shapes.record(Judgement, change=parse_change, is_right=shapes.boolean, time=shapes.text))
_ESTIMATE = shapes.optional(
    shapes.record(
        Estimate,
        right=shapes.count,
        checked=shapes.whole_number(1, shapes.MAX_COUNT),
        changes=shapes.count,
        date=shapes.text,
    )
)


def read_results(output: Path) -> Results:
    path = output / RESULTS
    if not path.is_file():
        return Results()
    try:
        data = read_json(path)
        if data["format_version"] > FORMAT_VERSION:
            raise ProfilerError(f"{path}: written by a newer ocrd_profiler")
        judged, estimate = shapes.field(data, "judged", _JUDGED), shapes.field(data, "estimate", _ESTIMATE)
        if estimate and estimate.right > estimate.checked:
            raise ValueError("more changes are right than were checked")
        return Results({one.change.lot: one for one in judged}, estimate)
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise ProfilerError(f"{path}: damaged; restore it, or remove it and apply the audit's exports again") from error
