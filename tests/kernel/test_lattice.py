"""Forward-backward against a list of all paths."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from kernel_cases import seeded

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import bigram_arrays

TEXT = np.array([1, 2, 3, 0] * 30 + [3, 1, 1] * 5, np.uint32)
BIGRAMS = native.Bigrams(**bigram_arrays(TEXT, 4))
CONTEXT = native.Context([BIGRAMS], np.ones(1), np.array([1, 2, 3]), np.ones(3), 0.8, 0.01)
WORDS = st.integers(-1, 2)


def ratio(first, second):
    """Word -1 is punctuation, of class 0."""
    return 1 if first == second == -1 else 0.01 + 0.99 * (0.2 + 0.8 * BIGRAMS.ratio(first + 1, second + 1))


@st.composite
def chains(draw):
    """Arcs (start, end, first word, last word, score), sorted, with at least one from each place to the next."""
    size = draw(st.integers(1, 5))
    more = draw(st.lists(st.tuples(st.integers(0, size - 1), st.integers(1, 3)), max_size=8))
    spans = sorted([(start, 1) for start in range(size)] + more)
    return [(at, min(at + length, size), draw(WORDS), draw(WORDS), draw(st.floats(-12, 0))) for at, length in spans]


def paths(arcs, place):
    leaving = [number for number, arc in enumerate(arcs) if arc[0] == place]
    return [[number, *rest] for number in leaving for rest in paths(arcs, arcs[number][1])] or [[]]


def plain_posteriors(arcs):
    through, total = np.zeros(len(arcs)), 0
    for path in paths(arcs, 0):
        weight = math.exp(sum(arcs[number][4] for number in path))
        weight *= math.prod(ratio(arcs[a][3], arcs[b][2]) for a, b in itertools.pairwise(path))
        through[path] += weight
        total += weight
    return through / total


def posteriors(arcs, threads=1):
    return CONTEXT.posteriors(*map(np.array, zip(*arcs, strict=True)), threads)


@seeded
@given(st.lists(chains(), min_size=1, max_size=3), st.integers(1, 3))
def test_an_arc_has_the_share_of_the_paths_through_it_and_chains_are_independent(parts, threads):
    arcs = [(start + 10 * n, end + 10 * n, *rest) for n, chain in enumerate(parts) for start, end, *rest in chain]
    assert posteriors(arcs, threads) == pytest.approx(np.concatenate([*map(plain_posteriors, parts)]), abs=1e-5)


def test_a_long_chain_of_unlikely_words_does_not_underflow():
    arcs = [(place, place + 1, -1, -1, -900 + math.log(odds)) for place in range(2000) for odds in (1, 3)]
    assert posteriors(arcs) == pytest.approx([0.25, 0.75] * 2000, abs=1e-4)


def test_a_pair_has_the_ratio_of_its_count_to_chance():
    pairs = list(itertools.pairwise(TEXT.tolist()))
    chance = (TEXT == 1).sum() * (TEXT == 2).sum() / len(TEXT)
    assert BIGRAMS.ratio(1, 2) == pytest.approx(pairs.count((1, 2)) / chance, rel=0.1)
    assert 0 < BIGRAMS.ratio(2, 1) < 0.1
