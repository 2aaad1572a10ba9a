"""Candidates that the lattice doesn't make: with corrected punctuation, a final round s, or a rule's text."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...book.conventions import LETTER_RUN
from ...book.interpretation import Edit, Interpretation
from ...book.verdict import Candidate
from ..punctuate.changes import MarkEdit, apply_changes
from ..revise.proposal import ProposedText, differences
from .explanation import Explained, core

ROUND_S_SHARE = 0.8
"""This share of the long s that end a word is misread. The rest are abbreviations and printers' slips."""
SURELY_WRONG = 0.9
"""A token that is likelier wrong has a better correction than its s."""

_FINAL_LONG_S = re.compile(r"(?<=\w)ſ([,;:/!?]?)$")


def may_end_in_long_s(text: str) -> bool:
    """Tell quickly whether `with_round_s` may have a candidate for the text."""
    return "ſ" in text[-2:]


def with_round_s(text: str, as_read: Explained, wrong: float) -> Candidate | None:
    """The channel takes the two shapes of s for one letter, but a word that ends in the long one is amiss."""
    found = _FINAL_LONG_S.search(text)
    if not found or as_read.ocr_trace or wrong > SURELY_WRONG:
        return None
    confidence = round(ROUND_S_SHARE * (1 - wrong), 3)
    trace = as_read.historical_trace
    interpretation = Interpretation(
        as_read.modern,
        trace[:-1] if trace and (trace[-1].left, trace[-1].right) == ("s", "ſ") else trace,
        as_read.printed[:-1] + "s",
        (Edit("s", "ſ", len(as_read.printed) - 1),),
        confidence,
        as_read.modern_confidence,
    )
    return Candidate(text[: found.start()] + "s" + found[1], confidence, interpretation)


def with_proposed_text(
    candidates: Sequence[Candidate], wrong: float, ocr: str, proposed: ProposedText
) -> tuple[list[Candidate], float]:
    """Mix a rule's text into a token's candidates and error probability. They keep what the rule leaves in doubt."""
    text, share = proposed
    printed = core(text)
    interpretation = Interpretation(None, (), printed, tuple(differences(printed, core(ocr))), 0)
    if all(candidate.text != text for candidate in candidates):
        candidates = [*candidates, Candidate(text, 0, interpretation)]
    mixed = []
    for candidate in candidates:
        confidence = round((1 - share) * candidate.confidence + share * (candidate.text == text), 3)
        weighted = replace(candidate.interpretation, weight=confidence)
        mixed.append(replace(candidate, confidence=confidence, interpretation=weighted))
    return mixed, round((1 - share) * wrong + share, 3)


def with_marks_corrected(candidate: Candidate, changes: Sequence[MarkEdit]) -> Candidate:
    """Apply changes to a candidate's punctuation.

    The changes join the OCR trace. Those beside the word stand at its first or last position.
    """
    text, before = apply_changes(candidate.text, changes), candidate.interpretation
    # Half of a divided word is explained by the whole, in which no mark of the half stands.
    whole = before.printed == core(candidate.text)
    printed = core(text) if whole else before.printed
    lead = found.start() if (found := LETTER_RUN.search(candidate.text)) else 0
    edits = [Edit(change.new, change.old, min(max(change.at - lead, 0), len(printed))) for change in changes]
    edits = [
        edit for edit in edits if (edit.left, edit.right) not in {(old.left, old.right) for old in before.ocr_trace}
    ]
    trace = tuple(sorted([*before.ocr_trace, *edits], key=lambda edit: edit.position))
    after = replace(before, printed=printed, ocr_trace=trace)
    if printed != before.printed:
        after = replace(after, modern=_remarked(before.modern, before.printed, printed))
        after = after if after.modern else replace(after, historical_trace=(), modern_confidence=None)
    return replace(candidate, text=text, interpretation=after)


def _remarked(modern: str | None, old: str, new: str) -> str | None:
    """Return the modern form with the new marks between its words, if that moves no position of its trace."""
    old_marks, new_marks = (re.findall(r"\W+", text) for text in (old, new))
    if not modern or re.findall(r"\W+", modern) != old_marks or list(map(len, old_marks)) != list(map(len, new_marks)):
        return None
    marks = iter(new_marks)
    return re.sub(r"\W+", lambda _: next(marks), modern)
