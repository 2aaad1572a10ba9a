"""Parse the `model` of a saved profile, for both methods, and the priors in the weights."""

from collections.abc import Mapping
from typing import Any, TypeVar

from ...book import json_shapes as shapes
from ...errors import ProfilerError
from ...kernel.native import MARK_PLACES

amount = shapes.number(0, shapes.MAX_COUNT)
share = shapes.number(0, 1)
pair = shapes.row(lambda *both: both, amount, amount)

Key = TypeVar("Key")
Pair = tuple[float, float]

_LAST_PLACE = max(MARK_PLACES)


def read_model(data: Mapping[str, Any], parser: shapes.Parser[shapes.Value]) -> shapes.Value:
    try:
        return shapes.field({"model": dict(data)}, "model", parser)
    except shapes.ShapeError as error:
        raise ProfilerError(f"the profile's model is damaged: {error}") from None


def added_pairs(pairs: Mapping[Key, Pair], other: Mapping[Key, Pair]) -> dict[Key, Pair]:
    total = dict(pairs)
    for key, (first, second) in other.items():
        before = total.get(key, (0.0, 0.0))
        total[key] = (round(before[0] + first, 2), round(before[1] + second, 2))
    return total


def letters(data: Any) -> str:
    """Parse one side of a pattern, which may not be empty."""
    if not shapes.text(data):
        raise shapes.ShapeError("is empty, but must have a letter")
    return str(data)


def counted_edits(data: Any) -> dict[tuple[str, str], float]:
    return edits_with(amount)(data)


def edits_with(value: shapes.Parser[float]) -> shapes.Parser[dict[tuple[str, str], float]]:
    rows = shapes.list_of(shapes.row(_edit, shapes.text, shapes.text, value))
    return lambda data: dict(rows(data))


def _edit(correct: str, ocr: str, count: float) -> tuple[tuple[str, str], float]:
    # The kernel keeps the lowest codes for the places of punctuation marks, each of which has one mark.
    is_place = correct and correct[0] <= _LAST_PLACE
    if not 0 < max(len(correct), len(ocr)) <= 2 or (is_place and len(ocr) != 1):
        raise shapes.ShapeError("is no edit of up to two characters")
    return (correct, ocr), count
