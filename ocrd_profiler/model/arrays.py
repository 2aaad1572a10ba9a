"""Operations on groups of consecutive array elements."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

TINY = 1e-60
"""Keeps a logarithm or a quotient finite."""


def expand(starts: Array, lengths: Array) -> tuple[Array, Array]:
    """Every index of some ranges, and before that the number of the range that each belongs to."""
    groups = np.repeat(np.arange(len(starts)), lengths)
    return groups, np.arange(len(groups)) + (starts - np.cumsum(lengths) + lengths)[groups]


def group_max(groups: Array, values: Array, size: int, empty: float) -> Array:
    result = np.full(size, empty, float)
    np.maximum.at(result, groups, values.astype(float))
    return result


def ranks(groups: Array, values: Array) -> Array:
    """Each value's place in its group, from 0 for the largest."""
    order = np.lexsort((-values, groups))
    result = np.empty(len(order), int)
    result[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return result


def log(values: Array) -> Array:
    return np.log(values + TINY)
