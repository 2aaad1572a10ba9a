"""Find the words that the OCR has made of ink that is no text: specks, an ornament, a rule or the book's edge.

The reader gives each frame the probability that it holds such ink. A blank is not such ink, so a word that the scan
merely doesn't show is never taken for it.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ...book.frames import LineFrames
from ...book.tokens import Page, usual_height
from ..witnesses.readings import Reading
from .corrected_lines import CorrectedWord

LIKELY = 0.5
"""From this probability on, a word's ink counts as no text, and the word not as one that the picture lacks."""
FAINTEST = 0.05
"""A line whose frames all stay below this probability is text throughout."""
SURE_CHARACTER = 0.3
"""A character that costs the reader less than this is print, unless its own frame is likely no text."""
SPECK = 0.3
"""No letter fits into a box that has less than this share of the usual height of the page's words."""

_PLACED_FRAMES = 12
"""So many frames of a line are placed on the page, and the others lie evenly between them."""


def no_text_by_word(page: Page, words: Sequence[CorrectedWord], frames: LineFrames, reading: Reading) -> list[float]:
    """Give each word the probability that its box holds ink that is no text, and no letter or digit."""
    if frames.no_text is None or not len(frames.no_text) or frames.no_text.max() < FAINTEST:
        return [0] * len(words)
    no_text = frames.no_text
    letters = [one.first for one in reading if one.sign.isalnum() and one.doubt < SURE_CHARACTER]
    letters = [frame for frame in letters if no_text[frame] < LIKELY]
    if not letters:
        return [float(no_text.max())] * len(words)
    return [
        float(no_text[own].max()) if own and not any(frame in own for frame in letters) else 0
        for own in _frames_of_words(page, words, frames)
    ]


def specks(page: Page) -> frozenset[int]:
    """Give the tokens whose own boxes are too low for any letter. A blank in their place is what one would expect."""
    boxes = {n: token.box for n, token in enumerate(page.tokens) if token.text and token.box and not token.estimated}
    least = SPECK * usual_height(list(boxes.values())) if boxes else 0
    return frozenset(number for number, box in boxes.items() if 0 < box[3] - box[1] < least)


def _frames_of_words(page: Page, words: Sequence[CorrectedWord], frames: LineFrames) -> Iterator[range]:
    """Project each word's boxes on the line, which may run in any direction. A word without a box has no frames."""
    known = np.unique(np.linspace(0, len(frames.costs) - 1, _PLACED_FRAMES).round().astype(int))
    centres = np.reshape([frames.box_of(frame, frame + 1) for frame in known.tolist()], (-1, 2, 2)).mean(axis=1)
    direction = centres[-1] - centres[0]
    for word in words:
        boxes = [page.tokens[number].box for number in word.tokens]
        if not all(boxes):
            yield range(0)
            continue
        places = np.interp(np.reshape(np.array(boxes), (-1, 2)) @ direction, centres @ direction, known)
        yield range(int(places.min()), int(places.max()) + 1)
