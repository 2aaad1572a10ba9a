"""Write a note on a PAGE Word, and read it back."""

from collections.abc import Sequence
from itertools import islice

from ...book.verdict import Verdict
from ..notes import Note, Offer
from ..tags import SEARCH_TERM, details, has_verdict, is_ours, read_offer, read_verdicts, with_verdict
from ..xmlfile import Element, confidence, decimal, parent_of, set_or_remove
from .elements import EQUIV, GLYPH, LINE, WORD, arrange, equiv_text, new_reading, readings
from .markup import escaped, from_markup

OCR_READING = "OCR"
"""The comment on a reading that a correction has displaced."""

_RESPELT = "profiler {corrected:true;}"


def write_notes(notes: Sequence[tuple[Element, Note]]) -> None:
    """Tag each word and put the candidates right behind its first reading, in place of those from an earlier run."""
    made = iter(
        from_markup(_candidate(offer, index) for _, note in notes for index, offer in enumerate(note.offers, 2))
    )
    for word, note in notes:
        candidates = islice(made, len(note.offers))
        if len(word) == 2 and (first := word[1]).tag == EQUIV:
            # The usual word: coordinates and one reading.
            first.set("index", "1")
            word.extend(candidates)
        else:
            first, *others = readings(word) or [new_reading(word, "")]  # an empty line may have none
            arrange(word, [first, *candidates, *foreign(others)])
        word.set("custom", with_verdict(word.get("custom"), note, is_ours(first.get("dataTypeDetails"))))


def remove_note(word: Element) -> None:
    """Take back an earlier run's verdict and candidates. A corrected word keeps the tag that says so."""
    if has_verdict(custom := word.get("custom")) and (equivs := readings(word)):
        arrange(word, [equivs[0], *foreign(equivs[1:])])
        if not is_ours(equivs[0].get("dataTypeDetails")):
            set_or_remove(word, "custom", with_verdict(custom, None))


def write_correction(element: Element, correction: Offer, others: Sequence[Offer] = ()) -> None:
    """Make the correction a word's or glyph's first reading. The OCR's comes second, before the other candidates."""
    displaced, rest = _displace(element)
    first, *candidates = from_markup(map(_candidate, (correction, *others)))
    arrange(element, [first, *displaced, *candidates, *rest])


def write_text(element: Element, text: str, probability: float | None = None) -> None:
    """Give a line or region the text of its corrected words, and keep the OCR's as an alternative."""
    displaced, rest = _displace(element)
    first = new_reading(element, text, {"index": "1", "dataType": "other", "dataTypeDetails": _RESPELT})
    if probability is not None:
        first.set("conf", decimal(probability))
    arrange(element, [first, *displaced, *rest])


def remove_marks(page: Element) -> None:
    """Leave the corrected text alone, without verdicts, candidates or the OCR's readings that it has displaced.

    A Word or Glyph gets the engine's confidence back, which would otherwise be lost. A line keeps ours.
    """
    marked = (equiv for equiv in page.iter(EQUIV) if is_ours(equiv.get("dataTypeDetails")))
    for element in dict.fromkeys(map(parent_of, marked)):
        first, *others = readings(element)
        others = foreign(others)
        if is_ours(first.get("dataTypeDetails")):
            del first.attrib["dataTypeDetails"]
            first.attrib.pop("dataType", "")
            displaced = others.pop(0) if others else None
            if element.tag in (WORD, GLYPH) and displaced is not None:
                set_or_remove(first, "conf", displaced.get("conf", first.get("conf")))
        arrange(element, [first, *others])
    for element in page.iter(LINE, WORD):
        if has_verdict(custom := element.get("custom")):
            set_or_remove(element, "custom", with_verdict(custom, None))


def write_terms(word: Element, terms: Sequence[str]) -> None:
    first, *others = readings(word)
    added = [new_reading(word, term, {"dataType": "other", "dataTypeDetails": SEARCH_TERM}) for term in terms]
    arrange(word, [first, *added, *others])


def _displace(element: Element) -> tuple[list[Element], list[Element]]:
    """The OCR's reading, if there is one, and the other tools' alternatives. An earlier correction is dropped."""
    equivs = foreign(readings(element))
    for equiv in equivs[:1]:
        equiv.set("comments", equiv.get("comments", OCR_READING))
    return equivs[:1], equivs[1:]


def _candidate(offer: Offer, index: int = 1) -> str:
    return (
        f'<TextEquiv index="{index}" conf="{decimal(offer.candidate.confidence)}" dataType="other"'
        f' dataTypeDetails="{escaped(details(offer))}"><Unicode>{escaped(offer.text)}</Unicode></TextEquiv>'
    )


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
