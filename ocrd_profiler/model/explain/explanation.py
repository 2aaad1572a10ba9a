"""Write hypotheses out as texts for their tokens, each with its OCR trace."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...book.conventions import LETTER_RUN, normalise
from ...book.interpretation import Trace, shared_edit
from ..parameters.channel import LINE_HYPHEN, error_steps
from ..search.hypotheses import Hypotheses

_DIVISION = LINE_HYPHEN + "\n"
_CORE = re.compile(rf"{LETTER_RUN.pattern}(?:.*{LETTER_RUN.pattern})?", re.DOTALL)

ErrorStep = tuple[str, str, int]


def core(text: str) -> str:
    """Return a token in normalised form, without the punctuation around it."""
    text = normalise(text)
    if text.isalpha():
        return text
    found = _CORE.search(text)
    return found[0] if found else ""


class WrittenOut(NamedTuple):
    """A hypothesis for one of its tokens. Its new letters are not yet in the book's typography."""

    text: str
    printed: str
    """The word without its punctuation. For half of a divided word, it is the whole word."""
    ocr_trace: Trace


def write_out(requests: Sequence[tuple[int, str, int]], hypotheses: Hypotheses) -> list[WrittenOut]:
    """A request is a hypothesis, its tokens as the file has them, and the half that is wanted if it is divided."""
    numbers = [hypothesis for hypothesis, _, _ in requests]
    steps, owners = error_steps(hypotheses.traces, numbers), hypotheses.owners[numbers].tolist()
    return [
        _written_out(hypotheses.printed[hypothesis], raw, hypotheses.texts[owner], errors, half)
        for (hypothesis, raw, half), errors, owner in zip(requests, steps, owners, strict=True)
    ]


def _written_out(printed: str, raw: str, observed: str, steps: list[ErrorStep], half: int) -> WrittenOut:
    if not steps and "\n" not in raw:
        return WrittenOut(raw, core(raw), ())
    if len(raw) != len(observed):
        raw = normalise(raw) if len(normalise(raw)) == len(observed) else observed
    text, used, shift = "", 0, 0
    edits = []
    for correct, ocr, position in steps:
        letters = printed[position : position + len(correct)].replace(LINE_HYPHEN, "-")
        text += raw[used : position + shift] + letters
        used = position + shift + len(ocr)
        edits.append((letters, raw[used - len(ocr) : used], position))
        shift += len(ocr) - len(correct)
    text += raw[used:]
    cut = printed.find(_DIVISION)
    whole = text if cut < 0 else text[:cut] + text[cut + 2 :]
    if cut >= 0:
        text = text[cut + 2 :] if half else text[: cut + 1]
        edits = [(a, b, at - 2 * half) for a, b, at in edits if (at > cut + 1) == half]
    word = core(whole)
    lead = max(whole.find(word), 0)
    return WrittenOut(text, word, tuple([shared_edit(a, b, min(max(at - lead, 0), len(word))) for a, b, at in edits]))
