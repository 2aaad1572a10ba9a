"""Train the starting reader, and write it to the package."""

import os
import zlib
from collections import Counter
from pathlib import Path

import click
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.recognise.alphabet import BLANK, MARKS, OTHER_LETTER
from ocrd_profiler.recognise.network import Network
from ocrd_profiler.recognise.reader import STARTING, Reader, repeatable
from ocrd_profiler.recognise.training import Hyperparameters, Sample, train

from ..cache import cached, fingerprint
from .real_lines import real_samples
from .typeset_lines import typeset_samples

STEPS, BATCH, RATE, DECAY = 22_000, 12, 0.004, 0.05
TYPESET = 16_000
FEWEST = 25
"""A letter with fewer occurrences gets no class until a book needs one."""
CHECKED = 100
"""One real line in so many is kept back, to show that the training has worked."""
EARLY, EARLY_WEIGHT = "early-prints", 4
"""These few lines are the likest to what libraries digitise, so they are seen more often."""

_CODE = ("ocrd_profiler/recognise/[as][lt]*.py", "training/reader/*_lines.py", "training/practice/type*.py")


def character_error_rate(reader: Reader, samples: list[Sample]) -> float:
    errors = 0
    for strip, label in samples:
        path = reader.frames(strip).argmax(axis=1).tolist()
        read = [reader.alphabet[own] for own, last in zip(path, [0, *path], strict=False) if own and own != last]
        errors += Levenshtein.distance("".join(read), label)
    return errors / sum(len(sample.label) for sample in samples)


@click.command(help=__doc__)
@click.option("--steps", type=click.IntRange(1), default=STEPS, show_default=True)
@click.option("--output", type=click.Path(dir_okay=False, path_type=Path), default=STARTING)
def main(steps: int, output: Path) -> None:
    real = cached("reader/real", fingerprint(*_CODE), real_samples)
    samples = cached("reader/typeset", (fingerprint(*_CODE), TYPESET), lambda: list(typeset_samples(TYPESET, 0)))
    checked: list[Sample] = []
    for work, own in real.items():
        for sample in own:
            if zlib.crc32(sample.label.encode()) % CHECKED:
                samples += [sample] * (EARLY_WEIGHT if work.parent.name == EARLY else 1)
            else:
                checked.append(sample)
    counts = Counter(sign for sample in samples for sign in sample.label)
    letters = sorted(sign for sign, count in counts.items() if count >= FEWEST)
    alphabet = "".join(dict.fromkeys([BLANK, *MARKS, OTHER_LETTER, *letters]))
    click.echo(f"{len(samples):,} lines, {len(alphabet)} classes")
    with repeatable():
        reader, total = Reader(alphabet, Network(len(alphabet))), 0.0
        for step, loss in enumerate(train(reader, samples, Hyperparameters(steps, BATCH, RATE, DECAY)), 1):
            total += loss
            if step % 200 == 0:
                click.echo(f"step {step:,} of {steps:,}: loss {total / 200:.3f}")
                total = 0
        output.write_bytes(reader.to_bytes())
        rate = character_error_rate(reader, checked)
    click.echo(f"Wrote {os.path.relpath(output)}, which misreads {rate:.1%} of the characters in {len(checked)} lines")


if __name__ == "__main__":
    main()
