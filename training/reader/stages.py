"""The stages of the reader's training.

The first sees no work of the corpus, so all folds can share it. The second is run twice, each time with half of the
corpus. The third joins those two readers into the one that ships.
"""

import math
import random
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import click
import numpy as np
import torch
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.recognise.alphabet import EITHER_S, FIRST_CLASSES
from ocrd_profiler.recognise.inference import Recogniser
from ocrd_profiler.recognise.network import Network, repeatable
from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.recognise.training import Hyperparameters, Sample, train

from .letters import required_characters
from .optimisers import HAS_BFLOAT16, muon_and_adam
from .shared_parts import parts_of, sharing_parts

GENERAL = Hyperparameters(steps=10_500, batch=32, rate=0.004, last_rate=0.0006, bfloat16=HAS_BFLOAT16)
FINISH = Hyperparameters(steps=2000, batch=32, rate=0.001, seed=1, bfloat16=HAS_BFLOAT16)
JOINT = Hyperparameters(steps=1000, batch=32, rate=0.0005, seed=2, bfloat16=HAS_BFLOAT16)
PLANES, DILATIONS, CHANNELS = 2, (1, 2, 1, 2), 192
FEWEST = 40
"""A character that no language needs gets a class if the lines have it so often, as some abbreviation signs do."""
RARE, MOST_REPEATS = 800, 5
"""In the second stage, a line is seen more often if it has a letter with fewer occurrences.

Otherwise `ů` is read as the commoner `ü`, and `æ` as `a`.
"""
CHECKED = 100
"""One real line in so many is kept back, to show that the training has worked."""
STEPS_PER_PROGRESS_LINE = 100

Weighted = Iterable[tuple[Sequence[Sample], float]]
"""Samples, with how often each of them is seen in an epoch."""


def is_kept_back(sample: Sample) -> bool:
    return bool(sample.label) and not zlib.crc32(sample.label.encode()) % CHECKED


def untrained() -> Reader:
    with repeatable():
        alphabet = "".join(dict.fromkeys(FIRST_CLASSES + required_characters()))
        network = Network(alphabet, DILATIONS, PLANES, has_style=True, has_no_text=True, channels=CHANNELS)
    # At first, a letter with accents is nothing but its parts.
    with torch.no_grad():
        network.classes.weight.zero_()
        network.classes.bias.copy_(torch.tensor([-2.0 * len(parts_of(sign)) for sign in alphabet]))
        network.classes.bias[0] = 3
    return network.reader()


def mean_of(readers: Sequence[Reader]) -> Reader:
    """Average readers that were trained on from the same one. Their weights are near enough for that."""
    alphabet = "".join(dict.fromkeys("".join(reader.alphabet for reader in readers)))
    every = []
    for reader in readers:
        whole = Network.of(reader, alphabet).reader()
        rows = list(map(whole.alphabet.index, alphabet))
        every.append({name: of[rows] if name.startswith("classes.") else of for name, of in whole.weights.items()})
    weights = {name: np.mean([one[name] for one in every], axis=0) for name in every[0]}
    return Reader(alphabet, readers[0].dilations, weights)


def _repeats(label: str, counts: Mapping[str, int]) -> float:
    learnt = (counts[sign] for sign in label if sign.isalpha() and counts[sign] >= FEWEST)
    return min(math.sqrt(RARE / min([RARE, *learnt])), MOST_REPEATS)


def trained(
    start: Reader, weighted: Weighted, hyperparameters: Hyperparameters, *, favours_rare: bool = False
) -> Reader:
    """Train a reader further, with classes for the samples' characters."""
    used = [(sample, weight) for group, weight in weighted for sample in group if not is_kept_back(sample)]
    counts = Counter(sign for label in {sample.label for sample, _ in used} for sign in label if sign != EITHER_S)
    chance, samples = random.Random(0), list[Sample]()
    for sample, weight in used:
        repeats = _repeats(sample.label, counts) if favours_rare else 1
        # Four epochs at once, so that a weight below 1 leaves few samples out for good.
        samples += int(4 * weight * repeats + chance.random()) * [sample]
    characters = "".join(sorted(sign for sign, count in counts.items() if count >= FEWEST))
    with repeatable():
        network = Network.of(start, characters)
        click.echo(f"{len(samples) // 4:,} lines in an epoch, {len(network.alphabet)} classes")
        losses = []
        with sharing_parts(network):
            for loss in train(network, samples, hyperparameters, muon_and_adam):
                losses.append(loss)
                if len(losses) % STEPS_PER_PROGRESS_LINE == 0:
                    mean = sum(losses[-STEPS_PER_PROGRESS_LINE:]) / STEPS_PER_PROGRESS_LINE
                    click.echo(f"step {len(losses):,} of {hyperparameters.steps:,}: loss {mean:.3f}")
    return network.reader()


def character_error_rate(reader: Reader, samples: Sequence[Sample]) -> float:
    """Long and round s count as one, since some transcribers wrote no long s."""
    recogniser, one_s, errors = Recogniser(reader), str.maketrans("ſ" + EITHER_S, "ss"), 0
    for strip, label, _ in samples:
        reading = "".join(reader.alphabet[number] for number, *_ in recogniser.read(strip).costs.runs() if number)
        errors += Levenshtein.distance(reading.strip().translate(one_s), label.translate(one_s))
    return errors / sum(len(sample.label) for sample in samples)
