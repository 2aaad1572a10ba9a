"""The forest against a recursive walk."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kernel_cases import seeded

from ocrd_profiler.kernel import native


def walk(features, thresholds, leaves, row, node=0):
    if node >= len(features):
        return float(leaves[node - len(features)])
    return walk(features, thresholds, leaves, row, 2 * node + (2 if row[features[node]] > thresholds[node] else 1))


@seeded
@given(st.integers(0, 999), st.integers(1, 5), st.integers(1, 6), st.integers(0, 50), st.integers(1, 3))
def test_a_row_gets_the_sum_of_its_leaves(seed, trees, depth, count, threads):
    chance, splits = np.random.default_rng(seed), (trees, 2**depth - 1)
    # Few values, so that many a feature equals its threshold.
    thresholds, rows = (chance.integers(-2, 3, shape).astype(np.float32) for shape in (splits, (count, 4)))
    forest = chance.integers(0, 4, splits, np.int32), thresholds, chance.random((trees, 2**depth), np.float32)
    expected = [sum(walk(*tree, row) for tree in zip(*forest, strict=True)) for row in rows]
    assert native.predict(*forest, rows, threads).tolist() == pytest.approx(expected)
