"""Typeset lines, for what the real ones lack: early types, italics, Latin, abbreviations, capitals and numbers."""

import random
import re
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ocrd_profiler.recognise.alphabet import label_of
from ocrd_profiler.recognise.straighten import straighten
from ocrd_profiler.recognise.training import Sample

from ..practice import typefaces as known
from ..practice.early_latin import Habits, as_printed
from ..practice.typefaces import Typeface, missing_glyphs, with_stand_ins
from ..practice.typeset import Edition, scan
from ..sources import LANGUAGES
from ..texts import language_texts

EM = 40
WORDS = 400_000
"""So many words of each language are there to draw from."""


def _google(package: str, *files: str) -> list[Typeface]:
    return [Typeface(f"{file}.ttf", f"@expo-google-fonts/{package}") for file in files]


def _debian(package: str, *files: str) -> list[Typeface]:
    return [Typeface(file, package) for file in files]


BLACKLETTER = (
    *[known.MAGUNTIA] * 7,
    *[known.COOK, known.BLANKENBURG] * 2,
    *_google("manufacturing-consent@0.4.0", "ManufacturingConsent_400Regular"),
    *_google("grenze-gotisch@0.4.2", "GrenzeGotisch_400Regular"),
    *_debian("fonts-gotico-antiqua", "Fust&Schoeffer-Durandus-GoticoAntiqua118G.otf", "Zainer-GoticoAntiqua96G.otf"),
    *_debian("fonts-gotico-antiqua", "Jessen-Cicero12.otf"),
)
ROMAN = (
    *(known.FELL, known.GARAMOND, known.GARAMOND, known.OLD_STANDARD, known.OLD_STANDARD, known.LIBERATION),
    *_google("im-fell-dw-pica@0.4.0", "IMFellDWPica_400Regular"),
    *_google("im-fell-great-primer@0.4.0", "IMFellGreatPrimer_400Regular"),
    *_debian("fonts-cardo", "Cardo104s.ttf"),
    *_debian("fonts-gotico-antiqua", "Spira-ProtoRoman110R.otf"),
)
ITALIC = (
    *_google("im-fell-dw-pica@0.4.0", "IMFellDWPica_400Regular_Italic"),
    *_google("im-fell-english@0.4.0", "IMFellEnglish_400Regular_Italic"),
    *_google("im-fell-great-primer@0.4.0", "IMFellGreatPrimer_400Regular_Italic"),
    *_debian("fonts-ebgaramond", "EBGaramond12-Italic.otf"),
    *_debian("fonts-oldstandard", "OldStandard-Italic.ttf"),
    *_debian("fonts-cardo", "Cardoi99.ttf"),
)
KINDS = (BLACKLETTER, ROMAN, ITALIC)

SHARES = {code: language.typeset_shares for code, language in LANGUAGES.items()}
CAPITALS, SMALL_CAPITALS, SPACED, NUMBERED, ABBREVIATED, OTHER_TYPE, CROWDED = 0.07, 0.15, 0.05, 0.15, 0.25, 0.12, 0.3
"""The shares of the lines with each habit."""

_TILDE = re.compile(r"(?<=[aeiou])[mn](?![aeiouy])|(?<=n)[dn]\b|(?<=m)m")


@cache
def _words(language: str) -> list[str]:
    """Take an equal part of each text."""
    texts = [text.text[len(text.text) // 2 :][:20_000].split() for text in language_texts(language)]
    return [word for words in texts for word in words[: WORDS // len(texts) + 1]]


@cache
def _font(typeface: Typeface) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(typeface.path(), EM)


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
        words = [(word, other if chance.random() < share else typeface) for word in _copy(language, kind, chance)]
        words = [(with_stand_ins(word, face.path()), face) for word, face in words]
        words = [(word, face) for word, face in words if all(_can_set(sign, face) for sign in word)]
        if words and (strip := straighten(_printed(words, chance))) is not None:
            yield Sample(strip, label_of(" ".join(word for word, _ in words)))


def _copy(language: str, kind: Sequence[Typeface], chance: random.Random) -> list[str]:
    words = _words(language)
    start = chance.randrange(len(words))
    text = " ".join(words[start : start + chance.choice((1, 2, 4, 5, 5, 6, 6, 6, 7, 7, 8))]).replace("'", "’")
    if LANGUAGES[language].latin_habits:
        text = as_printed(text, Habits(*(chance.random() < share for share in (0.9, 0.8, 0.8, 0.4, 0.5, 0.7))))
    elif "ſ" not in text and chance.random() < 0.6:
        text = re.sub(r"s(?=\w)", "ſ", text)
    if chance.random() < ABBREVIATED:
        text = _TILDE.sub(lambda found: "\N{COMBINING TILDE}" if chance.random() < 0.35 else found[0], text)
    if kind is not BLACKLETTER and chance.random() < CAPITALS:
        text = text[:28].upper()
    if chance.random() < NUMBERED:
        text += f" {chance.randrange(10 ** chance.randint(1, 4))}{chance.choice(('.', ',', ''))}"
    return text.split()


def _printed(words: Sequence[tuple[str, Typeface]], chance: random.Random) -> Image.Image:
    sheet = Image.new("L", (60 * EM, 2 * EM), 255)
    draw, x, baseline = ImageDraw.Draw(sheet), EM / 2, 1.3 * EM
    spaced, space = chance.random() < SPACED, chance.uniform(0.14, 0.5) * EM
    ligatures = ["dlig", "hlig"] if chance.random() < 0.3 else None
    has_small_capitals = chance.random() < SMALL_CAPITALS
    # The descenders and ascenders of the lines around it, which a box often takes in.
    rows = [0, *([-1, 1] if chance.random() < CROWDED else [])]
    for word, typeface in words:
        font = _font(typeface)
        features = ["smcp"] if has_small_capitals and "ſ" not in word and "ß" not in word else ligatures
        for piece in re.findall(r".[\u0300-\u036f]*", word) if spaced else [word]:
            for row in rows:
                place = (x + 17 * row, baseline + row * chance.uniform(0.95, 1.1) * EM + chance.gauss(0, 0.4))
                draw.text(place, piece, fill=0, font=font, anchor="ls", features=features)
            x += font.getlength(piece, features=features) + spaced * 0.16 * EM
        x += space * chance.uniform(0.7, 1.3) + spaced * 0.4 * EM
    box = (0, round(chance.uniform(0.3, 0.5) * EM), min(round(x) + EM // 2, sheet.width), round(1.62 * EM))
    edition = Edition("", wear=chance.uniform(0.3, 1.7), ink=chance.uniform(-0.3, 1.6), size=EM)
    return scan(sheet.crop(box), edition, np.random.default_rng(chance.getrandbits(32))).convert("L")
