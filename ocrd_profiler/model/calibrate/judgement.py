"""Ask the trees which passages we can't read, which tokens are wrong, and which of their options is the truth."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...book.tokens import MAX_WORD_LENGTH
from ..arrays import Array, log
from ..parameters.weights import Trees, Weights
from ..prepare.layout import Layout
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .evidence import Columns
from .features import Features
from .witness_evidence import WitnessFeatures

DOUBTFUL = 0.03
"""From this error probability on, a word gets candidates even if it is not flagged."""
REAL_ODDS = 1.7
"""The trees have seen more text that is odd but right than real OCR holds, so their odds are raised by this factor."""
LATTICE_ODDS = 6
"""The lattice is too sure of itself beyond these log odds."""

FOREIGN_REACH, FOREIGN_SHARE, FEWEST_FOREIGN = 10, 0.6, 8
"""A token is left alone if the words this near are foreign with this mean probability, and at least so many."""

MOST_ROWS = 3000
"""Described to the trees at a time, since each has some two hundred columns."""


@dataclass(frozen=True)
class Judgement:
    error_probabilities: Array
    """For each place."""
    foreign: Array
    """Whether a place lies in a passage that no pack can read."""
    corrections: Array
    """Options, by place and then best first."""
    confidences: Array
    """For each of the corrections, the probability that it is the truth."""


def judge(
    analysis: Analysis, ranking: Ranking, features: Features, weights: Weights, threshold: float, threads: int
) -> Judgement:
    layout = analysis.layout
    unknown = layout.judged & ~layout.known
    foreign = unknown & _foreign(layout, features, weights, threads)
    unknown &= ~foreign
    # Feedback leaves a token a single option, so the lattice has its answer.
    wrong = (ranking.wrong > 0.5).astype(float)
    first = np.zeros(len(layout))
    first[unknown] = _in_parts(weights.detector, features.for_detector, np.flatnonzero(unknown), threads)
    wrong[unknown] = (REAL_ODDS * first / (REAL_ODDS * first + 1 - first))[unknown]
    if not analysis.language.packs[0].is_latin:
        wrong[unknown] = _halfway(wrong, features.of_tokens["odds"])[unknown]
    # Weights without trees for witnesses are the first step of fitting those.
    trees = weights.witnesses if analysis.hypotheses.testimonies else None
    if trees:
        heard = WitnessFeatures(analysis, ranking, features)
        places = np.flatnonzero(unknown & heard.heard)
        wrong[places] = trees.detector.probabilities(heard.for_detector(places, first[places]), threads)
    wrong[unknown & np.array([len(text) > MAX_WORD_LENGTH for text in layout.types])[layout.type]] = 1

    chosen = ranking.corrections(unknown & (wrong >= min(DOUBTFUL, threshold)))
    places = analysis.options.places[chosen]
    shares = _in_parts(weights.ranker, features.for_ranker, chosen, threads)
    if trees:
        own = heard.heard[places]
        shares[own] = trees.ranker.probabilities(heard.for_ranker(chosen[own], shares[own]), threads)
    confidences = wrong[places] * shares / np.maximum(np.bincount(places, shares, len(layout)), 1)[places]
    order = np.lexsort((-confidences, places))
    return Judgement(wrong, foreign, chosen[order], confidences[order])


def _in_parts(trees: Trees, describe: Callable[[Array], Columns], rows: Array, threads: int) -> Array:
    parts = np.array_split(rows, len(rows) // MOST_ROWS + 1)
    return np.concatenate([trees.probabilities(describe(part), threads) for part in parts])


def _halfway(probabilities: Array, odds: Array) -> Array:
    """The trees have seen no other script, and doubt all errors there. So the lattice counts as much as they do."""
    mean = (log(probabilities) - log(1 - probabilities) + odds.clip(-LATTICE_ODDS, LATTICE_ODDS)) / 2
    return 1 / (1 + np.exp(-mean))


def _foreign(layout: Layout, features: Features, weights: Weights, threads: int) -> Array:
    each = np.zeros(len(layout))
    each[layout.judged] = weights.passages.probabilities(features.for_passages(np.flatnonzero(layout.judged)), threads)
    near = layout.near_sums(each, FOREIGN_REACH)
    return near >= np.maximum(FOREIGN_SHARE * layout.near_sums(layout.judged, FOREIGN_REACH), FEWEST_FOREIGN)
