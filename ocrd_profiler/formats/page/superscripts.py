"""Digits that a PAGE file marks as superscript: by a Word's or Glyph's TextStyle, or by Transkribus's tags."""

import re
from collections.abc import Iterator, Sequence

from ..tokenise import WordElement, locate
from ..xmlfile import Element
from .custom import superscript_spans
from .elements import GLYPH, PC, children, text_of

_DIGIT = re.compile("[0-9]")


def raise_digits(line: Element, elements: Sequence[WordElement[Element]]) -> None:
    texts = [element.text for element in elements]
    if not _DIGIT.search("".join(texts)):
        return
    on_line = superscript_spans(line, text_of(line))
    spans = locate(text_of(line), texts) if on_line else None
    for place, element in enumerate(elements):
        if _DIGIT.search(element.text):
            start = spans[place].start if spans else 0
            inherited = [range(span.start - start, span.stop - start) for span in on_line] if spans else []
            element.raise_digits([*inherited, *_raised_spans(element.node, element.text)])


def _raised_spans(word: Element, text: str) -> Iterator[range]:
    yield from [range(len(text))] if _is_superscript(word) else superscript_spans(word, text)
    glyphs = children(word, GLYPH)
    if any(map(_is_superscript, glyphs)):
        spans = locate(text, [text_of(glyph).strip() for glyph in glyphs]) or []
        yield from (span for glyph, span in zip(glyphs, spans, strict=False) if _is_superscript(glyph))


def _is_superscript(element: Element) -> bool:
    return any(style.get("superscript") in ("true", "1") for style in element.iterchildren(PC + "TextStyle"))
