"""Run the model over a workspace's cases, and label what it tells the trees for witnesses."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from ocrd_profiler.model.calibrate.witness_features import WitnessFeatures
from ocrd_profiler.model.parameters.weights import Weights
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader

from ..fitting.examples import Examples, LabelledBook, Table, background_of
from ..sources import DataSource
from .cases import cases_of


def workspace_examples(
    source: DataSource, workspace: Path, fold: str, weights: Weights, reader: Reader
) -> dict[str, Examples]:
    """Return each case's examples. `weights` and `reader` owe nothing to the workspace's fold."""
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for number, case in enumerate(cases_of(source, workspace, fold, Path(folder))):
            pages = case.book.as_read()
            background = background_of(case.book, pages, weights.priors)
            if case.reads_scans:
                background = replace(background, scans=BookScans(reader, 1).frames)
            labelled = LabelledBook(case.book, pages, background)
            if labelled.analysis.hypotheses.witness_scores:
                found[f"{number} {case.kind}"] = labelled.examples(_tables(labelled, weights))
    return found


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
