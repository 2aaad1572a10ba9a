"""The verdicts on tokens that the user has settled, by ground truth, a corrections file or a veto."""

from dataclasses import replace

from ...book.conventions import has_letter, letter_runs, normalise
from ...book.interpretation import Interpretation
from ...book.tokens import Page, Token, Truth
from ...book.verdict import Candidate, Verdict
from ..explain.explanation import core


def with_vetoes_aside(page: Page) -> Page:
    """Hide the vetoes from the model, which would take them for feedback.

    It then proposes just what it did without them, and vetoing every change gives the input.
    """
    if not any(token.truth and token.truth.is_veto for token in page.tokens):
        return page
    tokens = (
        replace(token, truth=token.truth.displaced, vetoed=True) if token.truth and token.truth.is_veto else token
        for token in page.tokens
    )
    return replace(page, tokens=tuple(tokens))


def feedback_verdict(token: Token, interpretation: Interpretation | None, correct: bool) -> Verdict | None:
    """Return the verdict on a token with feedback or a veto. A corrector's word is always applied."""
    truth = Truth(token.text, "corrections") if token.vetoed else token.truth
    assert truth
    if not interpretation or (token.vetoed and token.truth):
        interpretation = Interpretation(None, (), core(truth.text), (), 1.0)
    wrong = letter_runs(truth.text) != letter_runs(token.text)
    exact, text = truth.written is not None, truth.text if truth.written is None else truth.written
    candidate = Candidate(text, 1.0, interpretation, truth.source, truth.piece, truth.pieces, exact=exact)
    if truth.source == "corrections":
        applied = exact or truth.text != token.text or truth.pieces > 1
    else:
        applied = correct and (normalise(text) != normalise(token.text) or truth.pieces > 1)
    if not applied and not has_letter(token.text):
        return None
    return Verdict(wrong, float(wrong), (candidate,), candidate if applied else None)
