"""A reader's frames, against the sum over every path."""

import math
from collections import defaultdict
from itertools import groupby, product

import numpy as np
import pytest
from plain_frames import dense

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import character_arrays

ALPHABET = "\0 ?ab"


def frames_of(chances):
    costs = native.FrameCosts(np.log(np.asarray(chances) + 1e-9))
    return native.Frames(costs, ALPHABET), np.exp(-native.COST_STEP * dense(costs, len(ALPHABET)))


def sure(path):
    """A frame for each sign of the path, in which _ is the blank."""
    return frames_of([[0.96 if label == sign.replace("_", "\0") else 0.01 for label in ALPHABET] for sign in path])[0]


@pytest.mark.parametrize("closed", [False, True])
def test_a_cost_is_that_of_all_paths_that_spell_the_text(closed):
    frames, chances = frames_of(np.random.default_rng(1).dirichlet(np.full(5, 0.15), 6))
    sums = defaultdict(float)
    for path in product(range(5), repeat=6):
        text = "".join(ALPHABET[label] for label, _ in groupby(path) if label)
        if not closed or not text.strip() or text.endswith(" "):
            sums[" ".join(text.split())] += math.prod(chances[range(6), path])
    texts = ["", "a", "aa", "ab", "a b", "b ab"]
    costs = frames.costs([(0, 6, closed)] * len(texts), texts, 1)
    assert costs == pytest.approx([-math.log(sums[text]) for text in texts], rel=1e-5)


def test_a_letter_that_the_reader_lacks_is_its_other_letter():
    assert len(set(sure("_a?_").costs([(0, 4, False)] * 2, ["aж", "a?"], 1))) == 1


def test_spaces_are_laid_where_the_frames_have_them_though_the_text_is_misread():
    frames = sure("ab_ _ba__ a_")
    assert frames.separators([(0, 12, False)], ["aa bb b"], 1) == [[3, 9]]
    assert frames.separators([(0, 2, False)], ["a b a b"], 1) == [[]]


def test_the_likeliest_classes_are_read():
    assert sure(" aa_a _ b ").read([(0, 10, False), (4, 4, False)]) == ["aa b", ""]


def test_usual_letters_decide_where_the_frames_cannot():
    model = native.CharacterModel(character_arrays(["ab", "abab", "bab"], "ab")["table"], "ab")
    frames, _ = frames_of([[0, 0, 0, 1, 0], [1, 0, 0, 0, 0], [0, 0, 0, 0.52, 0.48]])
    assert frames.read([(0, 3, False)]) == ["aa"]
    assert frames.propose([(0, 3, False)], model, 5, 1) == [["ab", "aa"]]


def test_a_stretch_outside_the_frames_is_refused():
    with pytest.raises(ValueError, match="outside the frames"):
        sure("ab").read([(1, 3, False)])
