"""Turn verdicts on tokens back into notes on a file's word elements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..book.conventions import fold, has_letter
from ..book.verdict import Candidate, PageVerdicts, Verdict
from .tokenise import PageText, Piece, is_mark


class Offer(NamedTuple):
    """A candidate as a reading of one whole element."""

    text: str
    candidate: Candidate
    part: int = 0
    """Which of the element's verdicts it belongs to."""


@dataclass(slots=True)
class Note:
    """What to write on one element. It has several verdicts if the element holds several words."""

    verdicts: list[Verdict]
    offers: list[Offer] = field(default_factory=list)

    @property
    def suspicious(self) -> bool:
        return any(verdict.suspicious for verdict in self.verdicts)

    @property
    def error_probability(self) -> float | None:
        """The probability that any of the element's words is wrong."""
        if len(self.verdicts) == 1:
            return self.verdicts[0].error_probability
        known = [verdict.error_probability for verdict in self.verdicts if verdict.error_probability is not None]
        return 1 - math.prod(1 - probability for probability in known) if known else None


def element_notes(page_text: PageText[Any], verdicts: PageVerdicts) -> dict[int, Note]:
    """The notes by their element's place on the page."""
    notes: dict[int, Note] = {}
    for place, (span, verdict) in enumerate(zip(page_text.spans, verdicts, strict=True)):
        if verdict is None:
            continue
        for piece in span:
            if not piece.text[0].isalpha() and not has_letter(piece.text):
                continue
            note = notes.get(piece.element)
            if note is None:
                note = notes[piece.element] = Note([verdict])
            else:
                note.verdicts.append(verdict)
            for candidate in verdict.candidates:
                text = _element_reading(page_text, place, piece, candidate)
                note.offers.append(Offer(text, candidate, len(note.verdicts) - 1))
            if len(note.verdicts) > 1:
                note.offers.sort(key=lambda offer: -offer.candidate.confidence)
    return notes


def _element_reading(page_text: PageText[Any], place: int, piece: Piece, candidate: Candidate) -> str:
    alone = len(page_text.elements[piece.element].text.split()) == 1
    if alone and candidate.pieces == 1 and len(page_text.spans[place]) == 1:
        return candidate.text
    replaced, text = without_marks(page_text.pieces(place - candidate.piece, candidate.pieces), candidate.text)
    if alone:
        return text
    reach = len(page_text.elements[piece.element].text.split()) + 1
    others = page_text.pieces(place - reach, 2 * reach)
    words = [
        text if other is piece else other.text
        for other in others
        if other.element == piece.element and (other is piece or not any(other is gone for gone in replaced))
    ]
    return " ".join(filter(None, words))


def without_marks(pieces: Sequence[Piece], text: str) -> tuple[Sequence[Piece], str]:
    """Take the punctuation that has its own element off both the pieces and the text that replaces them."""
    while len(pieces) > 1 and is_mark(pieces[0].text) and text.startswith(pieces[0].text):
        pieces, text = pieces[1:], text[len(pieces[0].text) :].lstrip()
    while len(pieces) > 1 and is_mark(pieces[-1].text) and _ends_with(text, pieces[-1].text):
        pieces, text = pieces[:-1], text[: -len(pieces[-1].text)].rstrip()
    return pieces, text


def _ends_with(text: str, mark: str) -> bool:
    return fold(text[-len(mark) :]) == fold(mark)  # one hyphen is as good as another
