"""The text-channel model (V, O, H): a book's expected words, OCR errors and patterns, and their probabilities."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book import json_shapes as shapes
from ...kernel import native
from ..parameters.channel import ErrorCounts, is_error
from ..parameters.stored import amount

Rule = tuple[str, str, bool, bool]
"""A pattern's fields, as the kernel gives them."""

Application = tuple[str, str, bool, bool, int]
"""A rule and its position in the modern word."""

UNIFORM_PATTERN = 1e-2
UNIFORM_ERROR = 1e-4

_LETTERS = 30
"""There are about this many times more errors with a side of two characters, so each is that much rarer."""

# How many observations the uniform start and the background unigram model are worth.
_CHANNEL_STRENGTH = 100
_WORD_STRENGTH = 10_000


@dataclass(frozen=True)
class TextChannelModel:
    """The paper's model (V, O, H) as counts. With none it is the uniform start."""

    words: Mapping[str, float] = field(default_factory=dict)
    patterns: Mapping[Rule, float] = field(default_factory=dict)
    errors: ErrorCounts = field(default_factory=ErrorCounts)

    def __add__(self, other: "TextChannelModel") -> "TextChannelModel":
        words, patterns = Counter(self.words), Counter(self.patterns)
        words.update(other.words)
        patterns.update(other.patterns)
        return TextChannelModel(words, patterns, self.errors + other.errors)

    def word_costs(self, words: Sequence[str], background: NDArray[Any]) -> NDArray[Any]:
        """Return the words' costs (V), up to a constant. `background` has the words' probabilities in any book."""
        return -np.log(np.array([self.words.get(word, 0.0) for word in words]) + _WORD_STRENGTH * background)

    def pattern_costs(self, rules: Sequence[Rule]) -> NDArray[Any]:
        """Return the patterns' costs (H), by how often each is applied where its modern side stands."""
        text = "".join(f"^{word}$" for word in self.words)
        counts = np.repeat(list(self.words.values()), [len(word) + 2 for word in self.words])
        letters = np.array([text]).view(np.uint32)[: len(text)]
        sides = ["^" * at_start + modern + "$" * at_end for modern, _, at_start, at_end in rules]
        chances = {side: float(counts[_places(letters, side)].sum()) for side in set(sides)}
        pairs = zip(rules, sides, strict=True)
        return np.array([_cost(self.patterns.get(rule, 0.0), chances[side], UNIFORM_PATTERN) for rule, side in pairs])

    @cached_property
    def channel(self) -> native.Channel:
        """The errors' costs (O) follow from how often each is made where its correct side stands."""
        edits, chances = self.errors.edits, self.errors.chances
        costs = [_cost(count, chances.get(edit[0], 0.0), _uniform(edit)) for edit, count in edits.items()]
        # An error that the book hasn't shown gets rarer with the chances that an average letter had.
        single = _cost(0, chances.get("", 0.0) / _LETTERS, UNIFORM_ERROR)
        return native.Channel(list(edits), np.array(costs), single, single, single, single + math.log(_LETTERS))

    def to_json(self) -> dict[str, Any]:
        patterns = [[*rule, count] for rule, count in self.patterns.items()]
        return {"words": dict(self.words), "patterns": patterns, "errors": self.errors.to_json()}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "TextChannelModel":
        rule = shapes.row(
            lambda *row: (row[:4], row[4]), shapes.text, shapes.text, shapes.boolean, shapes.boolean, amount
        )
        fields: dict[str, Any] = shapes.record(
            dict, words=shapes.mapping_of(amount), patterns=shapes.list_of(rule), errors=ErrorCounts.from_json
        )(data)
        if not all(map(is_error, fields["errors"].edits)):
            raise shapes.ShapeError("counts a letter that was read right among its errors")
        return cls(fields["words"], dict(fields["patterns"]), fields["errors"])


def _uniform(edit: tuple[str, str]) -> float:
    return UNIFORM_ERROR / (_LETTERS if len(edit[0] + edit[1]) > 2 else 1)


def _cost(count: float, chances: float, uniform: float) -> float:
    return -math.log((count + _CHANNEL_STRENGTH * uniform) / (max(chances, count) + _CHANNEL_STRENGTH))


def _places(letters: NDArray[Any], side: str) -> NDArray[Any]:
    places = np.arange(max(len(letters) - len(side) + 1, 0))
    for offset, letter in enumerate(side):
        places = places[letters[places + offset] == ord(letter)]
    return places
