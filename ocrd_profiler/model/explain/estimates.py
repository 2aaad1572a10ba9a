"""Sum verdicts and interpretations up into a profile."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...book.interpretation import Interpretation
from ...book.profile import HistoricalPattern, OcrError, PageEstimate, Profile, ProfiledBook, WordType
from ...book.tokens import Page
from ...book.verdict import PageVerdicts, Verdict

_LEAST_EXPECTED = 0.05


def summarise(
    method: str,
    pages: Sequence[Page],
    verdicts: Sequence[PageVerdicts],
    word_types: Iterable[WordType],
    expected: Iterable[tuple[Interpretation, float]],
    languages: Mapping[str, float],
    model: Mapping[str, Any],
    language_fits: bool = True,
) -> ProfiledBook:
    """`expected` says how often the book is expected to hold each interpretation."""
    errors: defaultdict[tuple[str, str], float] = defaultdict(float)
    patterns: defaultdict[tuple[str, str], float] = defaultdict(float)
    for interpretation, count in expected:
        for edit in interpretation.ocr_trace:
            errors[edit.left, edit.right] += count
        for edit in interpretation.historical_trace:
            patterns[edit.left, edit.right] += count
    judged = [[verdict for verdict in page if verdict] for page in verdicts]
    profile = Profile(
        method=method,
        languages={name: round(share, 4) for name, share in sorted(languages.items(), key=lambda item: -item[1])},
        language_fits=language_fits,
        words=sum(map(len, judged)),
        estimated_word_error_rate=_error_rate([verdict for page in judged for verdict in page]),
        ocr_errors=tuple(OcrError(*row) for row in _ranked(errors)),
        historical_patterns=tuple(HistoricalPattern(*row) for row in _ranked(patterns)),
        pages=tuple(
            PageEstimate(page.id, len(own), sum(verdict.suspicious for verdict in own), _error_rate(own))
            for page, own in zip(pages, judged, strict=True)
        ),
        word_types=tuple(sorted(word_types, key=lambda word: (-word.count, word.ocr))),
        model=model,
    )
    return ProfiledBook(tuple(pages), tuple(verdicts), profile)


def _error_rate(verdicts: Sequence[Verdict]) -> float | None:
    known = [verdict.error_probability for verdict in verdicts if verdict.error_probability is not None]
    return round(math.fsum(known) / len(known), 4) if known else None


def _ranked(counts: Mapping[tuple[str, str], float]) -> list[tuple[str, str, float]]:
    rows = [(*sides, round(count, 2)) for sides, count in counts.items() if count >= _LEAST_EXPECTED]
    return sorted(rows, key=lambda row: (-row[2], row))
