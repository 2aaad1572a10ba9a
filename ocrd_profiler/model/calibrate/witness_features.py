"""What the witnesses say of each option, for the trees that judge it anew where there are witnesses."""

import numpy as np

from ..arrays import Array, group_max, log, log_odds
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .columns import Columns
from .features import SUREST, Features, odds, pick


class WitnessFeatures:
    """Among the features is the probability from the trees for text alone, which were fitted on many more books."""

    def __init__(self, analysis: Analysis, ranking: Ranking, features: Features) -> None:
        lattice, options, witness_scores = analysis.lattice, analysis.options, analysis.hypotheses.witness_scores
        assert witness_scores
        self._options, self._ranking, self._features = options, ranking, features
        self.covered, self.reliability = witness_scores.covered, witness_scores.reliability
        by_text = options.summed(lattice.without_witnesses())
        columns = witness_scores.columns(
            analysis.language.model.witnesses, lattice.arc_pairs[options.arcs], options.places
        )
        columns["witness_logs"] = lattice.witness_logs[options.arcs]  # what all witnesses add to its log posterior
        top = group_max(options.places, columns["witness_logs"], len(analysis.sequence), 0)
        # How much more they add to another option's.
        columns["witness_logs_behind"] = top[options.places] - columns["witness_logs"]
        columns["by_text"] = log(by_text).clip(-2 * SUREST)  # its log posterior without them
        self._of_options = columns
        self._of_tokens = {f"kept_{name}": pick(values, options.kept) for name, values in columns.items()}
        self._of_tokens["text_odds"] = odds(options, by_text, len(analysis.sequence))  # that it is wrong, without them

    def scan_objections(self, chosen: Array) -> Array:
        """How much more these options cost in the scan than the reader's own letters do. It is NaN without a scan."""
        return pick(self._of_options["scan_behind"], chosen)

    def for_detector(self, places: Array, by_text_trees: Array) -> Columns:
        best = {f"best_{name}": pick(values, self._ranking.best[places]) for name, values in self._of_options.items()}
        of_tokens = {name: values[places] for name, values in self._of_tokens.items()}
        return self._features.for_detector(places) | of_tokens | best | {"text_trees": _log_odds(by_text_trees)}

    def for_ranker(self, chosen: Array, by_text_trees: Array) -> Columns:
        places = self._options.places[chosen]
        columns = self._features.for_ranker(chosen) | {name: values[places] for name, values in self._of_tokens.items()}
        for name, values in self._of_options.items():
            columns[f"option_{name}"] = values[chosen]
            columns[f"over_best_{name}"] = values[chosen] - values[self._ranking.best[places]]
        logs = _log_odds(by_text_trees)
        top = group_max(places, logs, len(self.covered), -np.inf)[places]
        return columns | {"text_trees": logs, "text_trees_behind": logs - top}


def _log_odds(probabilities: Array) -> Array:
    return log_odds(probabilities).clip(-SUREST, SUREST)
