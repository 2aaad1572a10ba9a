"""Boxes for the words that replace a stretch of a line, or that were restored beside another word."""

from collections.abc import Sequence
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from ..book.conventions import fold
from ..book.tokens import Box, union
from .geometry import share_out
from .same_print import letters_read, stretches

_ALIKE = 0.5
"""Where the scan was read again, new words that are less similar to the old ones don't go by the old boxes."""
_TIGHTEST = 0.3
"""Words that would get less than this share of their due width show that an old box was kept wrongly."""


def word_boxes(
    old: Sequence[tuple[str, Box | None]],
    texts: Sequence[str],
    extent: Box | None,
    neighbours: tuple[Box | None, Box | None] = (None, None),
) -> tuple[Box, ...]:
    """A box for each of the new `texts`, from left to right, or none if there is nothing to go by.

    A word covers the print of the old letters that it replaces. Restored words share the room between and beside
    those: the rest of the `extent`, or without one, the gaps up to the `neighbours` on the line.
    """
    known = [(text, box) for text, box in old if text and box]
    whole = union([extent, *(box for _, box in known)]) or union([box for _, box in old])
    if not whole or not texts or any(left[1][0] > right[1][0] for left, right in pairwise(known)):
        return ()
    lengths = list(map(len, texts))
    even = share_out(whole, lengths)
    letter = (whole[2] - whole[0]) / (sum(lengths) + len(lengths) - 1)
    printed = _printed_boxes(known, texts, _ALIKE if extent else 0)
    kept = {place: box for place, box in printed.items() if _fits(box, texts[place], letter)}
    if kept and not extent:
        whole = _with_gaps(whole, kept, lengths, neighbours)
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
        elif extent and right - left > letter / 2 and (before not in kept or after not in kept):
            place = after if after in kept else before  # its first or last letters were lost
            boxes[place] = union([boxes[place], (left, boxes[place][1], right, boxes[place][3])]) or whole
    return tuple(boxes[place] for place in range(len(texts)))


def _fits(box: Box, text: str, letter: float) -> bool:
    """Whether the box is wide enough for the text. A mark, or a letter such as i, may be ever so narrow."""
    return box[2] - box[0] >= _TIGHTEST * letter * (len(text) - 1)


def _printed_boxes(old: Sequence[tuple[str, Box]], texts: Sequence[str], alike: float) -> dict[int, Box]:
    """The boxes of those new words that replace old letters, by their places."""
    found = {}
    for stretch in stretches([text for text, _ in old], texts):
        before, after = [old[place] for place in stretch.old], [texts[place] for place in stretch.new]
        read = ["".join(text.split()) for text, _ in before]
        if not before or Levenshtein.normalized_similarity(fold("".join(read)), fold("".join(after))) < alike:
            continue
        letters = [part for text, (_, box) in zip(read, before, strict=True) for part in _letter_boxes(text, box)]
        for place, span in zip(stretch.new, letters_read(read, after), strict=False):
            if covered := union(letters[span.start : span.stop]):
                found[place] = covered
    return found


def _letter_boxes(text: str, box: Box) -> list[Box]:
    return share_out(box, [1] * len(text), gap=0)


def _with_gaps(whole: Box, kept: dict[int, Box], lengths: Sequence[int], neighbours: Sequence[Box | None]) -> Box:
    """Widen the box for the words that are restored at its ends, as far as they need and the neighbours allow."""
    left, top, right, bottom = whole
    letter = sum(box[2] - box[0] for box in kept.values()) / sum(lengths[place] for place in kept)
    first, last = min(kept), max(kept)
    if first and neighbours[0]:
        due = kept[first][0] - letter * (sum(lengths[:first]) + first)
        left = min(left, round(max(due, neighbours[0][2] + letter / 2)))
    if (lost := lengths[last + 1 :]) and neighbours[1]:
        due = kept[last][2] + letter * (sum(lost) + len(lost))
        right = max(right, round(min(due, neighbours[1][0] - letter / 2)))
    return left, top, right, bottom
