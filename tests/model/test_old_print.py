"""What is spelling and what is an error, in a German story with a few planted misreadings."""

import unicodedata

import pytest
from model_books import TEXT, judge, judge_among_errors, planted, proposal

from ocrd_profiler import Edit

LATIN = (
    "Der Pfarrer ſchrieb darunter: Hæc omnia quæ in terra ſunt tempore mutantur, ſed virtus ſola manet in æternum. "
    "Das ſtehet im XVIII. Capitel des VII. Buchs/ und ward im Jahr MDCXLVIII. gedruckt. Er ſagte auch: "
    "non eſt dubium quin hæc vita brevis ſit, neque qnisquam poteſt omnia ſcire."
)
ERRORS = {
    "hoher Thurm/": "hoher Tnurm/",
    "zog das Brodt": "zog daS Brodt",
    "die Kinder kamen": "die K1nder kamen",
    "und ſagten/": "und ſa^ten/",
    "Räder und Gewichte": "Räder uud Gewichte",
    "mit einem eiſernen": "mit einern eiſernen",
    "kalten Winter/": "kalten (Wiuter),",
}


@pytest.fixture(scope="module")
def story():
    return judge_among_errors(planted(ERRORS) + LATIN)


@pytest.fixture(scope="module")
def clean():
    return judge(TEXT)


def test_a_misread_old_spelling_has_its_modern_form_and_both_traces(story):
    assert proposal(story["Tnurm/"]) == "Thurm/"
    reading = story["Tnurm/"].candidates[0].interpretation
    assert (reading.modern, reading.printed) == ("Turm", "Thurm")
    assert reading.historical_trace == (Edit("t", "th", 0),)
    assert reading.ocr_trace == (Edit("h", "n", 1),)


@pytest.mark.parametrize("word", ["Thurm", "Theil", "auff", "ſeyn/", "gantz", "umb", "Werck", "gieng"])
def test_old_spelling_is_no_error(story, word):
    assert not story[word].suspicious


def test_a_faultless_text_has_next_to_no_flags(clean):
    assert len(clean.flagged()) <= 0.01 * clean.book.profile.words
    assert clean.book.profile.estimated_word_error_rate < 0.03


def test_the_profile_names_the_spellings_of_the_book(clean):
    patterns = {(pattern.modern, pattern.historical) for pattern in clean.book.profile.historical_patterns[:10]}
    assert {("t", "th"), ("f", "ff"), ("k", "ck")} <= patterns


def test_long_s_is_spelling_not_an_error(clean):
    assert not any(verdict.suspicious for word in ("ſich", "Waſſer", "iſt") for verdict in clean.all(word))
    assert not [error for error in clean.book.profile.ocr_errors if {error.correct, error.ocr} == {"s", "ſ"}]


def test_ocr_without_long_s_is_corrected_without_it():
    book = judge(planted({"kleinen Waſſer": "kleinen Waſſcr"}).replace("ſ", "s"))
    assert book["Wasscr"].candidates[0].text == "Wasser"
    assert len(book.flagged()) <= 8


@pytest.mark.parametrize(
    "retype", [lambda text: unicodedata.normalize("NFD", text), lambda text: text.replace("ü", "u\u0364")]
)
def test_another_way_to_type_umlauts_changes_no_probability(clean, retype):
    def probabilities(book):
        return [verdict and verdict.error_probability for _, verdict in book.pairs]

    assert probabilities(judge(retype(TEXT))) == probabilities(clean)


@pytest.mark.parametrize(
    ("ocr", "printed"),
    [("daS", "das"), ("K1nder", "Kinder"), ("ſa^ten/", "ſagten/"), ("uud", "und"), ("einern", "einem")],
    ids=["a capital", "a digit", "punctuation", "a turned letter", "two letters for one"],
)
def test_an_error_inside_a_word_is_explained(story, ocr, printed):
    assert story[ocr].candidates[0].text == printed
    assert story[ocr].candidates[0].confidence > 0.25


def test_an_initial_that_falls_into_several_characters_is_found_by_the_rest_of_its_word():
    book = judge_among_errors(planted({"Räder und Gewichte": "Räder und (lVewichte", "Nachbarn": "tlzachbarn"}))
    assert book["(lVewichte"].candidates[0].text.endswith("Gewichte")
    assert book["tlzachbarn"].candidates[0].text == "Nachbarn"


def test_glaring_errors_are_flagged_even_in_a_nearly_faultless_book():
    assert {"Tnurm/", "daS", "K1nder", "ſa^ten/", "(Wiuter),"} <= set(judge(planted(ERRORS)).flagged())


def test_a_candidate_keeps_the_punctuation_around_the_word(story):
    assert proposal(story["(Wiuter),"]) == "(Winter),"


def test_context_tells_a_false_friend_from_the_same_word_in_its_place():
    book = judge_among_errors(planted({"aus dem Ofen": "ans dem Ofen"}) + "Er gieng ans Fenſter.")
    wrong, right = book.all("ans")[:2]
    assert wrong.candidates[0].text == "aus"
    assert wrong.error_probability > 5 * right.error_probability
    assert not right.suspicious


def test_latin_inside_german_is_no_error(story):
    assert not any(verdict.suspicious for verdict in story.phrase("omnia quæ in terra ſunt tempore mutantur,"))
    assert any(name.startswith("la") and share > 0.01 for name, share in story.book.profile.languages.items())
    assert next(iter(story.book.profile.languages)).startswith("de")


def test_latin_inside_german_is_corrected_as_latin(story):
    assert proposal(story["qnisquam"]).replace("ſ", "s") == "quisquam"


def test_a_latin_ligature_is_spelling(story):
    assert not story["hæc"].suspicious
    (word,) = (word for word in story.book.profile.word_types if word.ocr == "hæc")
    assert word.interpretations[0].modern == "haec"


@pytest.mark.parametrize("numeral", ["XVIII.", "VII.", "MDCXLVIII."])
def test_a_roman_numeral_is_no_error(story, numeral):
    assert not story[numeral].suspicious


def test_a_recurring_name_is_learnt_but_a_recurring_misreading_is_not():
    book = judge(TEXT.replace(" nicht ", " uicht "))
    assert len(book.all("uicht")) >= len(book.all("Eſchelrode")) >= 5
    assert {proposal(verdict) for verdict in book.all("uicht")} == {"nicht"}
    assert not any(verdict.suspicious for verdict in book.all("Eſchelrode"))
    assert (book.book.profile.ocr_errors[0].correct, book.book.profile.ocr_errors[0].ocr) == ("n", "u")


def test_a_misread_name_is_corrected_from_its_other_occurrences():
    assert (
        proposal(judge_among_errors(planted({"Rath von Eſchelrode": "Rath von Eſchelrodc"}))["Eſchelrodc"])
        == "Eſchelrode"
    )
