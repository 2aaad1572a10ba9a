import shutil

import pytest

from ocrd_profiler.errors import ProfilerError
from training.practice.books import BOOKS, PracticeBook, make_book, passage, printers_copy
from training.practice.long_s import with_long_s
from training.practice.typeset import Edition
from training.texts import Text

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("language", "year", "printed"),
    [
        ("en", 1620, "His huſband aſked: Sir, is this buſineſs clos'd to your ſatisfaction or offset?"),
        ("en", 1780, "His husband asked: Sir, is this buſineſs clos'd to your ſatisfaction or offset?"),
        ("en", 1850, "His husband asked: Sir, is this business clos'd to your satisfaction or offset?"),
        ("en", 1700, "a maſ-\nter of croſs-bows"),
        ("fr", 1650, "s'il eſt auſſi ſatiſfait des choſes"),
        ("fr", 1760, "s'il eſt auſſi ſatisfait des choſes du presbytère"),
        ("nl", 1750, "de wysheid des menſchen is ſwaer als godsdienſt"),
    ],
)
def test_long_s_is_set_by_the_rules_of_its_time(language, year, printed):
    assert with_long_s(printed.replace("ſ", "s"), language, year) == printed


def test_a_text_with_its_own_long_s_keeps_its_round_ones():
    assert with_long_s("il a ceſsé", "fr", 1670) == "il a ceſsé"


def test_running_text_is_preferred_to_an_index():
    assert passage("Aal 12.\nAar 7.\nder Wald\nist groß\nZaun 3.\nZeit 9.", 4) == "der Wald\nist groß"


def test_a_passage_is_cut_from_a_text_without_line_breaks():
    assert len(passage("Il partit pour la ville. " * 200, 50).split()) == 50


def test_the_printer_sets_long_s_and_no_note_of_the_editor():
    source = Text("any", 1650, "[Bandeau] qu'il est sage")
    assert printers_copy(PracticeBook("fr", "any", Edition("fra")), source) == "qu’il eſt ſage"
    assert printers_copy(PracticeBook("fr", "any", Edition("fra"), prints_long_s=False), source) == "qu’il est sage"


def test_each_book_has_a_folder_of_its_own_and_a_text_that_the_packs_leave_out():
    assert len({book.name for book in BOOKS}) == len(BOOKS)
    assert [book.name for book in BOOKS if "/" in book.name or not Text(book.text_id, None, "").held_out] == []


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_a_book_is_replaced_only_by_a_whole_one(tmp_path):
    book, folder = PracticeBook("en", "any", Edition("eng", lines=1)), tmp_path / "practice"
    make_book(book, "first", folder)
    page = make_book(book, "second", folder) / "GT" / "0001.xml"
    with pytest.raises(ProfilerError):
        make_book(book, "書", folder)
    assert "second" in page.read_text("utf-8")
    assert list(tmp_path.iterdir()) == [folder]
    assert list(folder.iterdir()) == [folder / book.name]
