"""Find the pages' printed numbers. A number counts only if a page nearby continues its series."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..book.conventions import LETTER_RUN
from ..formats.mods import roman_number
from .lines import PrintedLine, PrintedPage

NEARBY = 4
"""Pages this far apart or less can vouch for each other's numbers and running heads."""

_ROMAN = re.compile(r"(?=.)c{0,3}(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})", re.I)


def number_pages(pages: Sequence[PrintedPage], edges: Sequence[Sequence[PrintedLine]]) -> list[PrintedLine | None]:
    """Set the pages' labels, and return the line that has each one's number. `edges` are its first and last lines."""
    found = [
        {(text.isdecimal(), value - page.number): (text, line) for line in lines for text, value in _numbers(line)}
        for page, lines in zip(pages, edges, strict=True)
    ]
    carriers: list[PrintedLine | None] = [None] * len(pages)
    offsets: dict[int, int] = {}
    for place, series in enumerate(found):
        others = [*found[max(place - NEARBY, 0) : place], *found[place + 1 : place + 1 + NEARBY]]
        votes = {key: sum(key in other for other in others) for key in series}
        if votes and votes[best := max(votes, key=votes.__getitem__)]:
            pages[place].label, carriers[place] = series[best]
            if best[0]:
                offsets[place] = best[1]
    # A page between two of one series has its number too, even if that is misread or was never printed.
    for first, last in pairwise(offsets):
        for page in pages[first + 1 : last] if offsets[first] == offsets[last] else ():
            page.label = str(page.number + offsets[first])
    return carriers


def _numbers(line: PrintedLine) -> Iterator[tuple[str, int]]:
    """A page number stands alone, or at an end of the running head."""
    runs = LETTER_RUN.findall(line.text)
    for text in dict.fromkeys(runs[:1] + runs[-1:]):
        if text.isdecimal() and len(text) <= 4:
            yield text, int(text)
        elif _ROMAN.fullmatch(text):
            yield text, roman_number(text)
