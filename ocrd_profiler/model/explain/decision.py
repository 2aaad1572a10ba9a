"""From an error probability and ranked candidates to a verdict. Both methods decide here."""

import re
from collections.abc import Sequence

from ...book.conventions import LETTER_RUN, has_letter, letter_runs
from ...book.interpretation import Interpretation
from ...book.tokens import Page, Token
from ...book.verdict import Candidate, PageVerdicts, Verdict
from ...settings import Settings

HARM = 3
"""Spoiling a right word counts as this many missed corrections."""
SLIGHT_HARM = 0.2
"""Putting one wrong word for another counts as this many missed corrections."""
MARK_HARM = 1.5
"""Spoiling right punctuation counts as this many missed corrections."""

_ELISION = re.compile(r"(?<=\w\w)['’](?=\w)")

UNJUDGED = Verdict(suspicious=False, error_probability=None)


def unjudged_page(page: Page) -> PageVerdicts:
    return tuple(UNJUDGED if has_letter(token.text) else None for token in page.tokens)


def decide(
    token: Token, suspicious: bool, probability: float, candidates: Sequence[Candidate], settings: Settings
) -> Verdict:
    """Return the verdict on a token with candidates, the first of which becomes the correction if it is safe."""
    best = candidates[0]
    # The error probability is about letters, so it says nothing of a candidate that keeps them.
    if best.pieces == 1 and LETTER_RUN.findall(best.text) == LETTER_RUN.findall(token.text):
        harm = MARK_HARM * (1 - best.confidence)
    else:
        harm = HARM * (1 - probability) + SLIGHT_HARM * max(probability - best.confidence, 0)
    safe = settings.correct and best.confidence >= settings.correct_threshold * (best.confidence + harm)
    safe = safe and not _spells_out(token.text, best.text)
    return Verdict(suspicious, probability, tuple(candidates[: settings.max_candidates]), best if safe else None)


def _spells_out(ocr: str, candidate: str) -> bool:
    """An apostrophe stands for an e that is left out, so a lexicon's word with that e is no evidence against it.

    >>> _spells_out("lov’d,", "loved,"), _spells_out("lov'd", "lord")
    (True, False)
    """
    return candidate != ocr and _ELISION.sub("e", ocr) == candidate


def feedback_verdict(token: Token, interpretation: Interpretation, correct: bool) -> Verdict | None:
    """Return the verdict on a token whose truth is known. A corrector's word is always applied."""
    truth = token.truth
    assert truth
    wrong = letter_runs(truth.text) != letter_runs(token.text)
    candidate = Candidate(truth.text, 1.0, interpretation, truth.source, truth.piece, truth.pieces)
    applied = (truth.text != token.text or truth.pieces > 1) if truth.source == "corrections" else correct and wrong
    if not applied and not has_letter(token.text):
        return None
    return Verdict(wrong, float(wrong), (candidate,), candidate if applied else None)
