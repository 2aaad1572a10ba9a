"""Where a line lies in the images of its page, by OCR-D's rules.

Coordinates always refer to the original. OCR-D crops a page to its Border and a region or line to its outline, turns
it upright by its `orientation`, and crops again. An AlternativeImage has had some of these steps, which its comments
name. In whatever order they came, it shows the box around an outline that has been turned by some angle.
"""

import math
import os
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

import numpy as np
from numpy.typing import NDArray

from ..book.tokens import Segment, Segments
from ..formats.xmlfile import number

Points = NDArray[np.float64]
"""A row of x and y for each corner."""

_GEOMETRIC = {"cropped", "deskewed", "rotated-90", "rotated-180", "rotated-270"}


class View(NamedTuple):
    """An AlternativeImage. Of two that show a line, the greater is the better."""

    depth: int
    merit: tuple[int, int]
    """As in OCR-D: the most steps that can't be made up for, such as binarisation, and then the latest."""
    name: str
    points: str
    """The outline that it is cropped to. Empty for the whole page."""
    angle: float
    """How far it is turned against the original, in degrees counter-clockwise."""
    is_dewarped_line: bool
    """Such an image has the line's width, but neither its height nor its outline."""


def views_of(segments: Sequence[Segment]) -> tuple[list[View], float]:
    """The views of a line, from the segments around it and its own, and the angle that turns it upright."""
    views, angle = [], 0.0
    for depth, segment in enumerate(segments):
        # An orientation is clockwise and absolute. Without one, a segment has its parent's.
        orientation = number(segment.orientation)
        turn = 0 if orientation is None else (-orientation - angle) % 360
        quarters = int((turn + 45) // 90) * 90
        for place, (name, comments) in enumerate(segment.images):
            steps = {step.strip() for step in comments.split(",")} - {""}
            done = quarters * (f"rotated-{quarters % 360}" in steps) + (turn - quarters) * ("deskewed" in steps)
            points = segment.points if depth or "cropped" in steps else ""
            is_dewarped_line = depth == len(segments) - 1 and "dewarped" in steps
            views.append(View(depth, (len(steps - _GEOMETRIC), place), name, points, angle + done, is_dewarped_line))
        angle += turn
    return views, angle


def turned(points: Points, angle: float) -> Points:
    """Turn points around the origin as an image turns: counter-clockwise, with y pointing down."""
    if not angle:
        return points
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return points @ np.array([[cos, -sin], [sin, cos]])


def find_view(view: View, layout: Segments, original: str) -> str:
    """Find a view's path or URL. Its name starts where the original's does, or else above the PAGE file."""
    name = unquote(view.name.removeprefix("file://")) if view.name.startswith("file://") else view.name
    if "://" in name:
        return name
    file, scan, named = Path(layout.file), Path(os.path.abspath(original)), PurePosixPath(layout.image_name).parts
    workspace = [scan.parents[len(named) - 1]] if 0 < len(named) < len(scan.parts) and _ends(scan, named) else []
    paths = [folder / name for folder in (*workspace, file.parent.parent, file.parent)]
    beside = [scan.parent / name, scan.parent.parent / name, scan.parent / PurePosixPath(name).name]
    return str(next(filter(os.path.isfile, (*paths, *(path for path in beside if path != scan))), paths[0]))


def _ends(path: Path, parts: tuple[str, ...]) -> bool:
    return path.parts[-len(parts) :] == parts
