"""Turn the tags by which files name a language into the name of its pack."""

import re

from .registry import KNOWN_LANGUAGES

ENGLISH_NAMES = {language["name"]: code for code, language in KNOWN_LANGUAGES.items()}
_CODES = ENGLISH_NAMES | {tag: code for code, language in KNOWN_LANGUAGES.items() for tag in language["codes"]}


def language_code(tag: str) -> str:
    """Return `de` for `ger`, `German` and `de-AT`. An unknown tag may be the name of a user's pack, and stays."""
    name = re.split("[-_ ]", tag.strip().lower())[0]
    return _CODES.get(name, name)
