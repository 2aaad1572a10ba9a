"""Cut a change into parts that can be made without each other: the word, and the marks before and after it."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from ...book.conventions import WORD_OR_NUMBER, fold
from ...book.interpretation import Interpretation
from ...book.verdict import Candidate
from ..explain.explanation import core
from ..explain.traces import interpretation_of

_WORDS = re.compile(rf"{WORD_OR_NUMBER.pattern}(?:.*{WORD_OR_NUMBER.pattern})?", re.DOTALL)
_INNER_MARK = re.compile(r"\w[^\w\s]\w")

Part = tuple[str, str]
"""The old and the new text of a part."""


@lru_cache(maxsize=2**12)
def parts_of(old: str, new: str) -> tuple[Part, ...]:
    """A mark that was read for a letter belongs to the word.

    >>> parts_of("Tnurm.²", "Thurm"), parts_of("{onen,", "ſchönen.")
    ((('Tnurm', 'Thurm'), ('.²', '')), (('{onen', 'ſchönen'), (',', '.')))
    """
    first, second = _WORDS.search(old), _WORDS.search(new)
    if not first or not second:
        return ((old, new),)
    parts = [(old[: first.start()], new[: second.start()])]
    for part in ((first[0], second[0]), (old[first.end() :], new[second.end() :])):
        joined = parts[-1][0] + part[0], parts[-1][1] + part[1]
        if _distance(joined) < _distance(parts[-1]) + _distance(part):
            parts[-1] = joined
        else:
            parts.append(part)
    return tuple(filter(any, (piece for part in parts for piece in _at_inner_marks(*part))))


def _at_inner_marks(old: str, new: str) -> Iterator[Part]:
    """A mark between two words that becomes a space is a part of its own."""
    start = first = 0
    for step in Levenshtein.editops(old, new):
        here, there = step.src_pos, step.dest_pos
        if step.tag == "replace" and new[there] == " " and here and _INNER_MARK.match(old, here - 1):
            yield from ((old[start:here], new[first:there]), (old[here], " "))
            start, first = here + 1, there + 1
    yield old[start:], new[first:]


def _distance(part: Part) -> int:
    return Levenshtein.distance(fold(part[0]), fold(part[1]))


def without_parts(
    ocr: str, candidate: Candidate, as_read: Interpretation | None, objects: Callable[[str], bool]
) -> Candidate | None:
    """Undo each part of a candidate that `objects` to. Gives None if nothing is left of the change.

    `objects` gets the OCR's text with just one part changed.
    """
    parts = parts_of(ocr, candidate.text)
    olds = [old for old, _ in parts]
    text = "".join(
        old if old == new or objects("".join((*olds[:number], new, *olds[number + 1 :]))) else new
        for number, (old, new) in enumerate(parts)
    )
    if text == candidate.text:
        return candidate
    if text == ocr:
        return None
    if core(text) == core(ocr) and candidate.pieces == 1:
        word, extent = as_read, None
    else:
        inside = tuple(edit for edit in candidate.interpretation.ocr_trace if core(edit.left + edit.right))
        word, extent = replace(candidate.interpretation, ocr_trace=inside), candidate.extent
    traced = interpretation_of(text, ocr, candidate.confidence, word)
    interpretation = replace(word, ocr_trace=traced.ocr_trace, weight=traced.weight) if word else traced
    return replace(candidate, text=text, interpretation=interpretation, extent=extent)
