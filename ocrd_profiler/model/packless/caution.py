"""Ask more of each correction on a page of poor OCR, in a book without a pack.

Such a page gets so many corrections that their small risks add up. At the usual threshold, early prints with 40% of
wrong words had up to seven right words in a thousand spoilt. Good OCR keeps that threshold, since a higher one would
cost it most of its few corrections.
"""

from dataclasses import replace

import numpy as np

from ..decide.context import PageContext
from ..proposals import PageAssessments, expected_error_rate

FAIR, POOR, MOST_CAUTION = 0.15, 0.4, 4
"""Between these shares of wrong words, the weight of a correction's harm rises from 1 to this factor."""


def with_caution(context: PageContext, assessments: PageAssessments) -> PageContext:
    """Multiply the odds of the user's `correct_threshold`, so that the setting still moves the result."""
    caution = float(np.interp(expected_error_rate(assessments), (FAIR, POOR), (1, MOST_CAUTION)))
    threshold = context.settings.correct_threshold
    raised = min(caution * threshold / (caution * threshold + 1 - threshold), 1)
    return replace(context, settings=replace(context.settings, correct_threshold=raised))
