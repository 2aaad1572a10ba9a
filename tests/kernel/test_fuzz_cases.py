"""The first cases of `make fuzz`, without the sanitizers, and what later cases have found."""

import pytest

from checks.fuzz.cases import TARGETS, run_case
from checks.fuzz.inputs import METHODS, SMALL_PACK, assert_sound
from ocrd_profiler import Page, Settings, Token, Truth, profile_book

SHARE = 20
FAST = ("iiif", "remote_mets", "reader", "pack_parts", "review_export")


@pytest.mark.parametrize(
    "target", [pytest.param(name, marks=[] if name in FAST else pytest.mark.slow) for name in TARGETS]
)
def test_the_first_cases_find_nothing(target):
    for number in range(TARGETS[target][1] // SHARE):
        print(number)  # the last line of a failure's output names the case
        run_case(target, number)


@pytest.mark.parametrize("method", METHODS)
def test_a_control_character_in_a_truth_is_not_taken_for_the_place_of_a_mark(method):
    page = Page("1", (Token("?", truth=Truth("da\x02s")),))
    assert_sound(profile_book([page], Settings(method, str(SMALL_PACK))))
