"""Keep what a PAGE file says of its lines' pictures. Some runs read no scan, so nothing is parsed here."""

import os
from collections.abc import Iterable

from ...book.tokens import Segment, Segments
from ..xmlfile import Element
from .elements import COORDS, PC

_IMAGE, _BASELINE = PC + "AlternativeImage", PC + "Baseline"


def read_layout(page: Element, lines: Iterable[Element], file: str) -> Segments:
    """`lines` are in the order of their numbers."""
    border = page.find(f"{PC}Border/{COORDS}")
    whole = segment_of(page)._replace(points="" if border is None else border.get("points", ""))
    known: dict[Element | None, tuple[Segment, ...]] = {page: (whole,), None: ()}
    return Segments(
        os.path.abspath(file), page.get("imageFilename", ""), tuple(_down_to(line, known) for line in lines)
    )


def _down_to(element: Element | None, known: dict[Element | None, tuple[Segment, ...]]) -> tuple[Segment, ...]:
    """No closure, since one that calls itself keeps the whole tree alive until the garbage collector comes."""
    if element is not None and element not in known:
        known[element] = (*_down_to(element.getparent(), known), segment_of(element))
    return known[element]


def segment_of(element: Element) -> Segment:
    points, baseline, images = "", "", []
    for child in element.iterchildren(COORDS, _BASELINE, _IMAGE):
        if child.tag == COORDS:
            points = child.get("points", "")
        elif child.tag == _BASELINE:
            baseline = child.get("points", "")
        else:
            images.append((child.get("filename", ""), child.get("comments", "")))
    return Segment(points, element.get("orientation"), tuple(images), baseline)
