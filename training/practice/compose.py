"""Break text into lines and pages, as a compositor would."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass

from PIL.ImageFont import FreeTypeFont

VOWEL = "[aeiouyäöüæœàèéêìòùâîôûë\u0364]"
ONSET = "[sſ]ch|ch|ph|th|qu|[sſ]t|[bcfgpt]r|[bcfp]l|[bcdfghjklmnprsſtvwzß]"
SYLLABLE_START = re.compile(f"{VOWEL}[bcdfghklmnprsſtxzß]*?(?=(?:{ONSET}){VOWEL})", re.IGNORECASE)


@dataclass(frozen=True)
class SetLine:
    words: tuple[str, ...]
    space: float
    """The width of a space, in pixels."""


def divisions(word: str) -> list[tuple[str, str]]:
    """The ways to divide a word at a line's end, longest head first."""
    cuts = [match.end() for match in SYLLABLE_START.finditer(word)]
    return [(word[:n] + "-", word[n:]) for n in reversed(cuts) if n > 1 and sum(map(str.isalpha, word[n:])) > 2]


def compose(text: str, font: FreeTypeFont, measure: float, rng: random.Random) -> Iterator[SetLine]:
    """Keep the text's own line breaks, and justify and hyphenate what is wider than the measure."""
    for paragraph in text.splitlines():
        words = paragraph.split()
        while words:
            line, words = _fill(words, font, measure)
            # Lines that came ready broken get the uneven spacing that justifying them would have left.
            wanted = font.size * (1 if words else rng.uniform(0.22, 0.5))
            room = (measure - sum(map(font.getlength, line))) / max(len(line) - 1, 1)
            yield SetLine(tuple(line), min(wanted, room))


def _fill(words: list[str], font: FreeTypeFont, measure: float) -> tuple[list[str], list[str]]:
    """The words that fit a line, and the rest."""
    for n, word in enumerate(words):
        if font.getlength(word) > measure:
            for head, tail in divisions(word):
                if font.getlength(head) <= measure:
                    return [*words[:n], head], [tail, *words[n + 1 :]]
            return words[: max(n, 1)], words[max(n, 1) :]
        measure -= font.getlength(word) + font.size * 0.22
    return words, []
