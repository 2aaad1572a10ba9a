"""The scan as a witness, by the frames that a reader has made of its lines.

The OCR's line is laid along the frames once, which gives each token a stretch of them. A claim then costs what its
letters cost in that stretch (`kernel/frames.h`).
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.frames import SEPARATOR, ScanFrames
from ...book.tokens import Page
from ...kernel import native
from ..arrays import Array
from ..parameters.trust import Trust, counted_share
from ..prepare.layout import Layout
from .witness import Claims, Run, Witness, letters_of

PATIENCE = 25.0
"""A claim that costs this much is far from all that the reader sees, and further costs count ever less."""
LOST, FOUND = 0.3, 0.55
"""Between these likenesses of the reader's line and the OCR's, its evidence fades in. Unrelated lines reach 0.25."""
LEAST_FOUND, FEWEST_WORDS = 0.2, 20
"""If the reader finds a lower share of a page with so many words, those are found by chance."""
SURE = 0.25
"""Where the OCR's letters cost less, nothing else is proposed."""
NO_SPACE = 0.3
"""Where the OCR's space costs more, the two tokens may be one word."""
PROPOSALS = 6
"""For each language."""
LONGEST_LINE = 400
"""In letters. A longer one is a paragraph in one box."""
SUPPORT = 1.5
"""The scan speaks for a claim that costs at most this much more than its own reading, and less than the OCR's."""
MISREADING, MISREADING_STRENGTH = 0.2, 30
"""The share of the words that a reader gets wrong, and how many words that guess is worth."""

Stretch = tuple[int, int, bool]


class Scan:
    name = kind = "scan"

    def __init__(
        self, layout: Layout, source: ScanFrames, models: Sequence[native.CharacterModel], threads: int
    ) -> None:
        self.layout, self.threads, self._models = layout, threads, models
        lines, pictures = [], []
        pages = [source.of(page) for page in layout.pages]
        for start, end in layout.lines():
            picture = pages[layout.page[start]].get(layout.tokens[start].line) if layout.number[start] >= 0 else None
            if picture is not None and len(letters_of(" ".join(layout.texts[start:end]))) <= LONGEST_LINE:
                lines.append(range(start, end))
                pictures.append(picture)
        self._costs = np.concatenate([np.empty((0, len(source.alphabet)), np.uint8), *pictures])
        self.frames = native.Frames(self._costs, source.alphabet)
        self._firsts, self._lasts = np.zeros((2, len(layout)), int)
        self._closed = np.zeros(len(layout), bool)
        self.likeness = np.zeros(len(layout))
        """For each place, of its line in the reader's letters and in the OCR's."""
        self._lay_lines(lines, np.cumsum([0, *map(len, pictures)]).tolist())
        self.fade = ((self.likeness - LOST) / (FOUND - LOST)).clip(0, 1)
        self.heard = (self.fade > 0) & ~layout.other_script
        seen, found = (np.bincount(layout.page, own, len(pages)) for own in (layout.judged, self.heard & layout.judged))
        self.heard &= ~((found < LEAST_FOUND * seen) & (seen >= FEWEST_WORDS))[layout.page]
        self.runs_on = np.zeros(len(layout), bool)
        spaced = np.flatnonzero(self.heard & self._closed & (self._lasts > self._firsts))
        near = (self._lasts[spaced, None] + np.arange(-2, 2)).clip(0, len(self._costs) - 1)
        self.runs_on[spaced] = native.COST_STEP * self._costs[near, SEPARATOR].min(axis=1) > NO_SPACE

    def _lay_lines(self, lines: Sequence[range], offsets: Sequence[int]) -> None:
        words = [[letters_of(self.layout.texts[place]) for place in line] for line in lines]
        texts = [" ".join(filter(None, own)) for own in words]
        stretches = [(first, last, False) for first, last in zip(offsets, offsets[1:], strict=False)]
        found = self.frames.separators(stretches, texts, self.threads), self.frames.read(stretches)
        for line, own, text, (first, last, _), spaces, read in zip(lines, words, texts, stretches, *found, strict=True):
            if len(spaces) != text.count(" "):
                continue
            self.likeness[line] = Levenshtein.normalized_similarity(text, read)
            ends, passed = [*(frame + 1 for frame in spaces), last], 0
            for place, letters in zip(line, own, strict=True):
                passed += len(letters.split())
                self._firsts[place] = first
                self._lasts[place] = first = ends[passed - 1] if letters else first
                self._closed[place] = passed < len(ends)

    def stretch(self, run: Run) -> Stretch:
        end = run[0] + run[1] - 1
        return int(self._firsts[run[0]]), int(self._lasts[end]), bool(self._closed[end])

    def as_read(self, runs: Sequence[Run]) -> Array:
        """The costs of the OCR's letters."""
        letters = [letters_of(self.layout.joined(*run)) for run in runs]
        return np.array(self.frames.costs(list(map(self.stretch, runs)), letters, self.threads))

    def proposals(self, runs: Sequence[Run]) -> list[list[str]]:
        stretches = list(map(self.stretch, runs))
        proposed = [[reading] for reading in self.frames.read(stretches)]
        doubted = np.flatnonzero(self.as_read(runs) > SURE).tolist()
        for model in self._models:
            found = self.frames.propose([stretches[number] for number in doubted], model, PROPOSALS, self.threads)
            for number, own in zip(doubted, found, strict=True):
                proposed[number] += own
        return proposed

    def hear(self, claims: Claims) -> "_Hearing":
        return _Hearing(self, claims)


def unread_pages(layout: Layout, witnesses: Sequence[Witness]) -> list[Page]:
    """Those with words, of which the scan is no witness."""
    heard = next((own.heard for own in witnesses if own.kind == Scan.kind), np.zeros(len(layout), bool))
    return [layout.pages[number] for number in np.setdiff1d(layout.page[layout.judged], layout.page[heard]).tolist()]


class _Hearing:
    def __init__(self, witness: Scan, claims: Claims) -> None:
        frames, threads = witness.frames, witness.threads
        runs, of_claims = claims.distinct_runs()
        stretches = list(map(witness.stretch, runs))
        readings = frames.read(stretches)
        self._costs = np.array(frames.costs([stretches[n] for n in of_claims.tolist()], claims.letters, threads))
        self._own_costs = np.array(frames.costs(stretches, readings, threads))[of_claims]
        self._as_read = witness.as_read(runs)[of_claims]
        self._is_read = np.array(claims.letters, object) == np.array(readings, object)[of_claims]
        starts = np.array([start for start, _ in claims.runs], int)
        self._fade, self._likeness = witness.fade[starts], witness.likeness[starts]

    def logs(self, trust: Trust) -> Array:
        return -self._fade * PATIENCE * np.log1p(self._costs.clip(0) / PATIENCE)

    def counted(self, trust: Trust, expected: Array) -> Trust:
        return Trust(shares={"misread": counted_share(~self._is_read, expected)})

    def supports(self) -> Array:
        return (self._costs < self._own_costs + SUPPORT) & (self._costs < self._as_read)

    def columns(self, trust: Trust) -> dict[str, Array]:
        misread = trust.share("misread", MISREADING, MISREADING_STRENGTH)
        return {
            "cost": self._costs,  # of these letters in the frames
            "behind": self._costs - self._own_costs,  # how much more that is than the reader's own reading costs
            "doubt": self._own_costs,  # which is high on a stain
            "unlike": 1 - self._likeness,  # how far the reader's line is from the OCR's
            "misread": np.full(len(self._costs), misread),  # the share of the book's words that it gets wrong
        }
