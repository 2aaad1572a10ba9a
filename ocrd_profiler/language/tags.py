"""From the ways in which files name a language to the name of its pack."""

import re

# The English name, as PAGE and the CIS Profiler have it, and the codes of ISO 639-2 and -3 with their older stages.
_NAMES = {
    "de": "german ger deu gmh",
    "la": "latin lat",
    "grc": "greek",
    "fr": "french fre fra frm",
    "en": "english eng enm",
    "nl": "dutch dut nld dum",
    "it": "italian ita",
    "es": "spanish spa",
}
_CODES = {name: code for code, names in _NAMES.items() for name in names.split()}

ENGLISH_NAMES = {names.split()[0]: code for code, names in _NAMES.items()}


def language_code(tag: str) -> str:
    """`de` for `ger`, `German` and `de-AT`. An unknown tag may be the name of a user's pack, and stays."""
    name = re.split("[-_ ]", tag.strip().lower())[0]
    return _CODES.get(name, name)
