"""Ask the trees which tokens are wrong, and which of their options is the truth."""

from dataclasses import dataclass

import numpy as np

from ...book.tokens import MAX_WORD_LENGTH
from ..arrays import Array
from ..parameters.book_language import Background
from ..parameters.book_model import BookModel
from ..parameters.weights import Weights
from ..weigh.analysis import Analysis
from .features import Features

DOUBTFUL = 0.05
"""From this error probability on, a word gets candidates even if it is not flagged."""


@dataclass(frozen=True)
class Judgement:
    error_probabilities: Array
    """For each place."""
    corrections: Array
    """Options, by place and then best first."""
    confidences: Array
    """For each of the corrections, the probability that it is the truth."""


def judge(analysis: Analysis, background: Background, model: BookModel, weights: Weights) -> Judgement:
    features = Features(analysis, model, background)
    layout, options, threads = analysis.layout, analysis.options, background.threads
    unknown = layout.judged & ~layout.known
    # Feedback leaves a token a single option, so the lattice has its answer.
    wrong = (features.wrong > 0.5).astype(float)
    wrong[unknown] = weights.detector.probabilities(features.for_detector(np.flatnonzero(unknown)), threads)
    if not background.is_fitted(analysis.language.main_pack()):
        # The trees know nothing of this language, so the model's own odds get an equal say.
        odds = np.sqrt(wrong[unknown] / (1 - wrong[unknown] + 1e-9) * np.exp(features.of_tokens["odds"][unknown]))
        wrong[unknown] = odds / (1 + odds)
    wrong[unknown & np.array([len(text) > MAX_WORD_LENGTH for text in layout.types])[layout.type]] = 1

    chosen = options.corrections(unknown & (wrong >= min(DOUBTFUL, background.settings.threshold)))
    places = options.places[chosen]
    shares = weights.ranker.probabilities(features.for_ranker(chosen), threads)
    confidences = wrong[places] * shares / np.maximum(np.bincount(places, shares, len(layout)), 1)[places]
    order = np.lexsort((-confidences, places))
    return Judgement(wrong, chosen[order], confidences[order])
