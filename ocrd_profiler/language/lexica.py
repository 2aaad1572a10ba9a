"""Users' lexica: word lists, pairs of old and modern words, and the CIS Profiler's traced lexica."""

import logging
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ..book.conventions import has_letter, normalise
from ..book.interpretation import Edit, Trace
from ..book.tokens import MAX_WORD_LENGTH
from ..errors import ProfilerError
from ..formats.textfile import read_text
from .lines import ResourceLine, content_lines
from .patterns import is_spelling

_CELL = re.compile(r"[^\s\",;|]+(?:(?<=\d),\d[^\s\",;|]*)*")
_COLUMNS = re.compile(r"[\t,;|]")
_MARKUP = re.compile(r"[<>\[\]{}`]")
_NUMBER = re.compile(r"[-+−]?[\d.,'’]*\d([eE][-+]?\d+)?")
_PLAIN_NUMBER = re.compile(r"\+?\d*[.,]?\d+([eE][-+]?\d{1,2})?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,]\d{3})+")

_READING = re.compile(r"([^:]+):([^+]+)\+\[((?:\([^:()]*:[^:()]*,\d{1,3}\))*)\](?:,dist=\d+)?")
_EDIT = re.compile(r"\(([^:()]*):([^:()]*),(\d+)\)")

log = logging.getLogger("ocrd.profiler")


class _WordListRow(NamedTuple):
    line: ResourceLine
    words: list[str]
    frequency: float | None


def read_word_list(path: str | Path) -> dict[str, float]:
    """Each word in its own case, normalised, with its count: 1 if the file gives none.

    The count may stand before or after its word. Counts of a repeated word add up.
    """
    rows = [_row(line) for line in content_lines(read_text(path), str(path))]
    flagged = [row.line for row in rows if "/" in row.line.text]
    if flagged and rows[0].line.text.isdigit():
        raise flagged[0].error("has Hunspell's affix flags; list the full forms, as its unmunch does")
    if 2 * sum(row.frequency is not None for row in rows) >= len(rows) > 0:
        rows = _counted_rows(rows)
    counts: dict[str, float] = {}
    for line, words, count in rows:
        for word in words:
            if len(word) > MAX_WORD_LENGTH:
                log.warning("%s", line.error(f"is left out, being over the limit of {MAX_WORD_LENGTH} letters"))
            else:
                counts[word] = counts.get(word, 1.0) if count is None else counts.get(word, 0.0) + count
    if not counts:
        raise ProfilerError(f"{path}: holds no word; write one a line")
    return counts


def _counted_rows(rows: list[_WordListRow]) -> list[_WordListRow]:
    """A frequency list without its title, header and total. Single words may have been added without a count."""
    first = next((n for n, row in enumerate(rows) if row.frequency is not None), 0)
    for row in rows[first:]:
        if row.frequency is None and len(_COLUMNS.split(row.line.text)) > 1:
            raise row.line.error("has no number for its count")
    *counts, last = (row.frequency or 0 for row in rows[first:])
    if len(counts) > 3 and last == sum(counts):
        rows = rows[:-1]
    return [row for row in rows[:first] if len(row.words) == 1] + rows[first:]


def _row(line: ResourceLine) -> _WordListRow:
    text = normalise(line.text)
    if text.isalpha():
        return _WordListRow(line, [text], None)
    if _MARKUP.search(text):
        raise line.error("is not a word; a word list has one a line, with or without its count")
    cells = _CELL.findall(text)
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
    words = [cell for cell in cells if has_letter(cell) and cell not in numbers]
    if not words or not numbers:
        return _WordListRow(line, words, None)
    if len(numbers) == 2 and cells[0] == numbers[0] and cells[1] != numbers[1]:
        del numbers[0]  # a rank, as in the Leipzig corpora
    if len(numbers) > 1:
        raise line.error("has more than one number; keep just the count, with no space in it")
    # Further columns hold lemmas and tags.
    column = next(column for column in _COLUMNS.split(text) if words[0] in column)
    return _WordListRow(line, [word for word in _CELL.findall(column) if word in words], _count(numbers[0], line))


def _count(number: str, line: ResourceLine) -> float:
    if _THOUSANDS.fullmatch(number) or not _PLAIN_NUMBER.fullmatch(number) or len(number) > 30:
        raise line.error("has no clear count; write a number from 0 up, with no thousands separator")
    return float(number.replace(",", "."))


def read_word_pairs(path: str | Path) -> Counter[tuple[str, str]]:
    """How often each (historical, modern) pair occurs, in lower case and normalised.

    Lines that don't pair one word with one word, as corpora have for punctuation and phrases, are left out.
    """
    pairs: Counter[tuple[str, str]] = Counter()
    for line in content_lines(read_text(path), str(path)):
        text = normalise(line.text).lower()
        words = [cell.strip('" ') for cell in _COLUMNS.split(text)[:2]] if _COLUMNS.search(text) else text.split()
        if len(words) == 2 and all(0 < len(word) <= MAX_WORD_LENGTH and is_spelling(word) for word in words):
            pairs[words[0], words[1]] += 1
    if not pairs:
        raise ProfilerError(f"{path}: holds no pair; write the old word, a tab and the modern word on each line")
    return pairs


def read_traced_lexicon(path: str | Path) -> dict[str, tuple[tuple[str, Trace], ...]]:
    """Each historical word with its readings (modern word, trace), all in lower case and normalised.

    A trace is empty where the two words differ only in transcription conventions.
    """
    lexicon: dict[str, tuple[tuple[str, Trace], ...]] = {}
    for line in content_lines(read_text(path), str(path)):
        word, _, readings = line.text.strip('"').lower().partition("#")
        word = normalise(word.strip())
        parsed = tuple(_reading(word, reading.strip(), line) for reading in readings.split("|"))
        lexicon[word] = tuple(dict.fromkeys(lexicon.get(word, ()) + parsed))
    if not lexicon:
        raise ProfilerError(f"{path}: holds no entry")
    return lexicon


def _reading(word: str, text: str, line: ResourceLine) -> tuple[str, Trace]:
    match = _READING.fullmatch(text)
    if not match:
        raise line.error("is no traced entry; write it like thurm#thurm:turm+[(t:th,0)],dist=0")
    _, written, edits = match.groups()
    # Normalising may join a letter with its mark, which moves what follows.
    steps = (Edit(normalise(a), normalise(b), len(normalise(written[: int(at)]))) for a, b, at in _EDIT.findall(edits))
    modern, trace = normalise(written), tuple(step for step in steps if step.left != step.right)
    if _rewritten(modern, trace) != word:
        raise line.error(f"has a trace that doesn't turn {modern!r} into {word!r}")
    return modern, trace


def _rewritten(modern: str, trace: Trace) -> str | None:
    word = modern
    for edit in reversed(trace):
        if not modern.startswith(edit.left, edit.position):
            return None
        word = word[: edit.position] + edit.right + word[edit.position + len(edit.left) :]
    return normalise(word)
