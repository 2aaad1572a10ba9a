"""The kinds of change to a text. `changes.tsv` names them, and the parameter `keep` forbids them."""

import re
from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from .conventions import ROMAN_NUMERAL, WORD_OR_NUMBER, normalise

_BY_WEIGHT = ("restored", "removed", "numbers", "letters", "case", "marks", "spaces")

_NUMBER = re.compile(r"\d+(?:[.,:/]\d+)*")


def category(before: str, after: str) -> str:
    """Name a change by the weightiest thing that it does.

    >>> [category("Tnurm.", after) for after in ("Thurm,", "tnurm.", "Tnurm,", "Tn urm.", "alte Thurm.", "")]
    ['letters', 'case', 'marks', 'spaces', 'restored', 'removed']
    """
    return min(categories(before, after), key=_BY_WEIGHT.index, default="spaces")


def categories(before: str, after: str) -> set[str]:
    """Name all that a change does. A footnote's raised number is a mark.

    >>> sorted(categories("Tnurm.", "Thurm,")), sorted(categories("1.5", "15")), sorted(categories("Tn;rm", "Thurm"))
    (['letters', 'marks'], ['marks', 'numbers'], ['letters'])
    """
    before, after = normalise(before), normalise(after)
    old, new = WORD_OR_NUMBER.findall(before), WORD_OR_NUMBER.findall(after)
    removed, restored = _unmatched(old, new), _unmatched(new, old)
    old_letters = "".join(word for number, word in enumerate(old) if number not in removed)
    new_letters = "".join(word for number, word in enumerate(new) if number not in restored)
    has_same_letters = "".join(old).lower() == "".join(new).lower()
    is_number = _numbers(before) != _numbers(after)
    found = {
        "removed": bool(removed),
        "restored": bool(restored),
        "numbers": is_number,
        "letters": old_letters.lower() != new_letters.lower() and not (is_number and _are_numbers(old + new)),
        "case": old_letters != new_letters and old_letters.lower() == new_letters.lower(),
        # Where letters change, a mark among them is a misread letter.
        "marks": _marks(before) != _marks(after) if has_same_letters else _outer_marks(before) != _outer_marks(after),
        "spaces": not (removed or restored) and _spaces(before, after, has_same_letters),
    }
    return {name for name, is_found in found.items() if is_found}


def _unmatched(words: Sequence[str], others: Sequence[str]) -> set[int]:
    """Give the numbers of the words for which the other text has no letters at all."""
    if not others or len(words) <= len(others):
        return set() if others else set(range(len(words)))
    if Levenshtein.distance(words, others) == len(words) - len(others):
        return {step.src_pos for step in Levenshtein.editops(words, others)}
    # A word that is split or misread brings the texts nearer to each other, and a surplus one takes them apart.
    other, distance = "".join(others).lower(), Levenshtein.distance("".join(words).lower(), "".join(others).lower())
    without = ("".join([*words[:number], *words[number + 1 :]]).lower() for number in range(len(words)))
    return {n for n, rest in enumerate(without) if Levenshtein.distance(rest, other) + len(words[n]) <= distance}


def _numbers(text: str) -> list[str]:
    """A digit in a word of mostly letters, as in `hist0ry`, is a misread letter and no number."""
    words = [word for word in WORD_OR_NUMBER.findall(text) if _are_numbers([word])]
    return words and words + _NUMBER.findall(text)


def _are_numbers(words: Sequence[str]) -> bool:
    def is_number(word: str) -> bool:
        is_roman = len(word) > 1 and ROMAN_NUMERAL.fullmatch(word) is not None
        return is_roman or 2 * sum(map(str.isnumeric, word)) >= len(word) or word[:2].isdigit()

    return all(map(is_number, words))


def _marks(text: str) -> str:
    return "".join(WORD_OR_NUMBER.sub("", text).split())


def _outer_marks(text: str) -> tuple[str, str]:
    between = WORD_OR_NUMBER.split(text)
    return _marks(between[0]), _marks(between[-1]) if between[1:] else ""


def _spaces(before: str, after: str, has_same_letters: bool) -> bool:
    if has_same_letters and _marks(before) == _marks(after):
        return list(map(len, before.split())) != list(map(len, after.split()))
    return len(before.split()) != len(after.split()) and bool(before and after)
