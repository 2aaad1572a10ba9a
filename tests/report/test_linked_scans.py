"""A run's report shows the scans in whatever format they are, and decodes few of them itself."""

import base64
import functools
import http.server
import io
import random
import threading
from dataclasses import replace

import pytest
from PIL import ExifTags, Image, ImageChops, ImageDraw
from report_books import book_of, only_in, suspect

from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.report import images
from ocrd_profiler.report.html import render_report
from ocrd_profiler.report.images import link_scans

pytestmark = pytest.mark.slow

INK, BLANK = (300, 200, 500, 280), (600, 200, 800, 280)
PAGE = Page("P1", (Token("ink", box=INK), Token("blank", box=BLANK)))
BOOK = book_of([PAGE], {"ink": suspect(), "blank": suspect()})

DECODED = """
const file = includedFile("data:;base64," + arguments[0]);
return file.arrayBuffer().then(tiffAsBitmap).then(createImageBitmap).then((image) => {
  const canvas = h("canvas", { width: image.width, height: image.height });
  canvas.getContext("2d").drawImage(image, 0, 0);
  return canvas.toDataURL().split(",")[1];
});
"""


def save_scan(path, mode="L", size=(1000, 600), **options):
    image = Image.new("L", (1000, 600), 255)
    ImageDraw.Draw(image).rectangle(INK, fill=0)
    path.parent.mkdir(exist_ok=True)
    image.resize(size).convert(mode).save(path, **options)
    return path


