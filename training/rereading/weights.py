"""Add the trees for rereading to weights that have all others."""

import json
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ocrd_profiler.model.reread.no_text import LIKELY

from ..cache import cached, fingerprint
from ..fitting.examples import Table
from ..fitting.trees import FITTING, Hyperparameters, fit_trees
from ..fitting.weights import MODEL, in_parallel
from ..reader.readers import reader_without
from ..sources import BUILD, FOLDS, SETS
from ..witnesses.weights import with_witnesses
from .examples import Tables, typeset_tables, workspace_tables

HYPERPARAMETERS = Hyperparameters(trees=300, depth=6, leaves=28, rate=0.05)
TREES = ("new_right", "old_wrong")
TYPESET_BOOKS = 8
NO_TEXT_REPEATS = 6

_CODE = (
    *MODEL,
    "ocrd_profiler/model/reread/*.py",
    "ocrd_profiler/model/decide/[gn]*.py",
    "ocrd_profiler/recognise/*.py",
    "training/rereading/[elt]*.py",
    "training/damage.py",
)


def _describe(book: Path | int, weights: Path, reader: Path) -> list[Tables]:
    """A book is a workspace, or the number of a typeset one."""
    inputs = fingerprint(*_CODE, str(weights), str(reader))
    if isinstance(book, int):
        return cached(f"rereading/typeset-{book}", inputs, partial(typeset_tables, book, weights, reader))
    return cached(f"rereading/{book.name}", inputs, partial(workspace_tables, book, weights, reader))


def fitted(examples: Sequence[Tables]) -> dict[str, Any]:
    tables = {name: [(_with_more_no_text(one.by_trees[name]), one.weight) for one in examples] for name in TREES}
    return {name: fit_trees(name, tables[name], HYPERPARAMETERS) for name in TREES}


def _trees(held_out: str, inputs: str, examples: Sequence[Tables]) -> dict[str, Any]:
    return cached(f"weights/rereading-{held_out or 'all'}", inputs, lambda: fitted(examples))


def _with_more_no_text(table: Table) -> Table:
    """Few rows are about ink that is no text. Unless they are repeated, no tree spends a leaf on them."""
    repeats = np.where(table.rows[:, table.names.index("old_no_text")] >= LIKELY, NO_TEXT_REPEATS, 1)
    rows, labels, places = (values.repeat(repeats, axis=0) for values in (table.rows, table.labels, table.places))
    return Table(table.names, rows, labels, places)


def write_weights(data: Mapping[str, Any], path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf-8")
    return path


def with_rereading(names: Sequence[str], *, quick: bool = False) -> dict[str, Path]:
    """Return a file of weights for each fold held out. "" holds nothing out.

    Each book is described by weights and a reader that have not seen it.
    """
    others = with_witnesses(list(dict.fromkeys((*names, *FOLDS))), quick=quick)
    return add_rereading(names, others, {fold: reader_without(fold, quick=quick) for fold in FOLDS})


def add_rereading(names: Sequence[str], others: Mapping[str, Path], readers: Mapping[str, Path]) -> dict[str, Path]:
    """`others` has the weights to add the trees to, for each name and fold. `readers` has each fold's reader."""
    books: list[tuple[Path | int, str]] = [
        book
        for source in SETS.values()
        if source.has_scans and source.use != "measure"
        for book in source.folds().items()
    ]
    books += [(number, FOLDS[number % len(FOLDS)]) for number in range(TYPESET_BOOKS)]
    print(f"Rereading {len(books)} books", file=sys.stderr, flush=True)
    described = in_parallel(_describe, [(book, others[fold], readers[fold]) for book, fold in books])
    examples = [(tables, fold) for book, (_, fold) in zip(described, books, strict=True) for tables in book]
    files = (str(path) for fold in FOLDS for path in (others[fold], readers[fold]))
    inputs = fingerprint(*_CODE, *FITTING, "training/rereading/weights.py", *files)
    used = [(name, inputs, [tables for tables, fold in examples if fold != name]) for name in names]
    return {
        name: write_weights(
            json.loads(others[name].read_bytes()) | {"rereading": trees},
            BUILD / "folds" / f"whole-{name or 'all'}.json",
        )
        for name, trees in zip(names, in_parallel(_trees, used), strict=True)
    }
