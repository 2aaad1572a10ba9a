import os
import random
import resource
import subprocess
import sys

import pytest
from evaluation_books import invented_lines, page
from hypothesis import given, settings
from hypothesis import strategies as st

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.book.tokens import Truth
from ocrd_profiler.errors import ProfilerError

BEFORE, AFTER = "Es war einmal ein alter Müller", "und niemand wußte warum er lachte"


def truths(ocr, truth):
    return [token.truth for token in attach_ground_truth(page(*ocr), page(*truth)).tokens]


def texts(ocr, truth):
    return [reading and reading.text for reading in truths(ocr, truth)]


def within_a_line(ocr, truth):
    return truths([f"{BEFORE} {ocr} {AFTER}"], [f"{BEFORE} {truth} {AFTER}"])[6:-6]


def misread(lines):
    return [line.replace("n", "u").replace("ch", "<") for line in lines]


def words(lines):
    return " ".join(lines).split()


@pytest.mark.parametrize(
    ("ocr", "truth", "expected"),
    [
        pytest.param("Tnurm,", "Thurm,", ["Thurm,"], id="a misread word has its punctuation"),
        pytest.param("daS ift", "das iſt", ["das", "iſt"], id="case and long s stay"),
        pytest.param("nicht ſchön", "ni\uf502t ſ\uf502o\u0364n", ["nicht", "ſchön"], id="ligatures are resolved"),
        pytest.param("oberfarbe", "ober farbe", ["ober farbe"], id="a merge holds a space"),
        pytest.param("mitdcmWagen", "mit dem Wagen", ["mit dem Wagen"], id="a merge of three with an error"),
        pytest.param("seiner.Fran", "seiner Frau", ["seiner Frau"], id="a space read as a stop"),
        pytest.param("werden/wohin", "werden/ wohin", ["werden/wohin"], id="no space after a virgule"),
        pytest.param("werden7wohin", "werden/ wohin", ["werden/ wohin"], id="a misread virgule merges"),
        pytest.param("werden /wohin", "werden/ wohin", ["werden", "/wohin"], id="a virgule on the next word"),
        pytest.param("Honig ;", "Honig;", ["Honig", ";"], id="the OCR sets a mark apart"),
        pytest.param("Honig;", "Honig ;", ["Honig;"], id="the ground truth sets a mark apart"),
        pytest.param("Honig", "Honig;", ["Honig;"], id="a lost mark belongs to its word"),
        pytest.param("z. B.", "z.B.", ["z.", "B."], id="an abbreviation is no split"),
        pytest.param("Wald i Wiese", "Wald Wiese", ["Wald", "", "Wiese"], id="noise reads as nothing"),
        pytest.param("Wald Wiefe", "Wald und Wiese", ["Wald", "Wiese"], id="a lost word is not glued on"),
        pytest.param("Daulus", "xv. Paulus", ["Paulus"], id="nor is a lost number with its stop"),
        pytest.param("Wald Randnotiz Wiese", "Wald Wiese", ["Wald", None, "Wiese"], id="omitted text is left open"),
    ],
)
def test_true_readings(ocr, truth, expected):
    assert within_a_line(ocr, truth) == [None if text is None else Truth(text) for text in expected]


def test_each_piece_of_a_split_word_has_the_whole_word():
    assert within_a_line("pur pnr farbe,", "purpurfarbe,") == [
        Truth("purpurfarbe,", piece=k, pieces=3) for k in range(3)
    ]


def test_a_misplaced_space_makes_both_words_wrong():
    assert within_a_line("einemW agen", "einem Wagen") == [Truth("einem"), Truth("Wagen")]


@pytest.mark.parametrize("truth", [[f"{BEFORE} Wasser-", f"mühle {AFTER}"], [f"{BEFORE} Wassermühle {AFTER}"]])
def test_each_half_of_a_hyphenated_word_has_its_own_half(truth):
    assert truths([f"{BEFORE} Waffer-", f"mühle {AFTER}"], truth)[6:8] == [Truth("Wasser-"), Truth("mühle")]


def test_ocr_that_joined_a_hyphenated_word_is_right():
    assert texts([f"{BEFORE} Wassermühle {AFTER}"], [f"{BEFORE} Wasser⸗", f"mühle {AFTER}"])[6] == "Wassermühle"


