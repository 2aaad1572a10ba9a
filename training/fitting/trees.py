"""Boost trees with LightGBM, and export them as plain arrays."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import lightgbm
import numpy as np

from ocrd_profiler.model.parameters.classifier import MISSING

from .examples import Table
from .smoother import fit_smoother

FITTING = ("training/fitting/trees.py", "training/fitting/smoother.py")
"""Cached trees are outdated if one of these files changes."""


class Hyperparameters(NamedTuple):
    trees: int
    depth: int
    leaves: int
    rate: float
    is_smoothed: bool = True

    def quick(self) -> "Hyperparameters":
        return self._replace(trees=self.trees // QUICK, rate=self.rate * QUICK)


HYPERPARAMETERS = {
    "detector": Hyperparameters(trees=450, depth=6, leaves=36, rate=0.06),
    "ranker": Hyperparameters(trees=240, depth=6, leaves=31, rate=0.09),
    "marks": Hyperparameters(trees=200, depth=5, leaves=24, rate=0.08),
    "passages": Hyperparameters(trees=120, depth=4, leaves=14, rate=0.12, is_smoothed=False),
}
QUICK = 2
"""The quick mode fits this many times fewer trees, with steps that much larger."""

PLAINLY_RIGHT, PLAIN_SHARE = -6, 0.12
"""Words with lower odds teach little, so a weighted sample stands for them."""
PASSAGE_SHARE = 0.15
"""Neighbours have nearly the same passage."""
WITHHELD = {"confidence": 0.25, "box_": 0.15, "strange": 0.07, "own_errors": 0.07}
"""Many engines give no confidences or boxes, and no error is usual in another script. So this share of the rows must
do without the columns that have such a name."""

RISING = (
    *("odds", "bigram_odds", "plain_odds", "gain_words", "gain_context", "gain_attested", "gain_rarest", "gain_seen"),
    *("book_error_rate", "trouble_in_line", "trouble_on_page", "best_precedents", "best_spread"),
    *("text_trees", "text_odds", "kept_witness_logs_behind", "best_witness_logs", "kept_scan_behind", "best_ocr_votes"),
)
FALLING = ("kept_context", "kept_attested", "kept_anywhere", "kept_book", "best_error_cost", "confidence_rank")
"""The detector may only rise or fall with these, so that it errs little on a kind of book that it has not seen."""
BLURRED = {"year": 40, "book_regularity": 0.5, "book_strangeness": 0.7}
BLURRED_RATE = 0.5
"""Standard deviations of noise, the last on the log of the book's error rate. Exact values would name the book."""

_PARAMETERS = {
    "objective": "binary",
    "min_data_in_leaf": 60,
    "lambda_l2": 20,
    "feature_fraction": 0.25,
    "max_bin": 63,
    "bin_construct_sample_cnt": 40_000,
    "use_missing": False,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "seed": 1,
    "verbose": -1,
}


def fit_trees(name: str, tables: Sequence[tuple[Table, float]], sizes: Hyperparameters) -> dict[str, Any]:
    """Fit one set of trees. Each table comes with the weight of its rows."""
    names, chance = tables[0][0].names, np.random.default_rng(1)
    parts = []
    for table, weight in tables:
        shares = np.full(len(table.labels), PASSAGE_SHARE if name == "passages" else 1.0)
        if name == "detector":
            shares[~table.labels & (table.rows[:, names.index("odds")] < PLAINLY_RIGHT)] = PLAIN_SHARE
        kept = chance.random(len(shares)) < shares
        parts.append((table.rows[kept], table.labels[kept], weight / shares[kept] ** (name == "detector")))
    rows, labels, weights = map(np.concatenate, zip(*parts, strict=True))
    rows[np.isnan(rows)] = MISSING
    draw = chance.random(len(rows))
    for part, share in WITHHELD.items():
        rows[np.ix_(draw < share, np.array([part in feature for feature in names]))] = MISSING
    for feature, spread in BLURRED.items():
        if feature in names:
            column = rows[:, names.index(feature)]
            column += chance.normal(0, spread, len(rows)) * (column > MISSING)
    if "book_error_rate" in names:
        rows[:, names.index("book_error_rate")] *= chance.lognormal(0, BLURRED_RATE, len(rows))
    parameters = _PARAMETERS | {
        "max_depth": sizes.depth,
        "num_leaves": sizes.leaves,
        "learning_rate": sizes.rate,
    }
    if name == "detector":
        parameters["monotone_constraints"] = [(feature in RISING) - (feature in FALLING) for feature in names]
    model = lightgbm.train(parameters, lightgbm.Dataset(rows, labels, weight=weights), sizes.trees)
    trees = [_flatten(tree["tree_structure"], sizes.depth) for tree in model.dump_model()["tree_info"]]
    features, thresholds, leaves = map(list, zip(*trees, strict=True))
    fitted = {"names": names, "features": features, "thresholds": thresholds, "leaves": leaves}
    return fitted | ({"smoother": fit_smoother(rows, labels, weights)} if sizes.is_smoothed else {})


def _flatten(root: dict[str, Any], depth: int) -> tuple[list[int], list[float], list[float]]:
    """List a tree's nodes level by level.

    A leaf above the last level is repeated on both sides of a split that decides nothing.
    """
    features, thresholds, level = [], [], [root]
    for _ in range(depth):
        features += [node.get("split_feature", 0) for node in level]
        thresholds += [float(f"{node['threshold']:.5g}") if "threshold" in node else 0 for node in level]
        level = [node.get(side, node) for node in level for side in ("left_child", "right_child")]
    return features, thresholds, [round(node["leaf_value"], 4) for node in level]
