"""What was fitted beforehand on books with ground truth: priors, and sets of boosted trees."""

import json
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar

from ...book import json_shapes as shapes
from ...book.interpretation import Pattern
from ...errors import ProfilerError
from .channel import ChannelPrior
from .classifier import Trees
from .stored import edits_with, letters

FORMAT_VERSION = 2
SHIPPED = Path(__file__).parents[1] / "weights.json"

_MAX_BYTES = 512 * 2**20
_LEAST_RATE = 1e-30
"""A rate must be above 0, since its logarithm is a cost."""

Fitted = TypeVar("Fitted")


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
    """These trees judge anew the tokens that a witness has seen."""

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
    return load_fitted(Path(path) if path else SHIPPED, _MAX_BYTES, _load)


def load_fitted(file: Path, max_bytes: int, load: Callable[[Path, int], Fitted]) -> Fitted:
    """Read a file of fitted numbers, and name it in any error. `load` also gets its time of change, to cache by."""
    try:
        status = os.stat(file)
        if status.st_size > max_bytes:
            raise ProfilerError(f"{file}: larger than the limit of {max_bytes // 2**20} MiB")
        return load(file.resolve(), status.st_mtime_ns)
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
