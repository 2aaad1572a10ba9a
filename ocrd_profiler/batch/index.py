"""`index.html`: the books ranked and plotted, worst first. It needs no script, server or network."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from math import ceil, floor
from pathlib import Path
from statistics import median
from urllib.parse import quote

from ..audit.results import Estimate
from ..audit.sample import AUDIT
from ..book.quality import LITTLE_SCAN_COVERAGE, MUCH_MISSED, SHORT_TEXT, quality
from ..io.files import legible
from ..report.html import with_theme
from ..settings import CATEGORIES
from .advice import KEEP_BELOW, REDO_FROM
from .books import TABLE, CollectionBook
from .row import NOTABLE_SHARE, BookRow
from .table import RankedBooks
from .unusual import unusual_changes

_STEPS = (1, 2, 5)  # percentage points that a bar of the plot may cover
_MOST_BARS = 20

_ADVICE = {
    "keep": ("Keep it", f"Under {KEEP_BELOW:.0%} of the words are wrong, so correcting the OCR would gain little."),
    "correct": (
        "Correct it",
        f"The OCR has errors, and automatic correction leaves under {REDO_FROM:.0%} of the words wrong.",
    ),
    "redo": (
        "Redo it",
        f"Run a new OCR. Correction leaves {REDO_FROM:.0%} of the words wrong or more, "
        f"or this OCR has missed {MUCH_MISSED:.0%} of the print or more.",
    ),
}
"""How the index words each advice, and what it means. A bare `correct` would read as praise."""

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{title} · OCR quality of a collection</title>
<link rel="icon" href="data:,">
<style>
{style}</style>
</head>
<body>
<header><h1>{title}</h1><a href="{table}">{table}</a></header>
<main>
{content}
</main>
</body>
</html>
"""


def render_index(books: RankedBooks, title: str, *, has_audit: bool = False, audited: Estimate | None = None) -> str:
    """`books` stand worst first."""
    rated = [(entry, row, rate) for entry, row in books if (rate := row.estimated_word_error_rate) is not None]
    others = [(entry, row) for entry, row in books if row.estimated_word_error_rate is None]
    parts = [*_figures(rated, len(books))]
    if others:
        parts.append(f'<p class="notice"><a href="#others">No estimate for {_books(len(others))}.</a></p>')
    unusual = unusual_changes([row for _, row in books])
    if count := sum(map(bool, unusual)):
        link = f'<a href="#changes">Unusual changes in {_books(count)}.</a>'
        parts.append(f'<p class="notice">{link} Look at them before you publish.</p>')
    if has_audit:
        result = escape(str(audited or "Nobody has checked the automatic changes so far."))
        parts.append(f'<p id="audit" class="notice">{result} <a href="{AUDIT}">Open the audit.</a></p>')
    if counts := Counter(row.advice for _, row in books if row.advice):
        parts += _advice_legend(counts)
    if len(rated) > 1:
        parts += _plot([rate for _, _, rate in rated])
    if rated:
        parts += _ranking(rated, {entry.name: marks for (entry, _), marks in zip(books, unusual, strict=True)})
    if any(row.changes for _, row in books):
        parts += _categories(books, unusual)
    if others:
        parts += _without_estimate(others)
    style = with_theme(Path(__file__).with_name("index.css"))
    return _PAGE.format(title=escape(title), style=style, table=TABLE, content="\n".join(parts))


_Rated = list[tuple[CollectionBook, BookRow, float]]


def _figures(rated: _Rated, count: int) -> Iterator[str]:
    figures = {"book" if count == 1 else "books": f"{count:,}"}
    if words := sum(_judged(row) for _, row, _ in rated):
        figures["pages judged"] = f"{sum(row.pages or 0 for _, row, _ in rated):,}"
        figures["words judged"] = f"{words:,}"
    if words >= SHORT_TEXT:
        figures["of them wrong, by estimate"] = f"{sum(_judged(row) * rate for _, row, rate in rated) / words:.1%}"
        figures["in the median book"] = f"{median(rate for _, _, rate in rated):.1%}"
    yield '<div class="figures">'
    yield from (f"<p><b>{figure}</b> {label}</p>" for label, figure in figures.items())
    yield "</div>"


def _advice_legend(counts: Counter[str]) -> Iterator[str]:
    yield '<h2>What to do with each book&#39;s OCR</h2>\n<dl id="advice">'
    for action, (label, meaning) in _ADVICE.items():
        yield f'<div><dt><b class="{action}">{label}</b>: {_books(counts[action])}<dd>{meaning}</div>'
    yield "</dl>"


def _advice(row: BookRow) -> str:
    label = _ADVICE[row.advice][0] if row.advice in _ADVICE else ""
    return f'<td class="advice"><b class="{escape(row.advice)}">{label}</b> <small>{escape(row.reason)}</small>'


def _categories(books: RankedBooks, unusual: Sequence[Mapping[str, str]]) -> Iterator[str]:
    """The books with unusual changes come first."""
    changed = [
        (entry, row, marks) for (entry, row), marks in zip(books, unusual, strict=True) if row.changes is not None
    ]
    totals = sum((Counter(row.changes) for _, row, _ in changed), Counter[str]())
    yield '<h2 id="changes">Changes by category</h2>\n<div class="scroll"><table id="categories"><thead><tr><th>Book'
    yield "".join(f'<th class="n">{name}' for name in CATEGORIES) + "<th>Far out of line</thead><tbody>"
    yield "<tr><td><b>All books</b>" + "".join(f'<td class="n"><b>{totals[name]:,}</b>' for name in CATEGORIES) + "<td>"
    for entry, row, marks in sorted(changed, key=lambda book: not book[2]):
        counts = Counter(row.changes)
        cells = (f'<td class="n{" unusual" * (name in marks)}">{counts[name]:,}' for name in CATEGORIES)
        yield f'<tr><td class="name">{_name(entry, row)}{"".join(cells)}<td>{escape("; ".join(marks.values()))}'
    yield "</tbody></table></div>"


