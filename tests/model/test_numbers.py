"""No lexicon knows which number a page has, so only a witness may change one."""

import pytest
from model_books import corrected, decided, judge, own_text, planted

from ocrd_profiler import Settings
from ocrd_profiler.model.decide.numbers import changes_number

CORRECT = Settings(correct=True)


def pairs(text):
    return [tuple(side.replace("_", " ") for side in pair.split(">")) for pair in text.split()]


def is_made(ocr, text, confidence=0.99, witnesses=(), settings=CORRECT):
    return decided(ocr, {ocr: text}, confidence, witnesses, settings) == text


@pytest.mark.parametrize(
    ("ocr", "text"),
    pairs("""Z4>24 1Z6>126 S7>57 B12>812 Z4>Zu 18S3>1853 l6>le 12s.>125. 10l.>101. 8o>80 5s.>is. 6d.>6. 2f>2. 75c>75
    l6Gr.>Gr. l6Gr.>Lehr. iPf.>Pf. 3Thlr.>Thlr. 2nd>and 1st>ist 5de>de 4to>to 8vo>Svo 12mo>12 25cts>25 £5a>5a
    3½d>3d 1,50m>150m 1.5m>1_5m A4>As Ms.12b>Ms.12 Fol.3r>Fol.3 12.Mai>1.Mai Stadt23>Stadt 1848er>1843er
    Iso>150 lOO>too XIV>XV XVIII.>XVII. XL>XI XH>XII VI>Vi MDCCXL>MDCCXI V.>U. xiv>xi vij>vil III>Ill"""),
)
def test_a_number_keeps_its_value_and_its_unit(ocr, text):
    assert changes_number(ocr, text)
    assert not is_made(ocr, text)
    assert is_made(ocr, text, witnesses=("scan",))


@pytest.mark.parametrize(
    ("ocr", "text"),
    pairs("""I8I5>1815 l2>12 18oo>1800 7O>70 l6Gr.>16Gr. l6Gr.>16_Gr. 1816war>1816_war 12s.,>12s. I.>1. XIl>XII
    hist0ry>history sha1l>shall wi11>will 0F>OF t0>to 1n>in fo1>for 1egion>region II>Il mix>mit
    Iahre1848>Jahre_1848"""),
)
def test_a_misread_letter_is_no_number(ocr, text):
    assert not changes_number(ocr, text)


@pytest.mark.parametrize("ocr", ["a", "I", "7e", "iil"])
def test_only_a_witness_shows_that_a_token_is_noise(ocr):
    assert not is_made(ocr, "")
    assert is_made(ocr, "", witnesses=("scan",))


def test_garbage_is_not_replaced_by_a_guess():
    assert not is_made("?inu8", "Sinus", 0.3, ("scan",))
    assert is_made("?inu8", "Sinus", 0.3, ("scan",), Settings(correct=True, min_confidence=0.25))


@pytest.mark.parametrize(("ocr", "text"), pairs("50>5 340>1340 1,50>1.50 12s.>125. XIV.>XV. 114>"))
def test_a_well_formed_number_needs_stronger_evidence_than_a_word(ocr, text):
    def output(probability):
        return decided(f"Tnurm {ocr}", {"Tnurm": "Thurm", ocr: text}, probability, ("scan",), wrong=probability)

    assert (output(0.85), output(0.99)) == (f"Thurm {ocr}", f"Thurm {text}".strip())


def test_a_number_that_is_surely_wrong_is_not_replaced_by_one_that_is_in_doubt():
    def output(confidence):
        return decided("Tnurm 235", {"Tnurm": "Thurm", "235": "255"}, confidence, ("scan",), wrong=0.99)

    assert (output(0.6), output(0.9)) == ("Thurm 235", "Thurm 255")


def test_a_price_list_is_corrected_in_its_words_alone():
    prices = "The fares are 15s. and 18s. inside, or 11s. 6d. and 10l. for tbe year, see page Z7 of vol. XVII."
    text = planted({"brother": "hrother", "basket": "hasket"}, own_text("en-1880")) + prices
    output = corrected(judge(text, correct=True))
    assert " ".join(output).endswith(prices.replace("tbe", "the"))
