"""The input's and the output's error rate, from verdicts made by hand."""

import pytest

from ocrd_profiler import Candidate, Interpretation, Page, Problem, Token, Verdict
from ocrd_profiler.book.quality import SHORT_TEXT, quality
from ocrd_profiler.model.explain.estimates import ExpectedEdits, summarise

RIGHT = Verdict(False, 0.0)
UNREAD = Verdict(False, None)


def corrected(probability, text, confidence, piece=0, pieces=1):
    candidate = Candidate(text, confidence, Interpretation(None, (), text, (), confidence), "profile", piece, pieces)
    return Verdict(True, probability, (candidate,), candidate)


def profile_of(text, *verdicts, **more):
    page = Page("p1", tuple(map(Token, text.split())))
    return summarise("full", [page], [verdicts], (), ExpectedEdits(), {"de": 1.0}, {}, **more).profile


def rates(text, *verdicts):
    profile = profile_of(text, *verdicts)
    return profile.estimated_word_error_rate, profile.estimated_output_word_error_rate


def test_without_corrections_the_output_is_as_good_as_the_input():
    offered = Verdict(True, 0.9, corrected(0.9, "Thurm", 0.8).candidates)
    assert rates("der Tnurm ,", Verdict(False, 0.1), offered, None) == (0.5, 0.5)


def test_a_correction_lowers_the_outputs_rate_and_not_the_inputs():
    assert rates("der Tnurm", RIGHT, corrected(0.9, "Thurm", 0.8)) == (0.45, 0.1)


def test_a_correctors_word_is_wrong_in_the_input_and_right_in_the_output():
    assert rates("der Tnurm", RIGHT, corrected(1.0, "Thurm", 1.0)) == (0.5, 0.0)


def test_mending_punctuation_leaves_a_words_probability():
    assert rates("der Thurm.;", RIGHT, corrected(0.04, "Thurm;", 0.7)) == (0.02, 0.02)
    assert rates("wir-uns", corrected(0.04, "wir uns", 0.7)) == (0.04, 0.04)


def test_a_round_s_for_a_long_one_mends_a_word():
    assert rates("Hauſ", corrected(0.9, "Haus", 0.8)) == (0.9, 0.2)


def test_a_joined_word_counts_once():
    pieces = [corrected(1.0, "Waſſer", 0.8, piece, 2) for piece in (0, 1)]
    assert rates("das Waſ ſer", RIGHT, *pieces) == (0.6667, 0.1)


def test_a_parted_merge_counts_as_its_words():
    assert rates("iſt derThurm", Verdict(True, 0.6), corrected(1.0, "der Thurm", 1.0)) == (0.8, 0.2)


def test_deleted_noise_is_no_word_of_the_output():
    assert rates("Thurm iil", Verdict(False, 0.2), corrected(1.0, "", 1.0)) == (0.6, 0.2)


def test_words_that_no_pack_reads_count_in_no_estimate():
    profile = profile_of("Tnurm λόγος", Verdict(True, 0.9), UNREAD)
    assert (profile.words, profile.unjudged_words) == (2, 1)
    assert profile.estimated_word_error_rate == profile.estimated_output_word_error_rate == 0.9
    assert profile.pages[0].estimated_word_error_rate == 0.9
    assert rates("λόγος", UNREAD) == (None, None)


def test_the_period_and_the_problems_reach_the_profile():
    profile = profile_of("der", RIGHT, period=(1600, 1699), problems=[Problem("p1", "Greek")])
    assert (profile.period, profile.problems) == ((1600, 1699), (Problem("p1", "Greek"),))


def test_a_few_right_words_prove_little():
    assert quality(0.0, 5).interval == pytest.approx((0, 0.434), abs=0.001)


def test_only_a_short_text_has_an_interval():
    low, high = quality(0.1, SHORT_TEXT - 1).interval
    assert 0.07 < low < 0.1 < high < 0.13
    assert quality(0.1, SHORT_TEXT).interval is None
    assert quality(None, 20) is None
