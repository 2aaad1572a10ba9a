"""Our marks in hOCR. Verdicts and candidates are attributes, so that they add nothing to the text."""

import json
from collections.abc import Sequence

from ...book.verdict import Verdict
from ..notes import Note, Offer, verdicts_from_offers
from ..tags import details, read_offer
from ..tokenise import EarlierCorrection
from ..xmlfile import Element, confidence, decimal, local_name, new_element, number, parent_of
from .elements import WORDS, has_class, properties, set_properties
from .text import remove_keeping_tail, runs
from .words import append_text

_SEARCH_TERM = "x_search 1"


def write_note(word: Element, note: Note | None) -> None:
    probability = note.error_probability if note else None
    set_properties(
        word,
        x_suspicious=str(int(note.suspicious)) if note else None,
        x_errorprob=None if probability is None else decimal(probability),
        x_error_probability=None,  # its name in version 0.1
    )
    word.attrib.pop("data-candidates", "")
    if note and note.offers:
        offers = [
            {"text": offer.text, "confidence": float(decimal(offer.candidate.confidence)), "details": details(offer)}
            for offer in note.offers
        ]
        word.set("data-candidates", json.dumps(offers, ensure_ascii=False))


def read_note(word: Element, text: str) -> list[Verdict]:
    """Read a word's verdicts back. There are none if it has no marks."""
    found = properties(word)
    if "x_suspicious" not in found:
        return []
    probability = confidence(found.get("x_errorprob", found.get("x_error_probability")))
    verdict = Verdict(found["x_suspicious"] == "1", probability)
    return verdicts_from_offers(text, _read_offers(word), verdict) or [verdict]


def _read_offers(word: Element) -> list[Offer]:
    try:
        entries = json.loads(word.get("data-candidates", "[]"))
        return [read_offer(str(one["text"]), float(one["confidence"]), str(one["details"])) for one in entries]
    except (ValueError, TypeError, KeyError, RecursionError):  # another tool's attribute of that name
        return []


def earlier_correction(word: Element, found: dict[str, str]) -> EarlierCorrection | None:
    """`found` are the word's properties. Version 0.1 wrote no `x_corrected`, but made the verdict of the confidence."""
    if (read := word.get("data-ocr")) is None:
        return None
    doubt = confidence(found.get("x_errorprob", found.get("x_error_probability")))
    share = confidence(found.get("x_corrected"))
    return EarlierCorrection(1 - doubt if share is None and doubt is not None else share, read)


def engine_rating(words: Sequence[Element]) -> str | None:
    """The lowest `x_wconf` that the engine gave these words, also if we have corrected them since."""
    ratings = (properties(word).get("x_wconf" if word.get("data-ocr") is None else "x_ocr_wconf") for word in words)
    return min(filter(None, ratings), key=lambda rating: number(rating) or 0, default=None)


def remove_marks(root: Element) -> None:
    """Leave the corrected text alone. A word gets the engine's `x_wconf` back, which would otherwise be lost."""
    for word in root.xpath("//*[@data-ocr or contains(@title, 'x_suspicious')]"):  # type: ignore[union-attr]
        assert isinstance(word, Element)
        write_note(word, None)
        word.attrib.pop("data-ocr", "")
        found = properties(word)
        set_properties(word, x_wconf=found.get("x_ocr_wconf", found.get("x_wconf")), x_ocr_wconf=None, x_corrected=None)


def write_terms(word: Element, terms: Sequence[str]) -> None:
    """Write hOCR's `alternatives`. solr-ocrhighlighting fails on an `ins` that holds more than text."""
    run, *others = runs(word)
    holder = run.holder
    if not others and local_name(holder) == "ins" and has_class(parent_of(holder), {"alternatives"}):
        group = parent_of(holder)
    else:
        group = new_element(word, "span", {"class": "alternatives"})
        if others or run.is_tail:
            word.append(group)
        else:
            reading = new_element(word, "ins", {"class": "alt", "title": _SEARCH_TERM})
            reading.text, holder.text = holder.text, None
            group.append(reading)
            holder.insert(0, group)
    for term in terms:
        group.append(new_element(word, "del", {"class": "alt", "title": _SEARCH_TERM}))
        group[-1].text = term


def remove_terms(root: Element) -> None:
    """Undo `write_terms`, since the terms of an earlier run are no readings of the engine's."""
    ours = [part for part in root.iter("{*}ins", "{*}del") if part.get("title") == _SEARCH_TERM]
    for group in dict.fromkeys(map(parent_of, ours)):
        for part in [part for part in group if part.get("title") == _SEARCH_TERM]:
            text = part.text if local_name(part) == "ins" else None
            remove_keeping_tail(part)
            append_text(group, text or "")
        if not len(group) and not has_class(group, WORDS):
            group.tail = (group.text or "") + (group.tail or "")
            remove_keeping_tail(group)
