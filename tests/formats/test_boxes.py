"""A corrected word's box covers the print of its letters, wherever the OCR had its spaces."""

import pytest
from boxed_samples import assert_valid, file_of, heard, placed, scan
from format_samples import opened

from ocrd_profiler.formats.same_print import stretches

markup = pytest.mark.parametrize("kind", ["PAGE", "PAGE glyphs", "ALTO", "hOCR"])


def corrected(kind, text, offers):
    """Each word of the output, with its left and right edge counted in letters."""
    output = heard(opened(file_of(kind, text)), offers)
    assert_valid(kind, output)
    return [(word, round((left - 10) / 20), round((right - 10) / 20)) for word, left, right, _ in placed(output)]


@markup
@pytest.mark.parametrize(
    "offers",
    [{0: scan("Thurm der", pieces=2)}, {0: scan("Thurm"), 1: scan("der")}],
    ids=["one correction", "word by word"],
)
@pytest.mark.parametrize(
    ("text", "words"),
    [("Th urmder", [("Thurm", 0, 6), ("der", 6, 9)]), ("Tnurmde r", [("Thurm", 0, 5), ("der", 5, 9)])],
)
def test_boxes_follow_a_space_that_moves(kind, offers, text, words):
    assert corrected(kind, text, offers) == words


@markup
def test_a_word_that_takes_in_its_neighbours_letters_takes_in_its_box(kind):
    assert corrected(kind, "T hurm der", {0: scan("Thurm"), 1: scan("")}) == [("Thurm", 0, 6), ("der", 7, 10)]


@markup
def test_neighbours_that_are_corrected_each_for_itself_keep_their_boxes(kind):
    offers = {0: scan("Der"), 1: scan(""), 2: scan("Thurm")}
    assert corrected(kind, "Dcr xx Tnurm", offers) == [("Der", 0, 3), ("Thurm", 7, 12)]


@markup
def test_letters_do_not_move_to_another_line(kind):
    assert corrected(kind, "Th\nurmder", {0: scan("Thurm"), 1: scan("der")}) == [("Thurm", 0, 2), ("der", 0, 6)]


@pytest.mark.parametrize("kind", ["PAGE", "ALTO", "hOCR"])
def test_a_word_does_not_cover_the_noise_that_goes_with_its_correction(kind):
    assert corrected(kind, "xx Tnurm", {0: scan("Thurm", pieces=2)}) == [("Thurm", 3, 8)]


@markup
def test_a_word_that_a_corrector_restores_fills_the_gap_in_the_line(kind):
    words = corrected(kind, "was ____ fertile", {1: scan("very fertile")})
    assert words == [("was", 0, 3), ("very", 4, 8), ("fertile", 9, 16)]


@pytest.mark.parametrize(
    ("old", "new", "pairs"),
    [
        ("Dcr Tnurm", "Der Thurm", ["Dcr:Der", "Tnurm:Thurm"]),
        ("x Der Thurm", "Der hohe Thurm", ["x:", "Der:Der", ":hohe", "Thurm:Thurm"]),
        ("thcn", "the then", [":the", "thcn:then"]),
        ("Thurn i da", "Thurm da", ["Thurn i:Thurm", "da:da"]),
        ("T h u r m imwald", "Thurm im wald", ["T h u r m:Thurm", "imwald:im wald"]),
        ("x y", "", ["x:", "y:"]),
    ],
)
def test_old_and_new_words_are_paired_by_their_letters(old, new, pairs):
    old, new = old.split(), new.split()
    found = stretches(old, new)
    assert [" ".join(old[n] for n in one.old) + ":" + " ".join(new[n] for n in one.new) for one in found] == pairs
