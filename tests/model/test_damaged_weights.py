"""A weights file with an impossible value gets one line that names the place."""

import shutil

import pytest

from checks.fuzz.inputs import assert_one_line, small_weights
from checks.fuzz.mutations import GONE, with_value
from ocrd_profiler import ProfilerError
from ocrd_profiler.model.parameters.weights import SHIPPED, load_weights


def test_the_shipped_weights_pass_the_checks_that_they_are_spared(tmp_path):
    assert load_weights(shutil.copy(SHIPPED, tmp_path)).priors == load_weights("").priors


@pytest.mark.parametrize(
    ("place", "value", "cause"),
    [
        (("format_version",), "1", "has weights format 1"),
        (("format_version",), '"a\\nb"', '.format_version is "a\\nb"'),
        (("channels",), "[]", ".channels is a list of 0"),
        (("channels", ""), GONE, "lacks the channel for any language"),
        (("channels", "", 0, 2), "0", '.channels[""][0][2] is 0'),
        (("channels", "", 0, 1), '"abc"', "is no edit of up to two characters"),
        (("patterns", "own text", 0, 4), "-1", '.patterns["own text"][0][4] is -1'),
        (("detector", "features", 0, 0), "1" + "0" * 40, ".detector.features must be rows of numbers"),
        (("detector", "features", 0, 0), "0.5", ".detector.features must be rows of numbers"),
        (("ranker", "thresholds", 0, 0), "null", ".ranker.thresholds must be rows of numbers"),
        (("ranker", "leaves", 0, 0), "1e999", ".ranker.leaves must be rows of numbers"),
        (("marks", "leaves", 0), GONE, ".marks has trees that are not complete"),
        (("passages",), GONE, ".passages is missing"),
    ],
)
def test_the_message_names_the_file_and_the_place(place, value, cause, tmp_path):
    path = tmp_path / "own.json"
    path.write_text(with_value(small_weights(), place, value))
    with pytest.raises(ProfilerError, match="own.json: ") as refusal:
        load_weights(str(path))
    assert_one_line(refusal.value)
    assert cause in str(refusal.value)