def _plot(rates: list[float]) -> Iterator[str]:
    """A histogram with the worst on the left. A bar leads to the first of its books in the ranking."""
    percents = [min(round(100 * rate, 1), 99.9) for rate in rates]  # as the ranking shows them
    step = next(step for step in _STEPS if percents[0] // step < _MOST_BARS)
    bars = [int(percent // step) for percent in percents]
    counts = Counter(bars)
    yield '<h2>Books by their share of wrong words</h2>\n<div class="plot">'
    for bar in range(bars[0], -1, -1):
        count, label = counts[bar], f"{bar * step}–{(bar + 1) * step}%"
        link = f' href="#rank-{bars.index(bar) + 1}" title="{_books(count)} with {label} wrong"' if count else ""
        height = f"{count / max(counts.values()):.3f}"
        yield f'<a{link}><b>{count or ""}</b><i style="--share:{height}"></i><span>{label}</span></a>'
    yield "</div>"


def _ranking(rated: _Rated, unusual: Mapping[str, Mapping[str, str]]) -> Iterator[str]:
    corrected = any(row.estimated_output_word_error_rate not in (None, rate) for _, row, rate in rated)
    has_scans = any(row.missed_text is not None for _, row, _ in rated)
    numbers = ("After correction", "Words changed") * corrected + ("Print missed",) * has_scans
    numbers += ("Wrong words", "Words", "Pages")
    yield "<h2>Books by the errors in their OCR, worst first</h2>"
    yield '<p class="quiet">An error reads print→OCR, with ␣ for a space and ∅ for nothing.</p>'
    yield '<div class="scroll"><table id="ranking"><thead><tr><th class="n">#<th>Book'
    yield '<th colspan="2">Estimated word error rate' + "".join(f'<th class="n">{name}' for name in numbers)
    yield "<th>Advice<th>Language<th>Commonest errors"
    yield "</thead><tbody>"
    for rank, (entry, row, rate) in enumerate(rated, 1):
        after = "" if (output := row.estimated_output_word_error_rate) is None else f"{output:.1%}"
        missed = "" if row.missed_text is None else f"{row.missed_text:.1%}"
        cells = (after, f"{row.changed_words or 0:,}") * corrected + (missed,) * has_scans
        cells += (f"{rate * _judged(row):,.0f}", f"{row.words:,}", f"{row.pages:,}")
        errors = " ".join(f'<span class="chip">{escape(error)}</span>' for error in row.commonest_errors.split())
        yield (
            f'<tr id="rank-{rank}"><td class="n quiet">{rank}<td class="name">{_name(entry, row)}'
            f"{_caveat(row, unusual[entry.name])}"
            f'<td class="n rate">{rate:.1%}{_interval(row)}'
            f'<td class="bar"><i style="--share:{rate / (rated[0][2] or 1):.3f}"></i>'
            + "".join(f'<td class="n">{cell}' for cell in cells)
            + _advice(row)
            + f'<td class="language">{escape(row.language)} <span class="quiet">{escape(row.period)}</span>'
            + f'<td class="errors">{errors}'
        )
    yield "</tbody></table></div>"


def _without_estimate(books: RankedBooks) -> Iterator[str]:
    yield '<h2 id="others">Without an estimate</h2>\n<div class="scroll"><table id="causes">'
    yield "<thead><tr><th>Book<th>Status<th>Cause</thead><tbody>"
    for entry, row in books:
        advice = row.advice and f"advice: {row.advice}, since {row.reason}"
        cause = escape(legible("; ".join(filter(None, (row.cause, row.note, advice)))))
        yield f'<tr><td class="name">{_name(entry, row)}<td class="{row.status}">{row.status}<td class="cause">{cause}'
    yield "</tbody></table></div>"


def _name(entry: CollectionBook, row: BookRow) -> str:
    link = f' href="{quote(os.fsencode(entry.name))}/{quote(row.link)}"' if row.link else ""
    return f'<a{link} title="{escape(legible(entry.path))}">{escape(legible(entry.name))}</a>'


def _interval(row: BookRow) -> str:
    shown = quality(row.estimated_word_error_rate, _judged(row))
    if shown is None or shown.interval is None:
        return ""
    low, high = shown.interval
    return f' <small title="{shown}">{floor(100 * low)}–{ceil(100 * high)}%</small>'


def _caveat(row: BookRow, unusual: Iterable[str]) -> str:
    caveats = [f'<a class="unusual" href="#changes">unusual changes: {name}</a>' for name in unusual]
    if row.words and (share := (row.unjudged_words or 0) / row.words) >= NOTABLE_SHARE:
        caveats.append(f"{share:.0%} not judged")
    if row.note:
        caveats.append(escape(legible(row.note)))
    elif row.scan_coverage is not None and row.scan_coverage < LITTLE_SCAN_COVERAGE:
        caveats.append("the scans were of little use")
    return "".join(f" <small>{caveat}</small>" for caveat in caveats)


def _judged(row: BookRow) -> int:
    return (row.words or 0) - (row.unjudged_words or 0)


def _books(count: int) -> str:
    return f"{count:,} book{'' if count == 1 else 's'}"
