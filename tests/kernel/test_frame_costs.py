"""The sparse costs of frames, against arrays that hold every class."""

from itertools import groupby

import numpy as np
import pytest
from plain_frames import costs_of, dense

from ocrd_profiler.kernel.native import COST_STEP, FrameCosts


def logits(frames, classes, seed=0):
    return np.random.default_rng(seed).normal(0, 7, (frames, classes)).astype(np.float32)


@pytest.mark.parametrize("classes", [1, 5, 138, 603])
def test_the_costs_are_those_of_the_softmax(classes):
    values = logits(50, classes)
    weights = np.exp(values.astype(float))
    expected = costs_of(weights / weights.sum(axis=1, keepdims=True))
    assert np.abs(dense(FrameCosts(values), classes) - expected).max() < 0.51


def test_classes_below_the_floor_take_no_memory():
    few = logits(50, 20)
    many = np.pad(few, ((0, 0), (0, 900)), constant_values=-40)
    assert FrameCosts(many).nbytes == FrameCosts(few).nbytes < few.size * 3


def test_merged_classes_add_their_probabilities():
    lines, targets = [FrameCosts(logits(count, 40, count)) for count in (30, 0, 7)], np.arange(40) % 25
    costs = np.concatenate([dense(line, 40) for line in lines])
    probabilities = (np.exp(-COST_STEP * costs) - FrameCosts.FLOOR) * (costs < costs.max())
    expected = costs_of(probabilities @ (targets[:, None] == np.arange(26)))
    assert np.abs(dense(FrameCosts.merged(lines, targets.tolist(), 26), 26) - expected).max() < 0.51


def test_a_run_is_the_frames_in_a_row_with_one_likeliest_class():
    line = FrameCosts(logits(60, 3) / 4)
    costs, expected = dense(line, 3), []
    for number, group in groupby(range(60), lambda frame: costs[frame].argmin()):
        frames = list(group)
        expected.append((number, frames[0], frames[-1] + 1, costs[frames, number].min()))
    assert line.runs() == expected and len(expected) < len(line) == 60


@pytest.mark.parametrize("value", [np.nan, np.inf, -np.inf])
def test_a_damaged_reader_gives_blank_frames(value):
    assert [run[:3] for run in FrameCosts(np.full((4, 9), value)).runs()] == [(0, 0, 4)]


@pytest.mark.parametrize(("targets", "complaint"), [([0, 1], "one target"), ([0, 1, 2], "no class")])
def test_targets_that_do_not_fit_are_refused(targets, complaint):
    with pytest.raises(ValueError, match=complaint):
        FrameCosts.merged([FrameCosts(logits(2, 3))], targets, 2)
