"""Turn a judgement's arrays into verdicts."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ...book.conventions import has_letter
from ...book.verdict import Candidate, ModernForm, PageVerdicts, Verdict
from ...settings import Settings
from ..arrays import Array, first_seen, numbered, ranks
from ..calibrate.judgement import Judgement
from ..punctuate.marks import MarkCorrection
from ..revise.proposal import ProposedText
from ..weigh.analysis import Analysis
from .decision import UNJUDGED, decide, feedback_verdict
from .explanation import Explained, core, explain
from .extra_candidates import may_end_in_long_s, with_marks_corrected, with_proposed_text, with_round_s
from .joins import settle_joins
from .modern_forms import ModernForms
from .tally import TypeCounts

LEAST_CONFIDENCE = 0.004
"""A less likely candidate is not offered."""

_Offer = tuple[Explained, int, int, tuple[str, ...]]
"""An explained hypothesis, the token's piece, the number of pieces, and the witnesses that support it."""

_plain_verdict = lru_cache(maxsize=2**12)(Verdict)


class _Explanations(NamedTuple):
    """The explanations of some options. Occurrences with the same text and hypothesis share one."""

    distinct: list[Explained]
    numbers: Array
    piece: Array
    pieces: Array


def _modern_form(as_read: Explained) -> ModernForm | None:
    if as_read.modern is None or as_read.modern_confidence is None or as_read.ocr_trace:
        return None
    return ModernForm(as_read.modern, as_read.modern_confidence)


