"""The reader's network: convolutions alone, so that it sees a few letters and can learn little language."""

from collections.abc import Sequence

import numpy as np
import torch
from torch import nn

from .straighten import HEIGHT, Strip

STRIDE = 4
"""Columns of a strip for each frame."""

_EDGES, _STROKES, _SHAPES = 24, 48, 160
"""Channels."""
_DILATIONS = (1, 2, 1)
_WIDTH_STEP = 32
"""PyTorch prepares its kernels anew for each width, so there must be few."""


def _layer(inputs: int, outputs: int, size: tuple[int, int], padding: tuple[int, int], dilation: int = 1) -> nn.Module:
    convolution = nn.Conv2d(inputs, outputs, size, padding=padding, dilation=(1, dilation), bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.Module):
    def __init__(self, classes: int) -> None:
        super().__init__()
        self.edges = nn.Conv2d(1, _EDGES, 6, stride=2, padding=2)
        self.strokes = _layer(_EDGES, _STROKES, (3, 3), (1, 1))
        self.shapes = _layer(_STROKES * HEIGHT // 8, _SHAPES, (1, 3), (0, 1))
        self.letters = nn.ModuleList(_layer(_SHAPES, _SHAPES, (1, 3), (0, own), own) for own in _DILATIONS)
        self.classes = nn.Linear(_SHAPES, classes)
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


def stacked(strips: Sequence[Strip], room: float = 1) -> torch.Tensor:
    """The strips as one batch, which is `room` times as wide as the widest."""
    width = -(-round(room * max(strip.shape[1] for strip in strips)) // _WIDTH_STEP) * _WIDTH_STEP
    batch = np.zeros((len(strips), 1, HEIGHT, width), np.float32)
    for picture, strip in zip(batch, strips, strict=True):
        picture[0, :, : strip.shape[1]] = strip
    return torch.from_numpy(batch / 255)
