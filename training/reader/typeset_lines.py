"""Typeset lines, for what the real ones lack: early types, italics, Latin, abbreviations, capitals and numbers."""

import random
import re
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ocrd_profiler.recognise.alphabet import label_of
from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.training import Sample

from ..practice.typefaces import Typeface, missing_glyphs, with_stand_ins
from ..practice.typeset import Edition, darkness, scan
from ..sources import LANGUAGES
from .copy_text import greek_word, line_copy
from .founts import BLACKLETTER, GREEK, ITALIC, KINDS, ROMAN

EM = 40
X_HEIGHT = 0.44
"""Every typeface is sized so that its small letters are this many ems high."""

SHARES = {code: language.typeset_shares for code, language in LANGUAGES.items()}
SMALL_CAPITALS, SPACED, UNEVEN, OTHER_TYPE, WITH_GREEK, CROWDED, GREY = 0.1, 0.06, 0.3, 0.12, 0.04, 0.3, 0.5
"""The shares of the lines with each habit."""


@cache
def _font(typeface: Typeface) -> ImageFont.FreeTypeFont:
    font = ImageFont.truetype(typeface.path(), EM)
    height = -font.getbbox("κ" if typeface in GREEK else "x", anchor="ls")[1]
    return font.font_variant(size=EM * X_HEIGHT * EM / height)


@cache
def _can_set(sign: str, typeface: Typeface) -> bool:
    """Some fonts list a character and draw nothing."""
    return not missing_glyphs(sign, typeface.path()) and _font(typeface).getmask(sign).getbbox() is not None


def typeset_samples(count: int, seed: int) -> Iterator[Sample]:
    chance = random.Random(seed)
    choices = [(language, kind) for language in SHARES for kind in KINDS]
    for language, kind in chance.choices(choices, [share for row in SHARES.values() for share in row], k=count):
        typeface, other = chance.choice(kind), chance.choice(ROMAN + ITALIC)
        share = 0.3 * (chance.random() < OTHER_TYPE)
        copy = line_copy(language, chance, may_be_capitals=kind is not BLACKLETTER)
        words = [(word, other if chance.random() < share else typeface) for word in copy]
        if chance.random() < WITH_GREEK:
            words.insert(chance.randint(0, len(words)), (greek_word(chance), chance.choice(GREEK)))
        words = [(with_stand_ins(word, face.path()), face) for word, face in words]
        words = [(word, face) for word, face in words if all(_can_set(sign, face) for sign in word)]
        if words and (strip := straighten(_scanned(_printed(words, chance), chance))) is not None:
            yield Sample(strip, label_of(" ".join(word for word, _ in words)))


def _printed(words: Sequence[tuple[str, Typeface]], chance: random.Random) -> Image.Image:
    sheet = Image.new("L", (60 * EM, 2 * EM), 255)
    draw, x, baseline = ImageDraw.Draw(sheet), EM / 2, 1.3 * EM
    spaced, uneven = chance.random() < SPACED, chance.random() < UNEVEN
    space, tracking = chance.uniform(0.12, 0.5) * EM, chance.uniform(0.1, 0.25) if spaced else chance.gauss(0, 0.015)
    usual = [chance.choice(("onum", "onum", "lnum")), *(["dlig", "hlig"] if chance.random() < 0.4 else [])]
    has_small_capitals = chance.random() < SMALL_CAPITALS
    for word, typeface in words:
        font = _font(typeface)
        features = ["smcp"] if has_small_capitals and "ſ" not in word and "ß" not in word else usual
        if typeface.package == "fonts-gotico-antiqua":
            # These would abbreviate words of their own accord, and the label would no longer be what is printed.
            features = ["-calt"]
        for piece in re.findall(r".[\u0300-\u036f]*", word) if spaced or uneven else [word]:
            draw.text((x, baseline + chance.gauss(0, 0.5)), piece, fill=0, font=font, anchor="ls", features=features)
            x += font.getlength(piece, features=features) + (tracking + chance.gauss(0, 0.012)) * EM
        # Early compositors often left no room after a mark.
        tight = word[-1] in ".,:/" and chance.random() < 0.15
        x += space * (0.2 if tight else chance.uniform(0.7, 1.3)) + spaced * 0.4 * EM
    ink = np.asarray(sheet)[:, : round(x) + EM // 2]
    if chance.random() < CROWDED:
        # The descenders and ascenders of the lines around it, which a box often takes in.
        rows = round(chance.uniform(0.95, 1.1) * EM)
        padded = np.pad(ink, ((rows, rows), (0, 0)), constant_values=255)
        ink = np.minimum.reduce([ink, np.roll(padded[: 2 * EM], 57, 1), np.roll(padded[-2 * EM :], -83, 1)])
    return Image.fromarray(ink[round(chance.uniform(0.25, 0.5) * EM) : round(1.65 * EM)])


def _scanned(sheet: Image.Image, chance: random.Random) -> Image.Image:
    edition = Edition("", wear=chance.uniform(0.3, 2), ink=chance.uniform(-0.3, 1.7), size=EM)
    noise = np.random.default_rng(chance.getrandbits(32))
    if chance.random() >= GREY:
        return scan(sheet, edition, noise).convert("L")
    inked = (darkness(sheet, edition, noise) * (1.3 + 0.6 * edition.ink)).clip(0, 1)
    levels = 210 - 150 * inked + noise.normal(0, chance.uniform(2, 22), inked.shape)
    grey = Image.fromarray(levels.clip(0, 255).astype(np.uint8))
    return grey.filter(ImageFilter.GaussianBlur(chance.uniform(0.3, 1.2)))
