"""Tell a pack's language from a near neighbour that has no pack, as Spanish from Portuguese or Swedish from Danish.

Such a text has so many of the pack's words that it passes for bad OCR, and would be "corrected" into the pack's
language. But misreading doesn't turn `el` and `los` into `não` and `uma`. So the text's commonest words are shared out
between the packs and the neighbours, of which `neighbours.json` knows a few hundred words each.
"""

import json
from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from ...language.pack import Pack
from ...language.registry import BUILT_IN

NEIGHBOURS = BUILT_IN / "neighbours.json"

COMMON = 2e-4
"""Only words of this probability count, for packs and neighbours alike."""
FEWEST_WORDS = 12
"""A text with fewer of those says too little."""
MOST_WORDS = 1000
"""Only so many of the text's commonest words are looked up."""
NEIGHBOURS_SHARE = 0.55
"""A text is a neighbour's if one of them gets this share of the common words, against the packs."""

_ROUNDS = 12


def is_neighbours_text(counts: Mapping[str, int], packs: Sequence[Pack]) -> bool:
    """`counts` has the text's words in small letters. A user's own pack may be a neighbour's, and so is believed."""
    return all(pack.path.parent == BUILT_IN for pack in packs) and neighbours_share(counts, packs) > NEIGHBOURS_SHARE


def neighbours_share(counts: Mapping[str, int], packs: Sequence[Pack]) -> float:
    """Return the likeliest neighbour's share in what it and the packs explain, by a few rounds of EM."""
    words = sorted(counts, key=counts.__getitem__, reverse=True)[:MOST_WORDS]
    of_neighbours = np.array([[common.get(word, 0) for word in words] for common in _neighbours()]).T / 1e6
    table = np.concatenate([of_neighbours, *(pack.probabilities(words) for pack in packs)], axis=1)
    is_common = table.max(axis=1, initial=0) > COMMON
    weights, table = np.array([counts[word] for word in words])[is_common], table[is_common]
    if weights.sum() < FEWEST_WORDS:
        return 0
    # A word that a list lacks may still be in its language, just below the list's end.
    table[table < COMMON] = COMMON / 10
    size = of_neighbours.shape[1]
    likeliest = int((weights @ np.log(table[:, :size])).argmax())
    table = np.concatenate([table[:, [likeliest]], table[:, size:]], axis=1)
    shares = np.append(0.5, np.full(table.shape[1] - 1, 0.5 / (table.shape[1] - 1)))
    for _ in range(_ROUNDS):
        shares = shares * ((weights / (table @ shares)) @ table) / weights.sum()
    return float(shares[0])


@cache
def _neighbours() -> list[dict[str, int]]:
    return list(json.loads(NEIGHBOURS.read_bytes()).values())
