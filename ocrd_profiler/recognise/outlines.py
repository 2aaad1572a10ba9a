"""The outline and the direction of each line, from whatever its file gives: a polygon, boxes, or only a baseline."""

import math
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from ..book.tokens import Box, Page, Segment, Token, union, usual_height
from ..formats.geometry import Outline, bounds, clipped, corners, parse_box, parse_outline
from .views import Points, View, turned, views_of

_FARTHEST = 10**9
_PADDING = 0.1
"""Boxes grow by this share of their height, for strokes and accents that they miss."""
_ASCENT, _DESCENT = 2.2, 1.0
"""A line reaches this many character widths above and below its baseline."""
_THINNEST = 0.4
"""An outline that is thinner than this many character widths only traces the baseline."""
_SHORT_OF_BASELINE = 0.15
"""An outline may end this many character widths above its baseline, since baselines are often drawn a little low."""
_STEEP = 4
"""A line at a larger angle in degrees is turned. `straighten` follows a smaller slope by itself."""
_FEWEST_CHARACTERS = 8
"""A shorter line says little about the size of its type."""
_SHORT_LINE = 25
"""The boxes of a line with fewer characters may not show its angle."""


class LineShape(NamedTuple):
    outline: Points
    angle: float
    """This counter-clockwise turn in degrees brings it upright."""
    characters: int = 0
    views: tuple[View, ...] = ()
    may_be_upside_down: bool = False
    """Whether the line runs up or down the page, and nothing in the file says which."""

    @property
    def size(self) -> tuple[int, int]:
        """Its length and height once it is upright."""
        left, top, right, bottom = box_around(turned(self.outline, self.angle))
        return right - left, bottom - top

    def box_between(self, left: float, right: float) -> Box:
        """The box around the part of the line between two shares of its length."""
        upright = turned(self.outline, self.angle)
        xs, ys = upright.T
        cuts = xs.min() + np.ptp(xs) * np.array([left, right]).clip(0, 1)
        next_xs, next_ys = np.roll(upright, -1, axis=0).T
        heights = [ys[(cuts[0] <= xs) & (xs <= cuts[1])]]
        for cut in cuts:
            crosses = (xs - cut) * (next_xs - cut) < 0
            heights.append(ys[crosses] + (cut - xs[crosses]) * (next_ys - ys)[crosses] / (next_xs - xs)[crosses])
        found = np.concatenate(heights)
        top, bottom = (found.min(), found.max()) if len(found) else (ys.min(), ys.max())
        part = turned(np.array([(x, y) for x in cuts for y in (top, bottom)]), -self.angle)
        return clipped(box_around(part), (0, 0, _FARTHEST, _FARTHEST))


def line_shapes(page: Page) -> dict[int, LineShape]:
    """Find the shape of each line that has coordinates. The keys are `Token.line`."""
    by_line: dict[int, list[Token]] = {}
    for token in page.tokens:
        by_line.setdefault(token.line, []).append(token)
    known = dict(enumerate(page.layout.lines if page.layout else ()))
    segments = {number: known.get(number) or (Segment("", None, is_box=True),) for number in by_line}
    counts = {number: len(" ".join(token.text for token in tokens)) for number, tokens in by_line.items()}
    baselines = {number: _baseline(around[-1]) for number, around in segments.items()}
    widths = {n: math.dist(line[0], line[-1]) / counts[n] for n, line in baselines.items() if line and counts[n]}
    usual = _usual_width([(width, counts[number]) for number, width in widths.items()])
    shapes = {}
    for number, tokens in by_line.items():
        line, baseline = segments[number][-1], baselines[number]
        outline = _outline(line, tokens, _THINNEST * usual if baseline else 0)
        is_contradicted = bool(baseline) and not (has_area(outline) and _reaches(outline, baseline, usual))
        if is_contradicted and has_area(of_words := _of_words(tokens)):
            # Where a line's outline and its baseline disagree, the words' own boxes say where the print is.
            outline = of_words
        elif is_contradicted:
            width = widths[number] if counts[number] >= _FEWEST_CHARACTERS else usual
            outline = _band_around(baseline, min(max(width, 0.8 * usual), 2.5 * usual))
        if has_area(outline):
            views, declared = views_of(segments[number])
            angle, is_sure = _angle(declared, outline, baseline, tokens)
            shapes[number] = LineShape(outline, angle, counts[number], tuple(views), not is_sure)
    return _turned_with_their_page(shapes)


