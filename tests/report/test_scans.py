import base64
import io

import pytest
from PIL import Image, ImageDraw

from ocrd_profiler.book.tokens import Page, Token
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.report.images import link_scans
from ocrd_profiler.report.scans import cut_scan

INK, BLANK = (300, 200, 500, 264), (600, 200, 800, 264)
PAGE = Page("P1", (Token("ink", box=INK), Token("blank", box=BLANK), Token("nowhere")))


def printed(mode):
    image = Image.new("L", (1000, 600), 255)
    ImageDraw.Draw(image).rectangle(INK, fill=0)
    if mode == "I;16":
        return image.convert("I").point(lambda grey: grey * 200 + 5000).convert(mode)
    if mode == "RGBA":  # black ink on a transparent sheet
        return Image.merge(mode, [Image.new("L", image.size)] * 3 + [image.point(lambda grey: 255 - grey)])
    return image.convert(mode)


@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB", "RGBA", "CMYK", "I;16"])
def test_each_box_points_at_its_word_in_the_shrunken_scan(tmp_path, mode):
    printed(mode).save(tmp_path / "scan.tif")
    scan = cut_scan(tmp_path / "scan.tif", PAGE)
    picture = Image.open(io.BytesIO(base64.b64decode(scan.url.partition(",")[2]))).convert("L")
    assert picture.size == (scan.width, scan.height) == (500, 300)
    assert picture.crop(scan.boxes[0]).getextrema()[1] < 30
    assert picture.crop(scan.boxes[1]).getextrema()[0] > 225
    assert scan.boxes[2] is None


@pytest.mark.parametrize(("text", "darkest"), [("ink", range(30)), ("[redacted]", range(226, 256))])
def test_a_picture_inside_the_report_does_not_show_a_masked_line(tmp_path, text, darkest):
    printed("1").save(tmp_path / "scan.tif")
    page = Page("P1", (Token(text, box=(290, 190, 510, 274)),), size=(1000, 600))
    scan = link_scans([page], {"P1": tmp_path / "scan.tif"}, tmp_path, None)["P1"]
    picture = Image.open(io.BytesIO(base64.b64decode(scan.url.partition(",")[2]))).convert("L")
    assert picture.getextrema()[0] in darkest


def test_an_image_on_which_the_words_have_no_place_is_refused(tmp_path):
    Image.new("L", (250, 150), 255).save(tmp_path / "thumbnail.png")
    with pytest.raises(ProfilerError, match="thumbnail.png: the words lie outside"):
        cut_scan(tmp_path / "thumbnail.png", PAGE)


def test_a_broken_image_is_named(tmp_path):
    (tmp_path / "scan.png").write_text("no image")
    with pytest.raises(ProfilerError, match="scan.png: not a readable image"):
        cut_scan(tmp_path / "scan.png", PAGE)
