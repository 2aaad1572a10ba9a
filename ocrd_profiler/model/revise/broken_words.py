"""Judge a word that a space or a hyphen has broken as one error.

The trees judge each piece alone, and doubt that `forts` in `ef forts` is wrong. They have also seen little reflowed
text, in which the hyphens and spaces of the printed lines' ends stand inside a paragraph. The lattice has learnt
how often this book breaks a word, so in such text it counts as much as they do.
"""

from collections import defaultdict

import numpy as np

from ...book.conventions import LETTER_RUN
from ..arrays import log_odds
from ..calibrate.judgement import LATTICE_ODDS, Judgement
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis


def pool_broken_words(judgement: Judgement, analysis: Analysis, ranking: Ranking) -> Judgement:
    """Raise each correction that only joins pieces to the mean log odds of all opinions on it."""
    hypotheses, lattice, options = analysis.hypotheses, analysis.lattice, analysis.options
    errors, arcs = analysis.language.model.errors, options.arcs[judgement.corrections]
    joins: defaultdict[int, list[int]] = defaultdict(list)
    hyphenated = np.array(["-" in text for text in analysis.sequence.types])[analysis.sequence.type]
    broken = ((lattice.lengths[arcs] > 1) | hyphenated[lattice.starts[arcs]]) & ~lattice.divided[arcs]
    for number in np.flatnonzero(broken).tolist():
        joins[arcs[number]].append(number)

    confidences, trees = judgement.confidences.copy(), log_odds(judgement.confidences)
    by_lattice = log_odds(ranking.posteriors[judgement.corrections]).clip(-LATTICE_ODDS, LATTICE_ODDS)
    is_reflowed = {mark: errors.breaks_words_by(mark) for mark in " -"}
    for arc, pieces in joins.items():
        hypothesis = lattice.arc_hypotheses[arc]
        ocr, printed = hypotheses.texts[hypotheses.owners[hypothesis]], hypotheses.printed[hypothesis]
        if len(pieces) == lattice.lengths[arc] and _only_joins(ocr, printed):
            odds = trees[pieces].mean()
            if is_reflowed[" " if " " in ocr else "-"]:
                odds = max(odds, (odds + by_lattice[pieces].mean()) / 2)
            confidences[pieces] = np.maximum(confidences[pieces], 1 / (1 + np.exp(-odds)))
    return judgement.raised_to(confidences, options.places)


def _only_joins(ocr: str, printed: str) -> bool:
    pieces, words = (LETTER_RUN.findall(text.replace("ſ", "s")) for text in (ocr, printed))
    return len(words) < len(pieces) and "".join(words) == "".join(pieces)
