"""Read users' text files in whatever encoding they were saved."""

import codecs
import json
import logging
from pathlib import Path
from typing import Any, NoReturn

from ..book.conventions import compose
from ..errors import ProfilerError

MAX_BYTES = 512 * 2**20

# UTF-32 stands first, because its little-endian mark begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

log = logging.getLogger("ocrd.profiler")


def read_text(path: str | Path) -> str:
    """The file's text in NFC, with every line end as a line feed."""
    return decode(read_limited(path, MAX_BYTES), str(path))


def read_json(path: str | Path) -> Any:
    """Raises ValueError for bad JSON. The text is not normalised, which would join an escape to a combining mark."""

    def refuse(constant: str) -> NoReturn:
        raise ValueError(f"{constant} is no number")

    return json.loads(read_limited(path, MAX_BYTES), parse_constant=refuse)


def read_limited(path: str | Path, limit: int) -> bytes:
    try:
        if Path(path).stat().st_size > limit:
            raise ProfilerError(f"{path}: larger than the limit of {limit // 2**20} MiB")
        return Path(path).read_bytes()
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error


def decode(data: bytes, name: str) -> str:
    """Like `read_text`, for bytes already read. `name` stands in messages."""
    return compose(decode_verbatim(data, name).replace("\r\n", "\n").replace("\r", "\n"))


def decode_verbatim(data: bytes, name: str) -> str:
    """The text with its own line ends and Unicode form, for a file that is written out again."""
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # Some valid multi-byte letters mean damaged UTF-8, which a code page would garble.
        if encoding or not data.decode("utf-8", "ignore").isascii():
            raise ProfilerError(f"{name}: line {line} is not valid {encoding or 'utf-8'}; save it as UTF-8") from error
        text = _decode_code_page(data, name)
    if "\0" in text:
        raise ProfilerError(f"{name}: not a text file")
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > min(len(data), 4096) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_code_page(data: bytes, name: str) -> str:
    text = data.decode("cp1252", "replace")
    # Other code pages put their letters where Windows-1252 has these.
    if any(sign in text for sign in "\ufffdŠšŸŽžˆ˜"):
        raise ProfilerError(f"{name}: neither UTF-8 nor Windows-1252; save it as UTF-8")
    log.warning("%s: not UTF-8, read as Windows-1252; save it as UTF-8 if that is wrong", name)
    return text
