"""What is taken from a PDF's page: its hidden words with their boxes, and its picture."""

import io
import zlib
from pathlib import Path

import pikepdf
import pytest
from import_samples import SCAN, TEXT, imported_pages, make_pdf, shown, text_of, words_of, write_pdf
from pikepdf import Array, Dictionary, Name
from PIL import Image

from ocrd_profiler import ProfilerError
from ocrd_profiler.formats.imported import layout
from ocrd_profiler.formats.imported.layout import Lack

ABEND = (76, 44, 136, 65)
"""Where the second word lies in the scan."""


def page_of(content, **more):
    return imported_pages(write_pdf("book.pdf", content, **more))[0]


def one_by_one(units):
    """Each of these texts is placed by itself, at its line and column, and no space is written."""
    placed = (f"1 0 0 1 {20 + 6 * column} {170 - 15 * row} Tm ({text}) Tj" for row, column, text in units)
    return f"BT 3 Tr /F 10 Tf {' '.join(placed)} ET".encode()


LINES = list(enumerate(TEXT.split("\n")))
BY_LETTER = one_by_one((row, n, sign) for row, line in LINES for n, sign in enumerate(line) if sign != " ")
BY_WORD = one_by_one((row, f" {line} ".index(f" {word} "), word) for row, line in LINES for word in line.split())


@pytest.mark.parametrize(
    "content",
    [SCAN + shown(), SCAN + BY_LETTER, SCAN + BY_WORD, shown(mode=0) + SCAN],
    ids=["line by line", "letter by letter", "word by word", "under the scan"],
)
def test_words_keep_their_boxes_however_they_are_stored(content):
    page = page_of(content)
    assert (page.size, text_of(page)) == ((600, 400), TEXT)
    assert words_of(page)[1].box == pytest.approx(ABEND, abs=1)


def test_finereaders_spaced_word_keeps_its_last_letter():
    page = page_of(SCAN + b"BT 3 Tr /F 10 Tf 20 170 Td 4 Tc (ANNONCE) Tj 0 Tc (S) Tj 3 Tc ( E) Tj 0 Tc (T) Tj ET")
    assert text_of(page) == "ANNONCES ET"


def test_a_hyphen_at_a_lines_end_stays():
    assert text_of(page_of(SCAN + shown("in dem Gar-\nten stand"))) == "in dem Gar-\nten stand"


@pytest.mark.parametrize(
    "degrees, size, box, corner",
    [(90, (400, 600), (335, 76, 356, 136), (390, 9)), (180, (600, 400), (464, 335, 524, 356), (590, 390))]
    + [(270, (400, 600), (44, 464, 65, 524), (9, 590))],
)
def test_a_rotated_page_turns_its_words_with_its_picture(degrees, size, box, corner):
    page = page_of(SCAN + shown(), Rotate=degrees)
    assert page.size == size and Image.open(io.BytesIO(page.scan.content)).getpixel(corner) < 30
    assert sorted(text_of(page).split("\n")) == sorted(TEXT.split("\n"))
    assert next(word.box for word in words_of(page) if word.text == "Abend") == pytest.approx(box, abs=1)


def test_a_crop_moves_the_words_and_drops_those_outside():
    page = page_of(SCAN + shown(), CropBox=Array([10, 150, 300, 190]))
    assert (page.size, text_of(page)) == ((580, 80), TEXT.rpartition("\n")[0])
    assert words_of(page)[1].box == pytest.approx((56, 24, 116, 45), abs=1)


@pytest.mark.parametrize("kind, suffix", [("JPEG", ".jpg"), ("JPEG2000", ".jpg"), ("bitonal", ".png")])
def test_the_scan_is_one_that_a_browser_shows(kind, suffix):
    scan = page_of(SCAN + shown(), kind=kind).scan
    picture = Image.open(io.BytesIO(scan.content)).convert("L")
    assert (scan.suffix, picture.size) == (suffix, (600, 400))
    assert picture.getpixel((9, 9)) < 30 < 220 < picture.getpixel((30, 30))


