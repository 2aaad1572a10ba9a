"""Each line's likeliest text, from which a reader can learn the book's type."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...book.frames import WILDCARD, Transcription
from ...book.tokens import Page
from ..arrays import ranks
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..witnesses.scan import ScanWitness
from .rounds import learn_from

SURE = 0.95
"""A word whose likeliest letters have a lower posterior gets a wildcard."""
LEAST_KNOWN = 0.8
"""The share of a line's tokens that feedback must cover for it to count as a transcribed one."""
UNRELATED = 0.27
"""A line that the reader finds less like its text has the wrong box."""


def transcriptions(pages: Sequence[Page], background: Background, earlier: BookModel) -> Iterator[Transcription]:
    """Learn from the pages, and give the text of each line whose picture shows it."""
    _, analysis = learn_from(pages, pages, background, earlier)
    if analysis is None or background.legible_scans is None:
        return
    sequence, lattice, options = analysis.sequence, analysis.lattice, analysis.options
    likeness = ScanWitness(sequence, background.legible_scans, (), background.threads).likeness
    texts = [WILDCARD] * len(sequence)
    top = np.flatnonzero((ranks(options.places, options.posteriors) == 0) & (options.posteriors > SURE))
    for place, arc in zip(options.places[top].tolist(), options.arcs[top].tolist(), strict=True):
        halves = analysis.hypotheses.printed[lattice.arc_hypotheses[arc]].split("\n")
        if not sequence.other_script[place]:
            texts[place] = halves[0] if place == lattice.starts[arc] else halves[-1] if lattice.divided[arc] else ""
    for start, end in sequence.lines():
        text = " ".join(" ".join(texts[start:end]).split())
        while f"{WILDCARD} {WILDCARD}" in text:
            text = text.replace(f"{WILDCARD} {WILDCARD}", WILDCARD)
        if sequence.number[start] >= 0 and text.strip(WILDCARD) and likeness[start] > UNRELATED:
            page, known = sequence.pages[sequence.page[start]], sequence.known[start:end].mean() >= LEAST_KNOWN
            yield Transcription(page, sequence.tokens[start].line, text, bool(known))
