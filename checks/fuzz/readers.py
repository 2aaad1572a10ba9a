"""Damaged files of a reader of scans. Each must read a line, or be refused in one line."""

import json
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
import safetensors.numpy

from ocrd_profiler.kernel import native
from ocrd_profiler.recognise.alphabet import FIRST_CLASSES
from ocrd_profiler.recognise.inference import Recogniser
from ocrd_profiler.recognise.reader import FORMAT_VERSION, STRIDE, Reader, _shapes
from ocrd_profiler.recognise.straighten import HEIGHT

from .inputs import refusable
from .mutations import damaged_array, damaged_bytes, damaged_json

_CHANNELS, _FRAMES = 8, 12
_OPTIONAL_LAYERS = ("planes.0.0.weight", "style.weight", "no_text.weight")


def _small_reader() -> tuple[dict[str, Any], dict[str, Any]]:
    """The header and the weights of a reader with every kind of layer, and few channels."""
    alphabet, dilations, values = FIRST_CLASSES + "qx", [1, 2, 1], np.random.default_rng(0)
    alphabet = "".join(dict.fromkeys(alphabet))
    shapes = _shapes(len(alphabet), len(dilations), _CHANNELS, dict.fromkeys(_OPTIONAL_LAYERS))
    weights = {name: values.uniform(-0.1, 0.3, shape).astype(np.float32) for name, shape in shapes}
    return {"format_version": FORMAT_VERSION, "alphabet": alphabet, "dilations": dilations}, weights


def reader(rng: Random, folder: Path) -> None:
    (header, weights), kind = _small_reader(), rng.randrange(6)
    name = rng.choice(list(weights))
    if kind == 0:
        del weights[name]
    elif kind == 1:
        weights[name] = weights[name].astype(rng.choice(["f2", "f8", "i1", "?"]))
    elif kind < 4:
        weights[name] = damaged_array(rng, weights[name])
    data = safetensors.numpy.save(
        weights, {"ocrd_profiler": (damaged_json(rng, header) if kind == 4 else json.dumps(header))}
    )
    if kind == 5:
        data = damaged_bytes(rng, data, opening=8 + int.from_bytes(data[:8], "little"))
    strip = np.frombuffer(rng.randbytes(HEIGHT * _FRAMES * STRIDE), np.uint8).reshape(HEIGHT, -1)
    with refusable():
        loaded = Reader.from_bytes(data)
        costs, no_text = Recogniser(loaded).read(strip)
        native.Frames(costs, loaded.alphabet)
        assert no_text is None or ((no_text >= 0) & (no_text <= 1)).all()
