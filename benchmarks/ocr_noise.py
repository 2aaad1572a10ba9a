"""Learn from OCR with ground truth how an engine errs, and make the same errors in clean text."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import fold, letter_runs
from ocrd_profiler.book.tokens import Page

LONGEST = 2
"""Each side of a confusion has at most this many characters."""
SECOND_ERROR = 0.3
"""Errors cluster: this share of the misread words gets two."""


@dataclass(frozen=True, slots=True)
class Misreading:
    start: int
    end: int
    read: str
    rate: float


class Noise:
    """Confusions with their rates. A space is a character like any other, which makes merges and splits."""

    def __init__(self, pairs: Iterable[tuple[Page, Page]]) -> None:
        """Learn from pairs of OCR and ground truth."""
        confusions: Counter[tuple[str, str]] = Counter()
        occurrences: Counter[str] = Counter()
        self._confidences: dict[bool, list[float]] = {False: [], True: []}
        for ocr, truth in pairs:
            printed, read = (fold(" ".join(token.text for token in page.tokens)) for page in (truth, ocr))
            confusions.update(_confusions(printed, read))
            occurrences.update(printed[i : i + n] for n in range(1, LONGEST + 1) for i in range(len(printed) - n + 1))
            known = set(letter_runs(printed))
            for token in ocr.tokens:
                if token.confidence is not None:
                    self._confidences[not known.issuperset(letter_runs(token.text))].append(token.confidence)
        self._rates: dict[str, list[tuple[str, float]]] = defaultdict(list)
        for (printed, read), count in confusions.items():
            if count > 1:
                self._rates[printed].append((read, count / occurrences[printed]))
        self._totals = {printed: sum(rate for _, rate in rates) for printed, rates in self._rates.items()}
        self.hazard = lru_cache(maxsize=2**16)(self._hazard)

    def _spans(self, word: str) -> Iterator[tuple[int, int, str]]:
        for start in range(len(word)):
            for end in range(start + 1, min(start + LONGEST, len(word)) + 1):
                if (printed := fold(word[start:end])) in self._totals:
                    yield start, end, printed

    def _hazard(self, word: str) -> float:
        """The number of errors that the engine would make in this word, on average."""
        return sum(self._totals[printed] for _, _, printed in self._spans(word))

    def misread(self, word: str, rng: random.Random) -> str:
        """A word with a hazard, with one or two errors. It may end in a space, which a merge takes away."""
        options = [
            Misreading(start, end, read, rate)
            for start, end, printed in self._spans(word)
            for read, rate in self._rates[printed]
        ]
        drawn = rng.choices(options, [option.rate for option in options], k=1 + (rng.random() < SECOND_ERROR))
        untouched = len(word)
        for error in sorted(drawn, key=lambda error: -error.start):
            if error.end <= untouched:
                word, untouched = word[: error.start] + error.read + word[error.end :], error.start
        return word

    def confidence(self, wrong: bool, rng: random.Random) -> float:
        return rng.choice(self._confidences[wrong])


def _confusions(printed: str, read: str) -> Iterator[tuple[str, str]]:
    """What stands between the matching stretches. An insertion takes in the character before it."""
    i = j = 0
    for block in Levenshtein.opcodes(printed, read).as_matching_blocks():
        if i == block.a and i and j < block.b:
            i, j = i - 1, j - 1
        source, target = printed[i : block.a], read[j : block.b]
        if 0 < len(source) <= LONGEST and len(target) <= LONGEST and _changes_word(source, target):
            yield source, target
        i, j = block.a + block.size, block.b + block.size


def _changes_word(source: str, target: str) -> bool:
    """Punctuation that comes or goes is no error in a word."""
    return all(c.isalpha() or c == " " for c in source) and source != "".join(
        c for c in target if c.isalnum() or c == " "
    )
