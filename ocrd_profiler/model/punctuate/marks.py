"""Choose the changes to each token's punctuation."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..calibrate.evidence import Columns
from ..calibrate.features import Features
from ..parameters.book_model import BookModel
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .changes import Change, propose_changes
from .features import describe_changes

LEAST_PROBABILITY = 0.5


class Mending(NamedTuple):
    changes: list[Change]
    probability: float
    """Of the least certain of them."""


def open_changes(
    analysis: Analysis, ranking: Ranking, features: Features, model: BookModel, texts: Mapping[int, str]
) -> tuple[list[Change], Columns]:
    """The changes that the texts of some places may need, and their columns for the trees."""
    layout, lattice = analysis.layout, analysis.lattice
    divided = np.bincount(lattice.starts, lattice.posteriors * lattice.divided, len(layout))
    spaced = np.bincount(lattice.starts, lattice.posteriors * lattice.unmarked[lattice.arc_hypotheses], len(layout))
    changes = propose_changes(layout, texts, divided, model.style.hyphen)
    places = np.array([change.place for change in changes], int)
    return changes, describe_changes(changes, texts, layout, features.of_tokens, ranking.windows, model) | {
        "divided": divided[places],  # the lattice's probability that the word goes on in the next line
        "spaced": spaced[places],  # and that a mark inside the token stands for a space
    }


def choose_changes(changes: list[Change], probabilities: Array) -> dict[int, Mending]:
    """By place, the likeliest change to each mark that needs one."""
    chosen: dict[int, Mending] = {}
    for number in np.argsort(-probabilities, kind="stable")[: (probabilities >= LEAST_PROBABILITY).sum()].tolist():
        change = changes[number]
        earlier = chosen[change.place].changes if change.place in chosen else []
        if not any(own.at < change.at + len(change.old) and change.at < own.at + len(own.old) for own in earlier):
            chosen[change.place] = Mending([*earlier, change], float(probabilities[number]))
    return chosen
