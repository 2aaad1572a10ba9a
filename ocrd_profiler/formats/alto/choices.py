"""The engine's ALTERNATIVEs, its Glyphs with their Variants, and its character confidences."""

import re

from ...book.conventions import HYPHENS
from ..changes import unspaced
from ..choices import ChoiceCollector, Glyph, is_no_reading, rated
from ..tags import is_ours
from ..tokenise import PageText
from ..xmlfile import Element, confidence
from .elements import LEAST_SURE, content
from .marks import ocr_reading

_READING = re.compile(r"^\s*$|ocr|recogni|alternat|variant|candidate|choice|hypothes|reading", re.I)
"""PURPOSE is free text, and the standard's own example is a modern spelling. So an unknown one doesn't count."""


def read_choices(page_text: PageText[Element]) -> None:
    """A String that we have corrected has none: they were said of another text."""
    choices = ChoiceCollector(page_text)
    for place, element in enumerate(page_text.elements):
        string = element.node
        if (len(string) or string.get("CC")) and ocr_reading(string) is None:
            hyphen = element.text[len(content(string)) :]  # that of a HYP
            texts = _alternatives(string)
            choices.add_alternatives([place], [text.rstrip(HYPHENS) + hyphen if hyphen else text for text in texts])
            for glyphs in (list(map(_glyph, string.iterchildren("{*}Glyph"))), _rated(string)):
                choices.add_glyphs([place], [*glyphs, Glyph(hyphen, None)])
    choices.attach()


def _alternatives(string: Element) -> list[str]:
    found = ((child.get("PURPOSE", ""), (child.text or "").strip()) for child in string.iterchildren("{*}ALTERNATIVE"))
    return [text for purpose, text in found if text and _is_reading(purpose)]


def _is_reading(purpose: str) -> bool:
    return not is_ours(purpose) and not is_no_reading(purpose) and _READING.search(purpose) is not None


def _glyph(glyph: Element) -> Glyph:
    others = [(child.get("CONTENT", ""), confidence(child.get("VC"))) for child in glyph.iterchildren("{*}Variant")]
    return Glyph(glyph.get("CONTENT", ""), confidence(glyph.get("GC")), others)


def _rated(string: Element) -> list[Glyph]:
    digits = unspaced(string.get("CC", ""))
    return rated(content(string), [1 - int(digit) / LEAST_SURE for digit in digits]) if digits.isdecimal() else []
