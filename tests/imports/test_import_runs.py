"""`profile-ocr run` on what has to be imported first."""

import gzip
import json
import shutil
import zipfile
from pathlib import Path

import pytest
from cli_books import PAGE, batch, contents, listing, mets, read, rows, run, write
from import_samples import SAMPLE, SCAN, TEXT, djvu, finereader, make_pdf, scan_picture, shown, write_pdf
from page_samples import simple_page
from PIL import Image

from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.imported import tesseract
from ocrd_profiler.io import archives

pytestmark = pytest.mark.slow

QUICK = ("--no-read-scans", "--correct")
CORRECTED = TEXT.replace("Gartcn", "Garten").split()


def words(name):
    return [token.text for token in read_document(Path("profiled", name), "").pages[0].tokens]


def page_ids():
    return [page["id"] for page in json.loads(read("profile.json"))["pages"]]


def zip_of_scans(name, *members):
    with zipfile.ZipFile(name, "w") as packed:
        for member in members:
            with packed.open(member, "w") as file:
                scan_picture().save(file, "PNG")
    return name


def test_a_pdf_is_corrected_and_its_pages_show_in_the_report():
    output = run(write_pdf("book.pdf", shown(mode=0), SCAN + shown(), SCAN), *QUICK)
    assert page_ids() == ["book_0002", "book_0003"] and words("book_0002.xml") == CORRECTED
    assert "imported/book_0002.jpg" in read("report.html") and "imported/book_0002.jpg" in listing()
    assert "book.pdf, page 1: born digital, so left alone" in output
    assert "book.pdf, page 3: no OCR" in output and "--ocr MODEL" in output


def test_a_corrections_file_finds_an_imported_word_again():
    run(write_pdf("book.pdf"), *QUICK)
    header, row = (line.split("\t") for line in read("changes.tsv").splitlines())
    row[header.index("veto")] = "x"
    run("book.pdf", *QUICK, "--corrections", write("vetoes.tsv", "\t".join(header) + "\n" + "\t".join(row) + "\n"))
    assert words("book.xml") == TEXT.split()


def test_a_changed_pdf_is_imported_anew_and_leaves_no_stale_page():
    run(write_pdf("book.pdf", *[SCAN + shown()] * 3), *QUICK)
    run(write_pdf("book.pdf", *[SCAN + shown("Am Morgen")] * 2), *QUICK)
    assert words("book_0001.xml") == ["Am", "Morgen"] and not any("0003" in name for name in listing())


def test_an_import_replaces_no_file_of_the_users():
    write("profiled/imported/book.jpg", "mine")
    assert "is not from an earlier run" in run(write_pdf("book.pdf"), *QUICK, status=1)
    assert read("imported/book.jpg") == "mine"


@pytest.mark.parametrize(
    "make, cause",
    [
        (lambda: write_pdf("in/book.pdf", SCAN), "--ocr MODEL"),
        (lambda: write_pdf("in/book.pdf", shown(mode=0)), "born digital"),
        (lambda: write("in/book.pdf", "%PDF-1.4 and no more"), "damaged"),
        (lambda: write("in/book.pdf", "<html>Not found</html>"), "damaged"),
        (lambda: shutil.copytree(SAMPLE / "IMG", "in"), "--ocr MODEL"),
    ],
)
def test_input_without_ocr_gets_one_line_and_no_output(make, cause):
    make()
    (line,) = run("in", status=1).splitlines()
    assert cause in line and "in/" in line and not Path("profiled").exists()


def test_a_picture_past_the_limit_costs_only_its_page():
    pdf = make_pdf(SCAN + shown(), SCAN + shown())
    pdf.pages[1].Resources.XObject.Scan.Width = pdf.pages[1].Resources.XObject.Scan.Height = 30_000
    pdf.save("book.pdf")
    assert "page 2 is left out: a picture has more than the limit" in run("book.pdf", *QUICK, status=1)
    assert page_ids() == ["book_0001"]


@pytest.mark.parametrize("ocr, scans", [("item_abbyy.gz", ["0000", "0001"]), ("item_djvu.xml", ["0001", "0003"])])
def test_an_internet_archive_item_works_as_it_is_downloaded(ocr, scans):
    write("item/item_djvu.txt", TEXT), write("item/item_meta.xml", "<metadata/>"), write_pdf("item/item.pdf")
    write("item/item_djvu.xml", djvu(item_0001=TEXT, item_0003=TEXT))
    if ocr == "item_abbyy.gz":
        Path("item", ocr).write_bytes(gzip.compress(finereader(TEXT, TEXT).encode()))
    zip_of_scans("item/item_jp2.zip", *(f"item_jp2/item_{n}.png" for n in {"0000", *scans}))
    run("item", "--no-read-scans")
    assert page_ids() == ["item_0001", "item_0002"] and words("item_0002.xml") == TEXT.split()
    for page, scan in zip(page_ids(), scans, strict=True):
        assert f'imageFilename="imported/scans/item_{scan}.png"' in read(f"{page}.xml")


