"""Tell whether a correction would change a number.

No lexicon knows which number a page has, and a wrong number that looks right is worse than one that is visibly
broken. So the text alone may only read `l` and `O` among digits as `1` and `0`, which leaves the value as it is.
A digit in a word, as in `hist0ry`, is just a misread letter. The language's rules say which endings belong to a number.
"""

import re
from collections.abc import Iterator

from ...book.conventions import LETTER_RUN, ROMAN_NUMERAL, fold
from ...language.rules import GENERAL_RULES, Rules

_DIGIT = r"[\d¼-¾⅐-⅞]"
_NUMBER = re.compile(rf"{_DIGIT}+(?:[.,:/-]{_DIGIT}+)*")
_SIGN = re.compile("[£$€ƒ%‰°§]")
_AMOUNT = re.compile(rf"([^\W\d]*?)({_DIGIT}(?:\w*{_DIGIT})?)([^\W\d]*)")
# A last l or o is no digit, since 10l. is ten pounds and 8o is octavo.
_LIKE_ONE = re.compile(r"(?<![^\W\dIilOo])[Iil](?=[IilOo]*\d)|(?<=\d)I(?![^\W\d])|\b[Il](?=OO+\b)")
_LIKE_ZERO = re.compile(r"(?<=\d)(?:[Oo]+(?=\d)|(?:O+|oo+)(?![^\W\d]))")
_ONE_BEFORE_UNIT = re.compile(r"\b[Iil](?=[A-Z][a-z]{1,4}\.)")
_SMALL_ROMAN = re.compile("(?!cx$)[cli]*[vx][clxvij]*")
_WELL_FORMED = re.compile(
    rf"""[(\[„“"§£$€+−—–-]?({_NUMBER.pattern}|[IVXLCDM]{{2,}})([^\W\d]{{2,}}|[a-z](?=\.)|[ªº]|)[%‰°′″]?[.,;:!?/)\]“”"—–-]{{0,3}}"""
)
_LEADING_ZERO = re.compile(r"0\d$")
_IN_ROMAN = str.maketrans("l1", "II")


def changes_number(ocr: str, candidate: str, rules: Rules = GENERAL_RULES) -> bool:
    """Tell whether the candidate gives a number of the OCR another value or unit, drops it, or brings a new one.

    >>> [changes_number(*pair) for pair in [("Z4", "24"), ("12s.", "125."), ("l6Gr.", "Gr."), ("XIV", "XV")]]
    [True, True, True, True]
    >>> [changes_number(*pair) for pair in [("I8I5", "1815"), ("l6Gr.", "16 Gr."), ("hist0ry", "history")]]
    [False, False, False]
    """
    ocr, candidate = fold(ocr), fold(candidate)
    if LETTER_RUN.findall(ocr) in (["I"], ["l"]) and LETTER_RUN.findall(candidate) == ["1"]:
        return False
    return _changes_roman(ocr, candidate, rules) or _changes_arabic(_as_digits(ocr), _as_digits(candidate), rules)


def _as_digits(text: str) -> str:
    text = _LIKE_ONE.sub("1", _ONE_BEFORE_UNIT.sub("1", text))
    return _LIKE_ZERO.sub(lambda found: "0" * len(found[0]), text)


def _changes_arabic(ocr: str, candidate: str, rules: Rules) -> bool:
    numbers, kept = _NUMBER.findall(ocr), _NUMBER.findall(candidate)
    if any(kept.count(number) > numbers.count(number) for number in kept):
        return True
    if kept and _SIGN.findall(ocr) != _SIGN.findall(candidate):
        return True
    words, unspaced = LETTER_RUN.findall(candidate), "".join(LETTER_RUN.findall(candidate))
    for run in LETTER_RUN.finditer(ocr):
        if not (parts := _AMOUNT.fullmatch(run[0])):
            continue
        before, number, after = parts.groups()
        if _is_amount(before, number, after, rules.number_endings, abbreviated=ocr.startswith(".", run.end())):
            if not re.search(rf"(?<!\w){before}\W*{number}\W*{after}(?!\w)", candidate):
                return True
        elif number not in unspaced and not (before and after) and (before or after) in words:
            return True  # The number is cut off a word, as a footnote's might be.
    return False


def _is_amount(before: str, number: str, after: str, units: frozenset[str], *, abbreviated: bool) -> bool:
    """Tell a number with a unit or a shelf mark from a word in which some letters were read as digits."""
    if sum(map(str.isalpha, number)) * 2 >= len(number) > 1 or (number.startswith("0") and len(number) == 1):
        return False
    if before:
        is_mark = len(before) == 1 or (len(before) <= 3 and before[0].isupper())
        return is_mark and (not after or (len(number) > 1 and (after in units or after.istitle())))
    is_short = len(after) <= 4 and (abbreviated or (len(number) > 1 and set(number) != {"1"}))
    return not after or after in units or after[0].isupper() or is_short


def _changes_roman(ocr: str, candidate: str, rules: Rules) -> bool:
    runs = LETTER_RUN.findall(ocr), LETTER_RUN.findall(candidate)
    if any(runs == ([word.translate(_IN_ROMAN).upper()], [word]) for word in rules.words_like_numerals):
        return False
    numerals, kept = list(_numerals(ocr)), list(_numerals(candidate))
    read = [run.translate(_IN_ROMAN) for run in LETTER_RUN.findall(ocr)]
    is_new = any(len(numeral) > 1 and numeral not in read and numeral not in numerals for numeral in kept)
    return is_new or not set(numerals) <= set(kept)


def _numerals(text: str) -> Iterator[str]:
    """Yield the Roman numerals in capitals. A single letter needs a full stop, and `di`, `mix` or `ii` are words."""
    for found in LETTER_RUN.finditer(text):
        run, numeral = found[0], found[0].upper().replace("J", "I")
        if len(run) == 1:
            is_numeral = run in "IVX" and text.startswith(".", found.end())
        else:
            is_numeral = run.isupper() or (
                _SMALL_ROMAN.fullmatch(run) is not None and LETTER_RUN.findall(text) == [run]
            )
        if is_numeral and ROMAN_NUMERAL.fullmatch(numeral):
            yield numeral


def well_formed_numbers(text: str, rules: Rules = GENERAL_RULES) -> list[str]:
    """List the numbers that stand alone or with a unit, and so show no sign of a misreading.

    A single digit among other tokens is left out, since it is mostly a piece of a garbled word.

    >>> [well_formed_numbers(text) for text in ("(1,50)", "42½%", "12s.", "XIV.", "l6", "W; 1 xq")]
    [['1,50'], ['42½'], ['12'], ['XIV'], [], []]
    """
    words = text.split()
    matches = filter(None, map(_WELL_FORMED.fullmatch, words))
    found = [match[1] for match in matches if not match[2] or match[2] in rules.number_endings]
    found = [number for number in found if not number.isalpha() or ROMAN_NUMERAL.fullmatch(number)]
    found = [number for number in found if not _LEADING_ZERO.match(number)]
    return found if 2 * len(found) >= len(words) else [number for number in found if len(number) > 1]
