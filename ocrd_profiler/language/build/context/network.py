"""The network in floating point, its loss and gradients, and its rounding to the model that ships.

The gradients are written out: with two layers that is short, and needs no framework.
"""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from ....model.arrays import Array
from ...context import MAX_ACTIVATION, MAX_WEIGHT, ContextModel, Layer

DIMENSIONS = 64
# Far neighbours tell less, and the hidden layer's inputs are most of the cost.
WIDTHS = (16, 24, 40, 64, 64, 40, 24, 16)
REACH = len(WIDTHS) // 2
HIDDEN = 256
NOISE_ITEMS = 128

_INITIAL_SPREAD = 0.03
# The table is rounded to multiples of this, which fits its largest numbers into a byte and compresses well.
TABLE_STEP = 1 / 50
# Beyond this the odds' exponential would overflow, or slow the processor down with subnormal numbers.
_MAX_LOG_ODDS = 20

_PLACES = [place for place in range(2 * REACH + 1) if place != REACH]
_COLUMNS = [slice(end - width, end) for end, width in zip(accumulate(WIDTHS), WIDTHS, strict=True)]


@dataclass(frozen=True)
class Gradients:
    loss: float
    seen: Array
    targets: Array
    layers: list[Array]


class ContextNetwork:
    def __init__(self, table_rows: int, random: np.random.Generator) -> None:
        self.table = random.standard_normal((table_rows, DIMENSIONS), np.float32) * _INITIAL_SPREAD
        self.layers: list[Array] = []
        """The hidden layer's weights and biases, and the output layer's."""
        for inputs, outputs in ((sum(WIDTHS), HIDDEN), (HIDDEN, DIMENSIONS)):
            weights = random.standard_normal((inputs, outputs), np.float32) / inputs**0.5
            self.layers += [weights, np.zeros(outputs, np.float32)]

    def activations(self, seen: Array) -> tuple[Array, Array, Array]:
        """The input and both layers' outputs for each gap, from vectors shaped (passages, items, DIMENSIONS)."""
        hidden_weights, hidden_biases, output_weights, output_biases = self.layers
        length = seen.shape[1] - 2 * REACH
        neighbours = [seen[:, place : place + length, :width] for place, width in zip(_PLACES, WIDTHS, strict=True)]
        inputs = np.concatenate(neighbours, axis=2).reshape(-1, sum(WIDTHS))
        hidden = inputs @ hidden_weights
        hidden += hidden_biases
        hidden *= hidden > 0
        return inputs, hidden, hidden @ output_weights + output_biases

    def gradients(self, seen: Array, targets: Array, others: Array) -> Gradients:
        """Noise-contrastive estimation: tell each gap's item from NOISE_ITEMS drawn by their frequency.

        The noise is the targets again, in the order `others`. So it costs no more vectors, and each item is
        noise exactly as often as it should be, which keeps the vectors of rare words steady.
        """
        inputs, hidden, gaps = self.activations(seen)
        noise = targets[others].reshape(-1, NOISE_ITEMS, DIMENSIONS)
        groups = gaps.reshape(noise.shape)
        true_loss, by_true = _contrast(np.einsum("ij,ij->i", gaps, targets)[:, None], true=True)
        noise_loss, by_noise = _contrast(groups @ noise.swapaxes(1, 2), true=False)

        by_targets = by_true * gaps
        by_targets[others] += (by_noise.swapaxes(1, 2) @ groups).reshape(gaps.shape)
        by_gaps = by_true * targets + (by_noise @ noise).reshape(gaps.shape)
        hidden_weights, _, output_weights, _ = self.layers
        by_hidden = by_gaps @ output_weights.T
        by_hidden *= hidden > 0
        by_inputs = (by_hidden @ hidden_weights.T).reshape(len(seen), -1, sum(WIDTHS))
        by_seen = np.zeros_like(seen)
        for place, width, columns in zip(_PLACES, WIDTHS, _COLUMNS, strict=True):
            by_seen[:, place : place + by_inputs.shape[1], :width] += by_inputs[:, :, columns]
        by_layers = [inputs.T @ by_hidden, by_hidden.sum(axis=0), hidden.T @ by_gaps, by_gaps.sum(axis=0)]
        return Gradients(true_loss + noise_loss, by_seen, by_targets, by_layers)

    def rounded(self, known: NDArray[np.uint32], seen: Array) -> ContextModel:
        """The model in whole numbers. `seen` is a sample that shows how large the activations get."""
        hidden_step, gap_step = (float(abs(layer).max()) / MAX_ACTIVATION for layer in self.activations(seen)[1:])
        hidden_weights, hidden_biases, output_weights, output_biases = self.layers
        return ContextModel(
            known=known,
            table=_whole(self.table / TABLE_STEP),
            widths=WIDTHS,
            hidden=_rounded_layer(hidden_weights, hidden_biases, TABLE_STEP, hidden_step),
            output=_rounded_layer(output_weights, output_biases, hidden_step, gap_step),
            unit=gap_step * TABLE_STEP,
        )


def _contrast(log_ratios: Array, true: bool) -> tuple[float, Array]:
    """The logistic loss of items that are all true or all noise, and its gradient."""
    odds = np.exp(log_ratios.clip(-_MAX_LOG_ODDS, _MAX_LOG_ODDS))
    wrong_odds = NOISE_ITEMS / odds if true else odds / NOISE_ITEMS
    totals = 1 + wrong_odds
    wrong_odds /= totals
    return float(np.log(totals).sum()), -wrong_odds if true else wrong_odds


def _rounded_layer(weights: Array, biases: Array, input_step: float, output_step: float) -> Layer:
    steps = abs(weights).max(axis=0) / MAX_WEIGHT
    scales = steps * input_step / output_step
    return Layer(_whole(weights / steps), scales.astype(np.float32), (biases / output_step).astype(np.float32))


def _whole(values: Array) -> NDArray[np.int8]:
    return np.rint(values).clip(-MAX_WEIGHT, MAX_WEIGHT).astype(np.int8)
