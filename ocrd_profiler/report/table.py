"""The suspects as a table. With its `correct` column filled in, it is a corrections file."""

from collections.abc import Iterator, Sequence

from ..align.corrections_file import VERSION_HEADING
from ..align.spreadsheet import format_row
from ..book.interpretation import format_trace
from ..book.profile import ProfiledBook
from ..book.tokens import Page, Token
from ..book.verdict import Candidate, PageVerdicts
from .places import word_names

_COLUMNS = (
    *("ocr", "correct", "page", "word", "error_probability"),
    *("suggestion", "confidence", "modern", "historical_trace", "ocr_trace", "alternatives", "context"),
    VERSION_HEADING,
)
_CONTEXT_WORDS = 4


def suspects_table(book: ProfiledBook) -> str:
    """Write TSV with a row for each suspect, in reading order. A split word has one row for all its pieces."""
    rows = (row for page, verdicts in zip(book.pages, book.verdicts, strict=True) for row in _rows(page, verdicts))
    return format_row(_COLUMNS) + "".join(map(format_row, rows))


def _rows(page: Page, verdicts: PageVerdicts) -> Iterator[Sequence[str | float]]:
    names = word_names(page)
    listed = set()
    for index, verdict in enumerate(verdicts):
        if verdict is None or not verdict.suspicious:
            continue
        best = verdict.candidates[0] if verdict.candidates else None
        start, end = (index - best.piece, index - best.piece + best.pieces) if best else (index, index + 1)
        if (start, end) in listed:
            continue
        listed.add((start, end))
        ocr = _text(page.tokens[start:end])
        before = _text(page.tokens[max(start - _CONTEXT_WORDS, 0) : start])
        context = f"{before} [{ocr}] {_text(page.tokens[end : end + _CONTEXT_WORDS])}".strip()
        probability = "" if verdict.error_probability is None else float(verdict.error_probability)
        alternatives = " | ".join(candidate.text for candidate in verdict.candidates[1:])
        yield ocr, "", page.id, names[start], probability, *_suggestion(best), alternatives, context, ""


def _suggestion(candidate: Candidate | None) -> Sequence[str | float]:
    if candidate is None:
        return ("",) * 5
    why = candidate.interpretation
    traces = format_trace(why.historical_trace), format_trace(why.ocr_trace)
    return candidate.text, float(candidate.confidence), why.modern or "", *traces


def _text(tokens: Sequence[Token]) -> str:
    return " ".join(token.text for token in tokens)
