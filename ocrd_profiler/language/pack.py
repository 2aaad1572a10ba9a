"""A language pack: one file that is mapped into memory and used in place.

Layout: the 8 bytes `OCRDPACK`, the header's length as 8 bytes little-endian, and the header as JSON.
The arrays follow from the next multiple of 8 on. The header has `format_version`, the pack's texts,
and under `arrays` each array's type, shape and offset.

Format 1 has no orthography, years, scripts or odd forms, and its word pairs know no apostrophe or hyphen.
"""

import json
import math
import mmap
import os
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..book.interpretation import Pattern
from ..errors import ProfilerError
from ..kernel import native
from .lexicon import Arrays, open_lexicon
from .orthography import FRAKTUR, Orthography
from .registry import BUILT_IN
from .scripts import script_of

FORMAT_VERSION = 2

_MAGIC = b"OCRDPACK"


@dataclass(frozen=True, eq=False)
class Pack:
    name: str
    periods: tuple[str, ...]
    years: tuple[tuple[int, int], ...]
    """Each period's first and last year, or nothing if they are unknown."""
    alphabet: str
    scripts: frozenset[str]
    orthography: Orthography
    odd_forms: frozenset[str]
    """Words that have an inner capital by right."""
    basic_patterns: tuple[Pattern, ...]
    extended_patterns: tuple[Pattern, ...]
    """The additions to the basic list."""
    modern: native.Lexicon
    historical: native.Lexicon
    """The words of the counted text, whether modern or not, with their probability in each period."""
    costs: NDArray[np.uint8]
    """The historical words' costs by period, in steps of `native.COST_STEP`."""
    round_s: NDArray[np.uint8]
    """For each historical word, a bit for each of its s that is round though the word goes on."""
    characters: native.CharacterModel
    frequent: native.Lexicon
    bigrams: native.Bigrams
    class_counts: NDArray[np.float32]
    """In proportion to how often the text has each class of the bigrams."""
    path: Path

    @property
    def period_names(self) -> list[str]:
        """As a profile has them, such as `de 1700s`."""
        return [f"{self.name} {period}" for period in self.periods]

    def probabilities(self, words: Sequence[str]) -> NDArray[np.float64]:
        """A row for each word, with its probability in each period."""
        numbers = self.historical.find(words)
        costs = np.full((len(words), len(self.periods)), native.ABSENT)
        costs[numbers >= 0] = self.costs[numbers[numbers >= 0]]
        return np.exp(-native.COST_STEP * costs) * (costs != native.ABSENT)

    def patterns(self, pattern_list: str) -> tuple[Pattern, ...]:
        lists = {"none": (), "basic": self.basic_patterns, "extended": self.basic_patterns + self.extended_patterns}
        return lists[pattern_list]


def write_pack(path: Path, header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> None:
    index: dict[str, dict[str, Any]] = {part: {} for part in parts}
    body = bytearray()
    for part, arrays in parts.items():
        for name, array in arrays.items():
            index[part][name] = {"type": array.dtype.str, "shape": array.shape, "offset": len(body)}
            body += array.tobytes() + bytes(-array.nbytes % 8)
    head = json.dumps({"format_version": FORMAT_VERSION, **header, "arrays": index, "crc32": zlib.crc32(body)}).encode()
    head += b" " * (-len(head) % 8)
    # A running profiler may have the old file mapped, so it is replaced and never overwritten.
    partial = path.with_name(path.name + ".partial")
    try:
        partial.write_bytes(_MAGIC + len(head).to_bytes(8, "little") + head + body)
        partial.replace(path)
    except OSError as error:
        partial.unlink(missing_ok=True)
        raise ProfilerError(f"{path}: {error.strerror}") from error


def load_pack(path: Path) -> Pack:
    try:
        status = os.stat(path)
        return _load(path.resolve(), (status.st_mtime_ns, status.st_size))
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error
    except (ValueError, KeyError, TypeError) as error:
        raise ProfilerError(f"{path}: not a language pack, or a damaged one") from error


@lru_cache(maxsize=8)
def _load(path: Path, _state: tuple[int, int]) -> Pack:
    with open(path, "rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    if data[:8] != _MAGIC:
        raise ValueError("no pack")
    start = 16 + int.from_bytes(data[8:16], "little")
    header = json.loads(data[16:start])
    if header["format_version"] not in range(1, FORMAT_VERSION + 1):
        raise ProfilerError(f"{path}: pack format {header['format_version']} needs a newer ocrd_profiler")
    # The kernel trusts the arrays. The installer has checked the built-in packs already.
    if path.parent != BUILT_IN and zlib.crc32(memoryview(data)[start:]) != header["crc32"]:
        raise ValueError("wrong checksum")
    parts = {
        part: {
            name: np.frombuffer(data, at["type"], math.prod(at["shape"]), start + at["offset"]).reshape(at["shape"])
            for name, at in arrays.items()
        }
        for part, arrays in header["arrays"].items()
    }
    alphabet = header["alphabet"]
    first_format = header["format_version"] == 1
    if first_format:
        scripts = {script_of(letter) for letter in alphabet} - {""}
        header |= {"years": [], "scripts": scripts, "orthography": FRAKTUR.to_json(), "odd_forms": []}
    return Pack(
        name=header["name"],
        periods=tuple(header["periods"]),
        years=tuple((first, last) for first, last in header["years"]),
        alphabet=alphabet,
        scripts=frozenset(header["scripts"]),
        orthography=Orthography.from_json(header["orthography"]),
        odd_forms=frozenset(header["odd_forms"]),
        basic_patterns=tuple(Pattern(*fields) for fields in header["basic_patterns"]),
        extended_patterns=tuple(Pattern(*fields) for fields in header["extended_patterns"]),
        modern=open_lexicon(parts["modern"], alphabet),
        historical=open_lexicon(parts["historical"], alphabet),
        costs=parts["historical"]["costs"],
        round_s=parts["historical"]["round_s"],
        characters=native.CharacterModel(parts["characters"]["table"], alphabet),
        frequent=open_lexicon(parts["frequent"], alphabet),
        bigrams=native.Bigrams(**parts["bigrams"], joints=not first_format),
        class_counts=parts["bigrams"]["counts"],
        path=path,
    )
