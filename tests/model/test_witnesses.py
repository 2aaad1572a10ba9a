"""Another OCR, and the engine's own choices, as witnesses."""

import json
import random
import re
from dataclasses import replace

import pytest
from model_books import Judged, corrected, judge, own_text, pages_of, planted, proposal

from ocrd_profiler import Page, ProfilerError, Settings, Token, apply_profile, dump_profile, load_profile, profile_book
from ocrd_profiler.book.tokens import Choices

GERMAN = own_text("de-1880")
ERRORS = {"geworden": "gewordcn", "bestellt": "bestcllt", "Straßen": "Straßcn", "erzählte": "erzähltc"}
ERRORS |= {"Koffer": "Koffcr", "Wiesen": "Wieseu", "Treppe": "Trcppe", "Papiere": "Papicre"}
OTHER_ERRORS = {"dunkel": "dunkcl", "Regen": "Regeu", "Zimmer": "Zirnmer", "Brücke": "Brüeke", "Bürger": "Bürgcr"}
OCR = planted(ERRORS | {"ein feiner": "ein seiner", "der Hand": "der Haud"}, GERMAN)
SECOND = planted(OTHER_ERRORS, GERMAN)


def witnessed(text, *others, **settings):
    pages = [pages_of(ocr) if isinstance(ocr, str) else ocr for ocr in (text, *others)]
    witnesses = {f"OCR{number}": ocr for number, ocr in enumerate(pages[1:], 2)}
    return Judged(profile_book(pages[0], Settings(**settings), witnesses=witnesses))


@pytest.fixture(scope="module")
def book():
    return witnessed(OCR, SECOND, correct=True)


def test_two_faulty_texts_make_one_right_one(book):
    assert corrected(book) == GERMAN.split()


def test_a_candidate_names_the_witnesses_that_have_it(book):
    first, *others = book["Haud"].candidates
    assert (first.text, first.witnesses) == ("Hand", ("OCR2",))
    assert not any(other.witnesses for other in others)


def test_a_real_word_is_doubted_more_if_a_witness_has_another(book):
    alone, heard = (result.phrase("ein seiner")[1] for result in (judge(OCR), book))
    assert heard.error_probability > max(alone.error_probability, 0.5)


def test_a_witness_brings_a_word_that_no_search_finds():
    name = {"einen Beamten": "Herrn Quappendorff"}
    ocr = planted(name | {"Quappendorff": "Qv;yycul6rjs"}, OCR)
    assert "Quappendorff" not in [offer.text for offer in judge(ocr)["Qv;yycul6rjs"].candidates]
    assert proposal(witnessed(ocr, planted(name, SECOND))["Qv;yycul6rjs"]) == "Quappendorff"


def test_a_witness_tells_a_recurring_error_from_a_name():
    def named(name, text):
        return planted(
            dict.fromkeys(("einen Beamten", "ein alter Herr", "Der eine", "der andere"), f"Herr {name}"), text
        )

    confirmed = witnessed(named("Bruuck", OCR), named("Bruuck", SECOND)).all("Bruuck")
    assert max(verdict.error_probability for verdict in confirmed) < 0.6
    found = witnessed(named("Bruuck", OCR), named("Brunck", SECOND)).all("Bruuck")
    assert min(verdict.error_probability for verdict in found) > 0.8
    assert list(map(proposal, found)) == ["Brunck"] * 4


def test_a_copy_changes_nothing_and_is_named():
    book = witnessed(OCR, OCR)
    assert book.book.verdicts == judge(OCR).book.verdicts
    assert [problem.where for problem in book.book.profile.problems] == ["OCR2"]


def test_a_second_copy_of_a_witness_counts_once(book):
    assert witnessed(OCR, SECOND, SECOND, correct=True).book.verdicts == book.book.verdicts


def test_a_near_copy_does_not_make_errors_look_right():
    book = witnessed(OCR, planted({"dunkel": "dunkcl"}, OCR))
    assert {token.text.strip(".,") for token, verdict in book.pairs if verdict and verdict.suspicious} >= set(
        ERRORS.values()
    )
    assert not book["dunkel"].suspicious


def test_near_copies_leave_no_more_errors_than_no_witness(caplog):
    ocr = re.sub(r"(?<=[a-z]{4})en\b", "cn", GERMAN, count=20)
    copies = [planted({right: wrong}, ocr) for right, wrong in (("dunkel", "dunkcl"), ("Zimmer", "Zirnmer"))]
    assert corrected(witnessed(ocr, *copies, correct=True)) == corrected(judge(ocr, correct=True)) != ocr.split()
    assert "OCR2 counts only where it differs" in caplog.text


