"""Our profile as the CIS Profiler would give it: lower-case candidates for each token of more than three letters."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ..book.conventions import normalise
from ..book.interpretation import Interpretation
from ..book.profile import Profile
from ..book.tokens import MAX_WORD_LENGTH
from ..kernel import native
from ..model.parameters.channel import error_steps
from ..model.parameters.style import Style
from .token_list import TokenList, split_marks

_SHORTEST = 4
_UNSEEN = 0.01
"""The count of an edit that the profile doesn't list."""


class RatedEdit(NamedTuple):
    left: str
    right: str
    position: int
    probability: float


class Suggestion(NamedTuple):
    text: str
    modern: str | None
    patterns: tuple[RatedEdit, ...]
    errors: tuple[RatedEdit, ...]
    distance: int
    weight: float


@dataclass(frozen=True, slots=True)
class Answer:
    uncorrected: int
    suggestions: tuple[Suggestion, ...]


@dataclass(slots=True)
class _Reading:
    """A suggestion before its OCR trace is known. `offset` is the length of the punctuation before it."""

    interpretation: Interpretation
    modern: str | None
    offset: int
    weight: float = 0.0


def answers(source: TokenList, profile: Profile) -> dict[str, Answer]:
    """Make an answer for each distinct lower-cased token."""
    counts = Counter(token.name for token in source.tokens)
    uncorrected = Counter(token.name.lower() for token in source.tokens if not token.correction)
    readings = _readings(counts, profile, Style.of(counts.elements()))
    likeliest = [
        (*next(iter(by_text.items())), max(uncorrected[key], 1)) for key, by_text in readings.items() if by_text
    ]
    patterns = _Rates(
        ((row.modern, row.historical, row.expected) for row in profile.historical_patterns),
        " ".join(f"{reading.modern or text} " * count for text, reading, count in likeliest),
    )
    errors = _Rates(
        ((row.correct, row.ocr, row.expected) for row in profile.ocr_errors),
        " ".join(f"{text} " * count for text, _, count in likeliest),
    )
    traces = errors.traces([(text, key) for key, by_text in readings.items() for text in by_text if text != key])

    def suggestion(key: str, text: str, reading: _Reading) -> Suggestion:
        edits = reading.interpretation.historical_trace
        spelling = tuple([patterns.step(edit.left, edit.right, edit.position + reading.offset) for edit in edits])
        trace = traces.get((text, key), ())
        distance = sum(Levenshtein.distance(step.left, step.right) for step in trace)
        return Suggestion(text, reading.modern, spelling, trace, distance, round(reading.weight, 6))

    return {
        key: Answer(uncorrected[key], tuple([suggestion(key, text, reading) for text, reading in by_text.items()]))
        for key, by_text in readings.items()
    }


def _readings(counts: Mapping[str, int], profile: Profile, style: Style) -> dict[str, dict[str, _Reading]]:
    """Gather each token's suggestions by descending weight. Tokens that differ in case count together."""
    types = {word.ocr: word.interpretations for word in profile.word_types}
    totals: Counter[str] = Counter()
    for name, count in counts.items():
        totals[name.lower()] += count
    readings: dict[str, dict[str, _Reading]] = {}
    for name, count in counts.items():
        if sum(map(str.isalpha, name)) < _SHORTEST:
            continue
        by_text = readings.setdefault(name.lower(), {})
        before, word, after = split_marks(name)
        for one in filter(_is_candidate, types.get(normalise(word), ())):
            text = (before + style.umlauts(one.printed) + after if one.ocr_trace else name).lower()
            modern = one.modern and (before + one.modern + after).lower()
            reading = by_text.setdefault(text, _Reading(one, modern, len(before)))
            reading.weight += one.weight * count / totals[name.lower()]
    return {key: dict(sorted(by_text.items(), key=lambda item: -item[1].weight)) for key, by_text in readings.items()}


def _is_candidate(interpretation: Interpretation) -> bool:
    """An unknown word that is probably wrong is no candidate for itself."""
    vouched = bool(interpretation.ocr_trace or interpretation.modern) or interpretation.weight >= 0.5
    return vouched and interpretation.weight > 0 and 0 < len(interpretation.printed) <= MAX_WORD_LENGTH


class _Rates:
    """How often edits are expected, relative to how often their left side stands in a text."""

    def __init__(self, expected: Iterable[tuple[str, str, float]], text: str) -> None:
        self._expected: defaultdict[tuple[str, str], float] = defaultdict(float)
        for left, right, count in expected:
            if left.lower() != right.lower():
                self._expected[left.lower(), right.lower()] += count
        self._chances = cache(text.count)

    def step(self, left: str, right: str, position: int) -> RatedEdit:
        count = self._expected.get((left, right), _UNSEEN)
        return RatedEdit(left, right, position, float(f"{count / (max(self._chances(left), count) + 1):.4g}"))

    def traces(self, pairs: list[tuple[str, str]]) -> dict[tuple[str, str], tuple[RatedEdit, ...]]:
        """The likeliest errors that turn each suggestion into its key.

        The profile's own traces won't do, since they also speak of case and of punctuation around the word.
        """
        pairs = [pair for pair in pairs if len(pair[1]) <= 2 * MAX_WORD_LENGTH]
        edits = [edit for edit in self._expected if max(map(len, edit)) <= 2]
        costs = np.array([-math.log(self.step(*edit, 0).probability) for edit in edits])
        unseen = -math.log(self.step("", "", 0).probability)
        channel = native.Channel(edits, costs, unseen, unseen, unseen)
        found = native.Traces(channel, [text for text, _ in pairs], [key for _, key in pairs], 1)
        steps = error_steps(found, range(len(pairs)))
        return {pair: tuple([self.step(*step) for step in trace]) for pair, trace in zip(pairs, steps, strict=True)}
