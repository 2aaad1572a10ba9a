"""Make a PDF's page of a scan. A JPEG goes in as it is, and a bitonal scan loses nothing."""

import io
from pathlib import Path

import pikepdf
import pypdfium2 as pdfium
from pikepdf import Dictionary, Name
from PIL import ExifTags, Image

from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.imported.layout import MAX_PIXELS
from ..recognise.images import grey, open_page_scan
from ..recognise.placement import place_page

USUAL_DPI = 300

_CREDIBLE_DPI = (100, 2400)  # 72 and 96 are mostly a program's defaults
_LONGEST_SIDE = 14_400  # points; viewers show no more
_JPEG_QUALITY = 85
_SPACES = {"L": Name.DeviceGray, "RGB": Name.DeviceRGB}


def add_scan_page(pdf: pikepdf.Pdf, page: Page, path: Path) -> pdfium.PdfMatrix:
    """Returns the matrix from the coordinates of the page's words to those of the new page."""
    placement = place_page(page, path)
    too_large = f"has more than the limit of {MAX_PIXELS:,} pixels"
    with open_page_scan(path, page.frame, too_large) as image:
        if image.width * image.height > MAX_PIXELS:
            raise ProfilerError(f"{path}: {too_large}")
        dpi = float(image.info.get("dpi", (0,))[0])
        if image.format == "JPEG" and image.mode in _SPACES and placement.transpose is None:
            size, stream = image.size, _jpeg(pdf, path.read_bytes(), image.mode)
        else:
            picture = placement.oriented(image)
            size, stream = picture.size, _encoded(pdf, picture)
    stream.Type, stream.Subtype, stream.Width, stream.Height = Name.XObject, Name.Image, *size
    to_page = add_blank_page(pdf, size, dpi if _CREDIBLE_DPI[0] <= dpi <= _CREDIBLE_DPI[1] else USUAL_DPI)
    new = pdf.pages[-1]
    new.obj.Resources = Dictionary(XObject=Dictionary(Scan=stream))
    new.obj.Contents = pdf.make_stream(f"q {new.mediabox[2]} 0 0 {new.mediabox[3]} 0 0 cm /Scan Do Q\n".encode())
    return pdfium.PdfMatrix().scale(*placement.scale).translate(*placement.offset).multiply(to_page)


def add_blank_page(pdf: pikepdf.Pdf, size: tuple[int, int], dpi: float = USUAL_DPI) -> pdfium.PdfMatrix:
    """Returns the matrix from pixels to the new page's coordinates."""
    scale = min(72 / dpi, _LONGEST_SIDE / max(size))
    width, height = (min(max(round(side * scale, 3), 3), _LONGEST_SIDE) for side in size)
    pdf.add_blank_page(page_size=(width, height))
    return pdfium.PdfMatrix(width / size[0], 0, 0, -height / size[1], 0, height)


def _jpeg(pdf: pikepdf.Pdf, content: bytes, mode: str) -> pikepdf.Stream:
    return pdf.make_stream(content, Filter=Name.DCTDecode, ColorSpace=_SPACES[mode], BitsPerComponent=8)


def _encoded(pdf: pikepdf.Pdf, picture: Image.Image) -> pikepdf.Stream:
    content = io.BytesIO()
    if picture.mode != "1":
        picture = picture.convert("RGB") if picture.mode in ("RGB", "CMYK", "P", "YCbCr") else grey(picture)
        picture.save(content, "JPEG", quality=_JPEG_QUALITY)
        return _jpeg(pdf, content.getvalue(), picture.mode)
    # A TIFF of one strip holds just the fax code that a PDF wants. The copy has shed the tags of the scan's own file.
    Image.frombytes("1", picture.size, picture.tobytes()).save(content, "TIFF", compression="group4", strip_size=2**30)
    with Image.open(content) as tiff:
        tags = tiff.tag_v2  # type: ignore[attr-defined]
        start, length = tags[ExifTags.Base.StripOffsets][0], tags[ExifTags.Base.StripByteCounts][0]
    return pdf.make_stream(
        content.getvalue()[start : start + length],
        Filter=Name.CCITTFaxDecode,
        DecodeParms=Dictionary(K=-1, Columns=picture.width, Rows=picture.height, BlackIs1=True),
        ColorSpace=Name.DeviceGray,
        BitsPerComponent=1,
    )
