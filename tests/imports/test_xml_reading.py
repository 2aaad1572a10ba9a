"""FineReader XML and DjVu XML."""

import gzip
from pathlib import Path

import pytest
from cli_books import write
from import_samples import TEXT, djvu, finereader, imported_pages, text_of, words_of, write_pdf
from ocrd_models.ocrd_page import parseString
from ocrd_validators import PageValidator, XsdPageValidator

from ocrd_profiler import ProfilerError
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.imported.page_xml import page_xml


def as_page(name):
    Path("page.xml").write_bytes(page_xml(imported_pages(name)[0], "scan.png", "test"))
    return read_document(Path("page.xml"), "1").pages[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("content", [finereader(TEXT, "Größe"), djvu(a=TEXT, b="Größe")], ids=["FineReader", "DjVu"])
def test_a_gzipped_file_of_several_pages_gives_its_words_and_boxes(content, encoding):
    Path("book.xml.gz").write_bytes(gzip.compress(content.encode(encoding)))
    pages = imported_pages("book.xml.gz")
    assert list(map(text_of, pages)) == [TEXT, "Größe"]
    assert (pages[0].size, words_of(pages[0])[1].box) == ((600, 400), (76, 44, 136, 65))


@pytest.mark.parametrize("name", ["abbyy.xml", "djvu.xml", "book.pdf"])
def test_the_imported_page_is_valid(name):
    write("abbyy.xml", finereader(TEXT)), write("djvu.xml", djvu(a=TEXT)), write_pdf("book.pdf")
    content = page_xml(imported_pages(name)[0], "scan.png", "test")
    assert XsdPageValidator.validate(content).errors == []
    assert PageValidator.validate(ocrd_page=parseString(content, silence=True)).errors == []


def test_finereaders_confidences_and_variants_are_the_engines_evidence():
    variants = '<charRecVariants><charRecVariant charConfidence="8">e</charRecVariant></charRecVariants>'
    of_word = "<wordRecVariants><wordRecVariant><variantText><charParams>X</charParams></variantText></wordRecVariant>"
    content = finereader("Gartcn").replace(">c<", f">\n {variants}c\n<").replace('"95">G', '"-1">G')
    (token,) = as_page(
        write("book.xml", content.replace("<formatting>", f"<formatting>{of_word}</wordRecVariants>"))
    ).tokens
    assert (token.text, token.choices.readings) == ("Gartcn", ("Garten",))
    assert token.choices.confidences == (None, 0.95, 0.95, 0.95, 0.09, 0.95)


def test_a_line_without_characters_gets_estimated_words():
    line = '<line l="40" t="44" r="200" b="65"><formatting>der alte </formatting><formatting>Mann</formatting></line>'
    page = as_page(write("book.xml", finereader("").replace("<par>", "<par>" + line)))
    assert [(token.text, token.estimated) for token in page.tokens] == [("der", True), ("alte", True), ("Mann", True)]


@pytest.mark.parametrize(
    "content, cause",
    [
        (finereader(TEXT)[:-30], "not well-formed"),
        (finereader(), "has no pages"),
        (finereader("a").replace("<par>", "<par>" + "<a/>" * 9 * 2**20), "limit of 32 MiB"),
        ('<!DOCTYPE document [<!ENTITY e "x">]>' + finereader("a").replace(">a<", ">&e;<"), "entities"),
    ],
    ids=["cut short", "empty", "too large", "entity"],
)
def test_a_bad_file_is_refused_by_name(content, cause):
    with pytest.raises(ProfilerError, match=f"^book.xml: .*{cause}"):
        imported_pages(write("book.xml", content))
