"""Which script a word is written in."""

import re
import unicodedata
from functools import lru_cache

_LATIN = re.compile("[ -ſ]*")


@lru_cache(maxsize=2**12)
def script_of(character: str) -> str:
    """The first word of a letter's Unicode name, such as LATIN or GREEK. Empty for marks, digits and signs."""
    if unicodedata.category(character) not in ("Ll", "Lu", "Lt", "Lo") or character in "ªºµ":
        return ""
    return unicodedata.name(character, "").partition(" ")[0]


def is_in_other_script(text: str, scripts: frozenset[str]) -> bool:
    """Whether most of the letters are in none of the scripts. One stray letter in a word is an OCR error."""
    if "LATIN" in scripts and _LATIN.fullmatch(text):
        return False
    used = list(filter(None, map(script_of, text)))
    return 2 * sum(script not in scripts for script in used) > len(used)
