"""What the beam search doesn't know: numbers, apostrophes, marks inside a word, and wrecked initials."""

import re
import string
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.orthography import Orthography
from ...language.pack import Pack

DIGIT_LOOKS = {"1": "Iil", "0": "Oo", "5": "Ss", "8": "B", "2": "Zz"}
"""The letters that a digit is taken for, in any typeface."""
RAREST_PART = 0.3
"""The parts of a compound are at least this frequent against the whole. Rarer ones are just syllables."""
WIDEST_INITIAL, SHORTEST_REST = 4, 4
"""An initial is read as at most so many characters, and at least so many letters must follow it."""
INITIALS = string.ascii_lowercase

_AS_DIGITS = str.maketrans({letter: digit for digit, letters in DIGIT_LOOKS.items() for letter in letters})
# A hyphen between the parts of a compound, or an apostrophe before an ending.
_INNER_MARK = re.compile(r"(?<=[^\W\d]{3})-(?=[^\W\d]{3})|(?<=[^\W\d]{2})'(?=[^\W\d]{1,2}\b)")
_AROUND_WORD = re.compile(r"""(["'(\[]*)(.*[^\W\d])([.,;:!?/)\]"']*)""")
_NUMBER = re.compile("[0-9]+")


def invents_number(printed: str, ocr: str) -> bool:
    """A lexicon's 1815 is no evidence that a page has it.

    >>> invents_number("1815", "1s16"), invents_number("1816 war", "1816war"), invents_number("will", "wi11")
    (True, False, False)
    """
    numbers = _NUMBER.findall(printed)
    return bool(numbers) and not set(numbers) <= set(_NUMBER.findall(ocr))


def as_number(ocr: str) -> str:
    """Return the text with the digit that each letter among digits looks like. No digit is changed.

    >>> as_number("I8I5,"), as_number("Iso"), as_number("1ste")
    ('1815,', 'Iso', '1ste')
    """

    def number(run: re.Match[str]) -> str:
        digits = run[0].translate(_AS_DIGITS)
        return digits if _NUMBER.search(run[0]) and _NUMBER.fullmatch(digits) else run[0]

    return LETTER_RUN.sub(number, ocr) if _NUMBER.search(ocr) else ocr


def with_inner_mark(printed: str, ocr: str) -> str:
    """Return a hypothesis that drops the OCR's hyphen or apostrophe, with that mark kept inside its word.

    Printers set `aus-gedruckt` and `wäsch't`, which lexica have only without the mark. `native.INNER_MARK` stands
    before the mark, so that the word is still looked up whole.
    """
    found = _INNER_MARK.search(ocr)
    if not found or printed.count(found[0]) >= ocr.count(found[0]):
        return printed
    for step in Levenshtein.opcodes(ocr, printed):
        if step.tag == "delete" and step.src_start <= found.start() < step.src_end:
            left, right = printed[: step.dest_start], printed[step.dest_start :]
            if left[-1:].isalpha() and right[:1].isalpha():
                capital = ocr[found.end()].isupper()
                return left + native.INNER_MARK + found[0] + (right[0].upper()[0] + right[1:] if capital else right)
    return printed


def is_compound(marked: str, packs: Sequence[Pack]) -> bool:
    """Tell whether the parts around an inner hyphen are words, as in `aus-gedruckt` and unlike `propo-sition`."""
    head, _, tail = marked.partition(native.INNER_MARK + "-")
    first, second = LETTER_RUN.findall(head)[-1], LETTER_RUN.findall(tail)[0]
    keys = [lexicon_key(word) for word in (first + second, first, first.rstrip("sſ"), second)]
    whole, *heads, last = np.max([pack.probabilities(keys).max(axis=1) for pack in packs], axis=0)
    return bool(min(max(heads), last) >= whole * RAREST_PART)


def with_regular_case(text: str) -> list[str]:
    """Return a word with stray capitals in its usual cases. No lexicon leads to those if the word is a name.

    >>> with_regular_case("SOuthOld,"), with_regular_case("SOUTHOLd"), with_regular_case("Southold")
    (['Southold,'], ['SOUTHOLD'], [])
    """
    runs = LETTER_RUN.findall(text)
    word = runs[0] if len(runs) == 1 and runs[0].isalpha() else ""
    if len(word) < 3 or word[1:].islower() or word.isupper():
        return []
    is_upper = sum(map(str.isupper, word)) > 0.7 * len(word)
    return [text.replace(word, word.upper() if is_upper else word[0] + word[1:].lower())]


def with_other_initial(text: str, lexica: Sequence[native.Lexicon]) -> Iterator[str]:
    """Yield the known words that end like a token, in both cases: `Mirror` for `lVIirror`.

    The search goes from left to right, and gives up on a dear first error before it has seen what speaks for it.
    """
    if not (parts := _AROUND_WORD.fullmatch(text)):
        return
    before, word, after = parts.groups()
    cuts = range(min(WIDEST_INITIAL, len(word) - SHORTEST_REST) + 1)
    rests = [rest for cut in cuts if (rest := word[cut:].replace("ſ", "s")).isalpha() and rest.islower()]
    words = [initial + rest for rest in rests for initial in INITIALS]
    for known in compress(words, native.in_any(lexica, words)):
        yield from (before + form + after for form in (known, known.capitalize()))


def whole_words(printed: str) -> str:
    """Drop an inner mark but for its `native.INNER_MARK`, so that the word is looked up whole."""
    at = printed.find(native.INNER_MARK)
    return printed if at < 0 else printed[: at + 1] + printed[at + 2 :]


def with_apostrophes(printed: str, orthographies: Iterable[Orthography]) -> str:
    """The search takes `lame` apart as `l ame`, which French writes with an apostrophe."""
    printed = printed.replace("ſ", "s")
    for orthography in orthographies:
        printed = orthography.lost_apostrophe.sub("'", printed)
    return printed
