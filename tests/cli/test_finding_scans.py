"""Each page gets its scan, and never another page's."""

from dataclasses import replace
from pathlib import Path

import pytest
from cli_books import PAGE, mets, write
from page_samples import simple_page
from PIL import Image

from ocrd_profiler.formats.mets import read_mets
from ocrd_profiler.io.files import loose_book
from ocrd_profiler.io.loader import LoadOptions, load_book
from ocrd_profiler.io.workspace import mets_book


def naming(image):
    return simple_page("Wort").replace("p.png", image)


def hocr_of(*titles):
    pages = (f"""<div class="ocr_page" title='{title}'><span class="ocr_line">Wort</span></div>""" for title in titles)
    return f"<html><body>{''.join(pages)}</body></html>"


def tiff(name, frames):
    first, *others = (Image.new("1", (40, 60)) for _ in range(frames))
    first.save(name, save_all=True, append_images=others)


def scans(files):
    pages = load_book(files, LoadOptions(read_scans=None)).pages
    return [Path(page.image).name + ("" if page.frame is None else f"#{page.frame}") for page in pages]


def loose_scans(images=None):
    return scans(replace(loose_book([Path("in")]), images=images and Path(images)))


@pytest.mark.parametrize(
    ("ocr", "images", "found"),
    [
        ({"0001": "0002.tif", "0002": "0003.tif"}, "0001.png 0002.png 0003.png", "0002.png 0003.png"),
        ({"0001": "0002.tif", "0002": "0003.tif"}, "0001.png 0002.png", "0002.png -"),
        ({"bulletin_07_alto": "", "bulletin_08_alto": ""}, "bulletin_07.png bulletin.png", "bulletin_07.png -"),
        ({"0007": "", "0008.ocr": ""}, "0007.bin.png 0008_master.TIF", "0007.bin.png 0008_master.TIF"),
        ({"OCR_0007": "/tmp/x.png", "OCR_0017": ""}, "IMG_7.jpg IMG_170.jpg", "IMG_7.jpg -"),
        ({"vol2_0007": "", "12r": ""}, "vol1_0007.png 12v.png", "- -"),
        ({"a_1": "", "b_1": ""}, "1.png", "- -"),
    ],
    ids=["named", "named but lost", "suffix", "two suffixes", "number", "other volume or side", "ambiguous"],
)
def test_a_scan_in_the_folder_of_images_goes_by_the_name_that_the_ocr_gives_it_and_then_by_its_own(ocr, images, found):
    for stem, image in ocr.items():
        write(f"in/{stem}.xml", naming(image))
    for name in images.split():
        write(f"scans/{name}", "")
    assert sorted(name or "-" for name in loose_scans("scans")) == sorted(found.split())


def test_each_page_of_an_hocr_file_gets_the_image_that_it_names_or_that_has_its_number():
    write("in/book.hocr", hocr_of('image "b.png"', 'image "a.png"'))
    for name in ("in/a.png", "in/b.png", "scans/s10.png", "scans/s9.png"):
        write(name, "")
    assert loose_scans() == ["b.png", "a.png"]
    write("in/book.hocr", hocr_of("", ""))
    assert loose_scans("scans") == ["s9.png", "s10.png"]


@pytest.mark.parametrize(
    ("frames", "numbers", "found"),
    [(2, (0, 0), ["#0", "#1"]), (5, (3, 4), ["#3", "#4"]), (5, (0, 0), ["", ""]), (1, (0, 1), ["", None])],
)
def test_pages_that_name_one_tiff_get_its_images_if_their_order_is_certain(frames, numbers, found):
    write("in/book.hocr", hocr_of(*(f'image "all.tif"; ppageno {number}' for number in numbers)))
    tiff("in/all.tif", frames)
    assert loose_scans() == ["" if frame is None else "all.tif" + frame for frame in found]


def test_a_job_on_one_page_of_a_mets_gets_the_image_of_a_tiff_that_the_whole_book_gives_it():
    write("mets.xml", mets({"OCR": [(f"P{n}", PAGE, write(f"{n}.xml", naming("all.tif"))) for n in (1, 2)]}))
    tiff("all.tif", 2)
    book = mets_book(read_mets(Path("mets.xml")), "OCR")
    assert scans(book) == ["all.tif#0", "all.tif#1"]
    assert scans(replace(book, ocr=book.ocr[1:])) == ["all.tif#1"]


def test_the_mets_gives_a_page_its_largest_image_of_any_group_but_no_preview_and_no_cutting():
    groups = {
        "content": [(f"P{n}", PAGE, write(f"{n}.xml", naming("D:\\job\\scan.tif"))) for n in (1, 2, 3)],
        "THUMBS": [(f"P{n}", "image/jpeg", write(f"t/{n}.jpg", "x" * 99)) for n in (1, 2, 3)],
        "Access": [(f"P{n}", "image/jpeg", write(f"a/access{n}.jpg", "x")) for n in (1, 2)],
        "Preservation": [("P1", "", write("m/master1.jp2", "xx")), ("P2", "image/tiff", "m/lost.tif")],
        "LINES": [("P3", "image/png", write(f"l/{n}.png", "x")) for n in (1, 2)],
    }
    write("mets.xml", mets(groups))
    assert scans(mets_book(read_mets(Path("mets.xml")), "content")) == ["master1.jp2", "access2.jpg", ""]
