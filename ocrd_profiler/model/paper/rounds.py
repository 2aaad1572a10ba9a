"""Expectation maximisation over the interpretations of a book's word types."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...kernel import native
from ...settings import Settings
from ..arrays import group_max, numbered, ranks
from ..parameters.channel import ErrorCounts, error_steps, is_error
from .cascade import Cascade
from .lexica import Derivation, Lexica, round_s
from .text_channel import TextChannelModel
from .words import InspectedWord

_Key = TypeVar("_Key", bound=Hashable)

_LEAST_COUNT = 0.01


@dataclass(frozen=True, slots=True)
class Weighted:
    """A full interpretation, still in lower case."""

    derivation: Derivation
    errors: list[tuple[str, str, int]]
    """The OCR trace, as (correct, OCR, position in the printed word)."""
    weight: float


class Interpretations:
    """The interpretations of word types as rows. They are found once and weighed in every round."""

    def __init__(self, counts: Mapping[InspectedWord, int], lexica: Lexica, settings: Settings, threads: int) -> None:
        self._types, self._threads = list(counts), threads
        found = Cascade(lexica, settings, threads).interpret(self._types)
        self._rows = rows = [derivation for derivations in found for derivation in derivations]
        self._type = np.repeat(np.arange(len(found)), [len(derivations) for derivations in found]).astype(int)
        self._occurrences = np.array(list(counts.values()), float)[self._type]
        self._has_modern = np.array([row.modern is not None for row in rows], bool)
        self._words, self._word = numbered(row.modern or row.printed for row in rows)
        self._background = lexica.probabilities(self._words)
        self._rules, self._rule = numbered(step[:4] for row in rows for step in row.applied)
        self._rule_row = np.repeat(np.arange(len(rows)), [len(row.applied) for row in rows]).astype(int)
        ocr = [round_s(word.ocr) for word in self._types]
        pairs, self._pair = numbered(zip((row.printed for row in rows), map(ocr.__getitem__, self._type), strict=True))
        self._printed, self._ocr = [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    def reestimate(self, model: TextChannelModel) -> TextChannelModel:
        """Run one round. Interpretations without a modern word count for the OCR errors alone."""
        traces, weights = self._weigh(model)
        expected = weights * self._occurrences
        errors = ErrorCounts.expected(traces, np.bincount(self._pair, expected, len(self._printed)))
        edits = {edit: count for edit, count in errors.edits.items() if is_error(edit)}
        sides = {"", *(correct for correct, _ in edits)}
        return TextChannelModel(
            _counted(self._words, self._word, expected * self._has_modern),
            _counted(self._rules, self._rule, expected[self._rule_row]),
            ErrorCounts(edits, {side: count for side, count in errors.chances.items() if side in sides}),
        )

    def heaviest(self, model: TextChannelModel, most: int) -> dict[InspectedWord, list[Weighted]]:
        """Return each word type's first interpretations by weight."""
        traces, weights = self._weigh(model)
        rank, weights = ranks(self._type, weights), weights.round(6)
        kept = np.flatnonzero((rank < most) & (weights > 0))
        kept = kept[np.argsort(rank[kept], kind="stable")]
        result: dict[InspectedWord, list[Weighted]] = {word: [] for word in self._types}
        for row, errors in zip(kept.tolist(), error_steps(traces, self._pair[kept].tolist()), strict=True):
            result[self._types[self._type[row]]].append(Weighted(self._rows[row], errors, float(weights[row])))
        return result

    def _weigh(self, model: TextChannelModel) -> tuple[native.Traces, NDArray[Any]]:
        """Return the optimal OCR traces under the model, and each row's share of its word type."""
        traces = native.Traces(model.channel, self._printed, self._ocr, self._threads)
        edits = traces.edits
        costs = traces.sums(model.channel.costs(edits) * np.array([is_error(edit) for edit in edits]))[self._pair]
        costs += model.word_costs(self._words, self._background)[self._word]
        costs += np.bincount(self._rule_row, model.pattern_costs(self._rules)[self._rule], len(costs))
        scores = np.exp(-costs - group_max(self._type, -costs, len(self._types), -np.inf)[self._type])
        return traces, scores / np.bincount(self._type, scores)[self._type]


def _counted(keys: list[_Key], numbers: NDArray[Any], expected: NDArray[Any]) -> dict[_Key, float]:
    counts = np.bincount(numbers, expected, len(keys)).round(2).tolist()
    return {key: count for key, count in zip(keys, counts, strict=True) if count >= _LEAST_COUNT}
