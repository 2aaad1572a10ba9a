"""Nothing of a library's delivery is lost on the way, whatever its METS looks like."""

import gzip
from pathlib import Path

import pytest
from cli_books import OCR, TRUE, alto, batch, listing, mets, read, rows, write

from ocrd_profiler.formats.mets import read_mets
from ocrd_profiler.io.files import ParallelText, loose_book
from ocrd_profiler.io.loader import LoadOptions, load_book
from ocrd_profiler.io.workspace import mets_book

ARTICLE = "<text><title>Vom Garten</title><p>Am Abend</p></text>"


def with_map(divisions):
    listed = mets({"F": [("", "text/xml", write(f"{number}.xml", alto(OCR))) for number in range(3)]})
    return read_mets(Path(write("mets.xml", listed.replace("<div></div>", f"<div>{divisions}</div>"))))


def division(number, attributes):
    return f'<div ID="P{number}" {attributes}><fptr FILEID="F{number}"/></div>'


@pytest.mark.parametrize(
    ("attributes", "pages"),
    [
        (['TYPE="page" ORDER="9"', 'TYPE="page" ORDER="11"', 'TYPE="page" ORDER="10"'], "P0 P2 P1"),
        (['TYPE="page" ORDER="2"', 'TYPE="page"', 'TYPE="page" ORDER="1"'], "P0 P1 P2"),
        (['TYPE="cover"', 'TYPE="page"', 'TYPE="doublepage"'], "P0 P1 P2"),
        (['TYPE="page"', None, 'TYPE="page"'], "P0 P2 F1"),
    ],
    ids=["ORDER", "ORDER on some", "other types", "a file of no page"],
)
def test_every_file_is_a_page_in_the_order_of_the_book(attributes, pages):
    found = with_map("".join(division(number, given) for number, given in enumerate(attributes) if given))
    assert [file.page_id for file in mets_book(found, "F").ocr] == pages.split()


def test_an_order_that_starts_anew_in_each_issue_does_not_shuffle_the_issues():
    pages = [division(number, f'TYPE="page" ORDER="{order}"') for number, order in enumerate((2, 1, 1))]
    assert list(with_map(f"<div>{pages[0]}{pages[1]}</div><div>{pages[2]}</div>").pages) == ["P1", "P0", "P2"]


@pytest.mark.parametrize(("volume", "year"), [("1905", 1905), ("o.J.", None)])
def test_a_volume_never_gets_the_year_of_its_series(volume, year):
    record = '<dmdSec ID="{}"><mods><originInfo><dateIssued>{}</dateIssued></originInfo></mods></dmdSec>'
    logical = '<structMap TYPE="LOGICAL"><div DMDID="S"><mptr/><div DMDID="V"/></div></structMap>'
    write("mets.xml", mets({}, record.format("S", 1790) + record.format("V", volume) + logical))
    assert read_mets(Path("mets.xml")).year == year


def test_gzipped_alto_is_read_and_written_however_it_is_listed():
    write("a/mets.xml", mets({"F": [("P1", "text/xml", "1.xml"), ("P2", "application/gzip", "2.xml.gz")]}))
    Path("b").mkdir()
    for name in ("a/1.xml.gz", "a/2.xml.gz", "b/1.xml.gz"):
        Path(name).write_bytes(gzip.compress(alto(TRUE if "2" in name else OCR).encode()))
    batch("a", "b", "--correct")
    assert {book: (row["status"], row["pages"]) for book, row in rows().items()} == {"a": ("ok", "2"), "b": ("ok", "1")}
    for file in read_mets(Path("profiled/a/mets.xml")).files("CORRECTED"):
        assert b'CONTENT="Garten."' in gzip.decompress(file.path.read_bytes())


def test_articles_beside_the_alto_cost_a_book_nothing_but_a_damaged_page_does():
    for book in "abc":
        write(f"{book}/1.xml", alto(OCR))
        write(f"{book}/articles.xml", ARTICLE)
    files = [("P1", "text/xml", "1.xml"), ("P1", "text/xml", "articles.xml"), ("", "text/xml", "articles.xml")]
    write("a/mets.xml", mets({"F": [*files, ("", "text/xml", "https://example.org/a.xml")], "ARTICLES": files[1:]}))
    write("c/2.xml", alto(OCR)[60:])
    log = batch("a", "b", "c", status=1)
    assert {book: row["status"] for book, row in rows().items()} == {"a": "ok", "b": "ok", "c": "incomplete"}
    assert "b/articles.xml is left out" in log and "articles.xml" not in listing("profiled/b")


def test_the_copy_of_a_mets_leads_to_the_new_files_and_still_to_the_old():
    groups = {
        "CORRECTED": [("P1", "text/xml", "file://./alto/a%20b.xml")],
        "MAX": [("P1", "image/png", "1.png"), ("P2", "image/png", "https://example.org/2.png")],
    }
    write("my books/a/mets.xml", mets(groups))
    write("my books/a/alto/a b.xml", alto(OCR))
    write("my books/a/1.png", "")
    batch("my books/a", "--correct", "--no-read-scans", "--no-report")
    copy = read_mets(Path("profiled/a/mets.xml"))
    (old,), (new,), (scan, remote) = (copy.files(group) for group in ("CORRECTED", "CORRECTED2", "MAX"))
    assert old.path.samefile("my books/a/alto/a b.xml") and scan.path.samefile("my books/a/1.png")
    assert (new.page_id, new.addresses, remote.addresses) == ("P1", ("a%20b.xml",), ("https://example.org/2.png",))
    assert 'CONTENT="Garten."' in read("a/a b.xml")


@pytest.mark.parametrize(
    ("names", "pages"),
    [
        (["0001.txt", "0002.txt", "0003.txt"], ["book:1", "book:2", "book:3"]),
        (["p0.txt", "p2.txt"], ["book:1", "book:3"]),
        (["book-0003.txt"], ["book:3"]),
        (["17.txt", "18.txt", "19.txt"], ["book:1", "book:2", "book:3"]),
        (["2.txt", "9.txt"], ["book:2"]),
    ],
)
def test_numbered_witness_files_find_their_pages_in_a_file_of_several(names, pages):
    files = loose_book([Path(write("book.txt", "\f".join([OCR] * 3)))])
    files.witnesses["second"] = ParallelText(loose=tuple(Path(write(f"second/{name}", TRUE)) for name in names))
    assert [page.id for page in load_book(files, LoadOptions()).witnesses["second"]] == pages
