"""Clean texts as one stream of numbered items."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import NDArray

from ....book.conventions import HYPHENS
from ....model.arrays import expand
from ...context_features import NOTHING, context_items

# A capitalised word after the hyphen is the second part of a compound.
_DIVISION = re.compile(rf"[{re.escape(HYPHENS)}](?<=\S.) *\n(?=\w)(?![A-ZÄÖÜ][^A-Z])")
_ILLEGIBLE = "\N{REPLACEMENT CHARACTER}"


@dataclass(frozen=True)
class Corpus:
    items: list[str]
    """The distinct items, with NOTHING first and then the most frequent."""
    counts: NDArray[np.intp]
    stream: NDArray[np.int32]


def number_items(texts: Iterable[str]) -> Corpus:
    # Folding is slow, so it is done once for each distinct token.
    tokens: defaultdict[str, int] = defaultdict(count().__next__)
    numbered = [
        np.array(array("i", map(tokens.__getitem__, [*_DIVISION.sub("", text).split(), _ILLEGIBLE]))) for text in texts
    ]
    numbers: defaultdict[str, int] = defaultdict(count(1).__next__, {NOTHING: 0})
    pieces, sizes = array("i"), array("i")
    for token in tokens:
        parts: Sequence[str] = [NOTHING] if _ILLEGIBLE in token else context_items(token)
        pieces.extend(map(numbers.__getitem__, parts))
        sizes.append(len(parts))
    flat, lengths = np.array(pieces), np.array(sizes)
    starts = np.cumsum(lengths) - lengths
    stream = np.concatenate([flat[expand(starts[text], lengths[text])[1]] for text in numbered])

    counts = np.bincount(stream)
    order = np.append(0, 1 + np.argsort(-counts[1:], kind="stable"))
    items = list(numbers)
    return Corpus([items[number] for number in order], counts[order], np.argsort(order).astype(np.int32)[stream])
