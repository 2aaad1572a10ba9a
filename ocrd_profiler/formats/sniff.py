"""Tell what kind of markup a file holds from its first bytes, without parsing it."""

import gzip
import os
import re
import zlib
from pathlib import Path

_HEAD_BYTES = 65_536  # room for a licence in a comment, or for a style sheet
_ELEMENT = re.compile(rb"<!--.*?-->|<(?:[\w.-]+:)?(\w+)", re.DOTALL)
_HOCR = re.compile(rb"ocr_page|ocr_line|ocrx_word|ocr-capabilities")


def markup_kind(path: Path) -> str:
    """The name of the root element, such as `PcGts`, `alto` or `mets`, or else `hocr`.

    It is "" for a file that is no markup or can't be read. A pipe is not opened, since it can be read only once.
    """
    if not os.path.isfile(path):
        return ""
    try:
        with gzip.open(path) if path.suffix.lower() == ".gz" else open(path, "rb") as file:
            head = file.read(_HEAD_BYTES).replace(b"\0", b"")  # UTF-16 then reads like UTF-8
    except (OSError, EOFError, zlib.error):
        return ""
    if not head.lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n").startswith(b"<"):
        return ""
    root = next((found[1].decode() for found in _ELEMENT.finditer(head) if found[1]), "")
    return "hocr" if root not in ("PcGts", "alto", "mets") and _HOCR.search(head) else root


def plain_suffix(path: Path) -> str:
    """The file's suffix in lower case, disregarding a last `.gz`."""
    return without_gz(path).suffix.lower()


def without_gz(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() == ".gz" else path
