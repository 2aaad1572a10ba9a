"""An invisible text layer, in which each word is stretched over its print."""

import io
import math
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from statistics import linear_regression, median

import pikepdf
import pypdfium2 as pdfium
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pikepdf import Dictionary, Name

from ..book.conventions import HYPHENS
from ..book.tokens import Box
from .lines import PrintedLine, PrintedPage, plain_letters

FONT = Name("/ProfilerText")

_EM, _ADVANCE, _ASCENT, _DESCENT = 1000, 500, 760, 240
"""The font has one glyph, which draws nothing and stands for every character."""
_LEAST_GAP = 0.17
"""Poppler joins two words that are closer than about this share of the type's size, in spite of their space."""
_LAST_CODE = 0xFFFF
_ENTRIES_PER_BLOCK = 100  # a CMap allows no more

Direction = tuple[int, int]


class TextLayers:
    """Makes the layers of one PDF. Call `finish` after the last, since the font lists the characters in use."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf = pdf
        self._codes = {" ": 1}
        self.font = pdf.make_indirect(Dictionary(Type=Name.Font, Subtype=Name.Type0, BaseFont=FONT))

    def content(self, page: PrintedPage, to_page: pdfium.PdfMatrix) -> bytes:
        """`to_page` takes the coordinates of the words' boxes to those of the PDF's page."""
        directions = list(map(_direction, page.lines))
        usual = Counter(filter(None, directions)).most_common(1) or [((1, 0), 0)]
        lines = (self._line(line, found or usual[0][0]) for line, found in zip(page.lines, directions, strict=True))
        matrix = " ".join(f"{value:.6f}" for value in to_page.get())
        return f"q {matrix} cm BT 3 Tr\n{''.join(lines)}ET Q\n".encode()

    def _line(self, line: PrintedLine, direction: Direction) -> str:
        placed = [(plain_letters(word.text), _turned(word.box, direction)) for word in line.words if word.box]
        if not placed:
            return ""
        text, box = placed[-1]
        if len(text) > 1 and text[-1] in HYPHENS and text[-2].isalpha():
            placed[-1] = text[:-1] + "-", box  # viewers rejoin a broken word only at this hyphen
        boxes = [box for _, box in placed]
        heights = sorted(box[3] - box[1] for box in boxes)
        size = max(heights[3 * len(heights) // 4], 1)
        slope, middle = _middle_line(boxes, size)
        across, down = direction
        parts, x, y = [f"{FONT} {size} Tf {across} {down} {down} {-across} 0 0 Tm\n"], 0, 0
        limits = [box[0] - _LEAST_GAP * size for box in boxes[1:]] + [math.inf]
        for (text, (left, _, right, _)), limit in zip(placed, limits, strict=True):
            width = max(min(right, limit) - left, (right - left) / 3, 1)
            baseline = round(middle + slope * left + size * (0.5 - _DESCENT / _EM))
            stretch = 100 * width / (len(text) * size * _ADVANCE / _EM)
            # PDFium recognises a broken word only if no space comes after its hyphen.
            shown = self._encoded(text if limit == math.inf and text.endswith("-") else text + " ")
            parts.append(f"{left - x} {y - baseline} Td {max(round(stretch), 1)} Tz <{shown}>Tj\n")
            x, y = left, baseline
        return "".join(parts)

    def _encoded(self, text: str) -> str:
        return "".join(f"{self._codes.setdefault(sign, min(len(self._codes) + 1, _LAST_CODE)):04x}" for sign in text)

    def finish(self) -> None:
        stream = self._pdf.make_stream
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=FONT,
            Flags=5,  # fixed pitch, and no standard set of characters
            FontBBox=[0, -_DESCENT, _ADVANCE, _ASCENT],
            ItalicAngle=0,
            Ascent=_ASCENT,
            Descent=-_DESCENT,
            CapHeight=_ASCENT,
            StemV=80,
            FontFile2=stream(program := _font_program(), Length1=len(program)),
        )
        glyphs = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=FONT,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            FontDescriptor=self._pdf.make_indirect(descriptor),
            DW=_ADVANCE,
            CIDToGIDMap=stream(b"\0\1" * (len(self._codes) + 1)),
        )
        self.font.Encoding, self.font.DescendantFonts = Name("/Identity-H"), [self._pdf.make_indirect(glyphs)]
        self.font.ToUnicode = stream(self._unicode_map().encode())

    def _unicode_map(self) -> str:
        entries = (
            f"<{code:04x}> <{sign.encode('utf-16-be', 'replace').hex()}>\n" for sign, code in self._codes.items()
        )
        blocks = iter(lambda: list(islice(entries, _ENTRIES_PER_BLOCK)), [])
        return (
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n"
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n"
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
            + "".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks)
            + "endcmap CMapName currentdict /CMap defineresource pop end end\n"
        )


def _direction(line: PrintedLine) -> Direction | None:
    """Which of the four ways the line runs on the scan. None if it is too short to tell."""
    first, last = line.words[0].box, line.words[-1].box
    if not first or not last:
        return None
    across, down = (last[0] + last[2] - first[0] - first[2]) / 2, (last[1] + last[3] - first[1] - first[3]) / 2
    if math.hypot(across, down) <= min(first[2] - first[0], first[3] - first[1]):
        return None
    return (1 if across > 0 else -1, 0) if abs(across) >= abs(down) else (0, 1 if down > 0 else -1)


def _turned(box: Box, direction: Direction) -> Box:
    """The box in coordinates in which its line runs to the right."""
    across, down = direction
    xs, ys = zip(*((x * across + y * down, y * across - x * down) for x, y in (box[:2], box[2:])), strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _middle_line(boxes: Sequence[Box], size: int) -> tuple[float, float]:
    """The slope and the offset of a straight line through the words. Viewers part words whose baselines jump."""
    lefts, middles = [box[0] for box in boxes], [(box[1] + box[3]) / 2 for box in boxes]
    slope = linear_regression(lefts, middles).slope if max(lefts) - min(lefts) > 8 * size else 0
    return slope, median(middle - slope * left for left, middle in zip(lefts, middles, strict=True))


def _font_program() -> bytes:
    pen = TTGlyphPen(None)
    # A diagonal has no area to fill, but gives the glyph the size by which viewers mark a selection.
    pen.moveTo((0, -_DESCENT))
    pen.lineTo((_ADVANCE, _ASCENT))
    pen.closePath()
    glyphs = {".notdef": TTGlyphPen(None).glyph(), "blank": pen.glyph()}
    builder = FontBuilder(_EM, isTTF=True)
    builder.updateHead(created=0, modified=0)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (_ADVANCE, 0)))
    builder.setupHorizontalHeader(ascent=_ASCENT, descent=-_DESCENT)
    builder.setupNameTable({"familyName": str(FONT)[1:], "styleName": "Regular"})
    builder.setupPost()
    builder.font.recalcTimestamp = False
    program = io.BytesIO()
    builder.save(program)
    return program.getvalue()
