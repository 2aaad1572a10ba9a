"""What a book has shown of one witness. It is all counts, so that another volume's can be added."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ...book import json_shapes as shapes
from .channel import ErrorCounts
from .stored import Pair, added_pairs, pair


@dataclass(frozen=True)
class Trust:
    errors: ErrorCounts = field(default_factory=ErrorCounts)
    """Of its own channel, if it is an OCR."""
    shares: Mapping[str, Pair] = field(default_factory=dict)
    """By a name of the witness's choice: how often something happened, and how often it could have."""

    def share(self, name: str, prior: float, strength: float) -> float:
        """`strength` is how many chances the prior is worth."""
        happened, chances = self.shares.get(name, (0, 0))
        return (happened + strength * prior) / (max(chances, happened) + strength)

    def __add__(self, other: "Trust") -> "Trust":
        return Trust(self.errors + other.errors, added_pairs(self.shares, other.shares))

    def to_json(self) -> dict[str, Any]:
        return {"errors": self.errors.to_json(), "shares": {name: list(own) for name, own in self.shares.items()}}

    @classmethod
    def from_json(cls, data: Any) -> "Trust":
        return shapes.record(cls, errors=ErrorCounts.from_json, shares=shapes.mapping_of(pair))(data)


def counted_share(happened: Any, chances: Any) -> Pair:
    """From an array with each chance's weight, and one that says where it happened."""
    return round(float((happened * chances).sum()), 2), round(float(chances.sum()), 2)
