"""The training loop: whitened steps for the two layers, and Adagrad for the rows of the table that a batch touches."""

import logging
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy.sparse import csr_array

from ....model.arrays import Array
from ...context import ContextModel
from ...context_features import feature_rows, item_keys
from .batches import GAPS, PASSAGES, Batch, Batches
from .corpus import Corpus
from .network import DIMENSIONS, REACH, ContextNetwork

SEED = 1
# These did best among a few on Dutch. The layers' rate is the typical change of a weight in one step.
_LAYER_RATE, _TABLE_RATE, _MOMENTUM = 0.0007, 0.1, 0.9
# Keeps the first steps of a rare row short.
_INITIAL_SQUARES = 0.1
# Whitening is costly, and a layer's inputs change slowly. The damping spares directions in which they hardly vary.
_WHITENING_STEPS, _DAMPING = 64, 0.03
# The shares of the run over which the rates rise from zero, and fall back to it.
_WARM_UP, _COOL_DOWN = 0.01, 0.7
_REPORTS = 5
_SAMPLE_BATCHES = 16

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True)
class ContextSize:
    known_items: int = 18_000
    table_rows: int = 32_000
    gaps: int = 7_000_000
    """How many gaps to train on, in as many passes over the text as that takes."""


def fit(corpus: Corpus, plan: ContextSize) -> ContextModel:
    random = np.random.default_rng(SEED)
    batches = Batches(corpus, REACH, random)
    known = np.unique(item_keys(corpus.items[: plan.known_items]))
    features = np.ascontiguousarray(feature_rows(batches.items, known, plan.table_rows))
    network = ContextNetwork(plan.table_rows, random)
    learner = _Learner(network, features)

    steps = plan.gaps // (PASSAGES * GAPS)
    losses = []
    for step, batch in enumerate(islice(batches, steps), 1):
        losses.append(learner.learn(batch, pace=min(step / steps / _WARM_UP, 1, (1 - step / steps) / _COOL_DOWN)))
        if len(losses) * _REPORTS >= steps or step == steps:
            log.info("Trained %d%%, loss %.4f", round(100 * step / steps), np.mean(losses) / batch.targets.size)
            losses.clear()

    sample = np.concatenate([batch.seen for batch in islice(batches, _SAMPLE_BATCHES)])
    return network.rounded(known, network.table[features[sample]].sum(axis=2))


class _Learner:
    def __init__(self, network: ContextNetwork, features: Array) -> None:
        self._network, self._features = network, features
        self._row_squares = np.full(len(network.table), _INITIAL_SQUARES, np.float32)
        self._momenta = [np.zeros_like(values) for values in network.layers]
        self._whiteners: list[Array] = []
        self._steps = 0

    def learn(self, batch: Batch, pace: float) -> float:
        """Take one step, and return the loss before it."""
        items, places = np.unique(np.append(batch.seen, batch.targets), return_inverse=True)
        rows = self._features[items]
        vectors = _selection(rows, len(self._network.table)) @ self._network.table
        seen, targets = np.split(vectors.take(places, axis=0), [batch.seen.size])
        seen = seen.reshape(PASSAGES, -1, DIMENSIONS)
        gradients = self._network.gradients(seen, targets, batch.others)
        if self._steps % _WHITENING_STEPS == 0:
            self._whiteners = [_whitener(inputs) for inputs in self._network.activations(seen)[:2]]
        self._steps += 1

        by_places = np.concatenate([gradients.seen.reshape(-1, DIMENSIONS), gradients.targets])
        by_items = _selection(places[:, None], len(items)).T @ by_places
        touched, renumbered = np.unique(rows, return_inverse=True)
        by_rows = _selection(renumbered.reshape(rows.shape), len(touched)).T @ by_items
        self._move_rows(touched, by_rows, _TABLE_RATE * pace)
        self._move_layers(gradients.layers, _LAYER_RATE * pace)
        return gradients.loss

    def _move_rows(self, rows: Array, gradients: Array, rate: float) -> None:
        self._row_squares[rows] += np.einsum("ij,ij->i", gradients, gradients) / DIMENSIONS
        gradients *= (-rate / np.sqrt(self._row_squares[rows]))[:, None]
        gradients += self._network.table.take(rows, axis=0)
        self._network.table[rows] = gradients

    def _move_layers(self, gradients: list[Array], rate: float) -> None:
        for number, (values, momentum) in enumerate(zip(self._network.layers, self._momenta, strict=True)):
            momentum *= _MOMENTUM
            momentum += gradients[number]
            direction = self._whiteners[number // 2] @ momentum if values.ndim == 2 else momentum
            values -= direction * (rate / np.sqrt(np.vdot(direction, direction) / direction.size))


def _whitener(inputs: Array) -> Array:
    """Evens out the directions of a layer's inputs. It learns faster so than with Adam, as inputs are correlated."""
    variances, directions = np.linalg.eigh(inputs.T @ inputs)
    return (directions / np.sqrt(variances / variances.mean() + _DAMPING)) @ directions.T


def _selection(chosen: Array, count: int) -> csr_array:
    """The matrix that adds up, for each row of `chosen`, the rows that it names of a matrix with `count` rows."""
    starts = np.arange(0, chosen.size + 1, chosen.shape[1], dtype=np.int32)
    ones = np.ones(chosen.size, np.float32)
    return csr_array((ones, chosen.ravel().astype(np.int32), starts), shape=(len(chosen), count))
