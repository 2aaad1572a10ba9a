"""Let a reader learn a book's type from the book's own text, as far as the model has put it right."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...book.profile import Profile
from ...book.tokens import Page
from ...errors import ProfilerError
from ...scans.alphabet import WILDCARD
from ...scans.book import BookScans
from ...scans.reader import Reader, repeatable
from ...scans.teaching import Course, Lesson, teach
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..witnesses.scan import Scan
from .labels import line_labels
from .rounds import learn_from, sample

MOST_TOKENS = 20_000
"""A longer book teaches with a sample of its pages."""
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
UNRELATED = 0.27
"""A line that the reader finds less like its text has the wrong box."""
REPORTS = 4

log = logging.getLogger("ocrd.profiler")


def with_saved_reader(background: Background, profile: Profile) -> Background:
    if not profile.reader:
        log.warning("The profile has no reader, so the scans are read by one that doesn't know the book's type")
    return _reading(background, BookScans(), _reader_of(profile))


def with_adapted_reader(
    background: Background, start: Profile | None, pages: Sequence[Page], model: BookModel
) -> Background:
    """The reader of `start`, or else the starting one, learns from the pages. `model` is that of `start`."""
    chosen = sample(pages, MOST_TOKENS)
    log.info("Reading the scans of %d pages", len(chosen))
    scans, reader = BookScans(chosen), _reader_of(start)
    reader = _adapted(reader, chosen, scans, _reading(background, scans, reader), model)
    return _reading(background, scans, reader)


def _reader_of(profile: Profile | None) -> Reader:
    try:
        return Reader.from_bytes(profile.reader) if profile and profile.reader else Reader.starting()
    except ProfilerError as error:
        raise ProfilerError(f"the profile's reader.safetensors: {error}") from None


def _reading(background: Background, scans: BookScans, reader: Reader) -> Background:
    return replace(background, scans=scans.read_by(reader, background.orthography.same_capitals))


def _adapted(
    reader: Reader, chosen: Sequence[Page], scans: BookScans, background: Background, start: BookModel
) -> Reader:
    _, analysis = learn_from(chosen, chosen, background, start)
    if analysis is None:
        return reader
    assert background.scans
    layout = analysis.layout
    related = np.flatnonzero(Scan(layout, background.scans, (), background.threads).likeness > UNRELATED)
    lines = {(id(layout.pages[layout.page[place]]), layout.tokens[place].line) for place in related.tolist()}
    lessons = []
    for label in line_labels(analysis):
        if (id(label.page), label.line) in lines:
            lessons += [Lesson(scans.strips(label.page)[label.line], label.text)] * (
                TRANSCRIBED if label.is_transcribed else 1
            )
    return _taught(reader, lessons) if len(lessons) >= FEWEST_LINES else reader


def _taught(reader: Reader, lessons: Sequence[Lesson]) -> Reader:
    counts = Counter(sign for lesson in lessons for sign in lesson.label if sign != WILDCARD)
    course = Course(min(EPOCHS * len(lessons), MOST_LINES) // BATCH, BATCH, RATE, decay=0)
    with repeatable():
        reader = reader.with_letters("".join(sorted(sign for sign, count in counts.items() if count >= NEW_LETTER)))
        for step, _ in enumerate(teach(reader, lessons, course), 1):
            if step * REPORTS // course.steps > (step - 1) * REPORTS // course.steps:
                log.info("Learning the book's type: %d%%", 100 * step // course.steps)
    return reader
