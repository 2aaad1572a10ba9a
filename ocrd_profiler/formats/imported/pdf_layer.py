"""Tell a PDF page's OCR from its visible text. The import reads just that text, and the export replaces just that.

OCR is text that can't be seen: it is set to be invisible, or lies under the scan. Visible text is born digital,
as is a library's cover sheet or the stamp on each page.
"""

import ctypes
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pypdfium2 as pdfium
from pypdfium2 import raw

from .layout import MAX_PIXELS

_LEAST_SCAN = 0.3
"""Pictures that cover this share of a page may be its scan."""
_TRIAL_SIDE = 1000
"""The longer side in pixels of the drawings that show whether text can be seen."""
_DEEPEST_FORM = 30


class PlacedImage(NamedTuple):
    handle: Any
    size: tuple[int, int]
    matrix: pdfium.PdfMatrix
    """It takes the unit square to the image's place on the page."""

    @property
    def area(self) -> float:
        return float(abs(self.matrix.a * self.matrix.d - self.matrix.b * self.matrix.c))


class PageLayers:
    """What a page draws, sorted by kind. It is valid while the page is open."""

    def __init__(self, page: pdfium.PdfPage) -> None:
        self._page = page
        self._texts: list[tuple[Any, pdfium.PdfMatrix]] = []
        self.images: list[PlacedImage] = []
        self.has_drawings = False
        objects = (raw.FPDFPage_GetObject(page, n) for n in range(raw.FPDFPage_CountObjects(page)))
        self._sort(objects, pdfium.PdfMatrix(), 0)
        self.is_scanned = sum(image.area for image in self.images) >= _LEAST_SCAN * math.prod(page.get_size())
        self.is_too_large = any(math.prod(image.size) > MAX_PIXELS for image in self.images)
        self.is_hidden = [
            raw.FPDFTextObj_GetTextRenderMode(text) == raw.FPDF_TEXTRENDERMODE_INVISIBLE for text, _ in self._texts
        ]
        """For each instruction that shows text, in the order of the file, whether it is OCR."""
        if self.is_scanned and not self.is_too_large and 2 * sum(self.is_hidden) < len(self.is_hidden):
            self._find_covered_text()

    def hidden_addresses(self) -> set[int]:
        return {address(text) for (text, _), is_hidden in zip(self._texts, self.is_hidden, strict=True) if is_hidden}

    def _sort(self, objects: Iterator[Any], around: pdfium.PdfMatrix, depth: int) -> None:
        for found in objects:
            kind = raw.FPDFPageObj_GetType(found)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._texts.append((found, around))
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                width, height = ctypes.c_uint(), ctypes.c_uint()
                raw.FPDFImageObj_GetImagePixelSize(found, width, height)
                self.images.append(PlacedImage(found, (width.value, height.value), _matrix(found).multiply(around)))
            elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
                inner = (raw.FPDFFormObj_GetObject(found, n) for n in range(raw.FPDFFormObj_CountObjects(found)))
                self._sort(inner, _matrix(found).multiply(around), depth + 1)
            else:
                self.has_drawings = True

    def _find_covered_text(self) -> None:
        """Draw the page with and without its text. That settles every way to hide it, such as layers and masks."""
        scale = _TRIAL_SIDE / max(self._page.get_size())
        with_text = self._page.render(scale, grayscale=True)
        for text, _ in self._texts:
            raw.FPDFPageObj_SetIsActive(text, False)
        without = self._page.render(scale, grayscale=True)
        for text, _ in self._texts:
            raw.FPDFPageObj_SetIsActive(text, True)
        shows = np.squeeze(with_text.to_numpy() != without.to_numpy())
        to_bitmap, edges = with_text.get_posconv(self._page).to_bitmap, [ctypes.c_float() for _ in range(4)]
        for place, (text, around) in enumerate(self._texts):
            raw.FPDFPageObj_GetBounds(text, *edges)
            left, bottom, right, top = around.on_rect(*(edge.value for edge in edges))
            xs, ys = np.sort([to_bitmap(left, bottom), to_bitmap(right, top)], axis=0).clip(0).T
            self.is_hidden[place] |= not shows[ys[0] : ys[1] + 1, xs[0] : xs[1] + 1].any()
        # A word or two that a figure happens to cover, or that is white, is no OCR.
        if 10 * sum(self.is_hidden) < len(self.is_hidden):
            self.is_hidden = [False] * len(self.is_hidden)


def address(handle: Any) -> int:
    """PDFium's handles are equal only by their addresses. It is 0 for none."""
    return ctypes.addressof(handle.contents) if handle else 0


def _matrix(handle: Any) -> pdfium.PdfMatrix:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, matrix)
    return pdfium.PdfMatrix.from_raw(matrix)
