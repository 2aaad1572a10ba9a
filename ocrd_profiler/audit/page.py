"""`audit.html`: the sample beside its pictures, in one file that needs no server or network."""

import os
from collections.abc import Sequence
from dataclasses import asdict
from html import escape
from pathlib import Path
from urllib.parse import quote

from ..align.spreadsheet import NOT_TEXT
from ..io.files import REPORT, legible
from ..report.html import as_script_data, filled_in, with_theme
from ..report.rerun import export_name
from ..review.origin import Origin
from .results import Results
from .sample import SampledChange

COLUMNS = ("book", "page", "word", "before", "after", "verdict", "time", "audit 1")
"""The header of the page's export. Its last heading names the format and its version."""

_ASSETS = Path(__file__).with_name("assets")
_GLYPHS = _ASSETS.parents[1] / "report/assets/glyphs.js"


def render_audit(sample: Sequence[SampledChange], results: Results, changes: int, output: Path, title: str) -> str:
    """`changes` is the number of automatic changes that the sample was drawn from."""
    current = {change.lot for change in sample}
    rows = []
    for change in results.rows(sample):
        judgement, report = results.of(change), output / change.book / REPORT
        link = f"{quote(os.fsencode(change.book))}/{REPORT}#page/{change.page_number - 1}/{change.token}"
        more = {
            "book": legible(change.book),
            "lot": change.lot,
            "link": link if change.page_number and report.exists() else "",
            "isGone": change.lot not in current,
            "judged": judgement and {"verdict": "right" if judgement.is_right else "wrong", "time": judgement.time},
        }
        rows.append(asdict(change) | more)
    data = {
        "rows": rows,
        "changes": changes + sum(bool(row["isGone"]) for row in rows),
        "columns": COLUMNS,
        "origin": Origin.at(output).heading(),
        "exportName": export_name(title, "audit"),
        "notText": NOT_TEXT,
    }
    parts = {
        "title": escape(title),
        "stored": escape(str(results.estimate or "")),
        "style": with_theme(_ASSETS / "audit.css"),
        "script": "\n".join(path.read_text(encoding="utf-8") for path in (_GLYPHS, _ASSETS / "audit.js")),
        "data": as_script_data(data),
    }
    return filled_in((_ASSETS / "audit.html").read_text(encoding="utf-8"), parts)
