"""Fit the weights of the full method: the shipped ones, or one set for each fold of the corpus held out."""

import argparse
import json
import os
from collections.abc import Sequence
from dataclasses import astuple
from functools import cache
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from ocrd_profiler.model.parameters.weights import FORMAT_VERSION, SHIPPED, Priors

from .fitting.books import FOLDS, Book, load_books
from .fitting.examples import Examples, make_examples
from .fitting.priors import BookCounts, count_book, pool
from .fitting.trees import fit_trees

FOLD_WEIGHTS = Path(__file__).resolve().parents[1] / "build" / "folds"

CREDITS = "Fitted by training/fit.py on OCR-D-GT-VD-SBB, cisocrgroup/Resources, DTA and CAMENA. See NOTICE.md."

# Forked workers inherit these, which spares sending every book to them.
_books: list[Book] = []
_counts: list[BookCounts] = []


@cache
def _priors(without: frozenset[str]) -> Priors:
    return pool([counts for counts in _counts if counts.fold not in without])


def _examples(number: int, held_out: str) -> Examples:
    """The trees must see a book as a stranger, so its own fold is left out of the priors too."""
    book = _books[number]
    return make_examples(book, _priors(frozenset({book.fold, held_out})))


def weights_json(priors: Priors, detector: dict[str, Any], ranker: dict[str, Any]) -> str:
    data = {
        "format_version": FORMAT_VERSION,
        "credits": CREDITS,
        "channel": [[*edit, probability] for edit, probability in priors.channel.probabilities.items()],
        "patterns": [[name, *astuple(pattern), rate] for (name, pattern), rate in priors.patterns.items()],
        "detector": detector,
        "ranker": ranker,
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n"


def fit(targets: Sequence[tuple[str, Path]]) -> None:
    """For each (fold, path), write weights that owe nothing to that fold."""
    workers = get_context("fork").Pool
    _books[:] = sorted(load_books(), key=lambda book: -book.size)
    with workers() as running:
        _counts[:] = running.map(
            count_book, [book for book in _books if book.kind in ("real", "practice") and not book.feedback], 1
        )
    for held_out, path in targets:
        print(f"Fitting {os.path.relpath(path)}", flush=True)
        with workers() as running:
            used = [(number, held_out) for number, book in enumerate(_books) if book.fold != held_out]
            examples = running.starmap(_examples, used, 1)
            tables = [[(own.tokens, own.weight) for own in examples], [(own.options, own.weight) for own in examples]]
            detector, ranker = running.map(fit_trees, tables, 1)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(weights_json(_priors(frozenset({held_out})), detector, ranker), encoding="utf-8")


def fit_folds(folds: Sequence[str]) -> None:
    fit([(fold, FOLD_WEIGHTS / f"{fold}.json") for fold in folds])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folds", action="store_true", help="write build/folds/ and leave the shipped weights alone")
    if parser.parse_args().folds:
        fit_folds(FOLDS)
    else:
        fit([("", SHIPPED)])
