"""The file of a language pack, which is mapped into memory and used in place.

It opens with the 8 bytes `OCRDPACK`, the header's length, the header as JSON, and the CRC-32 of all these. The two
numbers take 8 bytes each, little-endian. The header has `format_version`, the pack's texts, and under `arrays` each
array's type, shape, offset and CRC-32. The arrays follow. They and the header are padded to multiples of 8 bytes.

Format 1 has just one checksum, of all arrays together, as `crc32` in the header.
"""

import json
import math
import mmap
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..book import json_shapes as shapes
from ..errors import ProfilerError
from .lexicon import Arrays

FORMAT_VERSION = 2

_MAGIC = b"OCRDPACK"
_WORD = 8
_LEXICON = {"edges": ("<u8", 1), "costs": ("|u1", 2), "capitals": ("|u1", 1)}
_ARRAYS = {
    "modern": _LEXICON,
    "historical": _LEXICON | {"round_s": ("|u1", 1)},
    "characters": {"table": ("<u8", 1)},
    "frequent": _LEXICON,
    "bigrams": {
        "rows": ("<u4", 1),
        "columns": ("<u2", 1),
        "log_ratios": ("|u1", 1),
        "leftover": ("<f4", 1),
        "counts": ("<f4", 1),
    },
}
"""By part and name, each array's type and number of dimensions."""


class _Entry(NamedTuple):
    type: str
    shape: tuple[int, ...]
    offset: int

    @property
    def end(self) -> int:
        size = math.prod(self.shape) * np.dtype(self.type).itemsize
        return self.offset + size + -size % _WORD


@contextmanager
def refusing_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise ProfilerError(f"{path}: not a language pack, or a damaged one: {error}") from error


class PackFile:
    """Checks the header at once, and an array when it is first asked for. Damage raises a ValueError."""

    def __init__(self, path: Path, trusted: bool = False) -> None:
        """The arrays of a `trusted` file are never read through."""
        self.path, self.trusted = path, trusted
        with path.open("rb") as file:
            if file.read(_WORD) != _MAGIC:
                raise ValueError("it lacks a pack's opening")
            data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        end = 2 * _WORD + int.from_bytes(data[_WORD : 2 * _WORD], "little")
        if end > len(data) or end % _WORD:
            raise ValueError("its header has an impossible length")
        self.header = shapes.any_object(json.loads(data[2 * _WORD : end]))
        self.version = shapes.field(self.header, "format_version", shapes.whole_number(1, shapes.MAX_COUNT))
        if self.version > FORMAT_VERSION:
            raise ProfilerError(f"{path}: pack format {self.version} needs a newer ocrd_profiler")
        if self.version > 1:
            if data[end : end + _WORD] != _checksum(data[:end]):
                raise ValueError("its header has the wrong checksum")
            end += _WORD
        self._body = memoryview(data)[end:]
        self._entries = shapes.field(self.header, "arrays", _read_index)
        self._verified: set[tuple[int, int]] = set()
        self._check_extents()

    def shape(self, part: str, name: str) -> tuple[int, ...]:
        return self._entries[part][name].shape

    def array(self, part: str, name: str) -> NDArray[Any]:
        entry = self._entries[part][name]
        if self.version == 1:
            self._verify((0, len(self._body)), self.header)
        else:
            self._verify((entry.offset, entry.end), self.header["arrays"][part][name])
        return np.frombuffer(self._body, entry.type, math.prod(entry.shape), entry.offset).reshape(entry.shape)

    def arrays(self, part: str) -> Arrays:
        return {name: self.array(part, name) for name in self._entries[part]}

    def parts(self) -> dict[str, Arrays]:
        return {part: self.arrays(part) for part in self._entries}

    def _verify(self, extent: tuple[int, int], listed: Mapping[str, Any]) -> None:
        if not self.trusted and extent not in self._verified:
            if zlib.crc32(self._body[slice(*extent)]) != listed.get("crc32"):
                raise ValueError("an array has the wrong checksum")
            self._verified.add(extent)

    def _check_extents(self) -> None:
        """The arrays fill the file in the header's order, so a wrong offset shows even in format 1."""
        end = 0
        for part, names in self.header["arrays"].items():
            for name in names:
                entry = self._entries[part][name]
                if entry.offset != end:
                    raise ValueError(f"the array {part}.{name} is out of place")
                end = entry.end
        if end != len(self._body):
            raise ValueError("it is cut short" if end > len(self._body) else "it goes on past its end")


def _read_index(data: Any) -> dict[str, dict[str, _Entry]]:
    parts: dict[str, shapes.Parser[Any]] = {
        part: _only(**{name: _entry(*kind) for name, kind in arrays.items()}) for part, arrays in _ARRAYS.items()
    }
    return _only(**parts)(data)


def _entry(kind: str, dimensions: int) -> shapes.Parser[_Entry]:
    shape = shapes.row(lambda *sizes: sizes, *[shapes.count] * dimensions)
    return shapes.record(_Entry, type=shapes.one_of(kind), shape=shape, offset=shapes.count)


def _only(**readers: shapes.Parser[Any]) -> shapes.Parser[dict[str, Any]]:
    def read(data: Any) -> dict[str, Any]:
        if len(shapes.any_object(data)) > len(readers):
            raise shapes.ShapeError("has an unknown entry")
        return shapes.record(dict, **readers)(data)

    return read


def _checksum(opening: bytes) -> bytes:
    return zlib.crc32(opening).to_bytes(_WORD, "little")


def write_pack(path: Path, header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> None:
    index: dict[str, dict[str, Any]] = {part: {} for part in parts}
    body = bytearray()
    for part, arrays in parts.items():
        for name, array in arrays.items():
            padded = array.tobytes() + bytes(-array.nbytes % _WORD)
            index[part][name] = _Entry(array.dtype.str, array.shape, len(body))._asdict() | {
                "crc32": zlib.crc32(padded)
            }
            body += padded
    head = json.dumps({"format_version": FORMAT_VERSION, **header, "arrays": index}).encode()
    head += b" " * (-len(head) % _WORD)
    opening = _MAGIC + len(head).to_bytes(_WORD, "little") + head
    # A running profiler may have the old file mapped, so it is replaced and never overwritten.
    partial = path.with_name(path.name + ".partial")
    try:
        partial.write_bytes(opening + _checksum(opening) + body)
        partial.replace(path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise ProfilerError(f"{path}: {error.strerror}") from error
