"""Pattern files: `modern:historical` a line, as the CIS Profiler has them, plus `^` for a word's start."""

import re
import unicodedata
from functools import cache
from pathlib import Path

from ..book.conventions import normalise
from ..book.interpretation import Pattern
from ..errors import ProfilerError
from ..formats.textfile import read_text
from .lines import ResourceLine, content_lines

MAX_SIDE = 8
"""A pattern's side has at most this many characters. Longer rewritings belong in a traced lexicon."""

_SEPARATOR = re.compile(r"\s*[:\t;,]\s*")
_HEADERS = (["modern", "historical"], ["modern", "historic"])


def read_patterns(path: str | Path) -> tuple[Pattern, ...]:
    """The patterns of a file, which must hold at least one."""
    patterns = parse_patterns(read_text(path), str(path))
    if not patterns:
        raise ProfilerError(f"{path}: holds no pattern; write one a line, as in t:th")
    return patterns


@cache
def common_patterns() -> tuple[Pattern, ...]:
    """The patterns that the old spelling of many languages has."""
    return read_patterns(Path(__file__).with_name("common_patterns.txt"))


def parse_patterns(text: str, name: str) -> tuple[Pattern, ...]:
    """The distinct patterns in their order. `name` stands in messages.

    A rule that only swaps transcription conventions, such as ä:aͤ, is left out.
    """
    patterns = (_parse_line(line) for line in content_lines(text, name))
    return tuple(dict.fromkeys(p for p in patterns if p and p.modern != p.historical))


def format_pattern(pattern: Pattern) -> str:
    """The pattern as a line of a pattern file."""
    start, end = "^" * pattern.at_start, "$" * pattern.at_end
    return f"{start}{pattern.modern}{end}:{start}{pattern.historical}{end}"


def is_spelling(text: str) -> bool:
    """Whether the text could be part of a word: letters, their marks, apostrophes and abbreviation signs."""
    return all(unicodedata.category(sign) in _LETTER_CATEGORIES or sign in "'’-&⁊" for sign in text)


_LETTER_CATEGORIES = frozenset({"Ll", "Lu", "Lt", "Lo", "Lm", "Mn", "Mc", "Co"})


def _parse_line(line: ResourceLine) -> Pattern | None:
    rule = line.text.partition("#")[0].replace('"', "").strip()
    sides = _SEPARATOR.split(normalise(rule).lower())
    if sides in _HEADERS:
        return None
    if len(sides) != 2:
        raise line.error("is no pattern; write modern:historical, as in t:th")
    modern, historical = (side.removeprefix("^").removesuffix("$") for side in sides)
    if not modern or not historical:
        raise line.error("has an empty side; add a neighbouring letter to both, as in t$:te$")
    if max(len(modern), len(historical)) > MAX_SIDE:
        raise line.error(f"has a side longer than the limit of {MAX_SIDE} letters")
    if not is_spelling(modern + historical):
        raise line.error("holds something other than letters, a leading ^ and a final $")
    return Pattern(modern, historical, any(side[0] == "^" for side in sides), any(side[-1] == "$" for side in sides))
