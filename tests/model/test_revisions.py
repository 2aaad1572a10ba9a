"""What a page or a whole book shows counts, beside what a single word does."""

import re
from dataclasses import replace

import pytest
from model_books import TEXT, corrected, judge, judge_among_errors, own_text, pages_of, planted, proposal

from ocrd_profiler import Settings, apply_profile, dump_profile, load_profile
from ocrd_profiler.book.conventions import fold

GERMAN, ENGLISH, DUTCH = (own_text(f"{code}-1880") for code in ("de", "en", "nl"))
ERRORS = {"geworden": "gewordcn", "bestellt": "bestcllt", "Straßen": "Straßcn", "erzählte": "erzähltc"}
ENGLISH_ERRORS = {"brother": "hrother", "basket": "hasket", "harbour": "harhour"}

SHEET = """Hy schryft ons, dat zyn vader by de brug woont en dat hy waarschynlyk spoedig naar Parys zal reizen.
Wy zyn bly, dat de pryzen eindelyk dalen, terwyl het vry moeilyk blyft om tydig hulp te krygen."""


@pytest.mark.parametrize("between", ["\f", "\n"], ids=["page", "stretch"])
def test_a_sheet_that_writes_y_throughout_keeps_it(between):
    neighbours = between.join([DUTCH, SHEET.replace("y", "ij")] * 2)
    book = judge(f"{neighbours}{between}{SHEET} Het is duidelyk en nooclzakelyk.", correct=True)
    assert SHEET.split() == corrected(book)[-5 - len(SHEET.split()) : -5]
    assert not any(verdict.suspicious for word in ("hy", "zyn", "tydig") for verdict in book.all(word))
    assert proposal(book["nooclzakelyk."]) == "noodzakelyk."


def test_a_y_here_and_there_is_a_misread_ij():
    sheet = SHEET.replace("y", "ij")
    misread = planted({"schrijft": "schryft", "prijzen": "pryzen", "krijgen": "krygen", "Wij zijn": "Wij zyn"}, sheet)
    book = judge(f"{DUTCH}\n{misread}")
    assert [book[word].candidates[0].text for word in ("pryzen", "zyn")] == ["prijzen", "zijn"]
    assert book["pryzen"].error_probability > 0.2


PARAGRAPH = (
    "The com|mittee has exam|ined the pro|posal of the govern|ment with great atten|tion, and its well-known chair|man "
    "be|lieves that the inhabi|tants of the dis|trict will wel|come a rail|way. Twenty-five mem|bers were pres|ent, "
    "and the dis|cussion con|tinued until his brother-in-law arrived."
)


@pytest.mark.parametrize("mark", ["-", " ", "- "])
def test_the_line_ends_of_reflowed_text_are_joined_and_its_compounds_stay(mark):
    output = corrected(judge(f"{ENGLISH}\n{PARAGRAPH.replace('|', mark)}", correct=True))
    broken = [word.replace("|", "") for word in PARAGRAPH.split() if "|" in word]
    assert len([word for word in broken if word not in output]) <= 2
    assert {"well-known", "Twenty-five", "brother-in-law"} <= set(output)


def test_a_word_is_joined_behind_its_apostrophe():
    text = own_text("fr-1880") + "Le gouverne ment ne voit pas d'ob stacles à la proposi tion."
    assert proposal(judge(text)["stacles"]) == "d'obstacles"


def test_a_printers_hyphen_between_two_words_stays_where_no_line_end_has_left_one():
    text = planted(ERRORS | {"Gaststube": "Gast-stube"}, GERMAN)
    assert "Gast-stube" in " ".join(corrected(judge(text, correct=True)))


def with_heads(heads):
    lines = ENGLISH.splitlines()
    return "\f".join(f"{number} {head}\n{lines[number % len(lines)]}" for number, head in enumerate(heads, 10))


