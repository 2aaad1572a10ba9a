"""Pair the words of an old text with a modern lexicon, so that `mining` finds patterns without given pairs.

An unknown word has many neighbours in a large lexicon, mostly by chance: endings and vowels alternate among
modern words too. So a difference counts as a spelling only if undoing it leads into the lexicon far more often
from the text's unknown words than from its known ones. Each word takes the neighbour that such spellings explain.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence, Set

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from ...book.interpretation import Pattern
from .mining import Pair, Tracer, proposals

_MAX_WORDS = 3000
_MIN_LENGTH = 5
"""Shorter words are close to too many others."""
_MAX_DISTANCE = 2
_CHUNK = 256
_MIN_WORDS = 3
_MIN_SHARE = 0.003
_MIN_LIFT = 2


def pair_with_lexicon(counts: Mapping[str, float], lexicon: Set[str]) -> list[Pair]:
    """The commonest old spellings, each with its likeliest modern word. All words are in lower case."""
    words = sorted((word for word in counts if len(word) >= _MIN_LENGTH), key=lambda word: (-counts[word], word))
    unknown = [word for word in words if word not in lexicon][:_MAX_WORDS]
    known = [word for word in words if word in lexicon][:_MAX_WORDS]
    neighbours = _neighbours(unknown, lexicon)
    proposed = Counter(p for word, near in neighbours.items() for p in {p for m in near for p in proposals(word, m)})
    least = max(_MIN_WORDS, _MIN_SHARE * len(unknown))
    costs = {}
    for pattern in sorted(pattern for pattern, count in proposed.items() if count >= least):
        hits = _hits(pattern, unknown, lexicon)
        if hits >= least and hits * len(known) >= _MIN_LIFT * _hits(pattern, known, lexicon) * len(unknown):
            costs[pattern] = math.log((len(unknown) + 1) / hits)
    tracer = Tracer(costs)
    traced = {
        word: [(trace, modern) for modern in near if (trace := tracer.cheapest(word, modern))]
        for word, near in neighbours.items()
    }
    return [(word, min(options)[1]) for word, options in traced.items() if options]


def _neighbours(words: Sequence[str], lexicon: Set[str]) -> dict[str, list[str]]:
    by_length = defaultdict(list)
    for modern in sorted(lexicon):
        by_length[len(modern)].append(modern)
    near = defaultdict(list)
    for length, moderns in sorted(by_length.items()):
        similar = [word for word in words if abs(len(word) - length) <= _MAX_DISTANCE]
        for start in range(0, len(similar), _CHUNK):
            chunk = similar[start : start + _CHUNK]
            distances = cdist(chunk, moderns, scorer=Levenshtein.distance, score_cutoff=_MAX_DISTANCE, dtype=np.uint8)
            for row, column in zip(*np.nonzero(distances <= _MAX_DISTANCE), strict=True):
                near[chunk[row]].append(moderns[column])
    return near


def _hits(pattern: Pattern, words: Sequence[str], lexicon: Set[str]) -> int:
    """How many of the words become a modern word when the pattern is undone in one place."""
    old = pattern.historical
    return sum(
        any(
            word[:at] + pattern.modern + word[at + len(old) :] in lexicon
            for at in range(len(word))
            if word.startswith(old, at)
        )
        for word in words
        if old in word
    )
