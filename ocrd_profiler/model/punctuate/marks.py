"""Score the changes that each token's punctuation may need, and propose them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..calibrate.columns import Columns
from ..calibrate.features import Features
from ..parameters.book_model import BookModel
from ..prepare.token_sequence import TokenSequence
from ..proposals import Proposal
from ..rescore.ranking import Ranking
from ..weigh.analysis import Analysis
from .changes import MarkEdit, propose_changes
from .features import describe_changes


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


def mark_proposals(
    sequence: TokenSequence, texts: Mapping[int, str], changes: Sequence[MarkEdit], probabilities: Sequence[float]
) -> Iterator[tuple[int, Proposal]]:
    """Yield each change as a proposal, with the number of its page in the batch."""
    for (place, at, old, new, _, _), probability in zip(changes, probabilities, strict=True):
        page, tokens = sequence.token_at(place)
        yield page, Proposal(tokens, texts[place], at, at + len(old), new, "marks", probability, probability)
