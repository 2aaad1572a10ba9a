"""Read DjVu XML, as the Internet Archive and `djvutoxml` write it. Each paragraph becomes a region."""

from itertools import groupby
from pathlib import Path

from ...book.tokens import Box, union
from ..xmlfile import Element, number
from .layout import Line, Source, Word, ordered_box
from .xml_pages import XmlSource


def open_source(path: Path) -> Source:
    return XmlSource(path, "OBJECT", _regions, _image_name)


def _image_name(page: Element) -> str:
    """Such as `item_0007.djvu`, whose scan is `item_0007.jp2`. Leaves that show no page of the book are skipped."""
    named = (found.get("value") for found in page.iterchildren("{*}PARAM") if found.get("name") == "PAGE")
    return next(named, None) or page.get("usemap", "")


def _regions(page: Element) -> list[list[Line]]:
    paragraphs = groupby(page.iter("{*}LINE"), key=lambda line: line.getparent())
    return [[line for line in map(_line, lines) if line.words] for _, lines in paragraphs]


def _line(element: Element) -> Line:
    if words := list(element.iter("{*}WORD")):
        return Line([word for word in map(_word, words) if word.text])
    return Line([Word(text, None) for text in (element.text or "").split()], _box(element))


def _word(element: Element) -> Word:
    parts = element.findall("{*}CHARACTER") or [element]
    text = "".join((part.text or "").strip() for part in parts)
    percent = number(element.get("x-confidence"))
    confidence = percent / 100 if percent is not None and 0 <= percent <= 100 else None
    return Word(text, _box(element) or union(list(map(_box, parts))), confidence)


def _box(element: Element) -> Box | None:
    """The order is left, bottom, right, top. A fifth number is the baseline."""
    values = element.get("coords", "").split(",")
    return ordered_box(*map(number, values[:4])) if len(values) >= 4 else None