def _turned_with_their_page(shapes: dict[int, LineShape]) -> dict[int, LineShape]:
    """Where most lines are turned, turn the short ones too, whose own shape has said nothing."""
    if 2 * sum(shape.angle != 0 for shape in shapes.values()) <= len(shapes):
        return shapes
    usual = sorted(shapes.values(), key=lambda shape: shape.angle)[len(shapes) // 2]
    for number, shape in shapes.items():
        if not shape.angle and shape.characters < _SHORT_LINE and not shape.views:
            other = shape._replace(angle=usual.angle, may_be_upside_down=usual.may_be_upside_down)
            is_long = other.size[0] > other.size[1]
            shapes[number] = other if is_long else shape
    return shapes


def character_width(lines: Sequence[LineShape]) -> float:
    """The usual width of a character in these lines, or 0 if they have none."""
    return _usual_width([(line.size[0] / line.characters, line.characters) for line in lines if line.characters])


def _usual_width(lines: Sequence[tuple[float, int]]) -> float:
    """The median over the characters, from each line's character width and its number of characters."""
    widths, counts = [width for width, _ in lines], [count for _, count in lines]
    return float(np.median(np.repeat(widths, counts))) if lines else 0.0


def as_points(outline: Outline) -> Points:
    """Two points are the corners of a box."""
    points = corners((*outline[0], *outline[1])) if len(outline) == 2 else outline
    return np.array(points, float).reshape(-1, 2).clip(-_FARTHEST, _FARTHEST)


def has_area(outline: Points) -> bool:
    return len(outline) > 2 and all(max(values) - min(values) > 1 for values in outline.T.tolist())


def box_around(outline: Points) -> Box:
    xs, ys = outline.T.tolist()  # on so few points, lists are several times as fast as numpy
    return round(min(xs)), round(min(ys)), round(max(xs)), round(max(ys))


def _baseline(line: Segment) -> Outline:
    """The line's baseline, or else an outline that is nothing more."""
    points = parse_outline(line.baseline)
    if len(points) < 2 and line.points.count(",") <= 4 and (box := parse_box(line.points)) and box[3] - box[1] <= 1:
        points = [box[:2], box[2:]]
    points = [(min(max(x, -_FARTHEST), _FARTHEST), min(max(y, -_FARTHEST), _FARTHEST)) for x, y in points]
    return points if len(points) > 1 and points[0] != points[-1] else []


def _outline(line: Segment, tokens: Sequence[Token], thinnest: float) -> Points:
    """The line's polygon, or else the hull of its words, which on a skewed page leaves out the neighbouring lines."""
    given = parse_outline(line.points)
    outline = as_points([] if len(given) == 2 and given == parse_outline(line.baseline) else given)
    if not has_area(outline) or (thinnest and _thickness(outline) < thinnest):
        outline = as_points([])
    elif not line.is_box:
        return outline
    # Estimated words say no more than the outline of their line, if it has one.
    words = [token.box for token in tokens if token.box and token.text and not (token.estimated and given)]
    words = [box for box in words if min(box[2] - box[0], box[3] - box[1]) > 1]
    if len(outline):
        # Words that the OCR dropped at an end of the line lie in its box all the same.
        left, top, right, bottom = box = bounds(given)
        seen = union(words) or box
        ends = [(left, top, seen[0], bottom), (seen[2], top, right, bottom)]
        wide = [end for end in ends if end[2] - end[0] > (bottom - top) / 2]
        words = [*words, *wide, *_outer_words(words, left, right)] if words else [box]
    if not words:
        return outline
    pad = round(_PADDING * min(usual_height(words), median(box[2] - box[0] for box in words)))
    padded = [(left - pad, top - pad, right + pad, bottom + pad) for left, top, right, bottom in words]
    return as_points(_hull([corner for box in padded for corner in corners(box)]))


def _of_words(tokens: Sequence[Token]) -> Points:
    """The hull of the words that have boxes of their own. It is empty without such words."""
    return _outline(Segment("", None, is_box=True), [token for token in tokens if not token.estimated], 0)


def _outer_words(words: Sequence[Box], left: int, right: int) -> list[Box]:
    """Stretch the first and the last word to the ends of the line's box, where a hyphen may have no box of its own."""
    first, last = min(words), max(words, key=lambda box: box[2])
    return [(min(left, first[0]), *first[1:]), (*last[:2], max(right, last[2]), last[3])]


def _hull(points: Outline) -> Outline:
    """Andrew's monotone chain. Importing Shapely for this would cost more than cutting several pages."""
    hull: Outline = []
    for ordered in (sorted(points), sorted(points, reverse=True)):
        half: Outline = []
        for x, y in ordered:
            while len(half) > 1:
                (x0, y0), (x1, y1) = half[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                half.pop()
            half.append((x, y))
        hull += half[:-1]
    return hull


def _reaches(outline: Points, baseline: Outline, character_width: float) -> bool:
    """An outline that ends above its own level baseline is misplaced, and would show only the tops of the letters."""
    is_level = abs(_direction(baseline[0], baseline[-1])) < 45
    return not is_level or outline[:, 1].max() >= min(y for _, y in baseline) - _SHORT_OF_BASELINE * character_width


def _thickness(outline: Points) -> float:
    (xs, ys), (next_xs, next_ys) = outline.T, np.roll(outline, -1, axis=0).T
    return float(abs(xs @ next_ys - ys @ next_xs) / 2 / math.hypot(*np.ptp(outline, axis=0)))


def _band_around(baseline: Outline, width: float) -> Points:
    """The outline of type with characters of this width. A baseline drawn from right to left is the same one."""
    points = np.array(baseline, float)
    if abs(_direction(baseline[0], baseline[-1])) > 135:
        points = points[::-1]
    along = (points[-1] - points[0]) * width / math.dist(points[0], points[-1])
    up = np.array([along[1], -along[0]])
    points[[0, -1]] += [-along / 2, along / 2]
    return np.concatenate([points + _ASCENT * up, points[::-1] - _DESCENT * up])


def _direction(start: Sequence[float], end: Sequence[float]) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def _angle(declared: float, outline: Points, baseline: Outline, tokens: Sequence[Token]) -> tuple[float, bool]:
    """The angle that turns a line upright, and whether it is sure which way round that is."""
    by_words = _direction_of_words(tokens)
    # Files disagree on the sign of an angle, but not on the order of the words.
    if by_words is not None and abs((by_words - declared + 180) % 360 - 180) > 45:
        return by_words, True
    if declared % 360:
        return declared, True
    if baseline:
        angle = _direction(baseline[0], baseline[-1])
        angle = (angle + 90) % 180 - 90 if abs(angle) > 135 else angle
    else:
        angle = _long_axis(outline) if by_words is None else by_words
    is_short = sum(len(token.text) for token in tokens) < 4 and all(token.text for token in tokens)
    if abs(angle) < _STEEP or (is_short and not baseline):
        return 0, True
    return angle, bool(baseline) or by_words is not None or abs(angle) < 45


def _direction_of_words(tokens: Sequence[Token]) -> float | None:
    """The direction from the first word to the last, if they lie far enough apart to tell."""
    boxes = [token.box for token in tokens if token.box and not token.estimated]
    if len(boxes) < 2 or max(map(abs, (*boxes[0], *boxes[-1]))) > _FARTHEST:
        return None
    centres = [((left + right) / 2, (top + bottom) / 2) for left, top, right, bottom in boxes]
    height = median(min(right - left, bottom - top) for left, top, right, bottom in boxes)
    distance, angle = math.dist(centres[0], centres[-1]), _direction(centres[0], centres[-1])
    if distance < 1.5 * height or not distance:
        return None
    if abs(angle) < _STEEP:
        return 0
    # Ascenders, initials and marks move the centres of boxes, so only a long line that bears it out has a slope.
    square, across = 90 * round(angle / 90), turned(np.array(centres), angle)[:, 1]
    steps = np.diff(turned(np.array(centres), square)[:, 1])
    is_slope = distance > 8 * height and len(boxes) > 2 and np.ptp(across) < height / 2 and abs(steps.sum()) > height
    return angle if is_slope else square


def _long_axis(outline: Points) -> float:
    """The angle at which an outline is thinnest, from -90 to 90. It is 0 unless the outline is long at that angle."""
    width, height = np.ptp(outline, axis=0)
    if height < width * math.tan(math.radians(_STEEP)):
        return 0
    angles = np.arange(-90, 90)
    heights = np.ptp(outline @ np.array([-np.sin(np.radians(angles)), np.cos(np.radians(angles))]), axis=0)
    best = int(heights.argmin())
    is_long = heights[(best + 90) % 180] > 3 * heights[best] and heights[best] < 0.75 * height
    return float(angles[best]) if is_long else 0
