"""Right text stays right. Each kind is tried in a book that has real errors too, which must still be found."""

import pytest
from model_books import corrected, judge, own_text, planted, proposal

GERMAN, ENGLISH, FRENCH, DUTCH = (own_text(f"{code}-1880") for code in ("de", "en", "fr", "nl"))
ERRORS = {"geworden": "gewordcn", "bestellt": "bestcllt", "Straßen": "Straßcn", "erzählte": "erzähltc"}


def kept(changes, text=GERMAN):
    """The text with the changes, and what `correct` makes of it when it has some errors as well."""
    right = planted(changes, text)
    return right.split(), corrected(judge(planted(ERRORS, right), correct=True))


@pytest.mark.parametrize("text", [GERMAN, ENGLISH, FRENCH, DUTCH, own_text("de-1480")], ids=lambda text: text[:12])
def test_a_faultless_text_is_not_changed(text):
    assert corrected(judge(text, correct=True)) == text.split()


@pytest.mark.parametrize(
    "changes",
    [
        {"ein alter Herr": "der alte Herr Brumpf", "Der eine": "Herr Brumpf", "legte er": "legte Herr Brumpf"},
        {"es sei nicht": "'s sei nicht", "Er habe": "Er hab's", "so werde er": "so werd' er", "gebaut": "erricht't"},
        {"neuen Fabrik": "Maschinen-Fabrik", "Bahnhofe": "Güter-Bahnhofe", "Gaststube": "Wirths-Stube"},
        {"Fabrik,": "Fabrik¹,", "Flusses.": "Flusses.²", "Lehrer": "Lehrer³)", "Pfeife": "Pfeife¹²"},
        {"großen Nutzen": "5 pCt. Nutzen", "Großvaters": "Großvaters McLeod"},
        {"zur Brücke": "zur BrKasse", "zur Post": "zur BrKasse", "die Dächer": "die BrKasse"},
        {"Als der Zug": "VON VNSERER REISE VND ANKVNFT. Als der Zug"},
        {"ein Wort": "ein слово", "die Hand,": "die рука,"},
        {"vielen Jahren": "1815 und 1816", "einige Bürger": "17 Bürger"},
    ],
    ids=["name", "apostrophe", "hyphen", "footnote", "inner capital", "own capital", "V for U", "script", "number"],
)
def test_what_only_looks_wrong_stays(changes):
    right, output = kept(changes)
    assert output == right


def test_an_error_in_a_hyphenated_compound_is_mended_and_its_hyphen_kept():
    book = judge(planted(ERRORS | {"Gaststube": "Gästc-Zimmer", "neuen Fabrik": "Maschinen-Fabrik"}, GERMAN))
    assert proposal(book["Gästc-Zimmer"]) == "Gäste-Zimmer"
    assert not [error for error in book.book.profile.ocr_errors if (error.correct, error.ocr) == (" ", "-")]


def test_a_word_beside_a_footnote_mark_is_mended_and_the_mark_kept():
    assert proposal(judge(planted(ERRORS | {"Großvaters": "Großvatcrs¹"}, GERMAN))["Großvatcrs¹"]) == "Großvaters¹"


def test_abbreviation_signs_are_no_errors():
    text = (
        "Cũ autem veniſſet in ciuitatẽ, omnes qui eũ videbant mirabãtur, atq́ue dicebant nõ eſſe hominẽ ſimilem in "
        "tota terra. Ille verò nihil reſpõdit, ſed in domũ ſuam reuerſus eſt, & ibi vſque ad mortẽ in pace vixit."
    )
    assert corrected(judge(text, correct=True)) == text.split()


def test_a_word_in_another_script_is_not_judged():
    book = judge(planted({"ein Wort": "ein слово"}, GERMAN))
    assert (book["слово"].error_probability, book["слово"].candidates) == (None, ())
    assert book.book.profile.unjudged_words == 1


def test_low_german_is_not_translated():
    text = own_text("nds")
    assert corrected(judge(text, correct=True)) == text.split()


def test_an_italian_passage_is_not_changed():
    italian = own_text("it")
    book = judge(f"{planted(ERRORS, GERMAN)}\f{italian}\f{GERMAN}", correct=True)
    assert corrected(book) == f"{GERMAN} {italian} {GERMAN}".split()


def test_a_passage_in_a_language_without_a_pack_is_left_alone_and_named():
    czech = own_text("cs")
    book = judge(f"{planted(ERRORS, GERMAN)}\f{czech}\f{GERMAN}", correct=True)
    assert corrected(book) == f"{GERMAN} {czech} {GERMAN}".split()
    assert [problem.where for problem in book.book.profile.problems] == ["p2"]
    assert book.book.profile.unjudged_words > len(czech.split()) / 2


@pytest.mark.parametrize("word", ["Beamten", "Schuldirektor", "Eisenbahnbeamten", "Wrzlbrmpft"])
def test_a_letter_spaced_word_is_joined_whole_or_not_at_all(word):
    spaced = " ".join(word)
    output = " ".join(corrected(judge(planted(ERRORS | {"Beamten": spaced}, GERMAN), correct=True)))
    assert f"einen {word} nach" in output or f"einen {spaced} nach" in output
