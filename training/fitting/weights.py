"""Fit the weights for text alone, on all books or with some held out."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import astuple
from functools import cache, partial
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

from ocrd_profiler.model.parameters.weights import FORMAT_VERSION, Priors

from ..cache import cached, fingerprint
from ..sources import BUILD, SETS
from .books import TrainingBook, load_books, practice_workspaces
from .examples import Examples, make_examples
from .made_up import clean_books, made_up_books
from .own_packs import own_pack
from .priors import BookCounts, count_book, pool
from .trees import HYPERPARAMETERS, fit_trees

Value = TypeVar("Value")

MODEL = (
    "ocrd_profiler/model/*.py",
    # Rereading, typography and the decision come last, so a change to them outdates no trees but those for rereading.
    "ocrd_profiler/model/[!drt]*/*.py",
    "ocrd_profiler/model/re[!r]*/*.py",
    "ocrd_profiler/language/*.py",
    "ocrd_profiler/kernel/*.h",
    "ocrd_profiler/packs/*",
)

_PRIORS, _EXAMPLES = "training/fitting/priors.py", "training/fitting/[elop]*.py"

# Forked workers inherit these, which spares sending every book to them.
_books: list[TrainingBook] = []
_counts: list[BookCounts] = []
_examples: list[Examples] = []


def in_parallel(function: Callable[..., Value], tasks: Iterable[tuple[Any, ...]]) -> list[Value]:
    with get_context("fork").Pool() as workers:
        return workers.starmap(function, tasks, 1)


@cache
def _priors(without: frozenset[str]) -> Priors:
    """`without` names folds, or a language."""
    return pool([counts for counts in _counts if not {counts.fold, counts.language} & without])


def cached_counts(book: TrainingBook) -> BookCounts:
    inputs = (fingerprint(*MODEL, _PRIORS), book.checksum, book.fold)
    return cached(f"counts/{book.name}", inputs, lambda: count_book(book))


def _describe(number: int, held_out: str) -> Examples:
    """The trees must see a book as a stranger, so its own fold is left out of the priors too."""
    book = _books[number]
    inputs = (fingerprint(*MODEL, _EXAMPLES), book.checksum, _books_key(), book.fold)
    without = frozenset({book.fold, held_out} - {""})
    return cached(f"examples/{held_out or 'all'}/{book.name}", inputs, lambda: make_examples(book, _priors(without)))


@cache
def _books_key() -> list[tuple[int, str]]:
    return [(book.checksum, book.fold) for book in _books if book.kind in ("real", "practice")]


def _trees(name: str, quick: bool) -> dict[str, Any]:
    sizes = HYPERPARAMETERS[name].quick() if quick else HYPERPARAMETERS[name]
    return fit_trees(name, [(examples.tables[name], examples.weight) for examples in _examples], sizes)


def priors_json(priors: Priors) -> dict[str, dict[str, Any]]:
    return {
        "channels": {
            language: [[*edit, probability] for edit, probability in channel.probabilities.items()]
            for language, channel in priors.channels.items()
        },
        "patterns": {
            period: [[*astuple(pattern), rate] for pattern, rate in rates.items()]
            for period, rates in priors.patterns.items()
        },
    }


def _weights_json(priors: Priors, trees: Mapping[str, Any]) -> str:
    credits = "; ".join(dict.fromkeys(source.credit for source in SETS.values() if source.use == "fit"))
    data = {
        "format_version": FORMAT_VERSION,
        "credits": f"Fitted by training/fit.py on the packs' texts, and on: {credits}. See NOTICE.md.",
        **priors_json(priors),
        **trees,
    }
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n"


def _load() -> None:
    if _books:
        return
    real = load_books()
    if not practice_workspaces():
        print(
            "No practice books, so the weights will differ from the shipped ones: run `make practice`", file=sys.stderr
        )
    _books[:] = sorted(real + made_up_books(real), key=lambda book: -book.size)
    # Before the workers fork, so that an edit during a long run can't mislabel its results.
    _books_key()
    for pattern in (_PRIORS, _EXAMPLES):
        fingerprint(*MODEL, pattern)
    in_parallel(own_pack, sorted({(book.language, book.own_pack) for book in _books if book.own_pack}))
    counted = [book for book in real if book.kind != "mended" and not book.feedback] + clean_books()
    _counts[:] = in_parallel(cached_counts, [(book,) for book in counted])


def fit(held_out: str, *, quick: bool = False) -> str:
    """Return the text of weights that owe nothing to a fold or a language. "" holds nothing out.

    `quick` fits fewer trees, and describes each book once for all folds. The held-out books are still in no
    example and not in the priors that come with the weights, but they shape the priors behind the examples.
    """
    _load()
    used = [number for number, book in enumerate(_books) if held_out not in (book.fold, book.language)]
    print(f"Fitting on {len(used)} books" + f", without {held_out}" * bool(held_out), file=sys.stderr, flush=True)
    _examples[:] = in_parallel(_describe, [(number, "" if quick else held_out) for number in used])
    trees = dict(zip(HYPERPARAMETERS, in_parallel(_trees, [(name, quick) for name in HYPERPARAMETERS]), strict=True))
    return _weights_json(_priors(frozenset({held_out} - {""})), trees)


def held_out_weights(names: Sequence[str], *, quick: bool = False) -> dict[str, Path]:
    """Return a file of weights for each fold or language held out, fitted anew if the code or the books have
    changed."""
    _load()
    inputs = (fingerprint(*MODEL, "training/fitting/*.py"), [book.checksum for book in _books])
    paths = {}
    for name in names:
        title = f"{'quick-' * quick}{name or 'all'}"
        paths[name] = BUILD / "folds" / f"{title}.json"
        paths[name].parent.mkdir(parents=True, exist_ok=True)
        text = cached(f"weights/{title}", inputs, partial(fit, name, quick=quick))
        paths[name].write_text(text, encoding="utf-8")
    return paths
