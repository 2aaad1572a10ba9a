"""The context model: how much likelier a word or mark is between its neighbours than anywhere.

An item's vector is the sum of a few rows of one table (see `context_features`). The neighbours' vectors, side by side,
pass through a hidden layer to a vector that stands for the gap. Its dot product with a candidate's vector is
log P(candidate | neighbours) - log P(candidate).

All sums are over whole numbers that float32 holds exactly. So the order in which BLAS adds them doesn't matter,
and a place gets the same result in any batch.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .array_file import replace_file
from .context_features import NOTHING, context_items, feature_rows
from .context_file import CONTEXT, TILE_COLUMNS, file_bytes, read_arrays

__all__ = ["ContextModel", "Layer", "context_bytes", "context_items", "load_context", "read_context", "save_context"]

MAX_WEIGHT = 127
MAX_ACTIVATION = 400
"""This bound keeps sums below 2**24, for layers of up to 330 inputs and vectors of up to 104 numbers."""

# OpenBLAS gives a product of up to 2**18 multiplications to one thread. A larger one wakes threads that then spin.
_TILE_ROWS = 24
# Places or candidates at a time, so that their vectors stay in the processor's cache.
_BLOCK = 32 * _TILE_ROWS

Floats = NDArray[np.float32]
Indices = NDArray[np.integer[Any]]


@dataclass(frozen=True, eq=False)
class Layer:
    weights: NDArray[np.int8]
    """The weights are shaped (inputs, outputs)."""
    scales: Floats
    biases: Floats

    def apply(self, inputs: Floats, lowest: int) -> Floats:
        """Compute the outputs, rounded to whole numbers and clipped, from inputs that are whole numbers."""
        count, width = inputs.shape
        if count % _TILE_ROWS:
            inputs = np.pad(inputs, ((0, -count % _TILE_ROWS), (0, 0)))
        tiles = self.weights.reshape(width, -1, TILE_COLUMNS).swapaxes(0, 1).astype(np.float32, order="C")
        products = inputs.reshape(-1, 1, _TILE_ROWS, width) @ tiles
        sums = products.swapaxes(1, 2).reshape(len(inputs), -1)[:count]
        sums *= self.scales
        sums += self.biases
        return np.rint(sums, out=sums).clip(lowest, MAX_ACTIVATION, out=sums)


@dataclass(frozen=True, eq=False)
class ContextModel:
    known: NDArray[np.uint32]
    """The sorted keys of the items that have a row of their own."""
    table: NDArray[np.int8]
    widths: tuple[int, ...]
    """How much of each neighbour's vector is read, from left to right."""
    hidden: Layer
    output: Layer
    unit: float
    """What 1 in a dot product is worth, as a natural logarithm."""

    @property
    def reach(self) -> int:
        """The number of items that the model sees on either side of a place."""
        return len(self.widths) // 2

    def log_ratios(
        self, items: Sequence[str], contexts: Indices, rows: Indices, candidates: Indices
    ) -> NDArray[np.float64]:
        """For each k, the log ratio of `items[candidates[k]]` in `contexts[rows[k]]`.

        `items` come from `context_items`. A row of `contexts` has 2 * `reach` indices into them,
        from left to right without the middle, and -1 for nothing.
        """
        used = np.zeros(len(items) + 1, bool)
        used[contexts] = used[candidates] = used[-1] = True
        numbers = np.cumsum(used) - 1
        contexts, candidates = numbers[contexts], numbers[candidates]
        vectors = self._vectors([*compress(items, used.tolist()), NOTHING])
        gaps = np.empty((len(contexts), vectors.shape[1]), np.int16)
        for block in _blocks(len(contexts)):
            neighbours = [vectors[at, :width] for at, width in zip(contexts[block].T, self.widths, strict=True)]
            hidden = self.hidden.apply(np.concatenate(neighbours, axis=1).astype(np.float32), lowest=0)
            gaps[block] = self.output.apply(hidden, lowest=-MAX_ACTIVATION)
        products = np.empty(len(rows))
        for block in _blocks(len(rows)):
            gap, candidate = gaps.take(rows[block], axis=0), vectors.take(candidates[block], axis=0)
            products[block] = np.einsum("ij,ij->i", gap.astype(np.float32), candidate.astype(np.float32))
        return products * self.unit

    def _vectors(self, items: Sequence[str]) -> NDArray[np.int16]:
        features = feature_rows(items, self.known, len(self.table))
        vectors = np.empty((len(items), self.table.shape[1]), np.int16)
        for block in _blocks(len(items)):
            self.table.take(features[block].T, axis=0).sum(axis=0, dtype=np.int16, out=vectors[block])
        return vectors.clip(-MAX_ACTIVATION, MAX_ACTIVATION, out=vectors)


def _blocks(count: int) -> list[slice]:
    return [slice(start, start + _BLOCK) for start in range(0, count, _BLOCK)]


def save_context(path: Path, model: ContextModel) -> None:
    replace_file(path, context_bytes(model))


def context_bytes(model: ContextModel) -> bytes:
    arrays: dict[str, NDArray[Any]] = {"known": model.known, "table": model.table}
    for name, layer in (("hidden", model.hidden), ("output", model.output)):
        arrays |= {f"{name}.{field}": array for field, array in vars(layer).items()}
    return file_bytes({"widths": model.widths, "unit": model.unit}, arrays)


def load_context(path: Path) -> ContextModel:
    """The model in a file, which is read once unless it changes."""
    with CONTEXT.refusing_damage(path):
        status = os.stat(path)
        return _load(path.absolute(), (status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=8)
def _load(path: Path, _state: tuple[int, int]) -> ContextModel:
    return read_context(path)


def read_context(path: Path, data: memoryview | None = None) -> ContextModel:
    """Read the model in a file, or in `data` if that is a part of the file."""
    with CONTEXT.refusing_damage(path):
        header, arrays = read_arrays(path, data)
    hidden, output = (
        Layer(arrays[f"{name}.weights"], arrays[f"{name}.scales"], arrays[f"{name}.biases"])
        for name in ("hidden", "output")
    )
    return ContextModel(arrays["known"], arrays["table"], tuple(header["widths"]), hidden, output, header["unit"])
