"""The reader's network in PyTorch, for training. `inference` builds the same network for ONNX Runtime.

Its convolutions see a few letters, so it can learn little language. Of the rest of the line it gets only a mean, which
tells it the type: one shape is a k in Fraktur and a t in roman.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import torch
from torch import nn

from ..book.conventions import LETTER_RUN
from ..book.frames import OTHER_LETTER, OTHER_MARK
from .reader import EDGES, MOST_CLASSES, SHAPES, STRIDE, STROKES, STYLE, STYLE_AFTER, Reader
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
    def __init__(
        self,
        alphabet: str,
        dilations: Sequence[int],
        planes: int = 0,
        *,
        has_style: bool = False,
        has_no_text: bool = False,
        channels: int = SHAPES,
    ) -> None:
        super().__init__()
        self.alphabet, self.dilations, self.has_style = alphabet, tuple(dilations), has_style
        self.edges = nn.Conv2d(1, EDGES, 6, stride=2, padding=2)
        self.strokes = _layer(EDGES, STROKES, (3, 3), (1, 1))
        self.planes = nn.ModuleList(_layer(STROKES, STROKES, (3, 3), (1, 1)) for _ in range(planes))
        self.shapes = _layer(STROKES * HEIGHT // 8, channels, (1, 3), (0, 1))
        self.letters = nn.ModuleList(_layer(channels, channels, (1, 3), (0, step), step) for step in dilations)
        if has_style:
            self.style = nn.Linear(channels, STYLE)
            self.gains, self.shifts = nn.Linear(STYLE, channels), nn.Linear(STYLE, channels)
        self.classes = nn.Linear(channels, len(alphabet))
        self.no_text = nn.Linear(channels, 1) if has_no_text else None
        self.to(memory_format=torch.channels_last)  # type: ignore[call-overload]

    def forward(self, pictures: torch.Tensor) -> torch.Tensor:
        """From lines, one channel, rows and columns to log probabilities by line, frame and class."""
        logs: torch.Tensor = self.classes(self.frames(pictures)).float().log_softmax(2)
        return logs

    def frames(self, pictures: torch.Tensor) -> torch.Tensor:
        """Give the values by line, frame and channel from which `classes` and `no_text` are computed."""
        hidden = nn.functional.max_pool2d(self.edges(pictures), 2).relu_()
        hidden = nn.functional.max_pool2d(self.strokes(hidden), (2, 1))
        for layer in self.planes:
            hidden = hidden + layer(hidden)
        frames = _over_frames(self.shapes, hidden.permute(0, 3, 2, 1).flatten(2)[:, None])
        for number, layer in enumerate(self.letters):
            if self.has_style and number == STYLE_AFTER:
                frames = self._styled(frames, pictures)
            frames = frames + _over_frames(layer, frames)
        return frames.squeeze(1)

    def _styled(self, frames: torch.Tensor, pictures: torch.Tensor) -> torch.Tensor:
        """Scale and shift each channel by the mean of the frames with ink. So the blank rest of a batch is ignored."""
        ink = nn.functional.max_pool2d(pictures, (HEIGHT, STRIDE))
        style = self.style((ink / (ink.sum(3, keepdim=True) + 1)) @ frames).relu()
        return torch.addcmul(self.shifts(style), frames, 2 * self.gains(style).sigmoid())

    @classmethod
    def of(cls, reader: Reader, characters: str = "") -> "Network":
        """Copy a reader's weights into a network that has these further characters."""
        alphabet = "".join(dict.fromkeys(reader.alphabet + characters))[:MOST_CLASSES]
        known, state = len(reader.alphabet), {name: torch.tensor(values) for name, values in reader.weights.items()}
        rows = [*range(known), *(reader.alphabet.index(_stand_in(sign)) for sign in alphabet[known:])]
        state |= {name: state[name][rows] for name in ("classes.weight", "classes.bias")}
        state["classes.bias"][known:] -= _NEW_CLASS
        parts = {"has_style": reader.has_style, "has_no_text": reader.has_no_text}
        network = cls(alphabet, reader.dilations, reader.planes, channels=reader.channels, **parts)
        network.load_state_dict(network.state_dict() | state)
        return network.eval()

    def reader(self) -> Reader:
        state = self.state_dict()
        weights = {name: values.numpy().copy() for name, values in state.items() if values.is_floating_point()}
        return Reader(self.alphabet, self.dilations, weights)


def _over_frames(layer: nn.Module, frames: torch.Tensor) -> torch.Tensor:
    """Frames have their channels last. Their gradients then do too, and PyTorch's fast kernels apply."""
    result: torch.Tensor = layer(frames.permute(0, 3, 1, 2)).permute(0, 2, 3, 1)
    return result


def _stand_in(sign: str) -> str:
    return "s" if sign == "ſ" else OTHER_LETTER if LETTER_RUN.match(sign) else OTHER_MARK
