"""ALTO's boxes and lists, and our marks on a String."""

from collections.abc import Iterable

from ...book.tokens import Box
from ..notes import Note, Offer
from ..tags import details, is_ours
from ..xmlfile import Element, decimal, new_element, number, set_or_remove

SUSPICIOUS, ESTIMATED = "profiler_suspicious", "profiler_estimated"
"""The IDs of the tags for suspects, and for Strings whose box is a guess."""

LEAST_SURE = 9  # in CC, where 0 is sure

_OCR_READING = "OCR"
_BOX = ("HPOS", "VPOS", "WIDTH", "HEIGHT")


def box_of(element: Element) -> Box | None:
    left, top, width, height = (number(element.get(name)) for name in _BOX)
    if left is None or top is None or width is None or height is None:
        return None
    return round(left), round(top), round(left + width), round(top + height)


def set_box(element: Element, box: Box | None) -> None:
    """Give the element a new box. Its polygon was that of the old one."""
    for shape in element.findall("{*}Shape"):
        element.remove(shape)
    if box:
        for name, length in zip(_BOX, (*box[:2], box[2] - box[0], box[3] - box[1]), strict=True):
            element.set(name, str(length))


def content(string: Element) -> str:
    return string.get("CONTENT", "").strip()


def tags_of(element: Element) -> list[str]:
    return element.get("TAGREFS", "").split()


def set_tags(element: Element, tags: Iterable[str]) -> None:
    set_or_remove(element, "TAGREFS", " ".join(dict.fromkeys(tags)))


def write_note(string: Element, note: Note | None, has_tags: bool, hyphen: str = "") -> None:
    """Replace the marks of an earlier run. `hyphen` is the signs to take off a candidate's end, since HYP has it."""
    for old in string.findall("{*}ALTERNATIVE"):
        if is_ours(old.get("PURPOSE")):
            string.remove(old)
    for offer in reversed(note.offers if note else ()):
        offer = offer._replace(text=offer.text.rstrip(hyphen))
        _add_alternative(string, offer.text, _purpose(offer))
    tags = tags_of(string)
    wanted = bool(note and note.suspicious and has_tags)
    if wanted != (SUSPICIOUS in tags):
        set_tags(string, [*tags, SUSPICIOUS] if wanted else [tag for tag in tags if tag != SUSPICIOUS])


def _purpose(offer: Offer) -> str:
    """ALTERNATIVE has no attribute for a confidence, so that joins the details."""
    return f"{details(offer)[:-1]} confidence:{decimal(offer.candidate.confidence)};}}"


def ocr_reading(string: Element) -> Element | None:
    """The reading that a correction has displaced."""
    return string.find(f"{{*}}ALTERNATIVE[@PURPOSE='{_OCR_READING}']") if len(string) else None


def keep_ocr_reading(string: Element, text: str) -> None:
    if (earlier := ocr_reading(string)) is not None:
        string.remove(earlier)
    _add_alternative(string, text, _OCR_READING)


def _add_alternative(string: Element, text: str, purpose: str) -> None:
    alternative = new_element(string, "ALTERNATIVE", {"PURPOSE": purpose})
    alternative.text = text
    string.insert(len(string.findall("{*}Shape")), alternative)
