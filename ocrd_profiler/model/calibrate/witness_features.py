"""What the witnesses say of each option, for the trees that give a second opinion where there are any."""

import numpy as np

from ..arrays import Array, group_max, log, log_odds
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .columns import Columns
from .features import SUREST, Features, odds, pick


class WitnessFeatures:
    """The first opinion is that of the trees for text alone, which were fitted on many more books."""

    def __init__(self, analysis: Analysis, ranking: Ranking, features: Features) -> None:
        lattice, options, witness_scores = analysis.lattice, analysis.options, analysis.hypotheses.witness_scores
        assert witness_scores
        self._options, self._ranking, self._features = options, ranking, features
        self.covered, self.reliability = witness_scores.covered, witness_scores.reliability
        by_text = options.summed(lattice.without_witnesses())
        columns = witness_scores.columns(
            analysis.language.model.witnesses, lattice.arc_pairs[options.arcs], options.places
        )
        columns["testimony"] = lattice.witness_logs[options.arcs]  # what all witnesses add to its log posterior
        top = group_max(options.places, columns["testimony"], len(analysis.sequence), 0)
        columns["outbid"] = top[options.places] - columns["testimony"]  # how much more they add to another option's
        columns["by_text"] = log(by_text).clip(-2 * SUREST)  # its log posterior without them
        self._of_options = columns
        self._of_tokens = {f"kept_{name}": pick(values, options.kept) for name, values in columns.items()}
        self._of_tokens["text_odds"] = odds(options, by_text, len(analysis.sequence))  # that it is wrong, without them

    @property
    def scan_objection(self) -> Array:
        """How much more each token's letters cost in the scan than the reader's own do. It is NaN without a scan."""
        return self._of_tokens["kept_scan_behind"]

    def for_detector(self, places: Array, first_opinion: Array) -> Columns:
        best = {f"best_{name}": pick(values, self._ranking.best[places]) for name, values in self._of_options.items()}
        of_tokens = {name: values[places] for name, values in self._of_tokens.items()}
        return self._features.for_detector(places) | of_tokens | best | {"first_opinion": _log_odds(first_opinion)}

    def for_ranker(self, chosen: Array, first_opinion: Array) -> Columns:
        places = self._options.places[chosen]
        columns = self._features.for_ranker(chosen) | {name: values[places] for name, values in self._of_tokens.items()}
        for name, values in self._of_options.items():
            columns[f"option_{name}"] = values[chosen]
            columns[f"over_best_{name}"] = values[chosen] - values[self._ranking.best[places]]
        first = _log_odds(first_opinion)
        top = group_max(places, first, len(self.covered), -np.inf)[places]
        return columns | {"first_opinion": first, "behind_first": first - top}


def _log_odds(probabilities: Array) -> Array:
    return log_odds(probabilities).clip(-SUREST, SUREST)
