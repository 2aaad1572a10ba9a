"""Feedback, start profiles and saved profiles."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest
from model_books import ROOT, TEXT, judge, pages_of, planted, proposal, sample_pages

from ocrd_profiler import (
    Page,
    ProfilerError,
    Settings,
    Token,
    Truth,
    apply_profile,
    dump_profile,
    load_profile,
    profile_book,
)

pytestmark = pytest.mark.slow

FIRST_PART, SECOND_PART = TEXT.split("Das dritte Capitel.")


def with_truth(ocr, printed):
    pairs = zip(ocr.split(), printed.split(), strict=True)
    return Page("known", tuple(Token(read, truth=Truth(true)) for read, true in pairs))


def confidence(verdict, text):
    return sum(candidate.confidence for candidate in verdict.candidates if candidate.text == text)


def errors_of(book):
    return {(error.correct, error.ocr): error.expected for error in book.book.profile.ocr_errors}


def test_feedback_comes_first_even_against_the_model():
    truths = {"Kinder": Truth("Rinder"), "Xqzt": Truth("Xqzt")}
    (page,) = pages_of(TEXT + " Xqzt")
    book = judge([Page("1", tuple(replace(token, truth=truths.get(token.text)) for token in page.tokens))])
    wrong, right = book["Kinder"], book["Xqzt"]
    assert (proposal(wrong), wrong.error_probability, wrong.candidates[0].source) == ("Rinder", 1, "ground truth")
    assert (right.suspicious, right.error_probability, right.candidates[0].text) == (False, 0, "Xqzt")


@pytest.mark.parametrize(
    ("source", "correct", "applied"),
    [("ground truth", False, False), ("ground truth", True, True), ("corrections", False, True)],
)
def test_a_correction_is_always_applied_and_ground_truth_only_on_request(source, correct, applied):
    book = judge([Page("1", (Token("Hans", truth=Truth("Haus", source)),))], correct=correct)
    assert bool(book["Hans"].correction) == applied


def test_an_error_seen_in_feedback_is_expected_elsewhere():
    rest = pages_of(planted({"die Treppe": "die Trkppk"}, SECOND_PART))
    known = with_truth(FIRST_PART.replace("e", "k"), FIRST_PART)
    taught = judge([known, *rest])
    assert next(iter(errors_of(taught))) == ("e", "k")
    assert confidence(taught["Trkppk"], "Treppe") > max(confidence(judge(rest)["Trkppk"], "Treppe"), 0.5)


def test_the_conventions_of_ground_truth_are_not_learnt_as_errors():
    printed = FIRST_PART.replace("ü", "u\u0364").replace("ch", "\uf502").replace("ff", "ﬀ").replace("J", "I")
    book = judge([with_truth(FIRST_PART.replace("ſ", "s"), printed)])
    assert not book.flagged()
    assert not errors_of(book)


def test_a_start_profile_brings_the_names_of_another_volume():
    volume = judge(TEXT.replace(" nicht ", " uicht ")).book.profile
    text = "Er wohnete zu Efchelrodc und ließ ſich ſelten ſehen."
    alone, started = judge(text), judge(text, volume)
    assert proposal(started["Efchelrodc"]) == "Eſchelrode"
    assert confidence(started["Efchelrodc"], "Eſchelrode") > confidence(alone["Efchelrodc"], "Eſchelrode") + 0.1
    assert started.book.profile.words == len(text.split())


def test_a_start_profile_of_the_other_method_is_refused():
    with pytest.raises(ProfilerError, match="made with method paper"):
        judge("Das Haus", judge("Das Haus", method="paper").book.profile)


@pytest.mark.parametrize("method", ["full", "paper"])
@pytest.mark.parametrize(
    "pages",
    [sample_pages, lambda: pages_of(planted({"geſchehen.": "geſchc-\n\fhen.", "Nachbarn": "Nachb-\n\f\farn"}))],
    ids=["real OCR", "words divided between pages"],
)
def test_a_page_alone_with_the_saved_profile_gets_the_verdicts_of_the_whole_book(method, pages, tmp_path):
    settings = Settings(method=method, correct=True)
    book = profile_book(pages(), settings)
    (tmp_path / "profile.json").write_text(dump_profile(book.profile), encoding="utf-8")
    saved = load_profile(tmp_path / "profile.json")
    for page, verdicts, estimate in zip(book.pages, book.verdicts, book.profile.pages, strict=True):
        alone = apply_profile([page], saved, settings)
        assert alone.verdicts == (verdicts,)
        assert alone.profile.pages == (estimate,)


def test_the_result_depends_on_neither_the_hash_seed_nor_the_threads():
    script = (
        "import sys; from model_books import judge, sample_pages; from ocrd_profiler import dump_profile;"
        "book = judge(sample_pages(), threads=int(sys.argv[1])).book;"
        "print(ascii(book.verdicts), ascii(dump_profile(book.profile)))"
    )
    path = os.pathsep.join([str(ROOT), str(ROOT / "tests")])
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script, n], env=os.environ | {"PYTHONHASHSEED": n, "PYTHONPATH": path}
        )
        for n in "13"
    )
    assert b"Candidate" in first
    assert first == second
