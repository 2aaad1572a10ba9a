"""Merge the classes of a reader's frames, so that the kernel ignores what is not at issue."""

import unicodedata
from collections.abc import Callable, Container, Sequence
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN, RAISED_DIGITS
from ...book.frames import BLANK, OTHER_LETTER
from ...kernel.native import FrameCosts

SEPARATOR = 1
"""The kernel's class for the gap between words. The blank comes before it, and `OTHER_LETTER` after it."""

_ONE_SHAPE = str.maketrans("ſ=" + RAISED_DIGITS, "s-0123456789")


class MergedClasses:
    """`merged_into` gives each character of the reader's alphabet the one that it counts as."""

    def __init__(self, alphabet: str, merged_into: Callable[[str], str]) -> None:
        targets = list(map(merged_into, alphabet))
        self.alphabet = "".join(dict.fromkeys([BLANK, " ", OTHER_LETTER, *targets]))
        numbers = {sign: number for number, sign in enumerate(self.alphabet)}
        self._targets = [numbers[target] for target in targets]

    def costs(self, lines: Sequence[FrameCosts]) -> FrameCosts:
        """Return the frames of the lines in one row, with the merged classes."""
        return FrameCosts.merged(lines, self._targets, len(self.alphabet))


@lru_cache(maxsize=2**13)
def one_shape(text: str, same_capitals: str) -> str:
    """Write one shape where transcriptions differ: for s, for the hyphen, and for raised and plain digits.

    `same_capitals` has two capitals that the language prints alike.

    >>> one_shape("Jſt=²", "IJ")
    'Ist-2'
    """
    return (text.replace(same_capitals[1], same_capitals[0]) if same_capitals else text).translate(_ONE_SHAPE)


def with_stand_ins(text: str, reading: str, writable: Container[str]) -> str:
    """Replace each character that the reader can't write by what it reads in its place, which may be nothing.

    An accent that the reader does know is evidence, though: where it reads `ä`, the OCR's `å` is mostly misread.

    >>> with_stand_ins("Łódź", "Lodz", "Ldozó"), with_stand_ins("wåre", "wäre", "wäre")
    ('Lódz', 'wåre')
    """
    signs = list(text)
    for step in Levenshtein.editops(text, reading):
        if step.tag != "insert" and text[step.src_pos] not in writable:
            read = reading[step.dest_pos] if step.tag == "replace" else ""
            is_evidence = unicodedata.decomposition(read or " ") or unicodedata.combining(text[step.src_pos])
            signs[step.src_pos] = text[step.src_pos] if is_evidence and read != OTHER_LETTER else read
    return " ".join("".join(signs).split())


def letter_classes(alphabet: str, same_capitals: str) -> MergedClasses:
    """Every mark counts as a space."""

    def merged_into(sign: str) -> str:
        return sign if sign == BLANK else one_shape(sign, same_capitals) if LETTER_RUN.match(sign) else " "

    return MergedClasses(alphabet, merged_into)


def spaceless_classes(alphabet: str, same_capitals: str) -> MergedClasses:
    """Marks count as letters do, and a space as nothing, since OCR and print differ in the spaces around marks."""
    return MergedClasses(alphabet, lambda sign: BLANK if sign == " " else one_shape(sign, same_capitals))
