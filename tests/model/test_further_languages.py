"""Spanish, Italian, Swedish, Polish and Ancient Greek in old print, and their neighbours that have no pack."""

import pytest
from model_books import ROOT, corrected, judge, own_text, planted, proposal

pytestmark = pytest.mark.slow

GREEK = (ROOT / "tests/languages/texts/grc.txt").read_text(encoding="utf-8")
GERMAN = own_text("de-1880")
OLD_PRINT = {
    "es-1830": {"hermana": "hcrmana", "escuchado": "escucbado", "palabras": "palahras"},
    "it-1620": {"mattina": "mattiua", "lontano": "lontauo", "piccola": "piccoIa"},
    "sv-1820": {"morgon gick": "morgou gick", "mycket": "mycfet", "samlades": "samladcs", "någon": "nägon"},
    "pl-1800": {"przyiechał": "przyiechal", "radością": "radoscią", "gospodarz": "gospodatz"},
}


@pytest.mark.parametrize("name", OLD_PRINT)
def test_errors_are_mended_and_the_old_spelling_around_them_stays(name):
    text = own_text(name)
    book = judge(planted(OLD_PRINT[name], text), correct=True)
    assert corrected(book) == text.split()
    assert book.book.profile.model["packs"] == [name.partition("-")[0]]


@pytest.mark.parametrize("name", OLD_PRINT)
def test_the_spelling_tells_the_period(name):
    first, last = judge(own_text(name)).book.profile.period
    assert first <= int(name.partition("-")[2]) <= last < first + 300


def test_a_misread_word_is_mended_into_the_books_spelling_and_not_into_todays():
    book = judge(planted({"przyiechał": "przyiecbał"}, own_text("pl-1800")))
    assert proposal(book["przyiecbał"]) == "przyiechał"
    book = judge(planted({"hwilka": "hwilfa"}, own_text("sv-1820")))
    assert proposal(book["hwilfa"]) == "hwilka"


def test_greek_gets_its_accents_and_breathings_back():
    misread = {"οἰκίαν": "οἰχίαν", "ἔρχεται": "ἕρχεται", "διδάσκαλος": "διδασκαλος", "θαυμάζει": "ϑαυμάξει"}
    book = judge(planted(misread, GREEK), correct=True)
    assert corrected(book) == GREEK.split()
    assert book.book.profile.model["packs"] == ["grc"]


@pytest.mark.parametrize(
    "phrase",
    ["ἀλλ’ οὐκ ἔστιν", "ἀλλ᾽ οὐκ ἔστι τοῦτο", "δεῖ θαῤῥεῖν", "δεῖ προςέχειν", "τοῦτο καλὸν, ἀλλά"],
    ids=["elision", "elision by a koronis", "breathings on rho", "final sigma inside", "grave at a comma"],
)
def test_the_habits_of_greek_editors_are_no_errors(phrase):
    text = f"{GREEK}{phrase}"
    assert corrected(judge(planted({"οἰκίαν": "οἰχίαν"}, text), correct=True)) == text.split()


def test_greek_capitals_get_no_accents():
    text = f"{GREEK}ΠΕΡΙ ΤΗΣ ΠΟΛΕΩΣ"
    assert corrected(judge(planted({"οἰκίαν": "οἰχίαν"}, text), correct=True)) == text.split()


def test_a_greek_quotation_in_a_german_book_is_corrected_as_greek():
    text = planted({"Er habe ihn": "Er las: ὁ διδάσκαλος γράφει περὶ τῆς θαλάσσης. Er habe ihn"}, GERMAN)
    book = judge(planted({"διδάσκαλος": "διδάσχαλος"}, text), correct=True)
    assert book.book.profile.model["packs"] == ["de", "grc"]
    assert corrected(book) == text.split()


def badly_read(text):
    """Every third word has one of the commonest confusions."""
    words = text.split()
    words[::3] = [word.replace("e", "c", 1).replace("n", "u", 1) for word in words[::3]]
    return " ".join(words)


@pytest.mark.parametrize("read", [str, badly_read], ids=["good OCR", "bad OCR"])
@pytest.mark.parametrize("code", ["pt", "ca", "da", "cs"])
def test_no_pack_fits_a_near_neighbour(code, read):
    book = judge(text := read(own_text(code)), correct=True)
    assert not book.book.profile.language_fits
    assert corrected(book) == text.split()


@pytest.mark.parametrize("name", OLD_PRINT)
def test_bad_ocr_is_not_taken_for_a_neighbour(name):
    profile = judge(badly_read(own_text(name)), rounds=0).book.profile
    assert profile.language_fits and profile.model["packs"][0] == name.partition("-")[0]


def test_a_portuguese_passage_in_a_german_book_is_not_made_spanish():
    text = f"{GERMAN}\f{own_text('pt')}\f{GERMAN}"
    book = judge(text, correct=True)
    assert "es" not in book.book.profile.model["packs"]
    assert corrected(book) == text.split()
