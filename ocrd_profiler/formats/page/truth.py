"""Ground truth that stands in the same line as the OCR, under an index of its own, as OCR4all keeps it."""

from dataclasses import replace

from ...book.tokens import Page
from ..cells import Cell, Sheet
from ..xmlfile import Element, number
from .elements import EQUIV, LINE, REGION, WORD, arrange, children, equiv_text, readings, set_text, text_of

_MARK = "ground truth"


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


def _demote(element: Element, index: int) -> str:
    equivs = readings(element)
    marked = [equiv for equiv in equivs if equiv.get("dataTypeDetails") == _MARK]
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
        sheet: Sheet[None] = Sheet(name)
        sheet.add_line([Cell(None, word) for word in truths.get(line, "").split()])
        tokens += [replace(token, line=line_number) for token in sheet.tokens]
    return Page(page_id, tuple(tokens)) if tokens else None