class VerdictWriter:
    def __init__(self, analysis: Analysis, judgement: Judgement, modern_forms: ModernForms, settings: Settings) -> None:
        self._analysis, self._modern_forms, self._settings = analysis, modern_forms, settings
        self._sequence = sequence = analysis.sequence
        self._style = analysis.language.model.style
        self._probabilities = judgement.error_probabilities.round(3)
        self._wrong = self._probabilities.tolist()
        self._judged = sequence.judged & ~judgement.foreign
        self._unread = judgement.foreign | (sequence.other_script & (sequence.number >= 0) & ~sequence.known)

        options = analysis.options
        doubted = options.places[judgement.corrections]
        rank = ranks(doubted, judgement.confidences)
        offered = (judgement.confidences >= LEAST_CONFIDENCE) & (rank < max(settings.max_candidates, 1))
        corrections, confidences = judgement.corrections[offered], judgement.confidences[offered].round(3)
        # Each token has one hypothesis to explain beside its corrections: itself, or its truth.
        self._places = places = np.flatnonzero(self._judged | sequence.known)
        unchanged = np.where(options.kept[places] >= 0, options.kept[places], np.searchsorted(options.places, places))
        self._chosen = np.concatenate([unchanged, corrections])
        self._weights = np.append(np.where(sequence.known, 1, 1 - self._probabilities)[places], confidences)
        self._explanations = found = self._explain(self._chosen)

        witnesses: list[tuple[str, ...]] = [()] * len(corrections)
        if witness_scores := analysis.hypotheses.witness_scores:
            pairs = analysis.lattice.arc_pairs[options.marked_arcs[corrections]]
            witnesses = witness_scores.supporters(pairs, doubted[offered])
        numbers, piece, pieces = (column[len(unchanged) :].tolist() for column in found[1:])
        rows = zip(map(found.distinct.__getitem__, numbers), piece, pieces, witnesses, strict=True)
        self._offers: defaultdict[int, list[tuple[float, _Offer]]] = defaultdict(list)
        for place, confidence, row in zip(doubted[offered].tolist(), confidences.tolist(), rows, strict=True):
            self._offers[place].append((confidence, row))

    @cached_property
    def likeliest_texts(self) -> dict[int, str]:
        """Return, for each open place, its first candidate if it is likely wrong, and else itself. Pieces have none."""
        tokens = self._sequence.tokens
        texts = {place: tokens[place].text for place in np.flatnonzero(self._judged & ~self._sequence.known).tolist()}
        for place in filter(self._is_likely_wrong, self._offers.keys() & texts.keys()):
            if (row := self._offers[place][0][1])[2] == 1 and has_letter(row[0].text):
                texts[place] = row[0].text
            else:
                del texts[place]
        return texts

    def pages(
        self, mark_corrections: Mapping[int, MarkCorrection], proposed: Mapping[int, ProposedText], names: Array
    ) -> list[PageVerdicts]:
        """Return each page's verdicts. The places in `names` are corrected only on the word of a witness or a rule."""
        sequence, places, found = self._sequence, self._places, self._explanations
        special = sequence.known | np.array([may_end_in_long_s(text) for text in sequence.forms], bool)[sequence.form]
        special[[*mark_corrections, *proposed, *self._offers]] = True
        special = special[places]
        verdicts = {
            place: self._verdict(place, found.distinct[number], mark_corrections.get(place), proposed.get(place))
            for place, number in zip(
                places[special].tolist(), found.numbers[: len(places)][special].tolist(), strict=True
            )
        }
        for place in set(names.tolist()) - proposed.keys():
            if (verdict := verdicts.get(place)) and verdict.correction and not verdict.correction.witnesses:
                verdicts[place] = replace(verdict, correction=None)
        settle_joins(verdicts, sequence)

        by_place = np.full(len(sequence), None, object)
        wrong = self._probabilities[places]
        by_place[places] = list(map(_plain_verdict, (wrong >= self._settings.threshold).tolist(), wrong.tolist()))
        by_place[list(verdicts)] = list(verdicts.values())
        if self._settings.alternatives == "search":
            forms = list(map(_modern_form, found.distinct))
            for place, number in zip(places.tolist(), found.numbers[: len(places)].tolist(), strict=True):
                if by_place[place] and forms[number]:
                    by_place[place] = replace(by_place[place], modern=forms[number])
        by_place[self._unread] = UNJUDGED
        real = np.flatnonzero(sequence.number >= 0)
        in_order = by_place[real[np.lexsort((sequence.number[real], sequence.page[real]))]].tolist()
        bounds = accumulate((len(page.tokens) for page in sequence.pages), initial=0)
        return [tuple(in_order[start:end]) for start, end in pairwise(bounds)]

    def type_counts(self) -> TypeCounts:
        sequence, found = self._sequence, self._explanations
        words, of_forms = numbered(list(map(core, sequence.forms)))
        places = self._analysis.options.places[self._chosen]
        counted = np.flatnonzero(self._judged[places])
        counted = counted[np.argsort(places[counted], kind="stable")]
        word, number, weights = of_forms[sequence.form[places[counted]]], found.numbers[counted], self._weights[counted]
        firsts, pair = first_seen(word * len(found.distinct) + number)
        rows = zip(
            map(words.__getitem__, word[firsts].tolist()),
            map(found.distinct.__getitem__, number[firsts].tolist()),
            np.bincount(pair, weights).tolist(),
            np.bincount(pair, weights * (found.piece[counted] == 0)).tolist(),
            strict=True,
        )
        return TypeCounts(Counter(map(words.__getitem__, of_forms[sequence.form[self._judged]].tolist())), list(rows))

    def _is_likely_wrong(self, place: int) -> bool:
        return place in self._offers and self._wrong[place] >= 0.5

    def _verdict(
        self, place: int, unchanged: Explained, marks: MarkCorrection | None, proposed: ProposedText | None
    ) -> Verdict | None:
        settings, token, wrong = self._settings, self._sequence.tokens[place], self._wrong[place]
        if token.truth:
            return feedback_verdict(token, unchanged.weighted(1.0), settings.correct)
        candidates = [
            Candidate(explained.text, confidence, explained.weighted(confidence), "profile", piece, pieces, witnesses)
            for confidence, (explained, piece, pieces, witnesses) in self._offers.get(place, ())
        ]
        inside = not self._sequence.line_end[place]
        if proposed:
            candidates, wrong = with_proposed_text(candidates, wrong, token.text, proposed)
        elif inside and not self._style.final_long_s and (rounded := with_round_s(token.text, unchanged, wrong)):
            candidates.append(rounded)
            wrong = round(wrong + rounded.confidence, 3)
        elif marks and self._is_likely_wrong(place):
            candidates[0] = with_marks_corrected(candidates[0], marks.changes)
        elif marks:
            confidence = round(marks.probability * (1 - wrong), 3)
            as_read = Candidate(token.text, confidence, unchanged.weighted(confidence))
            candidates.append(with_marks_corrected(as_read, marks.changes))
        if not candidates:
            return _plain_verdict(wrong >= settings.threshold, wrong)
        candidates.sort(key=lambda candidate: -candidate.confidence)
        return decide(token, wrong >= settings.threshold, wrong, candidates, settings)

    def _explain(self, chosen: Array) -> _Explanations:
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
        explained = explain(requests, analysis.hypotheses, analysis.language, self._modern_forms)
        return _Explanations(explained, numbers, np.where(divided, 0, piece), np.where(divided, 1, lengths))
