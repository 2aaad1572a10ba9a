"""Align the OCR of some pages with the reading of their scans, word by word."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...book.conventions import has_letter
from ...book.frames import OTHER_LETTER, PageFrames, spelled
from ...book.tokens import Page
from ...language.scripts import script_of
from ..proposals import UNJUDGED, Assessment, PageAssessments
from ..reread.differences import CORE, AlignedPiece, segments
from ..reread.lines import ScannedLine, scanned_lines
from ..witnesses.legibility import LegibleScans
from ..witnesses.witness import letters_of

SAME_CAPITALS = "IJ"
"""Blackletter has one capital for both, and with no pack nothing tells which is meant. So the OCR's stays."""
UNRELATED = 0.4
"""If a page's median line is less like its reading, the scan shows other print, or the reader can't read it."""
FEWEST_LETTERS = 20
"""The reader knows a script if its alphabet has so many of the script's letters."""

_OPEN = Assessment(0.0)


class ComparedLine(NamedTuple):
    scanned: ScannedLine
    pieces: list[AlignedPiece]


@lru_cache(maxsize=4)
def reader_scripts(alphabet: str) -> frozenset[str]:
    """Name the scripts that a reader with this alphabet can read, such as LATIN."""
    scripts = list(filter(None, map(script_of, alphabet)))
    return frozenset(script for script in scripts if scripts.count(script) >= FEWEST_LETTERS)


def words_of(text: str) -> str:
    """Give a text as the counts have it: its runs of letters and digits, in lower case and with round s.

    >>> words_of("„Kanſa-koulu,")
    'kansa koulu'
    """
    return letters_of(spelled(text)).lower()


def compare(pages: Sequence[Page], is_open: Sequence[Sequence[bool]], scans: LegibleScans) -> list[list[ComparedLine]]:
    """Give each page's lines that have a picture. `is_open` tells for each token whether it is a word to judge."""
    return [
        list(_compared(page, of_page, frames, scans)) if scans.is_used(page) else []
        for page, of_page, frames in zip(pages, is_open, scans.of(pages), strict=True)
    ]


def _compared(page: Page, is_open: Sequence[bool], frames: PageFrames, scans: LegibleScans) -> Iterator[ComparedLine]:
    assessments: PageAssessments = [
        _OPEN if wanted else UNJUDGED if has_letter(token.text) else None
        for token, wanted in zip(page.tokens, is_open, strict=True)
    ]
    for line in scanned_lines(page, assessments, scans.legibility(page), frames, scans.alphabet, SAME_CAPITALS):
        # A page whose lines are all empty has NaN for its likeness, and passes.
        if not line.page_likeness < UNRELATED:
            yield ComparedLine(line, segments(line, SAME_CAPITALS))


def tokens_of(piece: AlignedPiece) -> range:
    """Give the numbers of a piece's tokens on their page. Text that the OCR has dropped has none."""
    words = piece.corrected_words
    return range(words[0].tokens.start, words[-1].tokens.stop) if words else range(0)


def is_shown(piece: AlignedPiece) -> bool:
    """Tell whether the picture shows all of a piece's words, and in a script that the reader knows."""
    line = piece.line
    is_unknown = OTHER_LETTER in piece.new[CORE] and not line.legibility.other_script.isdisjoint(tokens_of(piece))
    return line.unseen.isdisjoint(piece.words) and not is_unknown


def doubt_of(piece: AlignedPiece) -> float:
    """Give the reader's cost for the letter of a piece that it is least sure of."""
    return max((glyph.doubt for glyph in piece.reading if glyph.sign.isalnum()), default=0)
