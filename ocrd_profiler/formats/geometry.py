"""Coordinates for the elements that the profiler makes. OCR-D wants each inside its parent's outline."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from ..book.tokens import Box, Segment

Outline = list[tuple[int, int]]

# What OCR-D's validator allows: it simplifies outlines by one pixel, and widens a parent by one and a half.
_TOLERANCE = 1.0
_SLACK = 1.5

_RECTANGLE = re.compile(r"(\d{1,9}),(\d{1,9}) (\d{1,9}),\2 \3,(\d{1,9}) \1,\4")  # most words, and twice as fast
_pixels = lru_cache(maxsize=2**14)(int)  # so that a book's boxes share their numbers


def parse_outline(points: str | None) -> Outline:
    """PAGE's `points`, or no points if they are unreadable."""
    values = _values(points)
    return list(zip(values[::2], values[1::2], strict=False))


def parse_box(points: str | None) -> Box | None:
    if rectangle := _RECTANGLE.fullmatch(points or ""):
        left, top, right, bottom = map(_pixels, rectangle.groups())
        if left <= right and top <= bottom:
            return left, top, right, bottom
    values = _values(points)
    if len(values) < 4:
        return None
    xs, ys = values[::2], values[1::2]
    return min(xs), min(ys), max(xs), max(ys)


def line_box(line: Segment) -> Box | None:
    """The box around a line's outline, or else around its baseline. None if it has neither."""
    box = parse_box(line.points)
    if box and min(box[2] - box[0], box[3] - box[1]) > 1:
        return box
    box = parse_box(line.baseline)
    return box if box and box[:2] != box[2:] else None


def page_size(width: str | None, height: str | None) -> tuple[int, int] | None:
    values = _values(f"{width} {height}")
    return (values[0], values[1]) if len(values) == 2 and min(values) > 0 else None


def _values(points: str | None) -> list[int]:
    fields = points.replace(",", " ").split() if points else []
    if max(map(len, fields), default=0) < 10:
        with suppress(ValueError):
            return list(map(int, fields))  # the usual case, and much faster
    try:
        return [round(float(field)) for field in fields]
    except (ValueError, OverflowError):
        return []


def format_outline(outline: Outline) -> str:
    return " ".join([f"{x},{y}" for x, y in outline])


def format_box(box: Box) -> str:
    left, top, right, bottom = map(str, box)
    return f"{left},{top} {right},{top} {right},{bottom} {left},{bottom}"


def corners(box: Box) -> Outline:
    left, top, right, bottom = box
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def bounds(outline: Outline) -> Box:
    xs, ys = zip(*(outline or [(0, 0)]), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def clipped(box: Box, room: Box) -> Box:
    """The part of `box` inside `room`. It has no area if the two don't overlap."""
    left, right = (min(max(x, room[0]), room[2]) for x in box[::2])
    top, bottom = (min(max(y, room[1]), room[3]) for y in box[1::2])
    return left, top, right, bottom


def _is_rectangle(outline: Outline) -> bool:
    return len(outline) < 3 or set(outline) == set(corners(bounds(outline)))


def share_out(box: Box, lengths: Sequence[int], gap: int = 1) -> list[Box]:
    """Boxes side by side, each as wide as its text is long, with `gap` letters between them."""
    left, top, right, bottom = box
    unit = (right - left) / max(sum(lengths) + gap * (len(lengths) - 1), 1)
    boxes, position = [], 0
    for length in lengths:
        start = max(min(left + round(position * unit), right - 1), 0)
        end = max(left + round((position + length) * unit), start + 1)
        boxes.append((start, max(top, 0), end, max(bottom, top + 1, 1)))
        position += length + gap
    return boxes


def along(outline: Outline, lengths: Sequence[int], gap: int = 1) -> list[Box]:
    """Like `share_out`, with each box inside an outline that may be skewed or jagged."""
    boxes = share_out(bounds(outline), lengths, gap)
    return boxes if _is_rectangle(outline) else [_inscribe(outline, box) for box in boxes]


def down(outline: Outline, rows: int) -> list[Box]:
    """Boxes of equal height from the top to the bottom of an outline."""
    turned = along([(y, x) for x, y in outline], [1] * rows, gap=0)
    return [(top, left, bottom, right) for left, top, right, bottom in turned]


def _inscribe(outline: Outline, box: Box) -> Box:
    """The tallest box inside the outline around the middle of `box`, narrowed where the outline pinches."""
    left, _, right, _ = box
    middle = (left + right) // 2
    edges = [
        (*start, *end) if start < end else (*end, *start)
        for start, end in zip(outline, [*outline[1:], outline[0]], strict=True)
        if (start[0] > left or end[0] > left) and (start[0] < right or end[0] < right)
    ]
    cuts = sorted(_height_at(edge, middle + 0.5) for edge in edges if edge[0] <= middle < edge[2])
    if len(cuts) < 2:
        return box
    upper, lower = max(zip(cuts[::2], cuts[1::2], strict=False), key=lambda pair: pair[1] - pair[0])
    centre = (upper + lower) / 2
    while True:
        top, bottom = _clearance(edges, left, right, centre)
        if bottom - top >= max((lower - upper) / 3, 1):
            return left, max(top, 0), right, max(bottom, 1)
        if right - left <= 1:
            return left, max(int(centre), 0), right, max(int(centre), 0) + 1
        left, right = middle - (middle - left) // 2, middle + 1 + (right - middle - 1) // 2


def _clearance(edges: Sequence[Box], left: int, right: int, centre: float) -> tuple[int, int]:
    """How far up and down from `centre` no edge runs between `left` and `right`."""
    above, below = [], []
    for edge in edges:
        if edge[2] > left and edge[0] < right:
            ends = (edge[1], edge[3]) if edge[0] == edge[2] else (_height_at(edge, left), _height_at(edge, right))
            if min(ends) <= centre:
                above.append(max(ends))
            if max(ends) >= centre:
                below.append(min(ends))
    return math.ceil(max(above, default=centre)), math.floor(min(below, default=centre))


def _height_at(edge: Box, x: float) -> float:
    x0, y0, x1, y1 = edge
    return y0 + (y1 - y0) * (min(max(x, x0), x1) - x0) / (x1 - x0)


def enclose(box: Box, parent: Outline, children: Sequence[Outline]) -> Outline | None:
    """The part of `box` inside the parent, if that is a valid outline around all the children."""
    if box[0] >= box[2] or box[1] >= box[3]:
        return None
    if _is_rectangle(parent):
        return corners(box)
    from shapely import Polygon  # slow to import, and most lines are rectangles

    room = Polygon(parent).simplify(_TOLERANCE)
    if not room.is_valid:
        return corners(box)
    inside = room.intersection(Polygon(corners(box)))
    largest = max(getattr(inside, "geoms", [inside]), key=lambda shape: shape.area)
    part = [(round(x), round(y)) for x, y in largest.exterior.coords[:-1]] if largest.area else []
    for outline in (corners(box), part, part + part[:1]):
        shape = Polygon(outline).simplify(_TOLERANCE) if len(outline) >= 4 else None
        if shape is not None and shape.is_valid and shape.within(room.buffer(_SLACK)):
            around = shape.buffer(_SLACK)
            if all(Polygon(child).simplify(_TOLERANCE).within(around) for child in children if len(child) >= 4):
                return outline
    return None
