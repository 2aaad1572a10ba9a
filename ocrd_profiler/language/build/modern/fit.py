"""Fit one language's modern spelling: the patterns' rates, a word list without old spellings, and known pairs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from ....book.interpretation import Pattern
from ....kernel import native
from ...array_file import Arrays
from ...lexicon import common_letters, lexicon_arrays, storable
from ...modern_spelling import KnownPair, ModernSpelling, Steps
from ...moderniser import Moderniser
from ...pack import Pack
from ..mining import Pair, Tracer, mine_patterns
from .derivations import MAX_PATTERNS, Derivations, Floats
from .words import UNCOUNTED, ListedPair, WordCounts

WORDS_PER_PERIOD = 12_000
"""The rates are learnt from each period's commonest words."""
EARLY_UNTIL = 1600
"""An attested pair that goes against the word list or against a likely guess holds only before this year."""
LEAST_EXCESS = 8
"""A dictionary word may be an old spelling only if some period has it this many times as often as today."""
RAREST_CHECKED = 4e-7
"""A dictionary word that is rarer in every period is taken for modern."""
SHORT, COMMON_IF_SHORT = 4, 5e-5
"""A short word is easily a chance match, so its derived form gets a low confidence. A common one such as `hy` is
therefore stored as a pair, if no other explanation comes near."""
RARE_TODAY = 3e-6
"""An old spelling that is rarer than this today leaves the word list. Another stays, for the late periods."""
LISTED_SHARE, LISTED_SHARE_IF_MODERN = 0.95, 0.75
"""A listed pair is taken to hold this often. The second is for an old word that is also a modern one."""
GUESS_WEIGHT = 1.0
"""The patterns' guess counts as this many attested pairs, times its confidence. A corpus also changes a word's
inflection to suit its sentence, and such a pair must not win by chance."""

Forms = dict[str, tuple[str, Floats]]
"""A printed word's modern form, and the probability of that in each period."""


def fit_spelling(
    pack: Pack, word_counts: WordCounts, attested: Counter[Pair], listed: Mapping[str, ListedPair]
) -> ModernSpelling:
    """`attested` counts the pairs of a corpus, and `listed` has frequent words that the patterns get wrong."""
    words, counted, frequencies = word_counts.old, word_counts.old_frequencies, dict(word_counts.modern)
    for modern in (*(modern for _, modern in attested), *(pair.modern for pair in listed.values())):
        frequencies.setdefault(modern, 10 * UNCOUNTED)
    by_word: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for (word, modern), count in attested.items():
        by_word[word][modern] = count

    patterns = _patterns(pack, attested)
    commonest = np.unique(np.argsort(-counted, axis=0, kind="stable")[:WORDS_PER_PERIOD])
    in_dictionary = [
        number
        for number, most in enumerate(counted.max(axis=1).tolist())
        if most > RAREST_CHECKED and most > LEAST_EXCESS * frequencies.get(words[number], 1)
    ]
    chosen = np.union1d(commonest, np.array(in_dictionary, int))
    words, counted = [words[number] for number in chosen], counted[chosen]
    derivations = Derivations(words, frequencies, patterns)
    # Where a word's modern forms are known, its other derivations must not shape the rates.
    known = {word: {pair.modern} for word, pair in listed.items() if not pair.until} | by_word
    rows = zip(derivations.word.tolist(), derivations.modern, strict=True)
    allowed = np.array([modern in known.get(words[word], (modern,)) for word, modern in rows], bool)
    rates = np.stack([derivations.fit_rates(column, allowed) for column in counted.T], axis=1)
    posteriors = np.stack([derivations.posteriors(column, allowed) for column in rates.T], axis=1)
    weighted = posteriors * counted[derivations.word]

    # A corpus leaves an old spelling unchanged now and then.
    mostly_changed = {word for word, counts in by_word.items() if 2 * counts[word] < counts.total()}
    respelt = {word for word in mostly_changed if frequencies.get(word, 0) < RARE_TODAY / 10}
    targets = {modern for _, modern in attested} - respelt | {pair.modern for pair in listed.values()}
    forms = dict(_old_spellings(derivations, posteriors, counted, frequencies))
    old = {word for word, (_, shares) in forms.items() if frequencies.get(word, 0) < RARE_TODAY and shares.max() > 0.7}
    old |= {word for word in mostly_changed if frequencies.get(word, 1) < RARE_TODAY}
    old -= targets | {word for word, pair in listed.items() if pair.until}
    old |= {word for word, pair in listed.items() if pair.modern != word and not pair.until}
    frequencies = {word: frequency for word, frequency in frequencies.items() if word not in old}
    forms = {word: form for word, form in forms.items() if form[0] in frequencies}
    forms = {word: form for word, form in forms.items() if word in frequencies} | {
        word: (modern, np.full(len(shares), 0.9 * shares.max()))
        for word, (modern, shares) in forms.items()
        if word not in frequencies and len(word) <= SHORT and shares.max() > 0.85
    }

    alphabet = common_letters(frequencies)
    spelling = ModernSpelling(
        alphabet,
        _lexicon(frequencies, alphabet),
        {pattern: [float(f"{rate:.2g}") for rate in row] for pattern, row in zip(patterns, rates, strict=True)},
        {},
        (weighted[derivations.changes].sum(axis=0) / weighted.sum(axis=0).clip(UNCOUNTED)).round(3).tolist(),
    )
    forms |= _attested_forms(pack, spelling, by_word, frequencies)
    forms = {word: form for word, form in forms.items() if word not in listed} | _listed_forms(pack, listed)
    tracer = Tracer({pattern: -math.log(row.max()) for pattern, row in zip(patterns, rates, strict=True)})
    pairs = {
        word: KnownPair(modern, _steps(tracer, word, modern), (100 * shares).round().clip(0, 99).astype(int).tolist())
        for word, (modern, shares) in sorted(forms.items())
    }
    return replace(spelling, pairs=pairs)


