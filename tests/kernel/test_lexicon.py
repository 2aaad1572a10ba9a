"""The automaton against a sorted list, and the character model against the laws of probability."""

import itertools
import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kernel_cases import seeded

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import character_arrays
from ocrd_profiler.language.lexicon import lexicon_arrays, make_lexicon

WORDS = st.text("abä\U0001d51e", min_size=1, max_size=6)


@seeded
@given(st.dictionaries(WORDS, st.floats(1e-9, 1), max_size=40), st.lists(WORDS))
def test_a_word_is_numbered_by_its_place_in_sorted_order_however_likely_it_is(probabilities, others):
    words = sorted(probabilities)
    asked = ["", "z", *others, *words, *(word[:-1] for word in words), *(word + "a" for word in words)]
    expected = [words.index(word) if word in words else -1 for word in asked]
    assert make_lexicon(probabilities).find(asked).tolist() == expected


def test_words_share_their_endings():
    words = ["".join(letters) for letters in itertools.product("ab", repeat=10)]
    assert len(lexicon_arrays(words, "ab")["edges"]) == 1 + 2 * 10


def spelling_probabilities(examples, words):
    """The probability of each word as an unknown one, which is the last column of its derivations."""
    model, empty = native.CharacterModel(character_arrays(examples, "ab")["table"], "ab"), make_lexicon({})
    language = native.Language(empty, empty, model, empty, [], [1, 1, 1, 1], native.Capitals("", ""))
    rows = native.Derivations([language], words, 0, 0, 1)
    return np.bincount(rows.words[rows.cell_rows], rows.cell_values * (rows.cell_columns == 3))


@pytest.mark.parametrize("seed", range(4))
def test_the_probabilities_of_all_spellings_sum_to_about_one(seed):
    chance = random.Random(seed)
    examples = ["".join(chance.choices("aab", k=chance.randint(1, 6))) for _ in range(300)]
    words = ["".join(letters) for length in range(1, 13) for letters in itertools.product("ab", repeat=length)]
    # Costs are stored in steps of a tenth.
    assert math.fsum(spelling_probabilities(examples, words)) == pytest.approx(1, abs=0.08)


def test_a_spelling_is_likelier_the_more_it_resembles_the_examples():
    like, unlike, foreign = spelling_probabilities(["ab", "abab", "ababab", "bab"], ["baba", "bbaa", "baza"])
    assert like > unlike > foreign > 0
