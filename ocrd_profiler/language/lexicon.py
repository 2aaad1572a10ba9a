"""Word lists in the form that the kernel searches."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..book.conventions import normalise
from ..kernel import native
from .array_file import Arrays
from .orthography import FRAKTUR, Orthography

MAX_LETTERS = 253
MAX_LENGTH = 48


def lexicon_key(word: str, orthography: Orthography = FRAKTUR) -> str:
    """Give a word lower case and round s, as lexica do. Where I and J are one, it is j before a vowel, else i."""
    word = normalise(word)
    if orthography.same_capitals and not word.islower() and not word[1:].istitle():
        vowel, consonant = tuple(orthography.same_capitals)
        word = word.replace(consonant, vowel)
        if word.startswith(vowel) and word.startswith(tuple(orthography.rules.j_before), 1):
            word = consonant + word[1:]
    return word.lower().replace("ſ", "s")


def common_letters(words: Iterable[str]) -> str:
    """The words' letters, or the commonest ones if there are more than a lexicon can hold."""
    counts = Counter("".join(words))
    return "".join(sorted(sorted(counts, key=lambda letter: (-counts[letter], letter))[:MAX_LETTERS]))


def storable(words: Iterable[str], alphabet: str) -> list[str]:
    """The words that a lexicon with this alphabet can hold, in its order."""
    letters = frozenset(alphabet)
    return sorted(word for word in set(words) if 0 < len(word) <= MAX_LENGTH and letters.issuperset(word))


def lexicon_arrays(words: list[str], alphabet: str, probabilities: NDArray[Any] | None = None) -> Arrays:
    """Compile storable words. `probabilities` has a row for each word and a column for each period."""
    if probabilities is None:
        costs = np.zeros((len(words), 0), np.uint8)
        best = np.full(len(words), math.log(len(words) or 1))
    else:
        steps = -np.log(np.maximum(probabilities, 1e-30)) / native.COST_STEP
        costs = np.where(probabilities > 0, steps.round().clip(0, native.ABSENT - 1), native.ABSENT).astype(np.uint8)
        best = costs.min(axis=1) * native.COST_STEP
    edges = native.build_automaton(words, best.astype(np.uint8), alphabet)
    return {"edges": edges, "costs": np.ascontiguousarray(costs), "capitals": np.zeros(0, np.uint8)}


def lexicon_words(edges: NDArray[np.uint64], alphabet: str) -> list[str]:
    """List the words of a sound automaton in the order of their numbers. `kernel/lexicon.h` has an edge's layout."""
    targets, symbols = (edges & np.uint64(2**24 - 1)).tolist(), (edges >> np.uint64(24)).astype(np.uint8).tolist()
    final, last = ((edges >> np.uint64(bit) & np.uint64(1)).tolist() for bit in (62, 63))
    words, pending = [], [("", targets[0])] if targets[0] else []
    while pending:
        prefix, edge = pending.pop()
        word = prefix + alphabet[symbols[edge]]
        if final[edge]:
            words.append(word)
        if targets[edge]:
            pending.append((word, targets[edge]))
        if not last[edge]:
            pending.append((prefix, edge + 1))
    return sorted(words)


def open_lexicon(arrays: Arrays, alphabet: str) -> native.Lexicon:
    return native.Lexicon(arrays["edges"], alphabet, arrays["costs"], arrays["capitals"])


def make_lexicon(probabilities: Mapping[str, float]) -> native.Lexicon:
    """Build a lexicon in memory from lower-case words."""
    alphabet = common_letters(probabilities)
    words = storable(probabilities, alphabet)
    column = np.array([probabilities[word] for word in words]).reshape(-1, 1)
    return open_lexicon(lexicon_arrays(words, alphabet, column), alphabet)
