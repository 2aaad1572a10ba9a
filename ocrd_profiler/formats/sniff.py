"""Tell a file's format from its first bytes, without parsing it."""

import gzip
import os
import re
import zlib
from pathlib import Path

from .known import FORMATS, HOCR, Format

_HEAD_BYTES = 65_536  # room for a licence in a comment, or for a style sheet
_ELEMENT = re.compile(rb"<!--.*?-->|<(?:[\w.-]+:)?(\w+)", re.DOTALL)


def file_format(path: Path) -> Format | None:
    """None for plain text, for other markup and for a file that can't be read."""
    return content_format(_head(path))


def imported_format(path: Path) -> Format | None:
    """The file's format, if that has to be imported. A damaged PDF or image is still known by its name."""
    named = (kind for kind in FORMATS if kind.signature and is_named_as(path, kind) and os.path.isfile(path))
    kind = file_format(path) or next(named, None)
    return kind if kind and kind.importer else None


def content_format(data: bytes) -> Format | None:
    for kind in FORMATS:
        if kind.signature and re.match(kind.signature, data):
            return kind
    head = _as_markup(data)
    root = _root(head)
    for kind in FORMATS:
        if root and root == kind.root and re.search(kind.marker, head):
            return kind
    # hOCR may be a fragment of HTML, with any element first.
    return HOCR if root not in ("", "mets") and re.search(HOCR.marker, head) else None


def markup_kind(path: Path) -> str:
    """The name of the root element, such as `PcGts`, `alto` or `mets`, or else `hocr`.

    It is "" for a file that is no markup or can't be read.
    """
    head = _head(path)
    return "hocr" if content_format(head) is HOCR else _root(_as_markup(head))


def _head(path: Path) -> bytes:
    """A pipe is not opened, since it can be read only once."""
    if not os.path.isfile(path):
        return b""
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else open(path, "rb") as file:
            return file.read(_HEAD_BYTES)
    except (OSError, EOFError, zlib.error):
        return b""


def _as_markup(data: bytes) -> bytes:
    """Without zero bytes and a byte-order mark, UTF-16 reads like UTF-8."""
    return data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")


def _root(head: bytes) -> str:
    if not head.startswith(b"<"):
        return ""
    return next((found[1].decode() for found in _ELEMENT.finditer(head) if found[1]), "")


def is_named_as(path: Path, *formats: Format) -> bool:
    return without_gz(path).name.lower().endswith(tuple(end for kind in formats for end in kind.suffixes))


def plain_suffix(path: Path) -> str:
    """The file's suffix in lower case, disregarding a last `.gz`."""
    return without_gz(path).suffix.lower()


def without_gz(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path
