"""Turn a judgement's arrays into verdicts."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...book.conventions import has_letter
from ...book.verdict import Candidate, PageVerdicts, Verdict
from ...language.resources import Resources
from ...settings import Settings
from ..arrays import Array, ranks
from ..calibrate.judgement import Judgement
from ..punctuate.marks import Mending
from ..weigh.analysis import Analysis
from .decision import UNJUDGED, decide, feedback_verdict
from .explanation import Explained, core, explain
from .joins import settle_joins
from .retouching import with_marks_mended, with_round_s
from .tally import Tally

LEAST_CONFIDENCE = 0.004
"""A less likely candidate is not offered."""

_Row = tuple[Explained, int, int, tuple[str, ...]]
"""With the token's piece, the number of pieces, and the witnesses that speak for it."""


class VerdictWriter:
    def __init__(self, analysis: Analysis, judgement: Judgement, resources: Resources, settings: Settings) -> None:
        self._analysis, self._resources, self._settings = analysis, resources, settings
        self._layout = layout = analysis.layout
        self._style = analysis.language.model.style
        self._wrong = judgement.error_probabilities.round(3).tolist()
        self._judged = layout.judged & ~judgement.foreign
        self._unread = judgement.foreign | (layout.other_script & (layout.number >= 0) & ~layout.known)

        doubted = analysis.options.places[judgement.corrections]
        rank = ranks(doubted, judgement.confidences)
        offered = (judgement.confidences >= LEAST_CONFIDENCE) & (rank < max(settings.max_candidates, 1))
        rows, confidences = self._explain(judgement.corrections[offered]), judgement.confidences[offered].round(3)
        self._offers: defaultdict[int, list[tuple[float, _Row]]] = defaultdict(list)
        for place, confidence, row in zip(doubted[offered].tolist(), confidences.tolist(), rows, strict=True):
            self._offers[place].append((confidence, row))

    @cached_property
    def likeliest_texts(self) -> dict[int, str]:
        """For each open place, its first candidate if it is likely wrong, and else itself. Pieces have none."""
        texts = {}
        for place in np.flatnonzero(self._judged & ~self._layout.known).tolist():
            if not self._is_mended(place):
                texts[place] = self._layout.tokens[place].text
            elif (row := self._offers[place][0][1])[2] == 1 and has_letter(row[0].text):
                texts[place] = row[0].text
        return texts

    def pages(self, mendings: Mapping[int, Mending], tally: Tally) -> list[PageVerdicts]:
        """The verdicts, which are also added to `tally`."""
        layout = self._layout
        verdicts = {place: self._verdict(place, mendings.get(place)) for place in self._own}
        settle_joins(verdicts, layout)
        self._count(tally)
        verdicts |= dict.fromkeys(np.flatnonzero(self._unread).tolist(), UNJUDGED)
        pages: list[list[Verdict | None]] = [[None] * len(page.tokens) for page in layout.pages]
        page_of, number_of = layout.page.tolist(), layout.number.tolist()
        for place, verdict in verdicts.items():
            pages[page_of[place]][number_of[place]] = verdict
        return list(map(tuple, pages))

    @cached_property
    def _own(self) -> dict[int, _Row]:
        """Each token has one hypothesis to explain beside its corrections: itself, or its truth."""
        options, places = self._analysis.options, np.flatnonzero(self._judged | self._layout.known)
        own = np.where(options.kept[places] >= 0, options.kept[places], np.searchsorted(options.places, places))
        return dict(zip(places.tolist(), self._explain(own), strict=True))

    def _is_mended(self, place: int) -> bool:
        return place in self._offers and self._wrong[place] >= 0.5

    def _verdict(self, place: int, mending: Mending | None) -> Verdict | None:
        settings, token, wrong = self._settings, self._layout.tokens[place], self._wrong[place]
        own = self._own[place][0]
        if token.truth:
            return feedback_verdict(token, own.weighted(1.0), settings.correct)
        if not (mending or place in self._offers or "ſ" in token.text):
            return Verdict(wrong >= settings.threshold, wrong)
        candidates = [
            Candidate(explained.text, confidence, explained.weighted(confidence), "profile", piece, pieces, witnesses)
            for confidence, (explained, piece, pieces, witnesses) in self._offers.get(place, ())
        ]
        inside = not self._layout.line_end[place]
        if inside and not self._style.final_long_s and (rounded := with_round_s(token.text, own, wrong)):
            candidates.append(rounded)
            wrong = round(wrong + rounded.confidence, 3)
        elif mending and self._is_mended(place):
            candidates[0] = with_marks_mended(candidates[0], mending.changes)
        elif mending:
            confidence = round(mending.probability * (1 - wrong), 3)
            as_read = Candidate(token.text, confidence, own.weighted(confidence))
            candidates.append(with_marks_mended(as_read, mending.changes))
        if not candidates:
            return Verdict(wrong >= settings.threshold, wrong)
        candidates.sort(key=lambda candidate: -candidate.confidence)
        return decide(token, wrong >= settings.threshold, wrong, candidates, settings)

    def _count(self, tally: Tally) -> None:
        weights: defaultdict[str, defaultdict[Explained, float]] = defaultdict(lambda: defaultdict(float))
        expected: defaultdict[Explained, float] = defaultdict(float)
        for place in np.flatnonzero(self._judged).tolist():
            token = self._layout.tokens[place]
            word = core(token.text)
            tally.counts[word] += 1
            own = (1.0 if token.truth else 1 - self._wrong[place], self._own[place])
            for weight, (explained, piece, _, _) in (own, *self._offers.get(place, ())):
                weights[word][explained] += weight
                expected[explained] += 0 if piece else weight
        for word, own_weights in weights.items():
            tally.add(word, own_weights.items())
        tally.expect(expected.items())

    def _explain(self, chosen: Array) -> list[_Row]:
        """Occurrences with the same text and hypothesis share one explanation."""
        analysis = self._analysis
        lattice, options = analysis.lattice, analysis.options
        arcs = options.marked_arcs[chosen]
        starts, lengths, divided = lattice.starts[arcs], lattice.lengths[arcs], lattice.divided[arcs]
        raw = [token.text for token in self._layout.tokens]
        requests: dict[tuple[int, str, int], int] = {}
        rows = []
        columns = (lattice.arc_hypotheses[arcs], starts, lengths, divided, options.places[chosen] - starts)
        for hypothesis, start, length, cut, piece in zip(*(array.tolist() for array in columns), strict=True):
            text = raw[start] if length == 1 else ("\n" if cut else " ").join(raw[start : start + length])
            number = requests.setdefault((hypothesis, text, cut * piece), len(requests))
            rows.append((number, 0, 1) if cut else (number, piece, length))
        explained = explain(list(requests), analysis.hypotheses, analysis.language, self._resources)
        witnesses: list[tuple[str, ...]] = [()] * len(rows)
        if testimonies := analysis.hypotheses.testimonies:
            witnesses = testimonies.supporters(lattice.arc_drafts[arcs], options.places[chosen])
        return [
            (explained[number], piece, pieces, own)
            for (number, piece, pieces), own in zip(rows, witnesses, strict=True)
        ]
