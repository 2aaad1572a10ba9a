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

from ..book import json_shapes as shapes
from ..errors import ProfilerError

FORMAT_VERSION = 1
"""Covers `context_features` too: other items or hashes need other weights."""

TILE_COLUMNS = 32
"""A layer's outputs come in multiples of this."""

_MAGIC = b"OCRDCTXT"
_OPENING = struct.Struct("<8sIII")
_ALIGNMENT = 4
_FIXED_ROWS = 17
"""Of the table, beside those of known items and of hashes: one for any other item, and one for each shape."""
_MOST_SCALE = 1e9
"""Keeps a layer's scaled sums finite in single precision."""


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
    """The header and the arrays. Damage raises a ValueError or a KeyError."""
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
    try:
        header = _HEADER(json.loads(data[_OPENING.size : offset]))
    except RecursionError as error:
        raise ValueError("the header is nested too deeply") from error
    index = header.pop("arrays")
    if offset % _ALIGNMENT or index != _fitting_index(header["widths"], index):
        raise ValueError("the arrays don't fit together")
    arrays = {}
    for name, (kind, shape) in index.items():
        if math.prod(shape) > len(data):
            raise ValueError("the file is cut short")
        array = arrays[name] = np.frombuffer(data, kind, math.prod(shape), offset).reshape(shape)
        offset += array.nbytes + -array.nbytes % _ALIGNMENT
        if array.dtype.kind == "f" and not -_MOST_SCALE <= array.min() <= array.max() <= _MOST_SCALE:
            raise ValueError("a scale or bias is impossible")
    if (arrays["known"][1:] < arrays["known"][:-1]).any():
        raise ValueError("the known items are out of order")
    return header, arrays


def _fitting_index(widths: tuple[int, ...], index: Mapping[str, Any]) -> dict[str, tuple[str, tuple[int, ...]]]:
    """Each array's type and shape, as the sizes of the table and of the hidden layer demand them."""
    (known,), (rows, size), (hidden,) = (index[name][1] for name in ("known", "table", "hidden.scales"))
    if len(widths) % 2 or not 0 < max(widths, default=0) <= size:
        raise ValueError("the neighbours' widths are impossible")
    if rows <= known + _FIXED_ROWS or size % TILE_COLUMNS or hidden % TILE_COLUMNS:
        raise ValueError("the table or the hidden layer has an impossible size")
    fitting: dict[str, tuple[str, tuple[int, ...]]] = {"known": ("<u4", (known,)), "table": ("|i1", (rows, size))}
    for layer, inputs, outputs in (("hidden", sum(widths), hidden), ("output", hidden, size)):
        fitting[f"{layer}.weights"] = ("|i1", (inputs, outputs))
        fitting[f"{layer}.scales"] = fitting[f"{layer}.biases"] = ("<f4", (outputs,))
    return fitting


_SIZES = shapes.list_of(shapes.whole_number(1, shapes.MAX_COUNT))
_HEADER: shapes.Parser[dict[str, Any]] = shapes.record(
    dict,
    widths=_SIZES,
    unit=shapes.number(0, 1),
    arrays=shapes.mapping_of(shapes.row(lambda *entry: entry, shapes.text, _SIZES)),
)
