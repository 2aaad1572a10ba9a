"""Tell the passages in a language that the book's packs lack from those that are only badly read."""

import numpy as np

from ..arrays import Array
from ..parameters.classifier import Trees
from ..prepare.token_sequence import TokenSequence
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .features import Features, pick
from .witness_features import WitnessFeatures
from .word_features import ABSENT

FOREIGN_REACH, FOREIGN_SHARE, FEWEST_FOREIGN = 10, 0.6, 8
"""A token is left alone if the words this near are foreign with this mean probability, and at least so many."""
CONFIRMED, CONFIRMED_REACH, CONFIRMED_SHARE = 0.5, 20, 0.2
"""The scan confirms a word that costs at most this much more than its own reading. A passage is foreign too if, within
this reach, this share of the words are confirmed and yet in no lexicon. Early prints stay near half that share."""
OWN_REACH, OWN_SHARE, LONG_WORD, SHOWN = 30, 0.6, 5, 3
"""A passage is in a pack's language if, within this reach, this share of the words with so many letters are the pack's
and cost at most so much more than the scan's own reading. Related languages mostly stay under a half."""


def foreign_by_text(sequence: TokenSequence, features: Features, trees: Trees, threads: int) -> Array:
    each = np.zeros(len(sequence))
    each[sequence.judged] = trees.probabilities(features.for_passages(np.flatnonzero(sequence.judged)), threads)
    near = sequence.near_sums(each, FOREIGN_REACH)
    return near >= np.maximum(FOREIGN_SHARE * sequence.near_sums(sequence.judged, FOREIGN_REACH), FEWEST_FOREIGN)


def foreign_by_scan(analysis: Analysis, features: Features, witnesses: WitnessFeatures) -> Array:
    """The trees know a foreign passage by the many corrections that its words invite, and a scan rules those out."""
    sequence, is_unknown = analysis.sequence, features.of_tokens["kept_unknown"] > np.log(0.5)
    is_confirmed = witnesses.scan_objections(analysis.options.kept) <= CONFIRMED
    near = sequence.near_sums(sequence.judged & is_unknown & is_confirmed, CONFIRMED_REACH)
    return near >= np.maximum(CONFIRMED_SHARE * sequence.near_sums(sequence.judged, CONFIRMED_REACH), FEWEST_FOREIGN)


def own_by_scan(analysis: Analysis, ranking: Ranking, features: Features, witnesses: WitnessFeatures) -> Array:
    """Very poor OCR looks like another language too, but its scan shows the pack's words."""
    sequence, likeliest = analysis.sequence, np.where(ranking.wrong > 0.5, ranking.best, analysis.options.kept)
    is_long = sequence.judged & (pick(features.of_options["shortest"], likeliest) >= LONG_WORD)
    is_attested = pick(features.of_options["attested"], likeliest) > ABSENT
    near = sequence.near_sums(is_long & is_attested & (witnesses.scan_objections(likeliest) <= SHOWN), OWN_REACH)
    return near >= np.maximum(OWN_SHARE * sequence.near_sums(is_long, OWN_REACH), FEWEST_FOREIGN)
