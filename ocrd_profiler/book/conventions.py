"""Transcription conventions: different ways to type the same print, which are never OCR errors."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from ..kernel.native import FURTHER_LETTERS

HYPHENS = "-⸗¬=\u00ad\u2010\u2011"

_LIGATURES = {ligature: unicodedata.normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬆĳĲ"} | {"ﬅ": "ſt"}

# Code points that MUFI and IMPACT assign in the private-use area.
_PRIVATE_USE = {
    0xE42C: "ä",
    0xE644: "ö",
    0xE72B: "ü",
    0xE8BF: "q",  # with the sign for -ue
    0xEADA: "ſt",
    0xEBA2: "ſi",
    0xEBA3: "ſl",
    0xEBA5: "ſp",
    0xEBA6: "ſſ",
    0xEBA7: "ſſi",
    0xEEC4: "ck",
    0xEEC5: "ct",
    0xEEDC: "tz",
    0xF161: "?",
    0xF4F9: "ll",
    0xF502: "ch",
    0xF50D: "q",  # with an accent and the sign for -ue
    0xF519: "m\N{COMBINING TILDE}",
    0xF532: "as",
    0xF533: "is",
    0xF534: "us",
    0xF535: "Qu",
    0xF537: "ta",
}

_LETTERS = {ord(k): v for k, v in (_LIGATURES | {"\N{LATIN SMALL LETTER R ROTUNDA}": "r"}).items()} | _PRIVATE_USE

_MARKS = str.maketrans(
    {
        "\N{COMBINING LATIN SMALL LETTER E}": "\N{COMBINING DIAERESIS}",
        "\N{COMBINING LATIN SMALL LETTER O}": "\N{COMBINING RING ABOVE}",
        "\N{COMBINING MACRON}": "\N{COMBINING TILDE}",
    }
)

# Fraktur has one capital for I and J. "=" is left alone, since it is a hyphen only at a line's end.
_FOLDED = str.maketrans({"ſ": "s", "J": "I"} | dict.fromkeys(HYPHENS.replace("=", ""), "-"))

_REPLACED = re.compile(f"[{''.join(map(chr, [*_LETTERS, *_MARKS]))}]")
_PLAIN = re.compile("[ -ÿſ⸗]*")

LETTER_RUN = re.compile(rf"(?:[^\W_]|[{''.join(map('-'.join, FURTHER_LETTERS))}])+")
"""A run of what the kernel's `is_letter` accepts."""

ROMAN_NUMERAL = re.compile("M{0,4}(?:C[MD]|D?C{0,4})(?:X[CL]|L?X{0,4})(?:I[XV]|V?I{0,4})")

RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
WORD_OR_NUMBER = re.compile(rf"(?:[^\W_{RAISED_DIGITS}]|[{''.join(map('-'.join, FURTHER_LETTERS))}])+")
"""Like `LETTER_RUN`, but a footnote's raised number counts as a mark."""

_MAX_MARKS = 30
"""Combining marks in a row that are sorted together. Unicode's stream-safe text has no more."""


def compose(text: str) -> str:
    """The text in NFC, in linear time."""
    return _in_form("NFC", text)


def _in_form(form: Literal["NFC", "NFD"], text: str) -> str:
    """Python takes quadratic time to sort a row of combining marks, so an absurd row is sorted in parts."""
    if len(text) > _MAX_MARKS and not text.isascii():
        signs = sorted(set(text))
        if marks := "".join(sign for sign in signs if unicodedata.combining(unicodedata.normalize("NFD", sign)[0])):
            cuts = [row.end() for row in re.finditer(f"[{marks}]{{{_MAX_MARKS}}}(?=[{marks}])", text)]
            parts = zip([0, *cuts], [*cuts, len(text)], strict=True)
            return "".join([unicodedata.normalize(form, text[start:end]) for start, end in parts])
    return unicodedata.normalize(form, text)


def normalise(text: str) -> str:
    """Resolve ligatures, round r and superscript letters, in NFC. Long s and case stay."""
    if text.isascii() or _PLAIN.fullmatch(text):
        return text
    # Composing takes Python a microsecond a letter beyond Latin-1, and most Greek or Polish text needs none.
    if not _REPLACED.search(_in_form("NFD", text)) and unicodedata.is_normalized("NFC", text):
        return text
    return compose(_in_form("NFD", text.translate(_LETTERS)).translate(_MARKS))


def fold(text: str) -> str:
    """`normalise`, and also one s, one capital for I and J, and one hyphen."""
    return normalise(text).translate(_FOLDED)


@lru_cache(maxsize=2**16)
def letter_runs(text: str) -> tuple[str, ...]:
    """The folded runs of letters and digits. Two readings with equal runs are the same reading."""
    return tuple(LETTER_RUN.findall(fold(text)))


def has_letter(text: str) -> bool:
    """Whether the text is a word to judge, and not a number or punctuation alone."""
    return any(map(str.isalpha, text))
