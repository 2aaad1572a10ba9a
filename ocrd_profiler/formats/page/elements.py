"""PAGE's elements, and which of an element's TextEquivs is its reading."""

import math
from collections.abc import Sequence

from lxml import etree

from ..geometry import Outline, parse_outline
from ..tags import is_ours
from ..xmlfile import Element, insert_before, number

NAMESPACE = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15"
PC = f"{{{NAMESPACE}}}"
REGION, LINE, WORD, GLYPH = PC + "TextRegion", PC + "TextLine", PC + "Word", PC + "Glyph"
COORDS, EQUIV, UNICODE = PC + "Coords", PC + "TextEquiv", PC + "Unicode"

_AFTER_READINGS = (PC + "TextStyle", PC + "UserDefined", PC + "Labels")


def equiv_text(equiv: Element | None) -> str:
    if equiv is None:
        return ""
    plain = ""
    for child in equiv:
        if child.tag == UNICODE:
            # A comment inside the text splits it.
            return (str(child.xpath("string()")) if len(child) else child.text) or plain
        if child.tag == PC + "PlainText":
            plain = child.text or ""
    return plain


def text_of(element: Element) -> str:
    """The element's first reading."""
    return equiv_text(next(iter(readings(element)), None))


def readings(element: Element) -> list[Element]:
    """The element's TextEquivs, best first: by index, with the empty ones last."""
    equivs = list(element.iterchildren(EQUIV))
    if len(equivs) < 2:
        return equivs
    if all(_is_blank(equiv) or is_ours(equiv.get("dataTypeDetails")) for equiv in equivs):
        return sorted(equivs, key=_index)  # our candidate for an empty line is not its text
    ranked = sorted(equivs, key=lambda equiv: (_is_blank(equiv), _index(equiv)))
    unindexed = next((equiv for equiv in ranked if equiv.get("index") is None and not _is_blank(equiv)), None)
    if unindexed is not None and unindexed is not ranked[0] and _wins(unindexed, ranked[0], element):
        ranked.remove(unindexed)
        ranked.insert(0, unindexed)
    return ranked


def _index(equiv: Element) -> float:
    index = number(equiv.get("index"))
    return math.inf if index is None else index


def _is_blank(equiv: Element) -> bool:
    """Whether a reading is empty by accident. A correction that empties a glyph or a line means it."""
    return not equiv_text(equiv).strip() and not is_ours(equiv.get("dataTypeDetails"))


def _wins(unindexed: Element, indexed: Element, element: Element) -> bool:
    """Tools disagree on a reading without an index. The text one level up decides, or else the file's order."""
    parent = element.getparent()
    above = f" {' '.join(text_of(parent).split())} " if parent is not None else ""
    first, second = (f" {' '.join(equiv_text(equiv).split())} " in above for equiv in (unindexed, indexed))
    return first if first != second else element.index(unindexed) < element.index(indexed)


def new_reading(element: Element, text: str, attributes: dict[str, str] | None = None) -> Element:
    """A TextEquiv at the element's very end. `arrange` puts it in its place."""
    equiv = etree.SubElement(element, EQUIV, attributes)
    etree.SubElement(equiv, UNICODE).text = text
    return equiv


def add_reading(element: Element, text: str) -> None:
    """Give a first reading to an element that has none, or only empty ones."""
    equivs = readings(element)
    if equivs:
        set_text(equivs[0], text)
    else:
        _place(element, [new_reading(element, text)])


def set_text(equiv: Element, text: str) -> None:
    equiv[:] = []
    etree.SubElement(equiv, UNICODE).text = text


def arrange(element: Element, equivs: Sequence[Element]) -> None:
    """Make these all the element's TextEquivs, in this order and with indexes from 1."""
    for equiv in list(element.iterchildren(EQUIV)):
        if equiv not in equivs:
            element.remove(equiv)
    for index, equiv in enumerate(equivs, 1):
        equiv.set("index", str(index))
    _place(element, equivs)


def _place(element: Element, equivs: Sequence[Element]) -> None:
    # A region has its UserDefined and Labels at the start.
    later = _AFTER_READINGS[:1] if element.tag == REGION else _AFTER_READINGS
    insert_before(next(element.iterchildren(*later), None), element, equivs)


def is_reversed(element: Element) -> bool:
    """Whether the element's lines, words or glyphs stand in the file against the order of reading."""
    if element.tag == REGION:
        return element.get("textLineOrder") == "bottom-to-top"
    return element.get("readingDirection") == "right-to-left"


def children(element: Element, tag: str) -> list[Element]:
    """A region's lines, a line's words or a word's glyphs in the order of reading."""
    found = list(element.iterchildren(tag))
    return found[::-1] if is_reversed(element) else found


def outline_of(element: Element) -> Outline:
    coords = element.find(COORDS)
    return parse_outline(None if coords is None else coords.get("points"))
