"""Find the lines that begin with a drop capital, and shrink it to the size of their type.

Such a line's outline is as tall as several lines. The capital's ink would then set the line's size and centre.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from PIL import Image

from ..book.tokens import Box

_TALL = 1.7
"""A line with a drop capital is at least so many times as tall as the page's other long lines."""
_CAPITAL_TOP, _CAPITAL_HEIGHT = 0.1, 0.7
"""Where an ordinary capital stands in its line, in shares of the line's height."""


class Initial(NamedTuple):
    """The places are pixels from the top left of the line's box."""

    width: int
    top: int
    bottom: int
    """With `top`, the rows of the text beside it."""


def initials(boxes: Mapping[int, Box]) -> dict[int, Initial]:
    """A drop capital shows in the lines below its own: they reach into its line's box, and leave room for it."""
    if len(boxes) < 3:
        return {}
    lefts, tops, rights, bottoms = np.array(list(boxes.values())).T
    widths, heights, middles = rights - lefts, bottoms - tops, (tops + bottoms) / 2
    found = {}
    for place in np.flatnonzero(heights >= _TALL * np.median(heights)).tolist():
        left, top, right, bottom = lefts[place], tops[place], rights[place], bottoms[place]
        usual = np.median(heights[2 * widths >= widths[place]])
        inside = (top + usual < middles) & (middles < bottom) & (lefts < right - usual) & (rights > left + usual)
        inside[place] = False
        if heights[place] < _TALL * usual or not inside.any():
            continue
        below = np.flatnonzero(inside)[tops[inside].argmin()]
        width, end = lefts[inside].min() - left - usual / 8, tops[below] - top + usual / 8
        if 0.7 * usual < width < min(2 * heights[place], widths[place] - usual) and end > usual / 2:
            # Unless the capital rises above its line, that line is at the top of the box.
            rows = (end - 1.5 * usual, end) if end > 2 * usual else (0, min(end, 1.2 * usual))
            found[list(boxes)[place]] = Initial(round(width), *map(round, rows))
    return found


def ending_at_a_gap(initial: Initial, picture: Image.Image) -> Initial:
    """The lines below may be indented further than the first, whose next letter would then be cut in two."""
    first = max(initial.width - (initial.bottom - initial.top) // 2, 1)
    paper = np.asarray(picture.crop((first, 0, initial.width + 1, picture.height))).min(axis=0)
    return initial._replace(width=initial.width - int(paper[::-1].argmax()))


def with_small_initial(picture: Image.Image, initial: Initial, fill: int) -> Image.Image:
    """`picture` is the line's box, or its mask. `fill` is the shade around the shrunken capital."""
    text = picture.crop((initial.width, initial.top, picture.width, initial.bottom))
    height = max(round(_CAPITAL_HEIGHT * text.height), 1)
    width = max(round(initial.width * height / picture.height), 1)
    capital = picture.resize((width, height), Image.Resampling.BOX, (0, 0, initial.width, picture.height))
    line = Image.new("L", (width + text.width, text.height), fill)
    line.paste(capital, (0, round(_CAPITAL_TOP * text.height)))
    line.paste(text, (width, 0))
    return line
