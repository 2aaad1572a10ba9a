"""What the witnesses say of each option, for the trees that give a second opinion where there are any."""

import numpy as np

from ..arrays import Array, group_max, log
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .evidence import Columns
from .features import SUREST, Features, odds, pick


class WitnessFeatures:
    """The first opinion is that of the trees for text alone, which were fitted on many more books."""

    def __init__(self, analysis: Analysis, ranking: Ranking, features: Features) -> None:
        lattice, options, testimonies = analysis.lattice, analysis.options, analysis.hypotheses.testimonies
        assert testimonies
        self._options, self._ranking, self._features = options, ranking, features
        self.heard = testimonies.heard
        by_text = options.summed(lattice.without_witnesses())
        own = testimonies.columns(analysis.language.model.witnesses, lattice.arc_drafts[options.arcs], options.places)
        own["testimony"] = lattice.testimony[options.arcs]  # what all witnesses add to its log posterior
        top = group_max(options.places, own["testimony"], len(analysis.layout), 0)
        own["outbid"] = top[options.places] - own["testimony"]  # how much more they add to another option's
        own["by_text"] = log(by_text).clip(-2 * SUREST)  # its log posterior without them
        self._of_options = own
        self._of_tokens = {f"kept_{name}": pick(values, options.kept) for name, values in own.items()}
        self._of_tokens["text_odds"] = odds(options, by_text, len(analysis.layout))  # that it is wrong, without them

    def for_detector(self, places: Array, first_opinion: Array) -> Columns:
        best = {f"best_{name}": pick(values, self._ranking.best[places]) for name, values in self._of_options.items()}
        own = {name: values[places] for name, values in self._of_tokens.items()}
        return self._features.for_detector(places) | own | best | {"first_opinion": _log_odds(first_opinion)}

    def for_ranker(self, chosen: Array, first_opinion: Array) -> Columns:
        places = self._options.places[chosen]
        columns = self._features.for_ranker(chosen) | {name: own[places] for name, own in self._of_tokens.items()}
        for name, values in self._of_options.items():
            columns[f"option_{name}"] = values[chosen]
            columns[f"over_best_{name}"] = values[chosen] - values[self._ranking.best[places]]
        own = _log_odds(first_opinion)
        top = group_max(places, own, len(self.heard), -np.inf)[places]
        return columns | {"first_opinion": own, "behind_first": own - top}


def _log_odds(probabilities: Array) -> Array:
    return (log(probabilities) - log(1 - probabilities)).clip(-SUREST, SUREST)