def test_a_layered_scan_is_drawn_as_finely_as_its_mask():
    pdf = make_pdf(SCAN + b"q 300 0 0 200 0 0 cm /Print Do Q " + shown())
    mask = Image.new("1", (1200, 800), 1)
    mask.paste(0, (600, 400, 640, 440))
    pdf.pages[0].Resources.XObject.Print = pdf.make_stream(
        mask.tobytes(), Subtype=Name.Image, Width=1200, Height=800, ImageMask=True
    )
    pdf.save("book.pdf")
    picture = Image.open(io.BytesIO(imported_pages("book.pdf")[0].scan.content))
    assert picture.size == (1200, 800)
    assert [picture.getpixel(point) < 30 for point in ((9, 9), (620, 420), (700, 420))] == [True, True, False]


def test_what_is_blacked_out_on_the_page_is_black_in_the_scan():
    scan = page_of(SCAN + b"100 50 50 50 re f " + shown()).scan
    assert Image.open(io.BytesIO(scan.content)).getpixel((250, 250)) < 30


def test_text_in_a_form_is_found_at_its_place():
    pdf = make_pdf(SCAN + b"1 0 0 1 10 0 cm /Layer Do")
    resources = pdf.pages[0].Resources
    resources.XObject.Layer = pdf.make_stream(
        shown(), Subtype=Name.Form, BBox=[0, 0, 300, 200], Resources=Dictionary(Font=resources.Font)
    )
    pdf.save("book.pdf")
    assert words_of(imported_pages("book.pdf")[0])[1].box == pytest.approx((96, 44, 156, 65), abs=1)


@pytest.mark.parametrize("ocr", [SCAN + shown(), shown(mode=0) + SCAN])
def test_a_librarys_stamp_is_no_ocr(ocr):
    assert text_of(page_of(ocr + shown("Digitised by the library", mode=0, top=10))) == TEXT


@pytest.mark.parametrize(
    "content, lack",
    [(shown(mode=0), Lack.BORN_DIGITAL), (SCAN + shown(f"{TEXT}\n" * 3, mode=0), Lack.BORN_DIGITAL)]
    + [(SCAN, Lack.NO_OCR), (SCAN + shown("Digitised by the library", mode=0), Lack.NO_OCR), (b"", None)],
)
def test_a_page_without_ocr_says_why(content, lack):
    page = page_of(content)
    assert (page.lack, text_of(page)) == (lack, "")


def refusal():
    with pytest.raises(ProfilerError) as raised:
        imported_pages("book.pdf")
    assert str(raised.value).startswith("book.pdf: ") and "\n" not in str(raised.value)
    return str(raised.value)


def test_a_password_is_refused_but_mere_restrictions_are_not():
    make_pdf().save("book.pdf", encryption=pikepdf.Encryption(user="secret", owner="secret"))
    assert "encrypted" in refusal()
    make_pdf().save("book.pdf", encryption=pikepdf.Encryption(user="", owner="secret"))
    assert text_of(imported_pages("book.pdf")[0]) == TEXT


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda _: b"%PDF-1.4\nnothing\n%%EOF"])
def test_a_damaged_file_is_refused(damage):
    Path("book.pdf").write_bytes(damage(Path(write_pdf("book.pdf")).read_bytes()))
    assert "damaged" in refusal()


def test_too_many_pages_are_refused(monkeypatch):
    monkeypatch.setattr(layout, "MAX_PAGES", 2)
    write_pdf("book.pdf", SCAN, SCAN, SCAN)
    assert "limit of 2 pages" in refusal()


def test_a_page_that_unpacks_to_too_much_is_refused():
    pdf = make_pdf()
    pdf.pages[0].Contents = pdf.make_stream(zlib.compress(b" " * 65 * 2**20, 1), Filter=Name.FlateDecode)
    pdf.save("book.pdf")
    assert "limit of 64 MiB" in refusal()
