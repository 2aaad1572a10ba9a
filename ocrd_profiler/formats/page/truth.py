"""Ground truth in PAGE: corrected on the lines alone, or under an index of its own, as OCR4all keeps it."""

import logging
from dataclasses import replace

from ...book.tokens import Page
from ..tokenise import PageText, WordElement
from ..xmlfile import Element, detach, number
from .elements import EQUIV, LINE, REGION, WORD, arrange, children, equiv_text, readings, set_text, text_of
from .levels import locate_words, text_from_glyphs

_MARK = "ground truth"

log = logging.getLogger("ocrd.profiler")


def drop_stale_words(page: Element, name: str) -> None:
    """Editors let a transcriber retype a line, and leave its Words as the OCR read them."""
    stale = [line for line in page.iter(LINE) if _has_stale_words(line)]
    for line in stale:
        for word in line.findall(WORD):
            detach(word)
    if stale:
        which = stale[0].get("id", "") + (f" and {len(stale) - 1} more" if len(stale) > 1 else "")
        log.warning("%s: TextLine %s: the Words read otherwise, so the line's own text is taken as true", name, which)


def _has_stale_words(line: Element) -> bool:
    words = [text for word in children(line, WORD) if (text := text_of(word).strip() or text_from_glyphs(word))]
    return bool(words and text_of(line).strip()) and locate_words(text_of(line), words) is None


def take_ground_truth(page: Element, index: int) -> dict[Element, str]:
    """Each line's ground truth. It moves behind the OCR's readings, since the words must agree with the first."""
    truths = {}
    for region in page.iter(REGION):
        lines = children(region, LINE)
        before = "\n".join(text_of(line).strip() for line in lines).strip()
        for line in lines:
            if text := _demote(line, index):
                truths[line] = text
                for word in line.iterchildren(WORD):
                    _demote(word, index)
        _demote(region, index)
        after = "\n".join(text_of(line).strip() for line in lines).strip()
        if before != after and before == text_of(region).strip():
            set_text(readings(region)[0], after)
    return truths


def is_marked_as_truth(equiv: Element) -> bool:
    return equiv.get("dataTypeDetails") == _MARK


def _demote(element: Element, index: int) -> str:
    equivs = readings(element)
    marked = list(filter(is_marked_as_truth, equivs))
    truths = marked or [equiv for equiv in element.iterchildren(EQUIV) if number(equiv.get("index")) == index]
    if not truths:
        return ""
    truth, others = truths[0], [equiv for equiv in equivs if equiv is not truths[0]]
    if others and not marked:
        truth.attrib.update({"dataType": "other", "dataTypeDetails": _MARK})
        arrange(element, [*others, truth])
    return equiv_text(truth).strip()


def truth_page(page_id: str, name: str, truths: dict[Element, str], numbers: dict[Element, int]) -> Page | None:
    """The ground truth as tokens, each with the line number of the OCR's tokens that it belongs to."""
    tokens = []
    for line, line_number in numbers.items():
        page_text: PageText[None] = PageText(name)
        page_text.add_line([WordElement(None, word) for word in truths.get(line, "").split()])
        tokens += [replace(token, line=line_number) for token in page_text.tokens]
    return Page(page_id, tuple(tokens)) if tokens else None
