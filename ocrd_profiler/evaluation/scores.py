"""How well a run's flags and candidates fit the ground truth. A share of nothing is None."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from .words import Outcome, ScoredWord


@dataclass(frozen=True, slots=True)
class Detection:
    """The contingency table, and what follows from it."""

    words: int
    tp: int
    fp: int
    tn: int
    fn: int
    error_rate: float | None
    precision: float | None
    recall: float | None
    f1: float | None
    share_to_inspect: float | None
    accuracy: float | None
    reachable_accuracy: float | None
    """The accuracy once a corrector has set every flagged word right."""


@dataclass(frozen=True, slots=True)
class Ranks:
    """Where the true reading stands among the candidates, over all wrong words, flagged or not."""

    at_rank: tuple[int, ...]
    not_offered: int
    top1: float | None
    top5: float | None
    mean_reciprocal_rank: float | None


def detection(outcomes: Counter[Outcome]) -> Detection:
    tp, fp, tn, fn = outcomes["tp"], outcomes["fp"], outcomes["tn"], outcomes["fn"]
    words = outcomes.total()
    return Detection(
        words,
        tp,
        fp,
        tn,
        fn,
        error_rate=share(tp + fn, words),
        precision=share(tp, tp + fp),
        recall=share(tp, tp + fn),
        f1=share(2 * tp, 2 * tp + fp + fn),
        share_to_inspect=share(tp + fp, words),
        accuracy=share(tn + fp, words),
        reachable_accuracy=share(words - fn, words),
    )


def objective_and_fair(words: Sequence[ScoredWord]) -> tuple[Detection, Detection]:
    """Detection over all words, and over the long ones."""
    return (
        detection(Counter(word.outcome for word in words)),
        detection(Counter(word.outcome for word in words if word.long)),
    )


def ranks(words: Sequence[ScoredWord]) -> Ranks:
    found = Counter(word.rank or 0 for word in words if word.wrong)
    at_rank = tuple(found[rank] for rank in range(1, max(found, default=0) + 1))
    return Ranks(
        at_rank,
        not_offered=found[0],
        top1=share(found[1], found.total()),
        top5=share(sum(at_rank[:5]), found.total()),
        mean_reciprocal_rank=share(sum(count / rank for rank, count in enumerate(at_rank, 1)), found.total()),
    )


def estimated_error_rate(words: Sequence[ScoredWord]) -> float | None:
    """The mean error probability of the words that have one. Those that no pack can read have none."""
    known = [word.verdict.error_probability for word in words if word.verdict.error_probability is not None]
    return share(sum(known), len(known))


def share(part: float, whole: float) -> float | None:
    return round(part / whole, 6) if whole else None
