"""The characters that the built-in reader is to know: the letters of Europe's languages, and a list of signs."""

import unicodedata
from functools import cache
from string import ascii_letters, digits

from ocrd_profiler.recognise.alphabet import label_of

LATIN_SCRIPT = {
    "ca": "àçèéíïòóúü",
    "cs": "áčďéěíňóřšťúůýž",
    "cy": "âêîôûŵŷ",
    "da": "æøåé",
    "de": "äöüß",
    "dsb": "čćěłńóŕšśžź",
    "es": "áéíñóúüç",
    "et": "äõöüšž",
    "fi": "äöå",
    "fr": "àâæçèéêëîïôœùûüÿ",
    "gd": "àèìòù",
    "hu": "áéíóöőúüű",
    "is": "áðéíóúýþæö",
    "it": "àèéìíîòóùú",
    "lt": "ąčęėįšųūž",
    "lv": "āčēģīķļņšūž",
    "mt": "ċġħż",
    "nb": "æøå",
    "nl": "ëïéèó",
    "pl": "ąćęłńóśźżáé",
    "pt": "áàâãçéêíóôõú",
    "ro": "ăâîșțşţ",
    "se": "áčđŋšŧž",
    "sh": "čćđšž",
    "sk": "áäčďéíĺľňóôŕšťúýž",
    "sl": "čšž",
    "sq": "çë",
    "sv": "åäöé",
    "tr": "çğıİöşü",
}
"""By language, the letters that it prints beyond a to z."""

FRACTIONS, RAISED = "½¼¾⅓⅔⅛⅜⅝⅞", "¹²³⁴⁵⁶⁷⁸⁹⁰"
SIGNS = FRACTIONS + RAISED + "%‰$£€¢°′+×=<>[]{}|§¶†‡¿¡·℔℥"

_GREEK_BLOCKS = *range(0x386, 0x3CF), *range(0x1F00, 0x1FFD)
_LENGTH_MARKS, _IOTA_BELOW = "\N{COMBINING MACRON}\N{COMBINING BREVE}", "\N{COMBINING GREEK YPOGEGRAMMENI}"


@cache
def greek_letters() -> str:
    """Polytonic Greek, without a dictionary's marks for length, and without the iota beside a capital."""
    letters = []
    for letter in map(chr, _GREEK_BLOCKS):
        marks = set(unicodedata.normalize("NFD", letter)[1:])
        is_printed = not marks & set(_LENGTH_MARKS) and (letter.islower() or _IOTA_BELOW not in marks)
        if letter.isalpha() and unicodedata.is_normalized("NFC", letter) and is_printed:
            letters.append(letter)
    return "".join(letters)


@cache
def latin_letters() -> str:
    further = "".join(LATIN_SCRIPT.values())
    return "".join(sorted(set(ascii_letters + "ſ" + label_of(further + further.upper()))))


def required_characters() -> str:
    return latin_letters() + digits + SIGNS + greek_letters()
