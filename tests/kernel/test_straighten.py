"""The kernel's straightening, against the plain one."""

import numpy as np
import plain_straighten
import pytest
from PIL import Image, ImageDraw, ImageFilter
from scanned_sample import PAGES

from ocrd_profiler.kernel import native
from ocrd_profiler.recognise.cutting import cut_page
from ocrd_profiler.recognise.straighten import straightened


def scaled(factor):
    return lambda *images: [one.resize((round(one.width * factor), round(one.height * factor))) for one in images]


def skewed(picture, mask):
    return picture.rotate(1.5, Image.Resampling.BILINEAR, expand=True, fillcolor=255), None


def greyed(picture, mask):
    return picture.filter(ImageFilter.BoxBlur(1)).point(lambda level: 60 + level // 2), mask


def too_tight(*images):
    return [one.crop((0, one.height // 4, one.width, one.height * 3 // 4)) for one in images]


@pytest.fixture(scope="module")
def cuttings():
    return [cutting[:2] for cutting in cut_page(PAGES[0]).lines.values()][:12]


def assert_alike(picture, mask):
    found, expected = straightened(picture, mask), plain_straighten.straightened(picture, mask)
    assert found[1:] == pytest.approx(expected[1:]) and found.strip.shape == expected.strip.shape
    assert np.abs(found.strip.astype(int) - expected.strip).max() <= 3


@pytest.mark.parametrize("change", [scaled(1), scaled(0.3), scaled(3), skewed, greyed, too_tight])
def test_a_strip_is_the_plain_one_up_to_rounding(change, cuttings):
    assert cuttings
    for cutting in cuttings:
        assert_alike(*change(*cutting))


def test_a_dash_is_not_taken_for_the_band_of_the_letters():
    picture = Image.new("L", (200, 60), 255)
    ImageDraw.Draw(picture).rectangle((10, 28, 130, 31), fill=0)
    ImageDraw.Draw(picture).rectangle((150, 12, 175, 47), fill=0)
    assert_alike(picture, None)


@pytest.mark.parametrize("size", [(0, 0), (1, 1), (300, 40)])
def test_a_blank_picture_has_no_strip(size):
    assert straightened(Image.new("L", size, 200)) is None


def test_a_mask_of_another_size_is_refused():
    with pytest.raises(ValueError, match="another size"):
        native.straighten(np.zeros((9, 30), np.uint8), np.zeros((9, 31), np.uint8))