def test_a_line_that_the_ocr_lacks_is_not_glued_onto_a_token():
    lines = invented_lines(9)
    kept = lines[1:4] + lines[6:8]
    assert texts(misread(kept), lines) == words(kept)


def test_lines_may_come_in_any_order():
    lines = invented_lines(30)
    assert texts(misread(lines), random.Random(1).sample(lines, 30)) == words(lines)


@pytest.mark.parametrize("segment", [lambda lines: [" ".join(lines)], words], ids=["one region", "a word a line"])
def test_ground_truth_may_break_lines_elsewhere(segment):
    lines = invented_lines(20)
    assert texts(misread(lines), segment(lines[10:] + lines[:10])) == words(lines)


def test_ocr_may_read_across_two_columns():
    lines = invented_lines(20)
    across = [f"{left} {right}" for left, right in zip(lines[:10], lines[10:], strict=True)]
    assert texts(misread(across), lines) == words(across)


def test_the_uncovered_half_of_a_page_has_no_truth():
    lines = invented_lines(20)
    assert texts(misread(lines), lines[:10]) == words(lines[:10]) + [None] * 80


def test_a_garbled_line_is_placed_by_its_neighbours():
    assert texts([BEFORE, "Dx5 Kqqitcl", AFTER], [BEFORE, "Das Capitel", AFTER])[6:8] == ["Das", "Capitel"]


def test_a_page_of_one_word_is_aligned():
    assert texts(["Tnurm"], ["Thurm"]) == ["Thurm"]


def test_ground_truth_fits_ocr_with_most_words_wrong_and_most_lines_empty():
    lines = invented_lines(30)
    bad = [line.replace("e", "c").replace("a", "o") for line in misread(lines[::3])]
    assert sum(a != b for a, b in zip(words(bad), words(lines[::3]), strict=True)) > 0.7 * 80
    assert texts(bad, lines) == words(lines[::3])


def test_ground_truth_of_another_page_is_refused_despite_the_same_running_title():
    lines = invented_lines(40)
    with pytest.raises(ProfilerError, match="page P1 does not match"):
        truths([BEFORE, *lines[:20]], [BEFORE, *lines[20:]])


@pytest.mark.parametrize("truth", [[], ["* * *"]])
def test_ground_truth_without_text_is_refused(truth):
    with pytest.raises(ProfilerError, match="page P1 has no text"):
        truths([BEFORE], truth)


def test_a_page_that_repeats_one_line_is_aligned_throughout():
    assert texts(misread([BEFORE] * 200), [BEFORE] * 200) == words([BEFORE] * 200)


def test_a_garbage_word_of_10000_letters_leaves_its_neighbours_aligned():
    found = texts([BEFORE, "xq" * 5000, AFTER], [BEFORE, AFTER])
    assert found == [*BEFORE.split(), None, *AFTER.split()]


def align_a_long_page_in_limited_memory():
    resource.setrlimit(resource.RLIMIT_AS, (250 * 2**20,) * 2)
    lines = invented_lines(2000)
    found = texts(misread(lines), random.Random(1).sample(lines, len(lines)))
    assert sum(a == b for a, b in zip(found, words(lines), strict=True)) > 0.98 * len(found)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory limit")
def test_2000_shuffled_lines_align_in_little_memory():
    script = f"import runpy; runpy.run_path({__file__!r})['align_a_long_page_in_limited_memory']()"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(*[st.text("aenſ\u0364\uf502İ7,/-⸗  \n", max_size=40)] * 2)
def test_tokens_stay_and_the_pieces_of_a_split_are_whole_and_in_one_line(ocr, truth):
    before = page(*f"{BEFORE} {ocr} {AFTER}".split("\n"))
    tokens = attach_ground_truth(before, page(*f"{BEFORE} {truth} {AFTER}".split("\n"))).tokens
    assert [token.text for token in tokens] == [token.text for token in before.tokens]
    for place, token in enumerate(tokens):
        if reading := token.truth:
            group = tokens[place - reading.piece :][: reading.pieces]
            expected = [(token.line, Truth(reading.text, piece=k, pieces=reading.pieces)) for k in range(len(group))]
            assert len(group) == reading.pieces
            assert [(piece.line, piece.truth) for piece in group] == expected
