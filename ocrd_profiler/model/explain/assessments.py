"""Turn a judgement's arrays into an assessment of each token, whose candidates are the lattice's best hypotheses."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ...book.conventions import has_letter
from ...book.interpretation import Interpretation
from ...book.verdict import Candidate
from ..arrays import Array, first_seen, ranks
from ..calibrate.judgement import Judgement
from ..proposals import UNJUDGED, Assessment, PageAssessments
from ..weigh.analysis import Analysis
from .explanation import WrittenOut, write_out
from .modern_forms import ModernForms

LEAST_CONFIDENCE = 0.004
"""A less likely candidate is not offered."""
FEWEST_CANDIDATES = 5
"""The later stages see so many candidates, however few the user wants. So that number changes no correction."""


class _Texts(NamedTuple):
    """The texts of some options. Occurrences with the same token and hypothesis share one."""

    distinct: list[WrittenOut]
    numbers: Array
    piece: Array
    pieces: Array


def _with_round_s(written: WrittenOut) -> WrittenOut:
    """The lattice holds feedback with long s, like any hypothesis. It is no candidate, so no later step mends that."""
    if not written.ocr_trace:
        return written
    trace = tuple(replace(edit, left=edit.left.replace("ſ", "s")) for edit in written.ocr_trace)
    return written._replace(printed=written.printed.replace("ſ", "s"), ocr_trace=trace)


class LatticeCandidates:
    def __init__(self, analysis: Analysis, judgement: Judgement, most: int = FEWEST_CANDIDATES) -> None:
        self._analysis, self._foreign = analysis, judgement.foreign
        self._sequence = sequence = analysis.sequence
        self.error_probabilities = judgement.error_probabilities.round(3)
        self.is_open = sequence.judged & ~judgement.foreign & ~sequence.known
        """For each place, whether it is a word that a pack can read, and that no feedback has settled."""

        options = analysis.options
        doubted = options.places[judgement.corrections]
        rank = ranks(doubted, judgement.confidences)
        offered = (judgement.confidences >= LEAST_CONFIDENCE) & (rank < max(most, FEWEST_CANDIDATES))
        corrections, confidences = judgement.corrections[offered], judgement.confidences[offered].round(3)
        witnesses: list[tuple[str, ...]] = [()] * len(corrections)
        if witness_scores := analysis.hypotheses.witness_scores:
            pairs = analysis.lattice.arc_pairs[options.marked_arcs[corrections]]
            witnesses = witness_scores.supporters(pairs, doubted[offered])
        found = self._write_out(corrections)
        columns = (column.tolist() for column in (doubted[offered], confidences, *found[1:]))
        self._candidates: defaultdict[int, list[Candidate]] = defaultdict(list)
        for place, confidence, number, piece, pieces, names in zip(*columns, witnesses, strict=True):
            text, printed, trace = found.distinct[number]
            interpretation = Interpretation(None, (), printed, trace, confidence)
            self._candidates[place].append(Candidate(text, confidence, interpretation, "profile", piece, pieces, names))

    @cached_property
    def likeliest_texts(self) -> dict[int, str]:
        """Return, for each open place, its first candidate if it is likely wrong, and else itself. Pieces have none."""
        texts = {place: self._sequence.tokens[place].text for place in np.flatnonzero(self.is_open).tolist()}
        for place in self._candidates.keys() & texts.keys():
            if self.error_probabilities[place] >= 0.5:
                if (best := self._candidates[place][0]).pieces == 1 and has_letter(best.text):
                    texts[place] = best.text
                else:
                    del texts[place]
        return texts

    def assessments(self, modern_forms: ModernForms, names: Array) -> list[PageAssessments]:
        """Return each page's assessments. `names` has the places of the recurring names."""
        sequence, options = self._sequence, self._analysis.options
        places = np.flatnonzero(self.is_open | sequence.known)
        # A token with feedback has its truth as its only option.
        kept = np.where(options.kept[places] >= 0, options.kept[places], np.searchsorted(options.places, places))
        found = self._write_out(kept)
        if not self._analysis.language.model.style.long_s:
            found.distinct[:] = map(_with_round_s, found.distinct)
        forms = modern_forms.forms([one.printed for one in found.distinct])
        as_read = [
            Interpretation(form.text, form.trace, one.printed, one.ocr_trace, 1.0, form.confidence)
            for one, form in zip(found.distinct, forms, strict=True)
        ]
        by_place, is_name = np.full(len(sequence), None, object), set(names.tolist())
        rows = zip(places.tolist(), self.error_probabilities[places].tolist(), found.numbers.tolist(), strict=True)
        by_place[places] = [
            Assessment(wrong, as_read[number], tuple(self._candidates.get(place, ())), is_name=place in is_name)
            for place, wrong, number in rows
        ]
        by_place[self._foreign | (sequence.other_script & ~sequence.known)] = UNJUDGED
        real = np.flatnonzero(sequence.number >= 0)
        in_order = by_place[real[np.lexsort((sequence.number[real], sequence.page[real]))]].tolist()
        bounds = accumulate((len(page.tokens) for page in sequence.pages), initial=0)
        return [in_order[start:end] for start, end in pairwise(bounds)]

    def _write_out(self, chosen: Array) -> _Texts:
        analysis, sequence = self._analysis, self._sequence
        lattice, options = analysis.lattice, analysis.options
        arcs = options.marked_arcs[chosen]
        starts, lengths, divided = lattice.starts[arcs], lattice.lengths[arcs], lattice.divided[arcs]
        hypotheses, piece = lattice.arc_hypotheses[arcs], options.places[chosen] - starts
        # A single token is known by its form, and several by where they start.
        tokens = np.where(lengths == 1, sequence.form[starts], len(sequence) + 2 * starts + divided * piece)
        firsts, numbers = first_seen(hypotheses * 4 * len(sequence) + tokens)
        raw = [token.text for token in sequence.tokens]
        columns = (column[firsts].tolist() for column in (hypotheses, starts, lengths, divided, divided * piece))
        requests = [
            (hypothesis, raw[start] if length == 1 else ("\n" if cut else " ").join(raw[start : start + length]), half)
            for hypothesis, start, length, cut, half in zip(*columns, strict=True)
        ]
        written = write_out(requests, analysis.hypotheses)
        return _Texts(written, numbers, np.where(divided, 0, piece), np.where(divided, 1, lengths))
