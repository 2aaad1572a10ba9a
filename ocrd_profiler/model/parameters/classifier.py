"""Turn columns of features into probabilities, by boosted trees and a small network that smooths them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book import json_shapes as shapes
from ...errors import ProfilerError
from ...kernel import native

MISSING = -999.0
"""What the trees see for NaN, which a feature has where it has nothing to say."""

_MOST_LEAF = 100
"""No leaf may have higher log odds. Fitted leaves stay far below."""
_MOST_WEIGHT = 1e9
_BLOCK = 256
"""The network takes so many rows at once. Its values for a whole batch would fill tens of megabytes."""

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Smoother:
    """A network of dense layers, fitted on the same rows as some trees.

    Trees can't add features up, and the network can't make sharp cuts. So they err in different places.
    """

    scales: Floats
    """The rows are each feature's lowest and highest value that counts, its mean and its standard deviation."""
    layers: tuple[Floats, ...]
    """Each has a row for each input, and a last one for the biases."""

    @staticmethod
    def inputs(rows: NDArray[np.float32], scales: Floats) -> Floats:
        """Give the standardised features, and then for each whether it is missing."""
        lowest, highest, means, deviations = scales
        missing = rows <= MISSING
        return np.hstack([(rows.clip(lowest, highest) - means) / deviations * ~missing, missing])

    def log_odds(self, rows: NDArray[np.float32]) -> Floats:
        return np.concatenate([self._of_block(block) for block in np.split(rows, range(_BLOCK, len(rows), _BLOCK))])

    def _of_block(self, rows: NDArray[np.float32]) -> Floats:
        # In single precision, a result's last digits would depend on how many rows are judged at once.
        values = self.inputs(rows, self.scales)
        for layer in self.layers[:-1]:
            values = np.maximum(values @ layer[:-1] + layer[-1], 0)
        return (values @ self.layers[-1][:-1] + self.layers[-1][-1]).ravel().clip(-_MOST_LEAF, _MOST_LEAF)

    @classmethod
    def from_json(cls, data: Any, features: int) -> "Smoother":
        table = _table(np.float64, -_MOST_WEIGHT, _MOST_WEIGHT)
        found = shapes.record(cls, scales=table, layers=shapes.list_of(table))(data)
        inputs = [2 * features, *(layer.shape[1] for layer in found.layers)]
        if inputs != [*(len(layer) - 1 for layer in found.layers), 1] or found.scales.shape != (4, features):
            raise shapes.ShapeError("has layers that don't fit together")
        if found.scales[3].min() < 1 / _MOST_WEIGHT:
            raise shapes.ShapeError("has a standard deviation that is not above 0")
        return found


@dataclass(frozen=True)
class Trees:
    """Complete trees of one depth, a row each, stored level by level (see `kernel/forest.h`)."""

    names: tuple[str, ...]
    features: NDArray[np.int32]
    thresholds: NDArray[np.float32]
    leaves: NDArray[np.float32]
    smoother: Smoother | None = None
    """If there is one, its log odds and the trees' count equally."""

    def probabilities(self, columns: Mapping[str, NDArray[Any]], threads: int) -> Floats:
        if unknown := [name for name in self.names if name not in columns]:
            raise ProfilerError(f"the weights need the feature {unknown[0]!r:.60}, which this version lacks")
        rows = np.stack([columns[name] for name in self.names], axis=1, dtype=np.float32)
        rows[np.isnan(rows)] = MISSING
        odds = native.predict(self.features, self.thresholds, self.leaves, rows, threads)
        if self.smoother:
            odds = (odds + self.smoother.log_odds(rows)) / 2
        return 1 / (1 + np.exp(-odds))

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Trees":
        names = shapes.field(shapes.any_object(data), "names", shapes.list_of(shapes.text))
        features = shapes.field(data, "features", _table(np.int32, 0, len(names) - 1))
        thresholds = shapes.field(data, "thresholds", _table(np.float32, -np.inf, np.inf))
        leaves = shapes.field(data, "leaves", _table(np.float32, -_MOST_LEAF, _MOST_LEAF))
        count, width = leaves.shape
        if width & (width - 1) or not features.shape == thresholds.shape == (count, width - 1):
            raise shapes.ShapeError("has trees that are not complete")
        if "smoother" not in data:
            return cls(names, features, thresholds, leaves)
        smoother = shapes.field(data, "smoother", lambda found: Smoother.from_json(found, len(names)))
        return cls(names, features, thresholds, leaves, smoother)


def _table(kind: type[np.generic], least: float, most: float) -> shapes.Parser[NDArray[Any]]:
    """Make a reader for rows of numbers, which NumPy checks since they are many."""

    def read(data: Any) -> NDArray[Any]:
        try:
            table = np.array(data)
        except ValueError:
            raise shapes.ShapeError("has rows of different lengths") from None
        numeric = table.size and table.dtype.kind in ("i" if kind is np.int32 else "if")
        if table.ndim != 2 or not numeric or not least <= table.min() <= table.max() <= most:
            raise shapes.ShapeError(f"must be rows of numbers from {least} to {most}")
        with np.errstate(over="ignore"):
            return table.astype(kind)

    return read
