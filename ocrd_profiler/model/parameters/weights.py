"""What was fitted beforehand on books with ground truth: priors, and four sets of boosted trees."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book.interpretation import Pattern
from ...errors import ProfilerError
from ...formats.textfile import read_json
from ...kernel import native
from .channel import ChannelPrior

FORMAT_VERSION = 2
MISSING = -999.0
"""What the trees see for NaN, which evidence gives where it has nothing to say."""
SHIPPED = Path(__file__).parents[1] / "weights.json"


@dataclass(frozen=True)
class Trees:
    """Complete trees of one depth, a row each, stored level by level (see `kernel/forest.h`)."""

    names: tuple[str, ...]
    features: NDArray[np.int32]
    thresholds: NDArray[np.float32]
    leaves: NDArray[np.float32]

    def probabilities(self, columns: Mapping[str, NDArray[Any]], threads: int) -> NDArray[np.float64]:
        if unknown := [name for name in self.names if name not in columns]:
            raise ProfilerError(f"the weights need the feature {unknown[0]!r}, which this version lacks")
        rows = np.stack([columns[name] for name in self.names], axis=1, dtype=np.float32)
        rows[np.isnan(rows)] = MISSING
        return 1 / (1 + np.exp(-native.predict(self.features, self.thresholds, self.leaves, rows, threads)))

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Trees":
        trees = cls(
            tuple(data["names"]),
            np.array(data["features"], np.int32),
            np.array(data["thresholds"], np.float32),
            np.array(data["leaves"], np.float32),
        )
        count, width = trees.leaves.shape
        if width & (width - 1) or not trees.features.shape == trees.thresholds.shape == (count, width - 1):
            raise ValueError("trees are not complete")
        if trees.features.min() < 0 or trees.features.max() >= len(trees.names):
            raise ValueError("unknown feature")
        return trees


@dataclass(frozen=True)
class Priors:
    channels: Mapping[str, ChannelPrior]
    """By language, since each has its typefaces and engines. That under "" is for any other."""
    patterns: Mapping[str, Mapping[Pattern, float]]
    """By a pack's period and pattern: how often books apply it to a word of the pack where they could."""

    def channel(self, language: str) -> ChannelPrior:
        return self.channels.get(language) or self.channels[""]


@dataclass(frozen=True)
class Weights:
    priors: Priors
    detector: Trees
    """Gives the probability that a token is wrong."""
    ranker: Trees
    """Gives the probability that a candidate is the truth, if the token is wrong."""
    passages: Trees
    """Gives the probability that a token stands among words of a language that the book's packs lack."""
    marks: Trees
    """Gives the probability that a change to punctuation is for the better."""


def load_weights(path: str) -> Weights:
    """The weights in a file, or the shipped ones for an empty path."""
    file = Path(path) if path else SHIPPED
    try:
        return _load(file.resolve(), os.stat(file).st_mtime_ns)
    except OSError as error:
        raise ProfilerError(f"{file}: {error.strerror}") from error
    except (KeyError, TypeError, ValueError) as error:
        raise ProfilerError(f"{file}: not a weights file ({error!r})") from error


@lru_cache(maxsize=2)
def _load(path: Path, _modified: int) -> Weights:
    data = read_json(path)
    if data["format_version"] != FORMAT_VERSION:
        found = data["format_version"]
        raise ProfilerError(
            f"{path}: has weights format {found}, but this ocrd_profiler needs {FORMAT_VERSION}; refit them"
        )
    priors = Priors(
        {name: ChannelPrior({(a, b): rate for a, b, rate in rows}) for name, rows in data["channels"].items()},
        {period: {Pattern(*row[:4]): row[4] for row in rows} for period, rows in data["patterns"].items()},
    )
    return Weights(priors, *(Trees.from_json(data[name]) for name in ("detector", "ranker", "passages", "marks")))
