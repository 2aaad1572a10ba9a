"""Read the files that `profile-ocr apply` is given: exports of reports and of the audit, and any corrections file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timezone
from pathlib import Path

from ..align.corrections_file import read_records, why_unusable
from ..align.spreadsheet import NumberedRow, read_rows
from ..audit.page import COLUMNS as AUDIT_COLUMNS
from ..audit.results import Judgement
from ..audit.sample import SampledChange
from ..errors import ProfilerError
from ..formats.textfile import read_text
from .origin import HEADING, Origin
from .stored import Decision

EARLIER = "earlier"
"""This stands in place of the time for a decision that the report took over from its run."""

_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z")


@dataclass
class Export:
    """What one file says for one run. Files that were joined end to end give several."""

    path: Path
    origin: Origin
    decisions: list[Decision] = field(default_factory=list)
    judgements: list[Judgement] = field(default_factory=list)
    unusable: list[str] = field(default_factory=list)


def utc_now() -> str:
    return datetime.now(timezone.utc).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def read_exports(path: Path, now: str) -> list[Export]:
    """A line without a time counts as decided `now`, and so does one from a computer whose clock is ahead."""
    exports: dict[str, Export] = {}
    audit_rows = _audit_rows(path)
    for line, cells in _audit_records(audit_rows, path) if audit_rows else read_records(path):
        heading, given = cells.get(HEADING, ""), cells.get("time", "")
        export = exports.setdefault(heading, Export(path, Origin.from_heading(heading)))
        time = "" if given == EARLIER else min(given, now) if _TIME.fullmatch(given) else now
        if cause := _why_no_judgement(cells) if audit_rows else why_unusable(cells):
            export.unusable.append(f"{path}: line {line}: {cause}")
        elif audit_rows:
            change = SampledChange(cells["book"], cells["page"], cells["word"], cells["before"], cells["after"])
            export.judgements.append(Judgement(change, cells["verdict"].lower() == "right", time))
        else:
            export.decisions.append(Decision.from_cells(cells, time))
    if not any(export.decisions or export.judgements for export in exports.values()):
        causes = (cause for export in exports.values() for cause in export.unusable)
        raise ProfilerError(next(causes, f"{path}: holds no decisions"))
    return list(exports.values())


def _is_audit_header(cells: list[str]) -> bool:
    return set(AUDIT_COLUMNS[:-2]) <= set(cells)


def _audit_rows(path: Path) -> list[NumberedRow]:
    """The rows of an audit's export, or none if this is another file."""
    if path.suffix.lower() not in (".tsv", ".csv", ".txt") or "verdict" not in (text := read_text(path))[:1000]:
        return []
    rows = read_rows(text, str(path), _is_audit_header)
    return rows if rows and _is_audit_header(rows[0][1]) else []


def _audit_records(rows: list[NumberedRow], path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    columns: list[str] = []
    for line, cells in rows:
        if _is_audit_header(cells):
            columns = cells
            for version in set(filter(re.compile(r"audit \d+").fullmatch, cells)) - {AUDIT_COLUMNS[-1]}:
                raise ProfilerError(
                    f"{path}: written in the format {version}, but this version reads {AUDIT_COLUMNS[-1]}"
                )
        else:
            origin = next((cell for cell in columns if cell.startswith(HEADING)), "")
            yield line, dict.fromkeys(columns, "") | dict(zip(columns, cells, strict=False)) | {HEADING: origin}


def _why_no_judgement(cells: dict[str, str]) -> str:
    if cells["verdict"].lower() not in ("right", "wrong"):
        return f"the verdict is {cells['verdict']!r}, but must be right or wrong"
    return "" if cells["book"] and cells["page"] and cells["word"] else "it needs a book, a page and a word"
