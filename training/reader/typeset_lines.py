"""Typeset lines, for what the real ones lack: early types, italics, many languages, signs, and ink that is no text."""

import random
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from ocrd_profiler.recognise.alphabet import label_of
from ocrd_profiler.recognise.straighten import straightened
from ocrd_profiler.recognise.training import Sample

from ..practice.typefaces import Typeface, missing_glyphs, with_stand_ins
from ..practice.typeset import Edition, darkness, scan
from ..sources import LANGUAGES
from .copy_text import line_copy
from .figure_copy import COLUMN_RULE, with_figures
from .foreign_copy import greek_copy, word_salad
from .founts import BLACKLETTER, GREEK, ITALIC, KINDS, ROMAN, SIGNS, TYPEWRITER
from .no_text import drawn

EM = 40
X_HEIGHT = 0.44
"""Every typeface is sized so that its small letters are this many ems high."""

LONGEST_WORD = 22

SHARES = {code: language.typeset_shares for code, language in LANGUAGES.items() if language.typeset_shares}
NO_TEXT, IN_GREEK, FOREIGN, TYPEWRITTEN, WITH_FIGURES, WITH_GREEK, BESIDE_NO_TEXT = (
    0.05,
    0.15,
    0.36,
    0.06,
    0.15,
    0.08,
    0.1,
)
"""The shares of the lines with each content."""
SMALL_CAPITALS, SPACED, UNEVEN, OTHER_TYPE, CROWDED, GREY = 0.1, 0.06, 0.2, 0.12, 0.3, 0.5
"""The shares of the lines with each habit."""

Word = tuple[str, Typeface]


@cache
def _font(typeface: Typeface) -> ImageFont.FreeTypeFont:
    font = ImageFont.truetype(typeface.path(), EM)
    height = -font.getbbox("κ" if typeface in GREEK else "x", anchor="ls")[1]
    return font.font_variant(size=EM * X_HEIGHT * EM / height)


@cache
def _can_set(sign: str, typeface: Typeface) -> bool:
    """Some fonts list a character and draw nothing."""
    if missing_glyphs(sign, typeface.path()):
        return False
    return _font(typeface).getmask(sign).getbbox() is not None


@lru_cache(maxsize=50_000)
def _sort(
    text: str, typeface: Typeface, features: tuple[str, ...], stroke: int
) -> tuple[Image.Image, tuple[int, int], float]:
    """Draw a letter or a word once. Gives its ink, the ink's offset from the pen, and how far the pen moves on."""
    font, used = _font(typeface), list(features)
    left, top, right, bottom = map(round, font.getbbox(text, anchor="ls", features=used, stroke_width=stroke))
    ink = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(ink).text((-left, -top), text, 255, font, "ls", features=used, stroke_width=stroke)
    return ink, (left, top), font.getlength(text, features=used)


def typeset_samples(count: int, seed: int) -> Iterator[Sample]:
    chance = random.Random(seed)
    for _ in range(count):
        if chance.random() < NO_TEXT:
            sample = _without_text(chance)
        else:
            words = _settable(_copy(chance), chance)
            sample = _with_text(words, chance) if words else None
        if sample:
            yield sample


def _copy(chance: random.Random) -> list[Word]:
    """Draw a line's words, each with its typeface."""
    if chance.random() < IN_GREEK:
        typeface = chance.choice(GREEK)
        return [(word, typeface) for word in greek_copy(chance)]
    choices = [(language, kind) for language in SHARES for kind in KINDS]
    ((language, kind),) = chance.choices(choices, [share for row in SHARES.values() for share in row])
    kind = TYPEWRITER if chance.random() < TYPEWRITTEN else kind
    if chance.random() < FOREIGN:
        copy = word_salad(chance, is_blackletter=kind is BLACKLETTER)
    else:
        copy = line_copy(language, chance, may_be_capitals=kind is not BLACKLETTER)
    if kind is TYPEWRITER:
        copy = [word.replace("ſ", "s") for word in copy]
    if chance.random() < WITH_FIGURES:
        copy = with_figures(copy, chance)
    # Of a few typefaces, take the one that has most of the line's characters.
    signs = set("".join(copy))
    typeface = max(chance.choices(kind, k=3), key=lambda face: sum(_can_set(sign, face) for sign in signs))
    other, share = chance.choice(ROMAN + ITALIC), 0.3 * (kind is not TYPEWRITER and chance.random() < OTHER_TYPE)
    words = [(word, other if chance.random() < share else typeface) for word in copy]
    if kind is not TYPEWRITER and chance.random() < WITH_GREEK:
        place, greek = chance.randint(0, len(words)), chance.choice(GREEK)
        words[place:place] = [(word, greek) for word in greek_copy(chance, most_words=2)]
    return words


