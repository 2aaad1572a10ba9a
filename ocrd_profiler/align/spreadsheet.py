"""Tables of text that survive a spreadsheet: written so that it changes nothing, read however it saved them."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..errors import ProfilerError

NumberedRow = tuple[int, list[str]]
"""A line's number and its cells."""

# The report's export uses the same expression, so it must be valid in JavaScript too.
NOT_TEXT = (
    r"'*(?:[=+\-@#]"  # formulas, error values and comments
    r"|[^a-z]*[0-9]"  # numbers, times and dates
    r"|(?:jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*[-./ ]*[0-9]"
    r"|(?:true|false|wahr|falsch|vrai|faux)$)"
)
_NOT_TEXT = re.compile(NOT_TEXT, re.IGNORECASE | re.ASCII)

_SEPARATORS = ("\t", ";", ",", r"\|", " {2,}")  # as regular expressions
_DECLARED = re.compile(r'"?sep=(.)"?\n')
_SPACED_PAIR = re.compile(r"^([^\s#]\S*) {2,}(\S+)$", re.MULTILINE)
_SAMPLED_CHARACTERS = 100_000


def format_row(cells: Iterable[str | float]) -> str:
    """Write one line of TSV. An apostrophe precedes what a spreadsheet would not take for text."""
    return "\t".join(map(_format_cell, cells)) + "\n"


def _format_cell(value: str | float) -> str:
    if not isinstance(value, str):
        return f"{value:.2f}"
    text = "'" + value if _NOT_TEXT.match(value) else value
    # Import dialogs offer to split at commas and semicolons as well as tabs.
    return '"' + text.replace('"', '""') + '"' if re.search('[",;]', text) else text


def read_rows(text: str, name: str, is_header: Callable[[list[str]], bool]) -> list[NumberedRow]:
    """The rows that hold anything, without comments, quotes and protecting apostrophes."""
    if declared := _DECLARED.match(text):
        return list(_rows(text[declared.end() - 1 :], re.escape(declared[1])))
    separator = _separator(text, name, is_header)
    if separator == "\t":  # some editors type spaces for the tab key
        text = _SPACED_PAIR.sub(r"\1\t\2", text)
    return list(_rows(text, separator))


def _separator(text: str, name: str, is_header: Callable[[list[str]], bool]) -> str:
    samples = {separator: [row for _, row in _rows(text[:_SAMPLED_CHARACTERS], separator)] for separator in _SEPARATORS}
    for separator, rows in samples.items():
        if any(map(is_header, rows)):
            return separator
    if "\t" in text or not samples["\t"]:
        return "\t"
    fitting = [separator for separator, rows in samples.items() if rows and all(len(row) > 1 for row in rows)]
    if len(fitting) != 1:
        raise ProfilerError(f"{name}: can't tell the columns apart; put a tab between the OCR's word and the right one")
    return fitting[0]


def _rows(text: str, separator: str) -> Iterator[NumberedRow]:
    # Not the csv module: in a typed file, a lone quotation mark is OCR text and must not swallow the next lines.
    end = rf"{separator}|\n|\Z"
    word, note = (re.compile(rf' *"((?:[^"{ban}]|"")*)" *?({end})|([^\n]*?)({end})') for ban in ("\t\n", "\t"))
    number, start, position = 1, 0, 0
    cells: list[str] = []
    while (cells or position < len(text)) and (found := (word if len(cells) < 2 else note).match(text, position)):
        position = found.end()
        cells.append(_plain(found[3] if found[1] is None else found[1].replace('""', '"')))
        if (found[2] or found[4] or "\n") == "\n":
            if any(cells) and not text.startswith(("# ", '"# '), start):
                yield number, cells
            number += text.count("\n", start, position)
            start, cells = position, []


def visible(text: str) -> str:
    """Drop the signs without width that spreadsheets and pasted text bring along."""
    return text.replace("\ufeff", "").replace("\u200b", "")


def _plain(cell: str) -> str:
    text = " ".join(visible(cell).split())
    return text[1:] if text.startswith("'") and _NOT_TEXT.match(text) else text
