"""Our marks in ALTO: candidates and search terms as ALTERNATIVE, tags on suspects, and the record of a correction."""

from collections.abc import Sequence

from ...book.verdict import Verdict
from ..notes import Note, Offer, verdicts_from_offers
from ..tags import SEARCH_TERM, details, is_ours, properties_of, read_offer
from ..tokenise import EarlierCorrection
from ..xmlfile import Element, confidence, decimal, detach, new_element, parent_of
from .elements import content, set_tags, tags_of

SUSPICIOUS, ESTIMATED = "profiler_suspicious", "profiler_estimated"
"""These are the IDs of the tags for suspects, and for Strings whose box is a guess."""

_OCR_READING = "OCR"
_NO_OCR_READING = "profiler {ocr:true; empty:true;}"
_RECORD = "profiler {corrected:true;"


def write_note(string: Element, note: Note | None, has_tags: bool, hyphen: str = "") -> None:
    """Replace the marks of an earlier run. `hyphen` is the signs to take off a candidate's end, since HYP has it."""
    for old in _offered(string):
        string.remove(old)
    for offer in reversed(note.offers if note else ()):
        offer = offer._replace(text=offer.text.rstrip(hyphen))
        # ALTERNATIVE has no attribute for a confidence, so that joins the details.
        _add_first(string, offer.text, f"{details(offer)[:-1]} confidence:{decimal(offer.candidate.confidence)};}}")
    tags = tags_of(string)
    wanted = bool(note and note.suspicious and has_tags)
    if wanted != (SUSPICIOUS in tags):
        set_tags(string, [*tags, SUSPICIOUS] if wanted else [tag for tag in tags if tag != SUSPICIOUS])


def read_note(string: Element, text: str, has_tags: bool) -> list[Verdict]:
    """Read a String's verdicts back. ALTO has no error probability, so that is taken from the confidences."""
    hyphen = text[len(content(string)) :]
    offers: list[Offer] = []
    for alternative in _offered(string):
        purpose, reading = alternative.get("PURPOSE"), _reading(alternative)
        if (share := confidence(properties_of(purpose).get("confidence"))) is not None:
            offers.append(read_offer(reading and reading + hyphen, share, purpose))
    verdicts = verdicts_from_offers(text, offers, None)
    if len(verdicts) != 1:
        return verdicts
    (verdict,), earlier = verdicts, earlier_correction(string)
    corrected = earlier.confidence_of(text) if earlier else None
    doubt = verdict.error_probability if corrected is None else 1 - corrected
    return [Verdict(SUSPICIOUS in tags_of(string) if has_tags else verdict.suspicious, doubt, verdict.candidates)]


def fill_empty_alternatives(root: Element) -> None:
    """Leave no ALTERNATIVE of ours without text, since solr-ocrhighlighting fails on such a file.

    One that stands for no text says `empty:true`, and repeats the String's text, which adds nothing to an index.
    """
    for alternative in _without_text(root):
        purpose, string = alternative.get("PURPOSE", ""), parent_of(alternative)
        if purpose == _OCR_READING or is_ours(purpose):
            displaced = ocr_reading(string)
            alternative.text = content(string) or ("" if displaced is None else _reading(displaced).strip())
            alternative.set("PURPOSE", _NO_OCR_READING if purpose == _OCR_READING else f"{purpose[:-1]} empty:true;}}")
            if not alternative.text:
                string.remove(alternative)


def remove_empty_alternatives(root: Element) -> None:
    for alternative in _without_text(root):
        detach(alternative)


def _without_text(root: Element) -> list[Element]:
    return [alternative for alternative in root.iter("{*}ALTERNATIVE") if not (alternative.text or "").strip()]


def _reading(alternative: Element) -> str:
    return "" if "empty" in properties_of(alternative.get("PURPOSE")) else alternative.text or ""


def write_terms(string: Element, terms: Sequence[str]) -> None:
    for term in reversed(terms):
        _add_first(string, term, SEARCH_TERM)


