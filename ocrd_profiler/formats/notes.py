"""From verdicts on tokens back to a file's word elements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..conventions import has_letter
from ..verdict import Candidate, PageVerdicts, Verdict
from .cells import Piece, Sheet, is_mark


class Offer(NamedTuple):
    """A candidate as a reading of one whole cell."""

    text: str
    candidate: Candidate
    part: int = 0
    """Which of the cell's verdicts it belongs to."""


@dataclass(slots=True)
class Note:
    """What to write on one cell. It has several verdicts if the cell holds several words."""

    verdicts: list[Verdict]
    offers: list[Offer] = field(default_factory=list)

    @property
    def suspicious(self) -> bool:
        return any(verdict.suspicious for verdict in self.verdicts)

    @property
    def error_probability(self) -> float | None:
        """That any of the cell's words is wrong."""
        if len(self.verdicts) == 1:
            return self.verdicts[0].error_probability
        known = [verdict.error_probability for verdict in self.verdicts if verdict.error_probability is not None]
        return 1 - math.prod(1 - probability for probability in known) if known else None


@dataclass(frozen=True, slots=True)
class NewWord:
    text: str
    note: Note | None
    correction: Candidate | None = None


@dataclass(frozen=True, slots=True)
class Rewrite:
    """Consecutive cells of one line, and the words that replace them. Noise is replaced by none."""

    cells: range
    words: tuple[NewWord, ...]


def cell_notes(sheet: Sheet[Any], verdicts: PageVerdicts) -> dict[int, Note]:
    """The notes by the cell's place in the sheet."""
    notes: dict[int, Note] = {}
    for place, (span, verdict) in enumerate(zip(sheet.spans, verdicts, strict=True)):
        if verdict is None:
            continue
        for piece in span:
            if len(span) > 1 and not has_letter(piece.text):
                continue
            note = notes.get(piece.cell)
            if note is None:
                note = notes[piece.cell] = Note([verdict])
            else:
                note.verdicts.append(verdict)
            for candidate in verdict.candidates:
                text = _cell_reading(sheet, place, piece, candidate)
                note.offers.append(Offer(text, candidate, len(note.verdicts) - 1))
            if len(note.verdicts) > 1:
                note.offers.sort(key=lambda offer: -offer.candidate.confidence)
    return notes


def _cell_reading(sheet: Sheet[Any], place: int, piece: Piece, candidate: Candidate) -> str:
    alone = len(sheet.cells[piece.cell].text.split()) == 1
    if alone and candidate.pieces == 1 and len(sheet.spans[place]) == 1:
        return candidate.text
    replaced, text = _without_marks(_pieces(sheet, place - candidate.piece, candidate.pieces), candidate.text)
    if alone:
        return text
    reach = len(sheet.cells[piece.cell].text.split()) + 1
    others = _pieces(sheet, place - reach, 2 * reach)
    words = [
        text if other is piece else other.text
        for other in others
        if other.cell == piece.cell and (other is piece or not any(other is gone for gone in replaced))
    ]
    return " ".join(filter(None, words))


def _pieces(sheet: Sheet[Any], first: int, count: int) -> list[Piece]:
    return [piece for span in sheet.spans[max(first, 0) : first + count] for piece in span]


def _without_marks(pieces: Sequence[Piece], text: str) -> tuple[Sequence[Piece], str]:
    """Take the punctuation that has its own cell off both the pieces and the text that replaces them."""
    while len(pieces) > 1 and is_mark(pieces[0].text) and text.startswith(pieces[0].text):
        pieces, text = pieces[1:], text[len(pieces[0].text) :].lstrip()
    while len(pieces) > 1 and is_mark(pieces[-1].text) and text.endswith(pieces[-1].text):
        pieces, text = pieces[:-1], text[: -len(pieces[-1].text)].rstrip()
    return pieces, text


def rewrites(sheet: Sheet[Any], verdicts: PageVerdicts, threshold: float) -> list[Rewrite]:
    """What the corrections do to the cells. A corrected word stays suspicious from `threshold` on."""
    corrections = _corrections(sheet, verdicts)
    if not corrections:
        return []
    found: list[tuple[Rewrite, bool]] = []
    for rewrite, changed in _steps(sheet, verdicts, corrections, threshold):
        if found and rewrite.cells.start < found[-1][0].cells.stop:  # they share a cell
            before, changed_before = found.pop()
            rewrite = Rewrite(range(before.cells.start, rewrite.cells.stop), before.words + rewrite.words)
            changed |= changed_before
        found.append((rewrite, changed))
    return [rewrite for rewrite, changed in found if changed]


def _corrections(sheet: Sheet[Any], verdicts: PageVerdicts) -> dict[int, Candidate]:
    """The corrections by their first token's place. A piece without a letter has no verdict to say so itself."""
    found: dict[int, Candidate] = {}
    end = 0
    for place, verdict in enumerate(verdicts):
        if verdict and (correction := verdict.correction):
            first = place - correction.piece
            tokens = sheet.tokens[first : first + correction.pieces]
            if first >= end and len(tokens) == correction.pieces and tokens[0].line == tokens[-1].line:
                found[first], end = correction, first + correction.pieces
    return found


def _steps(
    sheet: Sheet[Any], verdicts: PageVerdicts, corrections: dict[int, Candidate], threshold: float
) -> Iterator[tuple[Rewrite, bool]]:
    """The page piece by piece, each with whether it changes."""
    place = 0
    while place < len(sheet.spans):
        correction = corrections.get(place)
        pieces = _pieces(sheet, place, correction.pieces if correction else 1)
        replaced, text = _without_marks(pieces, correction.text) if correction else ((), "")
        for piece in pieces:
            if correction and piece is replaced[0]:
                words = _corrected_words(text, correction, verdicts[place + correction.piece], threshold, pieces)
                changed = [other.text for other in replaced] != text.split()
                yield Rewrite(range(piece.cell, replaced[-1].cell + 1), words), changed
            elif not any(piece is other for other in replaced):
                word = NewWord(piece.text, _piece_note(piece, pieces, verdicts[place]))
                yield Rewrite(range(piece.cell, piece.cell + 1), (word,)), False
        place += correction.pieces if correction else 1


def _piece_note(piece: Piece, span: Sequence[Piece], verdict: Verdict | None) -> Note | None:
    if verdict is None or not has_letter(piece.text):
        return None
    return Note([verdict], [Offer(_without_marks(span, other.text)[1], other) for other in verdict.candidates])


def _corrected_words(
    text: str, correction: Candidate, verdict: Verdict | None, threshold: float, pieces: Sequence[Piece]
) -> tuple[NewWord, ...]:
    doubt = 1 - correction.confidence
    words = text.split()
    # The runners-up are readings of the new word only if it covers the same print as the token.
    same_print = verdict is not None and len(words) == 1 and correction.pieces == 1
    others = [
        Offer(_without_marks(pieces, other.text)[1], other)
        for other in (verdict.candidates if verdict and same_print else ())
        if other.pieces == 1 and other.text != correction.text
    ]
    note = Note([Verdict(doubt > 0 and doubt >= threshold, doubt)], others)
    return tuple(NewWord(word, note if has_letter(word) else None, correction) for word in words)
