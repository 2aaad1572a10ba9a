"""Give candidates the shapes of s that the print has."""

from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from ...book.interpretation import Interpretation
from ...book.verdict import Candidate, Verdict
from .lines import ScannedLine
from ..witnesses.readings import text_of

SURE = 0.4
"""The reader's s decides if it costs less than this."""
NEAR = 2
"""The s must stand among so many letters that the candidate and the reading share, itself included."""


def with_printed_s(line: ScannedLine, place: int, verdict: Verdict) -> Verdict:
    """A candidate that only changes the shape of an s stays as it is, since that is its point."""
    ocr = line.page.tokens[place].text
    changed = {
        candidate: replace(candidate, text=text, interpretation=_respelt(candidate, text))
        for candidate in verdict.candidates
        if _round(candidate.text) != _round(ocr) and (text := _as_printed(candidate, line, place)) != candidate.text
    }
    if not changed:
        return verdict
    candidates = tuple(changed.get(candidate, candidate) for candidate in verdict.candidates)
    correction = verdict.correction and changed.get(verdict.correction, verdict.correction)
    return replace(verdict, candidates=candidates, correction=correction)


def _round(text: str) -> str:
    return text.replace("ſ", "s")


def _as_printed(candidate: Candidate, line: ScannedLine, place: int) -> str:
    """The candidate is set into the draft's line, and that is aligned with the reading."""
    if "s" not in _round(candidate.text):
        return candidate.text
    start = place - candidate.piece
    before = "".join([word.text + " " for word in line.draft.words if word.tokens.stop <= start])
    after = "".join([" " + word.text for word in line.draft.words if word.tokens.start >= start + candidate.pieces])
    read, signs = text_of(line.reading), list(candidate.text)
    doubts = [doubt for glyph in line.reading for doubt in (0,) * glyph.is_spaced + (glyph.doubt,)]
    for block in Levenshtein.editops(_round(before + candidate.text + after), _round(read)).as_matching_blocks():
        for offset in range(block.size if block.size >= NEAR else 0):
            here, there = block.a + offset - len(before), block.b + offset
            if 0 <= here < len(signs) and read[there] in "sſ" and doubts[there] < SURE:
                signs[here] = read[there]
    return "".join(signs)


def _respelt(candidate: Candidate, text: str) -> Interpretation:
    """The printed word follows where it is part of the text, which it is unless it is divided or normalised."""
    printed = candidate.interpretation.printed
    start = _round(text).find(_round(printed))
    return replace(candidate.interpretation, printed=text[start : start + len(printed)] if start >= 0 else printed)
