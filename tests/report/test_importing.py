"""Decisions are not lost: the report warns before it is left, and takes an export up again."""

import csv
import io

import pytest
from report_books import book_of, page_of, tower_book

pytestmark = pytest.mark.slow

LEAVING_IS_QUESTIONED = "return !dispatchEvent(new Event('beforeunload', { cancelable: true }))"
HEADER = "ocr\tcorrect\tpage\tword\tkind\tnote\tformat 1\n"


def take_up(report, path):
    report.choose_file("#import-file", path)
    report.wait_for("#status:not(:empty), dialog[open]")


def test_leaving_is_questioned_only_while_no_export_has_the_decisions(show):
    report = show(tower_book(), "#series/error/u/n")
    assert not report.run(LEAVING_IS_QUESTIONED)
    report.press("jaa")
    report.reload()
    assert report.run(LEAVING_IS_QUESTIONED)
    report.export()
    assert not report.run(LEAVING_IS_QUESTIONED)
    report.press("u")
    assert report.run(LEAVING_IS_QUESTIONED)
    report.export()
    assert not report.run(LEAVING_IS_QUESTIONED)


def as_csv(text, separator):
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator).writerows(csv.reader(io.StringIO(text), delimiter="\t"))
    return saved.getvalue()


@pytest.mark.parametrize(("separator", "encoding"), [("\t", "utf-8-sig"), (";", "utf-8"), (",", "utf-16")])
def test_an_import_restores_words_spellings_and_done_pages(show, tmp_path, separator, encoding):
    report = show(tower_book(), "#series/error/u/v")
    report.press("S")
    report.go("#page/0")
    report.press("je")
    report.enter('="a;b",')
    report.press("e")
    report.enter("", "\n\n")
    report.press("raa")
    report.go("#page/1")
    report.press("jad\n")
    export = report.export().read_text(encoding="utf-8-sig")
    (tmp_path / "saved.csv").write_bytes(as_csv(export, separator).encode(encoding))
    report.run("localStorage.clear()")
    report.reload()

    take_up(report, tmp_path / "saved.csv")

    assert report.texts("dialog[open]") == []
    assert report.texts("#done[aria-pressed=true]") != []
    assert report.run(LEAVING_IS_QUESTIONED)  # an import is no export
    assert report.export().read_text(encoding="utf-8-sig") == export
    report.press("u")
    assert report.texts("#decided") == [""]


def test_an_import_names_the_lines_that_it_leaves_out_and_takes_the_rest(show, tmp_path):
    lines = ["nnd\tund\tP1\tw3", "nnd\tund", "nnd\tund\tP9\tw3", "nnd\tund\tP1\tw1", "nnr\t#NAME?\tP1\tw6"]
    (tmp_path / "a.tsv").write_text(HEADER + "\n".join(lines), encoding="utf-8")
    report = show(tower_book())
    take_up(report, tmp_path / "a.tsv")
    assert report.texts("#decided") == ["1"]
    assert report.texts("dialog[open] li") == [
        "Line 3: nnd has no page and word, so only a run can apply it.",
        "Line 4: this report has no page P9.",
        "Line 5: nnd is not at w1 on page P1.",
        "Line 6: a spreadsheet seems to have damaged #NAME?.",
    ]


def test_an_export_fits_the_report_on_its_own_result(show, tmp_path):
    (tmp_path / "a.tsv").write_text(HEADER + "nnd\tund\tP1\tw2\n", encoding="utf-8")
    report = show(book_of([page_of("Berg und Thal")], {}), "#page/0")
    take_up(report, tmp_path / "a.tsv")
    assert report.texts(".sheet .kept") == ["und"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no line names the columns"),
        (HEADER.encode(), "holds no decisions"),
        (HEADER.replace("1", "2").encode(), "written in format 2"),
        ((HEADER + "fiir\tfür\tP1\tw1").encode("cp1252"), "not text in UTF-8"),
    ],
)
def test_a_file_that_cannot_be_imported_is_named_and_changes_nothing(show, tmp_path, content, cause):
    (tmp_path / "a.tsv").write_bytes(content)
    report = show(tower_book())
    take_up(report, tmp_path / "a.tsv")
    assert report.texts("dialog[open] h2") == ["a.tsv was not imported"]
    assert cause in report.texts("dialog[open] p")[0]
    assert report.texts("#decided") == [""]


def test_the_decisions_that_version_0_1_stored_still_open(show):
    report = show(tower_book())
    journal = '[{"label": "Corrected nnd to und", "words": [[2, 1, "und"]], "spellings": [], "run": "0"}]'
    report.run("localStorage.setItem(`ocrd-profiler/1/${data.key}`, arguments[0])", journal)
    report.reload()
    report.go("#page/0")
    assert report.texts(".sheet .corrected") == ["und"]
