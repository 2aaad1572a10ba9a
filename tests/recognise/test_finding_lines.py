"""The line is found whatever the file gives, and print that lies in no line is measured."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from ocrd_profiler.book.tokens import Page, Segment, Segments, Token, union
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.geometry import corners, format_outline
from ocrd_profiler.recognise.cutting import cut_page
from ocrd_profiler.recognise.images import count_frames
from ocrd_profiler.recognise.placement import place_page
from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.views import turned

SAMPLE = Path(__file__).parents[1] / "sample"
SCAN = Image.open(SAMPLE / "IMG/0002.png").convert("L").crop((0, 0, 1040, 560))
WHOLE = read_document(SAMPLE / "OCR/0002.xml", "p").pages[0]
PAGE = Page("p", tuple(token for token in WHOLE.tokens if token.line < 8), size=SCAN.size)
LINES = [[token for token in PAGE.tokens if token.line == number] for number in range(8)]
BOXES = [union([token.box for token in line]) for line in LINES]
TEXTS = [" ".join(token.text for token in line) for line in LINES]
ImageDraw.Draw(SCAN).rectangle((0, BOXES[-1][3] + 5, *SCAN.size), fill=255)


@pytest.fixture
def cut(tmp_path):
    def cut(page=PAGE, scan=SCAN, name="scan.tif", **options):
        scan.save(tmp_path / name, **options)
        return cut_page(replace(page, image=str(tmp_path / name)))

    return cut


@pytest.fixture(scope="module")
def assert_found():
    strips = [straighten(SCAN.crop((left, top - 3, right, bottom + 3))) for left, top, right, bottom in BOXES]

    def blurred(strip):
        return np.asarray(Image.fromarray(strip).resize((100, 12), Image.Resampling.BILINEAR), float)

    def assert_found(page):
        assert list(page.lines) == list(range(len(strips)))
        for cutting, expected in zip(page.lines.values(), strips, strict=True):
            ours, theirs = (blurred(strip) for strip in (straighten(cutting.picture, cutting.mask), expected))
            # Without the mean of each row, any two lines would be alike.
            assert np.corrcoef(*((one - one.mean(axis=1, keepdims=True)).ravel() for one in (ours, theirs)))[0, 1] > 0.6

    return assert_found


def rotated(angle):
    """The scan turned counter-clockwise, and a function that turns points with it."""
    scan = SCAN.rotate(angle, Image.Resampling.BILINEAR, expand=True, fillcolor=255)

    def move(points):
        moved = turned(np.array(points) - np.divide(SCAN.size, 2), angle) + np.divide(scan.size, 2)
        return [tuple(point) for point in moved.round().astype(int).tolist()]

    return scan, move


def lines_alone(size, segments):
    tokens = tuple(Token(text, line=number, estimated=True) for number, text in enumerate(TEXTS))
    return Page("p", tokens, size=size, layout=Segments("p.xml", "", tuple((segment,) for segment in segments)))


def opened(tmp_path, content):
    (tmp_path / "p.xml").write_text(content)
    return read_document(tmp_path / "p.xml", "p", empty_lines=True).pages[0]


@pytest.mark.parametrize("angle", [3, -12, 90, -90])
def test_altos_polygons_are_followed_at_any_angle(tmp_path, cut, assert_found, angle):
    scan, move = rotated(angle)
    lines = "".join(
        f'<TextLine><Shape><Polygon POINTS="{format_outline(move(corners(box)))}"/></Shape>'
        f'<String CONTENT="{text}"/></TextLine>'
        for box, text in zip(BOXES, TEXTS, strict=True)
    )
    assert_found(
        cut(opened(tmp_path, f'<alto><Page WIDTH="{scan.width}" HEIGHT="{scan.height}">{lines}</Page></alto>'), scan)
    )


@pytest.mark.parametrize(("angle", "coords"), [(0, False), (2, True), (20, False), (90, True)])
def test_a_baseline_is_enough(cut, assert_found, angle, coords):
    scan, move = rotated(angle)
    baselines = [format_outline(move([(left, top + 29), (right, top + 29)])) for left, top, right, _ in BOXES]
    assert_found(cut(lines_alone(scan.size, [Segment(line * coords, None, (), line) for line in baselines]), scan))


@pytest.mark.parametrize("angle", [90, 180, 270, 8])
def test_the_order_of_the_words_tells_which_way_a_line_runs(cut, assert_found, angle):
    scan, move = rotated(angle)
    tokens = tuple(
        replace(token, box=union([point * 2 for point in move(corners(token.box))])) for token in PAGE.tokens
    )
    assert_found(cut(Page("p", tokens, size=scan.size), scan))


def test_an_empty_hocr_line_is_cut_at_its_text_angle(tmp_path, cut, assert_found):
    scan, move = rotated(180)
    boxes = (union([point * 2 for point in move(corners(box))]) for box in BOXES)
    lines = "".join(
        '<span class="ocr_line" title="bbox {} {} {} {}; textangle 180"> </span>'.format(*box) for box in boxes
    )
    assert_found(
        cut(opened(tmp_path, f'<html><div class="ocr_page" title="bbox 0 0 1040 560">{lines}</div></html>'), scan)
    )


def test_words_dropped_at_the_end_of_a_line_are_in_its_picture(cut, assert_found):
    segments = tuple((Segment(format_outline(corners(box)), None, is_box=True),) for box in BOXES)
    tokens = tuple(token for line in LINES for token in line[:-1])
    assert_found(cut(replace(PAGE, tokens=tokens, layout=Segments("p.xml", "", segments))))


@pytest.mark.parametrize("name", ["scan.jpg", "scan.tif"])
@pytest.mark.parametrize(("tag", "stored"), [(6, 90), (8, 270), (3, 180), (6, 0), (3, 0)])
def test_coordinates_may_mean_the_displayed_or_the_stored_picture(cut, assert_found, name, tag, stored):
    exif = Image.Exif()
    exif[0x0112] = tag
    assert_found(cut(PAGE, SCAN.rotate(stored, expand=True), name, exif=exif))


@pytest.mark.parametrize("area", [(0, 0, 1040, 560), (0, 0, 1040, BOXES[1][3] + 8)], ids=["page", "two lines"])
def test_white_on_black_is_turned_round(cut, assert_found, area):
    scan = SCAN.copy()
    scan.paste(ImageOps.invert(SCAN.crop(area)), area)
    assert_found(cut(PAGE, scan))


@pytest.mark.parametrize(
    ("size", "scan"),
    [
        ((1046, 562), SCAN),
        (SCAN.size, SCAN.crop((24, 20, 1040, 560))),
        (SCAN.size, ImageOps.expand(SCAN, 10, 255)),
        (SCAN.size, SCAN.resize((780, 425))),
        (SCAN.size, SCAN.rotate(90, expand=True)),
        (None, SCAN),
        (None, SCAN.resize((728, 392))),
        (None, SCAN.resize((1560, 840))),
    ],
    ids=["a few pixels off", "trimmed", "padded", "scaled unevenly", "on its side", "none", "smaller", "larger"],
)
def test_a_page_size_that_is_a_little_off_or_missing(cut, assert_found, size, scan):
    assert_found(cut(replace(PAGE, size=size), scan))


def test_the_report_is_told_where_the_words_lie(tmp_path):
    SCAN.crop((24, 20, 1040, 560)).save(tmp_path / "scan.png")
    assert place_page(PAGE, tmp_path / "scan.png").box((24, 20, 124, 60)) == (0, 0, 100, 40)


@pytest.mark.parametrize("kind", ["blank", "shifted", "negative"])
def test_a_bad_alternative_image_does_no_harm(tmp_path, caplog, cut, assert_found, kind):
    shifted = SCAN.rotate(0, translate=(0, 27), fillcolor=255)
    {"blank": Image.new("1", SCAN.size, 1), "shifted": shifted, "negative": ImageOps.invert(SCAN)}[kind].save(
        tmp_path / "bad.png"
    )
    page = Segment("", None, ((str(tmp_path / "bad.png"), "binarized"),))
    layout = Segments("p.xml", "", tuple((page, Segment(format_outline(corners(box)), None)) for box in BOXES))
    assert_found(cut(replace(PAGE, layout=layout)))
    assert ("bad.png: it does not show the text" in caplog.text) == (kind != "negative")


def test_a_page_is_cut_from_its_own_frame_and_thumbnails_are_no_pages(tmp_path, cut, assert_found):
    other = ImageOps.mirror(SCAN)
    frames = {"save_all": True, "append_images": [other.reduce(4), SCAN, SCAN.reduce(2)]}
    assert_found(cut(replace(PAGE, frame=1), other, **frames))
    assert (count_frames(tmp_path / "scan.tif"), count_frames(tmp_path / "none.tif")) == (2, 0)
    for frame, cause in ((None, "it holds 2 images, and nothing says which"), (2, "it has no image number 3")):
        with pytest.raises(ProfilerError, match=re.escape(cause)):
            cut(replace(PAGE, frame=frame), other, **frames)


def test_a_large_jpeg_is_decoded_smaller_and_its_boxes_stay_the_pages(cut, assert_found):
    page = cut(PAGE, SCAN.resize((2080, 1120)).convert("RGB"), "scan.jpg")
    assert_found(page)
    left, top, right, bottom = BOXES[2]
    assert page.lines[2].picture.width == pytest.approx(right - left, abs=10)
    assert page.lines[2].box_of(0.5, 1) == pytest.approx(((left + right) / 2, top, right, bottom), abs=8)


def test_a_share_of_a_line_that_runs_upwards_is_its_lower_end(cut):
    scan, move = rotated(90)
    page = cut(lines_alone(scan.size, [Segment(format_outline(move(corners(box))), None) for box in BOXES]), scan)
    left, top, right, bottom = BOXES[0]
    start = union([point * 2 for point in move(corners((left, top, (left + right) // 2, bottom)))])
    assert page.lines[0].box_of(0, 0.5) == pytest.approx(start, abs=8)


@pytest.mark.parametrize("kept", [8, 4, 0])
def test_the_missed_print_is_that_of_the_lines_taken_out(cut, kept):
    ink = cut(replace(PAGE, tokens=tuple(token for token in PAGE.tokens if token.line < kept))).ink
    assert ink.missed / sum(ink) == pytest.approx(len("".join(TEXTS[kept:])) / len("".join(TEXTS)), abs=0.05)
    assert sum(ink) == pytest.approx(len("".join(TEXTS)), rel=0.35)


def test_pictures_rules_margins_and_bleed_through_are_no_missed_print(cut):
    scan = Image.new("L", (1040, 1700), 255)
    scan.paste(SCAN)
    scan.paste(ImageOps.mirror(SCAN).point(lambda level: 205 + level // 5), (0, 560))
    draw, rng = ImageDraw.Draw(scan), np.random.default_rng(0)
    for x, y, across, down in rng.integers((150, 1250, -60, -60), (850, 1600, 60, 60), (900, 4)).tolist():
        draw.line((x, y, x + across, y + down), fill=0, width=2)
    for rule in ((80, 1130, 960, 1133), (80, 1160, 960, 1174), (0, 0, 40, 1700), (0, 1680, 1040, 1700)):
        draw.rectangle(rule, fill=0)
    ink = cut(replace(PAGE, size=scan.size), scan).ink
    assert ink.missed < 0.03 * ink.in_lines


@pytest.mark.parametrize("is_polygon", [False, True])
@pytest.mark.parametrize("depth", [2, 5])
def test_a_drop_capital_is_shrunk_to_the_size_of_its_line(cut, assert_found, depth, is_polygon):
    (left, top, right, bottom), foot = BOXES[0], BOXES[depth - 1][3]
    room = foot - top
    scan = Image.new("L", (SCAN.width + room, SCAN.height), 255)
    scan.paste(SCAN)
    scan.paste(255, (0, 0, scan.width, foot + 2))
    scan.paste(SCAN.crop((0, 0, SCAN.width, foot + 2)), (room, 0))
    ImageDraw.Draw(scan).ellipse((left, top, left + room - 20, foot), outline=0, width=room // 5)
    boxes = [(box[0] + room, box[1], box[2] + room, box[3]) for box in BOXES[:depth]] + BOXES[depth:]
    corner = [(right + room, bottom), (left + room, bottom), (left + room, foot)]
    first = [(left, top), (right + room, top), *(corner if is_polygon else [(right + room, foot)]), (left, foot)]
    outlines = [first, *map(corners, boxes[1:])]
    lines = cut(lines_alone(scan.size, [Segment(format_outline(one), None) for one in outlines]), scan).lines

    def strip_width(cutting):
        return straighten(cutting.picture, cutting.mask).shape[1]

    plain = cut().lines[0]
    assert strip_width(lines[0]) - strip_width(plain) == pytest.approx(20, abs=25)
    middle = 1 - (right - left) / 2 / lines[0].picture.width
    assert lines[0].box_of(middle, 1)[0] == pytest.approx(room + (left + right) / 2, abs=5)
    assert_found(cut()._replace(lines=lines | {0: plain}))


def test_a_dash_between_digits_is_not_taken_for_the_band_of_small_letters():
    picture = Image.new("L", (150, 40), 255)
    draw = ImageDraw.Draw(picture)
    for left in (5, 125):
        draw.ellipse((left, 5, left + 18, 34), outline=0, width=4)
    draw.rectangle((45, 19, 105, 21), fill=0)
    rows = np.flatnonzero(straighten(picture).max(axis=1) > 128)
    assert 15 <= len(rows) <= 22
