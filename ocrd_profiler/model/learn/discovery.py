"""Discover spelling patterns that no list has, among what looks like the book's OCR errors.

A printer keeps to his spelling, while an engine misreads only now and then. So a difference from the
lexicon is taken for spelling if the book has it in most words where it could, if it is in the pack's list or
engines are not known for it, and if this engine can read the letters concerned elsewhere.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from ...book.interpretation import Pattern
from ..arrays import group_max, ranks
from ..explain.explanation import core
from ..parameters.channel import ChannelPrior, error_steps
from ..weigh.analysis import Analysis

FEWEST_WORDS, FEWEST_IF_LISTED = 6, 3
"""Distinct words that must show a pattern. One of the pack's list is known to be a spelling, however rare."""
LEAST_SHARE = 0.6
"""Of the words that could have it."""
LEAST_PRIOR_COST = 6.5
"""Engines are known for a cheaper error."""
MOST_PATTERNS = 8
MARGIN = 4.0
"""A new spelling is dear as an OCR error, so its hypothesis may trail an unknown word by this much."""


def discover_patterns(analysis: Analysis, prior: ChannelPrior) -> list[Pattern]:
    main = analysis.language.packs[0].name
    listed = {pattern for language, pattern in analysis.language.patterns if language == main}
    words, witnesses = _evidence(analysis, prior, listed)
    chances = cache(f"^{'$^'.join(words)}$".count)
    read = Counter("".join(analysis.layout.types).lower())
    found: list[Pattern] = []
    explained: set[str] = set()
    for pattern in sorted(witnesses, key=lambda own: (-len(witnesses[own]), len(own.modern), own)):
        own = witnesses[pattern]
        if len(own - explained) < (FEWEST_IF_LISTED if pattern in listed else FEWEST_WORDS):
            continue
        # An engine may be blind to an accent, but adds none to every y.
        kept = pattern.historical + unicodedata.normalize("NFD", pattern.historical) * (pattern in listed)
        legible = all(letter in kept or read[letter] >= len(own) for letter in pattern.modern)
        if legible and len(own) >= LEAST_SHARE * chances(
            "^" * pattern.at_start + pattern.modern + "$" * pattern.at_end
        ):
            found.append(pattern)
            explained |= own
    return found[:MOST_PATTERNS]


def _evidence(
    analysis: Analysis, prior: ChannelPrior, listed: set[Pattern]
) -> tuple[set[str], dict[Pattern, set[str]]]:
    """The book's words as the lexicon would spell them, and the words that speak for each possible pattern."""
    hypotheses, lattice = analysis.hypotheses, analysis.lattice
    scores = lattice.hypothesis_scores
    best = group_max(hypotheses.owners, scores, len(hypotheses.texts), -np.inf)[hypotheses.owners]
    favoured = scores + MARGIN * (lattice.changed[:, 0] & (scores > best - MARGIN))
    single = hypotheses.owners < len(analysis.layout.types)
    chosen = np.flatnonzero((ranks(hypotheses.owners, favoured) == 0) & single & (lattice.word_counts == 1)).tolist()
    costs = prior.channel.costs(lattice.edits)
    unheard_of = {edit for edit, cost in zip(lattice.edits, costs.tolist(), strict=True) if cost > LEAST_PRIOR_COST}
    words, witnesses = set(), defaultdict(set)
    for hypothesis, steps in zip(chosen, error_steps(hypotheses.traces, chosen), strict=True):
        printed = _plain(hypotheses.printed[hypothesis])
        words.add(word := core(printed))
        for correct, ocr, position in steps:
            # No spelling puts a capital for a small letter.
            if (
                (correct + ocr).isalpha()
                and _plain(correct) != _plain(ocr)
                and (correct[:1].isupper() or ocr == ocr.lower())
            ):
                for pattern in _in_context(word, _plain(correct), _plain(ocr), position - printed.find(word)):
                    if (correct, ocr) in unheard_of or pattern in listed:
                        witnesses[pattern].add(word)
    return words, witnesses


def _in_context(word: str, correct: str, ocr: str, at: int) -> Iterator[Pattern]:
    """The difference alone, with a letter on either side, and tied to the word's start or end."""
    end = at + len(correct)
    for before in {"", word[max(at - 1, 0) : at]}:
        for after in {"", word[end : end + 1]}:
            modern, historical = before + correct + after, before + ocr + after
            if modern.isalpha() and historical.isalpha():
                yield Pattern(modern, historical)
                if at == len(before):
                    yield Pattern(modern, historical, at_start=True)
                if end + len(after) == len(word):
                    yield Pattern(modern, historical, at_end=True)


def _plain(text: str) -> str:
    return text.lower().replace("ſ", "s")
