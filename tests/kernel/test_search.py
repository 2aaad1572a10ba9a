"""The beam search, with a beam that drops nothing, against trying every word."""

import math
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kernel_cases import seeded

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import character_arrays
from ocrd_profiler.language.lexicon import make_lexicon

LETTERS = "mnru"
SUBSTITUTION, DELETION, INSERTION = 5.0, 6.0, 7.0
COSTS = {("m", "rn"): 2.0, ("rn", "m"): 2.25, ("n", "u"): 1.5}
CHANNEL = native.Channel(list(COSTS), np.array(list(COSTS.values())), SUBSTITUTION, DELETION, INSERTION)
CHARACTERS = native.CharacterModel(character_arrays([LETTERS], LETTERS)["table"], LETTERS)
HUGE_BEAM = (60.0, 2000, 30.0, 50)
NEXT_TO_NOTHING = 1e-30
IMPOSSIBLE = 1000


@cache
def cheapest(printed, ocr, deletion):
    if not printed or not ocr:
        return deletion * len(printed) + INSERTION * len(ocr)
    steps = {(printed[0], ocr[0]): 0 if printed[0] == ocr[0] else SUBSTITUTION}
    steps |= {(printed[0], ""): deletion, ("", ocr[0]): INSERTION} | COSTS
    return min(
        cost + cheapest(printed[len(a) :], ocr[len(b) :], deletion)
        for (a, b), cost in steps.items()
        if printed.startswith(a) and ocr.startswith(b)
    )


def search(costs, texts, patterns=(), merges=False, threads=1):
    """Each text's hypotheses with their costs, best first, from a language that has nothing but these words."""
    lexicon, empty = make_lexicon({word: math.exp(-cost) for word, cost in costs.items()}), make_lexicon({})
    language = native.Language(
        lexicon, empty, CHARACTERS, empty, patterns, [1, *[NEXT_TO_NOTHING] * 3], native.Capitals("", "")
    )
    searcher = native.Searcher(CHANNEL, [language], [], merges)
    found, all_costs = searcher.search(texts, np.full(len(texts), 1e6), HUGE_BEAM, threads)
    in_order = iter(all_costs)
    return [[(printed, next(in_order)) for printed in of_text] for of_text in found]


@seeded
@given(
    st.dictionaries(st.text(LETTERS, min_size=2, max_size=4), st.integers(4, 12), min_size=1, max_size=12),
    st.lists(st.text(LETTERS, min_size=4, max_size=6), min_size=1, max_size=4),
    st.integers(1, 2),
)
def test_the_best_hypothesis_is_the_word_of_least_cost_with_its_errors(costs, texts, threads):
    # A word's first letter has a cost for its case, which is the same for all.
    small = search({"mm": 5}, ["mm"])[0][0][1] - 5
    for text, hypotheses in zip(texts, search(costs, texts, threads=threads), strict=True):
        printed, cost = hypotheses[0]
        # The search tries no further error right after a lost letter, so it is exact only without losses.
        without_losses = min(cost + cheapest(word, text, IMPOSSIBLE) for word, cost in costs.items())
        assert costs[printed] + cheapest(printed, text, DELETION) - 0.01 < cost - small < without_losses + 0.01


def test_a_lost_letter_is_restored():
    whole, lacking = search({"murn": 5, "nnnn": 5}, ["murn", "mrn"])
    assert lacking[0] == ("murn", pytest.approx(whole[0][1] + DELETION))


def test_a_pattern_and_an_error_add_their_costs():
    plain, varied = search({"mur": 5}, ["mur", "rnuur"], patterns=[("u", "uu", False, False, 1.25)])
    assert varied[0] == ("muur", pytest.approx(plain[0][1] + 1.25 + COSTS["m", "rn"]))


def test_spaces_are_restored_only_on_request_and_removed_always():
    words = {"mur": 5, "nun": 5}
    assert [hypotheses[0][0] for hypotheses in search(words, ["murnun", "mu r"], merges=True)] == ["mur nun", "mur"]
    assert [hypotheses[0][0].count(" ") for hypotheses in search(words, ["murnun", "mu r"])] == [0, 0]


def test_a_loss_that_costs_less_than_nothing_reads_nothing_past_the_end():
    lexicon, empty = make_lexicon({"mn": 0.5, "mnu": 0.5}), make_lexicon({})
    language = native.Language(
        lexicon, empty, CHARACTERS, empty, [], [1, *[NEXT_TO_NOTHING] * 3], native.Capitals("", "")
    )
    searcher = native.Searcher(native.Channel([("u", "")], np.array([-3.0]), 9, 9, 9), [language], [], False)
    [found], _ = searcher.search(["mn"], np.full(1, 1e6), HUGE_BEAM, 1)
    assert found[:2] == ["mnu", "mn"]
