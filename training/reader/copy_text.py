"""The text of the reader's typeset lines: running text, with more of all that real lines have too seldom."""

import random
import re
import unicodedata
from functools import cache

from ..cache import cached
from ..practice.early_latin import Habits, as_printed
from ..sources import LANGUAGES
from ..texts import language_texts

WORDS = 400_000
"""So many words of each language are there to draw from."""
CAPITALS, NUMBERED, ABBREVIATED, ACCENTED, MARKED, MISPRINTED, BROKEN = 0.07, 0.2, 0.3, 0.2, 0.25, 0.15, 0.2
"""The shares of the lines with each habit."""

_TILDE = re.compile(r"(?<=[aeiou])[mn](?![aeiouy])|(?<=n)[dn]\b|(?<=m)m")
_QUE = "\ue8bf"
"""MUFI's q with the sign for -ue."""
_BREVIGRAPHS = {
    r"que\b": (_QUE, _QUE, "q;", "q\N{COMBINING ACUTE ACCENT};"),
    r"\bquod\b": ("ꝙ",),
    "qui": ("ꝗ",),
    "per": ("ꝑ",),
    "pro": ("ꝓ",),
    r"(?<=\w\w)us\b": ("ꝰ",),
    r"\bcon": ("ꝯ",),
    "æ": ("ę",),
}
_ACCENTS = "\u0300\u0300\u0301\u0301\u0302\u0302\u0308\u0303"
_MARKS = ("{};", "{}:", "{};", "{}:", "{}?", "{}!", "({})", "[{}]", "{}/", "{},", "{}.", "„{}“", "{} —", "§. {}", "{}*")
_LOOKALIKES = ("ce", "nu", "fſ", "bh", "rt", "il", "rx", "ao", "vy", "BV", "CE", "NR", "GS", "AU", "KR", "MW", "OQD")
_NUMERALS = ("I", "II", "III", "IIII", "IV", "V", "VI", "VII", "VIII", "IX", "")


@cache
def running_words(language: str) -> list[str]:
    return cached(f"reader/words-{language}", WORDS, lambda: _equal_parts(language))


def _equal_parts(language: str) -> list[str]:
    texts = [text.text[len(text.text) // 2 :][:20_000].split() for text in language_texts(language)]
    return [word for words in texts for word in words[: WORDS // len(texts) + 1]]


def line_copy(language: str, chance: random.Random, *, may_be_capitals: bool) -> list[str]:
    """Draw the words of one line."""
    words = running_words(language)
    start = chance.randrange(len(words))
    text = " ".join(words[start : start + chance.choice((1, 2, 4, 5, 5, 6, 6, 6, 7, 7, 8))]).replace("'", "’")
    is_latin = LANGUAGES[language].latin_habits
    if is_latin:
        text = as_printed(text, Habits(*(chance.random() < share for share in (0.9, 0.8, 0.8, 0.4, 0.5, 0.7))))
    elif "ſ" not in text and chance.random() < 0.6:
        text = re.sub(r"s(?=\w)", "ſ", text)
    if may_be_capitals and chance.random() < CAPITALS:
        text = text[:28].upper()
    if chance.random() < ABBREVIATED:
        text = _abbreviated(text, chance, is_latin)
    if is_latin and chance.random() < ACCENTED:
        text = re.sub(r"[aeiou](?![\u0300-\u036f])", lambda found: _accented(found[0], chance), text)
    if chance.random() < MISPRINTED:
        text = "".join(_lookalike(sign, chance) if chance.random() < 0.1 else sign for sign in text)
    if chance.random() < BROKEN:
        text = re.sub(r"(?<=\w\w)\w{2,4}$", "-", text)
    return with_numbers_and_marks(text.split(), chance)


def _abbreviated(text: str, chance: random.Random, is_latin: bool) -> str:
    for pattern, signs in _BREVIGRAPHS.items() if is_latin else ():
        if chance.random() < 0.5:
            text = re.sub(pattern, chance.choice(signs), text)
    return _TILDE.sub(lambda found: "\N{COMBINING TILDE}" if chance.random() < 0.35 else found[0], text)


def _accented(vowel: str, chance: random.Random) -> str:
    return unicodedata.normalize("NFC", vowel + chance.choice(_ACCENTS)) if chance.random() < 0.12 else vowel


def _lookalike(sign: str, chance: random.Random) -> str:
    """A reader that has seen wrong letters trusts its eyes, and leaves the language to the model."""
    return chance.choice(next((group for group in _LOOKALIKES if sign in group), sign))


def with_numbers_and_marks(words: list[str], chance: random.Random) -> list[str]:
    for _ in range(chance.choice((1, 1, 2, 3)) if chance.random() < NUMBERED else 0):
        numeral = chance.choice(("", "X", "XX", "XL", "LX", "C", "M.D.")) + chance.choice(_NUMERALS) or "L"
        number = numeral if chance.random() < 0.15 else str(chance.randrange(10 ** chance.randint(1, 4)))
        words.insert(chance.randint(0, len(words)), number + chance.choice((".", ".", ",", "")))
    if words and chance.random() < MARKED:
        place = chance.randrange(len(words))
        words[place : place + 1] = chance.choice(_MARKS).format(words[place].rstrip(".,;:/")).split()
    return words
