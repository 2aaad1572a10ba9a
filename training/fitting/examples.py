"""Run the model over a book, and label what it describes to the trees."""

from dataclasses import dataclass

import numpy as np

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model.arrays import Array
from ocrd_profiler.model.calibrate.features import Columns, Features
from ocrd_profiler.model.full import analyse
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.book_language import Background
from ocrd_profiler.model.parameters.book_model import BookModel
from ocrd_profiler.model.parameters.weights import Priors
from ocrd_profiler.model.prepare.layout import Layout
from ocrd_profiler.settings import Settings

from .books import Book, is_wrong


@dataclass(frozen=True)
class Table:
    names: tuple[str, ...]
    rows: Array
    labels: Array
    places: Array
    """The token that each row is about."""

    @classmethod
    def of(cls, columns: Columns, labels: list[bool], places: Array) -> "Table":
        return cls(
            tuple(columns), np.stack(list(columns.values()), axis=1, dtype=np.float32), np.array(labels, bool), places
        )


@dataclass(frozen=True)
class Examples:
    weight: float
    tokens: Table
    """Each judged token, and whether it is wrong."""
    options: Table
    """Each correction of a wrong token, and whether it is the truth."""


def make_examples(book: Book, priors: Priors) -> Examples:
    settings = Settings(threads=1)
    background, pages = Background(load_resources(settings), priors, settings), book.as_read()
    model = learn(pages, background, BookModel())
    layout, truths = Layout(pages, model.borders), Layout(book.pages, model.borders)
    analysis = analyse(layout, background, model)
    features = Features(analysis, model, background)
    places = np.flatnonzero(layout.judged & truths.known & ~layout.known)
    wrong = np.zeros(len(layout), bool)
    wrong[places] = [is_wrong(truths.tokens[place]) for place in places]

    options, lattice = analysis.options, analysis.lattice
    chosen = options.corrections(wrong)
    hits = []
    for arc, place in zip(options.arcs[chosen], options.places[chosen], strict=True):
        halves = analysis.hypotheses.printed[lattice.arc_hypotheses[arc]].split("\n")
        truth = truths.tokens[place].truth
        hits.append(
            truth is not None
            and letter_runs(halves[0 if place == lattice.starts[arc] else -1]) == letter_runs(truth.text)
        )
    # No one book should set the tone, and a book's variants are not new evidence.
    weight = min(1, (2500 / book.size) ** 0.5) * (1 if book.kind == "practice" else 0.6)
    return Examples(
        weight,
        Table.of(features.for_detector(places), wrong[places].tolist(), places),
        Table.of(features.for_ranker(chosen), hits, options.places[chosen]),
    )