def early_moderniser(pack: Pack, spelling: ModernSpelling) -> Moderniser:
    """Make a moderniser for a book of the pack's first period."""
    rates = {pattern: row[0] for pattern, row in spelling.rates.items()}
    return Moderniser(pack, spelling, np.eye(len(pack.periods))[0], rates, MAX_PATTERNS)


def _patterns(pack: Pack, attested: Counter[Pair]) -> list[Pattern]:
    patterns = (*pack.patterns("extended"), *mine_patterns(attested))
    with_round_s = (replace(pattern, historical=pattern.historical.replace("ſ", "s")) for pattern in patterns)
    return [pattern for pattern in dict.fromkeys(with_round_s) if pattern.modern != pattern.historical]


def _old_spellings(
    derivations: Derivations, posteriors: Floats, counted: Floats, frequencies: Mapping[str, float]
) -> Iterator[tuple[str, tuple[str, Floats]]]:
    """Find the dictionary's words, and the short common words, that some period mostly used for another word."""
    others: defaultdict[int, defaultdict[str, Floats]] = defaultdict(lambda: defaultdict(lambda: np.zeros(1)))
    for row in np.flatnonzero(derivations.changes & (posteriors.max(axis=1) > 0.05)).tolist():
        word = derivations.words[number := int(derivations.word[row])]
        if word in frequencies or (len(word) <= SHORT and counted[number].max() > COMMON_IF_SHORT):
            modern = derivations.modern[row]
            others[number][modern] = others[number][modern] + posteriors[row]
    for number, by_modern in others.items():
        word = derivations.words[number]
        modern = max(by_modern, key=lambda modern: by_modern[modern] @ counted[number])
        excess = 1 - LEAST_EXCESS / 2 * frequencies.get(word, 0) / np.maximum(counted[number], UNCOUNTED)
        if (shares := np.minimum(by_modern[modern], excess).clip(0, 1)).max() > 0.5:
            yield word, (modern, shares)


def _attested_forms(
    pack: Pack, spelling: ModernSpelling, by_word: Mapping[str, Counter[str]], frequencies: Mapping[str, float]
) -> Forms:
    """Keep the pairs that the patterns get wrong, or of which the corpus gives a better estimate."""
    forms, early = {}, _periods_before(pack, EARLY_UNTIL)
    guesses = early_moderniser(pack, spelling).modernise(list(by_word))
    for (word, counts), guess in zip(by_word.items(), guesses, strict=True):
        votes = {modern: float(count) for modern, count in counts.items()}
        if guess:
            votes[guess.modern] = votes.get(guess.modern, 0) + GUESS_WEIGHT * guess.confidence
        others = [modern for modern in votes if modern != word or word not in frequencies]
        if others and not (guess and counts == {guess.modern: 1} and guess.confidence > 0.8):
            modern = max(others, key=votes.__getitem__)
            share = votes[modern] / (sum(votes.values()) + 0.3)
            if guess and guess.modern == modern:
                later = max(share, guess.confidence)
            else:
                later = 0 if guess and guess.confidence > 0.6 and _differ_in_ending(guess.modern, modern) else share
            later *= word not in frequencies
            forms[word] = modern, np.where(early, share, later)
    return forms


def _differ_in_ending(first: str, second: str) -> bool:
    return first.startswith(second) or second.startswith(first) or first[:-1] == second[:-1]


def _listed_forms(pack: Pack, listed: Mapping[str, ListedPair]) -> Forms:
    forms = {}
    for word, pair in listed.items():
        if pair.modern != word:
            share = LISTED_SHARE_IF_MODERN if pair.until else LISTED_SHARE
            forms[word] = pair.modern, np.where(_periods_before(pack, pair.until or 9999), share, 0.0)
    return forms


def _periods_before(pack: Pack, year: int) -> NDArray[np.bool_]:
    """A pack without dates has one age, so its pairs hold in all its periods."""
    return np.array([first < year for first, _ in pack.years] or [True] * len(pack.periods))


def _lexicon(frequencies: Mapping[str, float], alphabet: str) -> Arrays:
    words = storable(frequencies, alphabet)
    arrays = lexicon_arrays(words, alphabet, np.array([[frequencies[word]] for word in words]))
    # Nothing searches this lexicon by cost, and without costs on its edges it is much smaller.
    return arrays | {"edges": native.build_automaton(words, np.zeros(len(words), np.uint8), alphabet)}


def _steps(tracer: Tracer, word: str, modern: str) -> Steps:
    """Trace a pair by patterns, or else by the stretches in which the words differ."""
    if traced := tracer.cheapest(word, modern):
        return [(pattern.modern, pattern.historical, position) for pattern, position in traced[1]]
    steps, at, to = [], 0, 0
    for same in Levenshtein.opcodes(modern, word).as_matching_blocks():
        if (same.a, same.b) != (at, to):
            steps.append((modern[at : same.a], word[to : same.b], at))
        at, to = same.a + same.size, same.b + same.size
    return steps
