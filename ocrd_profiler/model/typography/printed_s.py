"""Find in the scan which shape each s of a candidate has in print."""

from rapidfuzz.distance import Levenshtein

from ..reread.lines import ScannedLine
from ..witnesses.readings import text_of
from ..witnesses.scan_classes import one_shape

SURE = 0.4
"""The reader's s decides if it costs less than this."""
NEAR = 2
"""The s must stand among so many letters that the candidate and the reading share, itself included."""


def printed_s(text: str, line: ScannedLine, tokens: range) -> dict[int, str]:
    """Put a text into its line in place of some tokens, and align that with the reading. The keys are positions."""
    before = "".join([word.text + " " for word in line.corrected.words if word.tokens.stop <= tokens.start])
    after = "".join([" " + word.text for word in line.corrected.words if word.tokens.start >= tokens.stop])
    read = text_of(line.reading)
    doubts = [doubt for glyph in line.reading for doubt in (0,) * glyph.is_spaced + (glyph.doubt,)]
    shapes = {}
    for start, first, size in Levenshtein.editops(
        one_shape(before + text + after, ""), one_shape(read, "")
    ).as_matching_blocks():
        for at in range(max(start - len(before), 0), min(start + size - len(before), len(text)) if size >= NEAR else 0):
            there = at + len(before) - start + first
            if read[there] in "sſ" and doubts[there] < SURE:
                shapes[at] = read[there]
    return shapes
