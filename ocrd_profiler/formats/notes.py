"""Turn verdicts on tokens back into notes on a file's word elements."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..book.conventions import fold, has_letter
from ..book.verdict import Candidate, PageVerdicts, Verdict
from ..errors import ProfilerError
from .changes import Key
from .tokenise import PageText, Piece, is_mark, main_pieces


class Offer(NamedTuple):
    """A candidate as a reading of one whole element."""

    text: str
    candidate: Candidate
    part: int = 0
    """Which of the element's verdicts it belongs to."""


@dataclass(slots=True)
class Note:
    """What to write on one element.

    It has several verdicts if the element holds several tokens. Those on numbers and marks come after those on words.
    """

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
    """The notes by their element's place on the page. A placeholder has one only if it has candidates."""
    notes: dict[int, Note] = {}
    judged = [(place, verdict) for place, verdict in zip(range(len(page_text.spans)), verdicts, strict=True) if verdict]
    for place, verdict in sorted(judged, key=lambda entry: not has_letter(page_text.tokens[entry[0]].text)):
        for piece in main_pieces(page_text.spans[place]):
            if not piece.text and not verdict.candidates:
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


def token_verdicts(page_text: PageText[Any], by_element: Sequence[Sequence[Verdict]]) -> PageVerdicts:
    """Undo `element_notes`: hand the verdicts that were read from each element back to the tokens."""
    words: defaultdict[int, list[int]] = defaultdict(list)
    others: defaultdict[int, list[int]] = defaultdict(list)
    for place, span in enumerate(page_text.spans):
        for piece in main_pieces(span):
            (words if has_letter(piece.text) else others)[piece.element].append(place)
    found: dict[int, Verdict] = {}
    for element, verdicts in enumerate(by_element):
        # Where only some of an element's numbers and marks have a verdict, the file doesn't say which.
        is_complete = len(verdicts) == len(words[element]) + len(others[element])
        for place, verdict in zip(words[element] + others[element] * is_complete, verdicts, strict=False):
            found.setdefault(place, verdict)
    unjudged = Verdict(False, None)
    return tuple(found.get(n, unjudged if has_letter(token.text) else None) for n, token in enumerate(page_text.tokens))


def verdicts_from_offers(text: str, offers: Sequence[Offer], verdict: Verdict | None) -> list[Verdict]:
    """Rebuild an element's verdicts in a format that has at most one `verdict` for all the words of its `text`.

    Where that says too little, a word is as likely to be wrong as its other readings are to be right.
    """
    words = sum(map(has_letter, text.split()))
    count = max(words, max((offer.part + 1 for offer in offers if offer.part <= len(text)), default=0))
    found = []
    for part in range(count):
        candidates = tuple(offer.candidate for offer in offers if offer.part == part)
        doubt = min(sum(offer.candidate.confidence for offer in offers if offer.part == part and offer.text != text), 1)
        if verdict and count == 1:
            found.append(replace(verdict, candidates=candidates))
        else:
            found.append(Verdict(doubt >= 0.5, doubt, candidates))
    return found


def unprofiled(name: str) -> ProfilerError:
    return ProfilerError(
        f"{name}: no word has a profiler tag; run the profiler on it first, with alternatives=candidates"
    )


def _element_reading(page_text: PageText[Any], place: int, piece: Piece, candidate: Candidate) -> str:
    alone = len(page_text.elements[piece.element].text.split()) <= 1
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


def without_marks(pieces: Sequence[Piece], text: str, key: Key = fold) -> tuple[Sequence[Piece], str]:
    """Take the punctuation that has its own element off both the pieces and the text that replaces them.

    By the default `key`, one hyphen is as good as another.
    """
    while len(pieces) > 1 and is_mark(pieces[0].text) and text.startswith(pieces[0].text):
        pieces, text = pieces[1:], text[len(pieces[0].text) :].lstrip()
    while len(pieces) > 1 and is_mark(pieces[-1].text) and key(text[-len(pieces[-1].text) :]) == key(pieces[-1].text):
        pieces, text = pieces[:-1], text[: -len(pieces[-1].text)].rstrip()
    return pieces, text
