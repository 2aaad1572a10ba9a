"""The two channels and the cascade over the five resources."""

from pathlib import Path

import pytest

from ocrd_profiler.api import profile_words
from ocrd_profiler.book.interpretation import format_trace
from ocrd_profiler.book.tokens import Token
from ocrd_profiler.settings import Settings

REFERENCE = Path(__file__).parents[3] / "shared/cis"


def readings(book, ocr):
    word = next(word for word in book.profile.word_types if word.ocr == ocr)
    return [
        (one.modern, format_trace(one.historical_trace), one.printed, format_trace(one.ocr_trace))
        for one in word.interpretations
    ]


def flags(book):
    return [verdict and verdict.suspicious for verdict in book.verdicts[0]]


def offers(book):
    return [verdict.candidates[0].text if verdict and verdict.candidates else None for verdict in book.verdicts[0]]


def test_tnurm_is_a_misread_thurm_which_is_an_old_turm(run):
    book = run("Thurm Theyl halth " * 10 + "Tnurm, nalth")
    assert readings(book, "Tnurm")[0] == ("Turm", "[(t:th,0)]", "Thurm", "[(h:n,1)]")
    assert readings(book, "Thurm")[0] == ("Turm", "[(t:th,0)]", "Thurm", "[]")
    assert flags(book) == [False] * 30 + [True, True]


def test_the_german_pack_knows_the_papers_example_too():
    book = profile_words(["Thurm", "tnurm"], Settings(method="paper"))
    assert ("turm", "[(t:th,0)]", "thurm", "[(h:n,1)]") in readings(book, "tnurm")


def test_spteissel_needs_the_pattern_for_two_long_s(run):
    assert readings(run("ſpteiſſel", pattern_list="basic"), "ſpteiſſel") == []
    assert readings(run("ſpteiſſel"), "ſpteiſſel")[0] == ("spreißel", "[(s:ſ,0)(ß:ſſ,5)]", "ſpreiſſel", "[(r:t,2)]")


def test_long_s_is_spelling_not_an_error(run):
    book = run("Waſſer Kunſt", pattern_list="none")
    assert readings(book, "Waſſer") == [("Wasser", "[(s:ſ,2)(s:ſ,3)]", "Waſſer", "[]")]
    assert book.profile.ocr_errors == ()


def test_a_modern_word_has_only_the_trivial_interpretation(run):
    assert readings(run("Haus Maus Maus"), "Haus") == [("Haus", "[]", "Haus", "[]")]


def test_one_letter_read_as_two_and_two_as_one_are_single_errors(run):
    book = run("Blurne Wamer")
    assert readings(book, "Blurne")[0][2:] == ("Blume", "[(m:rn,3)]")
    assert readings(book, "Wamer")[0][2:] == ("Wasser", "[(ss:m,2)]")


def test_the_bounds_on_patterns_and_errors_are_parameters(run):
    assert readings(run("Theyl", max_patterns=1, max_errors=0), "Theyl") == []
    assert readings(run("Theyl", max_patterns=2, max_errors=0), "Theyl")[0][0] == "Teil"
    assert readings(run("Hxmxxl"), "Hxmxxl") == []
    assert readings(run("Hxmxxl", max_errors=3), "Hxmxxl")[0][0] == "Himmel"


def test_the_switch_for_uninterpretable_words_changes_nothing_but_their_flag(run):
    on, off = (run("Tnurm qqxzjk Haus", flag_uninterpretable=switch) for switch in (True, False))
    assert (flags(on), flags(off)) == ([True, True, False], [True, False, False])
    assert on.verdicts[0][1].candidates == ()
    assert (on.verdicts[0][0], on.profile.model) == (off.verdicts[0][0], off.profile.model)


def test_short_words_are_not_inspected_and_numbers_get_no_verdict(run):
    assert flags(run("dcr 1650 ;")) == [False, None, None]


def test_a_garbage_word_of_ten_thousand_letters_is_just_flagged(run):
    book = run(["x" * 10_000, "x" * 100], max_patterns=4)
    assert (flags(book), offers(book)) == ([True, True], [None, None])


