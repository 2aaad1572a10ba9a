"""Let a reader learn a book's type from the book's own text, as far as the model has put it right."""

import logging
from collections import Counter
from collections.abc import Sequence

from ..book.frames import WILDCARD, Transcription
from ..book.profile import Profile
from ..errors import ProfilerError
from .alphabet import spelled
from .book import BookScans
from .reader import Reader, repeatable
from .training import Hyperparameters, Sample, train

MOST_TOKENS = 20_000
"""A longer book adapts the reader with a sample of its pages."""
EPOCHS, MOST_LINES = 3, 2400
"""Each line is seen so often, but all of them together at most so many times. More would memorise the labels."""
BATCH, RATE = 6, 0.0005
"""Small steps, which keep what the starting reader knows of letters that the labels lack."""
TRANSCRIBED = 4
"""A line from ground truth or corrections is seen this many times as often."""
FEWEST_LINES = 12
"""With fewer, the reader stays as it is."""
NEW_LETTER = 3
"""A letter that the reader lacks gets a class if the labels have it so often."""
REPORTS = 4

log = logging.getLogger("ocrd.profiler")


def reader_of(profile: Profile | None) -> Reader:
    try:
        return Reader.from_bytes(profile.reader) if profile and profile.reader else Reader.starting()
    except ProfilerError as error:
        raise ProfilerError(f"the profile's reader.safetensors: {error}") from None


def adapted(reader: Reader, scans: BookScans, lines: Sequence[Transcription]) -> Reader:
    """Train a copy of the reader on the lines' pictures and texts."""
    samples = []
    for line in lines:
        sample = Sample(scans.strips(line.page)[line.line], spelled(line.text))
        samples += [sample] * (TRANSCRIBED if line.is_ground_truth else 1)
    if len(samples) < FEWEST_LINES:
        return reader
    counts = Counter(sign for sample in samples for sign in sample.label if sign != WILDCARD)
    schedule = Hyperparameters(min(EPOCHS * len(samples), MOST_LINES) // BATCH, BATCH, RATE, decay=0)
    with repeatable():
        reader = reader.with_letters("".join(sorted(sign for sign, count in counts.items() if count >= NEW_LETTER)))
        for step, _ in enumerate(train(reader, samples, schedule), 1):
            if step * REPORTS // schedule.steps > (step - 1) * REPORTS // schedule.steps:
                log.info("Learning the book's type: %d%%", 100 * step // schedule.steps)
    return reader
