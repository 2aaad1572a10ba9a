"""The OCR channel's side of EM: expected counts of edits, and the probabilities they give.

An edit is a pair (correct, OCR) of up to two characters each. Characters that were read right are edits too, and so
is each punctuation mark, with a code for its place as the correct side (see `kernel/text.h`).
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book import json_shapes as shapes
from ...kernel import native
from ..arrays import expand
from .stored import amount, counted_edits

EditKey = tuple[str, str]

LINE_HYPHEN = native.LINE_HYPHEN
"""In a hypothesis, this is the hyphen that divides a word at a line's end."""

MARK_PLACES = LEADING, TRAILING, BETWEEN, ALONE = native.MARK_PLACES

is_error = native.is_error

_NEXT_TO_NOTHING = 1e-30

UNLISTED = {"substitution": 11.5, "deletion": 8.0, "insertion": 12.0}
"""The costs of edits that neither the prior nor the book has shown."""

PRIOR_STRENGTH = 6.0
"""How many chances an error's prior rate is worth, once divided by the rate's root."""
FAITHFUL_STRENGTH = 30.0
"""The prior rate of a mark, or of a character that is read right, is worth this many chances."""
QUALITY_STRENGTH = 10
"""How many errors it takes to show that a book is better or worse than most."""
LIKELIEST_ERROR = 0.5
"""However bad a book is, no error becomes the rule before the book has shown it."""
LEAST_COUNT = 0.05
"""Lower counts are not stored."""
FEWEST_BREAKS, LEAST_BREAK_RATE = 3, 2e-4
"""A mark often breaks words if it does so this many times, and at this share of the places between letters."""


@dataclass(frozen=True)
class ErrorCounts:
    """How often each edit is expected in a book, and how often each correct side stood there."""

    edits: Mapping[EditKey, float] = field(default_factory=dict)
    chances: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def expected(cls, traces: native.Traces, weights: NDArray[Any]) -> "ErrorCounts":
        """Return the counts if each of the traces is expected `weights` times."""
        counts = zip(traces.edits, traces.counts(weights).round(2).tolist(), strict=True)
        chances = {side: round(count, 2) for side, count in traces.chances(weights).items()}
        return cls(
            {edit: count for edit, count in counts if count >= LEAST_COUNT}, {k: v for k, v in chances.items() if v}
        )

    def __add__(self, other: "ErrorCounts") -> "ErrorCounts":
        edits, chances = Counter(self.edits), Counter(self.chances)
        edits.update(other.edits)
        chances.update(other.chances)
        return ErrorCounts(edits, chances)

    def rate(self, correct: str, ocr: str) -> float:
        """Return the share of its chances at which the book has an edit."""
        return self.edits.get((correct, ocr), 0) / (self.chances.get(correct, 0) + 1)

    def breaks_words_by(self, mark: str) -> bool:
        """Tell whether a space or a hyphen often stands inside a word, as at the old line ends of reflowed text."""
        count = sum(n for (correct, ocr), n in self.edits.items() if mark in ocr and ocr.replace(mark, "") == correct)
        # A book that hyphenates many compounds has a few stray hyphens too.
        in_compounds = self.edits.get((BETWEEN, mark), 0)
        return count >= max(FEWEST_BREAKS, LEAST_BREAK_RATE * self.chances.get("", 0), in_compounds / 5)

    def to_json(self) -> dict[str, Any]:
        return {"edits": [[*edit, count] for edit, count in self.edits.items()], "chances": dict(self.chances)}

    @classmethod
    def from_json(cls, data: Any) -> "ErrorCounts":
        return shapes.record(cls, edits=counted_edits, chances=shapes.mapping_of(amount))(data)


@dataclass(frozen=True)
class ChannelPrior:
    """The probabilities of edits in an unknown book."""

    probabilities: Mapping[EditKey, float]

    @cached_property
    def channel(self) -> native.Channel:
        costs = -np.log(list(self.probabilities.values()))
        return native.Channel(list(self.probabilities), costs, **UNLISTED)

    def updated(self, counts: ErrorCounts) -> native.Channel:
        """Return the channel of a book. Its overall quality scales the prior, and then each edit's count moves it."""
        edits = list(self.probabilities) + [edit for edit in counts.edits if edit not in self.probabilities]
        prior = np.exp(-self.channel.costs(edits[len(self.probabilities) :]))
        prior = np.concatenate([list(self.probabilities.values()), prior])
        count = np.array([counts.edits.get(edit, 0.0) for edit in edits])
        chances = np.array([counts.chances.get(correct, 0.0) for correct, _ in edits])
        error = np.array([is_error(edit) for edit in edits], bool)
        scale = (math.fsum(count[error]) + QUALITY_STRENGTH) / (math.fsum((chances * prior)[error]) + QUALITY_STRENGTH)
        prior = np.where(error, np.minimum(prior * scale, LIKELIEST_ERROR), prior)
        # Engines differ most in their rare errors, so those need relatively less evidence.
        strength = np.where(error, PRIOR_STRENGTH / np.sqrt(prior + _NEXT_TO_NOTHING), FAITHFUL_STRENGTH)
        probabilities = (count + strength * prior) / (np.maximum(chances, count) + strength)
        unlisted = {kind: cost - math.log(scale) for kind, cost in UNLISTED.items()}
        return native.Channel(edits, -np.log(probabilities + _NEXT_TO_NOTHING), **unlisted)


def error_steps(traces: native.Traces, wanted: Sequence[int]) -> list[list[tuple[str, str, int]]]:
    """Return, for each wanted trace, its errors as (correct, OCR, position in the printed text)."""
    edits, starts, chosen = traces.edits, traces.starts, np.array(wanted, int)
    owners, places = expand(starts[chosen], np.diff(starts)[chosen])
    steps = traces.steps[places]
    wrong = np.array([is_error(edit) for edit in edits], bool)[steps]
    pairs = zip(steps[wrong].tolist(), traces.positions[places[wrong]].tolist(), strict=True)
    errors = [(*edits[step], position) for step, position in pairs]
    bounds = np.searchsorted(owners[wrong], np.arange(len(chosen) + 1)).tolist()
    return [errors[start:end] for start, end in pairwise(bounds)]
