"""Changes that are offered as candidates, but never made automatically, however much they seem to gain.

Each function tells whether it stops a change. `Settings.without` knows them by name.
"""

import re
import unicodedata
from collections.abc import Callable

from ...book.categories import categories
from ...book.conventions import LETTER_RUN, WORD_OR_NUMBER, has_letter, letter_runs
from ...book.frames import spelled
from ...book.tokens import Box
from ...language.scripts import is_in_other_script
from .context import Change
from .numbers import changes_number, well_formed_numbers
from .pairs import count_pairable

NUMBER_SURELY_WRONG = 0.92
"""A well-formed number changes only if it is wrong with this probability. For a word, 0.75 suffices."""
NUMBER_LIKELY_RIGHT = 0.75
"""What takes its place must be right with this probability, since a wrong number doesn't look wrong."""
MARK_SURELY_WRONG = 0.95
"""A quotation mark or a bracket that has a partner is removed only if it is wrong with this probability."""
LONG_WORD = 5
"""A word of the language with so many letters is never taken for noise."""
HELD = 0.5
"""Restored text is another word's if so much of its width lies in that word's box, or twice its height does."""

INNER_MARKS = "/,"
_LATIN = frozenset({"LATIN"})
_ELISION = re.compile(r"(?<=\w\w)['’](?=\w)")
_PRINTED_SIGNS = "%‰′″№#@+=×÷±−"
"""Beside these, Unicode's currency signs, other symbols, fractions and private-use characters are printed signs."""


def user(change: Change) -> bool:
    """The user has the last word: by feedback, a veto, text that is marked as proofread, or the parameter `keep`."""
    tokens = change.context.page.tokens[change.tokens.start : change.tokens.stop]
    if any(token.truth or token.vetoed or token.proofread for token in tokens):
        return True
    kept = change.context.settings.kept_categories
    return bool(kept and kept & categories(change.old, change.new))


def elisions(change: Change) -> bool:
    """An apostrophe stands for an e that is left out, so the lexicon's `loved` is no evidence against `lov'd`."""
    return _ELISION.sub("e", change.old) == change.new


def names(change: Change) -> bool:
    """Only a witness may replace a recurring name by the common word next to it."""
    return change.assessment.is_name and not change.candidate.witnesses


def noise(change: Change) -> bool:
    """Only a witness may remove a token, since any letter or digit may be a word, an initial or a number.

    The reader may take display type or a very short line for an ornament. So a long word of the language is never
    removed, nor is a whole line that has a number, such as a page's number or a table's cell.
    """
    if not LETTER_RUN.search(change.old) or LETTER_RUN.search(change.new) or "&" in change.new:
        return False
    word = change.assessment.as_read.modern if change.assessment.as_read else None
    is_long_word = bool(word and word.isalpha() and len(word) >= LONG_WORD)
    has_number = any(well_formed_numbers(piece, change.context.rules) for piece in change.old.split())
    return not change.candidate.witnesses or is_long_word or (has_number and _is_whole_line(change))


def _is_whole_line(change: Change) -> bool:
    tokens = change.context.page.tokens
    return sum(token.line == tokens[change.tokens.start].line for token in tokens) == len(change.tokens)


def numbers(change: Change) -> bool:
    """Only a witness may change a number's value. If the number is well formed, the evidence must be very strong.

    It never becomes a garbled number, nor `I.` in place of `1.`, since many types have one shape for both.
    """
    rules = change.context.rules
    if not change.candidate.witnesses:
        return changes_number(change.old, change.new, rules)
    if not set(well_formed_numbers(change.old, rules)).difference(well_formed_numbers(change.new, rules)):
        return False
    is_garbled = any(map(str.isdigit, change.new)) and not well_formed_numbers(change.new, rules)
    is_alike = change.old.replace("1.", "I.") == change.new
    is_guess = bool(LETTER_RUN.search(change.new)) and change.candidate.confidence < NUMBER_LIKELY_RIGHT
    return is_garbled or is_alike or is_guess or change.assessment.replaced_is_wrong < NUMBER_SURELY_WRONG


def inner_marks(change: Change) -> bool:
    """A mark between two words doesn't become a space just because their letters change.

    The scan has then spoken only of the letters. The punctuation's own trees may still propose to drop the mark.
    """
    if letter_runs(change.candidate.text) == letter_runs(change.old) or len(change.old) != len(change.new):
        return False
    return any(old in INNER_MARKS and new == " " for old, new in zip(change.old, change.new, strict=True))