def test_a_users_modern_word_is_right_and_takes_patterns(run, tmp_path):
    (tmp_path / "words").write_text("Kraut\n")
    book = run("Kraut Krauth", modern_lexicon=str(tmp_path / "words"))
    assert flags(book) == [False, False]
    assert readings(book, "Krauth")[0][:2] == ("Kraut", "[(t:th,4)]")


def test_a_traced_word_keeps_the_linguists_trace(run, tmp_path):
    (tmp_path / "traced").write_text("kumst#kumst:kunst+[(n:m,2)],dist=0\n")
    book = run("Kumst Kumsl", traced_lexicon=str(tmp_path / "traced"))
    assert readings(book, "Kumst") == [("Kunst", "[(n:m,2)]", "Kumst", "[]")]
    assert ("Kunst", "[(n:m,2)]", "Kumst", "[(t:l,4)]") in readings(book, "Kumsl")


@pytest.mark.skipif(not REFERENCE.is_dir(), reason="../shared is absent")
def test_the_references_resource_files_load_as_they_are(run):
    files = {"traced_lexicon": REFERENCE / "german-traced.lex", "patterns": REFERENCE / "german-patterns.txt"}
    book = run("abbawen Kopff", **{name: str(path) for name, path in files.items()})
    assert [readings(book, word)[0][0] for word in ("abbawen", "Kopff")] == ["abbauen", "Kopf"]
    assert flags(book) == [False, False]


def test_an_untraced_word_is_right_and_may_take_three_patterns(run, tmp_path):
    (tmp_path / "words").write_text("Kvnnsth\nKorb\n")
    book = run("Kvnnsth Korb", untraced_lexicon=str(tmp_path / "words"))
    assert readings(book, "Kvnnsth") == [("Kunst", "[(u:v,1)(n:nn,2)(t:th,4)]", "Kvnnsth", "[]")]
    assert readings(book, "Korb") == [(None, "[]", "Korb", "[]")]


def test_a_special_word_takes_part_in_both_channels(run, tmp_path):
    (tmp_path / "names").write_text("Wagenseil\n")
    book = run("Wagenseil Wagenfeyl", special_lexicon=str(tmp_path / "names"))
    assert (flags(book), offers(book)) == ([False, True], [None, "Wagenseyl"])


def test_a_users_pattern_turns_an_error_into_a_spelling(run, tmp_path):
    (tmp_path / "patterns").write_text("f$:ff$\n")
    assert flags(run("Kopff")) == [True]
    assert flags(run("Kopff", patterns=str(tmp_path / "patterns"))) == [False]


@pytest.mark.parametrize(
    ("token", "candidate"),
    [("(Wafſer),", "(Waſſer),"), ("HIMNEL", "HIMMEL"), ("Ober-Farbc", "Ober-Farbe"), ("BluMe", "Blume")],
)
def test_a_candidate_has_the_tokens_case_and_punctuation_and_the_books_long_s(run, token, candidate):
    assert offers(run([token, "Kunſt"]))[0] == candidate


def test_each_half_of_a_hyphenated_word_is_judged_for_itself(run):
    lines = [["Him-"], ["mel", "Kam⸗"], ["mcr.", "Blv¬"], ["rne"]]
    book = run([Token(text, line=number) for number, line in enumerate(lines) for text in line])
    assert offers(book) == [None, None, None, "mer.", None, "me"]


def test_a_marginal_note_between_the_halves_is_skipped(run):
    book = run([Token("Him-"), Token("Korn", line=1, running=False), Token("mcl", line=2)])
    assert offers(book) == [None, None, "mel"]


def test_correction_takes_only_safe_candidates(run):
    assert run("Himmcl").verdicts[0][0].correction is None
    safe, even = run("Himmcl Xaus", correct=True, correct_threshold=0.9).verdicts[0]
    assert (safe.correction.text, even.correction) == ("Himmel", None)


def test_latin_in_a_german_book_is_special_vocabulary():
    text = "Dieses Wasser machet eine gute Farbe welche lange bleibet " * 5 + "cine philosophorum"
    book = profile_words(text.split(), Settings(method="paper", language="de+la"))
    assert (offers(book)[-2:], list(book.profile.languages)) == (["eine", None], ["de", "la"])
