"""Train a reader on strips and their labels, by connectionist temporal classification (CTC)."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
import torch
from torch.nn import functional

from ..book.conventions import LETTER_RUN
from ..book.frames import BLANK, OTHER_LETTER, OTHER_MARK, WILDCARD
from .alphabet import EITHER_S
from .network import Network
from .reader import STRIDE
from .straighten import HEIGHT, Strip

WILDCARD_COST = 0.25
"""A wildcard costs this for each frame, or it would swallow the edges of the words beside it."""
NO_TEXT_WEIGHT = 0.2
"""The loss of telling text from other ink counts so much for each frame."""
WARM_UP = 0.1
"""The share of the steps in which the rate rises. In the rest it falls."""

_POOL = 24
"""So many batches are drawn at once, and sorted by width."""
_MOST_GRADIENT = 2.0
_USUAL_LENGTH = 40
_INKED = 0.3
_WIDTH_STEP = 32
"""PyTorch prepares its kernels anew for each width, so there must be few."""

# The largest distortions: shares of the size, and pixels.
_HEIGHT, _WIDTH, _SLANT, _SHIFT, _WOBBLE = 0.12, 0.13, 0.1, 1.4, 0.5
_ASCENDERS = 0.1
"""The top and the bottom of a line are stretched by up to this share more than its middle."""
_INK, _GRAIN = 0.2, 0.09
_SPOTTED = 0.25
"""This share of the batches gets blots, and places where the ink has not taken."""
_CROWDED, _SHINING = 0.25, 0.2
"""These shares of the batches get the ink of neighbouring lines, and that of the leaf's other side."""


class Sample(NamedTuple):
    strip: Strip
    label: str
    no_text: tuple[int, int] = (0, 0)
    """The columns, from a first to before a last one, whose ink is no text: specks, an ornament or a rule."""


class Hyperparameters(NamedTuple):
    steps: int
    batch: int
    rate: float
    last_rate: float = 0
    seed: int = 0
    bfloat16: bool = False
    """Whether the network computes in half precision, which is twice as fast on CPUs that have it and else slower."""


Optimisers = Callable[[Network], Sequence[torch.optim.Optimizer]]


def _adam(network: Network) -> list[torch.optim.Optimizer]:
    return [torch.optim.Adam(network.parameters(), betas=(0.9, 0.98), fused=True)]


def train(
    network: Network, samples: Sequence[Sample], hyperparameters: Hyperparameters, make_optimisers: Optimisers = _adam
) -> Iterator[float]:
    """Change the network step by step, and yield each step's loss per character."""
    steps, size, rate, last_rate, seed, bfloat16 = hyperparameters
    optimisers = make_optimisers(network)
    # A book's own lines are all text, and adapting to them must not make the reader take everything for text.
    learns_no_text = any(sample.no_text[1] for sample in samples)
    network.train()
    for step, batch in enumerate(islice(_batches(samples, size, seed), steps)):
        done = (step + 0.5) / steps
        for group in (group for optimiser in optimisers for group in optimiser.param_groups):
            group["lr"] = float(np.interp(done, (0, WARM_UP, 1), (0, rate, last_rate)))
        loss = _loss(network, batch, bfloat16, learns_no_text)
        network.zero_grad()
        # Not by the batch's own length, or a batch of page numbers would weigh as much as one of full lines.
        (loss / (len(batch) * _USUAL_LENGTH)).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), _MOST_GRADIENT)
        for optimiser in optimisers:
            optimiser.step()
        yield loss.item() / sum(max(len(sample.label), 1) for sample in batch)
    network.eval()


