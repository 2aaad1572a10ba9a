"""Read ABBYY FineReader's XML, of any of its schemas from version 6 on. Each paragraph becomes a region."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from statistics import fmean

from ...book.tokens import Box, union
from ..xmlfile import Element, number
from .layout import Character, Line, Source, Word, ordered_box
from .xml_pages import XmlSource


def open_source(path: Path) -> Source:
    return XmlSource(path, "page", _regions)


def _regions(page: Element) -> list[list[Line]]:
    """The paragraphs of text blocks and of tables' cells."""
    return [[line for line in map(_line, par.iterchildren("{*}line")) if line.words] for par in page.iter("{*}par")]


def _line(element: Element) -> Line:
    # Only direct children, since a word's variants hold characters too.
    characters = [_character(found) for found in element.iterfind("{*}formatting/{*}charParams")]
    if characters:
        return Line(list(_words(characters)), _box(element))
    # Without the option for character attributes, FineReader gives only a line's text.
    text = "".join(part.text or "" for part in element.iterchildren("{*}formatting"))
    return Line([Word(word, None) for word in text.split()], _box(element))


def _words(characters: Sequence[Character]) -> Iterator[Word]:
    for is_word, group in groupby(characters, key=lambda character: bool(character.text)):
        if is_word:
            letters = list(group)
            rated = [letter.confidence for letter in letters if letter.confidence is not None]
            text, box = "".join(letter.text for letter in letters), union([letter.box for letter in letters])
            yield Word(text, box, round(fmean(rated), 2) if rated else None, letters)


def _character(element: Element) -> Character:
    """A space has no text."""
    text = _own_text(element)
    variants = element.iter("{*}charRecVariant") if len(element) else ()
    others = [(other, _confidence(variant)) for variant in variants if (other := _own_text(variant)) not in ("", text)]
    return Character(text, _box(element), _confidence(element), others)


def _own_text(element: Element) -> str:
    return "".join([element.text or "", *(child.tail or "" for child in element)]).strip()


def _confidence(element: Element) -> float | None:
    """FineReader writes -1 or 255 where it has not rated a character."""
    percent = number(element.get("charConfidence"))
    return percent / 100 if percent is not None and 0 <= percent <= 100 else None


def _box(element: Element) -> Box | None:
    return ordered_box(*map(number, map(element.get, "ltrb")))
