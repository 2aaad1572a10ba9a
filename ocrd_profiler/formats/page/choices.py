"""The engine's further TextEquivs on lines, Words and Glyphs, and its Glyphs' confidences."""

from itertools import groupby

from lxml import etree

from ..choices import ChoiceCollector, Glyph, is_no_reading
from ..tags import has_verdict, is_ours
from ..tokenise import PageText
from ..xmlfile import Element, confidence, number, parent_of
from .elements import GLYPH, NAMESPACE, children, equiv_text, readings
from .truth import is_marked_as_truth
from .writer import OCR_READING, foreign

_HAS_CHOICES = etree.XPath(
    "boolean(descendant::p:TextEquiv/following-sibling::p:TextEquiv | descendant::p:Glyph/p:TextEquiv/@conf)",
    namespaces={"p": NAMESPACE},
)


def read_choices(page_text: PageText[Element], page: Element, truth_index: int | None) -> None:
    """A word or line that we have corrected has none: they were said of another text."""
    if not _HAS_CHOICES(page):
        return
    choices = ChoiceCollector(page_text)
    for line, elements in groupby(enumerate(page_text.elements), key=lambda entry: parent_of(entry[1].node)):
        places = []
        for place, element in elements:
            places.append(place)
            if not _is_corrected(equivs := readings(element.node)):
                # An earlier run has given a word's readings new indexes.
                index = None if has_verdict(element.node.get("custom")) else truth_index
                choices.add_alternatives([place], list(map(equiv_text, _further(equivs, index))))
                choices.add_glyphs([place], [_glyph(glyph, truth_index) for glyph in children(element.node, GLYPH)])
        if not _is_corrected(equivs := readings(line)):
            choices.add_alternatives(places, list(map(equiv_text, _further(equivs, truth_index))))
    choices.attach()


def _is_corrected(equivs: list[Element]) -> bool:
    return bool(equivs) and is_ours(equivs[0].get("dataTypeDetails"))


def _further(equivs: list[Element], truth_index: int | None) -> list[Element]:
    """The engine's readings after the first."""
    if len(equivs) < 2:
        return []
    if any(map(is_marked_as_truth, equivs)):
        truth_index = None  # it has moved, and another reading may have its index
    return [
        equiv
        for equiv in foreign(equivs[1:])
        if (truth_index is None or number(equiv.get("index")) != truth_index)
        and equiv.get("comments") != OCR_READING
        and not is_no_reading(f"{equiv.get('dataTypeDetails', '')} {equiv.get('comments', '')}")
    ]


def _glyph(element: Element, truth_index: int | None) -> Glyph:
    equivs = readings(element)
    if not equivs or _is_corrected(equivs):
        return Glyph(equiv_text(next(iter(equivs), None)), None)
    others = [(equiv_text(equiv), confidence(equiv.get("conf"))) for equiv in _further(equivs, truth_index)]
    return Glyph(equiv_text(equivs[0]), confidence(equivs[0].get("conf")), others)
