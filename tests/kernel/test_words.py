"""How the kernel takes printed texts apart: letters, keys and joints."""

import subprocess
import sys

import numpy as np
import pytest

from ocrd_profiler.book.conventions import LETTER_RUN
from ocrd_profiler.kernel import native

SPACE, PUNCTUATION, APOSTROPHE, HYPHEN = range(4)


def words_of(*texts):
    return native.Words(texts, texts, native.Capitals("", ""))


def test_python_and_the_kernel_agree_on_what_a_letter_is_for_every_code_point():
    signs = "".join(map(chr, range(sys.maxunicode + 1)))
    # An s is long just where a letter or the line's hyphen follows.
    shapes = native.with_long_s("".join(f"s{sign}" for sign in signs))[::2]
    letters = {sign for sign, shape in zip(signs, shapes, strict=True) if shape == "ſ"} - {native.LINE_HYPHEN}
    assert letters == set("".join(LETTER_RUN.findall(signs)))
    assert letters >= set("aß7\u0364\ueba6") and letters.isdisjoint("_-. ")


def test_the_conventions_cost_no_import_of_numpy():
    program = "import sys, ocrd_profiler.book.conventions; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"


@pytest.mark.parametrize(
    ("text", "joints", "last"),
    [
        ("der Thurm", [SPACE, SPACE], SPACE),
        ("Thurm,", [SPACE], PUNCTUATION),
        ("(Thurm/ der", [PUNCTUATION, PUNCTUATION], SPACE),
        ("„Thurm“", [SPACE], SPACE),
        ("l'ame", [SPACE, APOSTROPHE], SPACE),
        ("'tis", [APOSTROPHE], SPACE),
        ("hab'", [SPACE], APOSTROPHE),
        ("Thurm.'", [SPACE], PUNCTUATION),
        ("Nord-Oſt", [SPACE, HYPHEN], SPACE),
        ("Nord- und", [SPACE, SPACE], SPACE),
        ("-Oſt", [SPACE], SPACE),
        ("Thür¬\nme", [SPACE], SPACE),
        ("Thür-\nme.", [SPACE], PUNCTUATION),
        ("?", [], PUNCTUATION),
        ("", [], SPACE),
    ],
)
def test_each_word_knows_what_joins_it_to_the_last(text, joints, last):
    words = words_of(text)
    assert (words.joints.tolist(), words.last_joints.tolist()) == (joints, [last])
    assert len(words.slot_words) == len(joints)


def test_a_joint_does_not_reach_into_the_next_text():
    assert words_of("Thurm,", "der").joints.tolist() == [SPACE, SPACE]


@pytest.mark.parametrize(("joints", "apostrophe", "hyphen"), [(True, 2, 3), (False, None, None)])
def test_the_apostrophe_and_the_hyphen_are_the_last_classes_of_a_pack_that_counts_them(joints, apostrophe, hyphen):
    rows, columns = np.array([0, 0, 3, 3, 3], np.uint32), np.array([0, 2, 3], np.uint16)
    ones = np.ones(4, np.float32)
    bigrams = native.Bigrams(rows, columns, np.array([110, 120, 130], np.uint8), ones, ones, joints)
    context = native.Context([bigrams], np.ones(1), np.ones(1), np.ones(1), 1, 0)
    expected = [1 if column is None else bigrams.ratio(1, column) for column in (0, apostrophe, hyphen)]
    assert context.ratios(np.zeros(3), -np.array([PUNCTUATION, APOSTROPHE, HYPHEN])) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("printed", "key"),
    [
        ("AVGVSTVS", "augustus"),
        ("VND", "und"),
        ("VIVAT", "vivat"),
        ("QVI", "qui"),
        ("SVÆ", "suæ"),
        ("LINGVA", "lingua"),
        ("NOVÆ", "novæ"),
        ("MANV", "manu"),
        ("MDCLXV", "mdclxv"),  # a numeral
        ("VULGVS", "vulgvs"),  # a printer who has U
        ("Vnd", "vnd"),
    ],
)
def test_v_among_capitals_is_u_where_it_is_a_vowel(printed, key):
    assert words_of(printed).words == [key]
