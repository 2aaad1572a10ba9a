"""Ink that is no text, which a layout analysis takes for a line or a word: drawn, and cut from real pages."""

import random
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from lxml import etree
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.training import Sample

from .founts import ORNAMENTS, ROMAN

FLOWERS = "❦❧☙✤✥✿❀❁❂❃❈❉❊❋❖✠✺♣♠"
ZONES_WITHOUT_TEXT = ("Graphic", "Decoration", "Music", "Damage")
"""Regions with these SegmOnto labels hold no text, beyond the lines that are transcribed in them."""
TRIES_PER_PAGE, MOST_PER_PAGE = 60, 8

Painter = Callable[[Image.Image, random.Random], None]


def _specks(sheet: Image.Image, chance: random.Random) -> None:
    draw, size = ImageDraw.Draw(sheet), chance.uniform(1, 7)
    for _ in range(chance.randint(2, 4 + sheet.width // 8)):
        x, y = chance.uniform(0, sheet.width), chance.uniform(0, sheet.height)
        for _ in range(chance.randint(1, 5)):
            radius = chance.uniform(0.3, 1) * size
            draw.ellipse((x - radius, y - radius, x + radius, y + radius), fill=0)
            x, y = x + chance.gauss(0, size), y + chance.gauss(0, size)


def _edge(sheet: Image.Image, chance: random.Random) -> None:
    """The leaves of the book's block, or its fold, run through the line from top to bottom."""
    draw, slant = ImageDraw.Draw(sheet), chance.gauss(0, 2)
    for _ in range(chance.randint(1, 2 + sheet.width // 12)):
        x, top = chance.uniform(0, sheet.width), chance.choice((0, 0, 0, chance.uniform(0, sheet.height / 3)))
        width = chance.choice((1, 1, 2, 3, 5, 12))
        draw.line((x, top, x + slant, sheet.height), fill=chance.randint(0, 110), width=width)
    if chance.random() < 0.5:
        _specks(sheet, chance)


def _rule(sheet: Image.Image, chance: random.Random) -> None:
    draw, middle, rise = ImageDraw.Draw(sheet), sheet.height * 0.55, chance.gauss(0, 3)
    for offset in chance.choice(((0,), (0,), (-3, 4), (-24, -12, 0, 12, 24))):
        draw.line((0, middle + offset, sheet.width, middle + offset + rise), fill=0, width=chance.randint(1, 4))
    if offset > 20:  # five rules are a stave, so it gets notes
        for x in range(10, sheet.width, chance.randint(18, 45)):
            y = middle + 6 * chance.randint(-4, 4)
            draw.regular_polygon((x, y, 7), 4, rotation=45, fill=chance.choice((0, 255)), outline=0, width=2)
            draw.line((x, y, x, y + chance.choice((-30, 30))), fill=0, width=2)


def _flowers(sheet: Image.Image, chance: random.Random) -> None:
    font = ImageFont.truetype(ORNAMENTS.path(), chance.randint(30, 64))
    row = "".join(chance.sample(FLOWERS, chance.randint(1, 3))) * 30
    ImageDraw.Draw(sheet).text((0, sheet.height * 0.55), row, fill=0, font=font, anchor="lm")


def _show_through(sheet: Image.Image, chance: random.Random) -> None:
    back, font = Image.new("L", sheet.size, 255), ImageFont.truetype(chance.choice(ROMAN).path(), 40)
    text = "".join(chance.choices("aabcdeeefghiiklmnnprrsstuEDS    ", k=sheet.width // 12))
    ImageDraw.Draw(back).text((0, sheet.height * 0.65), text, fill=0, font=font, anchor="ls")
    blurred = np.asarray(back.transpose(Image.Transpose.FLIP_LEFT_RIGHT).filter(ImageFilter.GaussianBlur(2.2)))
    grain = np.random.default_rng(chance.getrandbits(32)).normal(0, 22, blurred.shape)
    sheet.paste(Image.fromarray((blurred + grain).clip(0, 255).astype(np.uint8)))


def drawn(width: int, height: int, chance: random.Random, *, is_beside_text: bool) -> Image.Image:
    sheet = Image.new("L", (width, height), 255)
    beside: list[Painter] = [_specks, _specks, _edge, _edge, _flowers]
    chance.choice(beside if is_beside_text else [*beside, _rule, _rule, _flowers, _show_through])(sheet, chance)
    return sheet


def beside_the_text(work: Path) -> list[Sample]:
    """Cut boxes from the margins and the pictures of a folder of pages, whose ALTO has all their print."""
    chance = random.Random(zlib.crc32(work.name.encode()))
    strips = (straighten(picture) for path in sorted(work.glob("*.xml")) for picture in _free_boxes(path, chance))
    return [Sample(strip, "", (0, strip.shape[1])) for strip in strips if strip is not None and strip.shape[1] < 700]


def _free_boxes(path: Path, chance: random.Random) -> Iterator[Image.Image]:
    root, scan = etree.parse(path), next(filter(Path.exists, map(path.with_suffix, (".jpg", ".png"))), None)
    free = {tag.get("ID") for tag in root.iter("{*}OtherTag") if tag.get("LABEL", "").startswith(ZONES_WITHOUT_TEXT)}
    blocks = [block for block in root.iter("{*}TextBlock") if block.get("TAGREFS") not in free]
    lines, page = _boxes(list(root.iter("{*}TextLine"))), root.find(".//{*}Page")
    if scan is None or page is None or len(lines) < 5:
        return
    taken, line_height = np.concatenate([lines, _boxes(blocks)]), float(np.median(lines[:, 3] - lines[:, 1]))
    with Image.open(scan) as image:
        image.draft("L", (image.width // 2, image.height // 2))
        grey = image.convert("L")
    scale, found = grey.width / float(page.get("WIDTH", "")), 0
    for _ in range(TRIES_PER_PAGE):
        height = line_height * chance.uniform(0.6, 1.5)
        width = height * chance.choice((1, 1, 2, 3, 5, 9))
        x, y = chance.uniform(0, grey.width / scale - width), chance.uniform(0, grey.height / scale - height)
        box = np.array([x, y, x + width, y + height])
        if found < MOST_PER_PAGE and not ((taken[:, :2] < box[2:]) & (taken[:, 2:] > box[:2])).all(axis=1).any():
            picture = grey.crop(tuple((box * scale).round().tolist()))
            # Most of a margin is blank paper, which no engine takes for a line.
            if np.asarray(picture).std() > 6:
                found += 1
                yield picture


def _boxes(elements: list[etree._Element]) -> np.ndarray:
    names = "HPOS", "VPOS", "WIDTH", "HEIGHT"
    boxes = np.array([[float(one.get(name, "")) for name in names] for one in elements if one.get("HPOS")])
    boxes = boxes.reshape(-1, 4)
    return np.hstack([boxes[:, :2], boxes[:, :2] + boxes[:, 2:]])
