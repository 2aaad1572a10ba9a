"""The file of a context model: its arrays, and the checks that they fit together.

Format 2 is an `array_file`. Format 1, which the older built-in models have, opens with `OCRDCTXT` and three numbers of
4 bytes: the version, the CRC-32 of all that follows them, and the header's length. Its JSON header lists each array's
type and shape, and the arrays follow in that order, each padded to a multiple of 4 bytes.
"""

import json
import math
import struct
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..book import json_shapes as shapes
from .array_file import ArrayFile, Arrays, FileKind, array_file_bytes, mapped, replace_file

_LAYER = {"weights": ("|i1", 2), "scales": ("<f4", 1), "biases": ("<f4", 1)}
_NETWORK = {"known": ("<u4", 1), "table": ("|i1", 2)} | {
    f"{layer}.{name}": form for layer in ("hidden", "output") for name, form in _LAYER.items()
}
CONTEXT = FileKind("context model", b"OCRDCNTX", version=2, arrays={"network": _NETWORK})
"""The version covers `context_features` too: other items or hashes need other weights."""

TILE_COLUMNS = 32
"""A layer's outputs come in multiples of this."""

_FIRST_MAGIC = b"OCRDCTXT"
_FIRST_OPENING = struct.Struct("<8sIII")
_FIXED_ROWS = 17
"""Beside the rows of known items and of hashes, the table has one for any other item and one for each shape."""
_MOST_SCALE = 1e9
"""This bound keeps a layer's scaled sums finite in single precision."""

_SIZES = shapes.list_of(shapes.whole_number(1, shapes.MAX_COUNT))
_HEADER: shapes.Parser[dict[str, Any]] = shapes.record(dict, widths=_SIZES, unit=shapes.number(0, 1))


def file_bytes(header: Mapping[str, Any], arrays: Arrays) -> bytes:
    return array_file_bytes(CONTEXT, header, {"network": arrays})


def write_arrays(path: Path, header: Mapping[str, Any], arrays: Arrays) -> None:
    replace_file(path, file_bytes(header, arrays))


def read_arrays(path: Path, data: memoryview | None = None) -> tuple[dict[str, Any], Arrays]:
    """Return the header and the arrays of a file, or of `data` if it is given. Damage raises a ValueError."""
    if data is None:
        data = mapped(path)
    if data[: len(_FIRST_MAGIC)] == _FIRST_MAGIC:
        stored, arrays = _read_first_format(path, data)
    else:
        file = ArrayFile(path, CONTEXT, data=data)
        stored, arrays = file.header, file.arrays("network")
    header = _HEADER(stored)
    _check(header["widths"], arrays)
    return header, arrays


def _read_first_format(path: Path, data: memoryview) -> tuple[Any, Arrays]:
    opening = bytes(data[: _FIRST_OPENING.size]).ljust(_FIRST_OPENING.size, b"\0")
    _, version, checksum, length = _FIRST_OPENING.unpack(opening)
    CONTEXT.refuse_newer(path, version)
    if version != 1 or length % 4 or zlib.crc32(data[_FIRST_OPENING.size :]) != checksum:
        raise ValueError("it has the wrong version or checksum")
    offset, arrays = _FIRST_OPENING.size + length, {}
    header = shapes.any_object(json.loads(bytes(data[_FIRST_OPENING.size : offset])))
    index = shapes.field(header, "arrays", shapes.mapping_of(shapes.row(lambda *entry: entry, shapes.text, _SIZES)))
    if {name: (dtype, len(shape)) for name, (dtype, shape) in index.items()} != _NETWORK:
        raise ValueError("it has other arrays than a context model")
    for name, (dtype, shape) in index.items():
        if math.prod(shape) > len(data):
            raise ValueError("it is cut short")
        array = arrays[name] = np.frombuffer(data, dtype, math.prod(shape), offset).reshape(shape)
        offset += array.nbytes + -array.nbytes % 4
    return header, arrays


def _check(widths: tuple[int, ...], arrays: Arrays) -> None:
    known, (rows, size), hidden = arrays["known"], arrays["table"].shape, len(arrays["hidden.scales"])
    if len(widths) % 2 or not 0 < max(widths, default=0) <= size:
        raise ValueError("the neighbours' widths are impossible")
    if not 0 < len(known) < rows - _FIXED_ROWS or size % TILE_COLUMNS or not hidden or hidden % TILE_COLUMNS:
        raise ValueError("the table or the hidden layer has an impossible size")
    if (known[1:] < known[:-1]).any():
        raise ValueError("the known items are out of order")
    for layer, inputs, outputs in (("hidden", sum(widths), hidden), ("output", hidden, size)):
        weights, scales, biases = (arrays[f"{layer}.{name}"] for name in _LAYER)
        if weights.shape != (inputs, outputs) or not len(scales) == len(biases) == outputs:
            raise ValueError("the arrays don't fit together")
        if not all(np.abs(values).max() <= _MOST_SCALE for values in (scales, biases)):
            raise ValueError("a scale or bias is impossible")
