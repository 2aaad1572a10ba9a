"""Which script a word is written in, and which plain letters its accented ones stand on."""

import re
import unicodedata
from functools import lru_cache

_LATIN = re.compile("[ -ſ]*")
_STROKED = str.maketrans("łŁøØđĐħĦ", "lLoOdDhH")
"""Unicode doesn't take these letters apart."""


@lru_cache(maxsize=2**12)
def script_of(character: str) -> str:
    """The first word of a letter's Unicode name, such as LATIN or GREEK. Empty for marks, digits and signs."""
    if unicodedata.category(character) not in ("Ll", "Lu", "Lt", "Lo") or character in "ªºµ":
        return ""
    return unicodedata.name(character, "").partition(" ")[0]


def without_accents(text: str) -> str:
    """Drop the accents and strokes.

    >>> without_accents("Łódź")
    'Lodz'
    """
    letters = unicodedata.normalize("NFD", text).translate(_STROKED)
    return "".join(sign for sign in letters if not unicodedata.combining(sign))


def is_in_other_script(text: str, scripts: frozenset[str]) -> bool:
    """Whether most of the letters are in none of the scripts. One stray letter in a word is an OCR error."""
    if "LATIN" in scripts and _LATIN.fullmatch(text):
        return False
    used = list(filter(None, map(script_of, text)))
    return 2 * sum(script not in scripts for script in used) > len(used)
