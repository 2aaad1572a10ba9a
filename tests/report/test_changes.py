"""What the run changed by itself, and what it restored from the scan: both can be seen, accepted and vetoed."""

import re
from dataclasses import replace

import pytest
from PIL import Image
from report_books import book_of, candidate, page_of, truths_from

from ocrd_profiler.book.profile import PageEstimate
from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.book.verdict import Verdict

pytestmark = pytest.mark.slow


def changed(offer):
    return Verdict(True, 0.9, (offer,), offer)


def corrected_book(text="die Ocfen nnd 1b50"):
    verdicts = {
        "Ocfen": changed(candidate("Oefen", ("e", "c", 1), confidence=0.7)),
        "nnd": changed(candidate("und", ("u", "n", 0), confidence=0.99)),
        "1b50": changed(candidate("1650", ("6", "b", 1), confidence=0.6)),
    }
    return book_of([page_of(text)], verdicts, changed_words=3)


def exported(report, book):
    truths, problems = truths_from(report.export(), book.pages)
    assert problems == []
    return list(truths.values())


def test_a_page_has_the_outputs_text_and_done_confirms_that(show):
    report = show(corrected_book(), "#page/0")
    assert report.texts(".sheet .automatic") == ["Oefen", "und", "1650"]
    report.press("d")
    assert exported(report, corrected_book()) == ["die", "Oefen", "und", "1650"]


def test_the_overview_counts_the_changes_and_leads_to_the_least_sure_where_rejecting_vetoes(show):
    report = show(corrected_book())
    assert report.texts(".figure")[1:3] == ["3", "0"]
    report.click(".figures a", "3 automatic changes")
    assert report.texts(".row .token") == ["1b50", "Ocfen", "nnd"]
    report.press("jra")
    assert exported(report, corrected_book()) == ["Oefen", "1b50"]
    report.go("#page/0")
    assert report.texts(".sheet span") == ["die", "Oefen", "und", "1b50"]


def test_a_random_sample_gives_the_share_that_is_right_with_its_interval(show):
    book = corrected_book("nnd " * 200)
    report = show(book, "#changes/sample")
    report.press("j" + "a" * 9 + "r" + "ja")  # the row after a skipped one doesn't count
    assert report.texts("#sample-result") == ["9 of 10 are right: 90%. Of all changes, 59 to 99% are (95% interval)."]
    places = report.run("return decisions.all().map(({ start }) => start)")
    assert min(places) < 60 and max(places) > 140
    report.reload()
    assert report.texts("#sample-result")[0].startswith("9 of 10")


def book_with_lost_text():
    words = [("Berg", 0), ("", 1), ("w", 2), ("~l", 2), ("i.", 2), ("c", 2), (";", 2), ("18", 3)]
    boxes = [(100 * n + 10, 50 * line + 10, 100 * n + 90, 50 * line + 40) for n, (_, line) in enumerate(words)]
    tokens = [Token(text, f"w{n}", line, box=boxes[n]) for n, (text, line) in enumerate(words)]
    stretch = [changed(candidate("weil es", piece=piece, pieces=5, witnesses=("scan",))) for piece in range(5)]
    dropped, line = candidate("Berg und Thal", extent=(10, 10, 600, 40)), candidate("ganz verloren")
    verdicts = (
        changed(dropped),
        Verdict(True, 1.0, (line,)),
        *stretch[:4],
        None,
        Verdict(True, 0.8, (candidate("13"),)),
    )
    return replace(book_of([Page("P1", tuple(tokens))], {}), verdicts=(verdicts,))


def test_restored_words_lines_stretches_and_numbers_can_be_accepted_and_vetoed(show, tmp_path):
    book = book_with_lost_text()
    Image.new("1", (1000, 300), 1).save(tmp_path / "scan.png")
    report = show(book, "#page/0/0", images={"P1": tmp_path / "scan.png"}, folder=tmp_path)
    assert [line.strip() for line in report.texts(".sheet p")] == ["Berg und Thal", "", "weil es", "18"]
    assert report.run("return Number(document.querySelector('.viewer .frame').getAttribute('width'))") > 590
    report.press("aaaa")
    assert exported(report, book) == ["Berg und Thal", "ganz verloren", *["weil es"] * 5, "13"]
    report.press("uuuu")
    report.go("#series/suspects")
    report.press("R")
    assert exported(report, book) == [token.text for token in book.pages[0].tokens]


def test_a_row_of_the_list_of_changes_can_be_vetoed_by_import(show, tmp_path):
    rows = "page\tword\tbefore\tafter\tveto\nP1\tw2\tOcfen\tOefen\tx\nP1\tw3\tnnd\tund\t\n"
    (tmp_path / "changes.tsv").write_text(rows, encoding="utf-8")
    report = show(corrected_book(), "#page/0")
    report.choose_file("#import-file", tmp_path / "changes.tsv")
    report.wait_for("#status:not(:empty)")
    assert report.texts(".sheet span") == ["die", "Ocfen", "und", "1650"]


def test_missed_text_and_scans_of_little_use_are_named(show):
    estimates = (PageEstimate("P1", 1, 0, 0.1, 0.0), PageEstimate("P2", 1, 0, 0.1, 0.4))
    book = book_of([page_of("Berg"), page_of("Thal", "P2")], {}, missed_text=0.2, scan_coverage=0.1)
    report = show(replace(book, profile=replace(book.profile, pages=estimates)))
    assert re.search(r"little use.* 10% of the words", report.texts("#scan-coverage")[0])
    assert "20.0%" in report.texts(".figure")
    report.click("#missed-text a", "page 2 (40%)")
    assert "about 40% of the print is in no line" in report.texts(".page-heading p")[0]
