"""The reader's network in PyTorch, for training. `inference` builds the same network for ONNX Runtime.

It has convolutions alone, so that it sees a few letters and can learn little language.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import torch
from torch import nn

from ..book.conventions import LETTER_RUN
from ..book.frames import OTHER_LETTER, OTHER_MARK
from .reader import EDGES, MOST_CLASSES, SHAPES, STROKES, Reader
from .straighten import HEIGHT

_NEW_CLASS = 2.0
"""A new character starts this much below the class that has stood for it, in log odds."""


@contextmanager
def repeatable() -> Iterator[None]:
    """Use one thread, whose sums come in one order, and a fixed seed. The caller's state comes back."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]):
            torch.default_generator.manual_seed(0)
            yield
    finally:
        torch.set_num_threads(threads)


def _layer(inputs: int, outputs: int, size: tuple[int, int], padding: tuple[int, int], dilation: int = 1) -> nn.Module:
    convolution = nn.Conv2d(inputs, outputs, size, padding=padding, dilation=(1, dilation), bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.Module):
    def __init__(self, alphabet: str, dilations: Sequence[int]) -> None:
        super().__init__()
        self.alphabet, self.dilations = alphabet, tuple(dilations)
        self.edges = nn.Conv2d(1, EDGES, 6, stride=2, padding=2)
        self.strokes = _layer(EDGES, STROKES, (3, 3), (1, 1))
        self.shapes = _layer(STROKES * HEIGHT // 8, SHAPES, (1, 3), (0, 1))
        self.letters = nn.ModuleList(_layer(SHAPES, SHAPES, (1, 3), (0, step), step) for step in dilations)
        self.classes = nn.Linear(SHAPES, len(alphabet))
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def forward(self, pictures: torch.Tensor) -> torch.Tensor:
        """From lines, one channel, rows and columns to log probabilities by line, frame and class."""
        hidden = nn.functional.max_pool2d(self.edges(pictures), 2).relu_()
        hidden = nn.functional.max_pool2d(self.strokes(hidden), (2, 1))
        columns = hidden.permute(0, 3, 2, 1).flatten(2)[:, None].permute(0, 3, 1, 2)
        hidden = self.shapes(columns)
        for layer in self.letters:
            hidden = hidden + layer(hidden)
        logs: torch.Tensor = self.classes(hidden[:, :, 0].transpose(1, 2)).log_softmax(2)
        return logs

    @classmethod
    def of(cls, reader: Reader, characters: str = "", dilations: Sequence[int] = ()) -> "Network":
        """Copy a reader's weights into a network that has these further characters and residual layers."""
        alphabet = "".join(dict.fromkeys(reader.alphabet + characters))[:MOST_CLASSES]
        known, state = len(reader.alphabet), {name: torch.tensor(values) for name, values in reader.weights.items()}
        rows = [*range(known), *(reader.alphabet.index(_stand_in(sign)) for sign in alphabet[known:])]
        state |= {name: state[name][rows] for name in ("classes.weight", "classes.bias")}
        state["classes.bias"][known:] -= _NEW_CLASS
        network = cls(alphabet, (*reader.dilations, *dilations))
        network.load_state_dict(network.state_dict() | state)
        return network.eval()

    def reader(self) -> Reader:
        state = self.state_dict()
        weights = {name: values.numpy().copy() for name, values in state.items() if values.is_floating_point()}
        return Reader(self.alphabet, self.dilations, weights)


def _stand_in(sign: str) -> str:
    return "s" if sign == "ſ" else OTHER_LETTER if LETTER_RUN.match(sign) else OTHER_MARK
