"""From the lattice's arcs to each token's options: the distinct things that it may really read."""

import numpy as np

from ..arrays import Array, expand
from .lattice import Lattice


class Options:
    """Arcs that give a token the same letters are one option, and the likeliest of them speaks for it.

    The options are sorted by place. `kept` has the option of each place that leaves it as it is.
    """

    def __init__(self, lattice: Lattice, hashes: Array, size: int) -> None:
        """`hashes` tells hypotheses with the same letters, half by half. `size` is the number of places."""
        arcs, places = expand(lattice.starts, lattice.lengths)
        hypotheses = lattice.arc_hypotheses[arcs]
        halves = (lattice.divided[arcs] & (places > lattice.starts[arcs])).astype(int)
        changed = lattice.changed[hypotheses, halves]
        hashes = np.where(changed, hashes.reshape(-1, 2)[hypotheses, halves], -1)
        order = np.lexsort((-lattice.posteriors[arcs], hashes, places))
        self._arcs, places, hashes = arcs[order], places[order], hashes[order]
        first = np.ones(len(order), bool)
        first[1:] = (places[1:] != places[:-1]) | (hashes[1:] != hashes[:-1])
        self._groups = np.cumsum(first) - 1

        self.arcs, self.places, self.changed = self._arcs[first], places[first], changed[order][first]
        self.posteriors = self.summed(lattice.posteriors)
        self.kept = np.full(size, -1)
        self.kept[self.places[~self.changed]] = np.flatnonzero(~self.changed)
        marks_first = np.argsort(2 * self._groups + lattice.unmarked[hypotheses[order]], kind="stable")
        self.marked_arcs = self._arcs[marks_first][first]
        """Each option's likeliest arc that takes no mark for a space, if it has one. A later stage judges marks."""

    def summed(self, arc_values: Array) -> Array:
        return np.bincount(self._groups, arc_values[self._arcs], len(self.arcs))
