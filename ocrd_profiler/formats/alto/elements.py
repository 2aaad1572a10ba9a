"""ALTO's boxes, outlines and lists."""

from collections.abc import Iterable

from ...book.tokens import Box, Segment
from ..geometry import format_box, parse_box
from ..xmlfile import Element, number, set_or_remove

LEAST_SURE = 9  # in CC, where 0 is sure

_BOX = ("HPOS", "VPOS", "WIDTH", "HEIGHT")
_BRACKETS = str.maketrans("()", "  ")


def box_of(element: Element) -> Box | None:
    left, top, width, height = (number(element.get(name)) for name in _BOX)
    if left is None or top is None or width is None or height is None:
        return None
    return round(left), round(top), round(left + width), round(top + height)


def set_box(element: Element, box: Box | None) -> None:
    """Give the element a new box. Its polygon was that of the old one."""
    for shape in element.findall("{*}Shape"):
        element.remove(shape)
    if box:
        for name, length in zip(_BOX, (*box[:2], box[2] - box[0], box[3] - box[1]), strict=True):
            element.set(name, str(length))


def content(string: Element) -> str:
    return string.get("CONTENT", "").strip()


def tags_of(element: Element) -> list[str]:
    return element.get("TAGREFS", "").split()


def set_tags(element: Element, tags: Iterable[str]) -> None:
    set_or_remove(element, "TAGREFS", " ".join(dict.fromkeys(tags)))


def polygon_of(element: Element) -> str:
    """The points of the element's polygon, or "" if it has none."""
    polygon = element.find("{*}Shape/{*}Polygon")
    return "" if polygon is None else polygon.get("POINTS", "").translate(_BRACKETS)


def line_segment(line: Element) -> Segment:
    """The line's polygon, or that of its only String, or else its box, with its baseline and its block's rotation."""
    strings = line.findall("{*}String")
    points = polygon_of(line) or (polygon_of(strings[0]) if len(strings) == 1 else "")
    baseline = line.get("BASELINE", "").translate(_BRACKETS)
    left, width = number(line.get("HPOS")), number(line.get("WIDTH"))
    if len(baseline.split()) == 1 and left is not None and width:  # before ALTO 4.2 it is one height
        baseline = f"{left},{baseline} {left + width},{baseline}"
    rotation = next((angle for block in line.iterancestors() if (angle := block.get("ROTATION"))), None)
    if parse_box(points):
        return Segment(points, rotation, (), baseline)
    box = box_of(line)
    return Segment(format_box(box) if box else "", rotation, (), baseline, is_box=True)
