"""Ten languages are built in, each with its own orthography, and a book gets those that it needs."""

from dataclasses import replace

import pytest
from model_books import TEXT, corrected, judge, own_text, pages_of, planted, proposal

from ocrd_profiler import ProfilerError, Settings, profile_book
from ocrd_profiler.language.tags import language_code

GERMAN, ENGLISH, FRENCH, DUTCH = (own_text(f"{code}-1880") for code in ("de", "en", "fr", "nl"))


def packs(text, **hints):
    pages = [replace(page, **hints) for page in pages_of(text)]
    return profile_book(pages).profile.model["packs"]


@pytest.mark.parametrize(
    ("code", "text", "errors"),
    [
        ("en", ENGLISH, {"morning": "rnorning", "kitchen": "kitcben", "children": "chilclren"}),
        ("fr", FRENCH, {"voyageur": "voyagcur", "l'auberge": "l'aubcrge", "bouteille": "bouteiIle"}),
        ("nl", DUTCH, {"langzaam": "langzaarn", "woningen": "woningcn", "gemeente": "gemeeute"}),
    ],
)
def test_a_book_is_corrected_with_no_parameter_and_only_its_own_pack(code, text, errors):
    book = judge(planted(errors, text), correct=True)
    assert corrected(book) == text.split()
    assert book.book.profile.model["packs"] == [code]


def test_a_french_quotation_in_a_german_book_is_read_as_french():
    quotation = "je ne sais pas ce que vous voulez dire, mais nous verrons demain"
    text = planted({"Er habe ihn": f"Er sagte: {quotation}. Er habe ihn"}, GERMAN)
    book = judge(planted({"voulez": "voulcz"}, text))
    assert book.book.profile.model["packs"] == ["de", "fr"]
    assert book.flagged() == ["voulcz"]
    assert proposal(book["voulcz"]) == "voulez"


def test_a_language_tag_is_a_hint_and_no_verdict():
    assert packs(ENGLISH, languages=("ger",)) == ["en"]
    assert [packs("die", languages=(tag,)) for tag in ("dut", "German")] == [["nl"], ["de"]]


@pytest.mark.parametrize("tag", ["fre", "fra", "French", "fr-CA", " FR "])
def test_files_name_a_language_in_many_ways(tag):
    assert language_code(tag) == "fr"


def test_an_unknown_language_names_the_command_that_makes_a_pack():
    with pytest.raises(ProfilerError, match="unknown language 'xx'.*build-language"):
        profile_book(pages_of(GERMAN), Settings(language="xx"))


def test_i_and_j_are_one_capital_in_german_and_two_in_english():
    assert not judge(planted({"In der Gaststube": "Jn der Gaststube"}, GERMAN)).flagged()
    book = judge(planted({"It was": "Jt was", "In the morning": "Jn the morning", "kitchen": "kitcben"}, ENGLISH))
    assert (proposal(book["Jt"]), proposal(book["Jn"])) == ("It", "In")


@pytest.mark.parametrize("method", ["full", "paper"])
def test_dutch_capitalises_ij_as_one_letter(method):
    assert not judge(DUTCH, method=method)["IJssel"].suspicious


def test_a_french_capital_may_go_without_its_accent():
    assert not judge(planted({"de Paris": "de l'Etat", "au village": "à l'Eglise"}, FRENCH)).flagged()


def test_a_lost_apostrophe_is_restored_as_the_book_writes_it():
    book = judge(planted({"l'auberge": "lauberge"}, FRENCH).replace("'", "’"))
    assert book["lauberge"].candidates[0].text == "l’auberge"


def test_english_long_s_read_as_f_is_mended_though_the_pack_has_seen_none():
    misread = {"house": "houfe", "summer": "fummer", "master": "mafter", "promise": "promife", "seemed": "feemed"}
    assert corrected(judge(planted(misread, ENGLISH), correct=True)) == ENGLISH.split()


def test_the_period_is_told_from_the_words_even_against_the_date():
    def period(text, year=None):
        return profile_book([replace(page, year=year) for page in pages_of(text)]).profile.period

    assert period(TEXT)[1] < 1800 <= period(GERMAN)[0]
    assert period(TEXT, year=1920)[1] < 1800
    assert period("und die", year=1620)[0] < period("und die", year=1920)[0]


def test_an_early_spelling_excuses_no_error_in_a_late_book():
    book = judge(planted({"und fragte": "ünd fragte", "zur Brücke": "zür Brücke", "durch": "dürch"}, GERMAN))
    assert [proposal(book[word]) for word in ("ünd", "zür", "dürch")] == ["und", "zur", "durch"]
    assert not any("ů" in candidate.text for candidate in book["zür"].candidates)