def _settable(words: Sequence[Word], chance: random.Random) -> list[Word]:
    """Set a word in another typeface if its own lacks a character, or else leave it out."""
    kept = []
    for word, typeface in words:
        if len(word) > LONGEST_WORD:
            continue
        for face in (typeface, chance.choice(SIGNS)):
            text = word if word == COLUMN_RULE else with_stand_ins(word, face.path())
            if word == COLUMN_RULE or all(_can_set(sign, face) for sign in text):
                kept.append((text, face))
                break
    return kept


def _with_text(words: Sequence[Word], chance: random.Random) -> Sample | None:
    sheet, share = _printed(words, chance), (0.0, 0.0)
    if chance.random() < BESIDE_NO_TEXT:
        other = drawn(chance.randint(EM // 3, 2 * EM), sheet.height, chance, is_beside_text=True)
        gap = Image.new("L", (chance.randint(0, 2 * EM), sheet.height), 255)
        is_first = chance.random() < 0.5
        parts = [other, gap, sheet] if is_first else [sheet, gap, other]
        sheet = Image.fromarray(np.hstack([np.asarray(one) for one in parts]))
        part = (other.width + gap.width) / sheet.width
        share = (0, part) if is_first else (1 - part, 1)
    line = straightened(_scanned(sheet, chance))
    if not line:
        return None
    columns = np.interp(share, (line.left, line.right), (0, line.strip.shape[1]))
    label = label_of(" ".join(word for word, _ in words if word != COLUMN_RULE))
    return Sample(line.strip, label, (round(columns[0]), round(columns[1])))


def _without_text(chance: random.Random) -> Sample | None:
    sheet = drawn(chance.choice((1, 2, 3, 6, 12)) * EM, chance.randint(EM, 2 * EM), chance, is_beside_text=False)
    line = straightened(_scanned(sheet, chance))
    return Sample(line.strip, "", (0, line.strip.shape[1])) if line and line.strip.shape[1] < 700 else None


def _printed(words: Sequence[Word], chance: random.Random) -> Image.Image:
    sheet = Image.new("L", (60 * EM, 2 * EM), 255)
    draw, x, baseline = ImageDraw.Draw(sheet), EM / 2, 1.3 * EM
    is_typed = words[0][1] in TYPEWRITER
    spaced, uneven = chance.random() < SPACED, is_typed or chance.random() < UNEVEN
    space, tracking = chance.uniform(0.12, 0.5) * EM, chance.uniform(0.1, 0.25) if spaced else chance.gauss(0, 0.015)
    space = _font(words[0][1]).getlength("n") if is_typed else space
    usual = [chance.choice(("onum", "onum", "lnum")), *(["dlig", "hlig"] if chance.random() < 0.4 else [])]
    small_capitals, weight = chance.random() < SMALL_CAPITALS and chance.choice((0.4, 1)), chance.choice((0, 0, 1))
    for word, typeface in words:
        if word == COLUMN_RULE:
            draw.line((x, 0, x, 2 * EM), fill=0, width=chance.randint(1, 3))
            x += chance.uniform(0.1, 0.8) * EM
            continue
        is_small = chance.random() < small_capitals and "ſ" not in word and "ß" not in word
        features = ["smcp"] if is_small and typeface not in GREEK else usual
        if typeface.package == "fonts-gotico-antiqua":
            # These would abbreviate words of their own accord, and the label would no longer be what is printed.
            features = ["-calt"]
        for piece in re.findall(r".[\u0300-\u036f]*", word) if spaced or uneven else [word]:
            # A typist strikes each key with another force, and a worn machine's letters dance.
            fill, dance = (chance.randint(0, 90), 1.1) if is_typed else (0, 0.5)
            sort, (left, top), advance = _sort(piece, typeface, tuple(features), weight * is_typed)
            sheet.paste(fill, (round(x) + left, round(baseline + chance.gauss(0, dance)) + top), sort)
            x += advance + (tracking + chance.gauss(0, 0.012)) * EM
        # Early compositors often left no room after a mark.
        tight = len(word) > 1 and word[-1] in ".,:/" and chance.random() < 0.15
        x += space * (0.2 if tight else chance.uniform(0.7, 1.3)) + spaced * 0.4 * EM
    ink = np.asarray(sheet)[:, : round(x) + EM // 2]
    if chance.random() < CROWDED and all(word != COLUMN_RULE for word, _ in words):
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
