"""What a reader is to learn from each line: its likeliest text, with a wildcard for each doubtful word."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...book.tokens import Page
from ...scans.alphabet import WILDCARD, spelled
from ..arrays import ranks
from ..weigh.analysis import Analysis

SURE = 0.95
"""A word whose likeliest letters have a lower posterior teaches nothing."""
LEAST_KNOWN = 0.8
"""The share of a line's tokens that feedback must cover for it to count as a transcribed one."""


class Label(NamedTuple):
    page: Page
    line: int
    text: str
    is_transcribed: bool


def line_labels(analysis: Analysis) -> Iterator[Label]:
    layout, lattice, options = analysis.layout, analysis.lattice, analysis.options
    texts = [WILDCARD] * len(layout)
    top = np.flatnonzero((ranks(options.places, options.posteriors) == 0) & (options.posteriors > SURE))
    for place, arc in zip(options.places[top].tolist(), options.arcs[top].tolist(), strict=True):
        halves = analysis.hypotheses.printed[lattice.arc_hypotheses[arc]].split("\n")
        if not layout.other_script[place]:
            texts[place] = halves[0] if place == lattice.starts[arc] else halves[-1] if lattice.divided[arc] else ""
    for start, end in layout.lines():
        text = spelled(" ".join(texts[start:end]))
        while f"{WILDCARD} {WILDCARD}" in text:
            text = text.replace(f"{WILDCARD} {WILDCARD}", WILDCARD)
        if layout.number[start] >= 0 and text.strip(WILDCARD):
            page, known = layout.pages[layout.page[start]], layout.known[start:end].mean() >= LEAST_KNOWN
            yield Label(page, layout.tokens[start].line, text, bool(known))
