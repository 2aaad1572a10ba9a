"""A reader's frames as plain arrays, with a column for every class."""

import numpy as np

from ocrd_profiler.kernel.native import COST_STEP, FrameCosts


def dense(costs, classes):
    return np.column_stack([costs.of_class(number) for number in range(classes)]).astype(int)


def costs_of(probabilities):
    """The costs in steps, not rounded. A class below the floor counts as absent."""
    return -np.log(probabilities * (probabilities >= FrameCosts.FLOOR) + FrameCosts.FLOOR) / COST_STEP
