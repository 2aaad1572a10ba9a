"""The table of input formats. Everything that tells formats apart, by name or by content, looks here."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Format:
    name: str
    suffixes: tuple[str, ...]
    """How its files' names end, in lower case and without a last `.gz`. They pick the files in a folder."""
    root: str = ""
    """The root element, if it is markup."""
    marker: bytes = b""
    """A pattern that its first bytes must hold as well, where the root element says too little."""
    signature: bytes = b""
    """A pattern for its very first bytes, if it is binary."""
    media_type: str = ""
    """A part of the MIMETYPE that a METS gives it."""
    importer: str = ""
    """The module in `formats.imported` that converts it to PAGE. Other formats are read and written as they are."""


PAGE = Format("PAGE", (".xml", ".page"), root="PcGts", media_type="prima.page")
ALTO = Format("ALTO", (".xml", ".alto"), root="alto", media_type="alto")
HOCR = Format(
    "hOCR",
    (".hocr", ".html", ".htm", ".xhtml"),
    root="html",
    marker=rb"ocr_page|ocr_line|ocrx_word|ocr-capabilities",
    media_type="hocr",
)
FINEREADER = Format(
    "FineReader XML",
    (".xml", "_abbyy", ".abbyy"),
    root="document",
    marker=rb"(?i)abbyy|<charParams",
    importer="finereader",
)
DJVU = Format("DjVu XML", (".xml",), root="DjVuXML", importer="djvu")
TEXT = Format("plain text", (".txt",))
PDF = Format("PDF", (".pdf",), signature=rb"\s*%PDF-", importer="pdf")
IMAGE = Format(
    "an image",
    (".png", ".tif", ".tiff", ".jp2", ".jpg", ".jpeg"),  # the lossless ones first, which are preferred as scans
    signature=rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|\0\0\0\x0cjP  ",
    importer="images",
)

FORMATS = (PAGE, ALTO, HOCR, FINEREADER, DJVU, TEXT, PDF, IMAGE)

MARKUP_SUFFIXES = tuple(
    dict.fromkeys(end for kind in FORMATS if kind.root and not kind.importer for end in kind.suffixes)
)
"""Those of the markup that is read as it is."""
