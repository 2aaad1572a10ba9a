"""A line's picture comes out of any kind of scan, and a scan that is of no use is named with the cause."""

import struct
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.recognise.cutting import cut_page
from ocrd_profiler.recognise.straighten import straighten

SAMPLE = Path(__file__).parents[1] / "sample"
WORDS = {0: [(40, 30, 200, 90), (230, 30, 400, 90)], 3: [(40, 120, 300, 180)]}
BLANK = Token("blank", line=4, box=(40, 220, 300, 280))


def line_strips(page):
    strips = {number: straighten(cutting.picture, cutting.mask) for number, cutting in cut_page(page).lines.items()}
    return {number: strip for number, strip in strips.items() if strip is not None}


def printed():
    image = Image.new("L", (500, 300), 255)
    for left, top, right, bottom in (box for boxes in WORDS.values() for box in boxes):
        for stem in range(left, right - 10, 24):
            ImageDraw.Draw(image).rectangle((stem, top + stem % 5 * 4, stem + 10, bottom - 5), fill=0)
    return image


def page_of(image, unit=1):
    boxes = [(line, tuple(edge * unit for edge in box)) for line, own in WORDS.items() for box in own]
    tokens = tuple(Token("w", line=line, box=box) for line, box in boxes)
    return Page("P1", tokens, size=(500 * unit, 300 * unit), image=str(image))


def assert_alike(strips, expected):
    assert list(strips) == list(expected)
    for strip, other in zip(strips.values(), expected.values(), strict=True):
        assert strip.shape[1] == pytest.approx(other.shape[1], rel=0.05)
        resized = np.asarray(Image.fromarray(strip).resize(other.shape[::-1]))
        assert np.corrcoef(resized.ravel(), other.ravel())[0, 1] > 0.85


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    path = tmp_path_factory.mktemp("scan") / "scan.png"
    printed().save(path)
    strips = line_strips(page_of(path))
    assert list(strips) == [0, 3] and strips[0].shape[1] > strips[3].shape[1]
    return strips


def deep(image, factor):
    return Image.fromarray(np.asarray(image).astype(np.uint16) * factor)


KINDS = {
    **{f"{mode}.tif": printed().convert(mode).save for mode in ("1", "P", "RGB", "CMYK", "F")},
    **{f"{mode}.{kind}": printed().convert(mode).save for mode in ("L", "RGB") for kind in ("jpg", "jp2")},
    "CMYK.jpg": printed().convert("CMYK").save,
    "16 bits.png": deep(printed(), 257).save,
    "12 bits.tif": deep(printed(), 16).save,
    "transparent sheet.png": Image.merge("LA", [Image.new("L", (500, 300)), ImageOps.invert(printed())]).save,
    "white is zero.tif": lambda path: printed().convert("1").save(path, compression="group4", tiffinfo={262: 0}),
    "white is zero in 16 bits.tif": lambda path: deep(ImageOps.invert(printed()), 257).save(path, tiffinfo={262: 0}),
    "smaller copy.png": printed().resize((350, 210)).save,
}


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_of_scan_gives_the_same_lines(tmp_path, expected, name):
    KINDS[name](tmp_path / name)
    assert_alike(line_strips(page_of(tmp_path / name)), expected)


def test_coordinates_may_have_another_unit_than_pixels(tmp_path, expected):
    printed().save(tmp_path / "scan.png")
    assert_alike(line_strips(page_of(tmp_path / "scan.png", unit=4)), expected)


def test_lines_without_ink_or_a_place_on_the_scan_are_left_out(tmp_path):
    printed().save(tmp_path / "scan.png")
    page = page_of(tmp_path / "scan.png")
    odd = (BLANK, Token("nowhere", line=5), Token("off", line=6, box=(-(10**30), -90, -5, -30)))
    assert list(line_strips(replace(page, tokens=page.tokens + odd))) == [0, 3]


def test_a_skewed_line_of_boxes_leaves_out_its_neighbours(tmp_path):
    printed().save(tmp_path / "scan.png")
    tokens = (Token("high", box=(40, 30, 200, 90)), Token("low", box=(230, 90, 400, 150)))
    mask = cut_page(Page("P1", tokens, image=str(tmp_path / "scan.png"))).lines[0].mask
    assert [mask.getpixel((x, 20)) for x in (20, mask.width - 20)] == [255, 0]


def test_each_line_of_the_sample_has_a_strip_as_long_as_its_text():
    page = replace(read_page(SAMPLE / "OCR/0002.xml", "P2").page, image=str(SAMPLE / "IMG/0002.png"))
    strips = line_strips(page)
    assert set(strips) == {token.line for token in page.tokens}
    lengths = [sum(len(token.text) + 1 for token in page.tokens if token.line == line) for line in strips]
    assert 5 < np.median([strip.shape[1] / length for strip, length in zip(strips.values(), lengths, strict=True)]) < 16


def test_a_page_without_text_needs_no_scan():
    assert line_strips(Page("P1", ())) == {}


def png_header(width, height):
    """With no pixels behind it, so that only a refusal from the header can name the limit."""
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header)) + b"\0\0\0\0IDAT"


def truncate(path):
    printed().save(path)
    path.write_bytes(path.read_bytes()[:200])


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (lambda path: None, "No such file"),
        (Path.mkdir, "Is a directory"),
        (lambda path: path.write_text("no image"), "not a readable image"),
        (truncate, "not a readable image"),
        (lambda path: path.write_bytes(png_header(12_500, 7_500)), "has more than the limit of 80,000,000 pixels"),
        (lambda path: path.write_bytes(png_header(500_000, 300_000)), "has more than the limit of 80,000,000 pixels"),
        (printed().crop((0, 0, 450, 300)).save, "its 450 x 300 pixels don't match the 500 x 300"),
    ],
)
def test_a_useless_scan_is_named_with_the_cause(tmp_path, write, cause):
    write(tmp_path / "scan.png")
    with pytest.raises(ProfilerError, match=f"scan.png: {cause}"):
        line_strips(page_of(tmp_path / "scan.png"))


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (page_of(""), "P1: the page names no image"),
        (page_of("https://library.invalid/1.tif"), "https://library.invalid/1.tif: the image is remote"),
        (Page("P1", (Token("w"),), image="scan.png"), "scan.png: the page has no coordinates"),
        (replace(page_of(SAMPLE / "IMG/0002.png", unit=40), size=None), "0002.png: the words lie outside"),
    ],
)
def test_a_page_that_does_not_lead_to_its_lines_says_why(page, message):
    with pytest.raises(ProfilerError, match=message):
        line_strips(page)
