"""Run the model over a workspace's cases, and label what it tells the trees for witnesses."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from ocrd_profiler.model.calibrate.witness_features import WitnessFeatures
from ocrd_profiler.model.learn.rounds import sample
from ocrd_profiler.model.learn.transcriptions import transcriptions
from ocrd_profiler.model.parameters.book_model import BookModel
from ocrd_profiler.model.parameters.weights import Weights
from ocrd_profiler.recognise.adaptation import MOST_TOKENS, adapted
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader

from ..cache import cached
from ..fitting.books import TrainingBook
from ..fitting.examples import Examples, LabelledBook, Table, background_of
from ..sources import Source
from .cases import cases_of


def workspace_examples(
    source: Source, workspace: Path, fold: str, weights: Weights, inputs: object
) -> dict[str, Examples]:
    """Return each case's examples.

    `weights` owe nothing to the workspace's fold, and `inputs` is all that they depend on.
    """
    cases = list(cases_of(source, workspace, fold))
    reader = cached(f"readers/{workspace.name}", inputs, lambda: _adapted(cases[0].book, weights))
    found = {}
    for number, case in enumerate(cases):
        pages = case.book.as_read()
        background = background_of(case.book, pages, weights.priors)
        if case.reads_scans:
            scans = BookScans(pages).read_by(Reader.from_bytes(reader), background.orthography.same_capitals)
            background = replace(background, scans=scans)
        labelled = LabelledBook(case.book, pages, background)
        if labelled.analysis.hypotheses.witness_scores:
            found[f"{number} {case.kind}"] = labelled.examples(_tables(labelled, weights))
    return found


def _adapted(book: TrainingBook, weights: Weights) -> bytes:
    pages = book.as_read()
    chosen, background = sample(pages, MOST_TOKENS), background_of(book, pages, weights.priors)
    scans, reader = BookScans(chosen), Reader.starting()
    background = replace(background, scans=scans.read_by(reader, background.orthography.same_capitals))
    return adapted(reader, scans, list(transcriptions(chosen, background, BookModel()))).to_bytes()


def _tables(labelled: LabelledBook, weights: Weights) -> dict[str, Table]:
    features, options = labelled.features, labelled.analysis.options
    second = WitnessFeatures(labelled.analysis, labelled.ranking, features)
    places = np.flatnonzero(labelled.scored & second.covered)
    first = weights.detector.probabilities(features.for_detector(places), 1)
    kept = second.covered[options.places[labelled.chosen]]
    chosen = labelled.chosen[kept]
    shares = weights.ranker.probabilities(features.for_ranker(chosen), 1)
    return {
        "detector": Table.of(second.for_detector(places, first), labelled.wrong[places], places),
        "ranker": Table.of(second.for_ranker(chosen, shares), labelled.hits[kept], options.places[chosen]),
    }
