"""The paper's experiment: four baselines, each with feedback from more and more of the text's beginning.

Ground truth plays the corrector. It corrects either every word of the beginning, or only those that
the same baseline flags without feedback. All runs profile the whole book, and are scored on the last 80%.
"""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..book.conventions import has_letter
from ..book.tokens import Page, Token
from ..book.verdict import Verdict
from ..settings import Settings
from .scores import Detection, objective_and_fair
from .words import ScoredWord

FEEDBACK_PERCENTS = (5, 10, 15, 20)

FeedbackKind = Literal["none", "full", "flagged"]

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True, slots=True)
class Baseline:
    number: int
    name: str
    pattern_list: str
    flag_uninterpretable: bool


BASELINES = (
    Baseline(0, "basic patterns", "basic", False),
    Baseline(1, "extended patterns", "extended", False),
    Baseline(2, "basic + uninterpretable", "basic", True),
    Baseline(3, "extended + uninterpretable", "extended", True),
)


@dataclass(frozen=True, slots=True)
class Trial:
    baseline: int
    correction: FeedbackKind
    feedback_percent: int
    feedback_words: int
    """How many words the corrector had to look at."""
    all_words: Detection
    long_words: Detection


def run_experiment(pages: Sequence[Page], language: str = "auto") -> tuple[Trial, ...]:
    """`pages` carry their ground truth. Shares of the text count the words that have some."""
    book = _ExperimentBook(pages, language)
    trials = []
    for baseline in BASELINES:
        trials.append(book.trial(baseline, "none", 0))
        trials += [book.trial(baseline, "full", percent) for percent in FEEDBACK_PERCENTS]
        trials += [book.trial(baseline, "flagged", percent) for percent in FEEDBACK_PERCENTS]
    return tuple(trials)


class _ExperimentBook:
    """Tokens are known by their place in the whole book."""

    def __init__(self, pages: Sequence[Page], language: str) -> None:
        self._pages, self._language = pages, language
        self._tokens = [token for page in pages for token in page.tokens]
        self._page_ids = [page.id for page in pages for _ in page.tokens]
        self._words = [place for place, token in enumerate(self._tokens) if token.truth and has_letter(token.text)]
        self._runs: dict[tuple[str, frozenset[int]], dict[int, bool]] = {}

    def trial(self, baseline: Baseline, correction: FeedbackKind, percent: int) -> Trial:
        corrected = list(_readings(self._tokens[: self._cut(percent)]))
        if correction == "flagged":
            first_flags = self._flagged(baseline, frozenset())
            corrected = [reading for reading in corrected if not first_flags.isdisjoint(reading)]
        feedback = frozenset(place for reading in corrected for place in reading)
        flags = self._flagged(baseline, feedback)
        scored = list(self._scored(flags))
        looked_at = len(feedback.intersection(self._words))
        return Trial(baseline.number, correction, percent, looked_at, *objective_and_fair(scored))

    def _cut(self, percent: int) -> int:
        return self._words[len(self._words) * percent // 100]

    def _scored(self, flags: set[int]) -> Iterator[ScoredWord]:
        first = self._cut(max(FEEDBACK_PERCENTS))
        for place in self._words:
            token = self._tokens[place]
            if place >= first and token.truth:
                yield ScoredWord(self._page_ids[place], token, token.truth, Verdict(place in flags, None))

    def _flagged(self, baseline: Baseline, feedback: frozenset[int]) -> set[int]:
        """Flagging uninterpretable tokens changes nothing that is learnt, so one run serves two baselines."""
        key = baseline.pattern_list, feedback
        if key not in self._runs:
            self._runs[key] = self._suspects(*key)
        suspects = self._runs[key].items()
        return {place for place, interpretable in suspects if interpretable or baseline.flag_uninterpretable}

    def _suspects(self, pattern_list: str, feedback: frozenset[int]) -> dict[int, bool]:
        """Each suspect's place, and whether it has an interpretation."""
        from ..api import profile_book

        log.info("Profiling with %s patterns and %d corrected tokens", pattern_list, len(feedback))
        settings = Settings("paper", self._language, pattern_list=pattern_list, flag_uninterpretable=True)
        book = profile_book(list(self._with_feedback(feedback)), settings)
        verdicts = enumerate(verdict for page in book.verdicts for verdict in page)
        return {place: bool(verdict.candidates) for place, verdict in verdicts if verdict and verdict.suspicious}

    def _with_feedback(self, feedback: frozenset[int]) -> Iterator[Page]:
        start = 0
        for page in self._pages:
            tokens = enumerate(page.tokens, start)
            yield replace(page, tokens=tuple(t if place in feedback else replace(t, truth=None) for place, t in tokens))
            start += len(page.tokens)


def _readings(tokens: Sequence[Token]) -> Iterator[range]:
    """The places of each true reading's tokens. A corrector joins all pieces of a split word, or none."""
    for place, token in enumerate(tokens):
        if token.truth and token.truth.piece == 0 and place + token.truth.pieces <= len(tokens):
            yield range(place, place + token.truth.pieces)
