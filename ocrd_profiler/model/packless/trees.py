"""The trees that judge words without a pack. They lie beside the other weights, in a file of their own."""

import json
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from ...book import json_shapes as shapes
from ...errors import ProfilerError
from ..parameters.classifier import Trees
from ..parameters.weights import SHIPPED, load_fitted

FORMAT_VERSION = 1

_MAX_BYTES = 64 * 2**20


@dataclass(frozen=True)
class PacklessTrees:
    old_wrong: Trees
    """These give the probability that the OCR is wrong where the reader differs from it."""
    new_right: Trees
    """These give the probability that an alternative is the truth, if the OCR is wrong."""
    plain_wrong: Trees
    """These give the probability that a word is wrong though the reader offers nothing else."""


def trees_beside(weights: Path) -> Path:
    """Name the file of the trees that belong to a file of weights."""
    return weights.parent / f"{weights.stem}.packless.json"


def trees_path(weights: str) -> Path:
    """`weights` is the setting of that name. Weights with no such trees beside them use the shipped ones."""
    own = trees_beside(Path(weights))
    return own if weights and own.is_file() else trees_beside(SHIPPED)


def load_trees(weights: str) -> PacklessTrees:
    return load_fitted(trees_path(weights), _MAX_BYTES, _load)


@lru_cache(maxsize=2)
def _load(path: Path, _modified: int) -> PacklessTrees:
    data = shapes.any_object(json.loads(path.read_bytes()))
    if (found := shapes.field(data, "format_version", shapes.count)) != FORMAT_VERSION:
        raise ProfilerError(f"{path}: has format {found}, but this ocrd_profiler needs {FORMAT_VERSION}; refit it")
    trees = Trees.from_json
    return shapes.record(PacklessTrees, old_wrong=trees, new_right=trees, plain_wrong=trees)(data)
