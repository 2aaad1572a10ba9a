"""A search index needs the modern form of every word, also of those that were read right."""

import pytest
from model_books import judge

TEXT = "Mitten auf dem Markte ſtehet ein hoher Thurm, und ſeine Thü-\nren ſind den ganzen Tag offen."


@pytest.fixture(scope="module", params=["full", "paper"])
def book(request):
    return judge(TEXT, method=request.param, language="de", alternatives="search")


def test_a_right_word_has_its_modern_form(book):
    modern = book["Thurm,"].modern
    assert modern.text == "Turm" and 0.5 < modern.confidence <= 1


def test_both_halves_of_a_divided_word_have_the_form_of_the_whole(book):
    assert [verdict.modern.text for verdict in book.phrase("Thü- ren")] == ["Türen", "Türen"]


def test_a_half_is_no_word_type_with_the_form_of_the_whole(book):
    halves = [word for word in book.book.profile.word_types if word.ocr in ("Thü", "ren")]
    assert "Türen" not in [one.modern for word in halves for one in word.interpretations]
    (pattern,) = (one for one in book.book.profile.historical_patterns if (one.modern, one.historical) == ("t", "th"))
    assert pattern.expected == pytest.approx(2, abs=0.3)
