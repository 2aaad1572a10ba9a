"""Give the model's lower-case interpretations the case and long s of the word as it stands in the book."""

from ...book.conventions import fold
from ...book.interpretation import Edit, Interpretation, Trace
from ...kernel import native
from ..explain.modern_forms import with_long_s_edits
from ..parameters.style import Style
from .rounds import Weighted
from .words import InspectedWord

_Errors = list[tuple[str, str, int]]


def as_printed(word: InspectedWord, weighted: Weighted, style: Style) -> Interpretation:
    modern, applied, lower = weighted.derivation
    kept = _kept_letters(len(lower), weighted.errors)
    if word.truth is not None:
        printed = word.truth
    else:
        printed = _typeset(lower, word.ocr, kept, style) if weighted.errors else word.ocr
    trace = _ocr_trace(printed, word.ocr, weighted.errors, kept)
    if modern is None:
        return Interpretation(None, (), printed, trace, weighted.weight)
    patterns = with_long_s_edits(printed, [Edit(left, right, position) for left, right, _, _, position in applied])
    return Interpretation(_cased_like(printed, modern), tuple(patterns), printed, trace, weighted.weight)


def printed_position(trace: Trace, ocr_position: int) -> int:
    """Return where a place between two OCR letters lies in the printed word. A lost letter goes before it."""
    shift = 0
    for edit in trace:
        if edit.position - shift + bool(edit.right) > ocr_position:
            break
        shift += len(edit.left) - len(edit.right)
    return ocr_position + shift


def _kept_letters(length: int, errors: _Errors) -> dict[int, int]:
    """Return the printed letters that were read right, each with its place in the OCR word."""
    kept: dict[int, int] = {}
    start = shift = 0
    for correct, ocr, position in [*errors, ("", "", length)]:
        kept.update((at, at + shift) for at in range(start, position))
        start, shift = position + len(correct), shift + len(ocr) - len(correct)
    return kept


def _typeset(lower: str, ocr: str, kept: dict[int, int], style: Style) -> str:
    letters = list(native.with_long_s(lower) if style.long_s else lower)
    for at, ocr_at in kept.items():
        # Inside a word the engine has seen which s it is, unless it has missed what follows.
        if ocr[ocr_at] in "sſ" and at + 1 in kept:
            letters[at] = ocr[ocr_at]
    printed = _cased_like(ocr if ocr[0].isupper() else ocr[kept.get(0, 0) :], "".join(letters))
    if printed[0] in "IJ" and not ocr.isupper():
        return (ocr[0] if ocr[0] in "IJ" else style.capital_i(printed[1:])) + printed[1:]
    return printed


def _cased_like(example: str, word: str) -> str:
    """Copy the case letter for letter, so that traces keep their positions: ß has no capital."""
    capitals = len(word) if example.isupper() and len(example) > 1 else example[:1].isupper()
    return (
        "".join(letter if len(letter.upper()) > 1 else letter.upper() for letter in word[:capitals]) + word[capitals:]
    )


def _ocr_trace(printed: str, ocr: str, errors: _Errors, kept: dict[int, int]) -> Trace:
    """Return the errors in their letters' own case, and any letter that is wrong in case alone."""
    pairs = ((printed[at], ocr[ocr_at], at) for at, ocr_at in kept.items())
    edits = [Edit(left, right, at) for left, right, at in pairs if left != right and fold(left) != fold(right)]
    shift = 0
    for correct, read, at in errors:
        edits.append(Edit(printed[at : at + len(correct)], ocr[at + shift : at + shift + len(read)], at))
        shift += len(read) - len(correct)
    return tuple(sorted(edits, key=lambda edit: (edit.position, bool(edit.left))))
