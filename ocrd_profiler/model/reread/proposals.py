"""Turn the scored differences of a line into proposals that the scan backs."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...book.conventions import letter_runs
from ...book.tokens import Box
from ..proposals import Proposal
from ..witnesses.scan import ScanWitness
from .differences import CORE, AlignedPiece, Part


class Scores(NamedTuple):
    new_right: float
    """The probability that the new text is right. For several words, it is the share that is expected to be."""
    old_wrong: float


def line_proposals(
    segments: Sequence[AlignedPiece], scores: Mapping[AlignedPiece, Mapping[Part, Scores]]
) -> Iterator[Proposal]:
    for number, segment in enumerate(segments):
        for part, scored in scores.get(segment, {}).items():
            if segment.words:
                yield _replacement(segment, part, scored)
                continue
            # Dropped text joins the word before it, or at a line's start the word after it.
            neighbour = segments[number - 1 if number else 1] if len(segments) > 1 else None
            if neighbour and neighbour.words and not any(word.is_fixed for word in neighbour.corrected_words):
                yield _restoration(neighbour, segment, scored)


def _replacement(segment: AlignedPiece, part: Part, scores: Scores) -> Proposal:
    base, text, start = "".join(segment.old), segment.new[part], len("".join(segment.old[:part]))
    extent = _extent(segment) if part == CORE and len(text) > 2 * len(segment.old[CORE]) else None
    edit = start, start + len(segment.old[part]), text
    return Proposal(
        _tokens(segment), base, *edit, "words" if part == CORE else "marks", *scores, (ScanWitness.name,), extent
    )


def _restoration(neighbour: AlignedPiece, dropped: AlignedPiece, scores: Scores) -> Proposal:
    base, text = "".join(neighbour.old), dropped.new[CORE]
    is_after = dropped.glyphs.start >= neighbour.glyphs.stop
    is_spaced = any(glyph.is_spaced for glyph in (dropped if is_after else neighbour).reading[:1])
    space = " " if is_spaced or (letter_runs(base) and letter_runs(text)) else ""
    edit = (len(base), len(base), space + text) if is_after else (0, 0, text + space)
    return Proposal(_tokens(neighbour), base, *edit, "restored", *scores, (ScanWitness.name,), _extent(dropped))


def _tokens(segment: AlignedPiece) -> range:
    return range(segment.corrected_words[0].tokens.start, segment.corrected_words[-1].tokens.stop)


def _extent(segment: AlignedPiece) -> Box:
    """A glyph's frames lie about its middle, so one more is taken on either side."""
    return segment.line.frames.box_of(segment.reading[0].first - 1, segment.reading[-1].last + 1)
