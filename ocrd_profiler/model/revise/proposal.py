"""What the rules of this stage share: a proposed text, and the differences between two texts."""

from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...book.interpretation import Edit


class ProposedText(NamedTuple):
    """A text for a whole token, with the probability that the rule behind it is right."""

    text: str
    probability: float


def differences(printed: str, ocr: str) -> list[Edit]:
    """Return the stretches in which two texts differ, with their positions in the first.

    >>> differences("tijdelijk", "tydelyk")
    [Edit(left='ij', right='y', position=1), Edit(left='ij', right='y', position=6)]
    """
    edits, start, ocr_start = [], 0, 0
    for block in Levenshtein.editops(printed, ocr).as_matching_blocks():
        if (block.a, block.b) != (start, ocr_start):
            edits.append(Edit(printed[start : block.a], ocr[ocr_start : block.b], start))
        start, ocr_start = block.a + block.size, block.b + block.size
    return edits
