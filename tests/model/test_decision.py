"""The safeguards hold for every proposal, however sure it is and whichever stage or witness it comes from."""

from dataclasses import replace

import pytest
from model_books import corrected, decided, judge, own_text, pages_of, planted

from ocrd_profiler import Page, Settings, Token, Truth
from ocrd_profiler.book.interpretation import Interpretation
from ocrd_profiler.book.verdict import Candidate
from ocrd_profiler.model.decide.context import PageContext
from ocrd_profiler.model.decide.decision import DELIBERATE, SAFEGUARDS, decide
from ocrd_profiler.model.parameters.style import Style
from ocrd_profiler.model.proposals import Assessment
from ocrd_profiler.model.witnesses.legibility import PageLegibility
from ocrd_profiler.recognise.reader import built_in_reader
from ocrd_profiler.settings import PARTS

SCAN = {"witnesses": ("scan",), "alphabet": built_in_reader().alphabet}
GERMAN = own_text("de-1880")


def without(part):
    return Settings(correct=True, without=(part,))


@pytest.mark.parametrize(
    ("part", "text", "proposed", "evidence"),
    [
        ("brackets", "the chu[r]ch", {"chu[r]ch": "church"}, SCAN),
        ("brackets", "to Harding[?] and", {"Harding[?]": "Harding?]"}, {}),
        ("brackets", "his friend(s)", {"friend(s)": "friends"}, {}),
        ("footnote_marks", "and others.† But", {"others.†": "others"}, SCAN),
        ("footnote_marks", "and others,² but", {"others,²": "others.²"}, SCAN),
        ("ditto_marks", 'Pigs " 2\nGoats " 3', {'"': ""}, SCAN),
        ("equals_hyphen", "die Reichs=Stände über=\ngeben", {"Reichs=Stände": "Reichs Stände"}, {}),
        ("abbreviations", "atq; & Namq́;", {"atq;": "atq", "&": "et", "Namq́;": "Namq́"}, SCAN),
        ("capital_v", "DER SCHVLE", {"SCHVLE": "SCHULE"}, {}),
        ("foreign_names", "aus Łódź", {"Łódź": "Lodz"}, SCAN),
        ("foreign_names", "bei Čapek", {"Čapek": "Kapelle"}, {}),
        ("elisions", "he lov’d", {"lov’d": "loved"}, SCAN),
        ("signs", "at 42½ and 5% or £7", {"42½": "424", "5%": "596", "£7": "27"}, SCAN),
        ("signs", "take ⅕ of ♃", {"⅕": "5", "♃": "4"}, SCAN),
        ("signs", "for $34.", {"$34.": "$534."}, SCAN),
        ("signs", "15 Kaiſ. \uf2e8.", {"\uf2e8.": "ſt."}, SCAN),
        ("signs", "at 20° and", {"20°": "20"}, SCAN),
        ("numbers", "1. Solen, VII. 38.", {"1.": "I.", "38.": "3§."}, SCAN),
        ("paired_marks", "said ‘the tent.’ (Nr. 4)", {"tent.’": "tent.", "4)": "4"}, {"confidence": 0.9}),
        ("other_script", "einev de", {"einev": "einer"}, {"legibility": PageLegibility(other_script=frozenset({0}))}),
    ],
)
def test_what_was_put_there_on_purpose_stays(part, text, proposed, evidence):
    assert decided(text, proposed, **evidence) == " ".join(text.split())
    assert decided(text, proposed, settings=without(part), **evidence) != " ".join(text.split())


@pytest.mark.parametrize(
    ("ocr", "proposed", "expected"),
    [
        ("Tnurm.²", "Thurm", "Thurm.²"),
        ("Tnurm☞", "Thurm", "Thurm☞"),
        ("da$", "das", "das"),
        ("{onen", "ſchönen", "ſchönen"),
        ("Dvořák", "Dworschak", "Dworschak"),
    ],
)
def test_a_safeguard_stops_only_what_it_is_about(ocr, proposed, expected):
    assert decided(ocr, {ocr: proposed}, **SCAN) == expected


@pytest.mark.parametrize(
    ("keep", "expected"),
    [
        ("", "Thurm, sehen 1815 ober farbe was very"),
        ("marks", "Thurm. sehen 1815 ober farbe was very ;"),
        ("letters", "Tnurm, sehen 1815 ober farbe was very"),
        ("case,numbers", "Thurm, SEhen I8I5 ober farbe was very"),
        ("spaces,restored,removed", "Thurm, sehen 1815 oberfarbe was iil"),
    ],
)
def test_keep_holds_back_its_categories_and_no_others(keep, expected):
    proposed = {"Tnurm.": "Thurm,", "SEhen": "sehen", "I8I5": "1815", "oberfarbe": "ober farbe", "was": "was very"}
    proposed |= {"iil": "", ";": ""}
    assert decided(" ".join(proposed), proposed, settings=Settings(correct=True, keep=keep), **SCAN) == expected


