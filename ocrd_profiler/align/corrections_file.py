"""Read a corrections file, exported from the report or typed. docs/report.md defines the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from ..book.conventions import normalise
from ..book.interpretation import Pattern
from ..book.profile import Problem
from ..book.tokens import MAX_WORD_LENGTH
from ..errors import ProfilerError
from ..formats.textfile import read_text
from ..language.patterns import MAX_SIDE, is_spelling
from ..review.origin import HEADING
from ..settings import CATEGORIES
from .spreadsheet import NumberedRow, read_rows

FORMAT_VERSION = 1
COLUMNS = ("ocr", "correct", "page", "word", "kind", "note")
VERSION_HEADING = f"format {FORMAT_VERSION}"
"""The version stands in the header row, the one line that keeps its place when a spreadsheet sorts."""

_SYNONYMS = dict.fromkeys(("wrong", "falsch"), "ocr") | dict.fromkeys(
    ("correction", "corrected", "right", "korrektur", "korrekt", "richtig"), "correct"
)
_KINDS = ("word", "noise", "veto", "open", "spelling", "no-spelling")
_WORKBOOKS = (".xlsx", ".xls", ".ods", ".numbers")
# The report's import uses this expression too.
ERROR_VALUE = re.compile(r"#(?:[A-Z/0]+[?!]|N/A|NV)|Err:\d+")
_LOST_LETTER = re.compile(r"\?[^\W\d_]|\ufffd")
# The report notes how many of these signs were typed. If they are still as many, none stands for a lost letter.
_DOUBTFUL_SIGN, _VERBATIM = re.compile(r"[?\ufffd]"), re.compile(r"verbatim:(\d{1,9})")
NO_VETO = ("", "0", "no", "nein", "false", "falsch")
_AFTER_CATEGORY = re.compile(rf"(?:{'|'.join(CATEGORIES)}) *(.*)")
_WHOLE_NUMBER = re.compile(r"^(\d+)[.,]0+$")  # as a table with empty cells in that column is saved
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Correction:
    """One line of the file: `ocr` really reads `correct`, in the whole book, on a page or at one word."""

    line: int
    ocr: str
    correct: str
    """The right text equals `ocr` where the line confirms the word, and is empty for noise."""
    page: str = ""
    word: str = ""
    """A word element's ID, or a token's number on the page, from 1."""
    is_veto: bool = field(default=False, compare=False)
    """Whether the line strikes out a row of changes.tsv. Unlike a confirmation, it teaches the model nothing."""
    is_open: bool = field(default=False, compare=False)
    """Whether the line withdraws an earlier decision, and so leaves the word to the model."""


@dataclass(frozen=True)
class Corrections:
    name: str
    words: tuple[Correction, ...]
    patterns: tuple[Pattern, ...]
    problems: tuple[Problem, ...]
    """Lines that can't be used, whatever the book."""
    withdrawn_patterns: tuple[Pattern, ...] = ()
    stored: "Corrections | None" = None
    """The decisions that the output folder keeps. Their lines for single words win over those of this file."""


class _UnusableLine(Exception):
    """A line of the file can't be used, for the reason in the message."""


def read_corrections(path: str | Path) -> Corrections:
    """The file's corrections and spellings. An unusable line becomes a problem, an unusable file an error."""
    name = Path(path).name
    words, problems, is_wanted = [], [], {}
    for line, cells in read_records(path):
        try:
            entry = _entry(line, cells)
        except _UnusableLine as cause:
            problems.append(Problem(name, f"line {line}: {cause}"))
            continue
        if isinstance(entry, Pattern):
            is_wanted[entry] = cells["kind"].lower() == "spelling"
        else:
            words.append(entry)
    if not (words or is_wanted or problems):
        problems.append(Problem(name, "holds no corrections"))
    patterns = tuple(sorted(pattern for pattern, wanted in is_wanted.items() if wanted))
    withdrawn = tuple(sorted(is_wanted.keys() - patterns))
    return Corrections(name, tuple(words), patterns, tuple(problems), withdrawn)


def read_records(path: str | Path) -> list[tuple[int, dict[str, str]]]:
    """The number of each line that decides something, and its cells by their columns' names.

    If the line's header names a run, that heading is among the cells, under `origin.HEADING`.
    """
    if Path(path).suffix.lower() in _WORKBOOKS:
        raise ProfilerError(f"{path}: a workbook; save it as tab-separated text in UTF-8")
    return _records(read_rows(read_text(path), str(path), _is_header), str(path))


def why_unusable(cells: dict[str, str]) -> str:
    """The reason why no book can use this one of `read_records`, or ""."""
    try:
        _entry(0, cells)
    except _UnusableLine as cause:
        return str(cause)
    return ""


def _headings(cells: list[str]) -> list[str]:
    return [_SYNONYMS.get(cell.lower(), cell.lower()) for cell in cells]


def _is_header(cells: list[str]) -> bool:
    return {"ocr", "correct"} <= set(_headings(cells)) or _lists_changes(_headings(cells))


def _lists_changes(headings: list[str]) -> bool:
    return {"page", "word", "before", "after"} <= set(headings) and "ocr" not in headings


