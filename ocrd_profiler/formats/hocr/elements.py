"""hOCR's classes, and the properties in an element's `title`."""

import re
from collections.abc import Iterator, Set

from ...book.tokens import Box, Segment
from ..geometry import format_box, parse_box
from ..xmlfile import Element, local_name, set_or_remove

# Tesseract gives the last three to lines, in place of ocr_line.
LINES = frozenset({"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat"})
WORDS = frozenset({"ocrx_word", "ocr_word"})
LETTERS = frozenset({"ocrx_cinfo", "ocr_cinfo"})

# Early Kraken has a comma between a number and the next property.
_COMMA = r"(?<=\d),(?= [a-z_]+ )"
_PROPERTY = re.compile(rf'(?:"[^"]*"|[^;,"]+|(?!{_COMMA})[,"])+')


def has_class(element: Element, classes: Set[str]) -> bool:
    return not classes.isdisjoint((element.get("class") or "").split())


def find(parent: Element, classes: Set[str]) -> Iterator[Element]:
    """The innermost elements of these classes below `parent`, but for those in a rejected alternative."""
    for child in parent.iterchildren("*"):
        if local_name(child) != "del":
            inner = list(find(child, classes)) if len(child) else []
            yield from inner or ([child] if has_class(child, classes) else [])


def properties(element: Element) -> dict[str, str]:
    entries = (entry.split(None, 1) for entry in _PROPERTY.findall(element.get("title", "")))
    return {entry[0]: entry[1].strip() for entry in entries if len(entry) == 2}


def set_properties(element: Element, **changes: str | None) -> None:
    """Set properties, or remove them with None. The others stay as they are written."""
    entries = []
    for entry in _PROPERTY.findall(element.get("title", "")):
        name = "".join(entry.split(None, 1)[:1])
        if name not in changes:
            entries += [entry] if name else []
        elif (value := changes.pop(name)) is not None:
            entries.append(f"{entry[: entry.index(name)]}{name} {value}")
    entries += [f" {name} {value}" for name, value in changes.items() if value is not None]
    set_or_remove(element, "title", ";".join(entries).lstrip())


def box_of(element: Element) -> Box | None:
    return parse_box(properties(element).get("bbox"))


def letters_box(word: Element) -> Box | None:
    """The box around the character boxes in a word."""
    return parse_box(" ".join(properties(part).get("x_bboxes", "") for part in word.iter("*")))


def format_bbox(box: Box | None) -> str | None:
    return " ".join(map(str, box)) if box else None


def line_segment(line: Element) -> Segment:
    """The line's polygon, or else its box, with the angle of its text."""
    found = properties(line)
    turned = (part for part in (line, *line.iterancestors()) if "textangle" in part.get("title", ""))
    angle = next((properties(part).get("textangle") for part in turned), None)
    if parse_box(found.get("poly")):
        return Segment(found["poly"], angle)
    box = parse_box(found.get("bbox")) if has_class(line, LINES) else None
    return Segment(format_box(box) if box else "", angle, is_box=True)
