"""OCR traces for texts that the search has not found, such as those of a rule or of the scan."""

from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...book.interpretation import Edit, Interpretation, shared_edit
from .explanation import core


def differences(printed: str, ocr: str) -> list[Edit]:
    """Return the stretches in which two texts differ, with their positions in the first.

    >>> differences("tijdelijk", "tydelyk")
    [Edit(left='ij', right='y', position=1), Edit(left='ij', right='y', position=6)]
    """
    edits, start, ocr_start = [], 0, 0
    for block in Levenshtein.editops(printed, ocr).as_matching_blocks():
        if (block.a, block.b) != (start, ocr_start):
            edits.append(shared_edit(printed[start : block.a], ocr[ocr_start : block.b], start))
        start, ocr_start = block.a + block.size, block.b + block.size
    return edits


def interpretation_of(text: str, ocr: str, weight: float, same_word: Interpretation | None = None) -> Interpretation:
    """Trace a text to the OCR's. The marks around the word stand at its first and its last position.

    `same_word` is the interpretation of another text with the same letters. It is kept, since that of half a divided
    word tells of the whole.

    >>> interpretation_of("Thurm,", "Tnurm.", 1).ocr_trace
    (Edit(left='h', right='n', position=1), Edit(left=',', right='.', position=5))
    """
    word, ocr_word = core(text), core(ocr)
    printed, trace = (same_word.printed, [*same_word.ocr_trace]) if same_word else (word, differences(word, ocr_word))
    if word and ocr_word:
        known = {(edit.left, edit.right) for edit in trace}
        for position, new, old in zip((0, len(printed)), _around(text), _around(ocr), strict=True):
            edits = (edit for edit in differences(new, old) if (edit.left, edit.right) not in known)
            trace += [shared_edit(edit.left, edit.right, position) for edit in edits]
    return Interpretation(None, (), printed, tuple(sorted(trace, key=lambda edit: edit.position)), weight)


def _around(text: str) -> tuple[str, str]:
    before, *_, after = LETTER_RUN.split(text)
    return before, after
