"""A METS of URLs is fetched, audited, reviewed and published."""

import base64
import io
from pathlib import Path

import pytest
from cli_books import batch, listing, read, rows, write
from click.testing import CliRunner
from library_server import serving
from PIL import Image
from report_books import only_in

from ocrd_profiler.align.corrections import read_corrections
from ocrd_profiler.cli.main import main
from ocrd_profiler.formats.mets import read_mets
from ocrd_profiler.formats.page.document import read_page

pytestmark = pytest.mark.slow


def apply(*exports):
    result = CliRunner().invoke(main, ["apply", *map(str, exports)], catch_exceptions=False)
    assert result.exit_code == 0, result.output


def published(book):
    """The words of the new group by page and word ID, found by the URLs that a viewer would follow."""
    words = {}
    for file in read_mets(Path("profiled", book, "mets.xml")).files("CORRECTED"):
        path = Path("profiled", file.addresses[0].removeprefix("https://library.example/ocr/"))
        words |= {(file.page_id, token.id): token.text for token in read_page(path, "").page.tokens}
    return words


@only_in("chromium")
def test_a_mets_of_urls_goes_through_fetch_audit_review_and_publication(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving() as library:
        books = library.add_book("PPN1", (1,)), library.add_book("PPN2", (2,))
        call = *books, "--download", "--correct", "--base-url", "https://library.example/ocr/{book}/"
        batch(*call)
        assert not [name for name in listing() if name.endswith(".png")] and "PPN1/00000001.xml" in listing()
        assert all(int(row["changed_letters"]) and row["advice"] == "correct" for row in rows().values())

        browser.open(tmp_path / "profiled/audit.html")
        audited = browser.run("return JSON.parse(document.getElementById('audit').textContent).rows")
        pictures = [Image.open(io.BytesIO(base64.b64decode(row["picture"].partition(",")[2]))) for row in audited]
        assert len(audited) == sum(int(row["changed_words"]) for row in rows().values())
        assert all(picture.convert("L").getextrema()[0] < 60 for picture in pictures)
        browser.press("jkaaura" + "a" * 7)
        assert browser.texts("#result")[0].startswith("9 of 10 are right (90%). So 59 to 99% of all")
        audit, wrong = browser.export(), audited[1]
        assert published(wrong["book"])[wrong["page"], wrong["word"]] != wrong["before"]

        browser.open(tmp_path / "profiled/PPN1/report.html")
        browser.go("#page/0/3")
        browser.wait_for(".viewer image[href^='blob:']")
        browser.press("e")
        browser.enter("Erſtens")
        review = browser.export()
        (typed,) = read_corrections(review).words

        apply(audit, review)
        assert "2 up to date" in batch(*call)

    assert published("PPN1")[typed.page, typed.word] == "Erſtens"
    assert published(wrong["book"])[wrong["page"], wrong["word"]] == wrong["before"].split()[0]
    assert "9 of 10 sampled changes were right (90%). So 59 to 99%" in read("index.html")
    browser.run("localStorage.clear()")
    browser.open(tmp_path / "profiled/audit.html")
    assert browser.texts("#result")[0].startswith("9 of 10 are right")


def test_a_books_text_stays_text_in_the_audit_and_an_answer_outlasts_a_reload(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    batch(write("<u>=a.txt", "Am Abend war ſeine Frau in dem </script><u> Gartcn. Sie ſprachen lange."), "--correct")
    browser.open(tmp_path / "profiled/audit.html")
    assert browser.texts("u") == [] and "</script><u>" in browser.texts(".row")[0]
    browser.click(".wrong")
    export = browser.export()
    browser.reload()
    assert browser.texts("[aria-pressed=true]") == ["Wrong"]
    apply(export)
    assert "0 of 1 sampled" in read("index.html")
