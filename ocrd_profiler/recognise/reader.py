"""A network with its alphabet, and the file that holds both."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import safetensors.torch
import torch
from numpy.typing import NDArray
from safetensors import SafetensorError

from ..errors import ProfilerError
from .alphabet import BLANK, MARKS, OTHER_LETTER
from .network import STRIDE, Network, stacked
from .straighten import Strip

FORMAT_VERSION = 1
STARTING = Path(__file__).with_name("start.safetensors")
MOST_CLASSES = 1000

_KEY = "ocrd_profiler"
_NEW_CLASS = 2.0
"""A new letter starts this much below the class of the rare ones, in log odds."""


@contextmanager
def repeatable() -> Iterator[None]:
    """One thread, whose sums come in one order and which burns no time in waiting. The caller's state comes back."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]):
            torch.default_generator.manual_seed(0)
            yield
    finally:
        torch.set_num_threads(threads)


@dataclass(frozen=True)
class Reader:
    alphabet: str
    network: Network

    def frames(self, strip: Strip) -> NDArray[np.float32]:
        """Log probabilities by frame and class. A line is read alone, so that no other line can change them."""
        with torch.inference_mode():
            logs: NDArray[np.float32] = self.network(stacked([strip]))[0, : strip.shape[1] // STRIDE].numpy()
        return logs

    def with_letters(self, letters: str) -> "Reader":
        """A copy that has classes for these too."""
        alphabet = "".join(dict.fromkeys(self.alphabet + letters))[:MOST_CLASSES]
        known, state = len(self.alphabet), self.network.state_dict()
        rows = [*range(known), *[self.alphabet.index(OTHER_LETTER)] * (len(alphabet) - known)]
        state |= {name: state[name][rows] for name in ("classes.weight", "classes.bias")}
        state["classes.bias"][known:] -= _NEW_CLASS
        network = Network(len(alphabet))
        network.load_state_dict(state)
        return Reader(alphabet, network.eval())

    def to_bytes(self) -> bytes:
        """In the safetensors format, which is numbers and a JSON header, and runs no code."""
        state = {name: values.contiguous() for name, values in self.network.state_dict().items()}
        header = json.dumps({"format_version": FORMAT_VERSION, "alphabet": self.alphabet})
        return safetensors.torch.save(state, {_KEY: header})

    @classmethod
    def starting(cls) -> "Reader":
        return cls.from_bytes(STARTING.read_bytes())

    @classmethod
    def from_bytes(cls, data: bytes) -> "Reader":
        try:
            state = safetensors.torch.load(data)
            header = json.loads(json.loads(data[8 : 8 + int.from_bytes(data[:8], "little")])["__metadata__"][_KEY])
            if (version := header["format_version"]) != FORMAT_VERSION:
                raise ProfilerError(f"has reader format {version!r:.20}, but this ocrd_profiler knows {FORMAT_VERSION}")
            alphabet = header["alphabet"]
            if not alphabet.startswith(BLANK + MARKS + OTHER_LETTER) or len(alphabet) > MOST_CLASSES:
                raise ValueError("its alphabet is impossible")
            if not all(values.isfinite().all() for values in state.values()):
                raise ValueError("a weight is no number")
            with repeatable():
                network = Network(len(alphabet))
            network.load_state_dict(state)
        except (SafetensorError, ValueError, LookupError, TypeError, AttributeError, RuntimeError) as error:
            raise ProfilerError(f"not a reader, or a damaged one: {' '.join(str(error).split()):.100}") from error
        return cls(alphabet, network.eval())