def test_scans_that_cant_be_paired_with_the_pages_are_not_guessed():
    scans = zip_of_scans("scans.zip", "item_0000.png", "item_0001.png", "item_0002.png")
    output = run(write("item_abbyy.xml", finereader(TEXT, TEXT)), *QUICK, "--images", scans)
    assert "no image there fits" in output and "imported/scans" not in read("report.html")


def test_images_may_be_a_zip_whose_names_lead_nowhere_else():
    write("ocr/7.xml", finereader(TEXT))
    run("ocr", *QUICK, "--images", zip_of_scans("scans.zip", "../../7.png", "__MACOSX/._7.png"))
    assert "imported/scans/7.png" in read("report.html")
    assert [path.as_posix() for path in Path().rglob("*7.png")] == ["profiled/imported/scans/7.png"]


def test_a_bad_zip_is_refused(monkeypatch):
    def refusal(images):
        return run(write("1.txt", TEXT), "--images", images, status=1)

    assert "has 1.png in 2 folders" in refusal(zip_of_scans("scans.zip", "max/1.png", "min/1.png"))
    assert "not a sound ZIP" in refusal(write("scans.zip", "PK"))
    monkeypatch.setattr(archives, "MAX_BYTES", 100)
    assert "unpacks to more than the limit" in refusal(zip_of_scans("scans.zip", "1.png"))
    assert not Path("profiled").exists()


def test_a_transkribus_export_works_as_it_is():
    folder = "export_job_1/23/Chronik"
    write("export_job_1/log.txt", "done"), write(f"{folder}/metadata.xml", "<trpDocMetadata/>")
    for name in ("front", "back"):
        write(f"{folder}/page/{name}.xml", simple_page(TEXT))
    write(f"{folder}/mets.xml", mets({"PAGEXML": [("1", PAGE, "page/front.xml"), ("2", PAGE, "page/back.xml")]}))
    assert "METS" not in run("export_job_1", *QUICK)
    assert page_ids() == ["front", "back"] and "<title>Chronik" in read("report.html")


def test_a_pdf_beside_its_pages_is_passed_over_and_serves_as_a_witness():
    write("in/1.xml", simple_page(TEXT)), write_pdf("in/other.pdf", SCAN + shown(TEXT.replace("Gartcn", "Garten")))
    output = run("in", *QUICK, "--witness", "in/other.pdf")
    assert page_ids() == ["1"] and "other on 1 of 1 page" in output and "left out" not in output


@pytest.mark.parametrize("name", ["scan.png", "scan.pdf"])
def test_tesseract_reads_bare_scans_once(name, monkeypatch):
    Image.open(SAMPLE / "IMG/0001.png").crop((0, 60, 1040, 140)).save(name, resolution=300)
    run(name, "--ocr", "Fraktur", *QUICK)
    assert "Bericht" in words("scan.xml") and "scan." in read("report.html")
    first = contents("profiled/imported")
    monkeypatch.setattr(tesseract, "with_ocr", None)
    run(name, "--ocr", "Fraktur", *QUICK)
    assert contents("profiled/imported") == first


def test_ocr_names_a_missing_model_and_says_when_it_has_nothing_to_do():
    assert "no model 'klingon'; it has " in run(write_pdf("book.pdf"), "--ocr", "klingon", status=1)
    assert "--ocr has nothing to do" in run("book.pdf", "--ocr", "eng", *QUICK)


def test_batch_takes_pdfs_and_items_as_books_and_knows_them_again():
    write_pdf("lib/one.pdf"), write("lib/two/two_djvu.xml", djvu(two_0001=TEXT)), write("lib/bad.pdf", "%PDF-")
    zip_of_scans("lib/two/two_jp2.zip", "two_0001.png")
    command = ("lib/one.pdf", "lib/two", "lib/bad.pdf", *QUICK, "--export", "text,pdf", "-j", "1")
    batch(*command, status=1)
    assert {book: row["status"] for book, row in rows().items()} == {"one": "ok", "two": "ok", "bad": "failed"}
    assert read("one/fulltext.txt").split()[2:] == CORRECTED and "two/fulltext.pdf" in listing()
    assert "2 up to date already" in batch(*command, status=1)
    write_pdf("lib/one.pdf", SCAN + shown(), Rotate=180)
    assert "1 up to date already" in batch(*command, status=1)


def test_finereader_files_in_a_mets_keep_their_pages_and_scans():
    write("book/abbyy/a.xml", finereader(TEXT))
    scan_picture().save("book/first.png")
    write(
        "book/mets.xml", mets({"ABBYY": [("P1", "text/xml", "abbyy/a.xml")], "MAX": [("P1", "image/png", "first.png")]})
    )
    batch("book", "-I", "ABBYY", *QUICK)
    assert json.loads(read("book/profile.json"))["pages"][0]["id"] == "P1" and words("book/a.xml") == CORRECTED
    assert "../../book/first.png" in read("book/a.xml") and 'href="a.xml"' in read("book/mets.xml")
