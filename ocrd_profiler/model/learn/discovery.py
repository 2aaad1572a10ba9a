"""Discover spelling patterns that no list has, among what looks like the book's OCR errors.

A printer keeps to his spelling, while an engine misreads only now and then. So a difference from the
lexicon is taken for spelling if the book has it in most words where it could, if it is in the pack's list or
engines are not known for it, and if this engine can read the letters concerned elsewhere.

A pack of modern words alone also lacks the old forms of single words, such as `dardurch`. There, a word that the book
always has in one form, which no known error of engines explains, becomes a pattern of its own.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from ...book.interpretation import Pattern
from ..arrays import group_max, ranks
from ..explain.explanation import core
from ..parameters.channel import ChannelPrior, EditKey, error_steps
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
FEWEST_REPEATS, MOST_WORD_PATTERNS = 3, 300
"""A word's own spelling must recur so often. The most frequent are kept, since each pattern slows the search."""
SHORTEST_WORD = 3
"""A shorter token is mostly a speck, or a piece of a word."""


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


def discover_word_spellings(analysis: Analysis, prior: ChannelPrior) -> list[Pattern]:
    """Return a pattern for each whole word that the book spells in its own way throughout."""
    sequence, hypotheses = analysis.sequence, analysis.hypotheses
    plain = [core(_plain(text)) for text in sequence.types]
    occurring = set(plain)
    # A token at either end of a line may be half of a word.
    counts = Counter(plain[number] for number in sequence.type[~sequence.line_start & ~sequence.line_end].tolist())
    unheard_of = _unheard_of(analysis, prior)
    found = {}
    for hypothesis, steps in _likeliest_words(analysis, margin=0):
        ocr, word = plain[hypotheses.owners[hypothesis]], core(_plain(hypotheses.printed[hypothesis]))
        if counts[ocr] < FEWEST_REPEATS or len(ocr) < SHORTEST_WORD or word in occurring:
            continue
        errors = [(correct, read) for correct, read, _ in steps if _plain(correct) != _plain(read)]
        if word.isalpha() and ocr.isalpha() and unheard_of.issuperset(one for one in errors if "".join(one).isalpha()):
            found[Pattern(word, ocr, at_start=True, at_end=True)] = counts[ocr]
    return sorted(found, key=lambda pattern: (-found[pattern], pattern))[:MOST_WORD_PATTERNS]


def _likeliest_words(analysis: Analysis, margin: float) -> Iterator[tuple[int, list[tuple[str, str, int]]]]:
    """Yield each token's best hypothesis, if that is one word, with its errors. A correction may trail by `margin`."""
    hypotheses, lattice = analysis.hypotheses, analysis.lattice
    scores = lattice.hypothesis_scores
    best = group_max(hypotheses.owners, scores, len(hypotheses.texts), -np.inf)[hypotheses.owners]
    favoured = scores + margin * (lattice.changed[:, 0] & (scores > best - margin))
    single = hypotheses.owners < len(analysis.sequence.types)
    chosen = np.flatnonzero((ranks(hypotheses.owners, favoured) == 0) & single & (lattice.word_counts == 1)).tolist()
    return zip(chosen, error_steps(hypotheses.traces, chosen), strict=True)


def _unheard_of(analysis: Analysis, prior: ChannelPrior) -> set[EditKey]:
    edits = analysis.lattice.edits
    return {
        edit for edit, cost in zip(edits, prior.channel.costs(edits).tolist(), strict=True) if cost > LEAST_PRIOR_COST
    }


def _supporting_words(
    analysis: Analysis, prior: ChannelPrior, listed: set[Pattern]
) -> tuple[set[str], dict[Pattern, set[str]]]:
    """Return the book's words as the lexicon would spell them, and the words that speak for each possible pattern."""
    hypotheses, unheard_of = analysis.hypotheses, _unheard_of(analysis, prior)
    knows_old_spelling = analysis.language.packs[0].knows_old_spelling

    def is_open_to(correct: str, ocr: str) -> bool:
        """Without old text, a listed pattern may prove to be the rule beside some letters: `ré:re` in French."""
        return not knows_old_spelling and Pattern(_plain(correct), _plain(ocr)) in listed

    words, supporting = set(), defaultdict(set)
    for hypothesis, steps in _likeliest_words(analysis, MARGIN):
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
                    if (correct, ocr) in unheard_of or pattern in listed or is_open_to(correct, ocr):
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
