"""Find the Words of a PAGE file in reading order."""

from collections.abc import Sequence
from itertools import pairwise

from ...book.tokens import Box, Token
from ..geometry import line_box, parse_box
from ..tags import ESTIMATED, is_ours
from ..tokenise import EarlierCorrection, PageText, WordElement, is_mark, locate
from ..xmlfile import Element, Ids, confidence
from .elements import COORDS, EQUIV, LINE, WORD, children, equiv_text, readings, text_of
from .layout import segment_of
from .levels import make_lines, make_words, text_from_glyphs
from .order import is_running, text_lines, text_regions
from .superscripts import raise_digits
from .writer import foreign


def read_page_text(
    page: Element, name: str, ids: Ids, tokens: Sequence[Token] | None = None, empty_lines: bool = False
) -> tuple[PageText[Element], dict[Element, int]]:
    """The page's Words, and each line's number among the tokens. Missing lines and words are made on the way."""
    page_text: PageText[Element] = PageText(name, tokens=list(tokens or ()))
    numbers = {}
    for region in text_regions(page):
        make_lines(region, ids)
        running = is_running(region)
        for line in text_lines(region):
            number, elements = page_text.lines, _line_elements(line, ids)
            page_text.add_line(elements, running)
            if empty_lines and page_text.lines == number and (box := _unread_area(line, region)):
                page_text.add_placeholder(line, line.get("id"), box, running)
            if page_text.lines > number:
                numbers[line] = number
    return page_text, numbers


def _unread_area(line: Element, region: Element) -> Box | None:
    """The box of a line without text, unless a correction has emptied it, or its text is in a line that we made."""
    was_emptied = any(is_ours(first.get("dataTypeDetails")) for first in readings(line)[:1])
    if was_emptied or any(ESTIMATED in other.get("custom", "") for other in region.iterchildren(LINE)):
        return None
    return line_box(segment_of(line))


def _line_elements(line: Element, ids: Ids) -> list[WordElement[Element]]:
    elements = [_element(word) for word in children(line, WORD)]
    if not any(element.text for element in elements):
        elements = [
            WordElement(word, text, word.get("id", ""), None, box, True) if box else _element(word)
            for word, text, box in make_words(line, text_of(line), ids)
        ]
    elif any(is_mark(element.text) for element in elements if not element.text[:1].isalpha()):
        _mark_tight(elements, text_of(line))
    raise_digits(line, elements)
    return elements


def _element(word: Element) -> WordElement[Element]:
    box = first = None
    for child in word:
        tag = child.tag
        if tag == COORDS:
            box = parse_box(child.get("points"))
        elif tag == EQUIV:
            if first is not None:
                first = readings(word)[0]
                break
            first = child
    text = equiv_text(first).strip() or text_from_glyphs(word)
    element = WordElement(word, text, word.get("id", ""), None, box, ESTIMATED in word.get("custom", ""))
    if first is not None and is_ours(first.get("dataTypeDetails")):
        read = equiv_text(next(iter(foreign(readings(word))), None))
        element.correction = EarlierCorrection(confidence(first.get("conf")), read)
    elif first is not None:
        element.confidence = confidence(first.get("conf"))
    return element


def _mark_tight(elements: list[WordElement[Element]], line_text: str) -> None:
    """The line's own text tells where punctuation stands against its word."""
    filled = [element for element in elements if element.text]
    spans = locate(line_text, [element.text for element in filled])
    for element, (before, span) in zip(filled[1:], pairwise(spans or ()), strict=False):
        element.tight = before.stop == span.start
