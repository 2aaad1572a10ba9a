"""The model-labelled habits turn today's spelling into that of old printers."""

import random

import pytest

from training.old_spelling import old_spelling_of


class EveryHabit(random.Random):
    def random(self):
        return 0


@pytest.mark.parametrize(
    ("language", "year", "modern", "old"),
    [
        ("es", 1790, "Cuando la mujer dijo que había razón", "Quando la muger dixo que habia razon"),
        ("it", 1600, "Un uomo deve avere grazia", "Vn huomo deue hauere gratia"),
        ("sv", 1840, "Hvilken kvinna, Karl XIV?", "Hwilken qwinna, Karl XIV?"),
        ("pl", 1800, "WOJSKO jest już w kraju", "WOYSKO iest iuż w kraiu"),
        ("grc", 1820, "θαρρεῖν προσέχει", "θαῤῥεῖν προςέχει"),
    ],
)
def test_a_text_is_dated_back_with_its_case_and_punctuation(language, year, modern, old):
    assert old_spelling_of(language).respelt(modern, year, EveryHabit()) == old


def test_a_habit_ends_with_its_years():
    assert old_spelling_of("pl").respelt("wojsko jest", 1850, EveryHabit()) == "wojsko jest"
