"""Sum verdicts and interpretations up into a profile."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...book.conventions import LETTER_RUN, has_letter, normalise
from ...book.interpretation import Trace
from ...book.profile import HistoricalPattern, OcrError, PageEstimate, Problem, Profile, ProfiledBook, WordType
from ...book.tokens import Page, Token
from ...book.verdict import PageVerdicts, Verdict

_LEAST_EXPECTED = 0.05


class ExpectedEdits:
    """How often a book is expected to hold each OCR error and each spelling pattern."""

    def __init__(self) -> None:
        self.errors: defaultdict[tuple[str, str], float] = defaultdict(float)
        self.patterns: defaultdict[tuple[str, str], float] = defaultdict(float)

    def add(self, ocr_trace: Trace, historical_trace: Trace, count: float) -> None:
        for edit in ocr_trace:
            self.errors[edit.left, edit.right] += count
        for edit in historical_trace:
            self.patterns[edit.left, edit.right] += count


def summarise(
    method: str,
    pages: Sequence[Page],
    verdicts: Sequence[PageVerdicts],
    word_types: Iterable[WordType],
    expected: ExpectedEdits,
    languages: Mapping[str, float],
    model: Mapping[str, Any],
    language_fits: bool = True,
    *,
    period: tuple[int, int] | None = None,
    problems: Iterable[Problem] = (),
) -> ProfiledBook:
    """Make the profiled book.

    A word without an error probability is one that no pack can read. It counts in no estimate.
    """
    doubted = [_with_earlier_doubts(page, of_page) for page, of_page in zip(pages, verdicts, strict=True)]
    judged = [list(_word_verdicts(page, of_page)) for page, of_page in zip(pages, doubted, strict=True)]
    words = [verdict for page in judged for verdict in page]
    output = [word for page, of_page in zip(pages, doubted, strict=True) for word in _output_words(page, of_page)]
    profile = Profile(
        method=method,
        languages={name: round(share, 4) for name, share in sorted(languages.items(), key=lambda item: -item[1])},
        language_fits=language_fits,
        words=len(words),
        estimated_word_error_rate=_error_rate(words),
        ocr_errors=tuple(OcrError(*row) for row in _ranked(expected.errors)),
        historical_patterns=tuple(HistoricalPattern(*row) for row in _ranked(expected.patterns)),
        pages=tuple(
            PageEstimate(page.id, len(of_page), sum(verdict.suspicious for verdict in of_page), _error_rate(of_page))
            for page, of_page in zip(pages, judged, strict=True)
        ),
        word_types=tuple(sorted(word_types, key=lambda word: (-word.count, word.ocr))),
        model=model,
        problems=tuple(problems),
        period=period,
        estimated_output_word_error_rate=_mean(output),
        unjudged_words=sum(verdict.error_probability is None for verdict in words),
    )
    return ProfiledBook(tuple(pages), tuple(verdicts), profile)


def _word_verdicts(page: Page, verdicts: PageVerdicts) -> Iterator[Verdict]:
    """Leave out the verdicts on marks and numbers, which only a corrector or a scan gives."""
    return (verdict for token, verdict in zip(page.tokens, verdicts, strict=True) if verdict and has_letter(token.text))


def _with_earlier_doubts(page: Page, verdicts: PageVerdicts) -> PageVerdicts:
    """Count a correction of an earlier run as no surer than it was then. It looks right because we chose it so."""

    def doubted(token: Token, verdict: Verdict | None) -> Verdict | None:
        if token.correction_confidence is None or token.truth or not verdict or verdict.error_probability is None:
            return verdict
        return replace(verdict, error_probability=max(verdict.error_probability, 1 - token.correction_confidence))

    return tuple(map(doubted, page.tokens, verdicts))


def _error_rate(verdicts: Sequence[Verdict]) -> float | None:
    return _mean([verdict.error_probability for verdict in verdicts if verdict.error_probability is not None])


def _mean(probabilities: Sequence[float]) -> float | None:
    return round(math.fsum(probabilities) / len(probabilities), 4) if probabilities else None


def _output_words(page: Page, verdicts: PageVerdicts) -> Iterator[float]:
    """Return, for each word of the corrected page, the probability that it is wrong.

    The pieces of a split word become one word, a merge becomes several, and deleted noise none.
    """
    for place, verdict in enumerate(verdicts):
        if verdict is None or verdict.error_probability is None:
            continue
        correction = verdict.correction
        as_read = [verdict.error_probability] if has_letter(page.tokens[place].text) else []
        if correction is None:
            yield from as_read
            continue
        start = max(place - correction.piece, 0)
        replaced = " ".join(token.text for token in page.tokens[start : start + correction.pieces])
        if _letters(replaced) == _letters(correction.text):
            yield from as_read
        elif correction.piece == 0:
            doubt = max(1 - correction.confidence, 0.0)  # a sum of rounded weights may pass 1
            yield from (doubt for word in correction.text.split() if has_letter(word))


def _letters(text: str) -> list[str]:
    """Return the runs of letters with long s kept, since putting a round s for a long one mends a word."""
    return LETTER_RUN.findall(normalise(text))


def _ranked(counts: Mapping[tuple[str, str], float]) -> list[tuple[str, str, float]]:
    rows = [(*sides, round(count, 2)) for sides, count in counts.items() if count >= _LEAST_EXPECTED]
    return sorted(rows, key=lambda row: (-row[2], row))
