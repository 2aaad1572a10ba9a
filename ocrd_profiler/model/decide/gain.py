"""Weigh what a correction may mend against what it may spoil."""

from ...book.conventions import LETTER_RUN
from ...settings import Settings

HARM = 3
"""Spoiling a right word counts as this many missed corrections."""
SLIGHT_HARM = 0.2
"""Putting one wrong word for another counts as this many missed corrections."""
CASE_HARM = 1.5
"""A word in the wrong case is still read and found, so spoiling its case counts for less."""
MARK_HARM = 1.5
"""Spoiling right punctuation counts as this many missed corrections."""

_DEFAULTS = Settings()


def is_worthwhile(ocr: str, text: str, confidence: float, wrong: float, settings: Settings = _DEFAULTS) -> bool:
    """Tell whether replacing the OCR by a text gains enough. The OCR is wrong with the probability `wrong`.

    The steps before the decision ask with the default settings, so that a user's own change no probability.

    >>> is_worthwhile("Tnurm", "Thurm", 0.8, 0.8), is_worthwhile("Tnurm", "Thurm", 0.7, 0.7)
    (True, False)
    """
    # The error probability is about letters, so it says nothing of a text that keeps them.
    if LETTER_RUN.findall(text) == LETTER_RUN.findall(ocr):
        harm = MARK_HARM * (1 - confidence)
    else:
        spoiling = CASE_HARM if text.lower() == ocr.lower() else HARM
        harm = spoiling * (1 - wrong) + SLIGHT_HARM * max(wrong - confidence, 0)
    return confidence >= max(settings.correct_threshold * (confidence + harm), settings.min_confidence)
