"""Choose the changes to each token's punctuation."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..calibrate.columns import Columns
from ..calibrate.features import Features
from ..parameters.book_model import BookModel
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .changes import MarkEdit, propose_changes
from .features import describe_changes

LEAST_PROBABILITY = 0.5


class MarkCorrection(NamedTuple):
    changes: list[MarkEdit]
    probability: float
    """The probability of the least certain of the changes."""


def open_changes(
    analysis: Analysis, ranking: Ranking, features: Features, model: BookModel, texts: Mapping[int, str]
) -> tuple[list[MarkEdit], Columns]:
    """Return the changes that the texts of some places may need, and their columns for the trees."""
    sequence, lattice = analysis.sequence, analysis.lattice
    divided = np.bincount(lattice.starts, lattice.posteriors * lattice.divided, len(sequence))
    spaced = np.bincount(lattice.starts, lattice.posteriors * lattice.unmarked[lattice.arc_hypotheses], len(sequence))
    changes = propose_changes(sequence, texts, divided, model.style.hyphen)
    places = np.array([change.place for change in changes], int)
    return changes, describe_changes(changes, texts, sequence, features.of_tokens, ranking.windows, model) | {
        "divided": divided[places],  # the lattice's probability that the word goes on in the next line
        "spaced": spaced[places],  # and that a mark inside the token stands for a space
    }


def choose_changes(changes: list[MarkEdit], probabilities: Array) -> dict[int, MarkCorrection]:
    """Return, by place, the likeliest change to each mark that needs one."""
    chosen: dict[int, MarkCorrection] = {}
    for number in np.argsort(-probabilities, kind="stable")[: (probabilities >= LEAST_PROBABILITY).sum()].tolist():
        change = changes[number]
        earlier = chosen[change.place].changes if change.place in chosen else []
        if not any(
            other.at < change.at + len(change.old) and change.at < other.at + len(other.old) for other in earlier
        ):
            chosen[change.place] = MarkCorrection([*earlier, change], float(probabilities[number]))
    return chosen
