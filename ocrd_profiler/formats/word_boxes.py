"""Boxes for the words that replace a stretch of a line, or that were restored beside another word."""

from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ..book.conventions import fold
from ..book.tokens import Box
from .geometry import share_out, union

_ALIKE = 0.6
"""A new word that is this similar to an old one is taken for the same print."""
_TIGHTEST = 0.3
"""Words that would get less than this share of their due width show that an old box was kept wrongly."""


def word_boxes(old: Sequence[tuple[str, Box | None]], texts: Sequence[str], extent: Box | None) -> tuple[Box, ...]:
    """A box for each of the new `texts`, from left to right, or none if there is nothing to go by.

    A word that resembles an old one keeps its box. The others share the room between and beside those.
    """
    known = [(text, box) for text, box in old if text and box]
    whole = union([extent, *(box for _, box in known)]) or union([box for _, box in old])
    if not whole or not texts or any(left[1][0] > right[1][0] for left, right in pairwise(known)):
        return ()
    lengths = list(map(len, texts))
    even = share_out(whole, lengths)
    kept = _kept_boxes(known, texts, even, max(whole[2] - whole[0], 1))
    letter = (whole[2] - whole[0]) / (sum(lengths) + len(lengths) - 1)
    boxes = dict(kept)
    for before, after in pairwise([-1, *kept, len(texts)]):
        left = kept[before][2] if before in kept else whole[0]
        right = kept[after][0] if after in kept else whole[2]
        if between := lengths[before + 1 : after]:
            if right - left < _TIGHTEST * letter * sum(between):
                return tuple(even)
            # A word of no letters at an end leaves a space beside the neighbour.
            start, end = [0] * (before in kept), [0] * (after in kept)
            shares = share_out((left, whole[1], right, whole[3]), start + between + end)[len(start) :]
            boxes.update(zip(range(before + 1, after), shares, strict=False))
        elif right - left > letter / 2 and (before not in kept or after not in kept):
            place = after if after in kept else before  # its first or last letters were lost
            boxes[place] = union([boxes[place], (left, boxes[place][1], right, boxes[place][3])]) or whole
    return tuple(boxes[place] for place in range(len(texts)))


def _kept_boxes(
    old: Sequence[tuple[str, Box]], texts: Sequence[str], even: Sequence[Box], width: int
) -> dict[int, Box]:
    """Give each old box to the later word that is most like its text and nearest to it, if there is one."""
    kept: dict[int, Box] = {}
    for text, box in old:
        scores = {
            place: similarity - abs(even[place][0] + even[place][2] - box[0] - box[2]) / (2 * width)
            for place in range(max(kept, default=-1) + 1, len(texts))
            if (similarity := Levenshtein.normalized_similarity(fold(text), fold(texts[place]))) >= _ALIKE
        }
        if scores:
            kept[max(scores, key=scores.__getitem__)] = box
    return kept
