"""Reading a page beside its scan, retyping its lines, and marking it as done."""

import zipfile

import pytest
from PIL import Image
from report_books import book_of, candidate, page_of, suspect, tower_book, truths_from

from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.formats.files import read_document

FRAME_IS_IN_VIEW = """
const [pane, frame] = [".viewer", ".viewer .frame"].map((name) => document.querySelector(name).getBoundingClientRect());
return frame.left >= pane.left && frame.right <= pane.right && frame.top >= pane.top && frame.bottom <= pane.bottom;
"""


@pytest.fixture
def long_page(show, tmp_path):
    """Sixty lines of five words, with a scan."""
    boxes = [(x, y, x + 150, y + 30) for y in range(20, 3000, 50) for x in range(20, 1000, 200)]
    page = Page("P1", tuple(Token(f"w{n}", f"w{n}", n // 5, box=box) for n, box in enumerate(boxes)))
    Image.new("1", (1000, 3020), 1).save(tmp_path / "scan.png")
    return show(book_of([page], {}), "#page/0", images={"P1": tmp_path / "scan.png"}, folder=tmp_path)


def test_the_scan_follows_the_chosen_word_at_any_zoom(long_page):
    for word, keys in (("w299", ""), ("w0", "+++"), ("w154", ""), ("w154", "-")):
        long_page.click(".sheet span", word)
        long_page.press(keys)
        assert long_page.run(FRAME_IS_IN_VIEW), word


def test_the_scan_zooms_and_fits_its_pane_again(long_page):
    width = "return document.querySelector('.viewer svg').clientWidth / document.querySelector('.viewer').clientWidth"
    long_page.click("#zoom-in")
    long_page.press("+")
    assert long_page.run(width) == pytest.approx(2, abs=0.01)
    long_page.press("0")
    assert long_page.run(width) == pytest.approx(1, abs=0.01)


def test_a_click_on_the_scan_chooses_the_word_there(long_page):
    long_page.click(".sheet span", "w152")
    long_page.click("#inspector .close")
    long_page.click(".viewer .frame")
    assert long_page.texts("#inspector:not([hidden]) .word") == ["w152"]


@pytest.mark.parametrize(
    ("read", "typed", "truths"),
    [
        ("Der Tnurm, nnd das", "Der Thurm, und das", ["Der", "Thurm,", "und", "das"]),
        ("das Waſ ſer oberfarbe", "das Waſſer ober farbe", ["das", "Waſſer", "Waſſer", "ober farbe"]),
        ("Wald i Wiese", "Wald Wiese", ["Wald", "", "Wiese"]),
        ("Wald Wiefe", "Der Wald Wiese und", ["Der Wald", "Wiese und"]),
        ("x", "ein ganz neuer Satz von acht Worten hier", ["ein ganz neuer Satz von acht Worten hier"]),
        ("die W a ſ ſ e r k u n ſ t", "die Waſſerkunſt", ["die", *["Waſſerkunſt"] * 11]),
        ("| . ~", "", ["", "", ""]),
    ],
)
def test_a_retyped_line_decides_each_of_its_words_and_no_other(show, read, typed, truths):
    book = book_of([page_of(f"davor\n{read}\ndanach")], {})
    report = show(book, "#page/0/1")
    report.press("l")
    report.enter(typed, "\n" if typed else "\n\n")
    exported, problems = truths_from(report.export(), book.pages)
    assert (list(exported.values()), problems) == (truths, [])
    assert report.texts(".sheet .chosen") == ["danach"]


def test_a_page_with_open_suspects_is_done_only_after_a_question(show):
    report = show(tower_book(), "#page/1")
    report.press("d")
    assert report.texts("dialog[open] h2") == ["This page still has 3 open suspects"]
    report.click("dialog[open] button", "Cancel")
    assert report.texts("#done[aria-pressed=true]") == []
    report.press("jaard")
    report.reload()
    assert report.texts("#done[aria-pressed=true]") == ["✓ Doned"]


def test_a_series_spares_a_done_page_until_it_is_opened_again(show):
    report = show(tower_book(), "#page/1")
    report.press("d\n")
    report.go("#series/error/u/n")
    report.press("A")
    assert len(report.texts(".row.is-corrected")) == len(report.texts(".row.is-kept")) == 2
    report.go("#page/1")
    report.press("d")
    assert report.texts(".sheet .suspect") == ["nnd", "nnd,", "xqz"]


def lines_of(path):
    pages = read_document(path, "").pages
    return [
        [" ".join(t.text for t in page.tokens if t.line == line) for line in sorted({t.line for t in page.tokens})]
        for page in pages
    ]


def test_ground_truth_has_the_done_pages_as_corrected_and_keeps_markup_as_text(show, tmp_path):
    pages = [page_of("Waſ ſer |\n<b>&amp; ſchoͤn⸗", "ü/1"), page_of("offen", "P2"), page_of("fertig", "P3")]
    report = show(book_of(pages, {}), "#page/0/0")
    report.press("l")
    report.enter("Waſſer")
    report.press("dn")
    report.press("n")
    report.press("d")
    report.go("#decisions")
    archive = zipfile.ZipFile(report.export("#export-truth"))
    assert archive.namelist() == ["GT-DONE/ü_1.xml", "GT-DONE/P3.xml"]
    archive.extractall(tmp_path)
    assert lines_of(tmp_path / "GT-DONE" / "ü_1.xml") == [["Waſſer", "<b>&amp; ſchoͤn⸗"]]


def test_the_scan_is_shown_whole_and_the_smallest_box_takes_a_click(show, tmp_path):
    page = Page("P1", (Token("large", box=(100, 100, 400, 130)), Token("small", box=(200, 100, 300, 130))))
    Image.new("1", (1000, 600), 1).save(tmp_path / "scan.png")
    report = show(book_of([page], {}), "#page/0/0", images={"P1": tmp_path / "scan.png"}, folder=tmp_path)
    assert report.run("return document.querySelector('.viewer svg').getAttribute('viewBox')") == "0 0 1000 600"
    report.click(".viewer .frame")
    assert report.texts(".sheet .chosen") == ["small"]


def test_the_letter_buttons_are_those_of_the_books_right_words(show):
    book = book_of([page_of("été çà été fœur päs")], {"päs": suspect(candidate("pâs"))})
    report = show(book, "#page/0/0")
    report.press("e")
    assert report.texts(".letters button") == ["é", "ç", "à", "œ", "â"]


def test_a_long_line_fits_its_editor(show):
    report = show(book_of([page_of("Waſſerkunſt " * 30)], {}), "#page/0/0")
    report.press("l")
    field = "const e = document.activeElement; return [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]"
    assert max(report.run(field)) <= 1
