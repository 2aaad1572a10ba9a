"""What was fitted beforehand on books with ground truth: priors, and sets of boosted trees."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book import json_shapes as shapes
from ...book.interpretation import Pattern
from ...errors import ProfilerError
from ...kernel import native
from .channel import ChannelPrior
from .stored import edits_with, letters

FORMAT_VERSION = 2
MISSING = -999.0
"""What the trees see for NaN, which a feature has where it has nothing to say."""
SHIPPED = Path(__file__).parents[1] / "weights.json"

_MAX_BYTES = 512 * 2**20
_MOST_LEAF = 100
"""No leaf may have higher log odds. Fitted leaves stay far below."""
_LEAST_RATE = 1e-30
"""A rate must be above 0, since its logarithm is a cost."""


@dataclass(frozen=True)
class Trees:
    """Complete trees of one depth, a row each, stored level by level (see `kernel/forest.h`)."""

    names: tuple[str, ...]
    features: NDArray[np.int32]
    thresholds: NDArray[np.float32]
    leaves: NDArray[np.float32]

    def probabilities(self, columns: Mapping[str, NDArray[Any]], threads: int) -> NDArray[np.float64]:
        if unknown := [name for name in self.names if name not in columns]:
            raise ProfilerError(f"the weights need the feature {unknown[0]!r:.60}, which this version lacks")
        rows = np.stack([columns[name] for name in self.names], axis=1, dtype=np.float32)
        rows[np.isnan(rows)] = MISSING
        return 1 / (1 + np.exp(-native.predict(self.features, self.thresholds, self.leaves, rows, threads)))

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Trees":
        names = shapes.field(shapes.any_object(data), "names", shapes.list_of(shapes.text))
        features = shapes.field(data, "features", _table(np.int32, 0, len(names) - 1))
        thresholds = shapes.field(data, "thresholds", _table(np.float32, -np.inf, np.inf))
        leaves = shapes.field(data, "leaves", _table(np.float32, -_MOST_LEAF, _MOST_LEAF))
        count, width = leaves.shape
        if width & (width - 1) or not features.shape == thresholds.shape == (count, width - 1):
            raise shapes.ShapeError("has trees that are not complete")
        return cls(names, features, thresholds, leaves)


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


@dataclass(frozen=True)
class Priors:
    channels: Mapping[str, ChannelPrior]
    """Each language has a channel for its typefaces and engines. That under "" is for any other."""
    patterns: Mapping[str, Mapping[Pattern, float]]
    """Each period of a pack has the rates at which its books apply the patterns to the pack's words."""

    def channel(self, language: str) -> ChannelPrior:
        return self.channels.get(language) or self.channels[""]


@dataclass(frozen=True)
class WitnessTrees:
    """A second opinion on the tokens that a witness has seen."""

    detector: Trees
    ranker: Trees


@dataclass(frozen=True)
class RereadingTrees:
    """The trees that judge a difference between a line's corrected text and the reading of its scan."""

    new_right: Trees
    old_wrong: Trees


@dataclass(frozen=True)
class Weights:
    priors: Priors
    detector: Trees
    """These trees give the probability that a token is wrong."""
    ranker: Trees
    """These trees give the probability that a candidate is the truth, if the token is wrong."""
    passages: Trees
    """These trees give the probability that a token stands among words of a language that the book's packs lack."""
    marks: Trees
    """These trees give the probability that a change to punctuation is for the better."""
    witnesses: WitnessTrees | None = None
    rereading: RereadingTrees | None = None


def load_weights(path: str) -> Weights:
    """Return the weights in a file, or the shipped ones for an empty path."""
    file = Path(path) if path else SHIPPED
    try:
        status = os.stat(file)
        if status.st_size > _MAX_BYTES:
            raise ProfilerError(f"{file}: larger than the limit of {_MAX_BYTES // 2**20} MiB")
        return _load(file.resolve(), status.st_mtime_ns)
    except OSError as error:
        raise ProfilerError(f"{file}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise ProfilerError(f"{file}: not a weights file, or a damaged one: {error}") from error


@lru_cache(maxsize=2)
def _load(path: Path, _modified: int) -> Weights:
    data = shapes.any_object(json.loads(path.read_bytes()))
    if (found := shapes.field(data, "format_version", shapes.count)) != FORMAT_VERSION:
        raise ProfilerError(
            f"{path}: has weights format {found}, but this ocrd_profiler needs {FORMAT_VERSION}; refit them"
        )
    # Checking each rate would double the time of loading, which every job pays. A test checks the shipped ones.
    priors = _trusted_priors(data) if path == SHIPPED.resolve() else _checked_priors(data)
    trees = {name: shapes.field(data, name, Trees.from_json) for name in ("detector", "ranker", "passages", "marks")}
    second = shapes.record(WitnessTrees, detector=Trees.from_json, ranker=Trees.from_json)
    rereading = shapes.record(RereadingTrees, new_right=Trees.from_json, old_wrong=Trees.from_json)
    return Weights(
        priors,
        **trees,
        witnesses=shapes.field(data, "witnesses", second) if "witnesses" in data else None,
        rereading=shapes.field(data, "rereading", rereading) if "rereading" in data else None,
    )


def _trusted_priors(data: Mapping[str, Any]) -> Priors:
    return Priors(
        {name: ChannelPrior({(a, b): rate for a, b, rate in rows}) for name, rows in data["channels"].items()},
        {period: {Pattern(*row[:4]): row[4] for row in rows} for period, rows in data["patterns"].items()},
    )


def _checked_priors(data: Mapping[str, Any]) -> Priors:
    return shapes.record(Priors, channels=_channels, patterns=shapes.mapping_of(_pattern_rates))(data)


def _channels(data: Any) -> dict[str, ChannelPrior]:
    rates = shapes.mapping_of(edits_with(shapes.number(_LEAST_RATE, 1)))(data)
    if "" not in rates:
        raise shapes.ShapeError('lacks the channel for any language, whose key is ""')
    return {name: ChannelPrior(by_edit) for name, by_edit in rates.items()}


def _pattern_rates(data: Any) -> dict[Pattern, float]:
    fields = (letters, letters, shapes.boolean, shapes.boolean, shapes.number(_LEAST_RATE, 1))
    return dict(shapes.list_of(shapes.row(lambda *row: (Pattern(*row[:4]), row[4]), *fields))(data))
