"""A run's report and the decisions in the browser: the newest wins, and every count and undo is true."""

from dataclasses import replace

import pytest
from report_books import book_of, page_of, tower_book, truths_from

from ocrd_profiler.align.corrections import attach_corrections, read_corrections
from ocrd_profiler.book.tokens import Page, Token

pytestmark = pytest.mark.slow


def after_run(export, book=None):
    book = book or tower_book()
    return replace(book, pages=attach_corrections(book.pages, read_corrections(export))[0])


def exported(report):
    return list(truths_from(report.export(), tower_book().pages)[0].values())


@pytest.mark.parametrize(
    ("revision", "truths"),
    [("kr", ["Thurm,", "nnd"]), ("u", ["Thurm,"]), ("ur", ["Thurm,", "nnd"]), ("ko", ["Thurm,"])],
)
def test_a_decision_revised_while_the_run_went_on_is_not_set_back(show, revision, truths):
    report = show(tower_book(), "#page/0")
    report.press("jaa")
    first = report.export()
    report.press(revision)
    report.export()
    assert exported(show(after_run(first))) == truths
    assert report.texts("#file-edited:not([hidden])") == []


def test_a_revised_correction_from_another_browser_is_not_set_back_either(show, tmp_path):
    (tmp_path / "a.tsv").write_text("nnd\tund\tP1\tw3\n", encoding="utf-8")
    report = show(after_run(tmp_path / "a.tsv"), "#page/0/1")
    report.press("a")
    first = report.export()
    report.go("#page/0/2")
    report.press("e")
    report.enter("uns")
    report.export()
    assert exported(show(after_run(first))) == ["Thurm,", "uns"]


def test_an_edit_of_the_export_is_announced_and_can_be_undone(show):
    report = show(tower_book(), "#page/0/2")
    report.press("a")
    export = report.export()
    export.write_text(export.read_text(encoding="utf-8").replace("\tund\t", "\tuns\t"), encoding="utf-8")
    report = show(after_run(export))
    assert "“uns” for your “und”" in report.texts("#file-edited:not([hidden])")[0]
    report.press("u")
    report.reload()
    assert exported(report) == ["und"]


def test_undo_takes_back_what_the_run_has_applied_and_redo_survives_a_reload(show):
    report = show(tower_book(), "#page/0")
    report.press("jaa")
    report = show(after_run(report.export()), "#page/0")
    report.press("uu")
    report.reload()
    assert report.texts(".sheet .corrected") == exported(report) == []
    report.press("U")
    assert report.texts(".sheet .corrected") == ["Thurm,"]


def test_decided_words_and_done_pages_count_as_no_suspects(show):
    report = show(tower_book(), "#page/1")
    report.press("d\np")
    assert "6 open suspects" in report.texts(".page-heading p")[0]
    report.press("jar")
    assert "4 open suspects" in report.texts(".page-heading p")[0]
    report.go("#overview")
    report.click(".figure a", "4")
    assert report.texts(".row .token") == ["nnr", "Waſ ſer", "oberfarbe", "vnter"]


def test_stored_decisions_find_their_words_whether_or_not_a_run_has_tokens_for_empty_lines(show):
    plain = page_of("Berg\n\nnnd")
    with_empty_line = Page("P1", (plain.tokens[0], Token("", "l2", 1), plain.tokens[1]))
    report = show(book_of([with_empty_line], {}), "#page/0/1")
    report.press("e")
    report.enter("und Thal")
    report.go("#page/0/2")
    report.press("e")
    report.enter("und")
    assert show(book_of([plain], {}), "#page/0").texts(".sheet span") == ["Berg", "und"]
    report.press("d")
    assert show(book_of([with_empty_line], {}), "#page/0").texts(".sheet span") == ["Berg", "und Thal", "und"]


def test_decisions_and_exports_from_before_spaces_were_shown_keep_the_files_spaces(show, tmp_path):
    book = book_of([Page("P1", (Token("nnd,", "w1", written="nnd ,"), Token("fo.", "w2", written="fo .")))], {})
    report = show(book)
    journal = '[{"label": "Corrected", "words": [[0, 1, "und,"]], "spellings": [], "run": "0"}]'
    report.run("localStorage.setItem(`ocrd-profiler/1/${data.key}`, arguments[0])", journal)
    report = show(book, "#page/0")
    (tmp_path / "a.tsv").write_text("ocr\tcorrect\tpage\tword\nfo.\tſo.\tP1\tw2\n", encoding="utf-8")
    report.choose_file("#import-file", tmp_path / "a.tsv")
    report.wait_for("#status:not(:empty)")
    assert report.texts(".sheet span") == ["und ,", "ſo ."]
