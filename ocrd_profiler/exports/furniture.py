"""Find what a printer adds around the text, where the OCR hasn't marked it.

Each kind is known by its place at a page's edge, and by the pages nearby: a number continues their series, a running
head repeats theirs, and a catchword is the next page's first word. A line in doubt stays in the text.
"""

import re
from collections.abc import Sequence
from itertools import takewhile
from statistics import median

from rapidfuzz import fuzz

from ..book.conventions import LETTER_RUN, fold, normalise
from ..formats.blocks import Role
from .lines import PrintedLine, PrintedPage
from .page_numbers import NEARBY, number_pages

FURNITURE = (Role.RUNNING_HEAD, Role.FOOTER, Role.PAGE_NUMBER, Role.CATCHWORD, Role.SIGNATURE)

_EDGE_LINES = 4
_SAME_HEAD, _SAME_WORD = 75, 65
"""Two readings are of the same print from this similarity in percent."""
_USUAL = 0.4
"""A book has running heads, or catchwords, if this share of its pages shows one."""
_LARGER_TYPE = 1.4
_SHEET = r"(?P<letter>[a-z])(?P=letter){0,2}|\)[(:]+|[*†]+"
_SIGNATURE = re.compile(rf"({_SHEET})\.? ?([ivj]( ?[ivj]){{0,3}}|\d)?\.?|\d{{1,2}} ?\*+", re.I)


def mark_furniture(pages: Sequence[PrintedPage]) -> None:
    """Set the roles of such lines, and the pages' labels."""
    tops, bottoms = list(map(_top_lines, pages)), list(map(_bottom_lines, pages))
    marked = [[line for line in page.lines if line.role in FURNITURE] for page in pages]
    carriers = number_pages(pages, [[*b, *t, *m] for b, t, m in zip(bottoms, tops, marked, strict=True)])
    for page, top, bottom, carrier in zip(pages, tops, bottoms, carriers, strict=True):
        _mark_number(page, top, bottom, carrier)
    _mark_running_heads(pages, tops)
    _mark_catchwords(pages, bottoms)
    for page, bottom in zip(pages, bottoms, strict=True):
        for line in bottom:
            if _is_text(line) and _is_signature(line.text) and _is_set_off(line, page):
                line.role = Role.SIGNATURE


def _is_text(line: PrintedLine) -> bool:
    return line.role in (Role.BODY, Role.HEADING)


def _is_signature(text: str) -> bool:
    return _SIGNATURE.fullmatch(normalise(text)) is not None


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, fold(text))).lower()


def _in_one_row(one: PrintedLine, other: PrintedLine) -> bool:
    return min(one.box[3], other.box[3]) - max(one.box[1], other.box[1]) > min(one.height, other.height) / 2


def _downwards(page: PrintedPage) -> list[PrintedLine]:
    return sorted(filter(_is_text, page.lines), key=lambda line: line.box[1] + line.box[3])


def _top_lines(page: PrintedPage) -> list[PrintedLine]:
    """The first row that has a word, and the numbers and specks above it."""
    lines = _downwards(page)[:_EDGE_LINES]
    first = next((line for line in lines if len(_letters(line.text)) > 3), None)
    return [line for line in lines if not first or line.box[1] <= first.box[1] or _in_one_row(line, first)]


def _bottom_lines(page: PrintedPage) -> list[PrintedLine]:
    """The lines of a few words below the last full one, from the bottom up."""
    lines = _downwards(page)
    usual = median(len(line.text) for line in lines) if lines else 0
    return list(takewhile(lambda line: len(line.text) < 0.6 * usual, lines[: -_EDGE_LINES - 1 : -1]))


