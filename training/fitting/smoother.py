"""Train the network that smooths a set of trees, and export it as plain arrays."""

from itertools import pairwise
from typing import Any

import numpy as np
import torch
from torch import nn

from ocrd_profiler.model.arrays import Array
from ocrd_profiler.model.parameters.classifier import MISSING, Smoother
from ocrd_profiler.recognise.network import repeatable

HIDDEN = (64, 32)
EPOCHS, BATCH, RATE, DECAY = 7, 384, 0.004, 0.1
OUTLIERS = 0.2
"""This percentage of a feature's values is cut off at either end, so that a strange book leads to no wild result."""
_PART = 20_000


def fit_smoother(rows: Array, labels: Array, weights: Array) -> dict[str, Any]:
    scales = np.array(_rounded(np.array([_scale(column[column > MISSING]) for column in rows.T]).T, 5))
    parts = np.array_split(rows, len(rows) // _PART + 1)
    inputs = torch.cat([torch.tensor(Smoother.inputs(part, scales), dtype=torch.float32) for part in parts])
    targets, shares = (torch.tensor(values, dtype=torch.float32) for values in (labels, weights / weights.mean()))
    with repeatable():
        layers = [nn.Linear(*sizes) for sizes in pairwise((inputs.shape[1], *HIDDEN, 1))]
        network = nn.Sequential(*(part for layer in layers[:-1] for part in (layer, nn.ReLU())), layers[-1])
        # An input that never varies is never trained, and must count for nothing if a book has another value.
        layers[0].weight.data[:, inputs.amax(0) == inputs.amin(0)] = 0
        steps = max(EPOCHS * len(rows) // BATCH, 10)
        optimiser = torch.optim.AdamW(network.parameters(), weight_decay=DECAY, fused=True)
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, RATE, total_steps=steps)
        for batch in torch.randint(len(rows), (steps, BATCH)):
            odds = network(inputs[batch])[:, 0]
            optimiser.zero_grad()
            nn.functional.binary_cross_entropy_with_logits(odds, targets[batch], shares[batch]).backward()
            optimiser.step()
            schedule.step()
    tables = [torch.vstack([layer.weight.T, layer.bias]).detach().double().numpy() for layer in layers]
    return {"scales": scales.tolist(), "layers": [_rounded(table, 3) for table in tables]}


def _scale(values: Array) -> tuple[float, float, float, float]:
    if not len(values):
        return 0, 0, 0, 1
    lowest, highest = np.percentile(values, (OUTLIERS, 100 - OUTLIERS))
    clipped = values.clip(lowest, highest).astype(float)
    return lowest, highest, clipped.mean(), clipped.std() + 1e-3


def _rounded(table: Array, digits: int) -> list[list[float]]:
    rounded: list[list[float]] = table.round(digits).tolist()
    return rounded
