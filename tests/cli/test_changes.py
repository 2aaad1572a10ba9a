"""`changes.tsv` accounts for every change to the text."""

import csv
import re

import pytest
from cli_books import OCR, alto, listing, read, run, write
from format_samples import FORMATS, SEEDED, cell, draw_verdicts, opened
from hypothesis import given, settings
from hypothesis import strategies as st
from page_samples import simple_page

from ocrd_profiler import ProfiledBook, load_profile
from ocrd_profiler.align.spreadsheet import NOT_TEXT
from ocrd_profiler.book.conventions import compose
from ocrd_profiler.io.changes import changes_table
from ocrd_profiler.report.places import word_names


def changes(table):
    def plain(text):
        return text[1:] if text.startswith("'") and re.match(NOT_TEXT, text, re.I | re.A) else text

    return [
        {key: plain(text) for key, text in row.items()} for row in csv.DictReader(table.splitlines(), delimiter="\t")
    ]


def words_of(page):
    return [token.written or token.text for token in page.tokens]


@pytest.mark.parametrize("name", FORMATS)
@settings(SEEDED, max_examples=40)
@given(lines=st.lists(st.lists(cell, min_size=1, max_size=5), min_size=1, max_size=3), data=st.data())
def test_the_input_and_the_list_make_the_output(name, lines, data):
    document = opened(FORMATS[name](lines))
    (page,) = document.pages
    verdicts, _ = draw_verdicts(data, page.tokens, correct=True)
    words = words_of(page)
    for row in changes(changes_table(ProfiledBook((page,), (verdicts,), None))):
        first = word_names(page).index(row["word"])
        end = next(end for end in range(first + 1, len(words) + 1) if " ".join(words[first:end]) == row["before"])
        assert row["before"] != row["after"]
        words[first:end] = [row["after"], *[""] * (end - first - 1)]
    (output,) = opened(document.annotated([verdicts], 0.5)).pages
    assert compose(" ".join(words_of(output))).split() == compose(" ".join(words)).split()


def test_each_row_says_who_changed_what_and_where():
    write("p.xml", simple_page(OCR.replace("Kindern.", "Kindern;")))
    fixes = write("fixes.tsv", "ocr\tcorrect\tkind\nKindern;\tKindern.\t\nalte\t\tnoise\n")
    log = run("p.xml", "--correct", "--corrections", fixes)
    rows = changes(read("changes.tsv"))
    assert [(row["before"], row["after"], row["by"]) for row in rows] == [
        ("alte", "", "corrections"),
        ("Gartcn.", "Garten.", "automatic"),
        ("Kindern;", "Kindern.", "corrections"),
    ]
    assert (rows[0]["page"], rows[0]["word"], rows[0]["box"]) == ("p", "w5", "350 50 430 90")
    assert 0.5 <= float(rows[1]["confidence"]) <= 1
    assert "3 changed" in log and load_profile("profiled/profile.json").changed_words == 3
    run("p.xml")
    assert "changes.tsv" not in listing()


@pytest.mark.parametrize("mark", ["\tx\tletters", "\t\tlettersx"], ids=["in its column", "at the row's end"])
def test_a_mark_vetoes_a_row(mark):
    run(write("p.xml", alto(OCR)), "--correct")
    header, row = read("changes.tsv").splitlines()
    vetoed = row.removesuffix("\t\tletters") + mark
    run("p.xml", "--correct", "--corrections", write("vetoes.tsv", f"{header}\n{vetoed}\n"))
    assert 'CONTENT="Gartcn."' in read("p.xml") and read("changes.tsv").splitlines() == [header]
