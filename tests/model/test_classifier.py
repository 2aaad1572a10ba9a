"""The trees with the network that smooths them, from the fit to the probability."""

import json

import numpy as np
import pytest

from ocrd_profiler.book.json_shapes import ShapeError
from ocrd_profiler.model.parameters.classifier import Trees
from training.fitting.examples import Table
from training.fitting.trees import Hyperparameters, fit_trees


def sample(seed, count):
    """The answer is the sign of a sum, which trees can only approach in steps. The last column is often missing."""
    chance = np.random.default_rng(seed)
    columns = dict(zip("abcdef", chance.normal(size=(6, count)), strict=True))
    columns["f"][chance.random(count) < 0.3] = np.nan
    return columns, np.nansum(list(columns.values()), axis=0) > 0


@pytest.fixture(scope="module")
def fitted():
    columns, labels = sample(1, 8000)
    table = Table.of(columns, labels, np.arange(len(labels)))
    return json.loads(json.dumps(fit_trees("marks", [(table, 1.0)], Hyperparameters(20, 3, 8, 0.3))))


def test_the_smoother_mends_the_steps_of_the_trees(fitted):
    columns, labels = sample(2, 2000)
    alone = {key: value for key, value in fitted.items() if key != "smoother"}
    errors = [np.mean((Trees.from_json(data).probabilities(columns, 1) > 0.5) != labels) for data in (alone, fitted)]
    assert errors[1] < errors[0] / 2


def test_a_row_gets_the_same_probability_alone_and_among_others(fitted):
    trees, (columns, _) = Trees.from_json(fitted), sample(3, 50)
    alone = [trees.probabilities({name: values[[row]] for name, values in columns.items()}, 1)[0] for row in range(50)]
    assert trees.probabilities(columns, 1) == pytest.approx(alone, abs=1e-12)


def test_a_value_beyond_all_that_were_fitted_counts_like_the_highest(fitted):
    columns = dict.fromkeys("bcdef", np.full(3, -1.0)) | {"a": np.array([9, 1e6, np.inf])}
    assert np.ptp(Trees.from_json(fitted).probabilities(columns, 1)) < 1e-12


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda smoother: smoother["layers"].pop(), "don't fit together"),
        (lambda smoother: smoother["layers"].clear(), "don't fit together"),
        (lambda smoother: smoother["scales"].pop(), "don't fit together"),
        (lambda smoother: smoother["scales"][3].__setitem__(0, 0), "standard deviation"),
        (lambda smoother: smoother["layers"][0][0].__setitem__(0, float("nan")), "rows of numbers"),
    ],
)
def test_a_damaged_smoother_is_refused(fitted, change, cause):
    data = json.loads(json.dumps(fitted))
    change(data["smoother"])
    with pytest.raises(ShapeError, match=cause):
        Trees.from_json(data)
