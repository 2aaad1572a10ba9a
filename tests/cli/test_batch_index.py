"""The index of a collection, made from rows that are given."""

import pytest
from lxml import html

from ocrd_profiler.batch.books import CollectionBook
from ocrd_profiler.batch.index import render_index
from ocrd_profiler.batch.row import BookRow
from ocrd_profiler.batch.table import worst_first


def rated(rate, words=1000, **more):
    return BookRow("ok", pages=4, words=words, estimated_word_error_rate=rate, link="report.html", **more)


def index(rows):
    return html.fromstring(
        render_index(worst_first((CollectionBook(name, name), row) for name, row in rows.items()), "lib")
    )


def test_the_ranking_has_the_worst_first_and_links_to_the_reports():
    page = index({"fair": rated(0.1), "lost": BookRow("failed", "no METS"), "clean": rated(0.0), "a #1?": rated(0.4)})
    links = ["a%20%231%3F/report.html", "fair/report.html", "clean/report.html"]
    assert page.xpath("//*[@id='ranking']//a/@href") == links
    assert page.xpath("//td[@class='bar']/i/@style") == ["--share:1.000", "--share:0.250", "--share:0.000"]
    assert [cell.text_content().strip() for cell in page.xpath("//*[@id='causes']//td")] == [
        "lost",
        "failed",
        "no METS",
    ]


@pytest.mark.parametrize(
    ("rates", "bars"),
    [
        ([0.07, 0.075, 0.01], [("7–8%", "2", "#rank-1"), ("1–2%", "1", "#rank-3")]),
        ([1.0, 0.1, 0.14, 0.0], [("95–100%", "1", "#rank-1"), ("10–15%", "2", "#rank-2"), ("0–5%", "1", "#rank-4")]),
    ],
)
def test_a_bar_of_the_plot_counts_its_books_and_leads_to_the_first(rates, bars):
    found = index({str(rate): rated(rate) for rate in rates}).xpath("//*[@class='plot']/a[@href]")
    assert [(bar.findtext("span"), bar.findtext("b"), bar.get("href")) for bar in found] == bars


def test_the_collections_rate_weighs_each_book_by_its_judged_words():
    page = index({"a": rated(0.5, 2000, unjudged_words=1000), "b": rated(0.1, 9000)})
    assert "14.0% of them wrong" in page.text_content() and "50% not judged" in page.text_content()


def test_a_very_short_book_has_its_uncertainty_and_gives_no_headline():
    page = index({"a": rated(0.1, 20)})
    assert page.xpath("string(//td[contains(@class, 'rate')])") == "10.0% 2–31%"
    assert "%" not in page.xpath("string(//*[@class='figures'])")


def test_the_rate_after_correction_is_shown_only_if_something_was_corrected():
    plain, corrected = (index({"a": rated(0.2, estimated_output_word_error_rate=rate)}) for rate in (0.2, 0.125))
    assert "After correction" not in plain.text_content()
    assert "After correction" in corrected.text_content() and "12.5%" in corrected.text_content()


def test_names_errors_and_causes_stay_text():
    markup = '"><u>{title}'
    page = index({markup: rated(0.1, commonest_errors=markup, language=markup), "b": BookRow("failed", markup)})
    assert not page.xpath("//u")
    assert page.text_content().count(markup) == 4


def test_the_index_gives_the_advice_the_print_that_was_missed_and_scans_of_little_use():
    page = index(
        {
            "a": rated(0.1, missed_text=0.66, advice="redo", reason="lost lines"),
            "b": rated(0.05, scan_coverage=0.1, advice="correct"),
        }
    )
    first, second = (row.text_content() for row in page.xpath("//*[@id='ranking']/tbody/tr"))
    assert "66.0%" in first and "Redo it" in first and "little use" not in first and "little use" in second
    assert "lost lines" in first and len(page.xpath("//*[@id='advice']//dd")) == 3
    counts = [term.text_content() for term in page.xpath("//*[@id='advice']//dt")]
    assert counts == ["Keep it: 0 books", "Correct it: 1 book", "Redo it: 1 book"]
