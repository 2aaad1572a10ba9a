"""Weigh the hypotheses of all spans against each other, in their context."""

import numpy as np

from ...kernel import native
from ..arrays import Array, expand, group_max, log, ranks
from ..parameters.capitals import INSIDE, LINE_START, SENTENCE_START, Capitals
from ..parameters.channel import is_error
from ..prepare.token_sequence import TokenSequence
from ..search.hypotheses import Hypotheses
from ..witnesses.combined import Trusts
from .vocabulary import WordScores

MOST_HYPOTHESES, HYPOTHESIS_MARGIN = 14, 12.5
"""A span keeps this many hypotheses, within this cost of its best. Context seldom makes up for more."""

DIVISION_COST = 2.0
"""A line's end costs this much more inside a word than between words."""
SPACED_DISCOUNT = 0.7
"""This share is taken off each false space after the first, since a word that falls apart twice is letter-spaced."""
NOISE_COST = 3.0
"""Reading a token where nothing was printed costs this much."""
CHANNEL_WEIGHT = 0.9
"""The channel's weight is below 1, since errors come in clusters: a word with one is likelier to have another."""


class Lattice:
    """An arc is one hypothesis of one span. Arrays named for hypotheses or arcs have an element for each."""

    def __init__(
        self,
        sequence: TokenSequence,
        hypotheses: Hypotheses,
        words: WordScores,
        context: native.Context,
        capitals: Capitals,
        channel: native.Channel,
        shapes: Array,
        *,
        far_errors: bool,
        threads: int,
    ) -> None:
        self._sequence, self._hypotheses, self._threads = sequence, hypotheses, threads
        self.context, self.capitals = context, capitals
        self.edits = hypotheses.traces.edits
        self.edit_costs = channel.costs(self.edits)
        self._false_space = float(channel.costs([("", " ")])[0])
        self.edit_errors = np.array([is_error(edit) for edit in self.edits], float)
        self.changed = hypotheses.words.changed.reshape(-1, 2).astype(bool)

        slots = hypotheses.words.starts
        self.word_counts = np.diff(slots)
        self.slot_hypotheses = np.repeat(np.arange(len(hypotheses.printed)), self.word_counts)
        # One spare slot at the end stands in for the words of hypotheses that have none.
        self.first_slots = np.where(self.word_counts > 0, slots[:-1], -1)
        self.last_slots = np.where(self.word_counts > 0, slots[1:] - 1, -1)
        self.slot_words = np.append(words.vocabulary.slot_words, -1)
        self.shapes = np.append(shapes, native.CASELESS)
        self.slot_capitals = np.append(words.capitals, 0)[self.slot_words]
        self.joints = np.append(hypotheses.words.joints, native.PUNCTUATION).astype(int)
        self.last_joints = hypotheses.words.last_joints.astype(int)
        for_space = np.array(
            [correct == " " and not ocr.isalnum() and bool(ocr.strip()) for correct, ocr in self.edits]
        )
        self.unmarked = hypotheses.traces.sums(for_space) > 0
        """Whether a hypothesis takes a mark for a space."""

        self.channel_costs = hypotheses.traces.sums(self.edit_costs)
        self.word_logs = self._by_hypothesis(log(words.slots))
        self.hypothesis_scores = self.word_logs + self._inner_logs() - CHANNEL_WEIGHT * self.channel_costs
        self.hypothesis_scores -= NOISE_COST * np.array([not text for text in hypotheses.printed])
        self._lay_arcs(far_errors, words.language.model.witnesses)
        self.posteriors = self._solve(self.context, self.scores)

    def without_context(self) -> Array:
        """Return the arcs' posteriors if no token had a neighbour."""
        nothing = np.ones(0)
        return self._solve(native.Context([], nothing, nothing, nothing, 0, 1), self.scores)

    def without_witnesses(self) -> Array:
        """Return the arcs' posteriors by the text alone."""
        return self._solve(self.context, self.scores - self.witness_logs)

    def _solve(self, context: native.Context, scores: Array) -> Array:
        # The kernel takes a joint as a negative word.
        joints = self.joints[self.first_slots]
        first = np.where(joints > 0, -joints, self.slot_words[self.first_slots])
        last = np.where(self.last_joints > 0, -self.last_joints, self.slot_words[self.last_slots])
        arcs = self.arc_hypotheses
        return context.posteriors(
            self.starts, self.starts + self.lengths, first[arcs], last[arcs], scores, self._threads
        )

    def _by_hypothesis(self, slot_values: Array) -> Array:
        return np.bincount(self.slot_hypotheses, slot_values, len(self.word_counts))

    def _inner_logs(self) -> Array:
        """Score how each hypothesis's marks and words fit together, and the case of all its words but the first."""
        words, marked = self.slot_words[:-1], self.joints[:-1] > 0
        later = np.arange(len(words)) != self.first_slots[self.slot_hypotheses]
        previous = np.roll(words, 1)
        logs = np.zeros(len(words))
        mark = -self.joints[:-1]
        pairs = [(later & ~marked, previous, words), (marked, mark, words), (later & marked, previous, mark)]
        for wanted, first, second in pairs:
            logs[wanted] += np.log(self.context.ratios(first[wanted], second[wanted]))
        logs += later * self.capitals.logs(
            self.shapes[:-1], self.slot_capitals[:-1], np.where(marked, LINE_START, INSIDE)
        )
        last = self.slot_words[self.last_slots]
        closing = np.log(
            self.context.ratios(np.where(self.last_joints > 0, last, -1), -np.maximum(self.last_joints, 1))
        )
        return self._by_hypothesis(logs) + closing

    def _likeliest(self, groups: Array, numbers: Array, scores: Array, far_errors: bool) -> Array:
        """Return which of some hypotheses to keep, each against the others of its group."""
        best = group_max(groups, scores, int(groups.max(initial=-1)) + 1, -np.inf)[groups]
        wanted = (ranks(groups, scores) < MOST_HYPOTHESES) & (scores > best - HYPOTHESIS_MARGIN)
        if not far_errors:
            sizes = np.array([max(map(len, edit)) for edit in self.edits])
            near = self._hypotheses.traces.sums(self.edit_errors * sizes)[numbers] <= 2
            wanted &= near | (np.bincount(groups) == 1)[groups]
        return np.flatnonzero(wanted | ~self.changed[numbers].any(axis=1))

    def _lay_arcs(self, far_errors: bool, trusts: Trusts) -> None:
        sequence, hypotheses = self._sequence, self._hypotheses
        scores = (
            self.hypothesis_scores + self.capitals.logs(self.shapes, self.slot_capitals, LINE_START)[self.first_slots]
        )
        if hypotheses.span_hypotheses and hypotheses.witness_scores:
            (spans, numbers), witness_logs = hypotheses.span_hypotheses, hypotheses.witness_scores.logs(trusts)
            self.arc_pairs = kept = self._likeliest(spans, numbers, scores[numbers] + witness_logs, far_errors)
            spans, self.arc_hypotheses, self.witness_logs = spans[kept], numbers[kept], witness_logs[kept]
        else:
            # All spans of one text keep the same hypotheses.
            kept = self._likeliest(hypotheses.owners, np.arange(len(scores)), scores, far_errors)
            bounds = np.searchsorted(kept, hypotheses.bounds)
            spans, indices = expand(bounds[hypotheses.span_texts], np.diff(bounds)[hypotheses.span_texts])
            self.arc_hypotheses, self.witness_logs = kept[indices], np.zeros(len(spans))
        self.starts, self.lengths = hypotheses.starts[spans], hypotheses.lengths[spans]
        self.divided = (self.lengths > 1) & sequence.line_end[self.starts]

        stops = np.array(
            [not text or text.rstrip("\"')»«“”")[-1:] in (".", "!", "?", ":", "—") for text in sequence.types]
        )
        self.places = np.where(
            np.roll(stops[sequence.type], 1), SENTENCE_START, np.where(sequence.line_start, LINE_START, INSIDE)
        )
        slots = self.first_slots[self.arc_hypotheses]
        self.case_logs = self.capitals.logs(self.shapes[slots], self.slot_capitals[slots], self.places[self.starts])
        self.scores = self.hypothesis_scores[self.arc_hypotheses] + self.case_logs - DIVISION_COST * self.divided
        self.scores += CHANNEL_WEIGHT * self._false_space * SPACED_DISCOUNT * np.maximum(self.lengths - 2, 0)
        self.scores += self.witness_logs
