"""A language's old spelling habits, and how they rewrite a text."""

import random
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..sources import read_toml

_WORD = re.compile(r"([^\W\d_]+)")


class Habit(NamedTuple):
    first: int
    last: int
    share: float
    """The share of the books from the first year to the last that have the habit."""
    expression: re.Pattern[str]
    """It is matched against one word in lower case."""
    replacement: str


@dataclass(frozen=True)
class OldSpelling:
    habits: Sequence[Habit] = ()
    """They apply in their order, so a later one sees what an earlier one has written."""
    made_up_periods: Sequence[tuple[int, int]] = ()
    """The first and last year of each span that gets passages of later books."""
    source_years: Sequence[int] = (1800, 9999)
    """The passages come from books of the first year up to before the second, whose spelling the habits start from."""

    def respelt(self, text: str, year: int, chance: random.Random) -> str:
        """Write the text as one printer of that year might have."""
        habits = [one for one in self.habits if one.first <= year <= one.last and chance.random() < one.share]
        if not habits:
            return text
        parts = _WORD.split(text)
        words = list(set(parts[1::2]))
        # All distinct words are rewritten at once, each on a line of its own.
        lines = "\n".join(words).lower()
        for habit in habits:
            lines = habit.expression.sub(habit.replacement, lines)
        forms = dict(zip(words, map(_in_case_of, words, lines.split("\n")), strict=True))
        parts[1::2] = map(forms.__getitem__, parts[1::2])
        return "".join(parts)


def _in_case_of(word: str, old: str) -> str:
    # A single capital is an initial, or a word that printers left without its accent.
    if old == word.lower() or (len(word) == 1 and word.isupper()):
        return word
    return old.upper() if word.isupper() else old.capitalize() if word[0].isupper() else old


@cache
def old_spelling_of(language: str) -> OldSpelling:
    """A language whose texts have their own old spelling has no file, and no habits."""
    path = Path(__file__).with_name(f"{language}.toml")
    entries = read_toml(path) if path.exists() else {}
    habits = [
        Habit(first, last, share, re.compile(expression, re.MULTILINE), replacement)
        for first, last, share, expression, replacement in entries.pop("habits", ())
    ]
    return OldSpelling(habits, **entries)
