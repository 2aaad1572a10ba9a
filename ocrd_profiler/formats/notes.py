"""From verdicts on tokens back to a file's word elements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..book.conventions import fold, has_letter
from ..book.verdict import Candidate, PageVerdicts, Verdict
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
    correction: Candidate


class _Step(NamedTuple):
    cells: range
    words: tuple[NewWord, ...]
    change: Candidate | None


def plan(sheet: Sheet[Any], verdicts: PageVerdicts, threshold: float) -> tuple[dict[int, Note], list[Rewrite]]:
    """The notes on the cells that stay, by their place in the sheet, and the rewrites of the others.

    A corrected word stays suspicious if the chance that the correction is wrong reaches `threshold`.
    """
    notes, rewrites = _cell_notes(sheet, verdicts), _rewrites(sheet, verdicts, threshold)
    for rewrite in rewrites:
        for place in rewrite.cells:
            notes.pop(place, None)
    return notes, rewrites


def _cell_notes(sheet: Sheet[Any], verdicts: PageVerdicts) -> dict[int, Note]:
    notes: dict[int, Note] = {}
    for place, (span, verdict) in enumerate(zip(sheet.spans, verdicts, strict=True)):
        if verdict is None:
            continue
        for piece in span:
            if not piece.text[0].isalpha() and not has_letter(piece.text):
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
    while len(pieces) > 1 and is_mark(pieces[-1].text) and _ends_with(text, pieces[-1].text):
        pieces, text = pieces[:-1], text[: -len(pieces[-1].text)].rstrip()
    return pieces, text


def _ends_with(text: str, mark: str) -> bool:
    return fold(text[-len(mark) :]) == fold(mark)  # one hyphen is as good as another


def _rewrites(sheet: Sheet[Any], verdicts: PageVerdicts, threshold: float) -> list[Rewrite]:
    corrections = _corrections(sheet, verdicts)
    if not corrections:
        return []
    merged: list[_Step] = []
    for step in _steps(sheet, verdicts, corrections, threshold):
        if merged and step.cells.start < merged[-1].cells.stop:  # they share a cell
            before = merged.pop()
            cells = range(before.cells.start, step.cells.stop)
            step = _Step(cells, before.words + step.words, before.change or step.change)
        merged.append(step)
    return [Rewrite(cells, words, change) for cells, words, change in merged if change]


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
) -> Iterator[_Step]:
    """The page piece by piece, and what each piece becomes."""
    place = 0
    while place < len(sheet.spans):
        correction = corrections.get(place)
        pieces = _pieces(sheet, place, correction.pieces if correction else 1)
        replaced, text = _without_marks(pieces, correction.text) if correction else ((), "")
        for piece in pieces:
            if correction and piece is replaced[0]:
                words = _corrected_words(text, correction, verdicts[place + correction.piece], threshold, pieces)
                changed = [other.text for other in replaced] != text.split()
                yield _Step(range(piece.cell, replaced[-1].cell + 1), words, correction if changed else None)
            elif not any(piece is other for other in replaced):
                word = NewWord(piece.text, _piece_note(piece, pieces, verdicts[place]))
                yield _Step(range(piece.cell, piece.cell + 1), (word,), None)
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
