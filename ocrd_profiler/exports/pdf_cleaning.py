"""Take the old OCR out of a PDF's page, and leave all that can be seen."""

import warnings
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any

import pikepdf
from pikepdf import Dictionary, Name
from pikepdf.models import PdfParsingError

_SHOWS_TEXT = {"Tj", "TJ", "'", '"'}
_PLACES_TEXT = {"BT", "ET", "Tc", "Tw", "Tz", "TL", "Tf", "Tr", "Ts", "Td", "TD", "Tm", "T*"}
_DEEPEST_FORM = 30


class UnclearPage(Exception):
    """The page's instructions are damaged, or are not those that PDFium has drawn. Rewriting them might lose print."""


def without_ocr(pdf: pikepdf.Pdf, page: pikepdf.Page, is_hidden: Sequence[bool]) -> tuple[bytes, Dictionary]:
    """The page's new content and resources. `is_hidden` is as in `PageLayers`. Nothing of the page is changed."""
    cleaner = _Cleaner(pdf, is_hidden)
    pdf.get_warnings()  # this forgets the earlier ones
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Unexpected end of stream")  # operands without an operator draw nothing
            cleaned = cleaner.cleaned(page, page.obj.get("/Resources"), 0)
    except (TypeError, UnicodeDecodeError, PdfParsingError) as error:
        raise UnclearPage from error
    if pdf.get_warnings() or (not cleaner.removes_all and next(cleaner.is_hidden, None) is not None):
        raise UnclearPage
    return cleaned


class _Cleaner:
    def __init__(self, pdf: pikepdf.Pdf, is_hidden: Sequence[bool]) -> None:
        self._pdf, self.removes_all = pdf, all(is_hidden)
        self.is_hidden: Iterator[bool] = repeat(True) if self.removes_all else iter(is_hidden)

    def cleaned(self, owner: Any, given: Any, depth: int) -> tuple[bytes, Dictionary]:
        """Resources and forms are copied, since other pages may share them."""
        resources = _copy(given)
        forms = _copy(resources.get("/XObject"))
        resources.XObject = Dictionary()
        kept: list[Any] = []
        level = 0
        for instruction in pikepdf.parse_content_stream(owner):
            operator, operands = str(instruction.operator), list(instruction.operands)
            if operator in _SHOWS_TEXT and self._shows_ocr(operands):
                kept += [] if self.removes_all else _moves_of(operator, operands)
            elif operator == "Do" and operands and isinstance(operands[0], Name) and operands[0] in forms:
                resources.XObject[operands[0]] = self._cleaned_form(forms[operands[0]], given, depth)
                kept.append(instruction)
            elif operator == "BDC" and self.removes_all and operands and "/ActualText" in _copy(operands[-1]):
                del operands[-1]["/ActualText"]
                kept.append((operands, instruction.operator))
            elif not (self.removes_all and operator in _PLACES_TEXT) and (level or operator != "Q"):
                level += (operator == "q") - (operator == "Q")
                kept.append(instruction)
        if self.removes_all:
            resources.Font = Dictionary()
        # A state that is left open would displace the new layer.
        return b"q\n" + pikepdf.unparse_content_stream(kept) + b"\nQ" * (level + 1) + b"\n", resources

    def _shows_ocr(self, operands: Sequence[Any]) -> bool:
        strings = [part for last in operands[-1:] for part in (last if isinstance(last, pikepdf.Array) else [last])]
        if not any(isinstance(part, pikepdf.String) and bytes(part) for part in strings):
            return self.removes_all  # PDFium doesn't count an instruction that shows nothing
        is_hidden = next(self.is_hidden, None)
        if is_hidden is None:
            raise UnclearPage
        return is_hidden

    def _cleaned_form(self, form: Any, around: Any, depth: int) -> Any:
        if not isinstance(form, pikepdf.Stream) or form.get("/Subtype") != Name.Form or depth >= _DEEPEST_FORM:
            return form
        content, resources = self.cleaned(form, form.get("/Resources", around), depth + 1)
        copy = self._pdf.make_stream(content)
        for key, value in form.items():
            if key not in ("/Length", "/Filter", "/DecodeParms"):
                copy[key] = value
        copy.Resources = resources
        return copy


def _copy(entries: Any) -> Dictionary:
    return Dictionary(dict(entries.items())) if isinstance(entries, Dictionary) else Dictionary()


def _moves_of(operator: str, operands: Sequence[Any]) -> list[Any]:
    """What an instruction does beside showing text, which the visible text after it relies on."""
    spacing = [([value], pikepdf.Operator(name)) for value, name in zip(operands[:-1], ("Tw", "Tc"), strict=False)]
    return [*spacing, ([], pikepdf.Operator("T*"))] if operator in "'\"" else []
