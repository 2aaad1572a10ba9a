"""Hold a profile's estimated OCR errors against those that the ground truth shows.

One misreading can be written as errors in several ways (`ch:<`, or `c:<` and `h:`). So both lists are
cut into confusions by the same rule, without case, punctuation and transcription conventions.
"""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from ..book.conventions import letter_runs
from ..book.profile import OcrError
from .words import ScoredWord

Confusion = tuple[str, str]
"""What was printed, and what the OCR made of it."""

TOP = 10


@dataclass(frozen=True, slots=True)
class ErrorCount:
    correct: str
    ocr: str
    true: int
    estimated: float


@dataclass(frozen=True, slots=True)
class ErrorListMatch:
    overlap: float | None
    """The share that the two lists have in common, when each is scaled to sum to 1."""
    correlation: float | None
    """Pearson's correlation of the counts."""
    top10_shared: int
    errors: tuple[ErrorCount, ...]
    """The errors among the top ten of either list, by true count."""


def compare_error_lists(estimated: Iterable[OcrError], words: Sequence[ScoredWord]) -> ErrorListMatch:
    """`estimated` must be scaled to as many words as are scored."""
    expected: dict[Confusion, float] = defaultdict(float)
    for error in estimated:
        for confusion in confusions(_key(error.correct), _key(error.ocr)):
            expected[confusion] += error.expected
    true = true_errors(words)
    true_top, expected_top = _top(true), _top(expected)
    listed = sorted(true_top | expected_top, key=lambda confusion: (-true[confusion], confusion))
    both = sorted(true.keys() | expected.keys())
    counts, estimates = [true[c] for c in both], [expected[c] for c in both]
    return ErrorListMatch(
        _overlap(counts, estimates),
        _correlation(counts, estimates),
        len(true_top & expected_top),
        tuple(ErrorCount(*confusion, true[confusion], round(expected[confusion], 1)) for confusion in listed),
    )


def true_errors(words: Sequence[ScoredWord]) -> Counter[Confusion]:
    """The pieces of a split word count once, together. Noise is no misreading of anything."""
    readings: list[tuple[str, list[str]]] = []
    previous = None
    for word in words:
        truth = word.truth
        if previous and previous.truth.text == truth.text and previous.truth.piece < truth.piece:
            readings[-1][1].append(word.token.text)
        else:
            readings.append((truth.text, [word.token.text]))
        previous = word
    return Counter(
        confusion
        for printed, pieces in readings
        if printed and letter_runs(printed) != letter_runs(" ".join(pieces))
        for confusion in confusions(_key(printed), _key(" ".join(pieces)))
    )


def confusions(printed: str, ocr: str) -> Iterator[Confusion]:
    """One letter read as two, or two as one, is one confusion. Any other difference is cut into single edits."""
    for equal, run in groupby(Levenshtein.opcodes(printed, ocr), lambda block: block.tag == "equal"):
        if equal:
            continue
        blocks = [(printed[b.src_start : b.src_end], ocr[b.dest_start : b.dest_end]) for b in run]
        left, right = map("".join, zip(*blocks, strict=True))
        if {len(left), len(right)} == {1, 2}:
            yield left, right
        else:
            for left, right in blocks:
                yield from ((left[k : k + 1], right[k : k + 1]) for k in range(max(len(left), len(right))))


def _key(text: str) -> str:
    return " ".join("".join(letter_runs(word)) for word in text.split(" ")).lower()


def _top(counts: Mapping[Confusion, float]) -> set[Confusion]:
    return set(sorted(counts, key=lambda confusion: (-counts[confusion], confusion))[:TOP])


def _overlap(counts: Sequence[float], estimates: Sequence[float]) -> float | None:
    total, estimated_total = sum(counts), sum(estimates)
    if not total or not estimated_total:
        return None
    return round(sum(min(a / total, b / estimated_total) for a, b in zip(counts, estimates, strict=True)), 6)


def _correlation(counts: Sequence[float], estimates: Sequence[float]) -> float | None:
    try:
        return round(statistics.correlation(counts, estimates), 6)
    except statistics.StatisticsError:  # fewer than two errors, or all equally frequent
        return None
