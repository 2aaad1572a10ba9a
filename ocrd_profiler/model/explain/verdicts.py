"""Turn a judgement's arrays into verdicts."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...book.interpretation import Edit, Interpretation
from ...book.verdict import Candidate, PageVerdicts, Verdict
from ...language.resources import Resources
from ...settings import Settings
from ..arrays import Array, ranks
from ..calibrate.judgement import Judgement
from ..weigh.analysis import Analysis
from .decision import decide, feedback_verdict
from .explanation import Explained, core, explain
from .tally import Tally

LEAST_CONFIDENCE = 0.004

_FINAL_LONG_S = re.compile(r"(?<=\w)ſ([,;:/!?]?)$")
# The rest are abbreviations and printers' slips.
_ROUND_S_SHARE = 0.8


_Row = tuple[int, int, int]
"""An index into the explained hypotheses, and the token's piece and number of pieces."""


class VerdictWriter:
    def __init__(self, analysis: Analysis, judgement: Judgement, resources: Resources, settings: Settings) -> None:
        options, self.layout, self.settings = analysis.options, analysis.layout, settings
        self.wrong = judgement.error_probabilities.round(3).tolist()

        # Each token has one hypothesis to explain beside its corrections: itself, or its truth.
        places = np.flatnonzero(self.layout.judged | self.layout.known)
        own = np.where(options.kept[places] >= 0, options.kept[places], options.best[places])
        doubted = options.places[judgement.corrections]
        rank = ranks(doubted, judgement.confidences)
        offered = (judgement.confidences >= LEAST_CONFIDENCE) & (rank < max(self.settings.max_candidates, 1))
        self.explained, rows = _explain_options(
            analysis, resources, np.concatenate([own, judgement.corrections[offered]])
        )

        self.own = dict(zip(places.tolist(), rows[: len(own)], strict=True))
        self.offers: defaultdict[int, list[tuple[float, _Row]]] = defaultdict(list)
        confidences = judgement.confidences[offered].round(3).tolist()
        for place, confidence, row in zip(doubted[offered].tolist(), confidences, rows[len(own) :], strict=True):
            self.offers[place].append((confidence, row))

    def pages(self) -> list[PageVerdicts]:
        verdicts = {place: self._verdict(place) for place in self.own}
        self._agree_on_splits(verdicts)
        pages: list[list[Verdict | None]] = [[None] * len(page.tokens) for page in self.layout.pages]
        page_of, number_of = self.layout.page.tolist(), self.layout.number.tolist()
        for place, verdict in verdicts.items():
            pages[page_of[place]][number_of[place]] = verdict
        return list(map(tuple, pages))

    def _verdict(self, place: int) -> Verdict | None:
        settings, token, wrong = self.settings, self.layout.tokens[place], self.wrong[place]
        if token.truth:
            return feedback_verdict(token, self.explained[self.own[place][0]].weighted(1.0), settings.correct)
        misplaced = "ſ" in token.text and self._round_s(place)
        if place not in self.offers and not misplaced:
            return Verdict(wrong >= settings.threshold, wrong)
        candidates = [
            Candidate(
                self.explained[number].text,
                confidence,
                self.explained[number].weighted(confidence),
                "profile",
                piece,
                pieces,
            )
            for confidence, (number, piece, pieces) in self.offers.get(place, ())
        ]
        if misplaced:
            candidates = sorted([misplaced, *candidates], key=lambda candidate: -candidate.confidence)
            wrong = round(wrong + misplaced.confidence, 3)
        return decide(wrong >= settings.threshold, wrong, candidates, settings)

    def _round_s(self, place: int) -> Candidate | None:
        """The channel takes the two shapes of s for one letter, but a word that ends in the long one is amiss."""
        text, own = self.layout.tokens[place].text, self.explained[self.own[place][0]]
        found = _FINAL_LONG_S.search(text)
        if not found or self.layout.line_end[place] or own.ocr_trace or self.wrong[place] > 0.9:
            return None
        confidence = round(_ROUND_S_SHARE * (1 - self.wrong[place]), 3)
        trace = own.historical_trace
        interpretation = Interpretation(
            own.modern,
            trace[:-1] if trace and (trace[-1].left, trace[-1].right) == ("s", "ſ") else trace,
            own.printed[:-1] + "s",
            (Edit("s", "ſ", len(own.printed) - 1),),
            confidence,
        )
        return Candidate(text[: found.start()] + "s" + found[1], confidence, interpretation)

    @staticmethod
    def _agree_on_splits(verdicts: dict[int, Verdict | None]) -> None:
        """Pieces are joined only if every one of them says so."""

        def choice(place: int) -> tuple[str, int, int] | None:
            verdict = verdicts.get(place)
            correction = verdict.correction if verdict else None
            return (correction.text, place - correction.piece, correction.pieces) if correction else None

        for place, verdict in list(verdicts.items()):
            if verdict and verdict.correction and verdict.correction.pieces > 1:
                start = place - verdict.correction.piece
                if any(choice(other) != choice(place) for other in range(start, start + verdict.correction.pieces)):
                    verdicts[place] = replace(verdict, correction=None)

    def count(self, tally: Tally) -> None:
        weights: defaultdict[str, defaultdict[int, float]] = defaultdict(lambda: defaultdict(float))
        expected = [0.0] * len(self.explained)
        for place in np.flatnonzero(self.layout.judged).tolist():
            token = self.layout.tokens[place]
            word = core(token.text)
            tally.counts[word] += 1
            own = (1.0 if token.truth else 1 - self.wrong[place], self.own[place])
            for weight, (number, piece, _) in (own, *self.offers.get(place, ())):
                weights[word][number] += weight
                expected[number] += 0 if piece else weight
        for word, by_number in weights.items():
            tally.add(word, [(self.explained[number], weight) for number, weight in by_number.items()])
        tally.expect(zip(self.explained, expected, strict=True))


def _explain_options(analysis: Analysis, resources: Resources, chosen: Array) -> tuple[list[Explained], list[_Row]]:
    """Occurrences with the same text and hypothesis share one explanation."""
    lattice, options = analysis.lattice, analysis.options
    arcs = options.arcs[chosen]
    starts, lengths, divided = lattice.starts[arcs], lattice.lengths[arcs], lattice.divided[arcs]
    pieces = options.places[chosen] - starts
    raw = [token.text for token in analysis.layout.tokens]
    requests: dict[tuple[int, str, int], int] = {}
    rows = []
    columns = (array.tolist() for array in (lattice.arc_hypotheses[arcs], starts, lengths, divided, pieces))
    for hypothesis, start, length, cut, piece in zip(*columns, strict=True):
        text = raw[start] if length == 1 else ("\n" if cut else " ").join(raw[start : start + length])
        number = requests.setdefault((hypothesis, text, cut * piece), len(requests))
        rows.append((number, 0, 1) if cut else (number, piece, length))
    return explain(list(requests), analysis.hypotheses, analysis.language, resources), rows
