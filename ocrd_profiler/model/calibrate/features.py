"""Gather the features into the columns that each set of trees sees."""

import numpy as np

from ..arrays import TINY, Array, log
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from ..weigh.options import Options
from .columns import Columns, FeatureExtractor
from .engine_features import engine_features
from .error_features import error_features
from .surroundings import surroundings
from .token_features import token_features
from .word_features import word_features

EXTRACTORS: tuple[FeatureExtractor, ...] = (word_features, error_features, token_features, engine_features)
"""A further group of features needs a function in this list, and a refit."""

COMPARED = ("words", "rarest", "attested", "spelling", "book", "seen", "unknown", "bigrams", "context", "case_fit")
"""Trees can't subtract, so they are given the differences between options in these."""

SUREST = 25
"""Log odds beyond this are rounding noise."""


class Features:
    def __init__(self, analysis: Analysis, ranking: Ranking, model: BookModel, background: Background) -> None:
        self._options, self._ranking = options, _ = analysis.options, ranking
        size = len(analysis.sequence)
        self.of_options = {
            "bigrams": ranking.bigrams,  # what its neighbours add to its log posterior, by word pairs
            "context": ranking.context,  # the context model's log ratio
        }
        self.of_tokens = {
            "odds": odds(options, ranking.posteriors, size),  # the log odds that it is wrong
            "bigram_odds": odds(options, options.posteriors, size),  # the same before the context model had its say
            "plain_odds": odds(options, ranking.plain, size),  # and with no neighbours at all
            "best_share": pick(ranking.posteriors, ranking.best) / (ranking.wrong + TINY),  # among the corrections
            "options": np.bincount(options.places, options.changed, size),  # how many corrections it has
        }
        for extract in EXTRACTORS:
            group = extract(analysis, model, background)
            self.of_tokens |= group.of_tokens
            self.of_options |= group.of_options
        self.of_tokens |= {f"kept_{name}": pick(values, options.kept) for name, values in self.of_options.items()}
        self._of_best = {f"best_{name}": pick(values, ranking.best) for name, values in self.of_options.items()}
        self.of_tokens |= surroundings(analysis, model, self.of_tokens | self._of_best, ranking.wrong)

    def for_detector(self, places: Array) -> Columns:
        """Describe a token, with its option that changes nothing and the likeliest that does."""
        columns = {name: values[places] for name, values in (self.of_tokens | self._of_best).items()}
        return columns | {f"gain_{name}": columns[f"best_{name}"] - columns[f"kept_{name}"] for name in COMPARED}

    def for_passages(self, places: Array) -> Columns:
        """Describe only what lies around a token, so that one odd word is not taken for another language."""
        return {name: values[places] for name, values in self.of_tokens.items() if name.startswith("passage")}

    def for_ranker(self, chosen: Array) -> Columns:
        """Describe an option, with its token and against the token's likeliest correction."""
        ranking, places = self._ranking, self._options.places[chosen]
        best = ranking.best[places]
        logs = log(ranking.posteriors[chosen])
        columns = {name: values[places] for name, values in self.of_tokens.items() if not name.startswith("passage")}
        columns |= {f"option_{name}": values[chosen] for name, values in self.of_options.items()}
        for name in (*COMPARED, "error_cost", "errors"):
            columns[f"over_best_{name}"] = self.of_options[name][chosen] - self.of_options[name][best]
        return columns | {
            "share": logs - log(ranking.wrong[places]),  # its log share among the corrections
            "over_best": logs - log(ranking.posteriors[best]),  # that against the first one's
            "rank": ranking.ranks[chosen],  # from 0
        }


def odds(options: Options, posteriors: Array, size: int) -> Array:
    """Return, for each place, the log odds that it is wrong."""
    wrong, right = (
        np.bincount(options.places, posteriors * side, size) for side in (options.changed, ~options.changed)
    )
    return (log(wrong) - log(right)).clip(-SUREST, SUREST)


def pick(values: Array, indices: Array) -> Array:
    return np.append(values, np.nan)[indices]
