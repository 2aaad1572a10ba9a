"""Open an OCR file of any format, which is told by its content."""

import re
from collections.abc import Iterable, Sequence
from html.entities import html5
from pathlib import Path
from typing import Protocol

from lxml import etree

from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from .alto.document import AltoDocument, annotate_together
from .hocr.document import HocrDocument
from .page.document import PageDocument
from .plain import PlainDocument
from .textfile import decode_verbatim
from .xmlfile import MAX_DEPTH, Element, local_name, parse_xml, read_bytes

MARKUP_SUFFIXES = (".xml", ".alto", ".page", ".hocr", ".html", ".htm", ".xhtml")

_MARKUP = re.compile(rb"\s*<(\?xml|!doctype|!--|(\w+:)?(PcGts|alto|html)\b)", re.I)
_HTML = re.compile(rb"<(!doctype\s+)?html\b", re.I)
_NOT_HTML = re.compile(r"^\s*<\?xml[^>]*>|[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SCANS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")


class Document(Protocol):
    image_filename: str
    """What a file of one page calls its scan, or ""."""

    @property
    def pages(self) -> tuple[Page, ...]: ...

    def annotated(self, verdicts: Sequence[PageVerdicts], threshold: float) -> bytes:
        """The file with each page's verdicts in it, as far as its format can hold them."""


def read_document(path: Path, stem: str, *, ground_truth_index: int | None = None, is_truth: bool = False) -> Document:
    """`stem` is the page's ID. Of several pages in one file, the second is `stem:2`. `is_truth` is for ground truth."""
    data, name = read_bytes(path), str(path)
    if data.startswith(_SCANS):
        raise ProfilerError(f"{name}: an image or PDF, not text; run OCR on it first")
    # Without zero bytes and a byte-order mark, UTF-16 begins like UTF-8.
    head = data[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff")
    if not _MARKUP.match(head) and path.suffix.lower() not in MARKUP_SUFFIXES:
        return PlainDocument(decode_verbatim(data, name), name, stem)
    if _HTML.search(head):
        return _read_hocr(data, name, stem)
    root = parse_xml(data, name)
    kind = local_name(root)
    if kind == "PcGts":
        return PageDocument(root, name, stem, ground_truth_index, is_truth=is_truth)
    if kind == "alto":
        return AltoDocument(root, name, stem)
    hint = "; give a workspace to ocrd-profiler or `profile-ocr batch`" if kind == "mets" else ""
    raise ProfilerError(f"{name}: neither PAGE, ALTO nor hOCR, since its root element is {kind}{hint}")


def correct_across_files(documents: Iterable[Document], verdicts: Sequence[PageVerdicts], threshold: float) -> None:
    """Let corrections reach the other half of a word that runs on into the next file. Call it before `annotated`.

    `verdicts` are those of all the documents' pages. Only ALTO repeats a divided word on both its halves.
    """
    remaining = iter(verdicts)
    shares = [(document, [next(remaining) for _ in document.pages]) for document in documents]
    annotate_together(
        [(document, share) for document, share in shares if isinstance(document, AltoDocument)], threshold
    )


def _read_hocr(data: bytes, name: str, stem: str) -> HocrDocument:
    try:
        root, is_xml = parse_xml(data, name, keep_blanks=True), True
    except ProfilerError:
        text = decode_verbatim(data, name)
        if "<!ENTITY" in text:
            raise
        xhtml = _parse_xhtml(text, name)
        root, is_xml = (_parse_html(text, name), False) if xhtml is None else (xhtml, True)
    return HocrDocument(root, name, stem, is_xml=is_xml)


def _parse_xhtml(text: str, name: str) -> Element | None:
    """XHTML may use HTML's entities, as hOCR asks for `&nbsp;` and `&shy;`, which only its DTD defines."""

    def by_number(entity: re.Match[str]) -> str:
        return "".join(f"&#{ord(sign)};" for sign in html5.get(entity[1], "")) or entity[0]

    if "http://www.w3.org/1999/xhtml" not in text:
        return None
    try:
        return parse_xml(re.sub(r"&(\w+;)", by_number, _NOT_HTML.sub("", text)).encode(), name, keep_blanks=True)
    except ProfilerError:
        return None


def _parse_html(text: str, name: str) -> Element:
    """An HTML parser accepts anything, so damage is looked for here."""
    if not re.search(r"</(html|body)\s*>", text, re.I):
        raise ProfilerError(f"{name}: the file is cut off before the end of its body")
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, default_doctype=False)  # type: ignore[call-arg]
    root = etree.fromstring(_NOT_HTML.sub("", text).encode(), parser)
    if any("depth" in entry.message for entry in parser.error_log):  # type: ignore[attr-defined]
        raise ProfilerError(f"{name}: nested deeper than the limit of {MAX_DEPTH} elements")
    if root is None:
        raise ProfilerError(f"{name}: HTML without any element")
    return root
