from dataclasses import replace

import pytest
from report_books import page_of, truths_from

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.book.tokens import Page, Token, Truth


@pytest.fixture
def file_of(tmp_path):
    def write(*lines):
        (tmp_path / "fixes.tsv").write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / "fixes.tsv"

    return write


def readings(path, text):
    """Each token's truth, or None."""
    [page], problems = attach_corrections([page_of(text)], read_corrections(path))
    assert problems == ()
    return [token.truth and token.truth.text for token in page.tokens]


@pytest.mark.parametrize(
    ("line", "text", "expected"),
    [
        ("nnd\tund", "nnd „nnd,“ Hnnd Nnd", ["und", "„und,“", None, None]),
        ("Tnurm,\tThurm,", "Tnurm. (Tnurm)", ["Thurm.", "(Thurm)"]),
        ("«ber\taber", "„«ber, ber", ["„aber,", None]),
        ("sa^te\tsagte", "sa^te:", ["sagte:"]),
        ("Haus\tHaus,", "Haus Haus,", ["Haus,", "Haus,"]),
        ("scbön\tſchön", "ſcbön ſcboͤn scbo\u0308n!", ["ſchön", "ſchön", "ſchön!"]),
        ("schön\tschön", "ſchoͤn,", ["ſchoͤn,"]),
        ("oberfarbe\tober farbe", "oberfarbe.", ["ober farbe."]),
        ("10\tſo", "10 100", ["ſo", None]),
        ("|\t\t\t\tnoise", "| und|", ["", None]),
        ("find wir\tſind wir", "find wir find ich", ["ſind", "wir", None, None]),
        ("Wiffenfchaft\tWiſſenſchaft", "„Wiffen⸗\nfchaft,", ["„Wiſſen⸗", "ſchaft,"]),
        ("ber\tder", "a-\nber ber", [None, None, "der"]),
        ("fchaft\tſchaft", "Wiſſen-\nfchaft", [None, "ſchaft"]),
    ],
)
def test_a_typed_line_corrects_its_word_and_keeps_the_punctuation(file_of, line, text, expected):
    assert readings(file_of(line), text) == expected


def test_each_piece_of_a_split_word_gets_the_joined_word(file_of):
    [page], _ = attach_corrections([page_of("Waſ ſer, Waſ\nſer")], read_corrections(file_of("Was ser\tWaſſer")))
    joined = [Truth("Waſſer,", "corrections", piece, 2) for piece in (0, 1)]
    assert [token.truth for token in page.tokens] == [*joined, None, None]


def test_one_word_wins_over_a_page_and_a_page_over_the_book(file_of):
    path = file_of("nnd\tnnd\tP2\tw2", "nnd\tuns\tP2", "nnd\tund")
    truths, problems = truths_from(path, [page_of("nnd"), page_of("nnd nnd", "P2")])
    assert truths == {("P1", "w1"): "und", ("P2", "w1"): "uns", ("P2", "w2"): "nnd"}
    assert problems == []


def test_lines_that_differ_in_long_s_each_take_their_own_word(file_of):
    assert readings(file_of("ſei\tfei", "sei\tſei"), "ſei sei") == ["fei", "ſei"]


def test_the_later_of_two_contradicting_lines_wins_and_the_other_is_reported(file_of):
    truths, problems = truths_from(file_of("nnd\tuns", "nnd\tund", "nnd\tund"), [page_of("nnd")])
    assert truths == {("P1", "w1"): "und"}
    assert problems == ["line 1: line 3 corrects 'nnd' otherwise, and wins"]


def test_a_word_without_an_id_goes_by_its_number(file_of):
    page = Page("P1", (Token("nnd"), Token("nnd")))
    [page], _ = attach_corrections([page], read_corrections(file_of("nnd\tund\tP1\t2")))
    assert [token.truth for token in page.tokens] == [None, Truth("und", "corrections")]


def test_a_line_that_matches_no_word_is_reported(file_of):
    path = file_of("fiir\tfür", "nnd\tund\tP9", "nnd\tund\tP1\tw1", "nnd\tund\tP1\t77")
    truths, problems = truths_from(path, [page_of("Berg nnd")])
    assert truths == {}
    assert problems == [
        "line 1: 'fiir' matches no word",
        "line 2: 'nnd' matches no word, since there is no page 'P9'"
        " (without a header line, the third column is the page)",
        "line 3: 'nnd' matches no word at w1 on page P1",
        "line 4: 'nnd' matches no word at 77 on page P1",
    ]


def test_part_of_a_book_reports_only_lines_for_its_own_pages(file_of):
    corrections = read_corrections(file_of("fiir\tfür", "nnd\tund\tP9", "nnd\tund\tP1"))
    _, problems = attach_corrections([page_of("Berg")], corrections, whole_book=False)
    assert [problem.cause for problem in problems] == ["line 3: 'nnd' matches no word on page P1"]


def test_a_file_applied_to_its_own_result_confirms_the_words(file_of):
    assert readings(file_of("nnd\tund\tP1\tw1", "oberfarbe\tober farbe\tP1\tw2"), "und ober farbe") == [
        "und",
        "ober",
        "farbe",
    ]


def test_corrections_win_over_ground_truth(file_of):
    truths = Truth("indem", piece=0, pieces=2), Truth("indem", piece=1, pieces=2), Truth("er")
    tokens = tuple(
        replace(token, truth=truth) for token, truth in zip(page_of("in dcm cr").tokens, truths, strict=True)
    )
    [page], _ = attach_corrections([Page("P1", tokens)], read_corrections(file_of("dcm\tdem")))
    assert [token.truth for token in page.tokens] == [None, Truth("dem", "corrections"), Truth("er")]


def test_a_line_that_quotes_the_space_before_a_mark_decides_it_and_another_leaves_it(file_of):
    page = Page("P1", tuple(Token(f"{word},", written=f"{word} ,") for word in ("Berg", "nnd", "fo")))
    corrections = read_corrections(file_of("Berg ,\tBerg,", "nnd,\tund,", "fo ,\tſo ,"))
    [page], _ = attach_corrections([page], corrections)
    truths = [(token.truth.text, token.truth.written) for token in page.tokens]
    assert truths == [("Berg,", "Berg,"), ("und,", None), ("ſo,", "ſo ,")]


def test_a_marked_row_of_the_list_of_changes_keeps_the_text_as_it_was(file_of):
    rows = ["P1\tw1\tWaſ ſer\tWaſſer\tx", "P1\tw3\tnnd\tund\t", "P1\tw4\t|\t\tyes", "P1\tl2\t\tganz verloren\tx"]
    page = Page("P1", (*page_of("Waſ ſer nnd |").tokens, Token("", "l2", 1)))
    truths, problems = truths_from(file_of("page\tword\tbefore\tafter\tveto", *rows), [page])
    assert (list(truths.values()), problems) == (["Waſ", "ſer", "|", ""], [])


def test_a_line_without_text_does_not_shift_the_words_numbers(file_of):
    page = Page("P1", (Token("", "l1"), Token("nnd", line=1), Token("nnd", line=1)))
    [page], _ = attach_corrections([page], read_corrections(file_of("nnd\tund\tP1\t2")))
    assert [bool(token.truth) for token in page.tokens] == [False, False, True]


def test_a_space_that_moves_makes_one_change_of_both_words(file_of):
    [page], _ = attach_corrections([page_of("Th urmder")], read_corrections(file_of("Th urmder\tThurm der")))
    assert [(token.truth.text, token.truth.pieces) for token in page.tokens] == [("Thurm der", 2)] * 2
