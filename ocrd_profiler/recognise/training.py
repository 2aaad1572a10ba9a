"""Train a reader on strips and their labels, by connectionist temporal classification (CTC)."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
import torch
from torch.nn import functional

from ..book.frames import WILDCARD
from .alphabet import OTHER_LETTER
from .network import STRIDE, stacked
from .reader import Reader
from .straighten import HEIGHT, Strip

WILDCARD_COST = 0.25
"""For each frame. Without it, a wildcard would swallow the edges of the words beside it."""
WARM_UP = 0.1
"""The share of the steps in which the rate rises. In the rest it falls to 0."""

_POOL = 24
"""So many batches are drawn at once, and sorted by width."""
_MOST_GRADIENT = 2.0
_USUAL_LENGTH = 40

# The largest distortions: shares of the size, and pixels.
_HEIGHT, _WIDTH, _SLANT, _SHIFT, _WOBBLE = 0.13, 0.15, 0.12, 1.6, 0.65
_INK, _GRAIN = 0.22, 0.13


class Sample(NamedTuple):
    strip: Strip
    label: str


class Hyperparameters(NamedTuple):
    steps: int
    batch: int
    rate: float
    decay: float


def train(reader: Reader, samples: Sequence[Sample], hyperparameters: Hyperparameters) -> Iterator[float]:
    """Changes the reader's network step by step, and yields each step's loss for a character."""
    network, numbers = reader.network, {sign: number for number, sign in enumerate(reader.alphabet + WILDCARD)}
    kinds = [[own for own in network.parameters() if (own.ndim > 1) == decays] for decays in (True, False)]
    groups = [{"params": kinds[0], "weight_decay": hyperparameters.decay}, {"params": kinds[1], "weight_decay": 0.0}]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)
    network.train()
    for step, batch in enumerate(islice(_batches(samples, hyperparameters.batch), hyperparameters.steps)):
        done = (step + 0.5) / hyperparameters.steps
        for group in optimiser.param_groups:
            group["lr"] = hyperparameters.rate * min(done / WARM_UP, (1 - done) / (1 - WARM_UP))
        pictures, widths = _distorted([sample.strip for sample in batch])
        logs = functional.pad(network(pictures), (0, 1), value=-WILDCARD_COST).transpose(0, 1)
        labels = torch.tensor([numbers.get(sign, numbers[OTHER_LETTER]) for sample in batch for sign in sample.label])
        frames, lengths = (widths // STRIDE).clamp(1, len(logs)), torch.tensor([len(own.label) for own in batch])
        loss = functional.ctc_loss(logs, labels, frames, lengths, reduction="sum", zero_infinity=True)
        optimiser.zero_grad()
        # Not by the batch's own length, or a batch of page numbers would weigh as much as one of full lines.
        (loss / (len(batch) * _USUAL_LENGTH)).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), _MOST_GRADIENT)
        optimiser.step()
        yield loss.item() / int(lengths.sum())
    network.eval()


def _batches(samples: Sequence[Sample], size: int) -> Iterator[list[Sample]]:
    chance = np.random.default_rng(0)
    while True:
        order = chance.permutation(len(samples)).tolist()
        for start in range(0, len(order), size * _POOL):
            pool = sorted((samples[own] for own in order[start : start + size * _POOL]), key=lambda own: own.strip.size)
            for number in chance.permutation(math.ceil(len(pool) / size)).tolist():
                yield pool[number * size : (number + 1) * size]


def _distorted(strips: Sequence[Strip]) -> tuple[torch.Tensor, torch.Tensor]:
    """Other prints of the same lines, with their widths. A reader that never sees one twice can't memorise labels."""
    count = len(strips)

    def drawn(most: float) -> torch.Tensor:
        return (2 * torch.rand(count, 1, 1) - 1) * most

    stretch = 1 + float(drawn(_WIDTH)[0])
    source = stacked(strips, max(stretch, 1))
    width = source.shape[3]

    def field(cell: int, channels: int) -> torch.Tensor:
        coarse = torch.randn(count, channels, HEIGHT // cell + 1, width // cell + 1)
        return functional.interpolate(coarse, (HEIGHT, width), mode="bilinear")

    rows, columns = torch.arange(HEIGHT)[:, None] - (HEIGHT - 1) / 2, torch.arange(width) + 0.5
    wobble = _WOBBLE * field(12, 2)
    across = columns / stretch + drawn(_SLANT) * rows + (2 * torch.rand(count, 1, 1) - 1) * STRIDE / 2 + wobble[:, 0]
    down = rows * (1 + drawn(_HEIGHT)) + drawn(_SHIFT) + wobble[:, 1]
    grid = torch.stack([2 * across / width - 1, 2 * down / HEIGHT], 3)
    moved = functional.grid_sample(source, grid, align_corners=False)
    # Another threshold makes the strokes thicker or thinner, and grain breaks or clogs them.
    border = (0.5 + drawn(_INK)[:, None] + _GRAIN * field(3, 1)).clamp_(0.08, 0.95)
    inked = (moved * (0.5 / border)).clamp_(0, 1) * (moved / border).clamp_(0, 1)
    return inked, torch.tensor([round(strip.shape[1] * stretch) for strip in strips])
