"""Find the Words of a PAGE file in reading order."""

from collections.abc import Sequence
from itertools import pairwise

from ...book.tokens import Token
from ..geometry import parse_box
from ..tags import ESTIMATED, is_ours
from ..tokenise import PageText, WordElement, is_mark, locate
from ..xmlfile import Element, Ids, confidence
from .elements import COORDS, EQUIV, WORD, children, equiv_text, readings, text_of
from .levels import make_lines, make_words, text_from_glyphs
from .order import is_running, text_lines, text_regions
from .superscripts import raise_digits


def read_page_text(
    page: Element, name: str, ids: Ids, tokens: Sequence[Token] | None = None
) -> tuple[PageText[Element], dict[Element, int]]:
    """The page's elements, and each line's number among the tokens. Missing lines and words are made on the way."""
    page_text: PageText[Element] = PageText(name, tokens=list(tokens or ()))
    numbers = {}
    for region in text_regions(page):
        make_lines(region, ids)
        running = is_running(region)
        for line in text_lines(region):
            number = page_text.lines
            page_text.add_line(_line_elements(line, ids), running)
            if page_text.lines > number:
                numbers[line] = number
    return page_text, numbers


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
    # A correction's confidence is not the engine's.
    known = None if first is None or is_ours(first.get("dataTypeDetails")) else confidence(first.get("conf"))
    return WordElement(word, text, word.get("id", ""), known, box, ESTIMATED in word.get("custom", ""))


def _mark_tight(elements: list[WordElement[Element]], line_text: str) -> None:
    """The line's own text tells where punctuation stands against its word."""
    filled = [element for element in elements if element.text]
    spans = locate(line_text, [element.text for element in filled])
    for element, (before, span) in zip(filled[1:], pairwise(spans or ()), strict=False):
        element.tight = before.stop == span.start
