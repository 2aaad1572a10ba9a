"""Rank each token's options anew, with the context models' say."""

from collections.abc import Sequence

import numpy as np

from ...language.context import ContextModel
from ..arrays import Array, group_max, log, ranks
from ..weigh.analysis import Analysis
from .windows import Windows

MOST_OPTIONS = 10
"""The trees choose among this many corrections of a token."""
LEAST_RESCORED = 1e-5
"""No context makes up for a lower posterior."""
BIGRAM_WEIGHT, CONTEXT_WEIGHT = 0.4, 0.6
"""Word pairs and the context model know much the same, so together they count little more than once."""
LANGUAGE_REACH = 2
"""A place's language is that of the words this near."""


class Ranking:
    """Arrays have an element for each option, but for `best` and `wrong`, which have one for each place."""

    def __init__(self, analysis: Analysis, models: Sequence[ContextModel | None]) -> None:
        lattice, options, size = analysis.lattice, analysis.options, len(analysis.sequence)
        self._options = options
        self.windows = _likeliest_text(analysis, models)
        self.plain = options.summed(lattice.without_context())
        """The posteriors with no regard to neighbours."""
        self.bigrams = log(options.posteriors) - log(self.plain)
        """What the word pairs add to the plain posteriors, as a logarithm."""

        wanted = np.flatnonzero(~options.changed | (options.posteriors > LEAST_RESCORED))
        arcs = options.arcs[wanted]
        texts = [analysis.hypotheses.printed[number] for number in lattice.arc_hypotheses[arcs].tolist()]
        self.context = np.full(len(options.arcs), np.nan)
        """The context model's log ratio, where there is one."""
        starts = lattice.starts[arcs]
        self.context[wanted] = self.windows.log_ratios(starts, starts + lattice.lengths[arcs], texts)

        scored = ~np.isnan(self.context)
        rescored = log(self.plain) + BIGRAM_WEIGHT * self.bigrams + CONTEXT_WEIGHT * self.context
        # Options that were not rescored keep their posterior, and the others share the rest.
        top = group_max(options.places[scored], rescored[scored], size, -np.inf)[options.places]
        shares = np.exp(np.where(scored, rescored - top, -np.inf))
        totals = np.bincount(options.places, shares, size)[options.places]
        self.posteriors = np.where(scored, shares / np.maximum(totals, 1), options.posteriors)

        self.ranks = ranks(options.places, np.where(options.changed, self.posteriors, -1))
        self.best = np.full(size, -1)
        """Each place's likeliest option that changes it, or -1."""
        leading = options.changed & (self.ranks == 0)
        self.best[options.places[leading]] = np.flatnonzero(leading)
        self.wrong = np.bincount(options.places, self.posteriors * options.changed, size)

    def corrections(self, wanted: Array) -> Array:
        """Return the likeliest options that change the wanted places."""
        options = self._options
        return np.flatnonzero(options.changed & (self.ranks < MOST_OPTIONS) & wanted[options.places])


def _likeliest_text(analysis: Analysis, models: Sequence[ContextModel | None]) -> Windows:
    sequence, lattice, options = analysis.sequence, analysis.lattice, analysis.options
    top = np.flatnonzero(ranks(options.places, options.posteriors) == 0)
    places, arcs = options.places[top], options.arcs[top]
    numbers, printed = lattice.arc_hypotheses[arcs], analysis.hypotheses.printed
    texts: list[str | None] = [None] * len(sequence)
    for place, start, number in zip(places.tolist(), lattice.starts[arcs].tolist(), numbers.tolist(), strict=True):
        texts[place] = printed[number] if place == start else ""
    memberships = np.zeros((len(sequence), len(models)))
    words = lattice.slot_words[lattice.first_slots[numbers]]
    memberships[places[words >= 0]] = analysis.words.memberships[words[words >= 0]]
    near = np.stack([sequence.near_sums(column, LANGUAGE_REACH) for column in memberships.T], axis=1)
    return Windows(texts, near.argmax(axis=1), models)
