"""Draw accents onto the letters of real lines.

Hardly any real line has `å`, `í` or `ł`. From typeset lines alone, the reader learns that such letters occur only in
typeset lines, and reads `ä` and `i` in real print.
"""

import math
import random
import unicodedata
from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFilter
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.recognise.inference import Recogniser
from ocrd_profiler.recognise.reader import STRIDE, Reader
from ocrd_profiler.recognise.straighten import Strip
from ocrd_profiler.recognise.training import Sample

ACCENTED = {
    "a": "ååååååááàäąã",
    "c": "ćč",
    "e": "éèęě",
    "i": "íííì",
    "l": "ł",
    "n": "ññńň",
    "o": "óóòöøő",
    "r": "ř",
    "s": "śš",
    "u": "úúùů",
    "y": "ý",
    "z": "żżźž",
}
"""What each letter may become. One that is listed several times is drawn more often."""
SHARES, USUAL_SHARE = {"a": 0.45, "i": 0.2, "o": 0.2, "z": 0.4, "e": 0.04, "r": 0.03, "n": 0.06}, 0.1
"""The share of each letter's occurrences that get an accent."""
X_HEIGHTS = range(10, 18)
"""A strip whose small letters have another height in rows is one of capitals or figures, or is badly cut."""
LAG = 1.5
"""The reader writes a letter about so many columns after its middle."""
FINER = 4
"""Accents are drawn so many times larger, and then reduced."""

Stroke = Sequence[tuple[float, float]]

_RING = [(0.17 * math.cos(step * math.pi / 5), -0.33 + 0.17 * math.sin(step * math.pi / 5)) for step in range(11)]
_STROKES: dict[str, Sequence[Stroke]] = {
    "\N{COMBINING ACUTE ACCENT}": [[(-0.06, -0.2), (0.16, -0.5)]],
    "\N{COMBINING GRAVE ACCENT}": [[(0.06, -0.2), (-0.16, -0.5)]],
    "\N{COMBINING DOUBLE ACUTE ACCENT}": [[(-0.2, -0.2), (-0.05, -0.5)], [(0.1, -0.2), (0.25, -0.5)]],
    "\N{COMBINING CARON}": [[(-0.2, -0.48), (0, -0.22), (0.2, -0.48)]],
    "\N{COMBINING TILDE}": [[(-0.3, -0.27), (-0.13, -0.38), (0.13, -0.27), (0.3, -0.38)]],
    "\N{COMBINING DOT ABOVE}": [[(-0.03, -0.33), (0.03, -0.37)]],
    "\N{COMBINING DIAERESIS}": [[(-0.17, -0.3), (-0.17, -0.36)], [(0.17, -0.3), (0.17, -0.36)]],
    "\N{COMBINING RING ABOVE}": [_RING],
    "\N{COMBINING OGONEK}": [[(0.22, 0.95), (0.05, 1.18), (0.12, 1.33), (0.3, 1.3)]],
    "ł": [[(-0.24, 0.38), (0.24, 0.02)]],
    "ø": [[(-0.36, 1.08), (0.36, -0.08)]],
}
"""Points are in x-heights, to the right of the letter's middle and below the top of the small letters."""


def with_drawn_accents(samples: Sequence[Sample], reader: Reader, seed: int) -> Iterator[Sample]:
    """Yield a copy of each line on which some letters could be given an accent. `reader` finds the letters."""
    recogniser, chance = Recogniser(reader), random.Random(seed)
    for strip, label, _ in samples:
        small = _rows_of_small_letters(strip)
        if len(small) not in X_HEIGHTS:
            continue
        letters, drawn = list(label), strip.copy()
        for place, column in _letter_columns(recogniser, reader.alphabet, strip, label):
            is_bare = not unicodedata.combining(label[place + 1 : place + 2] or " ")
            if label[place] in ACCENTED and is_bare and chance.random() < SHARES.get(label[place], USUAL_SHARE):
                letter = chance.choice(ACCENTED[label[place]])
                if draw_accent(drawn, letter, column, small, chance):
                    letters[place] = letter
        if "".join(letters) != label:
            yield Sample(drawn, "".join(letters))


def _rows_of_small_letters(strip: Strip) -> range:
    ink = strip.mean(axis=1)
    rows = np.flatnonzero(ink > ink.max() / 2)
    return range(rows[0], rows[-1] + 1) if len(rows) else range(0)


def _letter_columns(recogniser: Recogniser, alphabet: str, strip: Strip, label: str) -> Iterator[tuple[int, float]]:
    """Yield the place in the label and the column in the strip of each character that the reader reads rightly."""
    runs = [(alphabet[number], first, last) for number, first, last, _ in recogniser.read(strip).costs.runs() if number]
    for start, read, size in Levenshtein.editops(label, [run[0] for run in runs]).as_matching_blocks():
        for step, (_, first, last) in enumerate(runs[read : read + size]):
            yield start + step, (first + last) * STRIDE / 2 - LAG


def draw_accent(strip: Strip, letter: str, column: float, small: range, chance: random.Random) -> bool:
    """Draw a letter's accent into the strip, unless other ink is in its way. `small` has the small letters' rows."""
    parts = unicodedata.normalize("NFD", letter)
    base, accent = parts[0], parts[-1]
    left = max(round(column) - 3, 0)
    if base in "ił":
        column = left + 0.5 + int(strip[small.start : small.start + 5, left : left + 7].sum(axis=0).argmax())
    above = strip[: max(small.start - 1, 0), max(round(column) - 3, 0) : round(column) + 3]
    if base == "i" and strip[small.start - 2, round(column) - 3 : round(column) + 3].max(initial=0) < 128:
        above[:] = 0
    if base != "ł" and above.max(initial=0) > 100:
        return False
    size, scale = len(small) * FINER, chance.uniform(0.85, 1.2)
    middle, top = column * FINER, (small.start + chance.uniform(-0.4, 0.7)) * FINER
    # Bolder print has more ink in its small letters' rows, and gets bolder accents.
    width = chance.uniform(0.8, 1.3) * float(np.interp(strip[small].mean(), (50, 130), (1.3, 2.1))) * FINER
    sheet = Image.new("L", (strip.shape[1] * FINER, strip.shape[0] * FINER))
    pen = ImageDraw.Draw(sheet)
    for stroke in _STROKES[accent]:
        points = [(middle + x * size * scale, top + y * size * (scale if y < 0 else 1)) for x, y in stroke]
        radius = width * (0.35 if stroke is _RING else 0.5)
        pen.line(points, 255, round(2 * radius))
        for x, y in points:
            pen.ellipse((x - radius, y - radius, x + radius, y + radius), 255)
    ink = sheet.reduce(FINER).filter(ImageFilter.GaussianBlur(chance.uniform(0.2, 0.5)))
    np.maximum(strip, (np.asarray(ink) * chance.uniform(1, 1.3)).clip(0, 255).astype(np.uint8), out=strip)
    return True