def test_a_mark_that_the_neighbour_has_is_moved_or_left_but_never_doubled():
    assert decided("müſſen /iſt", {"müſſen": "müſſen/"}, **SCAN) == "müſſen /iſt"
    assert decided("müſſen /iſt", {"müſſen": "müſſen/", "/iſt": "iſt"}, **SCAN) == "müſſen/ iſt"


@pytest.mark.parametrize("proposed", [{"Walker": "Henry Walker"}, {"Walker": "„Walker"}, {"the": "the good"}])
def test_no_text_comes_into_the_gap_beside_a_word_that_the_user_has_settled(proposed):
    page = Page("1", (Token("the"), Token("witness", truth=Truth("witness", "corrections")), Token("Walker")))
    assert decided(page, proposed, **SCAN) == "the witness Walker"
    assert decided("the witness Walker", proposed, **SCAN) != "the witness Walker"


def test_the_scan_may_take_an_odd_accent_from_a_name_only_in_poor_ocr():
    proposed = {"Thúre": "Thüre", "Łódź": "Lodz", "uud": "und"}
    assert decided("Thúre" + " uud" * 12, proposed, **SCAN).startswith("Thüre")
    assert decided("Thúre" + " uud" * 12, proposed).startswith("Thúre")
    assert decided("Thúre" + " Łódź" * 12, proposed, **SCAN) == "Thúre" + " Łódź" * 12


@pytest.mark.parametrize(("modern", "stays"), [("SIEUR", True), ("ED", False), (None, False)])
def test_a_long_word_of_the_language_is_never_removed_as_an_ornament(modern, stays):
    nothing = Candidate("", 0.99, Interpretation(None, (), "", (), 0.99), witnesses=("scan",))
    assessment = Assessment(1, Interpretation(modern, (), "SIEVR", (), 1), (nothing,))
    (verdict,) = decide(PageContext(Page("1", (Token("SIEVR"),)), Settings(correct=True), Style()), [assessment])
    assert (verdict.correction is None) == stays


def test_a_number_on_a_line_of_its_own_stays_but_one_made_of_a_speck_may_go():
    assert decided("22\nder Thurm 7", {"22": "", "7": ""}, **SCAN) == "22 der Thurm"


def test_a_quotation_mark_without_a_partner_may_go():
    assert decided("said ‘the tent. it’s", {"‘the": "the"}, confidence=0.9) == "said the tent. it’s"


def test_a_vetoed_word_stays():
    assert decided(Page("1", (Token("uud", vetoed=True), Token("dcr"))), {"uud": "und", "dcr": "der"}) == "uud der"


@pytest.mark.parametrize("method", ["full", "paper"])
def test_vetoing_every_change_gives_the_input(method):
    text = GERMAN.replace("en ", "cn ", 40).replace("nd ", "ud ", 12)
    first = judge(text, correct=True, method=method)
    assert corrected(first) != text.split()
    tokens = (
        replace(token, truth=Truth(token.text, "corrections", is_veto=True))
        if verdict and verdict.correction
        else token
        for token, verdict in first.pairs
    )
    again = judge([replace(pages_of(text)[0], tokens=tuple(tokens))], correct=True, method=method)
    assert corrected(again) == text.split() and again.book.profile.model == first.book.profile.model


def test_the_profile_counts_no_error_that_the_decision_has_taken_back():
    text = planted({"brother": "hrother", "basket": "bas[k]et"}, own_text("en-1880"))
    spared, unspared = (judge(text, without=off) for off in ((), ("brackets",)))
    assert unspared["bas[k]et"].suspicious and any("[" in error.ocr for error in unspared.book.profile.ocr_errors)
    assert not spared["bas[k]et"].suspicious
    assert [(error.correct, error.ocr) for error in spared.book.profile.ocr_errors if error.expected > 0.5] == [
        ("b", "h")
    ]


def test_every_safeguard_but_the_user_s_and_the_masks_can_be_switched_off():
    assert {objection.__name__ for objection in (*DELIBERATE, *SAFEGUARDS)} - set(PARTS) == {"user", "masks"}
