"""The paper's token migration analysis: which words a second run classifies differently.

The ground truth stays the same, so a word can only move between fp and tn, or between fn and tp.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from .words import Outcome, ScoredWord

_ROUTES: tuple[tuple[Outcome, Outcome], ...] = (("fn", "tp"), ("fp", "tn"), ("tp", "fn"), ("tn", "fp"))


@dataclass(frozen=True, slots=True)
class MovedToken:
    page: str
    id: str
    ocr: str
    truth: str


@dataclass(frozen=True, slots=True)
class Migration:
    before: Outcome
    after: Outcome
    count: int
    tokens: tuple[MovedToken, ...]


def migrations(before: Sequence[ScoredWord], after: Sequence[ScoredWord]) -> tuple[Migration, ...]:
    """The two gains, then the two losses. Both runs must have judged the same words."""
    moved: dict[tuple[Outcome, Outcome], list[MovedToken]] = {route: [] for route in _ROUTES}
    for old, new in zip(before, after, strict=True):
        if old.outcome != new.outcome:
            moved[old.outcome, new.outcome].append(MovedToken(new.page, new.token.id, new.token.text, new.truth.text))
    return tuple(Migration(*route, len(tokens), tuple(tokens)) for route, tokens in moved.items())
