"""Ask the trees which passages we can't read, which tokens are wrong, and which of their options is the truth."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...book.tokens import MAX_WORD_LENGTH
from ..arrays import TINY, Array, log_odds
from ..parameters.classifier import Trees
from ..parameters.weights import Weights
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .columns import Columns
from .features import Features
from .passages import foreign_by_scan, foreign_by_text, own_by_scan
from .witness_features import WitnessFeatures

DOUBTFUL = 0.03
"""From this error probability on, a word gets candidates even if it is not flagged."""
REAL_ODDS = 1.7
"""The trees have seen more text that is odd but right than real OCR holds, so their odds are raised by this factor."""
LATTICE_ODDS = 6
"""The lattice is too sure of itself beyond these log odds."""

MOST_ROWS = 3000
"""The trees get this many rows at a time, since each has some two hundred columns."""


@dataclass(frozen=True)
class Judgement:
    error_probabilities: Array
    """Each place has the probability that its token is wrong."""
    foreign: Array
    """Whether a place lies in a passage that no pack can read."""
    corrections: Array
    """The options that change a token, sorted by place and then best first."""
    confidences: Array
    """For each of the corrections, the probability that it is the truth."""

    def in_order(self, option_places: Array) -> "Judgement":
        """Sort the corrections by place, and then best first."""
        order = np.lexsort((-self.confidences, option_places[self.corrections]))
        return replace(self, corrections=self.corrections[order], confidences=self.confidences[order])

    def raised_to(self, confidences: Array, option_places: Array) -> "Judgement":
        """Give some corrections a higher confidence. All else that their tokens may be shares what is left."""
        places, size = option_places[self.corrections], len(self.error_probabilities)
        raised = confidences > self.confidences
        old, new = (np.bincount(places, values * raised, size) for values in (self.confidences, confidences))
        scale = (1 - new).clip(0) / (1 - old).clip(TINY)
        return replace(
            self,
            error_probabilities=np.where(new > 0, 1 - (1 - self.error_probabilities) * scale, self.error_probabilities),
            confidences=np.where(raised, confidences / new.clip(1)[places], confidences * scale[places]),
        ).in_order(option_places)


def predict_errors(
    analysis: Analysis, ranking: Ranking, features: Features, weights: Weights, threshold: float, threads: int
) -> Judgement:
    sequence = analysis.sequence
    unknown = sequence.judged & ~sequence.known
    # Weights without trees for witnesses are the first step of fitting those.
    trees = weights.witnesses if analysis.hypotheses.witness_scores else None
    second = WitnessFeatures(analysis, ranking, features) if trees else None
    foreign = unknown & foreign_by_text(sequence, features, weights.passages, threads)
    if second:
        foreign &= ~own_by_scan(analysis, ranking, features, second)
        foreign |= unknown & foreign_by_scan(analysis, features, second)
    unknown &= ~foreign
    # Feedback leaves a token a single option, so the lattice has its answer.
    wrong = (ranking.wrong > 0.5).astype(float)
    first = np.zeros(len(sequence))
    first[unknown] = _in_parts(weights.detector, features.for_detector, np.flatnonzero(unknown), threads)
    wrong[unknown] = (REAL_ODDS * first / (REAL_ODDS * first + 1 - first))[unknown]
    if not analysis.language.packs[0].is_latin:
        wrong[unknown] = _halfway(wrong, features.of_tokens["odds"])[unknown]
    if trees and second:
        places = np.flatnonzero(unknown & second.covered)
        witnessed_wrong = trees.detector.probabilities(second.for_detector(places, first[places]), threads)
        wrong[places] = _blend(witnessed_wrong, wrong[places], second.reliability[places])
    wrong[unknown & np.array([len(text) > MAX_WORD_LENGTH for text in sequence.types])[sequence.type]] = 1

    chosen = ranking.corrections(unknown & (wrong >= min(DOUBTFUL, threshold)))
    places = analysis.options.places[chosen]
    shares = _in_parts(weights.ranker, features.for_ranker, chosen, threads)
    if trees and second:
        witnessed = second.covered[places]
        ranked = trees.ranker.probabilities(second.for_ranker(chosen[witnessed], shares[witnessed]), threads)
        shares[witnessed] = _blend(ranked, shares[witnessed], second.reliability[places[witnessed]])
    confidences = wrong[places] * shares / np.maximum(np.bincount(places, shares, len(sequence)), 1)[places]
    return Judgement(wrong, foreign, chosen, confidences).in_order(analysis.options.places)


def _blend(with_witnesses: Array, by_text: Array, reliability: Array) -> Array:
    """On a page whose scan is read poorly, the trees for the text alone have the more say."""
    return reliability * with_witnesses + (1 - reliability) * by_text


def _in_parts(trees: Trees, describe: Callable[[Array], Columns], rows: Array, threads: int) -> Array:
    parts = np.array_split(rows, len(rows) // MOST_ROWS + 1)
    return np.concatenate([trees.probabilities(describe(part), threads) for part in parts])


def _halfway(probabilities: Array, odds: Array) -> Array:
    """The trees have seen little but Latin script, and doubt errors in any other. So the lattice counts as much."""
    mean = (log_odds(probabilities) + odds.clip(-LATTICE_ODDS, LATTICE_ODDS)) / 2
    return 1 / (1 + np.exp(-mean))
