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
"""So many distinct words must show a pattern. One of the pack's list is known to be a spelling, however rare."""
LEAST_SHARE = 0.6
"""A pattern must stand in this share of the words that could have it."""
LEAST_PRIOR_COST = 6.5
"""An error that costs less is one that engines are known for, and so is no spelling."""
MOST_PATTERNS = 8
MARGIN = 4.0
"""A new spelling is dear as an OCR error, so its hypothesis may trail an unknown word by this much."""


def discover_patterns(analysis: Analysis, prior: ChannelPrior) -> list[Pattern]:
    main = analysis.language.packs[0].name
    listed = {pattern for language, pattern in analysis.language.patterns if language == main}
    words, supporting = _supporting_words(analysis, prior, listed)
    chances = cache(f"^{'$^'.join(words)}$".count)
    read = Counter("".join(analysis.sequence.types).lower())
    found: list[Pattern] = []
    explained: set[str] = set()
    for pattern in sorted(supporting, key=lambda rule: (-len(supporting[rule]), len(rule.modern), rule)):
        examples = supporting[pattern]
        if len(examples - explained) < (FEWEST_IF_LISTED if pattern in listed else FEWEST_WORDS):
            continue
        # An engine may be blind to an accent, but adds none to every y.
        kept = pattern.historical + unicodedata.normalize("NFD", pattern.historical) * (pattern in listed)
        legible = all(letter in kept or read[letter] >= len(examples) for letter in pattern.modern)
        if legible and len(examples) >= LEAST_SHARE * chances(
            "^" * pattern.at_start + pattern.modern + "$" * pattern.at_end
        ):
            found.append(pattern)
            explained |= examples
    return found[:MOST_PATTERNS]


def _supporting_words(
    analysis: Analysis, prior: ChannelPrior, listed: set[Pattern]
) -> tuple[set[str], dict[Pattern, set[str]]]:
    """Return the book's words as the lexicon would spell them, and the words that speak for each possible pattern."""
    hypotheses, lattice = analysis.hypotheses, analysis.lattice
    scores = lattice.hypothesis_scores
    best = group_max(hypotheses.owners, scores, len(hypotheses.texts), -np.inf)[hypotheses.owners]
    favoured = scores + MARGIN * (lattice.changed[:, 0] & (scores > best - MARGIN))
    single = hypotheses.owners < len(analysis.sequence.types)
    chosen = np.flatnonzero((ranks(hypotheses.owners, favoured) == 0) & single & (lattice.word_counts == 1)).tolist()
    costs = prior.channel.costs(lattice.edits)
    unheard_of = {edit for edit, cost in zip(lattice.edits, costs.tolist(), strict=True) if cost > LEAST_PRIOR_COST}
    words, supporting = set(), defaultdict(set)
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
                for pattern in patterns_in_context(word, _plain(correct), _plain(ocr), position - printed.find(word)):
                    if (correct, ocr) in unheard_of or pattern in listed:
                        supporting[pattern].add(word)
    return words, supporting


def patterns_in_context(word: str, correct: str, ocr: str, at: int) -> Iterator[Pattern]:
    """Return the difference alone, with a letter on either side, and tied to the word's start or end."""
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
