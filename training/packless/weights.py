"""Fit the trees for words without a pack, on all books or with a fold held out."""

import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ocrd_profiler.model.packless.trees import FORMAT_VERSION, trees_beside

from ..cache import cached, fingerprint
from ..fitting.examples import Table
from ..fitting.trees import FITTING, Hyperparameters, fit_trees
from ..fitting.weights import in_parallel
from ..sources import FOLDS, SETS
from .examples import Examples, read_once, table_examples, workspace_examples

HYPERPARAMETERS = {
    "old_wrong": Hyperparameters(trees=260, depth=6, leaves=28, rate=0.05),
    "new_right": Hyperparameters(trees=160, depth=6, leaves=28, rate=0.08),
    "plain_wrong": Hyperparameters(trees=100, depth=4, leaves=12, rate=0.08, is_smoothed=False),
}
TABLE_BOOKS = 4
BLUR = 0.2
"""What describes a whole book or page gets noise of this share of its spread. Exact values would name the book."""

_CODE = (
    *(f"ocrd_profiler/model/{stage}/*.py" for stage in ("packless", "reread", "witnesses")),
    *("ocrd_profiler/recognise/*.py", "ocrd_profiler/kernel/frame*.h", "ocrd_profiler/model/weights.json"),
    *("training/packless/[ev]*.py", "training/rereading/[elt]*.py", "training/damage.py", "training/fitting/books.py"),
)


def _describe(book: Path | int, reader: Path) -> list[Examples]:
    """A book is a workspace, or the number of a typeset one."""
    inputs = fingerprint(*_CODE, str(reader))
    if isinstance(book, int):
        return cached(f"packless/tables-{book}", inputs, lambda: table_examples(book, read_once(reader)))
    name = f"packless/{book.parent.name}/{book.name}"
    return cached(name, inputs, lambda: workspace_examples(book, read_once(reader)))


def fitted(examples: Sequence[Examples]) -> dict[str, Any]:
    trees = {}
    for name, sizes in HYPERPARAMETERS.items():
        tables = _prepared([one.by_trees[name] for one in examples])
        trees[name] = fit_trees(name, [*zip(tables, (one.weight for one in examples), strict=True)], sizes)
    credits = "; ".join(dict.fromkeys(one.credit for one in SETS.values() if one.has_scans and one.use != "measure"))
    return {"format_version": FORMAT_VERSION, "credits": f"Fitted on: {credits}. See NOTICE.md.", **trees}


def _trees(held_out: str, inputs: str, examples: Sequence[Examples]) -> dict[str, Any]:
    return cached(f"weights/packless-{held_out or 'all'}", inputs, lambda: fitted(examples))


def _prepared(tables: Sequence[Table]) -> list[Table]:
    """Drop the features that never vary without a pack, and blur those of whole books and pages."""
    rows, chance = np.concatenate([table.rows for table in tables]), np.random.default_rng(1)
    kept = np.flatnonzero(np.ptp(np.nan_to_num(rows, nan=-1), axis=0) > 0)
    names = tuple(tables[0].names[column] for column in kept)
    spreads = BLUR * np.nanstd(rows[:, kept], axis=0) * [name.startswith(("book_", "page_")) for name in names]

    def blurred(table: Table) -> Table:
        noise = chance.normal(0, spreads, (len(table.rows), len(names))).astype(np.float32)
        return replace(table, names=names, rows=table.rows[:, kept] + noise)

    return list(map(blurred, tables))


def add_packless(weights: Mapping[str, Path], readers: Mapping[str, Path]) -> list[Path]:
    """Write trees beside each file of `weights`, whose keys name the fold to hold out. "" holds nothing out.

    `readers` has, for each fold, a reader that has not seen it.
    """
    sets = (source for source in SETS.values() if source.has_scans and source.use != "measure")
    books: list[tuple[Path | int, str]] = [book for source in sets for book in source.folds().items()]
    books += [(number, FOLDS[number % len(FOLDS)]) for number in range(TABLE_BOOKS)]
    print(f"Judging {len(books)} books without their packs", file=sys.stderr, flush=True)
    described = in_parallel(_describe, [(book, readers[fold]) for book, fold in books])
    examples = [(one, fold) for of_book, (_, fold) in zip(described, books, strict=True) for one in of_book]
    inputs = fingerprint(*_CODE, *FITTING, "training/packless/weights.py", *map(str, readers.values()))
    used = [(name, inputs, [one for one, fold in examples if fold != name]) for name in weights]
    paths = list(map(trees_beside, weights.values()))
    for path, data in zip(paths, in_parallel(_trees, used), strict=True):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf-8")
    return paths
