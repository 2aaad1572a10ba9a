"""What to do with a book's OCR, by what a correction would leave of its errors."""

from collections.abc import Iterator
from statistics import fmean
from typing import Literal, NamedTuple

from ..book.conventions import has_letter
from ..book.profile import Profile, ProfiledBook
from ..book.quality import LITTLE_SCAN_COVERAGE, misses_much_text
from ..settings import Settings

KEEP_BELOW = 0.01
"""Under this share of wrong words, a correction has little left to gain."""
REDO_FROM = 0.1
"""A good new OCR of old print has about this share of wrong words. If a correction leaves more, that is worth a try."""

Action = Literal["keep", "correct", "redo"]


class Advice(NamedTuple):
    action: Action
    reason: str


def rate_after_correction(book: ProfiledBook, settings: Settings) -> float | None:
    """Estimate the share of wrong words that `correct` leaves, whether or not this run has corrected any."""
    if settings.correct or book.profile.estimated_word_error_rate is None:
        return book.profile.estimated_output_word_error_rate
    doubts = list(_doubts_after_correction(book, settings.correct_threshold))
    return round(fmean(doubts), 4) if doubts else book.profile.estimated_word_error_rate


def _doubts_after_correction(book: ProfiledBook, threshold: float) -> Iterator[float]:
    """For each word, the probability that it is wrong once every likely candidate has been taken."""
    for page, verdicts in zip(book.pages, book.verdicts, strict=True):
        for token, verdict in zip(page.tokens, verdicts, strict=True):
            if verdict is None or verdict.error_probability is None or not has_letter(token.text):
                continue
            best = verdict.correction or next(iter(verdict.candidates), None)
            is_taken = best is not None and best.confidence >= threshold and best.text != token.text
            yield max(1 - best.confidence, 0) if best and is_taken else verdict.error_probability


def advise(profile: Profile, remaining: float | None) -> Advice | None:
    """`remaining` is the `rate_after_correction`. There is no advice if there is nothing to go by."""
    rate = profile.estimated_word_error_rate
    if misses_much_text(profile):
        missed = f"{profile.missed_text:.0%} of the print"
        return Advice("redo", f"the OCR has missed {missed}, which no correction brings back")
    if rate is None or remaining is None:
        return None
    if rate < KEEP_BELOW:
        return Advice("keep", f"only {rate:.1%} of the words are wrong")
    effect = f"correction takes the wrong words from {rate:.1%} to {remaining:.1%}"
    if remaining < REDO_FROM:
        return Advice("correct", effect)
    has_scans = (profile.scan_coverage or 0) >= LITTLE_SCAN_COVERAGE
    hint = "" if has_scans else "; with usable scans it would do better, so try that first"
    return Advice("redo", f"correction leaves {remaining:.1%} of the words wrong{hint}")
