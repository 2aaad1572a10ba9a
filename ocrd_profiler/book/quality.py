"""A book's quality as it is shown to people: its error rate, with a short text's uncertainty, and what is amiss."""

import math
from dataclasses import dataclass

from .profile import Profile

SHORT_TEXT = 500
"""With fewer judged words, chance alone moves a rate of 10% by more than a quarter of itself."""

MUCH_MISSED = 0.1
"""No correction brings back print that lies in no line. Less than this share may be headings, initials or stains."""
LITTLE_SCAN_COVERAGE = 0.5

_Z = 1.96  # of the normal distribution, for an interval of 95%


@dataclass(frozen=True, slots=True)
class Quality:
    error_rate: float
    interval: tuple[float, float] | None
    """Where a short text's true rate lies, 19 times in 20. Whoever shows the rate shows this too."""

    def __str__(self) -> str:
        if self.interval is None:
            return f"{self.error_rate:.1%}"
        low, high = self.interval
        return f"{self.error_rate:.0%} ({math.floor(100 * low)} to {math.ceil(100 * high)}% in so short a text)"


def quality(error_rate: float | None, judged_words: int) -> Quality | None:
    """None where there is no estimate.

    >>> print(quality(0.1, 20), quality(0.1, 2000), sep="; ")
    10% (2 to 31% in so short a text); 10.0%
    """
    if error_rate is None or judged_words <= 0:
        return None
    return Quality(error_rate, _wilson_interval(error_rate, judged_words) if judged_words < SHORT_TEXT else None)


def qualities(profile: Profile) -> tuple[Quality | None, Quality | None]:
    """The qualities of the book's input and of its output."""
    judged = profile.words - profile.unjudged_words
    return quality(profile.estimated_word_error_rate, judged), quality(profile.estimated_output_word_error_rate, judged)


def misses_much_text(profile: Profile) -> bool:
    return (profile.missed_text or 0) >= MUCH_MISSED


def scans_of_little_use(profile: Profile) -> bool:
    return profile.scan_coverage is not None and profile.scan_coverage < LITTLE_SCAN_COVERAGE


def _wilson_interval(rate: float, words: int) -> tuple[float, float]:
    """Unlike the usual interval, Wilson's keeps a width at a rate of 0: five right words prove little."""
    prior = _Z**2 / words
    centre = (rate + prior / 2) / (1 + prior)
    reach = math.sqrt(prior * rate * (1 - rate) + prior**2 / 4) / (1 + prior)
    return round(max(centre - reach, 0.0), 4), round(min(centre + reach, 1.0), 4)
