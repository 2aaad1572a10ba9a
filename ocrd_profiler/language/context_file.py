"""The file of a context model, which is mapped into memory and used in place.

It opens with the 8 bytes `OCRDCTXT` and three numbers of 4 bytes, little-endian: the format's version, the CRC-32 of
all that follows these numbers, and the header's length. The header is JSON, and lists each array's type and shape
under `arrays`. The arrays follow in that order. The header and each array are padded to a multiple of 4 bytes.
"""

import json
import math
import mmap
import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..errors import ProfilerError

FORMAT_VERSION = 1
"""Covers `context_features` too: other items or hashes need other weights."""

_MAGIC = b"OCRDCTXT"
_OPENING = struct.Struct("<8sIII")
_ALIGNMENT = 4


def write_arrays(path: Path, header: Mapping[str, Any], arrays: Mapping[str, NDArray[Any]]) -> None:
    index = {name: (array.dtype.str, array.shape) for name, array in arrays.items()}
    parts = [json.dumps({**header, "arrays": index}).encode(), *(array.tobytes() for array in arrays.values())]
    parts = [part + b" " * (-len(part) % _ALIGNMENT) for part in parts]
    body = b"".join(parts)
    # Whoever has mapped the old file keeps it whole.
    partial = path.with_name(path.name + ".partial")
    partial.write_bytes(_OPENING.pack(_MAGIC, FORMAT_VERSION, zlib.crc32(body), len(parts[0])) + body)
    partial.replace(path)


def read_arrays(path: Path) -> tuple[dict[str, Any], dict[str, NDArray[Any]]]:
    """The header and the arrays. Damage raises a ValueError."""
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    if len(data) < _OPENING.size or data[: len(_MAGIC)] != _MAGIC:
        raise ValueError("wrong opening")
    _, version, checksum, header_length = _OPENING.unpack_from(data)
    if version > FORMAT_VERSION:
        raise ProfilerError(f"{path}: context model format {version} needs a newer ocrd_profiler")
    if version != FORMAT_VERSION or zlib.crc32(memoryview(data)[_OPENING.size :]) != checksum:
        raise ValueError("wrong version or checksum")
    offset = _OPENING.size + header_length
    header = json.loads(data[_OPENING.size : offset])
    arrays = {}
    for name, (kind, shape) in header.pop("arrays").items():
        array = arrays[name] = np.frombuffer(data, kind, math.prod(shape), offset).reshape(shape)
        offset += array.nbytes + -array.nbytes % _ALIGNMENT
    return header, arrays
