"""The scan as a witness, by the frames that a reader has made of its lines.

The OCR's line is laid along the frames once, which gives each token a stretch of them. A query then costs what its
letters cost in that stretch (`kernel/frames.h`).
"""

from collections.abc import Sequence
from itertools import groupby

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.frames import ScanFrames, complain
from ...kernel import native
from ..arrays import Array
from ..parameters.trust import Trust, counted_share
from ..prepare.token_sequence import TokenSequence
from .blanks import unseen_words
from .legibility import LegibleScans
from .own_letters import with_read_accents
from .scan_classes import SEPARATOR, MergedClasses, letter_classes, with_stand_ins
from .witness import Queries, Span, Witness, letters_of

SATURATION = 25.0
"""A query that costs this much is far from all that the reader sees, and further costs count ever less."""
LOST, FOUND = 0.3, 0.55
"""Between these likenesses of the reader's line and the OCR's, its evidence fades in. Unrelated lines reach 0.25."""
LEAST_FOUND, FEWEST_WORDS = 0.2, 20
"""If the reader finds a lower share of a page with so many words, those are found by chance."""
SURE = 0.25
"""Where the OCR's letters cost less, nothing else is proposed."""
NO_SPACE = 0.3
"""Where the OCR's space costs more, the two tokens may be one word."""
PROPOSALS = 6
"""Each language's character model proposes this many readings of a word."""
LONGEST_LINE = 400
"""A line with more letters is a paragraph in one box."""
SUPPORT = 1.5
"""The scan speaks for a query that costs at most this much more than its own reading, and less than the OCR's."""
LEAST_SUPPORTING = 0.5
"""A scan that is trusted less speaks for no candidate."""
MISREADING, MISREADING_STRENGTH = 0.2, 30
"""The share of the words that a reader gets wrong, and how many words that guess is worth."""

Stretch = tuple[int, int, bool]


class ScanWitness:
    name = kind = "scan"

    def __init__(
        self, sequence: TokenSequence, source: LegibleScans, models: Sequence[native.CharacterModel], threads: int
    ) -> None:
        self.sequence, self.threads, self._models = sequence, threads, models
        classes = letter_classes(source.alphabet, sequence.same_capitals)
        lines, offsets, costs = _read_lines(sequence, source, classes)
        self.frames, self._writable = native.Frames(costs, classes.alphabet), frozenset(classes.alphabet)
        self._unread = source.unread_letters
        self._unseen = np.zeros(len(sequence), bool)
        self._firsts, self._lasts = np.zeros((2, len(sequence)), int)
        self._closed = np.zeros(len(sequence), bool)
        self.likeness = np.zeros(len(sequence))
        """For each place, the similarity of the reader's and the OCR's text of its line."""
        self._lay_lines(lines, offsets)
        pages = [source.legibility(page) for page in sequence.pages]
        self.reliability = np.array([page.trust for page in pages])[sequence.page]
        self.fade = self.reliability * ((self.likeness - LOST) / (FOUND - LOST)).clip(0, 1)
        hidden = np.array(
            [
                number in pages[page].hidden
                for page, number in zip(sequence.page.tolist(), sequence.number.tolist(), strict=True)
            ],
            bool,
        )
        self.covered = (self.fade > 0) & ~sequence.other_script & ~self._unseen & ~hidden
        seen, found = (
            np.bincount(sequence.page, places, len(sequence.pages))
            for places in (sequence.judged, self.covered & sequence.judged)
        )
        self.covered &= ~((found < LEAST_FOUND * seen) & (seen >= FEWEST_WORDS))[sequence.page]
        self.runs_on = np.zeros(len(sequence), bool)
        spaced = np.flatnonzero(self.covered & self._closed & (self._lasts > self._firsts))
        near = (self._lasts[spaced, None] + np.arange(-2, 2)).clip(0, len(costs) - 1)
        self.runs_on[spaced] = native.COST_STEP * costs.of_class(SEPARATOR)[near].min(axis=1) > NO_SPACE

    def _lay_lines(self, lines: Sequence[range], offsets: Sequence[int]) -> None:
        words = [[letters_of(self.sequence.texts[place]) for place in line] for line in lines]
        stretches = [(first, last, False) for first, last in zip(offsets, offsets[1:], strict=False)]
        readings = self.frames.read(stretches)
        likenesses = [
            Levenshtein.normalized_similarity(_spaced(of_line), reading)
            for of_line, reading in zip(words, readings, strict=True)
        ]
        for _, group in groupby(range(len(lines)), lambda number: self.sequence.page[lines[number][0]]):
            numbers = list(group)
            for number, unseen in zip(numbers, unseen_words([(words[n], readings[n]) for n in numbers]), strict=True):
                for word, remains in unseen.items():
                    # Letters that the picture lacks would otherwise be laid on the frames of their neighbours.
                    words[number][word], self._unseen[lines[number][word]] = remains, True
        texts = list(map(_spaced, words))
        found = self.frames.separators(stretches, texts, self.threads)
        for line, of_line, text, (first, last, _), spaces, likeness in zip(
            lines, words, texts, stretches, found, likenesses, strict=True
        ):
            if len(spaces) != text.count(" "):
                continue
            self.likeness[line] = likeness
            ends, passed = [*(frame + 1 for frame in spaces), last], 0
            for place, letters in zip(line, of_line, strict=True):
                passed += len(letters.split())
                self._firsts[place] = first
                self._lasts[place] = first = ends[passed - 1] if letters else first
                self._closed[place] = passed < len(ends)

    def stretch(self, span: Span) -> Stretch:
        end = span[0] + span[1] - 1
        return int(self._firsts[span[0]]), int(self._lasts[end]), bool(self._closed[end])

    def as_read(self, spans: Sequence[Span]) -> Array:
        """Return the costs of the OCR's letters."""
        return self.costs(spans, [letters_of(self.sequence.joined(*span)) for span in spans])

    def costs(self, spans: Sequence[Span], texts: Sequence[str]) -> Array:
        """Return what texts cost in the frames of their spans.

        A letter of the OCR that the reader can't write counts as whatever the reader has in its place.
        """
        texts, of_spans = list(texts), {span: self.stretch(span) for span in set(spans)}
        stretches = [of_spans[span] for span in spans]
        accented = [number for number, text in enumerate(texts) if self._unread and not self._unread.isdisjoint(text)]
        for number, reading in zip(accented, self.frames.read([stretches[n] for n in accented]), strict=True):
            texts[number] = with_read_accents(texts[number], reading, self._unread)
        unwritable = [
            number
            for number, text in enumerate(texts)
            if not self._writable.issuperset(text)
            and self._writable.union(self.sequence.joined(*spans[number])) >= {*text}
        ]
        for number, reading in zip(unwritable, self.frames.read([stretches[n] for n in unwritable]), strict=True):
            texts[number] = with_stand_ins(texts[number], reading, self._writable)
        return np.array(self.frames.costs(stretches, texts, self.threads))

    def proposals(self, spans: Sequence[Span]) -> list[list[str]]:
        stretches = list(map(self.stretch, spans))
        proposed = [[reading] for reading in self.frames.read(stretches)]
        doubted = np.flatnonzero(self.as_read(spans) > SURE).tolist()
        for model in self._models:
            found = self.frames.propose([stretches[number] for number in doubted], model, PROPOSALS, self.threads)
            for number, texts in zip(doubted, found, strict=True):
                proposed[number] += texts
        return proposed

    def score(self, queries: Queries) -> "_ScanScores":
        return _ScanScores(self, queries)


