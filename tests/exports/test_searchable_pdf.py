"""The PDF export, as Poppler and PDFium read it."""

import shutil
import subprocess
from pathlib import Path

import pikepdf
import pypdfium2 as pdfium
import pytest
from cli_books import run, write
from import_samples import SAMPLE, SCAN, TEXT, finereader, imported_pages, make_pdf, scan_picture, shown, text_of
from lxml import etree
from pikepdf import Dictionary, Name
from PIL import ImageChops

from ocrd_profiler.exports import pdf as pdf_export

OUT = "profiled/fulltext.pdf"
CORRECTED = TEXT.replace("Gartcn", "Garten")
STAMP = shown("Digitised", mode=0, top=10)


def export(*inputs):
    return run(*inputs, "--correct", "--no-read-scans", "--no-report", "--export", "pdf")


def found_words(name=OUT, page=1):
    """Poppler's words with their boxes, in points from the top left corner of the page as it is shown."""
    listed = subprocess.check_output(["pdftotext", "-bbox", "-cropbox", "-f", str(page), "-l", str(page), name, "-"])
    words = etree.fromstring(listed).iter("{*}word")
    return [(word.text, [float(word.get(edge)) for edge in ("xMin", "yMin", "xMax", "yMax")]) for word in words]


def pictures(name):
    return [page.render(2).to_pil().convert("L") for page in pdfium.PdfDocument(name)]


def in_a_form(pdf):
    page = pdf.pages[0]
    form = pdf.make_stream(
        page.Contents.read_bytes(), Subtype=Name.Form, BBox=[0, 0, 300, 200], Resources=page.Resources
    )
    page.Contents, page.Resources = pdf.make_stream(b"/All Do"), Dictionary(XObject=Dictionary(All=form))
    return pdf


@pytest.mark.parametrize(
    "make",
    [
        lambda: make_pdf(SCAN + shown() + STAMP),
        lambda: make_pdf(shown(mode=0) + SCAN + STAMP),
        lambda: in_a_form(make_pdf(SCAN + shown() + STAMP)),
        lambda: make_pdf(SCAN + shown() + STAMP + b"q 2 0 0 2 0 0 cm", Rotate=90, CropBox=[10, 5, 290, 190]),
    ],
    ids=["invisible", "under the scan", "in a form", "turned, cropped and left open"],
)
def test_only_the_hidden_text_changes_and_it_keeps_its_places(make):
    make().save("book.pdf")
    export("book.pdf")
    before, after = dict(found_words("book.pdf")), found_words()
    assert sorted(word for word, _ in after) == sorted([*CORRECTED.split(), "Digitised"])
    assert dict(after)["Garten."] == pytest.approx(before["Gartcn."], abs=2.5)
    assert pictures(OUT) == pictures("book.pdf")


def test_pictures_bookmarks_metadata_and_born_digital_pages_stay():
    pdf = make_pdf(shown("Cover sheet, Gartcn", mode=0), SCAN + shown())
    pdf.docinfo.Title = "Der Garten"
    pdf.Root.Metadata = pdf.make_stream(b"<x:xmpmeta xmlns:x='adobe:ns:meta/'/>", Type=Name.Metadata)
    with pdf.open_outline() as outline:
        outline.root.append(pikepdf.OutlineItem("Der Abend", 1))
    pdf.save("book.pdf", fix_metadata_version=False, encryption=pikepdf.Encryption(user="", owner="library"))
    export("book.pdf")
    with pikepdf.open(OUT) as new:
        assert (new.docinfo.Title, new.Root.Metadata.read_bytes()) == ("Der Garten", pdf.Root.Metadata.read_bytes())
        (bookmark,) = new.open_outline().root
        assert (bookmark.title, bookmark.destination[0]) == ("Der Abend", new.pages[1].obj)
        scans = (file.pages[1].Resources.XObject.Scan.read_raw_bytes() for file in (pdf, new))
        assert len(set(scans)) == 1 and new.is_encrypted
        assert new.pages[0].Contents.read_bytes() == pdf.pages[0].Contents.read_bytes()
    assert [word for word, _ in found_words(page=2)] == CORRECTED.split()


def test_the_export_can_be_imported_again():
    make_pdf().save("book.pdf")
    export("book.pdf")
    assert text_of(imported_pages(OUT)[0]) == CORRECTED


@pytest.mark.parametrize("name, mode", [("1.jpg", "L"), ("1.png", "1"), ("1.tif", "RGB"), ("1.jp2", "L")])
def test_scans_become_pages_on_which_a_search_finds_plain_spellings(name, mode):
    scan_picture().convert(mode).resize((1200, 800)).save(name)
    export(write("1.xml", finereader("Am Abend ſaßen die Muͤtter im Gar⸗\nten 𝔄")))
    words = dict(found_words())
    assert list(words) == ["Am", "Abend", "saßen", "die", "Mütter", "im", "Gar-", "ten", "𝔄"]
    assert words["Abend"] == pytest.approx([edge * 0.48 for edge in (76, 44, 136, 65)], abs=0.5)
    page = pdfium.PdfDocument(OUT)[0]
    assert "Gar\ufffeten" in page.get_textpage().get_text_range()  # PDFium's sign for a hyphen that only breaks a word
    drawn = page.render(600 / 288).to_pil().convert("L").resize((600, 400))
    assert sum(ImageChops.difference(drawn, scan_picture()).histogram()[100:]) < 50


def test_many_files_make_one_pdf_and_a_missing_scan_is_named(monkeypatch):
    monkeypatch.setattr(pdf_export, "_FILES_IN_MEMORY", 2)
    shutil.copytree(SAMPLE, "book")
    Path("book/IMG/0002.png").unlink()
    make_pdf().save("last.pdf")
    output = export("book/OCR/0001.xml", "book/OCR/0002.xml", "book/OCR/0003.xml", "last.pdf")
    assert "blank pages where no scan could be used: 0002" in output
    assert [picture.getextrema()[0] for picture in pictures(OUT)] == [0, 255, 0, 0]
    assert found_words()[1][0] == "Bericht" and [word for word, _ in found_words(page=4)] == CORRECTED.split()