def _position(line: PrintedLine, page: PrintedPage) -> tuple[float, float]:
    """Where a line begins and ends, as shares of the text's width."""
    lines = list(filter(_is_text, page.lines)) or [line]
    lefts, rights = sorted(other.box[0] for other in lines), sorted(other.box[2] for other in lines)
    left, right = lefts[len(lines) // 4], rights[3 * len(lines) // 4]
    return (line.box[0] - left) / max(right - left, 1), (line.box[2] - left) / max(right - left, 1)


def _is_set_off(line: PrintedLine, page: PrintedPage) -> bool:
    """Whether a last line is no mere end of a paragraph. Without coordinates, a word such as `it.` may be one."""
    return _position(line, page)[0] > 0.1 or not re.fullmatch(r"[^\W\d]{2,}\W*", line.text)


def _mark_number(
    page: PrintedPage, top: Sequence[PrintedLine], bottom: Sequence[PrintedLine], carrier: PrintedLine | None
) -> None:
    for line in (*top, *bottom):
        signs = "".join(LETTER_RUN.findall(line.text))
        if line is carrier:
            is_number = len(signs) <= len(page.label) + 2
        elif carrier:
            is_number = False
        else:
            # `3.` rather numbers a chapter, and `1650` dates a title page.
            is_bare = signs.isdecimal() and len(signs) < 4 and not line.text.endswith(".")
            is_misread = bool(page.label) and line in top and 0 < len(signs) <= len(page.label) + 1
            is_number = is_bare or (is_misread and not line.text.endswith("."))
        if is_number:
            line.role = Role.PAGE_NUMBER
    numbered = [line for line in top if line is carrier or line.role is Role.PAGE_NUMBER]
    for line in filter(_is_text, top):
        if line is carrier or any(_in_one_row(line, other) and _is_apart(line, other) for other in numbered):
            line.role = Role.RUNNING_HEAD


def _is_apart(one: PrintedLine, other: PrintedLine) -> bool:
    """A number that is close to a full line is rather a verse's or a section's."""
    return max(one.box[0] - other.box[2], other.box[0] - one.box[2]) > 1.5 * one.height


def _mark_running_heads(pages: Sequence[PrintedPage], tops: Sequence[Sequence[PrintedLine]]) -> None:
    heads = [
        [line for line in page.lines if line.role is Role.RUNNING_HEAD] or list(filter(_is_text, top))
        for page, top in zip(pages, tops, strict=True)
    ]
    repeated: list[list[PrintedLine]] = []
    for place, (page, lines) in enumerate(zip(pages, heads, strict=True)):
        others = [(pages[n], line) for n in _nearby(place, len(pages)) if n != place for line in heads[n]]
        repeated.append([line for line in lines if line.role is Role.RUNNING_HEAD or _repeats(page, line, others)])
    for place, lines in enumerate(repeated):
        nearby = _nearby(place, len(pages))
        # Short chapters repeat their headings too, but not on most pages.
        if sum(bool(repeated[n]) for n in nearby) >= _USUAL * len(nearby):
            for line in lines:
                line.role = Role.RUNNING_HEAD


def _nearby(place: int, count: int) -> range:
    return range(max(place - NEARBY, 0), min(place + NEARBY + 1, count))


def _repeats(page: PrintedPage, line: PrintedLine, others: Sequence[tuple[PrintedPage, PrintedLine]]) -> bool:
    letters, below = _letters(line.text), _text_below(page, line)
    # A play's speaker may open several pages, and stands elsewhere on them too.
    if len(letters) < 4 or any(other is not line and other.text == line.text for other in page.lines):
        return False
    alike = [
        other
        for other_page, other in others
        if fuzz.ratio(letters, _letters(other.text)) >= _SAME_HEAD
        and _inner_numbers(line) == _inner_numbers(other)
        and fuzz.ratio(below, _text_below(other_page, other)) < 90  # or the page was scanned twice
    ]
    # A chapter's heading has the words of its running head, in larger type or further down.
    return (
        bool(alike)
        and _type_height(line) <= _LARGER_TYPE * median(map(_type_height, alike))
        and line.box[1] <= max(other.box[1] for other in alike) + 3 * line.height
    )


def _inner_numbers(line: PrintedLine) -> list[str]:
    """They tell `Das 3. Capitel` from the next heading. A number at either end may be the page's."""
    return [run for run in LETTER_RUN.findall(line.text)[1:-1] if run.isdecimal()]


def _text_below(page: PrintedPage, line: PrintedLine) -> str:
    return next((other.text for other in _downwards(page) if other.box[1] >= line.box[3] - line.height / 2), "")


def _type_height(line: PrintedLine) -> float:
    return median([word.box[3] - word.box[1] for word in line.words if word.box] or [line.height])


def _mark_catchwords(pages: Sequence[PrintedPage], bottoms: Sequence[Sequence[PrintedLine]]) -> None:
    unmatched = []
    for place, (page, bottom) in enumerate(zip(pages, bottoms, strict=True)):
        following = [line for later in pages[place + 1 : place + 2] for line in later.lines if _is_text(line)]
        for line in filter(_is_text, bottom):
            start, end = _position(line, page)
            is_right = end > 0.85 and start > 0.25
            if any(_announces(line, first, is_right) for first in following[: 2 if is_right else 1]):
                line.role = Role.CATCHWORD
                break
            if is_right and (len(line.words) == 1 or _is_signature(line.text.rpartition(" ")[0])):
                unmatched.append(line)
    # A catchword may be misread, and the next page may be missing.
    if sum(any(line.role is Role.CATCHWORD for line in page.lines) for page in pages) >= _USUAL * (len(pages) - 1) > 0:
        for line in unmatched:
            line.role = Role.CATCHWORD


def _announces(line: PrintedLine, first: PrintedLine, is_right: bool) -> bool:
    """Whether the line ends in the beginning of the next page's `first`. A signature may stand before that."""
    texts, opening = [word.text for word in line.words], _letters(first.text)
    for cut in range(min(len(texts), 4)):
        before, letters = " ".join(texts[:cut]), _letters("".join(texts[cut:]))
        if len(letters) >= (1 if is_right else 2) and (is_right or not before or _is_signature(before)):
            # At the left margin, the line may well be a paragraph's last, so it must fit more closely.
            least = _SAME_WORD if is_right else 85 if len(letters) > 3 or not line.text.endswith(".") else 101
            if fuzz.ratio(letters, opening[: len(letters)]) >= least:
                return True
    return False