def test_a_much_worse_witness_spoils_nothing():
    chance = random.Random(1)
    worse = "".join(chance.choice("cilnu") if sign.isalpha() and chance.random() < 0.15 else sign for sign in GERMAN)
    assert corrected(witnessed(planted(ERRORS, GERMAN), worse, correct=True)) == GERMAN.split()


def test_a_witness_may_have_other_lines_in_another_order(book):
    words = SECOND.split()
    lines = [" ".join(words[start : start + 9]) for start in range(0, len(words), 9)]
    assert corrected(witnessed(OCR, "\n".join(lines[12:] + lines[:12]), correct=True)) == GERMAN.split()


def test_a_witness_joins_what_the_ocr_has_split_and_parts_what_it_has_merged():
    name = {"einen Beamten": "Herrn Quappendorff"}
    ocr = planted(name | {"Quappendorff": "Quap pendorff", "den Platz": "denPlatz"}, OCR)
    assert corrected(witnessed(ocr, planted(name, SECOND), correct=True)) == planted(name, GERMAN).split()


def test_each_half_of_a_divided_word_has_its_own_testimony():
    right = {"einen Beamten": "Herrn Quappen-\ndorff"}
    book = witnessed(planted(right | {"dorff": "l6rjf"}, OCR), planted(right, SECOND))
    assert (proposal(book["Quappen-"]), proposal(book["l6rjf"])) == (None, "dorff")


def test_a_missing_page_is_no_problem_and_a_wrong_one_is_named():
    pages = pages_of("\f".join([OCR] * 3))
    book = witnessed(pages, [pages_of(SECOND)[0], replace(pages_of(own_text("en-1880"))[0], id="p3")])
    assert [problem.where for problem in book.book.profile.problems] == ["p3"]
    assert [verdict.candidates[0].witnesses for verdict in book.all("Koffcr")] == [("OCR2",), (), ()]


def test_a_page_is_judged_alike_by_the_saved_profile(tmp_path):
    first, second = (pages_of(text.replace("\nwarmes", "\fwarmes")) for text in (OCR, SECOND))
    whole = witnessed(first, second).book
    (tmp_path / "profile.json").write_text(dump_profile(whole.profile), encoding="utf-8")
    alone = apply_profile(first[:1], load_profile(tmp_path / "profile.json"), witnesses={"OCR2": second[:1]})
    assert alone.verdicts == whole.verdicts[:1]


def test_impossible_trust_in_a_profile_is_refused(book, tmp_path):
    data = json.loads(dump_profile(book.book.profile))
    data["model"]["witnesses"]["OCR2"]["shares"]["misread"] = [-1, 0]
    (tmp_path / "profile.json").write_text(json.dumps(data), encoding="utf-8")
    with pytest.raises(ProfilerError, match="damaged.*misread"):
        apply_profile(pages_of(OCR), load_profile(tmp_path / "profile.json"))


@pytest.mark.parametrize("text", ["", "—", "a", "Wort- \n1", "λόγος ist", "x" * 300])
def test_odd_testimony_is_borne(text):
    page = Page("p1", tuple(map(Token, text.split())))
    assert witnessed([page], [page], SECOND).book.profile.words == len(
        [word for word in text.split() if word[0].isalpha()]
    )
    assert witnessed(OCR, planted({"Hand": text, "Bier": text}, SECOND))["Koffcr"].suspicious


def test_the_papers_method_says_that_it_hears_no_witness():
    with pytest.raises(ProfilerError, match="need method full"):
        witnessed(OCR, SECOND, method="paper")


def with_choices(choices):
    (page,) = pages_of(OCR)
    return [replace(page, tokens=tuple(replace(token, choices=choices(token.text)) for token in page.tokens))]


def test_an_alternative_of_the_engine_is_evidence_and_is_named():
    book = judge(with_choices(lambda text: Choices(("feiner",)) if text == "seiner" else None))
    heard, alone = (result.phrase("ein seiner")[1] for result in (book, judge(OCR)))
    assert (heard.candidates[0].text, heard.candidates[0].witnesses) == ("feiner", ("engine",))
    assert heard.error_probability > alone.error_probability


def test_a_doubtful_character_is_evidence_if_the_books_errors_have_such():
    def confidences(text, doubts):
        right = {read: printed for printed, read in ERRORS.items()} | ({"seiner": "feiner"} if doubts else {})
        return Choices((), tuple(0.995 if a == b else 0.4 for a, b in zip(text, right.get(text, text), strict=True)))

    sure, doubted = (
        judge(with_choices(lambda text, doubts=doubts: confidences(text, doubts))) for doubts in (False, True)
    )
    assert doubted.phrase("ein seiner")[1].error_probability > 2 * sure.phrase("ein seiner")[1].error_probability
