"""Scans as poor as those that libraries really have, and right text to set beside them.

The trees learn from these when not to believe the reader, and `benchmarks.harm` measures what they have learnt.
"""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from ocrd_profiler.book.tokens import Page, Token, union

from .fitting.books import read_pages

Damage = Callable[[Image.Image, float, random.Random], Image.Image]
"""Takes a grey scan, the height of its words in pixels, and the source of chance."""

_LABELS = (
    "Property of the\nCity Archive\nNo. 4711",
    "Ex libris\nStadtbibliothek\n1897",
    "Withdrawn\nfrom stock",
    "Bibliothèque\nmunicipale 52",
    "Not to be taken\nfrom this room",
)
_WATERMARKS = ("Digitised by the Library", "PREVIEW ONLY", "Copyright reserved", "Universitätsbibliothek")


def shrunk(scan: Image.Image, height: float, chance: random.Random) -> Image.Image:
    """A preview, in which words are 4 to 13 pixels high."""
    scale = min(chance.uniform(4, 13) / height, 1)
    return scan.resize((round(scan.width * scale), round(scan.height * scale)), Image.Resampling.BOX)


def dark(scan: Image.Image, height: float, chance: random.Random) -> Image.Image:
    """Poor microfilm: blurred, with little contrast and much grain."""
    blurred = np.asarray(scan.filter(ImageFilter.GaussianBlur(height * chance.uniform(0.04, 0.1))), np.float32)
    grain = np.random.default_rng(chance.getrandbits(32)).normal(0, chance.uniform(5, 15), blurred.shape)
    return Image.fromarray((20 + blurred * chance.uniform(0.2, 0.4) + grain).clip(0, 255).astype(np.uint8))


def shifted(scan: Image.Image, height: float, chance: random.Random) -> Image.Image:
    """The scan was cropped anew after the OCR, so every box cuts off some of its print."""
    across, down = (round(height * chance.uniform(-most, most)) for most in (1.5, 0.6))
    return ImageChops.offset(scan, across, down)


def stamped(scan: Image.Image, height: float, chance: random.Random) -> Image.Image:
    """A label that hides the print under it, and a round stamp that lets it show."""
    result = scan.copy()
    draw, paper = ImageDraw.Draw(result), int(np.percentile(np.asarray(scan), 70))
    for is_label in (True, False):
        place = (scan.width * chance.uniform(0.15, 0.6), scan.height * chance.uniform(0.15, 0.75))
        text, font = chance.choice(_LABELS), ImageFont.load_default(height * chance.uniform(0.9, 1.5))
        left, top, right, bottom = draw.multiline_textbbox(place, text, font, spacing=height / 2)
        if is_label:
            draw.rectangle((left - height / 3, top - height / 3, right + height / 3, bottom + height / 3), paper)
        else:
            ring = (left - height, top - 2 * height, right + height, bottom + 2 * height)
            draw.ellipse(ring, outline=30, width=max(round(height / 8), 1))
        draw.multiline_text(place, text, 30, font, spacing=height / 2)
    return result


def watermarked(scan: Image.Image, height: float, chance: random.Random) -> Image.Image:
    """Large grey letters run across the whole page."""
    mark, size = Image.new("L", scan.size, 255), height * chance.uniform(2, 5)
    draw, font = ImageDraw.Draw(mark), ImageFont.load_default(size)
    text, grey = f"{chance.choice(_WATERMARKS)}   " * 4, chance.randint(90, 190)
    for top in range(0, scan.height, round(3 * size)):
        draw.text((-chance.uniform(0, 6 * size), top), text, grey, font)
    return ImageChops.multiply(scan, mark.rotate(chance.uniform(-45, 45), fillcolor=255))


DAMAGES: dict[str, Damage] = {damage.__name__: damage for damage in (shrunk, dark, shifted, stamped, watermarked)}


def with_damaged_scan(page: Page, kind: str, folder: Path, chance: random.Random) -> Page:
    """Write a damaged copy of the page's scan into a folder, and give the page that names it."""
    heights = [token.box[3] - token.box[1] for token in page.tokens if token.box and token.text]
    if not heights:
        return page
    with Image.open(page.image) as scan:
        height = max(median(heights) * (scan.height / page.size[1] if page.size else 1), 8)
        damaged = DAMAGES[kind](scan.convert("L"), height, chance)
    path = folder / f"{page.id}-{kind}.tif"
    damaged.save(path, compression="raw")
    return replace(page, image=str(path))


def transcribed_pages(workspace: Path) -> list[Page]:
    """Read a workspace as if a faultless engine had made its OCR: each token has its true text, in its own box."""
    return [
        replace(page, tokens=tuple(_true_tokens(page)), image=str(workspace / page.layout.image_name))
        for page in read_pages(workspace)
        if page.layout
    ]


def _true_tokens(page: Page) -> Iterator[Token]:
    for place, token in enumerate(page.tokens):
        if token.truth and not token.truth.piece:
            box = union([piece.box for piece in page.tokens[place : place + token.truth.pieces]])
            words = (token.truth.written or token.truth.text).split()
            for word in words:
                yield Token(word, token.id, token.line, token.running, None, box, token.estimated or len(words) > 1)