def remove_marks(root: Element) -> None:
    """Leave the corrected text alone. A corrected String gets the engine's WC back, which would otherwise be lost."""
    for string in root.iter("{*}String"):
        if len(string):
            if (rating := _recorded(string).get("ocrConfidence")) is not None:
                string.set("WC", rating)
            for alternative in (*_offered(string), *_records(string), ocr_reading(string)):
                if alternative is not None:
                    string.remove(alternative)
        if string.get("TAGREFS"):
            set_tags(string, [tag for tag in tags_of(string) if tag not in (SUSPICIOUS, ESTIMATED)])
    for tags in root.findall("{*}Tags"):
        ours = [tag for tag in tags.iterchildren("*") if tag.get("ID") in (SUSPICIOUS, ESTIMATED)]
        for tag in [tags] if ours and len(ours) == len(tags) else ours:
            detach(tag)


def declare_tag(root: Element, tag_id: str, label: str) -> None:
    if root.find(f"{{*}}Tags/*[@ID='{tag_id}']") is not None:
        return
    tags = root.find("{*}Tags")
    if tags is None:
        tags = new_element(root, "Tags")
        follower = next(root.iterchildren("{*}ReadingOrder", "{*}Layout"), None)
        root.insert(len(root) if follower is None else root.index(follower), tags)
    tags.append(new_element(tags, "OtherTag", {"ID": tag_id, "LABEL": label, "TYPE": "profiler"}))


def ocr_reading(string: Element) -> Element | None:
    """The reading that a correction has displaced."""
    alternatives = string.iterchildren("{*}ALTERNATIVE") if len(string) else ()
    return next((one for one in alternatives if one.get("PURPOSE") in (_OCR_READING, _NO_OCR_READING)), None)


def earlier_correction(string: Element) -> EarlierCorrection | None:
    if (displaced := ocr_reading(string)) is None:
        return None
    # Without a record, WC is the correction's confidence, unless the String holds several words.
    written = _recorded(string).get("confidence", None if " " in content(string) else string.get("WC"))
    return EarlierCorrection(confidence(written), _reading(displaced))


def engine_rating(string: Element) -> str | None:
    """The WC as the engine wrote it, also if we have corrected the String since."""
    if ocr_reading(string) is None or " " in content(string):
        return string.get("WC")
    return _recorded(string).get("ocrConfidence")


def record_correction(string: Element, read: str, share: float, rating: str | None) -> None:
    """Keep the OCR's reading. Where there are two confidences, WC can hold but one, so an ALTERNATIVE records both."""
    for earlier in (ocr_reading(string), *_records(string)):
        if earlier is not None:
            string.remove(earlier)
    _add_first(string, read, _OCR_READING)
    is_one_word = " " not in content(string)
    if is_one_word:  # one word says little about a whole line
        string.set("WC", decimal(share))
    if rating or not is_one_word:
        engine = f" ocrConfidence:{rating};" if rating else ""
        record = _alternative(string, content(string), f"{_RECORD} confidence:{decimal(share)};{engine}}}")
        string.findall("{*}ALTERNATIVE")[-1].addnext(record)


def _offered(string: Element) -> list[Element]:
    ours = (child for child in string.iterchildren("{*}ALTERNATIVE") if is_ours(child.get("PURPOSE")))
    return [child for child in ours if not child.get("PURPOSE", "").startswith((_RECORD, _NO_OCR_READING))]


def _records(string: Element) -> list[Element]:
    return [child for child in string.iterchildren("{*}ALTERNATIVE") if child.get("PURPOSE", "").startswith(_RECORD)]


def _recorded(string: Element) -> dict[str, str]:
    return next((properties_of(record.get("PURPOSE")) for record in _records(string)), {})


def _alternative(string: Element, text: str, purpose: str) -> Element:
    alternative = new_element(string, "ALTERNATIVE", {"PURPOSE": purpose})
    alternative.text = text
    return alternative


def _add_first(string: Element, text: str, purpose: str) -> None:
    string.insert(len(string.findall("{*}Shape")), _alternative(string, text, purpose))
