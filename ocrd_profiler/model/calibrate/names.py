"""Find the recurring names, which the decision keeps from being replaced by the common word next to them."""

import numpy as np

from ..arrays import Array
from ..weigh.analysis import Analysis
from .features import Features
from .token_features import TITLE, UPPER

FEWEST_WORDS = 1.5
"""The book shows an error elsewhere if it is expected in this many distinct words, of which the name may be one."""
POOR_OCR = 0.1
"""From this word error rate on, an engine makes so many kinds of errors that a new one is no surprise."""
SHORTEST = 3


def likely_names(analysis: Analysis, features: Features, corrections: Array) -> Array:
    """Return the places of recurring capitalised words whose best correction needs an error that no other word has.

    `corrections` are options, sorted by place and then best first.
    """
    places, firsts = np.unique(analysis.options.places[corrections], return_index=True)
    capitalised = np.isin(features.of_tokens["case"][places], (TITLE, UPPER))
    capitalised &= features.of_tokens["letters"][places] >= SHORTEST
    recurs = features.of_tokens["kept_seen"][places] > 0
    best = {name: features.of_options[name][corrections[firsts]] for name in ("spread", "errors", "case_errors")}
    unprecedented = (best["spread"] < np.log1p(FEWEST_WORDS)) & (best["errors"] > best["case_errors"])
    return places[capitalised & recurs & unprecedented & (analysis.language.model.error_rate < POOR_OCR)]
