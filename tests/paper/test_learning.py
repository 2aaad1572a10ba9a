"""EM, feedback and saved models."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from ocrd_profiler.api import apply_profile, profile_book
from ocrd_profiler.book.interpretation import Edit
from ocrd_profiler.book.tokens import Page, Token, Truth
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.settings import Settings

K_READ_AS_F = "Fammer Funst Fopf Forn"


def first(book, number=-1):
    return book.verdicts[0][number].candidates[0]


def test_the_start_is_uniform(run):
    candidates = run(f"{K_READ_AS_F} falt", rounds=0).verdicts[0][-1].candidates
    assert {candidate.text for candidate in candidates[:2]} == {"halt", "kalt"}
    assert candidates[0].confidence == candidates[1].confidence


def test_a_books_frequent_error_decides_between_candidates(run):
    book = run(f"{K_READ_AS_F} falt")
    assert first(book).text == "kalt" and first(book).confidence > 0.95
    assert (book.profile.ocr_errors[0].correct, book.profile.ocr_errors[0].ocr) == ("K", "F")
    assert book.profile.ocr_errors[0].expected == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize("word", ["Haus", "Maus"])
def test_a_books_frequent_word_decides_between_candidates(run, word):
    assert first(run([word] * 20 + ["Xaus"])).text == word


def test_a_books_frequent_pattern_shapes_its_candidates(run):
    assert first(run("Turm Teil Kunst kalt halt " * 10 + "nalt Tnurm")).text == "Turm"
    assert first(run("Thurm Theil Kunsth kalth halth " * 10 + "nalth Tnurm")).text == "Thurm"


def test_a_corrected_token_has_an_ocr_trace_of_any_length(run):
    candidate = first(run([Token("Bxyzzl,", truth=Truth("Himmel,"))]))
    assert (candidate.text, candidate.source, candidate.interpretation.modern) == ("Himmel,", "ground truth", "Himmel")
    assert "".join(edit.left for edit in candidate.interpretation.ocr_trace) == "Himme"


def test_corrections_teach_the_ocr_errors(run):
    assert first(run([Token("Fopf", truth=Truth("Kopf")), "falt"])).text == "kalt"
    assert first(run([Token("Faus", truth=Truth("Haus")), "falt"])).text == "halt"


def test_a_confirmed_word_joins_the_historical_lexicon(run):
    assert run("Kumst").verdicts[0][0].suspicious
    book = run([Token("Kumst", truth=Truth("Kumst")), "Kumst"])
    assert [verdict.suspicious for verdict in book.verdicts[0]] == [False, False]


def test_a_word_without_historical_interpretation_counts_for_errors_alone(run):
    book = run([Token("Glanber", truth=Truth("Glauber")), "Glaubcr"])
    assert (first(book, 0).interpretation.modern, first(book).text) == (None, "Glauber")
    assert book.profile.model["words"] == {}
    assert ["u", "n", 1.0] in book.profile.model["errors"]["edits"]


def test_transcription_conventions_are_not_learnt_as_errors(run):
    pairs = [("Wasser", "Waſſer"), ("Jahr", "Iahr"), ("schön", "ſchoͤn"), ("Korn", "Koꝛn")]
    book = run([Token(ocr, truth=Truth(truth)) for ocr, truth in pairs])
    assert book.profile.ocr_errors == ()
    assert not any(verdict.suspicious for verdict in book.verdicts[0])


def test_feedback_on_case_merges_splits_and_noise_comes_first(run):
    tokens = [
        Token("daS", truth=Truth("das")),
        Token("oberFarbe", truth=Truth("ober Farbe")),
        *(Token(text, truth=Truth("Himmel", piece=piece, pieces=2)) for piece, text in enumerate(["Him", "mel"])),
        Token("ii", truth=Truth("")),
    ]
    book = run(tokens)
    assert [first(book, number).text for number in range(5)] == ["das", "ober Farbe", "Himmel", "Himmel", ""]
    assert first(book, 0).interpretation.ocr_trace == (Edit("s", "S", 2),)
    assert first(book, 3).interpretation.ocr_trace == (Edit("", " ", 3),)


def test_a_correctors_word_is_applied_but_ground_truth_only_on_request(run):
    tokens = [Token("Tnurm", truth=Truth("Thurm", source)) for source in ("corrections", "ground truth")]
    assert [bool(verdict.correction) for verdict in run(tokens).verdicts[0]] == [True, False]
    assert [bool(verdict.correction) for verdict in run(tokens, correct=True).verdicts[0]] == [True, True]


def test_another_volumes_profile_is_a_start(run):
    assert first(run("falt", start=run(K_READ_AS_F).profile)).text == "kalt"
    assert first(run("falt", start=run("Faus Fimmel").profile)).text == "halt"


def test_a_page_alone_gets_the_verdicts_of_the_whole_book():
    files = page_files(Path(__file__).parents[1] / "sample/mets.xml", "OCR")
    pages = [read_page(path, page_id).page for page_id, path in files.items()]
    pages[0] = Page("1", (Token("Glanber", truth=Truth("Glauber")), *pages[0].tokens))
    pages[1] = Page("2", (Token("Glaubcr"), *pages[1].tokens))
    book = profile_book(pages, Settings(method="paper"))
    saved = replace(book.profile, model=json.loads(json.dumps(book.profile.model, allow_nan=False)))
    assert book.verdicts[1][0].candidates[0].text == "Glauber"
    assert apply_profile(pages[1:2], saved, Settings(threads=1)).verdicts == book.verdicts[1:2]


@pytest.mark.parametrize(
    "damage",
    [{"words": []}, {"words": {"turm": -1}}, {"patterns": [["t"]]}, {"errors": {}}, {"style": 3}, {"languages": {}}],
)
def test_a_damaged_model_is_refused(run, small, damage):
    book = run("Tnurm")
    with pytest.raises(ProfilerError, match="damaged"):
        apply_profile(book.pages, replace(book.profile, model=book.profile.model | damage), small)


def test_a_model_needs_the_pack_it_was_learnt_with(run):
    book = run("Tnurm")
    with pytest.raises(ProfilerError, match="pack 'small'"):
        apply_profile(book.pages, book.profile, Settings())


def test_a_book_without_words_has_an_empty_profile(run):
    assert run([]).profile.estimated_word_error_rate is None
    assert run("der 12").profile.estimated_word_error_rate == 0
