"""Estimate a pack's models of letter sequences and word pairs. The kernel's headers give their layout."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel import native
from ..array_file import Arrays

ORDER = 6
MAX_SEQUENCES = 650_000
MAX_PAIRS = 1_900_000

_BORDER = 1
_DISCOUNT = 0.85


def character_arrays(words: Sequence[str], alphabet: str, most: int = MAX_SEQUENCES) -> Arrays:
    """Estimate the character model, by interpolated absolute discounting.

    Each word counts once, since unknown words resemble rare ones.
    """
    codes = {ord(letter): i + 2 for i, letter in enumerate(alphabet)} | {ord(" "): _BORDER}
    symbols = np.frombuffer(f" {' '.join(words)} ".translate(codes).encode("latin-1"), np.uint8)
    levels = _count_sequences(symbols)
    counts = np.sort(np.concatenate([count for _, count in levels]))
    least = counts[-most] + 1 if len(counts) > most else 1
    keys, probabilities = levels[0][0], levels[0][1] / levels[0][1].sum()
    entries = []
    for order, (longer, count) in enumerate(levels[1:], 1):
        history = np.searchsorted(keys, longer >> np.uint64(8)).clip(max=len(keys) - 1)
        totals = np.bincount(history, count * (keys[history] == longer >> np.uint64(8)), len(keys))
        kept = count >= least
        longer, history = longer[kept], history[kept]
        discounted = (count[kept] - _DISCOUNT) / totals[history]
        backoff = 1 - np.bincount(history, discounted, len(keys))
        entries.append(_entries(keys, probabilities, backoff))
        shorter = np.searchsorted(keys, longer & np.uint64(256**order - 1))
        keys, probabilities = longer, discounted + backoff[history] * probabilities[shorter]
        if not len(keys):
            break
    entries.append(_entries(keys, probabilities, np.ones(len(keys))))
    return {"table": native.build_character_table(np.concatenate(entries))}


def _count_sequences(symbols: NDArray[np.uint8]) -> list[tuple[NDArray[np.uint64], NDArray[np.intp]]]:
    keys = symbols.astype(np.uint64)
    inside = np.ones(len(keys), bool)
    levels = [np.unique(keys, return_counts=True)]
    for order in range(1, ORDER):
        # A border may begin or end a sequence, but not stand inside it.
        inside = inside[:-1] & ((symbols[order - 1 : -1] != _BORDER) | (order == 1))
        keys = keys[:-1] << np.uint64(8) | symbols[order:]
        levels.append(np.unique(keys[inside], return_counts=True))
    return levels


def _entries(keys: NDArray[np.uint64], probabilities: NDArray[Any], backoff: NDArray[Any]) -> NDArray[np.uint64]:
    cost, back = (
        (-np.log(p) / native.COST_STEP).round().clip(0, 255).astype(np.uint64) for p in (probabilities, backoff)
    )
    return keys << np.uint64(16) | cost << np.uint64(8) | back


def bigram_arrays(text: NDArray[np.uint32], classes: int, most: int = MAX_PAIRS) -> Arrays:
    """`text` is a sequence of context classes. With no text, every ratio is 1."""
    pairs, count = np.unique(text[:-1] << np.uint32(16) | text[1:], return_counts=True)
    first, second = pairs >> 16, pairs & 0xFFFF
    unigrams = np.bincount(text, minlength=classes).astype(float)
    scaled = unigrams / np.sqrt(len(text) or 1)
    chance = scaled[first] * scaled[second]
    # Keep the pairs that say most: those far more frequent than chance, and those of two frequent words.
    worth = np.where(count > 1, count * np.abs(np.log(count / chance)) + chance, 0)
    kept = worth > (np.sort(worth)[-most] if len(worth) > most else 0)
    first, second, count, chance = first[kept], second[kept], count[kept], chance[kept]
    leftover = 1 - np.bincount(first, count - _DISCOUNT, classes) / np.maximum(unigrams, 1)
    ratio = (count - _DISCOUNT) / chance + native.absent_ratio(leftover[first], scaled[first], scaled[second])
    return {
        "rows": np.searchsorted(first, np.arange(classes + 1)).astype(np.uint32),
        "columns": second.astype(np.uint16),
        "log_ratios": (np.log(ratio) / native.COST_STEP + 100).round().clip(0, 255).astype(np.uint8),
        "leftover": leftover.astype(np.float32),
        "counts": scaled.astype(np.float32),
    }
