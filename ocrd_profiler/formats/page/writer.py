"""Write a note on a PAGE Word, and read it back."""

from collections.abc import Sequence

from ...book.verdict import Verdict
from ..notes import Note, Offer
from ..tags import details, is_ours, read_offer, read_verdicts, with_verdict
from ..xmlfile import Element, confidence, decimal
from .elements import EQUIV, arrange, equiv_text, new_reading, readings

OCR_READING = "OCR"
"""The comment on a reading that a correction has displaced."""

_RESPELT = "profiler {corrected:true;}"


def write_note(word: Element, note: Note) -> None:
    """Tag the word and put the candidates right behind its first reading, in place of those from an earlier run."""
    custom = word.get("custom")
    if len(word) == 2 and (first := word[1]).tag == EQUIV:
        # The usual word: coordinates and one reading.
        first.set("index", "1")
        for index, offer in enumerate(note.offers, 2):
            new_candidate(word, offer, index)
    else:
        first, *others = readings(word)
        arrange(word, [first, *(new_candidate(word, offer) for offer in note.offers), *foreign(others)])
    word.set("custom", with_verdict(custom, note, is_ours(first.get("dataTypeDetails"))))


def write_correction(element: Element, correction: Offer, others: Sequence[Offer] = ()) -> None:
    """Make the correction a word's or glyph's first reading. The OCR's comes second, before the other candidates."""
    displaced, rest = _displace(element)
    first, *candidates = (new_candidate(element, offer) for offer in (correction, *others))
    arrange(element, [first, *displaced, *candidates, *rest])


def write_text(element: Element, text: str) -> None:
    """Give a line or region the text of its corrected words, and keep the OCR's as an alternative."""
    displaced, rest = _displace(element)
    first = new_reading(element, text, {"index": "1", "dataType": "other", "dataTypeDetails": _RESPELT})
    arrange(element, [first, *displaced, *rest])


def _displace(element: Element) -> tuple[list[Element], list[Element]]:
    """The OCR's reading, if there is one, and the other tools' alternatives. An earlier correction is dropped."""
    equivs = foreign(readings(element))
    for equiv in equivs[:1]:
        equiv.set("comments", equiv.get("comments", OCR_READING))
    return equivs[:1], equivs[1:]


def new_candidate(element: Element, offer: Offer, index: int = 1) -> Element:
    attributes = {
        "index": str(index),
        "conf": decimal(offer.candidate.confidence),
        "dataType": "other",
        "dataTypeDetails": details(offer),
    }
    return new_reading(element, offer.text, attributes)


def foreign(equivs: list[Element]) -> list[Element]:
    """The readings that the profiler did not write."""
    return [equiv for equiv in equivs if not is_ours(equiv.get("dataTypeDetails"))]


def read_note(word: Element) -> list[Verdict]:
    """The word's verdicts, or none if it has no tag."""
    offers = []
    for place, equiv in enumerate(readings(word)):
        attribute = equiv.get("dataTypeDetails")
        if is_ours(attribute):
            offer = read_offer(equiv_text(equiv), confidence(equiv.get("conf")) or 0.0, attribute)
            # A first reading from feedback is the word's true reading, and so its first candidate too.
            if place or (offer.candidate.source != "profile" and offer.candidate.pieces == 1):
                offers.append(offer)
    return read_verdicts(word.get("custom"), offers)
