"""What a book does throughout is its habit, and a long book is judged like a short one."""

import pytest
from model_books import TEXT, judge, planted, proposal, sample_pages

from ocrd_profiler import Settings, profile_book
from ocrd_profiler.model import full
from ocrd_profiler.model.learn import rounds


def test_a_spelling_that_no_list_has_is_discovered():
    book = judge(TEXT.replace("ei", "oi"))
    profile = book.book.profile
    assert ("ei", "oi") in {(pattern.modern, pattern.historical) for pattern in profile.historical_patterns[:5]}
    assert ("e", "o") not in {(error.correct, error.ocr) for error in profile.ocr_errors if error.expected > 3}
    assert not book["kloinen"].suspicious


def test_the_same_difference_now_and_then_is_an_ocr_error():
    book = judge(planted({"kleinen Waſſer": "kloinen Waſſer"}))
    assert not book.book.profile.model["discovered"]
    assert proposal(book["kloinen"]) == "kleinen"


def test_long_s_at_the_end_of_a_word_is_amiss():
    verdict = judge(TEXT.replace(" das ", " daſ ", 1))["daſ"]
    assert verdict.suspicious
    assert proposal(verdict) == "das"
    assert [(edit.left, edit.right) for edit in verdict.candidates[0].interpretation.ocr_trace] == [("s", "ſ")]


@pytest.mark.parametrize("threads", [1, 4])
def test_judging_in_batches_changes_no_verdict(monkeypatch, threads):
    pages = sample_pages()
    monkeypatch.setattr(full, "BATCH", 10**6)
    whole = profile_book(pages)
    monkeypatch.setattr(full, "BATCH", 1)
    batched = profile_book(pages, Settings(threads=threads))
    assert batched.verdicts == whole.verdicts
    assert batched.profile.pages == whole.profile.pages
    expected = [{(e.correct, e.ocr): e.expected for e in book.profile.ocr_errors} for book in (batched, whole)]
    assert expected[0] == pytest.approx(expected[1], abs=0.051)


def test_a_long_book_is_learnt_from_a_sample_and_judged_whole(monkeypatch):
    pages = sample_pages()
    whole = profile_book(pages).profile
    monkeypatch.setattr(rounds, "MOST_TOKENS", whole.words // 2)
    sampled = profile_book(pages).profile
    assert 0.3 < sum(sampled.model["sources"].values()) / sum(whole.model["sources"].values()) < 0.7
    assert sampled.words == whole.words
    assert all(page.suspicious for page in sampled.pages)
