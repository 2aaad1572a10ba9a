"""Add up the final verdicts of a book's tokens by word type."""

from collections import Counter, defaultdict
from dataclasses import replace

from ...book.conventions import has_letter
from ...book.interpretation import Interpretation
from ...book.profile import WordType
from ...book.tokens import Page
from ...book.verdict import PageVerdicts
from ..proposals import PageAssessments
from .estimates import ExpectedEdits
from .explanation import core

_LEAST_WEIGHT = 0.01
"""A less likely interpretation is left out of the profile."""


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.expected = ExpectedEdits()
        self._interpretations: dict[tuple[str, str, bool], Interpretation] = {}
        self._weights: defaultdict[tuple[str, str, bool], float] = defaultdict(float)

    def add(self, page: Page, assessments: PageAssessments, verdicts: PageVerdicts) -> None:
        """The verdicts have the probabilities and the candidates, and the assessments the words as they were read."""
        for token, assessment, verdict in zip(page.tokens, assessments, verdicts, strict=True):
            if not assessment or not assessment.as_read or not verdict or not has_letter(token.text):
                continue
            word = core(token.text)
            self.counts[word] += 1
            if token.truth or token.vetoed:
                (own,) = verdict.candidates
                self._add(word, word if token.vetoed else core(own.text), own.interpretation, 1, own.piece)
                continue
            left = 1.0
            for candidate in verdict.candidates:
                if (new := core(candidate.text)) == word and candidate.pieces == 1:
                    self.expected.add(candidate.interpretation.ocr_trace, (), candidate.confidence)
                else:
                    self._add(word, new, candidate.interpretation, candidate.confidence, candidate.piece)
                    left -= candidate.confidence
            self._add(word, word, assessment.as_read, max(min(left, 1 - (verdict.error_probability or 0)), 0), 0)

    def _add(self, word: str, new: str, interpretation: Interpretation, weight: float, piece: int) -> None:
        """Interpretations that differ only in the punctuation around them become one."""
        printed = interpretation.printed
        key, is_half = (word, printed, bool(interpretation.ocr_trace)), len(printed) > len(new) > 0
        if key not in self._interpretations:
            self._interpretations[key] = _without_modern_form(interpretation) if is_half else interpretation
        self._weights[key] += weight
        if not piece:
            # Each half of a divided word has its own errors, but the whole word's patterns.
            is_second_half = is_half and not printed.startswith(new)
            self.expected.add(
                interpretation.ocr_trace, () if is_second_half else interpretation.historical_trace, weight
            )

    def word_types(self) -> list[WordType]:
        by_word = defaultdict(list)
        for key, weight in sorted(self._weights.items(), key=lambda row: -row[1]):
            word, count = key[0], self.counts[key[0]]
            if weight >= _LEAST_WEIGHT * count or (weight and word not in by_word):
                by_word[word].append(replace(self._interpretations[key], weight=round(min(weight / count, 1), 3)))
        return [WordType(word, count, tuple(by_word.get(word, ()))) for word, count in self.counts.items()]


def _without_modern_form(half: Interpretation) -> Interpretation:
    """`Stunde` is the modern form of no word type `de`."""
    return replace(half, modern=None, historical_trace=(), modern_confidence=None)
