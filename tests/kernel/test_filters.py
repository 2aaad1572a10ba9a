"""The kernel's filters over a picture, against plain ones."""

from itertools import groupby

import numpy as np
import pytest
from PIL import Image, ImageFilter

from ocrd_profiler.kernel import native


@pytest.mark.parametrize("size", [(1, 1), (7, 90), (70, 45)])
@pytest.mark.parametrize("reach", [(0, 0), (10, 0), (0, 1), (20, 15)])
def test_a_moving_average_is_pillows_box_blur(size, reach):
    levels = np.random.default_rng(0).integers(0, 256, size, np.uint8)
    expected = Image.fromarray(levels).filter(ImageFilter.BoxBlur(reach))
    assert np.array_equal(native.moving_average(levels, *reach), expected)


@pytest.mark.parametrize("share", [0, 0.7, 0.998])
def test_each_pixel_gets_the_height_of_its_run(share):
    mask = np.random.default_rng(0).random((400, 20)) < share
    runs = [[(is_set, len(list(run))) for is_set, run in groupby(column)] for column in mask.T]
    expected = [[is_set * min(length, 255) for is_set, length in column for _ in range(length)] for column in runs]
    assert native.run_heights(mask).T.tolist() == expected


def test_a_picture_without_pixels_is_refused():
    with pytest.raises(ValueError, match="rows and columns"):
        native.moving_average(np.zeros((0, 4), np.uint8), 1, 1)