def _records(rows: list[NumberedRow], path: str) -> list[tuple[int, dict[str, str]]]:
    """Key each row's cells by the names of their columns. A header may recur, as it does in files joined end to end."""
    first_header = next((line for line, cells in rows if _is_header(cells)), 0)
    if rows and not first_header and len(set(_headings(rows[0][1])) & set(COLUMNS)) > 1:
        raise ProfilerError(f"{path}: line {rows[0][0]}: a header, but it must name the columns ocr and correct")
    indent = min((next(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    columns = [""] * indent + list(COLUMNS)
    records, origin = [], {}
    for line, cells in rows:
        if _is_header(cells):
            columns = _checked_headings(cells, f"{path}: line {line}")
            origin = next(({HEADING: cell} for cell in cells if cell.startswith(HEADING)), {})
            continue
        record = dict(zip(columns, cells if first_header else _as_typed(cells, indent), strict=False))
        is_title = line < first_header and sum(map(bool, cells)) == 1
        is_undecided = "suggestion" in columns and not record.get("correct") and not record.get("kind")
        if _lists_changes(columns) and line > first_header:
            is_undecided, record = not _is_vetoed(record), _veto(record)
        if not is_title and not is_undecided:
            records.append((line, record | origin))
    return records


def _is_vetoed(change: dict[str, str]) -> bool:
    """`veto` was once the last column, so a mark that a script appends to the row counts too."""
    appended = _AFTER_CATEGORY.fullmatch(change.get("category", "").lower())
    return change.get("veto", "").lower() not in NO_VETO or bool(appended and appended[1] not in NO_VETO)


def _veto(change: dict[str, str]) -> dict[str, str]:
    """Turn a row of changes.tsv into the line that keeps the text as it was."""
    before = change.get("before", "")
    return change | {"ocr": before, "correct": before, "kind": "veto"}


def _as_typed(cells: list[str], indent: int) -> list[str]:
    """People line up two columns with several tabs."""
    filled = [cell for cell in cells if cell]
    if len(filled) == 2 and filled[1].lower() != "noise":
        return [""] * indent + filled
    return cells


def _checked_headings(cells: list[str], where: str) -> list[str]:
    headings = _headings(cells)
    if _lists_changes(headings) and "veto" not in headings:
        raise ProfilerError(f"{where}: a list of changes needs the column veto, with an x in each row to be undone")
    for heading in headings:
        version = re.fullmatch(r"format[ _-]?(\d{1,9})", heading)
        if version and int(version[1]) != FORMAT_VERSION:
            raise ProfilerError(f"{where}: written in {heading}, but this version reads {VERSION_HEADING}")
        if heading in COLUMNS[:-1] and headings.count(heading) > 1:
            raise ProfilerError(f"{where}: two columns are named {heading}")
    return headings


def _entry(line: int, cells: dict[str, str]) -> Correction | Pattern:
    ocr, correct, page, word, kind = (cells.get(column, "") for column in COLUMNS[:-1])
    kind = kind.lower() or "word"
    if kind not in _KINDS:
        raise _UnusableLine(
            f"the kind is {kind!r}, but must be word, noise or spelling, or else veto, open or no-spelling"
        )
    if kind.endswith("spelling"):
        return _spelling(modern=correct, historical=ocr)
    if kind in ("veto", "open"):
        correct = ocr
    if not ocr and not word:  # a line that the OCR left empty is known by its ID
        raise _UnusableLine("the OCR's word is missing")
    if word and not page:
        raise _UnusableLine(f"word {word} has no page")
    if kind == "word" and not correct:
        raise _UnusableLine(f"{ocr!r} has no correction; put a tab and the right word after it")
    if kind == "noise" and correct:
        raise _UnusableLine(f"noise has no correction, but this line has {correct!r}")
    if correct != ocr:
        _check_text(ocr, correct, cells.get("note", ""))
    return Correction(line, ocr, correct, page, _WHOLE_NUMBER.sub(r"\1", word), kind == "veto", kind == "open")


def _check_text(ocr: str, correct: str, note: str) -> None:
    """Keep damage done by a spreadsheet out of the book."""
    typed = _VERBATIM.search(note)
    signs = len(_DOUBTFUL_SIGN.findall(correct))
    is_verbatim = typed is not None and int(typed[1]) == signs
    if not is_verbatim and ERROR_VALUE.fullmatch(correct):
        raise _UnusableLine(f"{correct} is a spreadsheet's error value; put an apostrophe before the text")
    if not is_verbatim and _lost_letters(correct) > _lost_letters(ocr):
        advice = f"save the file as UTF-8, or if it is right, write verbatim:{signs} in the column note"
        raise _UnusableLine(f"{correct!r} seems to have lost a letter; {advice}")
    if _CONTROL.search(correct):
        raise _UnusableLine(f"{correct!r} holds a control character")
    if max(map(len, correct.split()), default=0) > max(MAX_WORD_LENGTH, len(ocr)):
        raise _UnusableLine(f"the correction is longer than {MAX_WORD_LENGTH} characters")


def _lost_letters(text: str) -> int:
    """Between a small letter and a capital, as in "was?Nein", a question mark ends a sentence."""
    marks = (found.start() for found in _LOST_LETTER.finditer(text))
    return sum(not (text[at] == "?" and text[at - 1 : at].islower() and text[at + 1].isupper()) for at in marks)


def _spelling(modern: str, historical: str) -> Pattern:
    modern, historical = normalise(modern).lower(), normalise(historical).lower()
    if modern == historical:
        raise _UnusableLine(f"the spelling has {modern!r} on both sides")
    if not all(0 < len(side) <= MAX_SIDE and is_spelling(side) for side in (modern, historical)):
        raise _UnusableLine(f"a spelling has 1 to {MAX_SIDE} letters on each side")
    return Pattern(modern, historical)
