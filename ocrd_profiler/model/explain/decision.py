"""From an error probability and ranked candidates to a verdict. Both methods decide here."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...book.categories import categories
from ...book.conventions import LETTER_RUN, has_letter, letter_runs
from ...book.interpretation import Interpretation
from ...book.tokens import Page, Token
from ...book.verdict import Candidate, PageVerdicts, Verdict
from ...settings import Settings
from .numbers import changes_number

HARM = 3
"""Spoiling a right word counts as this many missed corrections."""
SLIGHT_HARM = 0.2
"""Putting one wrong word for another counts as this many missed corrections."""
CASE_HARM = 1.5
"""A word in the wrong case is still read and found, so spoiling its case counts for less."""
MARK_HARM = 1.5
"""Spoiling right punctuation counts as this many missed corrections."""

_ELISION = re.compile(r"(?<=\w\w)['’](?=\w)")

UNJUDGED = Verdict(suspicious=False, error_probability=None)


def unjudged_page(page: Page) -> PageVerdicts:
    """Return the verdicts on a page that no pack can read. A corrector's words are applied even there."""
    return tuple(map(_unjudged_token, page.tokens))


def _unjudged_token(token: Token) -> Verdict | None:
    if token.truth and token.truth.source == "corrections":
        verdict = feedback_verdict(token, Interpretation(None, (), token.truth.text, (), 1.0), correct=False)
        # A few corrected words are no estimate of a book that is not judged.
        return verdict and replace(verdict, error_probability=None)
    return UNJUDGED if has_letter(token.text) else None


def decide(
    token: Token, suspicious: bool, probability: float, candidates: Sequence[Candidate], settings: Settings
) -> Verdict:
    """Return the verdict on a token with candidates, the first of which becomes the correction if it is safe."""
    correction = candidates[0] if is_safe(token.text, probability, candidates[0], settings) else None
    return Verdict(suspicious, probability, tuple(candidates[: settings.max_candidates]), correction)


def is_safe(ocr: str, probability: float, candidate: Candidate, settings: Settings) -> bool:
    """Tell whether a candidate replaces some OCR text automatically. The text is wrong with `probability`."""
    # The error probability is about letters, so it says nothing of a candidate that keeps them.
    if candidate.pieces == 1 and LETTER_RUN.findall(candidate.text) == LETTER_RUN.findall(ocr):
        harm = MARK_HARM * (1 - candidate.confidence)
    else:
        spoiling = CASE_HARM if candidate.text.lower() == ocr.lower() else HARM
        harm = spoiling * (1 - probability) + SLIGHT_HARM * max(probability - candidate.confidence, 0)
    gains = candidate.confidence >= settings.correct_threshold * (candidate.confidence + harm)
    return settings.correct and gains and may_apply(ocr, candidate, settings)


def may_apply(ocr: str, candidate: Candidate, settings: Settings) -> bool:
    """Tell whether a candidate may replace some OCR text automatically, however much it would gain.

    It must reach `min_confidence`. Unless a witness backs it, it may neither change a number nor remove a token as
    noise, since any letter or digit may be a word, an initial or a number.
    """
    if candidate.confidence < settings.min_confidence or _spells_out(ocr, candidate.text):
        return False
    if settings.kept_categories & categories(ocr, candidate.text):
        return False
    removes = bool(LETTER_RUN.search(ocr)) and not LETTER_RUN.search(candidate.text) and "&" not in candidate.text
    return bool(candidate.witnesses) or not (removes or changes_number(ocr, candidate.text))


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
    exact, text = truth.written is not None, truth.text if truth.written is None else truth.written
    candidate = Candidate(text, 1.0, interpretation, truth.source, truth.piece, truth.pieces, exact=exact)
    differs = exact or truth.text != token.text or truth.pieces > 1
    applied = differs if truth.source == "corrections" else correct and wrong
    if not applied and not has_letter(token.text):
        return None
    return Verdict(wrong, float(wrong), (candidate,), candidate if applied else None)
