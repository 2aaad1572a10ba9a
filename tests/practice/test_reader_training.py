"""The reader's training shares what it learns about accents, and teaches it which ink is no text."""

import random

import numpy as np
import pytest
import torch

from ocrd_profiler.recognise.alphabet import FIRST_CLASSES, label_of
from ocrd_profiler.recognise.network import Network, repeatable
from ocrd_profiler.recognise.reader import STRIDE
from ocrd_profiler.recognise.straighten import HEIGHT
from ocrd_profiler.recognise.training import Hyperparameters, Sample, train
from training.reader.drawn_accents import ACCENTED, draw_accent
from training.reader.figure_copy import with_figures
from training.reader.letters import SIGNS, required_characters
from training.reader.shared_parts import sharing_parts
from training.reader.stages import mean_of

pytestmark = pytest.mark.slow


def small_network():
    return Network(FIRST_CLASSES + "saåuůo", (1,), has_no_text=True, channels=16)


def test_what_is_learnt_of_one_letter_with_a_ring_reaches_its_relatives():
    with repeatable():
        network = small_network()
    before = network.classes.weight.detach().clone()
    with sharing_parts(network):
        assert torch.allclose(network.classes.weight, before)
        network.classes.weight[network.alphabet.index("ů")].sum().backward()
        torch.optim.SGD(network.parameters(), lr=0.1).step()
    moved = (torch.tensor(network.reader().weights["classes.weight"]) - before).abs().amax(1) > 1e-4
    assert [sign for sign, has_moved in zip(network.alphabet, moved, strict=True) if has_moved] == ["å", "u", "ů"]


def test_ink_that_is_marked_as_no_text_is_learnt_as_that_and_a_blank_is_not():
    strip = np.zeros((HEIGHT, 192), np.uint8)
    strip[:, 8:56] = 255
    strip[10:22, 132:184:8] = strip[10:22, 133:184:8] = 255
    samples = [Sample(strip, "ao", (0, 120))] * 4
    with repeatable():
        network = small_network()
        list(train(network, samples, Hyperparameters(steps=60, batch=2, rate=0.01)))
    with torch.no_grad():
        frames = network.frames(torch.tensor(strip / 255, dtype=torch.float32)[None, None])
        blot, blank, letters = network.no_text(frames).sigmoid()[0, [n // STRIDE for n in (32, 92, 160)], 0]
    assert blot > 0.5 > max(blank, letters)


def test_the_typeset_lines_show_every_sign_that_the_reader_is_to_know():
    chance = random.Random(0)
    text = " ".join(word for _ in range(1500) for word in with_figures(["der", "alte", "Thurm"], chance))
    assert set(SIGNS) - set(label_of(text)) == set("¿¡")  # these come with the Spanish lines


def test_every_required_character_is_its_own_label():
    assert [sign for sign in required_characters() if label_of(f"a {sign} b") != f"a {sign} b"] == []


def test_readers_are_averaged_class_by_class_whatever_their_order():
    with repeatable():
        first, second = (Network(FIRST_CLASSES + letters, (1,), channels=16).reader() for letters in ("ab", "bca"))
        mean = mean_of([first, second])
    biases = [dict(zip(one.alphabet, one.weights["classes.bias"], strict=True)) for one in (first, second, mean)]
    assert mean.alphabet == FIRST_CLASSES + "abc"
    assert biases[2]["a"] == pytest.approx((biases[0]["a"] + biases[1]["a"]) / 2)


SMALL_LETTERS = range(9, 23)


def one_letter():
    strip = np.zeros((HEIGHT, 48), np.uint8)
    strip[SMALL_LETTERS, 22:25] = 255
    return strip


@pytest.mark.parametrize("letter", sorted(set("".join(ACCENTED.values()))))
def test_an_accent_is_drawn_where_its_letter_has_it(letter):
    strip = one_letter()
    assert draw_accent(strip, letter, 23.5, SMALL_LETTERS, random.Random(0))
    rows, columns = np.nonzero((strip > 100) & (one_letter() == 0))
    place = "below" if rows.mean() > SMALL_LETTERS.stop else "above" if rows.mean() < SMALL_LETTERS.start else "across"
    assert place == ("below" if letter in "ąę" else "across" if letter in "łø" else "above")
    assert abs(columns.mean() - 23) < 4


def test_an_accent_replaces_the_dot_of_an_i_and_is_not_drawn_over_other_ink():
    dotted = one_letter()
    dotted[2:4, 21:23] = 255
    before = dotted.copy()
    assert not draw_accent(dotted, "á", 23.5, SMALL_LETTERS, random.Random(0)) and (dotted == before).all()
    assert draw_accent(dotted, "í", 23.5, SMALL_LETTERS, random.Random(0)) and dotted[2, 21] < 100
