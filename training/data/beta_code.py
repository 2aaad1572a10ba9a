"""Convert Beta Code, the ASCII spelling of Greek in Perseus's files, to polytonic Unicode."""

import re
import unicodedata
from functools import cache

_LETTERS = dict(zip("abgdevzhqiklmncoprstufxyw", "αβγδεϝζηθικλμνξοπρστυφχψω", strict=True))
# The marks stand in the order in which Unicode composes them.
_MARKS = {"+": "\u0308", ")": "\u0313", "(": "\u0314", "/": "\u0301", "\\": "\u0300", "=": "\u0342", "|": "\u0345"}
# The marks of vowel length, ^ and _, are dropped, because few editions print them.
_SIGNS = {":": "·", "'": "’", "^": "", "_": "", "*": ""}
_TABLE = str.maketrans(_LETTERS | _MARKS | _SIGNS)

_CAPITAL = re.compile(r"\*([)(/\\=+|]*)([a-z])")
_SEVERAL_MARKS = re.compile(r"[)(/\\=+|]{2,}")
_STRAY_MARKS = re.compile(r"(?<![\w\u0300-\u0345])[\u0300-\u0345]+")
_FINAL_SIGMA = re.compile(r"σ(?![\w’]|[-\[\]]\w)")
_ACCENTED_WORD = re.compile(r"[aehiouw][)(/\\=+]\S*")


def to_unicode(text: str) -> str:
    """Give the text in NFC, with its punctuation: `*)axilleu/s:` becomes `Ἀχιλλεύς·`.

    A line in which most words have no accent or breathing is left out, since it is an editor's English or Latin.
    """
    lines = (line for line in text.splitlines() if 2 * len(_ACCENTED_WORD.findall(line)) > line.count(" "))
    return "\n".join(" ".join(filter(None, map(_word, line.split()))) for line in lines)


@cache
def _word(word: str) -> str:
    word = _CAPITAL.sub(lambda match: _LETTERS.get(match[2], "").upper() + match[1], word.lower())
    word = _SEVERAL_MARKS.sub(lambda match: "".join(mark for mark in _MARKS if mark in match[0]), word)
    word = _STRAY_MARKS.sub("", word.translate(_TABLE))
    return _FINAL_SIGMA.sub("ς", unicodedata.normalize("NFC", word))
