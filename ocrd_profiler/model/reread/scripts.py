"""Give each word of a reading one script. A Greek `Α` and a Latin `A` look alike, so the reader may mix them."""

from itertools import groupby, pairwise

from ...language.scripts import script_of
from ..witnesses.readings import Reading, signs_of

_LATIN, _GREEK = "ABEHIKMNOPTXYZo", "ΑΒΕΗΙΚΜΝΟΡΤΧΥΖο"
_INTO = {"LATIN": dict(zip(_GREEK, _LATIN, strict=True)), "GREEK": dict(zip(_LATIN, _GREEK, strict=True))}


def in_one_script(reading: Reading, ocr: str) -> Reading:
    """A word takes the script of its other letters. If it has none, it is Greek only in a line that the OCR read so."""
    if "GREEK" not in map(script_of, signs_of(reading) + ocr):
        return reading
    starts = [0, *(place for place, glyph in enumerate(reading) if place and glyph.is_spaced), len(reading)]
    result: Reading = []
    for start, end in pairwise(starts):
        for _, group in groupby(reading[start:end], lambda glyph: glyph.sign.isalpha()):
            word = list(group)
            into = _INTO[_script(signs_of(word), ocr)]
            result += [glyph._replace(sign=into.get(glyph.sign, glyph.sign)) for glyph in word]
    return result


def _script(word: str, ocr: str) -> str:
    """
    >>> _script("λoγος", ""), _script("Tοd", "λόγος"), _script("ΑI", "ΑΙ. τί"), _script("ΑI", "AI. quid")
    ('GREEK', 'LATIN', 'GREEK', 'LATIN')
    """
    telling = [script_of(sign) for sign in word if sign not in _LATIN + _GREEK]
    if telling:
        return "GREEK" if 2 * telling.count("GREEK") > len(telling) else "LATIN"
    return "GREEK" if "".join(_INTO["GREEK"].get(sign, sign) for sign in word) in ocr else "LATIN"
