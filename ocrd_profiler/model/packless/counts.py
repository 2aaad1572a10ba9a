"""What is learnt without a pack: the words on which the OCR and the reader agree, and those that they dispute."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...book import json_shapes as shapes
from ...book.conventions import has_letter
from ...book.frames import OTHER_LETTER, ScanFrames
from ...book.profile import Profile
from ...book.tokens import MAX_WORD_LENGTH, Page
from ...language.scripts import is_in_other_script
from ..parameters.stored import read_model
from ..reread.differences import CORE, AlignedPiece
from ..witnesses.legibility import LegibleScans
from .comparison import compare, doubt_of, is_shown, reader_scripts, tokens_of, words_of

KEY = "packless"
"""A profile's model has the counts under this key."""
SURE = 0.25
"""The reader is sure of a word if none of its letters costs more."""

Dispute = tuple[str, str]
"""The OCR's words in one place, and the reader's."""


@dataclass(frozen=True)
class WordCounts:
    """All words are written as `words_of` gives them. Another volume's counts can be added."""

    agreed: Counter[str] = field(default_factory=Counter)
    disputed: Counter[Dispute] = field(default_factory=Counter)
    surely_read: Counter[Dispute] = field(default_factory=Counter)
    """The part of `disputed` in which the reader was sure of its own text."""

    def __add__(self, other: "WordCounts") -> "WordCounts":
        return WordCounts(
            self.agreed + other.agreed, self.disputed + other.disputed, self.surely_read + other.surely_read
        )

    def to_json(self) -> dict[str, Any]:
        disputed = [[*dispute, count, self.surely_read[dispute]] for dispute, count in self.disputed.items()]
        return {"agreed": dict(self.agreed), "disputed": disputed}

    @classmethod
    def of(cls, profile: Profile) -> "WordCounts | None":
        """Return the counts that a profile holds. It has none if packs could read all of its book."""
        return read_model(profile.model, _IN_MODEL) if KEY in profile.model else None


def count_words(pages: Sequence[Page], scans: ScanFrames) -> WordCounts:
    """Compare the pages with their scans, one at a time."""
    counts, scripts = WordCounts(), reader_scripts(scans.alphabet)
    # How legible a page is can only be measured once the book's common words are known.
    unmeasured = LegibleScans(scans, (), measures=False)
    for page in pages:
        (lines,) = compare([page], [[False] * len(page.tokens)], unmeasured)
        for piece in (piece for line in lines for piece in line.pieces):
            ocr, read = piece.old[CORE], piece.new[CORE]
            is_word = has_letter(ocr) and max(len(ocr), len(read)) <= MAX_WORD_LENGTH
            if is_word and not is_in_other_script(ocr, scripts) and OTHER_LETTER not in read and is_shown(piece):
                _count(counts, piece)
    return counts


def _count(counts: WordCounts, piece: AlignedPiece) -> None:
    """Feedback counts as an agreed word. It disputes the OCR or the reading, and so shows their errors."""
    ocr, read = words_of(piece.old[CORE]), words_of(piece.new[CORE])
    truths = [piece.line.page.tokens[number].truth for number in tokens_of(piece)]
    is_sure = doubt_of(piece) < SURE
    if all(truths):
        true = words_of(" ".join(truth.text for truth in truths if truth and not truth.piece))[:MAX_WORD_LENGTH]
        counts.agreed.update(true.split())
        disputes = [((ocr, true), True), ((true, read), False)]
    else:
        counts.agreed.update(ocr.split() if ocr == read else ())
        disputes = [((ocr, read), is_sure)]
    for dispute, is_believed in disputes:
        if dispute[0] != dispute[1]:
            counts.disputed[dispute] += 1
            counts.surely_read[dispute] += is_believed


def _words(data: Any) -> str:
    if len(shapes.text(data)) > 2 * MAX_WORD_LENGTH or min(data, default=" ") < " ":
        raise shapes.ShapeError("is too long for a word, or has a control character")
    return str(data)


def _counts(agreed: Mapping[str, int], disputed: Sequence[tuple[str, str, int, int]]) -> WordCounts:
    return WordCounts(
        Counter({word: count for word, count in agreed.items() if " " not in _words(word)}),
        Counter({(ocr, read): count for ocr, read, count, _ in disputed}),
        Counter({(ocr, read): min(sure, count) for ocr, read, count, sure in disputed}),
    )


_POSITIVE = shapes.whole_number(1, shapes.MAX_COUNT)
_DISPUTE = shapes.row(lambda *row: row, _words, _words, _POSITIVE, shapes.count)
_COUNTS = shapes.record(_counts, agreed=shapes.mapping_of(_POSITIVE), disputed=shapes.list_of(_DISPUTE))
_IN_MODEL = shapes.record(lambda packless: packless, packless=_COUNTS)
