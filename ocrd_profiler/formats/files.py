"""Open an OCR file of any format, which is told by its content."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..book.tokens import Token
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from .alto.document import AltoDocument, annotate_together
from .document import Document
from .hocr.document import HocrDocument
from .hocr.parsing import parse_hocr
from .known import ALTO, FORMATS, MARKUP_SUFFIXES, PAGE
from .page.document import PageDocument
from .plain import PlainDocument
from .sniff import content_format
from .textfile import decode_verbatim
from .xmlfile import local_name, parse_xml, read_bytes

__all__ = ["MARKUP_SUFFIXES", "Document", "correct_across_files", "read_document"]

_ROOTS = "|".join(kind.root for kind in FORMATS if kind.root and not kind.importer).encode()
_MARKUP = re.compile(rb"\s*<(\?xml|!doctype|!--|(\w+:)?(%b)\b)" % _ROOTS, re.I)
_HTML = re.compile(rb"<(!doctype\s+)?html\b", re.I)


def read_document(
    path: Path,
    stem: str,
    *,
    ground_truth_index: int | None = None,
    is_truth: bool = False,
    empty_lines: bool = False,
    tokens: Sequence[Token] | None = None,
) -> Document:
    """Read a file. `stem` is the page's ID, and the second of several pages in one file is `stem:2`.

    `is_truth` is for ground truth. With `empty_lines`, each line that has an outline and no text gets a placeholder.
    A PAGE file is read faster with the `tokens` from an earlier reading, but can then only be annotated.
    """
    data, name = read_bytes(path), str(path)
    if (found := content_format(data)) and found.importer:
        what = "an image or PDF, not text" if found.signature else f"{found.name}, which has to be imported first"
        more = ", with --ocr MODEL if it has no OCR yet" if found.signature else ""
        raise ProfilerError(f"{name}: {what}; give the file to `profile-ocr run`{more}")
    # Without zero bytes and a byte-order mark, UTF-16 begins like UTF-8.
    head = data[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff")
    if not _MARKUP.match(head) and not path.name.lower().removesuffix(".gz").endswith(MARKUP_SUFFIXES):
        return PlainDocument(decode_verbatim(data, name), name, stem)
    if _HTML.search(head):
        root, is_xml = parse_hocr(data, name)
        return HocrDocument(root, name, stem, is_xml=is_xml, empty_lines=empty_lines)
    root = parse_xml(data, name)
    kind = local_name(root)
    if kind == PAGE.root:
        return PageDocument(
            root, name, stem, ground_truth_index, is_truth=is_truth, tokens=tokens, empty_lines=empty_lines
        )
    if kind == ALTO.root:
        return AltoDocument(root, name, stem, empty_lines=empty_lines)
    hint = "; give a workspace to ocrd-profiler or `profile-ocr batch`" if kind == "mets" else ""
    raise ProfilerError(f"{name}: neither PAGE, ALTO nor hOCR, since its root element is {kind}{hint}")


def correct_across_files(
    documents: Iterable[Document], verdicts: Sequence[PageVerdicts], threshold: float, alternatives: str = "candidates"
) -> None:
    """Let corrections reach the other half of a word that runs on into the next file. Call it before `annotated`.

    `verdicts` are those of all the documents' pages. Only ALTO repeats a divided word on both its halves.
    """
    remaining = iter(verdicts)
    shares = [(document, [next(remaining) for _ in document.pages]) for document in documents]
    altos = [(document, share) for document, share in shares if isinstance(document, AltoDocument)]
    annotate_together(altos, threshold, alternatives)
