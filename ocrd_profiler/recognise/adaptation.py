"""Let a reader learn a book's type from the book's own text, as far as the model has put it right."""

import logging
from collections import Counter
from collections.abc import Sequence

from ..book.frames import WILDCARD, Transcription
from .alphabet import EITHER_S, label_of
from .network import Network, repeatable
from .reader import Reader
from .straighten import Strip
from .training import Hyperparameters, Sample, train

EPOCHS, MOST_LINES = 3, 2400
"""Each line is seen so often, but all of them together at most so many times. More would memorise the labels."""
BATCH, RATE = 6, 0.0005
"""Small steps keep what the built-in reader knows of letters that the labels lack."""
TRANSCRIBED = 4
"""A line from ground truth or corrections is seen this many times as often."""
FEWEST_LINES = 12
"""With fewer, the reader stays as it is."""
NEW_CHARACTER = 3
"""A character that the reader lacks gets a class if the labels have it so often."""
PROGRESS_LINES = 4

log = logging.getLogger("ocrd.profiler")


def adapted(reader: Reader, lines: Sequence[tuple[Strip, Transcription]]) -> Reader:
    """Train a copy of the reader on the lines' pictures and texts."""
    samples = []
    for strip, line in lines:
        # The model guesses which s is long, and the reader must not learn that guess.
        sample = Sample(strip, label_of(line.text, knows_long_s=False))
        samples += [sample] * (TRANSCRIBED if line.is_ground_truth else 1)
    if len(samples) < FEWEST_LINES:
        return reader
    counts = Counter(sign for sample in samples for sign in sample.label if sign not in WILDCARD + EITHER_S)
    steps = min(EPOCHS * len(samples), MOST_LINES) // BATCH
    with repeatable():
        network = Network.of(reader, "".join(sorted(sign for sign, count in counts.items() if count >= NEW_CHARACTER)))
        for step, _ in enumerate(train(network, samples, Hyperparameters(steps, BATCH, RATE)), 1):
            if step * PROGRESS_LINES // steps > (step - 1) * PROGRESS_LINES // steps:
                log.info("Learning the book's type: %d%%", 100 * step // steps)
    return network.reader()
