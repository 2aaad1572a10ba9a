"""Thresholds, corrections, and the user's own lexica and patterns."""

from itertools import compress
from string import punctuation

import pytest
from model_books import judge, judge_among_errors, planted, proposal, sample_pages

from ocrd_profiler import Edit
from ocrd_profiler.model.decide.numbers import changes_number

# No pack has these: an invented word, and a spelling with xq for k.
TEXT = planted({"Reiſer und Wolle": "Zwurbqel und Zwurbqcl", "der Kirche eine": "der Xqirche eine"})


def verdicts(**settings):
    return [verdict for _, verdict in judge(sample_pages()[:2], **settings).pairs if verdict]


@pytest.fixture(scope="module")
def plain():
    return verdicts()


@pytest.fixture(scope="module")
def unaided():
    return judge_among_errors(TEXT)


@pytest.mark.parametrize("threshold", [0.1, 0.9])
def test_the_threshold_moves_the_flags_and_not_the_probabilities(plain, threshold):
    flags = [(verdict.suspicious, verdict.error_probability) for verdict in verdicts(threshold=threshold)]
    assert flags == [(verdict.error_probability >= threshold, verdict.error_probability) for verdict in plain]
    assert [flag for flag, _ in flags] != [verdict.suspicious for verdict in plain]


def test_candidates_are_ranked_and_share_the_error_probability(plain):
    assert any(len(verdict.candidates) > 1 for verdict in plain)
    for verdict in plain:
        confidences = [candidate.confidence for candidate in verdict.candidates]
        assert confidences == sorted(confidences, reverse=True)
        traces = [candidate.interpretation.ocr_trace for candidate in verdict.candidates]
        of_letters = [any((edit.left + edit.right).strip(punctuation + " ") for edit in trace) for trace in traces]
        assert sum(compress(confidences, of_letters)) <= verdict.error_probability + 0.005


def test_max_candidates_keeps_the_best(plain):
    assert [verdict.candidates for verdict in verdicts(max_candidates=1)] == [
        verdict.candidates[:1] for verdict in plain
    ]


def test_nothing_is_corrected_unasked(plain):
    assert not any(verdict.correction for verdict in plain)


def test_correct_takes_the_best_candidate_where_it_is_sure_enough():
    whole = [
        verdict
        for token, verdict in judge(sample_pages()[:2], correct=True, correct_threshold=0.8).pairs
        for best in (verdict.candidates[:1] if verdict else ())
        if best.pieces == 1
        and best.confidence <= verdict.error_probability
        and not changes_number(token.text, best.text)
    ]
    assert {bool(verdict.correction) for verdict in whole} == {True, False}
    for verdict in whole:
        gain, wrong = verdict.candidates[0].confidence, verdict.error_probability
        harm = 3 * (1 - wrong) + 0.2 * (wrong - gain)
        assert verdict.correction == (verdict.candidates[0] if gain >= 0.8 * (gain + harm) else None)


@pytest.mark.parametrize("method", ["full", "paper"])
def test_no_correction_is_less_likely_than_min_confidence(method):
    lowest = [
        min(verdict.correction.confidence for verdict in verdicts(**settings) if verdict.correction)
        for least in (0, 0.9)
        for settings in [{"method": method, "correct": True, "min_confidence": least}]
    ]
    assert lowest[0] < 0.9 <= lowest[1]


@pytest.mark.parametrize("kind", ["modern_lexicon", "untraced_lexicon", "special_lexicon"])
def test_a_listed_word_is_accepted_and_offered(unaided, kind, tmp_path):
    (tmp_path / "words.txt").write_text("Zwurbqel\n", encoding="utf-8")
    book = judge_among_errors(TEXT, **{kind: str(tmp_path / "words.txt")})
    assert unaided["Zwurbqel"].suspicious
    assert not book["Zwurbqel"].suspicious
    assert proposal(book["Zwurbqcl"]) == "Zwurbqel"


def test_a_traced_lexicon_gives_the_modern_form_and_its_trace(unaided, tmp_path):
    (tmp_path / "traced.lex").write_text("xqirche#xqirche:kirche+[(k:xq,0)],dist=0\n", encoding="utf-8")
    book = judge_among_errors(TEXT, traced_lexicon=str(tmp_path / "traced.lex"))
    assert book["Xqirche"].error_probability < unaided["Xqirche"].error_probability / 2
    assert not book["Xqirche"].suspicious
    (word,) = (word for word in book.book.profile.word_types if word.ocr == "Xqirche")
    assert word.interpretations[0].modern.lower() == "kirche"
    assert word.interpretations[0].historical_trace == (Edit("k", "xq", 0),)


def test_a_pattern_of_the_user_makes_a_spelling_of_an_error(tmp_path):
    (tmp_path / "patterns.txt").write_text("ch:qx\n", encoding="utf-8")
    text = TEXT.replace("Tochter", "Toqxter").replace("Nacht ", "Naqxt ").replace("lachten", "laqxten")
    assert judge_among_errors(text)["Naqxt"].suspicious
    book = judge_among_errors(text, patterns=str(tmp_path / "patterns.txt"))
    assert not book["Naqxt"].suspicious
    assert ("ch", "qx") in {(pattern.modern, pattern.historical) for pattern in book.book.profile.historical_patterns}
