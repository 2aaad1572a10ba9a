"""One round's expected counts, which are the next round's model."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.pack import Pack
from ..arrays import Array, group_max
from ..parameters.book_model import BookModel
from ..parameters.capitals import count_cases
from ..parameters.channel import ErrorCounts
from ..parameters.stored import Pair
from ..weigh.analysis import Analysis

FEEDBACK_WEIGHT = 2.0
"""An error that feedback shows counts this often, since it is certain."""
SELF_TRUST = 0.15
"""How far one occurrence of a token vouches for another. It is little, since a misreading recurs too."""
CORRECTED_TRUST = 0.5
"""How far a token vouches for the word that it is corrected to."""
FIRST_SIGHT = 0.5
"""This is taken off a word's first occurrence as a correction of other tokens, since it may be a misreading itself."""
LEAST_COUNT = 0.1
"""Lower counts are not stored."""
HABIT = 0.8
"""An inner capital is the book's habit if this share of a word's occurrences have it."""


def count(analysis: Analysis, *, book_words: bool) -> BookModel:
    sequence, hypotheses, lattice = analysis.sequence, analysis.hypotheses, analysis.lattice
    # A neighbour's copy is counted on its own page, and a word in another script teaches nothing.
    counted = (sequence.number >= 0) & ~sequence.other_script
    weights = lattice.posteriors * counted[lattice.starts]
    expected, confirmed = (
        np.bincount(lattice.arc_hypotheses, arc_weights, len(hypotheses.printed))
        for arc_weights in (weights, weights * sequence.known[lattice.starts])
    )
    texts = np.bincount(hypotheses.span_texts, (counted & ~sequence.known)[hypotheses.starts], len(hypotheses.texts))
    literal = texts[hypotheses.owners] * ~lattice.changed.any(axis=1)
    slots, traces = lattice.first_slots[lattice.arc_hypotheses], hypotheses.traces
    spellings = hypotheses.spellings[hypotheses.owners]
    once = expected / np.maximum(np.bincount(spellings, expected), 1)[spellings]
    distinct = zip(lattice.edits, (traces.counts(once) * lattice.edit_errors).round(1), strict=True)
    model = BookModel(
        errors=ErrorCounts.expected(traces, expected + (FEEDBACK_WEIGHT - 1) * confirmed),
        error_words={edit: float(words) for edit, words in distinct if words >= LEAST_COUNT},
        cases=count_cases(lattice.shapes[slots], lattice.slot_capitals[slots], lattice.places[lattice.starts], weights),
    )
    if witness_scores := hypotheses.witness_scores:
        trusts = analysis.language.model.witnesses
        model = replace(model, witnesses=witness_scores.counted(trusts, lattice.arc_pairs, weights))
    by_slot = lattice.slot_hypotheses
    model = analysis.words.counted(model, expected[by_slot])
    if not book_words:
        return model
    words, seen = _vouched(analysis, (expected - confirmed)[by_slot], confirmed[by_slot], literal[by_slot])
    return replace(model, words=words, seen=seen)


def habitual_forms(texts: Sequence[str], packs: Sequence[Pack]) -> frozenset[str]:
    """Return the words that recur with the same inner capital.

    `daS` may recur too, but is a common word in another case.
    """
    forms = Counter(LETTER_RUN.findall(" ".join(texts)))
    totals: Counter[str] = Counter()
    for form, number in forms.items():
        totals[form.lower()] += number
    odd = [
        form
        for form, number in forms.items()
        if number > 1 and number >= HABIT * totals[form.lower()] and _is_odd(form)
    ]
    common = native.in_any([pack.frequent for pack in packs], [lexicon_key(form) for form in odd])
    return frozenset(form.replace("ſ", "s") for form, known in zip(odd, common, strict=True) if not known)


def _is_odd(form: str) -> bool:
    return form.isalpha() and len(form) > 1 and not (form[1:].islower() or form.isupper())


def _vouched(
    analysis: Analysis, guessed: Array, confirmed: Array, chances: Array
) -> tuple[dict[str, Pair], dict[str, float]]:
    """Return how far the book vouches for each word, and how often the OCR has it. The arrays are by slot.

    Only a word's other occurrences count for it. If `Bogle` stands ten times, each is backed by a part of the other
    nine. Their correction `Vogle` is backed by none, since all its evidence comes from that one token.
    """
    hypotheses, lattice, vocabulary = analysis.hypotheses, analysis.lattice, analysis.words.vocabulary
    slots, literal, size = vocabulary.slot_words, vocabulary.literal, len(vocabulary.words)
    spellings = hypotheses.spellings[hypotheses.owners[lattice.slot_hypotheses]]
    pairs, pair_of = np.unique(spellings * size + slots, return_inverse=True)
    largest = group_max(pairs % max(size, 1), np.bincount(pair_of, guessed * ~literal, len(pairs)), size, 0)
    seen, corrected, known = (
        np.bincount(slots, weights, size) for weights in (guessed * literal, guessed * ~literal, confirmed)
    )
    # Hypotheses that differ only in punctuation are one occurrence.
    texts, text_of = np.unique(hypotheses.owners[lattice.slot_hypotheses] * size + slots, return_inverse=True)
    occurrences = np.bincount(texts % max(size, 1), group_max(text_of, chances * literal, len(texts), 0), size)

    others = known + CORRECTED_TRUST * np.maximum(corrected - np.maximum(largest, 1), 0)
    as_read = others + SELF_TRUST * seen * (1 - 1 / np.maximum(occurrences, 1))
    as_correction = others + seen - FIRST_SIGHT * np.minimum(seen, 1)
    kept, recurring = np.flatnonzero(as_correction >= LEAST_COUNT), np.flatnonzero(np.rint(occurrences + known) > 1)
    counts = zip(as_read[kept].round(2).tolist(), as_correction[kept].round(2).tolist(), strict=True)
    totals = (occurrences + known)[recurring].round().astype(int).tolist()
    return (
        dict(zip((vocabulary.words[number] for number in kept.tolist()), counts, strict=True)),
        dict(zip((vocabulary.words[number] for number in recurring.tolist()), totals, strict=True)),
    )