def _loss(network: Network, batch: Sequence[Sample], bfloat16: bool, learns_no_text: bool) -> torch.Tensor:
    pictures, stretch = _distorted([sample.strip for sample in batch])
    with torch.autocast("cpu", torch.bfloat16, enabled=bfloat16):
        frames = network.frames(pictures)
        logs = network.classes(frames).float().log_softmax(2)
    counts = torch.tensor([round(sample.strip.shape[1] * stretch) // STRIDE for sample in batch])
    loss = _reading_loss(logs, counts.clamp(1, logs.shape[1]), batch, network.alphabet)
    if network.no_text is not None and learns_no_text:
        loss = loss + NO_TEXT_WEIGHT * _no_text_loss(network.no_text(frames.float()), pictures, batch, stretch)
    return loss


def _reading_loss(logs: torch.Tensor, frames: torch.Tensor, batch: Sequence[Sample], alphabet: str) -> torch.Tensor:
    known = frozenset(alphabet + EITHER_S + WILDCARD)
    signs = [
        sign if sign in known else OTHER_LETTER if LETTER_RUN.match(sign) else OTHER_MARK
        for sample in batch
        for sign in sample.label
    ]
    # The loss needs only the classes that the labels have, which are a small part of a large alphabet.
    either_s = [sign for sign in "sſ" if sign in known]
    used = [BLANK, *either_s, *sorted({*signs} - {*either_s, EITHER_S, WILDCARD})]
    logs = logs.index_select(2, torch.tensor(list(map(alphabet.index, used))))
    logs = torch.cat([logs, logs[:, :, 1 : 1 + len(either_s)].logsumexp(2, keepdim=True)], 2)
    logs = functional.pad(logs, (0, 1), value=-WILDCARD_COST)
    numbers = {sign: number for number, sign in enumerate([*used, EITHER_S, WILDCARD])}
    labels = torch.tensor([numbers[sign] for sign in signs], dtype=torch.long)
    lengths = torch.tensor([len(sample.label) for sample in batch])
    # PyTorch's gradient of this loss holds only behind a softmax over all its classes. So one is applied, and undone.
    totals = logs.logsumexp(2)
    shares = (logs - totals[:, :, None]).transpose(0, 1)
    losses = functional.ctc_loss(shares, labels, frames, lengths, reduction="none", zero_infinity=True)
    undone = losses - (totals * (torch.arange(logs.shape[1]) < frames[:, None])).sum(1)
    return (undone * (losses > 0)).sum()


def _no_text_loss(
    logits: torch.Tensor, pictures: torch.Tensor, batch: Sequence[Sample], stretch: float
) -> torch.Tensor:
    """A frame without ink never counts as no text, since a blank in the scan must not delete a word."""
    first, last = (torch.tensor([sample.no_text for sample in batch]) * stretch / STRIDE).T[:, :, None]
    has_ink = pictures[:, 0].amax(1).unflatten(1, (-1, STRIDE)).amax(2) > _INKED
    places = torch.arange(has_ink.shape[1])
    targets = (has_ink & (first <= places) & (places < last)).float()
    return functional.binary_cross_entropy_with_logits(logits[:, :, 0], targets, reduction="sum")


def _batches(samples: Sequence[Sample], size: int, seed: int) -> Iterator[list[Sample]]:
    chance = np.random.default_rng(seed)
    while True:
        order = chance.permutation(len(samples)).tolist()
        for start in range(0, len(order), size * _POOL):
            pool = sorted(map(samples.__getitem__, order[start : start + size * _POOL]), key=lambda one: one.strip.size)
            for number in chance.permutation(math.ceil(len(pool) / size)).tolist():
                yield pool[number * size : (number + 1) * size]


def _distorted(strips: Sequence[Strip]) -> tuple[torch.Tensor, float]:
    """Make other prints of the lines, which the reader can't memorise. Gives the factor of their widths too."""
    count = len(strips)

    def drawn(most: float) -> torch.Tensor:
        return (2 * torch.rand(count, 1, 1) - 1) * most

    stretch = 1 + float(drawn(_WIDTH)[0])
    source = _with_other_ink(_stacked(strips, max(stretch, 1)))
    width = source.shape[3]

    def field(cell: int, channels: int) -> torch.Tensor:
        coarse = torch.randn(count, channels, HEIGHT // cell + 1, width // cell + 1)
        return functional.interpolate(coarse, (HEIGHT, width), mode="bilinear")

    rows, columns = torch.arange(HEIGHT)[:, None] - (HEIGHT - 1) / 2, torch.arange(width) + 0.5
    wobble = _WOBBLE * field(12, 2)
    across = columns / stretch + drawn(_SLANT) * rows + (2 * torch.rand(count, 1, 1) - 1) * STRIDE / 2 + wobble[:, 0]
    down = rows * (1 + drawn(_HEIGHT) + drawn(_ASCENDERS) * rows.abs() / (HEIGHT / 2)) + drawn(_SHIFT) + wobble[:, 1]
    grid = torch.stack([2 * across / width - 1, 2 * down / HEIGHT], 3)
    moved = functional.grid_sample(source, grid, align_corners=False)
    if torch.rand(()) < _SPOTTED:
        spots = field(4, 1)
        moved = moved.maximum((2 * spots - 4.5).clamp_(0, 1)) * (2.2 + spots).clamp_(0, 1)
    # Another threshold makes the strokes thicker or thinner, and grain breaks or clogs them.
    border = (0.5 + drawn(_INK)[:, None] + _GRAIN * field(3, 1)).clamp_(0.08, 0.95)
    inked = (moved * (0.5 / border)).clamp_(0, 1) * (moved / border).clamp_(0, 1)
    return inked, stretch


def _stacked(strips: Sequence[Strip], room: float) -> torch.Tensor:
    """Put the strips into one batch, which is `room` times as wide as the widest."""
    width = -(-round(room * max(strip.shape[1] for strip in strips)) // _WIDTH_STEP) * _WIDTH_STEP
    batch = np.zeros((len(strips), 1, HEIGHT, width), np.float32)
    for picture, strip in zip(batch, strips, strict=True):
        picture[0, :, : strip.shape[1]] = strip
    return torch.from_numpy(batch / 255)


def _with_other_ink(pictures: torch.Tensor) -> torch.Tensor:
    """The batch's other lines serve as the lines above and below, and as the print that shines through."""
    if len(pictures) < 3:
        return pictures
    if torch.rand(()) < _CROWDED:
        overlap = int(torch.randint(5, 10, ()))
        above, below = pictures.roll(1, 0)[:, :, -overlap:], pictures.roll(-1, 0)[:, :, :overlap]
        pictures[:, :, :overlap] = pictures[:, :, :overlap].maximum(above)
        pictures[:, :, -overlap:] = pictures[:, :, -overlap:].maximum(below)
    if torch.rand(()) < _SHINING:
        back = pictures.roll((1, int(torch.randint(-12, 13, ()))), (0, 2)).flip(3)
        strength = 0.45 * torch.rand(len(pictures), 1, 1, 1)
        pictures = pictures.maximum(functional.avg_pool2d(back, 3, 1, 1) * strength)
    return pictures
