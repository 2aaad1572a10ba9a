"""Judge pages by a finished book model: the wide search, then the trees."""

import logging
from dataclasses import dataclass

import numpy as np

from ...book.tokens import MAX_WORD_LENGTH
from ..arrays import Array
from ..parameters.book_language import Background, BookLanguage
from ..parameters.book_model import BookModel
from ..parameters.weights import Weights
from ..prepare.layout import Layout
from ..search.hypotheses import WIDE, find_readings
from ..weigh.lattice import Lattice
from ..weigh.options import Options
from ..weigh.vocabulary import Vocabulary, WordScores
from .features import Features

DOUBTFUL = 0.05
"""From this error probability on, a word gets candidates even if it is not flagged."""

_SLACK = 2.5

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class Judgement:
    options: Options
    error_probabilities: Array
    """For each place."""
    corrections: Array
    """Options, by place and then best first."""
    confidences: Array
    """For each of the corrections, the probability that it is the truth."""


def describe(layout: Layout, background: Background, model: BookModel) -> Features:
    log.info("Judging %d words", layout.judged.sum())
    language, channel = BookLanguage(background, model), background.priors.channel.updated(model.errors)
    readings = find_readings(layout, language, channel, WIDE)
    words = WordScores(Vocabulary(readings.words, language, _SLACK), language)
    return Features(Options(Lattice(layout, readings, words, channel)), model)


def judge(layout: Layout, background: Background, model: BookModel, weights: Weights) -> Judgement:
    features = describe(layout, background, model)
    options, threads = features.options, background.resources.threads
    unknown = layout.judged & ~layout.known
    # Feedback leaves a token a single option, so the lattice has its answer.
    wrong = (features.wrong > 0.5).astype(float)
    wrong[unknown] = weights.detector.probabilities(features.for_detector(np.flatnonzero(unknown)), threads)
    if not background.is_fitted(options.lattice.words.language.main_pack()):
        # The trees know nothing of this language, so the model's own odds get an equal say.
        odds = np.sqrt(wrong[unknown] / (1 - wrong[unknown] + 1e-9) * np.exp(features.of_tokens["odds"][unknown]))
        wrong[unknown] = odds / (1 + odds)
    wrong[unknown & np.array([len(text) > MAX_WORD_LENGTH for text in layout.types])[layout.type]] = 1

    chosen = options.corrections(unknown & (wrong >= min(DOUBTFUL, background.settings.threshold)))
    places = options.places[chosen]
    shares = weights.ranker.probabilities(features.for_ranker(chosen), threads)
    confidences = wrong[places] * shares / np.maximum(np.bincount(places, shares, len(layout)), 1)[places]
    order = np.lexsort((-confidences, places))
    return Judgement(options, wrong, chosen[order], confidences[order])
