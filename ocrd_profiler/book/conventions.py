"""Transcription conventions: different ways to type the same print, which are never OCR errors."""

import re
import unicodedata
from functools import lru_cache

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

_PLAIN = re.compile("[ -ÿſ⸗]*")

LETTER_RUN = re.compile(r"(?:[^\W_]|[\u0300-\u036f\ue000-\uf8ff])+")


def normalise(text: str) -> str:
    """Resolve ligatures, round r and superscript letters, in NFC. Long s and case stay."""
    if text.isascii() or _PLAIN.fullmatch(text):
        return text
    decomposed = unicodedata.normalize("NFD", text.translate(_LETTERS))
    return unicodedata.normalize("NFC", decomposed.translate(_MARKS))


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
