"""Alignments and their counts against plain recursion."""

import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kernel_cases import seeded

from ocrd_profiler.kernel import native

SUBSTITUTION, DELETION, INSERTION = 5.0, 4.0, 4.5
TEXTS = st.text("mnrui", max_size=7)
PAIRS = st.lists(st.tuples(TEXTS, TEXTS, st.integers(1, 9)), min_size=1, max_size=6)
COSTS = {("m", "rn"): 2.0, ("rn", "m"): 2.25, ("n", "u"): 1.5, ("u", "ii"): 3.0, ("ni", "ur"): 2.5, ("i", ""): 3.25}


def channel(costs):
    return native.Channel(list(costs), np.array(list(costs.values())), SUBSTITUTION, DELETION, INSERTION)


def plain_cost(correct, ocr):
    unlisted = {(1, 1): 0 if correct == ocr else SUBSTITUTION, (1, 0): DELETION, (0, 1): INSERTION}
    return COSTS.get((correct, ocr), unlisted.get((len(correct), len(ocr)), math.inf))


@cache
def cheapest(printed, ocr):
    if not printed and not ocr:
        return 0
    shapes = [(a, b) for a in range(min(len(printed), 2) + 1) for b in range(min(len(ocr), 2) + 1) if a or b]
    return min(plain_cost(printed[:a], ocr[:b]) + cheapest(printed[a:], ocr[b:]) for a, b in shapes)


def align(pairs, threads=1):
    """The kernel's traces, and each pair's steps as (correct, OCR, position)."""
    traces = native.Traces(channel(COSTS), [pair[0] for pair in pairs], [pair[1] for pair in pairs], threads)
    steps = [(*traces.edits[step], at) for step, at in zip(traces.steps, traces.positions.tolist(), strict=True)]
    return traces, [steps[start:end] for start, end in zip(traces.starts, traces.starts[1:], strict=False)]


def cost_of(steps):
    """A trace joins a substitution and the loss or gain beside it into one step, so each step is aligned anew."""
    return sum(cheapest(correct, ocr) for correct, ocr, _ in steps)


@seeded
@given(PAIRS)
def test_a_trace_spells_both_texts_with_the_right_positions(pairs):
    for (printed, ocr, _), steps in zip(pairs, align(pairs, threads=2)[1], strict=True):
        assert "".join(step[0] for step in steps) == printed
        assert "".join(step[1] for step in steps) == ocr
        assert [step[2] for step in steps] == [sum(len(step[0]) for step in steps[:i]) for i in range(len(steps))]


@seeded
@given(PAIRS)
def test_a_trace_is_a_cheapest_alignment(pairs):
    for (printed, ocr, _), steps in zip(pairs, align(pairs)[1], strict=True):
        assert cost_of(steps) == cheapest(printed, ocr)


@seeded
@given(PAIRS)
def test_sums_counts_and_chances_are_those_of_the_steps(pairs):
    traces, aligned = align(pairs)
    edits, sides = Counter(), Counter()
    for (printed, _, weight), steps in zip(pairs, aligned, strict=True):
        edits.update([step[:2] for step in steps] * weight)
        sides.update([printed[i : i + n] for n in range(3) for i in range(len(printed) - n + 1)] * weight)
    weights = np.array([pair[2] for pair in pairs], float)
    assert dict(zip(traces.edits, traces.counts(weights), strict=True)) == edits
    assert {side: count for side, count in traces.chances(weights).items() if side.isalpha() or not side} == sides
    assert traces.sums(np.array([cheapest(*edit) for edit in traces.edits], float)).tolist() == [*map(cost_of, aligned)]


@pytest.mark.parametrize(
    ("edit", "cost"),
    [(("m", "rn"), 2), (("a", "b"), SUBSTITUTION), (("a", ""), DELETION), (("", "a"), INSERTION), (("ſ", "s"), 0)],
)
def test_an_edit_costs_what_is_listed_or_else_what_its_kind_costs(edit, cost):
    assert channel(COSTS).costs([edit]).tolist() == [cost]


def test_one_letter_read_as_two_is_one_step_even_if_unlisted():
    assert align([("awa", "avva")])[1] == [[("a", "a", 0), ("w", "vv", 1), ("a", "a", 2)]]