def paired_marks(change: Change) -> bool:
    """A quotation mark or a bracket that has its partner on the page is very likely printed."""
    left = count_pairable(change.new)
    if left >= count_pairable(change.old) or letter_runs(change.old) != letter_runs(change.new):
        return False
    # The confidence of a candidate that also changes letters says nothing of its marks.
    is_about_marks = letter_runs(change.candidate.text) == letter_runs(change.old)
    is_sure = is_about_marks and change.candidate.confidence >= MARK_SURELY_WRONG
    return not is_sure and left < sum(change.context.paired_marks[number] for number in change.tokens)


def signs(change: Change) -> bool:
    """The scan says nothing of a sign that the reader can't write, such as `⅕` or `♃`, nor of the number beside it.

    Nor does it speak against the sign of a sound amount, such as `42½` or `£7`. The reader knows these signs almost
    only from typeset lines, and an engine seldom invents one there. Another sign may only turn out to be a letter of
    its word, as in `da♃` or `€hriſt`, or an ampersand.
    """
    if not change.context.alphabet or set(change.candidate.witnesses) != {"scan"}:
        return False
    old, new = spelled(change.old), spelled(change.new)
    is_amount = bool(well_formed_numbers(old, change.context.rules))
    unknown = [sign for sign in old if (is_amount or sign not in change.context.alphabet) and _is_printed_sign(sign)]
    if not unknown:
        return False
    old_letters, new_letters = ("".join(WORD_OR_NUMBER.findall(text)) for text in (old, new))
    if all(new.count(sign) >= old.count(sign) for sign in unknown):
        # The reader has taken the sign for a digit or a letter, and the text would get both.
        return len(new_letters) > len(old_letters) and any(map(str.isdigit, old))
    is_word = has_letter(old) and not is_amount and sum(map(str.isalpha, new)) > sum(map(str.isalpha, old))
    return not is_word and new.count("&") <= old.count("&")


def _is_printed_sign(sign: str) -> bool:
    return sign in _PRINTED_SIGNS or unicodedata.category(sign) in ("Sc", "So", "No", "Co")


def other_script(change: Change) -> bool:
    """Where the scan shows another script, such as Greek, no word in Latin letters is the right one."""
    if is_in_other_script(change.new, _LATIN):
        return False
    is_about_letters = LETTER_RUN.findall(change.old) != LETTER_RUN.findall(change.new)
    return is_about_letters and any(number in change.context.legibility.other_script for number in change.tokens)


def greek_capitals(change: Change) -> bool:
    """A Greek word in capitals is printed without accents and breathings, which the lexicon's word has."""
    words = (word for word in LETTER_RUN.findall(change.new) if len(word) > 1 and word.isupper())
    return any(is_in_other_script(word, _LATIN) and _has_greek_accent(word) for word in words if word not in change.old)


def _has_greek_accent(word: str) -> bool:
    return not set("\u0300\u0301\u0313\u0314\u0342").isdisjoint(unicodedata.normalize("NFD", word))


def held_print(change: Change) -> bool:
    """A line's outline may take in words that the OCR has put into another line, or elsewhere in this one."""
    extent, tokens = change.assessment.restored_at, change.context.page.tokens
    if not extent or len(change.new) <= len(change.old):
        return False
    line = tokens[change.tokens.start].line
    others = [
        token.box
        for number, token in enumerate(tokens)
        if token.text and token.box and number not in change.tokens and not (token.line == line and token.estimated)
    ]
    return sum(_shared_width(extent, box) for box in set(others)) > min(
        HELD * (extent[2] - extent[0]), 2 * (extent[3] - extent[1])
    )


def _shared_width(extent: Box, box: Box) -> int:
    """A box counts if its middle is in the extent's height, so those of the lines above and below don't."""
    is_level = abs(box[1] + box[3] - extent[1] - extent[3]) < (extent[3] - extent[1]) * 0.8
    return max(min(extent[2], box[2]) - max(extent[0], box[0]), 0) * is_level


def empty_lines(change: Change) -> bool:
    """An empty line has no text to compare with its picture, so the rest of the page must vouch for the scan."""
    return not change.old and not change.context.legibility.vouches_for_empty_lines


SAFEGUARDS: tuple[Callable[[Change], bool], ...] = (
    user,
    elisions,
    names,
    noise,
    numbers,
    inner_marks,
    paired_marks,
    signs,
    other_script,
    greek_capitals,
    held_print,
    empty_lines,
)
