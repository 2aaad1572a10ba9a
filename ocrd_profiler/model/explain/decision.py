"""From an error probability and ranked candidates to a verdict. Both methods decide here."""

from collections.abc import Sequence

from ...book.conventions import LETTER_RUN, has_letter, letter_runs
from ...book.interpretation import Interpretation
from ...book.tokens import Page, Token
from ...book.verdict import Candidate, PageVerdicts, Verdict
from ...settings import Settings

HARM = 3
"""Putting one wrong word for another does little harm. Spoiling a right one counts as this many missed corrections."""


UNJUDGED = Verdict(suspicious=False, error_probability=None)


def unjudged_page(page: Page) -> PageVerdicts:
    return tuple(UNJUDGED if has_letter(token.text) else None for token in page.tokens)


def decide(
    token: Token, suspicious: bool, probability: float, candidates: Sequence[Candidate], settings: Settings
) -> Verdict:
    """The verdict on a token with candidates, the first of which becomes the correction if it is safe."""
    best = candidates[0]
    # The error probability is about letters, so what speaks against new punctuation is all that its confidence lacks.
    marks_only = best.pieces == 1 and LETTER_RUN.findall(best.text) == LETTER_RUN.findall(token.text)
    right = 1 - (best.confidence if marks_only else probability)
    safe = settings.correct and best.confidence >= max(HARM * right, settings.correct_threshold)
    return Verdict(suspicious, probability, tuple(candidates[: settings.max_candidates]), best if safe else None)


def feedback_verdict(token: Token, interpretation: Interpretation, correct: bool) -> Verdict | None:
    """The verdict on a token whose truth is known. A corrector's word is always applied."""
    truth = token.truth
    assert truth
    wrong = letter_runs(truth.text) != letter_runs(token.text)
    candidate = Candidate(truth.text, 1.0, interpretation, truth.source, truth.piece, truth.pieces)
    applied = (truth.text != token.text or truth.pieces > 1) if truth.source == "corrections" else correct and wrong
    if not applied and not has_letter(token.text):
        return None
    return Verdict(wrong, float(wrong), (candidate,), candidate if applied else None)
