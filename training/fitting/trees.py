"""Boost trees with LightGBM, and export them as plain arrays."""

from collections.abc import Sequence
from typing import Any

import lightgbm
import numpy as np

from ocrd_profiler.model.calibrate.token_features import MISSING

from .examples import Table

DEPTH = 5
TREES = 280

_PARAMETERS = {
    "objective": "binary",
    "max_depth": DEPTH,
    "num_leaves": 24,
    "learning_rate": 0.08,
    "min_data_in_leaf": 60,
    "lambda_l2": 20,
    "feature_fraction": 0.35,
    "max_bin": 63,
    "use_missing": False,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "seed": 1,
    "verbose": -1,
}

_ENGINE = {"confidence": ("confidence",), "boxes": ("width", "spare_width", "height", "gap_", "relative_gap_")}


def fit_trees(tables: Sequence[tuple[Table, float]]) -> dict[str, Any]:
    """Each table comes with the weight of its rows."""
    names = tables[0][0].names
    rows = np.concatenate([table.rows for table, _ in tables])
    labels = np.concatenate([table.labels for table, _ in tables])
    weights = np.concatenate([np.full(len(table.labels), weight) for table, weight in tables])
    chance = np.random.default_rng(1)
    # Many engines give no confidences or boxes, so the trees must learn to do without.
    draw = chance.random(len(rows))
    for prefixes, share in zip(_ENGINE.values(), (0.25, 0.15), strict=True):
        rows[np.ix_(draw < share, np.array([name.startswith(prefixes) for name in names]))] = MISSING
    # Plainly right words teach little, so a weighted sample stands for them.
    easy = ~labels & (rows[:, names.index("odds")] < -6) & ("share" not in names)
    kept = ~easy | (chance.random(len(rows)) < 0.2)
    data = lightgbm.Dataset(rows[kept], labels[kept], weight=(weights * np.where(easy, 5, 1))[kept])
    trees = [
        _flatten(tree["tree_structure"]) for tree in lightgbm.train(_PARAMETERS, data, TREES).dump_model()["tree_info"]
    ]
    features, thresholds, leaves = map(list, zip(*trees, strict=True))
    return {"names": names, "features": features, "thresholds": thresholds, "leaves": leaves}


def _flatten(root: dict[str, Any]) -> tuple[list[int], list[float], list[float]]:
    """Level by level. A leaf above the last level is repeated on both sides of a split that decides nothing."""
    features, thresholds, level = [], [], [root]
    for _ in range(DEPTH):
        features += [node.get("split_feature", 0) for node in level]
        thresholds += [float(f"{node['threshold']:.5g}") if "threshold" in node else 0 for node in level]
        level = [node.get(side, node) for node in level for side in ("left_child", "right_child")]
    return features, thresholds, [round(node["leaf_value"], 4) for node in level]
