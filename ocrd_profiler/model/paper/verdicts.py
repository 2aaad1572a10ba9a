"""From the weighted interpretations of words to verdicts on the tokens that hold them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...book.conventions import has_letter, letter_runs, normalise
from ...book.interpretation import Interpretation
from ...book.tokens import Page, Token
from ...book.verdict import Candidate, PageVerdicts
from ...settings import Settings
from ..decide.context import PageContext
from ..decide.decision import decide
from ..explain.explanation import core
from ..parameters.style import Style
from ..proposals import Assessment
from .printing import printed_position
from .words import InspectedWord, Occurrence, Part

_UNINSPECTED = Assessment(0.0, is_flagged=False)


class PaperVerdictWriter:
    def __init__(
        self, interpretations: Mapping[InspectedWord, Sequence[Interpretation]], style: Style, settings: Settings
    ):
        self._interpretations, self._style, self._settings = interpretations, style, settings

    def verdicts(self, page: Page, occurrences: Sequence[Occurrence]) -> PageVerdicts:
        held: defaultdict[int, list[tuple[Occurrence, Part]]] = defaultdict(list)
        for occurrence in occurrences:
            for part in occurrence.parts:
                held[part.token].append((occurrence, part))
        assessments = [self._token(token, held[number]) for number, token in enumerate(page.tokens)]
        return decide(PageContext(page, self._settings, self._style), assessments)

    def _token(self, token: Token, held: list[tuple[Occurrence, Part]]) -> Assessment | None:
        """A token of several words, as in Ober-Farbe, is judged by the most doubtful."""
        if token.truth:
            explained = [best for found, _ in held for best in self._interpretations[found.word][:1]]
            unexplained = Interpretation(None, (), core(token.truth.text), (), 1.0)
            best = max(explained, key=lambda one: (len(one.ocr_trace), len(one.printed)), default=unexplained)
            return Assessment(0.0, best)
        if not has_letter(token.text):
            return None
        parts = [self._part(normalise(token.text), occurrence, part) for occurrence, part in held]
        assessment = max(parts, key=lambda one: one.error_probability or 0, default=_UNINSPECTED)
        if self._settings.alternatives == "search" and len(held) == len(letter_runs(token.text)) == 1:
            return replace(assessment, as_read=_as_read(self._interpretations[held[0][0].word]))
        return assessment

    def _part(self, text: str, occurrence: Occurrence, part: Part) -> Assessment:
        settings, interpretations = self._settings, self._interpretations[occurrence.word]
        if not interpretations:
            return Assessment(1.0, is_flagged=settings.flag_uninterpretable)
        if not any(interpretation.ocr_trace for interpretation in interpretations):
            return _UNINSPECTED
        hypotheses = _hypotheses(text, occurrence, part, interpretations)
        right = max((one.weight for hypothesis, one in hypotheses if hypothesis is None), default=0.0)
        candidates = self._candidates([(hypothesis, one) for hypothesis, one in hypotheses if hypothesis is not None])
        wrong = max((candidate.interpretation.weight for candidate in candidates), default=0.0)
        probability = round(min(sum(candidate.confidence for candidate in candidates), 1.0), 3)
        # At the default of one half this is the paper's rule: the first interpretation has an OCR error.
        if not candidates or wrong < settings.threshold * (wrong + right):
            return Assessment(probability, is_flagged=False)
        return Assessment(probability, None, tuple(candidates), is_flagged=True)

    def _candidates(self, hypotheses: list[tuple[str, Interpretation]]) -> list[Candidate]:
        """Interpretations that print alike are one candidate, which the heaviest explains."""
        merged: dict[tuple[str, ...], Candidate] = {}
        for text, interpretation in hypotheses:
            first = merged.get(letter_runs(text)) or Candidate(self._style.umlauts(text), 0.0, interpretation)
            merged[letter_runs(text)] = replace(first, confidence=round(first.confidence + interpretation.weight, 6))
        return sorted(merged.values(), key=lambda candidate: -candidate.confidence)


def _as_read(interpretations: Sequence[Interpretation]) -> Interpretation | None:
    """Return the heaviest interpretation that takes the word as rightly read, with its modern word's share of those."""
    as_read = [one for one in interpretations if not one.ocr_trace]
    if not as_read or (modern := as_read[0].modern) is None:
        return None
    weight = sum(one.weight for one in as_read if one.modern == modern)
    return replace(as_read[0], modern_confidence=round(weight / sum(one.weight for one in as_read), 3))


def _hypotheses(
    text: str, occurrence: Occurrence, part: Part, interpretations: Sequence[Interpretation]
) -> list[tuple[str | None, Interpretation]]:
    """Return the token under each interpretation, or None where its own part of the word has no error."""
    start = sum(before.end - before.start for before in occurrence.parts[: occurrence.parts.index(part)])
    end = start + part.end - part.start
    as_read = letter_runs(text[part.start : part.end])
    hypotheses: list[tuple[str | None, Interpretation]] = []
    for one in interpretations:
        letters = one.printed[start and printed_position(one.ocr_trace, start) : printed_position(one.ocr_trace, end)]
        hypotheses.append(
            (None if letter_runs(letters) == as_read else text[: part.start] + letters + text[part.end :], one)
        )
    return hypotheses
