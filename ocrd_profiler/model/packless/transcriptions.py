"""The sure text of each line of a book without a pack, from which a reader can learn the book's type."""

import re
from collections.abc import Iterator
from itertools import groupby

from ...book.conventions import has_letter
from ...book.frames import WILDCARD, PageFrames, Transcription
from ...book.tokens import Page, Token
from ..learn.transcriptions import LEAST_KNOWN, SURE
from ..proposals import Assessment, PageAssessments

_WILDCARDS = re.compile(f"{WILDCARD}( {WILDCARD})+")


def sure_lines(page: Page, assessments: PageAssessments, frames: PageFrames) -> Iterator[Transcription]:
    """Give the lines that have a picture and at least one sure word. Each doubtful word becomes a wildcard."""
    for line, group in groupby(zip(page.tokens, assessments, strict=True), lambda pair: pair[0].line):
        pairs = list(group)
        text = _WILDCARDS.sub(WILDCARD, " ".join(filter(None, (_sure_text(*pair) for pair in pairs))))
        if line in frames and has_letter(text):
            is_known = sum(token.truth is not None for token, _ in pairs) >= LEAST_KNOWN * len(pairs)
            yield Transcription(page, line, text, is_known)


def _sure_text(token: Token, assessment: Assessment | None) -> str:
    if token.truth:
        return "" if token.truth.piece else token.truth.text
    if assessment is None:
        return token.text
    if assessment.candidates and (best := assessment.candidates[0]).confidence > SURE:
        return "" if best.piece else best.text
    wrong = assessment.error_probability
    is_disputed = sum(one.confidence for one in assessment.candidates) > 1 - SURE
    return WILDCARD if wrong is None or wrong > 1 - SURE or is_disputed else token.text
