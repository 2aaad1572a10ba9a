"""Operations on groups of consecutive array elements."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Key = TypeVar("Key", bound=Hashable)

TINY = 1e-60
"""Keeps a logarithm or a quotient finite."""


def numbered(keys: Iterable[Key]) -> tuple[list[Key], Array]:
    """Return the distinct keys in their order, and each key's number among them."""
    keys = list(keys)
    distinct = list(dict.fromkeys(keys))
    numbers = dict(zip(distinct, range(len(distinct)), strict=True))
    return distinct, np.fromiter(map(numbers.__getitem__, keys), int, len(keys))


def first_seen(keys: Array) -> tuple[Array, Array]:
    """Return where each distinct key first stands, in that order, and each key's number among them."""
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    order = np.argsort(firsts)
    return firsts[order], np.argsort(order)[numbers]


def expand(starts: Array, lengths: Array) -> tuple[Array, Array]:
    """Return, for every index in some ranges, the number of its range and the index itself."""
    groups = np.repeat(np.arange(len(starts)), lengths)
    return groups, np.arange(len(groups)) + (starts - np.cumsum(lengths) + lengths)[groups]


def group_max(groups: Array, values: Array, size: int, empty: float) -> Array:
    result = np.full(size, empty, float)
    np.maximum.at(result, groups, values.astype(float))
    return result


def ranks(groups: Array, values: Array) -> Array:
    """Return each value's place in its group, from 0 for the largest."""
    order = np.lexsort((-values, groups))
    result = np.empty(len(order), int)
    result[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return result


def log(values: Array) -> Array:
    return np.log(values + TINY)


def log_odds(probabilities: Array) -> Array:
    return log(probabilities) - log((1 - probabilities).clip(0))
