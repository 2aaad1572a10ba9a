"""Add the trees for witnesses to the weights for text alone."""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ocrd_profiler.model.parameters.weights import load_weights
from ocrd_profiler.recognise.reader import Reader

from ..cache import cached, fingerprint
from ..fitting.examples import Examples
from ..fitting.trees import FITTING, Hyperparameters, fit_trees
from ..fitting.weights import MODEL, held_out_weights, in_parallel
from ..reader.readers import reader_without
from ..sources import BUILD, FOLDS, SETS
from .examples import workspace_examples

HYPERPARAMETERS = {
    "detector": Hyperparameters(trees=260, depth=6, leaves=28, rate=0.05),
    "ranker": Hyperparameters(trees=200, depth=6, leaves=28, rate=0.06),
}

_CODE = (
    *MODEL,
    "ocrd_profiler/recognise/*.py",
    "training/witnesses/[ces]*.py",
    "training/fitting/[be]*.py",
    "training/damage.py",
)

# Forked workers inherit these.
_examples: list[tuple[str, Examples]] = []


def _describe(name: str, workspace: Path, fold: str, weights: Path, reader: Path) -> dict[str, Examples]:
    def examples() -> dict[str, Examples]:
        read_by = Reader.from_bytes(reader.read_bytes())
        return workspace_examples(SETS[name], workspace, fold, load_weights(str(weights)), read_by)

    return cached(f"witnesses/{workspace.name}", fingerprint(*_CODE, str(weights), str(reader)), examples)


def _trees(name: str, held_out: str) -> dict[str, Any]:
    tables = [(examples.tables[name], examples.weight) for fold, examples in _examples if fold != held_out]
    return fit_trees(name, tables, HYPERPARAMETERS[name])


def with_witnesses(names: Sequence[str], *, quick: bool = False) -> dict[str, Path]:
    """Return a file of weights for each fold held out. "" holds nothing out.

    Each book is described once, with the weights that lack its own fold, so its features look like a new book's.
    `quick` holds for the folds' weights for text alone, and for the readers.
    """
    text_weights = (held_out_weights([""]) if "" in names else {}) | held_out_weights(FOLDS, quick=quick)
    tasks = [
        (source.name, workspace, fold, text_weights[fold], reader_without(fold, quick=quick))
        for source in SETS.values()
        if source.has_scans and source.use == "fit"
        for workspace, fold in source.folds().items()
    ]
    print(f"Scoring the witnesses of {len(tasks)} books", file=sys.stderr, flush=True)
    described = zip(tasks, in_parallel(_describe, tasks), strict=True)
    _examples[:] = [(task[2], examples) for task, cases in described for examples in cases.values()]
    wanted = [(tree, name) for name in names for tree in HYPERPARAMETERS]
    inputs = (
        fingerprint(
            *_CODE,
            "training/witnesses/weights.py",
            *FITTING,
            *(str(path) for fold in FOLDS for path in (text_weights[fold], reader_without(fold, quick=quick))),
        ),
        wanted,
    )
    trees = dict(zip(wanted, cached("weights/witnesses", inputs, lambda: in_parallel(_trees, wanted)), strict=True))
    paths = {name: BUILD / "folds" / f"witnessed-{name or 'all'}.json" for name in names}
    for name, path in paths.items():
        data = json.loads(text_weights[name].read_bytes()) | {
            "witnesses": {tree: trees[tree, name] for tree in HYPERPARAMETERS}
        }
        path.write_text(json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf-8")
    return paths
