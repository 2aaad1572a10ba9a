"""A reader is the weights of a network with its alphabet. This module also reads and writes its file."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
import safetensors.numpy
from numpy.typing import NDArray
from safetensors import SafetensorError

from ..errors import ProfilerError
from .alphabet import FIRST_CLASSES
from .straighten import HEIGHT

FORMAT_VERSION = 4
BUILT_IN = Path(__file__).with_name("start.safetensors")
MOST_CLASSES, MOST_LAYERS, MOST_DILATION, MOST_CHANNELS = 1000, 32, 16, 512

STRIDE = 4
"""A frame stands for so many columns of a strip."""
EDGES, STROKES, SHAPES = 24, 48, 160
"""The channels of the first layer, of the second, and of all others. Format 4 may have more of the last."""
STYLE = 80
"""The channels that describe a whole line's type."""
STYLE_AFTER = 2
"""So many residual layers come before the line's type is taken into account."""
NORM_PARTS = ("weight", "bias", "running_mean", "running_var")

_KEY, _STYLE_WEIGHT, _NO_TEXT_WEIGHT = "ocrd_profiler", "style.weight", "no_text.weight"
_DILATIONS_OF_FORMAT_1 = (1, 2, 1)


@dataclass(frozen=True, eq=False)
class Reader:
    alphabet: str
    dilations: tuple[int, ...]
    """The network has a residual layer over the frames for each."""
    weights: Mapping[str, NDArray[np.float32]]
    """They have the names that `network.Network` gives them."""

    @property
    def planes(self) -> int:
        """The number of residual layers over rows and columns. Formats 1 and 2 have none."""
        return _planes(self.weights)

    @property
    def has_style(self) -> bool:
        """Whether each frame is read in the light of its whole line's type, as it is since format 3."""
        return _STYLE_WEIGHT in self.weights

    @property
    def has_no_text(self) -> bool:
        """Whether it says of each frame if its ink is no text, as it does since format 4."""
        return _NO_TEXT_WEIGHT in self.weights

    @property
    def channels(self) -> int:
        """The number of values that describe a frame."""
        return int(self.weights["classes.weight"].shape[1])

    def to_bytes(self) -> bytes:
        """Write the safetensors format, which is numbers and a JSON header, and runs no code."""
        header = json.dumps({"format_version": FORMAT_VERSION, "alphabet": self.alphabet, "dilations": self.dilations})
        weights = {name: np.ascontiguousarray(values) for name, values in self.weights.items()}
        return safetensors.numpy.save(weights, {_KEY: header})

    @classmethod
    def from_bytes(cls, data: bytes) -> "Reader":
        try:
            stored = safetensors.numpy.load(data)
            header = json.loads(json.loads(data[8 : 8 + int.from_bytes(data[:8], "little")])["__metadata__"][_KEY])
            if (version := header["format_version"]) not in range(1, FORMAT_VERSION + 1):
                known = f"this ocrd_profiler knows 1 to {FORMAT_VERSION}"
                raise ProfilerError(f"has reader format {version!r:.20}, but {known}")
            alphabet = header["alphabet"]
            if not alphabet.startswith(FIRST_CLASSES) or not len(set(alphabet)) == len(alphabet) <= MOST_CLASSES:
                raise ValueError("its alphabet is impossible")
            dilations = _DILATIONS_OF_FORMAT_1 if version == 1 else tuple(header["dilations"])
            if len(dilations) > MOST_LAYERS or not all(type(n) is int and 0 < n <= MOST_DILATION for n in dilations):
                raise ValueError("its layers are impossible")
            channels = stored["classes.weight"].shape[1] if version >= 4 else SHAPES
            if not 0 < channels <= MOST_CHANNELS:
                raise ValueError("its layers are impossible")
            shapes = _shapes(len(alphabet), len(dilations), channels, stored)
            weights = {name: _checked(stored[name], shape) for name, shape in shapes}
        except (SafetensorError, ValueError, LookupError, TypeError, AttributeError) as error:
            raise ProfilerError(f"not a reader, or a damaged one: {' '.join(str(error).split()):.100}") from error
        return cls(alphabet, dilations, weights)


@cache
def built_in_reader() -> Reader:
    return Reader.from_bytes(BUILT_IN.read_bytes())


def _checked(values: NDArray[np.generic], shape: tuple[int, ...]) -> NDArray[np.float32]:
    if values.shape != shape:
        raise ValueError("a layer has the wrong size")
    if not np.isfinite(values).all():
        raise ValueError("a weight is no number")
    return values.astype(np.float32)


def _planes(weights: Mapping[str, object]) -> int:
    return sum(f"planes.{number}.0.weight" in weights for number in range(MOST_LAYERS))


def _shapes(
    classes: int, layers: int, channels: int, stored: Mapping[str, object]
) -> Iterator[tuple[str, tuple[int, ...]]]:
    yield from (("edges.weight", (EDGES, 1, 6, 6)), ("edges.bias", (EDGES,)))
    convolutions = {"strokes": (STROKES, EDGES, 3, 3), "shapes": (channels, STROKES * HEIGHT // 8, 1, 3)}
    convolutions |= {f"planes.{number}": (STROKES, STROKES, 3, 3) for number in range(_planes(stored))}
    convolutions |= {f"letters.{number}": (channels, channels, 1, 3) for number in range(layers)}
    for name, shape in convolutions.items():
        yield f"{name}.0.weight", shape
        yield from ((f"{name}.1.{part}", shape[:1]) for part in NORM_PARTS)
    linear = {"classes": (classes, channels)}
    if _STYLE_WEIGHT in stored:
        linear |= {"style": (STYLE, channels), "gains": (channels, STYLE), "shifts": (channels, STYLE)}
    if _NO_TEXT_WEIGHT in stored:
        linear["no_text"] = (1, channels)
    for name, size in linear.items():
        yield from ((f"{name}.weight", size), (f"{name}.bias", size[:1]))
