"""The text of typeset lines in Greek, and in the languages that have no texts in the data folder."""

import random
import re
import unicodedata
from collections import defaultdict
from functools import cache
from itertools import accumulate

import wordfreq

from ocrd_profiler.recognise.alphabet import label_of

from .copy_text import BROKEN, running_words, with_numbers_and_marks
from .letters import LATIN_SCRIPT, greek_letters, latin_letters

IN_BLACKLETTER = ("cs", "da", "da", "fi", "nb", "pl", "pl", "sv", "sv", "sv", "is", "lt", "sk")
IN_ROMAN = (*sorted(LATIN_SCRIPT.keys() & wordfreq.available_languages()), *("es", "it", "pl", "sv", "pt", "cs") * 3)
"""A language that is listed several times is drawn more often."""
COMMON_WORDS = 8_000
CAPITALS, CAPITALISED, OTHER_ACCENTS, LONG_S, SMALL_E = 0.1, 0.2, 0.25, 0.2, 0.5
"""The shares of the lines or words with each habit."""

_ENDS = ("",) * 22 + (",", ",", ",", ".", ".", ";", ":")
_SMALL_E = str.maketrans({umlaut: f"{vowel}\N{COMBINING LATIN SMALL LETTER E}" for umlaut, vowel in ("äa", "öo", "üu")})


@cache
def _common_words(language: str) -> tuple[list[str], list[float]]:
    """Rare words are drawn more often than a text has them, so that the reader learns no words."""
    words = [word for word in wordfreq.top_n_list(language, COMMON_WORDS, "small") if word.isalpha()]
    return words, list(accumulate((rank + 20) ** -0.7 for rank in range(len(words))))


@cache
def _with_same_base() -> dict[str, list[str]]:
    """List each letter's relatives: `a` has `á`, `å` and `ą`. A letter with a stroke has its own relatives."""
    groups = defaultdict(list)
    for letter in latin_letters() + greek_letters():
        groups[unicodedata.normalize("NFD", letter)[0]].append(letter)
    for base, letters in {"l": "ł", "o": "ø", "d": "đð", "h": "ħ", "t": "ŧ", "n": "ŋ", "p": "þ", "a": "æ"}.items():
        groups[base] += letters
        groups[base.upper()] += letters.upper()
    return {letter: group for group in groups.values() for letter in group}


def word_salad(chance: random.Random, *, is_blackletter: bool) -> list[str]:
    """Draw a line of unrelated words in one of Europe's languages."""
    language = chance.choice(IN_BLACKLETTER if is_blackletter else IN_ROMAN)
    words, weights = _common_words(language)
    drawn = chance.choices(words, cum_weights=weights, k=chance.randint(2, 7))
    text = " ".join(_cased(word, chance) + chance.choice(_ENDS) for word in drawn)
    if language == "es" and chance.random() < 0.3:
        text = chance.choice(("¿{}?", "¡{}!")).format(text.rstrip(",.;:"))
    if is_blackletter or chance.random() < LONG_S:
        text = re.sub(r"s(?=\w)", "ſ", text)
    if is_blackletter:
        text = text.replace("v", "w") if chance.random() < 0.5 else text
        text = text.translate(_SMALL_E) if chance.random() < SMALL_E else text
    elif chance.random() < CAPITALS:
        text = text[:28].upper()
    return _finished(text, chance)


def greek_copy(chance: random.Random, most_words: int = 7) -> list[str]:
    words = running_words("grc")
    start = chance.randrange(len(words))
    text = " ".join(words[start : start + chance.randint(1, most_words)])
    if chance.random() < CAPITALS / 2:
        text = "".join(unicodedata.normalize("NFD", sign)[0] for sign in text[:24]).upper()
    elif chance.random() < CAPITALISED:
        text = " ".join(_cased(word, chance) for word in text.split())
    # Printers had two shapes of these letters.
    for usual, other in ("θϑ", "κϰ", "ρϱ", "φϕ"):
        text = text.replace(usual, other) if chance.random() < 0.25 else text
    return _finished(text, chance) if most_words > 2 else text.split()


def _cased(word: str, chance: random.Random) -> str:
    capital = word[0].upper()
    return capital + word[1:] if len(label_of(capital)) == 1 and chance.random() < CAPITALISED else word


def _finished(text: str, chance: random.Random) -> list[str]:
    if chance.random() < OTHER_ACCENTS:
        relatives = _with_same_base()
        text = re.sub(
            r"\w(?![\u0300-\u036f])",
            lambda found: chance.choice(relatives.get(found[0], found[0])) if chance.random() < 0.12 else found[0],
            text,
        )
    if chance.random() < BROKEN:
        text = re.sub(r"(?<=\w\w)\w{2,4}$", "-", text)
    return with_numbers_and_marks(text.split(), chance)
