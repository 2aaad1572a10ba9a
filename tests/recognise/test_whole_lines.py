"""With no parameter, the scan speaks for the whole line: lost words, marks, digits and long s."""

import logging
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from model_books import Judged, corrected, sample_pages
from PIL import Image
from scanned_sample import PAGES

from ocrd_profiler import Settings, Token, Truth, apply_profile, profile_book
from ocrd_profiler.book.conventions import fold, letter_runs

CORRECTING = Settings(correct=True)
TRUTH = sample_pages("GT")[0]


@pytest.fixture(scope="module")
def book():
    return profile_book(PAGES, CORRECTING)


def line_of(page, line):
    return [token for token in page.tokens if token.line == line]


def true_text(line):
    return " ".join(token.text for token in line_of(TRUTH, line))


def with_line(line, tokens, page=PAGES[0]):
    before, after = ([token for token in page.tokens if side(token.line)] for side in (line.__gt__, line.__lt__))
    return replace(page, tokens=(*before, *tokens, *after))


def output(page, line, book, settings=CORRECTING):
    """The corrected text of one line, and its verdicts."""
    judged = apply_profile([page], book.profile, settings)
    pairs = [pair for pair in zip(page.tokens, judged.verdicts[0], strict=True) if pair[0].line == line]
    corrections = ((token, verdict and verdict.correction) for token, verdict in pairs)
    words = [(correction or token).text for token, correction in corrections if not correction or not correction.piece]
    return " ".join(filter(None, words)), [verdict for _, verdict in pairs]


def placeholder(line):
    lefts, tops, rights, bottoms = zip(*(token.box for token in line_of(PAGES[0], line)), strict=True)
    return Token("", line=line, box=(min(lefts), min(tops), max(rights), max(bottoms)))


def test_a_line_that_the_ocr_left_empty_is_restored_only_under_correct(book):
    page = with_line(8, [placeholder(8)])
    text, (verdict,) = output(page, 8, book)
    assert text == true_text(8) and verdict.correction.witnesses == ("scan",)
    text, (offered,) = output(page, 8, book, Settings())
    assert text == "" and offered.candidates == verdict.candidates


def test_a_vetoed_empty_line_stays_empty(book):
    page = with_line(8, [replace(placeholder(8), truth=Truth("", "corrections"))])
    assert output(page, 8, book)[0] == ""


def test_an_empty_outline_around_another_line_does_not_double_it(book):
    page = with_line(21, [replace(placeholder(8), line=21)], replace(PAGES[0], layout=None))
    assert output(page, 21, book)[0] == ""


@pytest.mark.parametrize("dropped", [0, 4, 7], ids=["first", "inner", "last"])
def test_a_dropped_word_comes_back_in_its_place(dropped, book):
    tokens = line_of(PAGES[0], 9)
    text, verdicts = output(
        with_line(9, tokens[:dropped] + tokens[dropped + 1 : 8] + tokens[8:] * (dropped < 7)), 9, book
    )
    assert text == true_text(9)
    (extent,) = [verdict.correction.extent for verdict in verdicts if verdict and verdict.correction]
    left, _, right, _ = tokens[dropped].box
    assert extent[0] < left + 20 and extent[2] > right - 20


def test_a_garbled_stretch_is_replaced(book):
    tokens = line_of(PAGES[0], 8)
    garbage = [replace(tokens[3], text=text, confidence=0.1) for text in ("W;", "xqz", "1", "ii", "%k")]
    assert output(with_line(8, tokens[:3] + garbage + tokens[6:]), 8, book)[0] == true_text(8)


@pytest.mark.parametrize(
    ("line", "ocr", "misread"),
    [(15, "Worte:", "Worte."), (11, "habe.", "habe"), (14, "bey", "bey,"), (14, "ſehen", "Sehen")],
)
def test_the_scan_decides_marks_and_case(line, ocr, misread, book):
    tokens = [replace(token, text=misread) if token.text == ocr else token for token in line_of(PAGES[0], line)]
    assert ocr in output(with_line(line, tokens), line, book)[0].split()


def test_long_s_follows_the_print_unless_the_ocr_has_none(book):
    page = with_line(9, [replace(token, text=token.text.replace("ſ", "f")) for token in line_of(PAGES[0], 9)])
    assert output(page, 9, book)[0] == true_text(9)
    plain = [
        replace(page, tokens=tuple(replace(t, text=t.text.replace("ſ", "s")) for t in page.tokens))
        for page in (with_line(8, [placeholder(8)]), PAGES[1])
    ]
    text = " ".join(corrected(Judged(profile_book(plain, CORRECTING))))
    assert "ſ" not in text and fold(true_text(8)) in text


@pytest.mark.parametrize("damage", ["left edge", "middle", "shifted left", "shifted right"])
def test_words_are_judged_by_their_text_where_the_picture_is_blank_or_shifted(damage, book, tmp_path):
    with Image.open(PAGES[0].image) as image:
        pixels = np.array(image.convert("L"))
    left, _, right, _ = placeholder(8).box
    if damage.startswith("shifted"):
        pixels = np.roll(pixels, 55 if damage.endswith("right") else -55, axis=1)
    else:
        start = 0 if damage == "left edge" else (left + right) // 2
        pixels[:, start : max(start, left) + 70] = 255
    Image.fromarray(pixels).save(tmp_path / "scan.png")
    page = replace(PAGES[0], image=str(tmp_path / "scan.png"))

    def right_words(settings):
        words = letter_runs(" ".join(corrected(Judged(apply_profile([page], book.profile, settings)))))
        return (Counter(words) & Counter(letter_runs(" ".join(token.text for token in TRUTH.tokens)))).total()

    assert right_words(CORRECTING) >= right_words(replace(CORRECTING, read_scans=False))


def test_the_default_run_trains_nothing_and_says_how_much_the_scans_covered(book):
    assert book.profile.reader is None and not book.profile.problems
    assert book.profile.scan_coverage > 0.95 and book.profile.missed_text < 0.02


def test_a_page_alone_and_any_number_of_threads_give_the_same_verdicts(book):
    assert apply_profile(PAGES[2:3], book.profile, CORRECTING).verdicts == book.verdicts[2:3]
    for threads in (1, 3):
        assert (
            apply_profile(PAGES[:2], book.profile, replace(CORRECTING, threads=threads)).verdicts == book.verdicts[:2]
        )


def test_fewer_candidates_change_no_correction(book):
    (verdicts,) = apply_profile(PAGES[:1], book.profile, replace(CORRECTING, max_candidates=0)).verdicts
    assert [one and one.correction for one in verdicts] == [one and one.correction for one in book.verdicts[0]]
    assert not any(one.candidates for one in verdicts if one)


def test_a_book_without_scans_gets_one_line_and_no_problem(book, caplog):
    pages = [replace(page, image=name) for page, name in zip(PAGES, ("", "absent.png"), strict=False)]
    with caplog.at_level(logging.INFO, "ocrd.profiler"):
        judged = apply_profile(pages, book.profile, CORRECTING)
    assert [record.levelname for record in caplog.records if "scan" in record.getMessage()] == ["INFO"]
    assert not judged.profile.problems and judged.profile.scan_coverage is None
    assert judged.verdicts == apply_profile(PAGES[:2], book.profile, replace(CORRECTING, read_scans=False)).verdicts
