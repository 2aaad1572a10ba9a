"""A real word may be wrong in its sentence, and so may a mark or a digit."""

import re

import pytest
from model_books import corrected, judge, own_text, planted, proposal

GERMAN, ENGLISH = own_text("de-1880"), own_text("en-1880")
ERRORS = {"geworden": "gewordcn", "bestellt": "bestcllt", "Straßen": "Straßcn", "erzählte": "erzähltc"}
ERRORS |= {"Koffer": "Koffcr", "Wiesen": "Wieseu", "Treppe": "Trcppe", "Papiere": "Papicre"}


@pytest.mark.parametrize(("right", "read"), [("mit dem", "mit den:"), ("überzeugt, daß", "überzeugt, das")])
def test_grammar_tells_a_real_word_from_the_right_one(right, read):
    alike = {"großen": "grosen", "saßen": "sasen", "in dem": "in den:", "ihrem": "ihren:"}
    text = planted(ERRORS | alike | {right: read}, GERMAN)
    verdict = judge(text).phrase(read)[-1]
    assert verdict.candidates[0].text == right.split()[-1]
    unaided = judge(text, without=("context",)).phrase(read)[-1]
    assert verdict.error_probability > 2 * unaided.error_probability


def test_he_is_no_verb():
    errors = {"would be": "would he", "brother": "hrother", "basket": "hasket", "harbour": "harhour"}
    assert proposal(judge(planted(errors, ENGLISH)).phrase("would he")[1]) == "be"


def test_specks_between_words_are_removed_without_calling_the_letters_wrong():
    specks = {"und freute": "und-freute", "ich die": "ich-die", "zu ihnen": "zu-ihnen", "auf den": "auf-den"}
    specks |= {"mit der": "mit-der", "in meine": "in-meine", "uns die": "uns-die"}
    book = judge(planted(ERRORS | specks, GERMAN), correct=True)
    assert [book[read].candidates[0].text for read in specks.values()] == list(specks)
    assert not any(book[read].suspicious for read in specks.values())
    assert sum(word in specks.values() for word in corrected(book)) < len(specks) / 2


def test_a_candidate_keeps_no_junk():
    junk = {"bestellt": "bestcllt.,-", "Koffer": "Koffcr-.", "Treppe": "Trcppe,.", "und freute": "und-.freute"}
    book = judge(planted(ERRORS | junk, GERMAN))
    assert all(len(re.findall(r"[^\w ]", book[read].candidates[0].text)) < 2 for read in junk.values())


def test_letters_among_digits_become_the_digits_that_they_look_like():
    assert judge(planted(ERRORS | {"nächsten Jahre": "Jahre I8I5"}, GERMAN))["I8I5"].candidates[0].text == "1815"


@pytest.mark.parametrize("read", ["IBIS", "1s16x", "l8"])
def test_no_number_is_invented(read):
    verdict = judge(planted(ERRORS | {"nächsten Jahre": f"Jahre {read}"}, GERMAN), threshold=0)[read]
    for number in (number for offer in verdict.candidates for number in re.findall(r"\d+", offer.text)):
        keeps_the_digits = re.sub(r"\D", r"\\d", read)
        assert number in re.findall(r"\d+", read) or (re.search(r"\d", read) and re.fullmatch(keeps_the_digits, number))