def _read_lines(
    sequence: TokenSequence, source: LegibleScans, classes: MergedClasses
) -> tuple[list[range], list[int], native.FrameCosts]:
    """Return the places of each line that has frames, the offsets of its frames, and all frames in one row."""
    lines, pictures = [], []
    pages = source.of(sequence.pages)
    for start, end in sequence.lines():
        line = pages[sequence.page[start]].get(sequence.tokens[start].line) if sequence.number[start] >= 0 else None
        if line and len(letters_of(" ".join(sequence.texts[start:end]))) <= LONGEST_LINE:
            lines.append(range(start, end))
            pictures.append(line.costs)
    return lines, np.cumsum([0, *map(len, pictures)]).tolist(), classes.costs(pictures)


def _spaced(words: Sequence[str]) -> str:
    return " ".join(filter(None, words))


def record_coverage(scans: ScanFrames, sequence: TokenSequence, witnesses: Sequence[Witness]) -> None:
    """Note how many words of each page its scan covers, and complain of one that covers none."""
    covered = next((witness.covered for witness in witnesses if witness.kind == ScanWitness.kind), False)
    words, seen = (
        np.bincount(sequence.page[places], minlength=len(sequence.pages)).tolist()
        for places in (sequence.judged, sequence.judged & covered)
    )
    for page, count, seen_count in zip(sequence.pages, words, seen, strict=True):
        scans.covered[page.id] = seen_count
        if count and not seen_count:
            complain(scans.problems, page, f"{page.image}: the reader finds nothing like the OCR in it")


class _ScanScores:
    def __init__(self, witness: ScanWitness, queries: Queries) -> None:
        frames, threads = witness.frames, witness.threads
        spans, of_queries = queries.distinct_spans()
        stretches = list(map(witness.stretch, spans))
        readings = frames.read(stretches)
        self._costs = witness.costs(queries.spans, queries.letters)
        self._reader_costs = np.array(frames.costs(stretches, readings, threads))[of_queries]
        self._as_read = witness.as_read(spans)[of_queries]
        self._is_read = np.array(queries.letters, object) == np.array(readings, object)[of_queries]
        starts = np.array([start for start, _ in queries.spans], int)
        self._fade, self._likeness = witness.fade[starts], witness.likeness[starts]
        self._is_trusted = witness.reliability[starts] >= LEAST_SUPPORTING

    def logs(self, trust: Trust) -> Array:
        return -self._fade * SATURATION * np.log1p(self._costs.clip(0) / SATURATION)

    def counted(self, trust: Trust, expected: Array) -> Trust:
        return Trust(shares={"misread": counted_share(~self._is_read, expected)})

    def supports(self) -> Array:
        return self._is_trusted & (self._costs < self._reader_costs + SUPPORT) & (self._costs < self._as_read)

    def columns(self, trust: Trust) -> dict[str, Array]:
        misread = trust.share("misread", MISREADING, MISREADING_STRENGTH)
        return {
            "cost": self._costs,  # of these letters in the frames
            "behind": self._costs - self._reader_costs,  # how much more that is than the reader's own reading costs
            "doubt": self._reader_costs,  # which is high on a stain
            "unlike": 1 - self._likeness,  # how far the reader's line is from the OCR's
            "misread": np.full(len(self._costs), misread),  # the share of the book's words that it gets wrong
        }