def darkness(report):
    """Whether each row's picture is black or white in its middle."""
    report.wait_for(".row:last-child image[href]")
    report.run("return Promise.all([...document.querySelectorAll('image')].map((image) => image.decode()))")
    pictures = [report.picture(f".row:nth-child({n}) .picture") for n in (1, 2)]
    return ["black" if p.getpixel((p.width // 2, p.height // 2)) < 60 else "white" for p in pictures]


@pytest.fixture
def no_allowance(monkeypatch):
    """As for the later pages of a long book."""
    monkeypatch.setattr(images, "_COPIED_BYTES", 0)
    monkeypatch.setattr(images, "_SHRUNK_PIXELS", 0)


@pytest.mark.parametrize(
    ("name", "mode", "options"),
    [
        ("a #1 ü%.png", "1", {}),
        ("scan.jpg", "RGB", {}),
        ("scan.tif", "1", {"compression": "group4"}),
        ("scan.tif", "RGB", {}),
        ("scan.tif", "RGB", {"compression": "jpeg"}),
        ("scan.jp2", "L", {}),
        ("scan.jp2", "L", {"num_resolutions": 1}),
    ],
)
def test_each_word_has_its_picture(show, tmp_path, name, mode, options):
    scan = save_scan(tmp_path / "IMG" / name, mode, **options)
    assert darkness(show(BOOK, "#series/suspects", images={"P1": scan}, folder=tmp_path)) == ["black", "white"]


def test_a_png_is_referred_to_from_the_reports_folder(tmp_path):
    scan = save_scan(tmp_path / "IMG" / "1.png")
    assert link_scans([PAGE], {"P1": scan}, tmp_path / "OUT", None)["P1"].url == "../IMG/1.png"


def test_a_binarised_tiff_is_copied_and_not_decoded(tmp_path):
    scan = save_scan(tmp_path / "1.tif", "1", compression="group4")
    url = link_scans([PAGE], {"P1": scan}, tmp_path, None)["P1"].url
    assert base64.b64decode(url.partition(",")[2]) == scan.read_bytes()


def test_a_jpeg_that_a_browser_would_turn_is_converted(tmp_path):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    scan = save_scan(tmp_path / "1.jpg", exif=exif)
    assert link_scans([PAGE], {"P1": scan}, tmp_path, None)["P1"].url.startswith("data:image/webp")


@pytest.mark.parametrize("name", ["scan.jpg", "scan.png"])
def test_a_photograph_is_turned_as_the_ocr_saw_it(show, tmp_path, name):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    Image.open(save_scan(tmp_path / "upright.png")).transpose(Image.Transpose.ROTATE_90).save(
        tmp_path / name, exif=exif
    )
    book = replace(BOOK, pages=(replace(PAGE, size=(1000, 600)),))
    assert darkness(show(book, "#series/suspects", images={"P1": tmp_path / name}, folder=tmp_path)) == [
        "black",
        "white",
    ]


def test_each_page_has_its_own_image_of_a_tiff_and_none_if_that_is_unknown(tmp_path):
    first, path = Image.open(save_scan(tmp_path / "1.png", "1")), tmp_path / "all.tif"
    first.save(path, save_all=True, append_images=[Image.new("1", first.size, 1)], compression="group4")
    pages = [Page(name, PAGE.tokens, size=first.size, frame=frame) for name, frame in (("A", 0), ("B", 1), ("C", None))]
    shown = link_scans(pages, dict.fromkeys("ABC", path), tmp_path, None)
    pictures = [Image.open(io.BytesIO(base64.b64decode(shown[name].url.partition(",")[2]))) for name in "AB"]
    assert [picture.convert("L").getextrema()[0] for picture in pictures] == [0, 255]
    assert "nothing says which shows this page" in shown["C"]


def every_run_length():
    """Rows with each run that has a code word, and then noise for the other modes."""
    runs = [*range(130), *range(192, 2700, 64)]
    image = Image.new("L", (5501, 2 * len(runs) + 40), 0)
    for row, run in enumerate(runs):
        image.paste(255, (run, 2 * row, 2 * run + 1, 2 * row + 1))
    image.paste(noise("L", (5501, 40)).point(lambda grey: 255 * (grey > 150)), (0, 2 * len(runs)))
    return image.convert("1")


def noise(mode, size=(301, 150)):
    grey = Image.frombytes("L", size, random.Random(1).randbytes(size[0] * size[1]))
    grey.paste(200, (0, 0, size[0], 9))
    return grey.convert(mode)


@pytest.mark.parametrize(
    ("mode", "compression", "tags"),
    [
        ("1", "group4", {}),
        ("1", "group4", {"PhotometricInterpretation": 0}),
        ("1", "group4", {"FillOrder": 2}),
        *((mode, kind, {}) for mode in ("1", "L", "RGB") for kind in ("raw", "tiff_lzw", "tiff_deflate", "packbits")),
        ("RGB", "tiff_lzw", {"Predictor": 2}),
    ],
)
def test_the_browser_decodes_a_tiff_to_the_same_pixels(show, mode, compression, tags):
    image, file = every_run_length() if compression == "group4" else noise(mode), io.BytesIO()
    image.save(file, "TIFF", compression=compression, tiffinfo={ExifTags.Base[tag].value: tags[tag] for tag in tags})
    decoded = show(BOOK).run(DECODED, base64.b64encode(file.getvalue()).decode())
    assert images._is_plain(Image.open(file))
    shown = Image.open(io.BytesIO(base64.b64decode(decoded))).convert("L")
    assert shown.size == image.size
    assert ImageChops.difference(shown, Image.open(file).convert("L")).getbbox() is None


@only_in("chromium")  # WebDriver can't choose a folder in Firefox
def test_a_large_tiff_is_shown_once_its_folder_is_chosen(show, tmp_path, no_allowance):
    scan = save_scan(tmp_path / "book" / "1.tif", compression="tiff_lzw")
    (tmp_path / "book" / "A").mkdir()
    Image.new("L", (1000, 600)).save(tmp_path / "book" / "A" / "1.tif")
    report = show(BOOK, "#series/suspects", images={"P1": scan}, folder=tmp_path)
    report.wait_for("#scans-wanted:not([hidden])")
    report.choose_file("#scan-folder", scan.parent)
    assert darkness(report) == ["black", "white"]
    assert report.texts("#scans-wanted:not([hidden])") == []


def test_a_large_tiff_needs_no_choice_on_a_web_server(browser, tmp_path, no_allowance):
    scan = save_scan(tmp_path / "IMG" / "1.tif")
    (tmp_path / "r.html").write_text(render_report(BOOK, "", images={"P1": scan}, folder=tmp_path), encoding="utf-8")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            browser.visit(f"http://127.0.0.1:{server.server_port}/r.html#series/suspects")
            assert darkness(browser) == ["black", "white"]
        finally:
            server.shutdown()


def test_a_report_that_was_moved_names_the_scan_that_it_misses(show, tmp_path):
    report = show(BOOK, "#page/0", images={"P1": save_scan(tmp_path / "IMG" / "1.png")}, folder=tmp_path / "OUT" / "A")
    report.wait_for("#scans-wanted:not([hidden])")
    assert report.texts("#scan-cause") == ["1.png was not found."]
    assert all("ERR_FILE_NOT_FOUND" in error for error in report.errors())


def mets_listing(path, *files):
    kinds = {".jpg": "image/jpeg", ".png": "image/png"}
    groups = "".join(
        f'<fileGrp USE="G{n}"><file ID="F{n}" MIMETYPE="{kinds[file.suffix]}"><FLocat x:href="{file.name}"/></file>'
        "</fileGrp>"
        for n, file in enumerate(files)
    )
    pointers = "".join(f'<fptr FILEID="F{n}"/>' for n in range(len(files)))
    path.write_text(
        f'<mets xmlns="http://www.loc.gov/METS/" xmlns:x="http://www.w3.org/1999/xlink"><fileSec>{groups}</fileSec>'
        f'<structMap TYPE="PHYSICAL"><div><div TYPE="page" ID="P1">{pointers}</div></div></structMap></mets>'
    )
    return path


def test_a_librarys_jpeg_stands_in_for_a_jpeg_2000_but_a_thumbnail_or_cropped_page_does_not(
    show, tmp_path, no_allowance
):
    unfit = save_scan(tmp_path / "thumb.jpg", size=(200, 120)), save_scan(tmp_path / "crop.png", size=(950, 570))
    options = {"images": {"P1": save_scan(tmp_path / "1.jp2")}, "folder": tmp_path, "mets": tmp_path / "mets.xml"}
    mets_listing(options["mets"], *unfit)
    assert "`profile-ocr report` converts it" in show(BOOK, "#page/0", **options).texts(".no-scan")[0]
    mets_listing(options["mets"], *unfit, save_scan(tmp_path / "default.jpg", size=(800, 480)))
    assert darkness(show(BOOK, "#series/suspects", **options)) == ["black", "white"]


def test_a_broken_or_foreign_scan_is_named_and_an_absent_one_passed_over(tmp_path):
    (tmp_path / "broken.png").write_text("no image")
    Image.new("L", (100, 60), 255).save(tmp_path / "small.png")
    paths = {"A": tmp_path / "broken.png", "B": tmp_path / "small.png", "C": tmp_path / "no"}
    assert link_scans([Page(name, PAGE.tokens) for name in "ABCD"], paths, tmp_path, None) == {
        "A": "broken.png: not a readable image",
        "B": "small.png: the words lie outside its 100 x 60 pixels, so it is another image",
    }
