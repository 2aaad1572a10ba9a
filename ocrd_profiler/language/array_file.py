"""The one container for language data: a JSON header and arrays, mapped into memory and used in place.

A file opens with 8 bytes that tell its kind, the header's length, the header as JSON, and the CRC-32 of all these.
The two numbers take 8 bytes each, little-endian. The header has `format_version`, whatever its kind stores there, and
under `arrays` each array's type, shape, offset and CRC-32, by part and name. The arrays follow. They and the header
are padded to multiples of 8 bytes.

Packs of format 1 have just one checksum, of all arrays together, as `crc32` in the header.
"""

import json
import math
import mmap
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..book import json_shapes as shapes
from ..errors import ProfilerError

Arrays = dict[str, NDArray[Any]]

_WORD = 8


@dataclass(frozen=True)
class FileKind:
    name: str
    """Messages call a file of this kind by this name."""
    magic: bytes
    version: int
    arrays: Mapping[str, Mapping[str, tuple[str, int]]]
    """Each array's type and number of dimensions, by part and name."""
    optional: tuple[str, ...] = ()
    """The parts that a file may lack."""

    @contextmanager
    def refusing_damage(self, path: Path) -> Iterator[None]:
        """Turn what reading a missing or damaged file raises into a ProfilerError that names it."""
        try:
            yield
        except OSError as error:
            raise ProfilerError(f"{path}: {error.strerror}") from error
        except (ValueError, RecursionError) as error:
            raise ProfilerError(f"{path}: not a {self.name}, or a damaged one: {error}") from error

    def refuse_newer(self, path: Path, version: int) -> None:
        if version > self.version:
            raise ProfilerError(f"{path}: {self.name} format {version} needs a newer ocrd_profiler")


class _Entry(NamedTuple):
    type: str
    shape: tuple[int, ...]
    offset: int

    @property
    def end(self) -> int:
        size = math.prod(self.shape) * np.dtype(self.type).itemsize
        return self.offset + size + -size % _WORD


class ArrayFile:
    """An open file. Its header is checked at once, and an array when first asked for. Damage raises a ValueError."""

    def __init__(self, path: Path, kind: FileKind, trusted: bool = False, data: memoryview | None = None) -> None:
        """The arrays of a `trusted` file are never read through. With `data`, the path only stands in messages."""
        self.path, self.trusted = path, trusted
        if data is None:
            data = mapped(path)
        if data[:_WORD] != kind.magic:
            raise ValueError(f"it lacks a {kind.name}'s opening")
        end = 2 * _WORD + int.from_bytes(data[_WORD : 2 * _WORD], "little")
        if end > len(data) or end % _WORD:
            raise ValueError("its header has an impossible length")
        self.header = shapes.any_object(json.loads(bytes(data[2 * _WORD : end])))
        self.version = shapes.field(self.header, "format_version", shapes.whole_number(1, shapes.MAX_COUNT))
        kind.refuse_newer(path, self.version)
        self._has_one_checksum = self.version == 1 and "crc32" in self.header
        self.checksum = _checksum(data[:end])
        """The header lists the arrays' checksums, so two files that agree in this one have the same content."""
        if not self._has_one_checksum:
            if data[end : end + _WORD] != self.checksum:
                raise ValueError("its header has the wrong checksum")
            end += _WORD
        self._body = data[end:]
        self._entries: dict[str, dict[str, _Entry]] = shapes.field(self.header, "arrays", _index(kind))
        self._verified: set[tuple[int, int]] = set()
        self._check_extents()

    def shape(self, part: str, name: str) -> tuple[int, ...]:
        return self._entries[part][name].shape

    def array(self, part: str, name: str) -> NDArray[Any]:
        entry = self._entries[part][name]
        if self._has_one_checksum:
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


def mapped(path: Path) -> memoryview:
    with path.open("rb") as file:
        # An empty file can't be mapped.
        return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) if file.read(1) else b"")


def _index(kind: FileKind) -> shapes.Parser[dict[str, Any]]:
    parts: dict[str, shapes.Parser[Any]] = {
        part: _only(**{name: _entry(*form) for name, form in arrays.items()}) for part, arrays in kind.arrays.items()
    }
    return _only(**parts | {part: shapes.Omissible(parts[part]) for part in kind.optional})


def _entry(dtype: str, dimensions: int) -> shapes.Parser[_Entry]:
    shape = shapes.row(lambda *sizes: sizes, *[shapes.count] * dimensions)
    return shapes.record(_Entry, type=shapes.one_of(dtype), shape=shape, offset=shapes.count)


def _only(**parsers: shapes.Parser[Any]) -> shapes.Parser[dict[str, Any]]:
    def read(data: Any) -> dict[str, Any]:
        if shapes.any_object(data).keys() - parsers.keys():
            raise shapes.ShapeError("has an unknown entry")
        return shapes.record(dict, **parsers)(data)

    return read


def _checksum(opening: bytes | memoryview) -> bytes:
    return zlib.crc32(opening).to_bytes(_WORD, "little")


def array_file_bytes(kind: FileKind, header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> bytes:
    index: dict[str, dict[str, Any]] = {part: {} for part in parts}
    body = bytearray()
    for part, arrays in parts.items():
        for name, array in arrays.items():
            padded = array.tobytes() + bytes(-array.nbytes % _WORD)
            index[part][name] = _Entry(array.dtype.str, array.shape, len(body))._asdict() | {
                "crc32": zlib.crc32(padded)
            }
            body += padded
    head = json.dumps({"format_version": kind.version, **header, "arrays": index}).encode()
    head += b" " * (-len(head) % _WORD)
    opening = kind.magic + len(head).to_bytes(_WORD, "little") + head
    return opening + _checksum(opening) + body


def replace_file(path: Path, data: bytes) -> None:
    # A running profiler may have the old file mapped, so it is replaced and never overwritten.
    partial = path.with_name(path.name + ".partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise ProfilerError(f"{path}: {error.strerror}") from error
