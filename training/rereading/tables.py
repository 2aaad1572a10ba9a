"""Typeset pages of right text that is no prose: tables, amounts, signs, footnote marks and foreign names.

The corpus has hardly any. In its OCR, a digit or a rare sign is mostly an error, and the trees would learn just that.
"""

import random
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ocrd_profiler.book.tokens import Box, Page, Token

from ..practice.typefaces import DEJAVU, GARAMOND, LIBERATION, OLD_STANDARD, missing_glyphs
from ..practice.typeset import Edition, scan
from ..reader.no_text import drawn

TYPEFACES = (DEJAVU, GARAMOND, LIBERATION, OLD_STANDARD)
SIZE, LEADING, ROWS, WIDTH = 36, 50, 28, 1250
MISREAD = 0.06
"""This share of the numbers and words gets a wrong character."""
NO_TEXT_ROWS = (ROWS + 1, ROWS + 3)
"""These rows below the table hold a rule, ornaments or specks."""

_LOOKALIKES = dict(zip("0123456789", ("O9", "Il4", "Z7", "85", "1A", "3S6", "b05", "1T", "3S6", "0g"), strict=True))
_LOOKALIKES |= {"a": "os", "c": "eo", "e": "co", "h": "bn", "i": "l1", "l": "1It", "n": "u", "t": "lf", "u": "n"}
_SEEN_IN_NO_TEXT = "EEESSLTAZRmmnnewwuax—=»"
_PROSE = """The returns of the last year show that the trade of the town has grown in nearly every branch, though the
price of corn has fallen since the harvest. According to the report, the county paid more for its roads than for its
schools, and the poor were kept at a lower cost than before. A letter from the agent gives the weight of the goods,
their value, and the duty that was laid upon them at the port."""
_GOODS = "Coal Iron Salt Wool Timber Sugar Coffee Leather Paper Butter Linen Copper Tobacco Glass Wine"
_NAMES = "Åbo Tromsø Poznań Brașov Győrffy Šafařík Wałbrzych Córdoba İzmir Malmö Österberg Částka Ærø Żeromski"
_AMOUNTS = ("{n}", "{n}", "{n}", "{n}.", "{n},", "{n}½", "{n}¼", "{n}¾", "{n}%", "£{n}", "${n}", "{n}°", "§ {n}")
_MORE_AMOUNTS = ("{n}.{m}", "{n},{m}", "{n}s.", "{n}d.", "({n})", "{n}-{m}", "−{n}", "+{n}", "{n} × {m}", "{n}′")
_FOOTNOTES = ("¹", "²", "³", "*", "†", "¹)", "‡")


def table_page(number: int, folder: Path) -> Page:
    """Make a page whose tokens are right, with its scan in a folder. Each number gives another page."""
    chance, typeface = random.Random(number), TYPEFACES[number % len(TYPEFACES)]
    font = ImageFont.truetype(typeface.path(), SIZE)
    sheet = Image.new("L", (WIDTH, (NO_TEXT_ROWS[-1] + 3) * LEADING), 255)
    draw, tokens = ImageDraw.Draw(sheet), []
    columns, first_row = [chance.randint(380, 480) + 190 * column for column in range(4)], ROWS // 2
    for row in range(ROWS):
        cells = _prose(chance) if row < first_row else _table_row(chance, columns)
        x, y = 60.0, (row + 1.5) * LEADING
        for start, text in cells:
            x = max(x, start)
            for word in text.split():
                if not missing_glyphs(word, typeface.path()) and x + font.getlength(word) < WIDTH - 20:
                    draw.text((x, y), word, 0, font, "ls")
                    left, top, right, bottom = map(round, draw.textbbox((x, y), word, font, "ls"))
                    tokens.append(Token(word, line=row, box=(left, top, right, bottom)))
                    x += font.getlength(f"{word} ")
    for x in columns if number % 3 else ():
        # Some rules are broken, as they are when a table is set from short pieces of brass.
        for row in range(first_row, ROWS):
            gap = chance.choice((0, 0, 0, 6)) * (number % 3 - 1)
            draw.line((x - 12, (row + 0.7) * LEADING + gap, x - 12, (row + 1.7) * LEADING), 0, chance.randint(2, 3))
    for left, top, right, bottom in map(_no_text_box, NO_TEXT_ROWS):
        sheet.paste(drawn(right - left, bottom - top, chance, is_beside_text=False), (left, top))
    edition = Edition("eng", typeface, wear=chance.uniform(0.3, 1.8), ink=chance.uniform(-0.7, 0.7), size=SIZE)
    path = folder / f"table-{number}.png"
    scan(sheet, edition, np.random.default_rng(number)).save(path)
    return Page(path.stem, tuple(tokens), size=sheet.size, image=str(path))


def as_misread(page: Page) -> Page:
    """Give a page the errors of a good OCR. Without them, the trees would learn that crisp print is always read right.

    Some digits and letters are misread, and words are made of the ink below the table, which is no text.
    """
    chance = random.Random(page.id)

    def misread(token: Token) -> Token:
        places = [at for at, sign in enumerate(token.text) if sign in _LOOKALIKES]
        if not places or chance.random() > MISREAD:
            return token
        at = chance.choice(places)
        return replace(token, text=token.text[:at] + chance.choice(_LOOKALIKES[token.text[at]]) + token.text[at + 1 :])

    tokens = list(map(misread, page.tokens))
    for row in NO_TEXT_ROWS:
        left, top, right, bottom = _no_text_box(row)
        count = chance.randint(1, 4)
        for start in range(left, right, width := (right - left) // count):
            text = "".join(chance.choices(_SEEN_IN_NO_TEXT, k=chance.randint(1, 5)))
            tokens.append(Token(text, line=row, box=(start, top, start + width - 10, bottom)))
    return replace(page, tokens=tuple(tokens))


def _no_text_box(row: int) -> Box:
    return 300, (row + 1) * LEADING, 900, (row + 2) * LEADING


def _amount(chance: random.Random) -> str:
    n, m = (round(10 ** chance.uniform(0, most)) for most in (3.4, 2))
    return chance.choice(_AMOUNTS + _MORE_AMOUNTS).format(n=n, m=m)


def _prose(chance: random.Random) -> list[tuple[int, str]]:
    every = _PROSE.split()
    start = chance.randrange(len(every) - 12)
    words = every[start : start + 12]
    words[chance.randrange(9)] += chance.choice(_FOOTNOTES)
    words.insert(chance.randrange(9), chance.choice(_NAMES.split()))
    words.insert(chance.randrange(9), _amount(chance))
    return [(0, " ".join(words))]


def _table_row(chance: random.Random, columns: list[int]) -> list[tuple[int, str]]:
    label = chance.choice(_GOODS.split()) + chance.choice(("", "", ",", ", „ „", " do.", " . . . .", "....."))
    return [(0, label), *((x, chance.choice((_amount(chance),) * 7 + ("—",))) for x in columns)]
