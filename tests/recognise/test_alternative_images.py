"""The lines' pictures are those that OCR-D's own functions give."""

import io
from dataclasses import replace

import numpy as np
import pytest
from ocrd import Resolver
from ocrd_models.ocrd_page import AlternativeImageType, parseString, to_xml
from PIL import Image, ImageFilter, ImageOps

from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.formats.page.elements import NAMESPACE
from ocrd_profiler.recognise.cutting import cut_page

REMOTE = "https://library.invalid/1.png"


class Work:
    """A workspace of one page, whose blots look different at every place and angle."""

    def __init__(self, folder, page_angle=None, region_angle=None, border=True):
        self.folder = folder
        self.workspace = Resolver().workspace_from_nothing(str(folder))
        noise = np.random.default_rng(1).integers(0, 256, (24, 30), np.uint8)
        scan = io.BytesIO()
        Image.fromarray(noise).resize((600, 480), Image.Resampling.BICUBIC).save(scan, "PNG")
        self.workspace.add_file(
            "IMG", file_id="i", page_id="P1", mimetype="image/png", local_filename="IMG/1.png", content=scan.getvalue()
        )
        lines = "".join(
            f'<TextLine id="l{top}"><Coords points="120,{top} 300,{top + 6} 440,{top} 450,{top + 50} 120,{top + 56}"/>'
            "<TextEquiv><Unicode>ein Wort</Unicode></TextEquiv></TextLine>"
            for top in (130, 250)
        )
        frame = '<Border><Coords points="50,40 560,60 540,440 60,420"/></Border>' * border
        self.root = parseString(
            f'<PcGts xmlns="{NAMESPACE}"><Page imageFilename="IMG/1.png" imageWidth="600" imageHeight="480">{frame}'
            f'<TextRegion id="r"><Coords points="100,100 480,110 470,340 90,330"/>{lines}</TextRegion>'
            "</Page></PcGts>".encode(),
            silence=True,
        )
        self.page = self.root.get_Page()
        (self.region,) = self.page.get_TextRegion()
        self.lines = self.region.get_TextLine()
        self.page.set_orientation(page_angle)
        self.region.set_orientation(region_angle)

    def image(self, segment, **options):
        if segment is self.page:
            return self.workspace.image_from_page(self.page, "P1", **options)[:2]
        parent = self.image(self.page if segment is self.region else self.region)
        return self.workspace.image_from_segment(segment, *parent, **options)

    def derive(self, segment, step="binarized", change=ImageOps.invert, without=""):
        """As a processor would. The image is a negative, which shows where a picture came from."""
        image, coords = self.image(segment, feature_filter=without)
        name = f"{getattr(segment, 'id', 'page')}_{len(segment.get_AlternativeImage())}"
        path = self.workspace.save_image_file(change(image), name, "BIN", page_id="P1")
        segment.add_AlternativeImage(AlternativeImageType(filename=path, comments=f"{coords['features']},{step}"))
        return self.folder / path

    def theirs(self):
        return [self.image(line)[0] for line in self.lines]

    def ours(self, image=None, file="OCR/1.xml"):
        path = self.folder / file
        path.parent.mkdir(exist_ok=True, parents=True)
        path.write_text(to_xml(self.root))
        page = replace(read_page(path, "P1").page, image=image or str(self.folder / "IMG/1.png"))
        return [cutting[:2] for cutting in cut_page(page).lines.values()]


def assert_same(ours, theirs):
    for (picture, mask), expected in zip(ours, theirs, strict=True):
        assert picture.size == pytest.approx(expected.size, abs=2)
        inside = np.asarray(ImageOps.expand(mask, 1).filter(ImageFilter.MinFilter(7)))[1:-1, 1:-1] > 0
        other = np.asarray(expected.crop((0, 0, *picture.size)), float)
        assert inside.mean() > 0.3
        assert np.abs(np.asarray(picture) - other)[inside].mean() < 9  # a shift by three pixels makes it 12


ANGLES = [(None, None), (2.5, None), (None, -4), (2.5, -1.5), (2.5, 0), (90, None), (-88, None), (180, 93), (1, 181)]


@pytest.mark.parametrize("border", [False, True])
@pytest.mark.parametrize("angles", ANGLES, ids=str)
def test_lines_come_upright_from_the_deepest_image(tmp_path, caplog, angles, border):
    work = Work(tmp_path, *angles, border)
    assert_same(work.ours(), work.theirs())
    for segment in (work.page, work.region, work.lines[1]):
        work.derive(segment)
        assert_same(work.ours(), work.theirs())
    assert "passing over" not in caplog.text


@pytest.mark.parametrize("without", ["cropped", "deskewed", "cropped,deskewed,rotated-270", "deskewed,rotated-180"])
def test_steps_that_an_image_has_not_had_are_made_up_for(tmp_path, without):
    work = Work(tmp_path, 92, -85)
    for segment in (work.page, work.region):
        work.derive(segment, without=without if segment is work.page else without.replace("cropped", ""))
        assert_same(work.ours(), work.theirs())


def test_the_image_with_the_most_steps_wins_and_then_the_latest(tmp_path):
    work = Work(tmp_path)
    work.derive(work.page)
    work.derive(work.page, "despeckled", ImageOps.mirror)
    work.derive(work.page, "despeckled", ImageOps.flip, without="despeckled")
    work.derive(work.page, "grayscale_normalized", ImageOps.mirror, without="binarized")
    assert_same(work.ours(), work.theirs())


def test_a_dewarped_line_is_taken_whole(tmp_path):
    work = Work(tmp_path, 2)
    work.derive(work.lines[0], "dewarped", lambda image: image.resize((image.width, image.height + 30)))
    assert_same(work.ours(), work.theirs())


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.unlink(), "No such file"),
        (lambda path: path.write_bytes(path.read_bytes()[:500]), "not a readable image"),
        (lambda path: Image.new("L", (200, 200)).save(path), "its 200 x 200 pixels don't match"),
    ],
)
def test_a_useless_image_gives_way_to_the_level_above(tmp_path, caplog, damage, cause):
    work = Work(tmp_path, 2, 3)
    work.derive(work.page)
    expected = work.theirs()
    damage(work.derive(work.region))
    assert_same(work.ours(), expected)
    assert f"r_0.png: {cause}" in caplog.text


def test_a_remote_original_is_needed_only_without_a_local_image(tmp_path):
    work = Work(tmp_path, 2)
    derived = work.derive(work.page)
    expected = work.theirs()
    work.page.set_imageFilename(REMOTE)
    assert_same(work.ours(REMOTE), expected)
    derived.unlink()
    with pytest.raises(ProfilerError, match="1.png: the image is remote"):
        work.ours(REMOTE)


def test_images_are_found_from_the_original_when_the_page_file_has_moved(tmp_path):
    work = Work(tmp_path, 2)
    derived = work.derive(work.page)
    expected = work.theirs()
    assert_same(work.ours(file="some/other/place/1.xml"), expected)
    derived.rename(tmp_path / "IMG" / derived.name)
    assert_same(work.ours(), expected)
