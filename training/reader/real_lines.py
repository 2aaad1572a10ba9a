"""The manifest's transcribed lines, as samples for the reader.

A *work* is one of four things: a TIFF that stacks its lines in rows beside a text file, a folder of line pictures
with a text file each, a folder of pages with ALTO beside their scans, or a workspace of the corpus.
"""

import io
import random
import zlib
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from pathlib import Path

import numpy as np
from lxml import etree
from PIL import Image, ImageDraw

from ocrd_profiler.formats.mets import group_files, page_files
from ocrd_profiler.recognise.alphabet import label_of
from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.training import Sample

ROW = 48
MOST_LINES = 700
"""No work gives more, since types matter more than words."""
BOXED, LOOSEST = 0.6, 0.3
"""This share of the lines is cut by a box and not by its outline, with up to so much of its height around it."""
COMPRESSED, BINARISED = 0.3, 0.15
"""These shares of the lines are made small JPEGs, or black and white."""
LONG_S = 0.25
"""In a work whose transcribers wrote long s, at least this share of all s is long."""
ROUND_ONLY = (
    *("FONDUE-MLT-ART", "FONDUE-EN-PRINT-20", "GT-commentaries-OCR", "ehri-dataset"),
    *("english-best", "greek", "italian", "spanish"),
)
"""The prints of these sets are too late to have a long s."""
COLUMNS_PER_CHARACTER = (5.5, 30)
"""A strip outside this range shows another text than its label."""

Cutter = Callable[[], tuple[Image.Image, Image.Image | None]]
Line = tuple[str, Cutter]


def work_samples(work: Path) -> list[Sample]:
    chance = random.Random(zlib.crc32(work.name.encode()))
    lines = [(text, cut) for text, cut in _lines(work, chance) if text.strip()]
    everything = "".join(text for text, _ in lines)
    long, round_ = everything.count("ſ"), everything.count("s")
    knows_long_s = long >= LONG_S * (long + round_) or any(name in work.parts for name in ROUND_ONLY)
    samples = []
    for number in sorted(chance.sample(range(len(lines)), min(len(lines), MOST_LINES))):
        label, (picture, mask) = label_of(lines[number][0], knows_long_s=knows_long_s), lines[number][1]()
        strip = straighten(*_degraded(picture, mask, chance))
        low, high = COLUMNS_PER_CHARACTER
        if strip is not None and low * len(label) <= strip.shape[1] <= high * (len(label) + 1):
            samples.append(Sample(strip, label))
    return samples


def _lines(work: Path, chance: random.Random) -> Iterator[Line]:
    if work.suffix == ".tif":
        yield from _stacked_lines(work)
    elif (work / "mets.xml").exists():
        scans = {scan.page_id: scan.path for scan in group_files(work / "mets.xml", "IMG")}
        for page_id, path in page_files(work / "mets.xml", "GT").items():
            if scan := scans.get(page_id):
                yield from _page_lines(path, scan, chance)
    elif pages := sorted(work.glob("*.xml")):
        for path in pages:
            yield from _alto_lines(path, chance)
    else:
        for path in sorted(work.glob("*.txt")):
            picture = path.with_name(path.name.removesuffix(".txt").removesuffix(".gt") + ".png")
            if picture.exists():
                yield path.read_text(encoding="utf-8"), partial(_whole, picture)


def _whole(path: Path) -> tuple[Image.Image, None]:
    with Image.open(path) as picture:
        return picture.convert("L"), None


def _stacked_lines(work: Path) -> Iterator[Line]:
    stack = _whole(work)[0]

    def cut(row: int) -> tuple[Image.Image, None]:
        return stack.crop((0, row * ROW, stack.width, (row + 1) * ROW)), None

    for row, text in enumerate(work.with_suffix(".txt").read_text(encoding="utf-8").splitlines()):
        yield text, partial(cut, row)


def _alto_lines(path: Path, chance: random.Random) -> Iterator[Line]:
    root = etree.parse(path)
    scan = next(filter(Path.exists, map(path.with_suffix, (".jpg", ".png", ".tif"))), None)
    page = root.find(".//{*}Page")
    if scan is None or page is None:
        return
    for line in root.iter("{*}TextLine"):
        polygon = line.find("{*}Shape/{*}Polygon")
        if polygon is not None:
            text = " ".join(word.get("CONTENT", "") for word in line.iter("{*}String"))
            yield text, partial(_cut, scan, page.get("WIDTH", ""), polygon.get("POINTS", ""), chance)


def _page_lines(path: Path, scan: Path, chance: random.Random) -> Iterator[Line]:
    page = etree.parse(path).find("{*}Page")
    assert page is not None
    for line in page.iter("{*}TextLine"):
        outline = line.find("{*}Coords")
        if outline is not None:
            text = line.findtext("{*}TextEquiv/{*}Unicode") or ""
            yield text, partial(_cut, scan, page.get("imageWidth", ""), outline.get("points", ""), chance)


@lru_cache(maxsize=1)
def _scan(path: Path) -> Image.Image:
    with Image.open(path) as image:
        image.draft("L", image.size)
        return image.convert("L")


def _cut(scan: Path, page_width: str, points: str, chance: random.Random) -> tuple[Image.Image, Image.Image | None]:
    image = _scan(scan)
    outline = np.array(points.replace(",", " ").split(), float).reshape(-1, 2) * image.width / float(page_width)
    (left, top), (right, bottom) = outline.min(axis=0).astype(int), outline.max(axis=0).astype(int) + 1
    if chance.random() < BOXED:
        above, below = (round(chance.uniform(0, LOOSEST) * (bottom - top)) for _ in range(2))
        return image.crop((left, max(top - above, 0), right, max(min(bottom + below, image.height), top + 1))), None
    mask = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(mask).polygon((outline - (left, top)).ravel().tolist(), fill=255)
    return image.crop((left, top, right, bottom)), mask


def _degraded(
    picture: Image.Image, mask: Image.Image | None, chance: random.Random
) -> tuple[Image.Image, Image.Image | None]:
    """Libraries deliver small JPEGs and bitonal TIFFs, where the training sets have their best scans."""
    draw = chance.random()
    if draw < COMPRESSED:
        scale = min(chance.uniform(36, 70) / picture.height, 1)
        size = max(round(picture.width * scale), 1), max(round(picture.height * scale), 1)
        stored = io.BytesIO()
        picture.resize(size, Image.Resampling.BOX).save(stored, "JPEG", quality=chance.randint(12, 50))
        return Image.open(stored), mask and mask.resize(size, Image.Resampling.NEAREST)
    if draw < COMPRESSED + BINARISED:
        dark, light = np.percentile(np.asarray(picture)[::2, ::4], (3, 70))
        border = dark + chance.uniform(0.4, 0.7) * (light - dark)
        return picture.point([255 * (level > border) for level in range(256)]), mask
    return picture, mask
