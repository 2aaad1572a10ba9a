"""Assemble the report: one HTML file that needs no server or network."""

import json
import re
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from ..book.interpretation import Pattern
from ..book.profile import ProfiledBook
from ..io.files import legible
from .data import book_data
from .rerun import TRUTH_FOLDER, Rerun, export_name

if TYPE_CHECKING:
    from .scans import PagePicture

_ASSETS = Path(__file__).with_name("assets")
_STYLES = ("theme", "base", "overview", "text", "concordance", "rows", "inspector")
# One scope, in this order: each script uses only those before it while it loads.
_SCRIPTS = (
    *("glyphs", "dom", "spacing", "book", "series", "rounds", "decisions", "cursor", "actions", "lines"),
    *("ages", "export", "import", "zip", "truth"),
    *("fax", "tiff", "scans", "pictures", "viewer", "words", "letters", "editor", "inspector"),
    *("rows", "arrange", "list", "bulk", "chooser"),
    *("overview", "text", "concordance", "queue", "changes", "review", "slips", "keys", "visits", "main"),
)


def render_report(
    book: ProfiledBook,
    title: str,
    *,
    spellings: Sequence[Pattern] = (),
    input_group: str = "OCR",
    scans: Mapping[str, "PagePicture"] | None = None,
    images: Mapping[str, Path | None] | None = None,
    folder: Path | None = None,
    mets: Path | None = None,
    rerun: Rerun | None = None,
) -> str:
    """Write the report on a profiled book as one HTML page.

    `spellings` are the run's confirmed patterns, which the next export keeps. `rerun` names the run, for
    `profile-ocr apply`. `input_group` is accepted for earlier callers, and has no effect.

    `images` names each page's scan by page ID, in any format. One that is None or
    absent is passed over, and the report says why another can't be shown. `folder` is where the report will
    lie in the end: it refers to the scans from there, or without it by absolute paths. `mets` is the
    workspace's METS file, which may list a JPEG or PNG to stand in for a TIFF or JPEG 2000. Relative paths
    start at the current directory. Nothing is written, and few scans or none are decoded.

    `scans` are pictures that `scans.cut_scan` has made, by page ID. They travel within the report.
    """
    shown: dict[str, PagePicture | str] = {}
    if images and any(images.values()):
        from .images import link_scans  # Pillow takes a while to import

        shown = link_scans(book.pages, images, folder, mets)
    shown.update(scans or {})
    pictures = {page: scan for page, scan in shown.items() if not isinstance(scan, str)}
    causes = {page: cause for page, cause in shown.items() if isinstance(cause, str)}
    rerun = rerun or Rerun(export_name(title))
    way_back = {
        "exportName": rerun.export_name,
        "origin": rerun.origin.heading(),
        "folder": legible(rerun.origin.folder),
    }
    setting = {"rerun": way_back, "truthFolder": TRUTH_FOLDER, "noScan": list(causes.items())}
    parts = {
        "title": escape(title),
        "style": _inline(_STYLES, "css"),
        "script": _inline(_SCRIPTS, "js"),
        "book": as_script_data(book_data(book, title, spellings) | setting),
        "scans": "".join(_scan(n, pictures[page.id]) for n, page in enumerate(book.pages) if page.id in pictures),
    }
    return filled_in(_inline(["page"], "html"), parts)


def filled_in(template: str, parts: Mapping[str, str]) -> str:
    """Replace each `{{name}}` in one pass, so that a book's own text is never taken for a placeholder."""
    return re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], template)


def with_theme(sheet: Path) -> str:
    """Another page's style sheet, after the colours and type that it shares with the report."""
    return f"{_inline(['theme'], 'css')}\n{sheet.read_text(encoding='utf-8')}"


def _inline(names: Sequence[str], suffix: str) -> str:
    return "\n".join((_ASSETS / f"{name}.{suffix}").read_text(encoding="utf-8") for name in names)


def _scan(number: int, scan: "PagePicture") -> str:
    """Give each page's picture an element of its own, so that the browser parses only the scans it shows."""
    return f'<script type="application/json" id="scan-{number}">{as_script_data(vars(scan))}</script>\n'


def as_script_data(value: object) -> str:
    # Without "<", no text can end the script element that holds it.
    return json.dumps(value, ensure_ascii=False, check_circular=False, separators=(",", ":")).replace("<", "\\u003c")