def test_the_repeats_of_a_running_head_vote(tmp_path):
    right, misread = "SEA-SIDE RAMBLES IN KENT.", "SEAFSIDE RAMBLES IN KENT."
    book = judge(with_heads([misread] * 4 + [right] + [misread] * 4 + [right]), correct=True)
    assert corrected(book).count("SEA-SIDE") == 10
    (tmp_path / "profile.json").write_text(dump_profile(book.book.profile), encoding="utf-8")
    alone = apply_profile(book.book.pages[:1], load_profile(tmp_path / "profile.json"), Settings(correct=True))
    assert alone.verdicts == book.book.verdicts[:1]


def test_the_heads_of_other_chapters_are_no_rivals():
    heads = ["THE VOYAGE, CHAPTER XVII."] * 7 + ["THE VOYAGE, CHAPTER XVIII.", "THE VOYAGES, CHAPTER XIX."]
    assert judge(with_heads(heads)).book.profile.model["head_words"] == {}


@pytest.fixture(scope="module")
def english():
    more = """We went on to BRanthOlm, where he said ‘‘good night’’ and left these rules:
I. Rise early.
2. Walk far, as on days I, 2, 3 and 4.
So did Charles I. and 2. of his sons, and I think so."""
    return judge(planted(ENGLISH_ERRORS, ENGLISH) + more, correct=True)


def test_an_i_that_counts_on_with_2_is_a_1(english):
    output = " ".join(corrected(english))
    assert all(phrase in output for phrase in ("1. Rise", "days 1, 2", "Charles I. and", "and I think"))


def test_two_single_quotes_are_a_double_one(english):
    assert "“good night”" in " ".join(corrected(english))


def test_a_name_is_offered_without_its_stray_capitals(english):
    assert english["BRanthOlm,"].candidates[0].text == "Brantholm,"


def test_a_name_with_stray_capitals_is_flagged(english):
    assert english["BRanthOlm,"].suspicious


def test_a_name_that_recurs_is_not_replaced_by_errors_that_the_book_lacks():
    names = ["Fenstqr", "Wirthshauf"]
    sentences = " ".join(f"Da kam der {name} herein. Er sah den {name} an." for name in names)
    settings = {"correct": True, "correct_threshold": 0.01, "min_confidence": 0}
    book = judge(planted(ERRORS, GERMAN) + sentences + " Es war am Sonntap.", **settings)
    assert all(verdict.candidates and not verdict.correction for name in names for verdict in book.all(name))
    assert book["Sonntap."].correction and book["Straßcn"].correction


@pytest.mark.parametrize(
    ("ocr", "printed"),
    [("Stabsörzte", "Stabsärzte"), ("Stabsärzle", "Stabsärzte"), ("Stab8ärzte", "Stabsärzte"), ("die8er", "dieſer")],
)
def test_a_compounds_first_part_ends_in_round_s(ocr, printed):
    verdict = judge_among_errors(f"{TEXT}\nDa kamen die beiden {ocr} herbey.", threshold=0)[ocr]
    assert [one.text for one in verdict.candidates if fold(one.text) == fold(printed)] == [printed]


@pytest.mark.parametrize("long_s", [True, False])
def test_a_corrected_french_word_gets_the_s_of_its_book(long_s):
    text = own_text("fr-1880") + "Il eft aufli fans doute fatisfait de la maifon."
    book = judge(re.sub(r"s(?=[ac-eg-zéè])", "ſ", text) if long_s else text)
    expected = "eſt auſſi ſans ſatisfait" if long_s else "est aussi sans satisfait"
    assert [book[word].candidates[0].text for word in ("eft", "aufli", "fans", "fatisfait")] == expected.split()


def test_an_earlier_correction_counts_at_its_confidence():
    book = judge(GERMAN).book
    (page,) = pages_of(GERMAN)
    tokens = tuple(replace(token, correction_confidence=0.6) for token in page.tokens)
    again = apply_profile([replace(page, tokens=tokens)], book.profile).profile
    assert book.profile.estimated_word_error_rate < 0.05
    assert again.estimated_word_error_rate == pytest.approx(0.4, abs=0.01)
    assert again.estimated_output_word_error_rate == again.pages[0].estimated_word_error_rate
