"""Give normalised Latin back the habits of early printers."""

import re
from dataclasses import dataclass

ACCENTED = (
    "à è tantùm solùm verò quàm cùm tùm ferè benè malè rectè certè sanè planè maximè facilè omninò adeò ideò "
    "modò meritò primò postremò porrò suprà infrà unà longè valdè verùm multò paulò quòd aër poëta poëtae"
)
ACCENTS = dict(zip(ACCENTED.translate(str.maketrans("àèòùë", "aeoue")).split(), ACCENTED.split(), strict=True))


@dataclass(frozen=True)
class Habits:
    long_s: bool = False
    ligatures: bool = False
    """Whether ae and oe are set as æ and œ."""
    ampersand: bool = False
    positional_v: bool = False
    """v opens a word and u stands inside it, whatever the sound: vt, breuis."""
    final_j: bool = False
    """Whether ii is set as ij, as in filij."""
    accents: bool = False
    """Whether accents are set, above all the grave that marks an adverb."""


def as_printed(text: str, habits: Habits) -> str:
    return re.sub(r"[^\W\d_]+", lambda match: _word(match[0], habits), text)


def _word(word: str, habits: Habits) -> str:
    if habits.ampersand and word == "et":
        return "&"
    if habits.accents:
        word = ACCENTS.get(word, word)
    if habits.ligatures:
        word = word.replace("ae", "æ").replace("Ae", "Æ").replace("AE", "Æ")
        word = re.sub("(?<![Pp])oe|oe(?=n)", "œ", word)  # poeta has two vowels, poena a diphthong
    if habits.positional_v:
        word = re.sub("^u", "v", word[0] + word[1:].replace("v", "u")).replace("U", "V")
    if habits.final_j and not re.fullmatch("[ivxlc]+", word):
        word = word.replace("ii", "ij")
    if habits.long_s:
        word = word[:-1].replace("s", "ſ") + word[-1]
    return word
