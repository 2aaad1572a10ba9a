"""Keep a corrected Word's glyphs in step with its text."""

from collections.abc import Sequence

from rapidfuzz.distance import Levenshtein

from ...book.verdict import Candidate
from ..notes import Offer
from ..xmlfile import Element
from .elements import text_of
from .writer import write_correction


def respell_glyphs(glyphs: Sequence[Element], words: Sequence[str], correction: Candidate) -> list[list[Element]]:
    """Deal the glyphs out to the new words, and correct their text.

    Every glyph stays. Of two that were one letter (rn for m), one is left with an empty first reading.
    """
    if not glyphs:
        return [[] for _ in words]
    dealt: list[list[Element]] = [[] for _ in words]
    text = " ".join(words)
    for glyph, start in zip(glyphs, _starts(glyphs, text), strict=True):
        dealt[text.count(" ", 0, start)].append(glyph)
    for word, own in zip(words, dealt, strict=True):
        starts = [0, *_starts(own, word)[1:], len(word)]
        for glyph, start, end in zip(own, starts, starts[1:], strict=False):
            if text_of(glyph).strip() != word[start:end]:
                write_correction(glyph, Offer(word[start:end], correction))
    return dealt


def _starts(glyphs: Sequence[Element], text: str) -> list[int]:
    """Where in `text` each glyph begins. An inserted letter goes to the glyph before it."""
    texts = [text_of(glyph).strip() for glyph in glyphs]
    old = "".join(texts)
    places = []
    for step in Levenshtein.opcodes(old, text):
        places += [min(step.dest_start + offset, step.dest_end) for offset in range(step.src_end - step.src_start)]
    places.append(len(text))
    starts, position = [], 0
    for glyph_text in texts:
        starts.append(places[position])
        position += len(glyph_text)
    return starts
