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
    """The counts of the witness's channel, if it is another OCR."""
    shares: Mapping[str, Pair] = field(default_factory=dict)
    """For each event that the witness counts, how often it happened and how often it could have."""

    def share(self, name: str, prior: float, strength: float) -> float:
        """Estimate an event's rate. `strength` is how many chances the prior is worth."""
        happened, chances = self.shares.get(name, (0, 0))
        return (happened + strength * prior) / (max(chances, happened) + strength)

    def __add__(self, other: "Trust") -> "Trust":
        return Trust(self.errors + other.errors, added_pairs(self.shares, other.shares))

    def to_json(self) -> dict[str, Any]:
        return {"errors": self.errors.to_json(), "shares": {name: list(counts) for name, counts in self.shares.items()}}

    @classmethod
    def from_json(cls, data: Any) -> "Trust":
        return shapes.record(cls, errors=ErrorCounts.from_json, shares=shapes.mapping_of(pair))(data)


def counted_share(happened: Any, chances: Any) -> Pair:
    """Count an event, given where it happened and the weight of each chance."""
    return round(float((happened * chances).sum()), 2), round(float(chances.sum()), 2)
