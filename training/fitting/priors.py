"""Count OCR errors and spelling patterns in books with ground truth, and pool the counts into priors."""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.kernel import native
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.book_language import Background
from ocrd_profiler.model.parameters.book_model import BookModel, Pair
from ocrd_profiler.model.parameters.channel import UNLISTED, ChannelPrior, EditKey, ErrorCounts, is_error
from ocrd_profiler.model.parameters.weights import Priors
from ocrd_profiler.model.prepare.layout import Layout
from ocrd_profiler.settings import Settings

from .books import Book

_LATIN_LETTERS = [chr(code) for code in (*range(0x41, 0x180), 0x1EBD, 0x1EBC) if chr(code).isalpha()]


@dataclass(frozen=True)
class BookCounts:
    fold: str
    weight: float
    errors: ErrorCounts
    patterns: Mapping[tuple[str, Pattern], Pair]


def count_book(book: Book) -> BookCounts:
    """Aligned with even costs and no priors, so that a book's counts owe nothing to other books."""
    layout = Layout(book.pages, {})
    pairs = [(native.with_long_s(truth), layout.joined(start, length)) for start, length, truth in layout.truths()]
    # Where hardly a letter is right, any alignment is a guess.
    pairs = [(printed, ocr) for printed, ocr in pairs if Levenshtein.distance(printed, ocr) <= 1 + len(printed) / 2]
    printed, ocr = zip(*pairs, strict=True)
    channel = native.Channel([], np.zeros(0), substitution=5, deletion=5.5, insertion=5.5)
    for _ in range(2):
        errors = ErrorCounts.expected(native.Traces(channel, printed, ocr, 1), np.ones(len(pairs)))
        own = ChannelPrior(_pool_errors([(1, errors)]))
        channel = own.channel
    settings = Settings(rounds=6, threads=1)
    priors = Priors(own, {})
    model = learn(book.pages, Background(load_resources(settings), priors, settings), BookModel())
    # A long book should count for more than a short one, but not in proportion.
    weight = min(1, (600 / len(pairs)) ** 0.5) * (1 if book.kind == "real" else 0.5)
    return BookCounts(book.fold, weight, errors, model.patterns if book.kind == "real" else {})


def pool(books: Sequence[BookCounts]) -> Priors:
    rates = defaultdict(list)
    for book in books:
        for key, (applied, chances) in book.patterns.items():
            rates[key].append((applied, chances))
    # The mean of the books' rates, each trusted as far as it had chances.
    patterns = {
        key: _rounded((sum(a / (c + 20) for a, c in own) + 0.001) / (sum(c / (c + 20) for _, c in own) + 0.5))
        for key, own in sorted(rates.items())
    }
    return Priors(ChannelPrior(_pool_errors([(book.weight, book.errors) for book in books])), patterns)


def _pool_errors(books: Sequence[tuple[float, ErrorCounts]]) -> dict[EditKey, float]:
    counts: defaultdict[EditKey, float] = defaultdict(float)
    spread: defaultdict[EditKey, int] = defaultdict(int)
    chances: defaultdict[str, float] = defaultdict(float)
    for weight, book in books:
        for edit, count in book.edits.items():
            counts[edit] += weight * count
            spread[edit] += 1
        for side, count in book.chances.items():
            chances[side] += weight * count
    likeness = _look_alikes()
    probabilities = {}
    for edit in sorted({*counts, *likeness}):
        correct, ocr = edit
        if is_error(edit):
            # One book's habit says little about the next book.
            count = counts[edit] * spread[edit] / (spread[edit] + 1)
            strength = 30 if len(correct) < 2 else 300
            probability = (count + strength * likeness.get(edit, 0)) / (chances[correct] + strength)
        else:
            probability = (counts[edit] + 2 * (correct[0] > "\4")) / (chances[correct] + 3)
        floor = np.exp(-UNLISTED["insertion" if not correct else "substitution" if ocr else "deletion"])
        if probability > floor and (len(correct + ocr) < 3 or spread[edit] > 1 or counts[edit] > 1.5):
            probabilities[edit] = _rounded(probability)
    # Elision, as in l'eau, is rare in our books but common in other languages.
    return probabilities | {("\3", mark): 0.002 for mark in "'’"}


def _look_alikes() -> dict[EditKey, float]:
    """Letters that differ only in accent or case are confused in any language, whether our books show it or not."""
    bases = defaultdict(list)
    for letter in _LATIN_LETTERS:
        bases[unicodedata.normalize("NFD", letter)[0]].append(letter)
    alike: dict[EditKey, float] = {}
    for base, letters in bases.items():
        common = [letter for letter in letters if ord(letter) < 0x100 or letter in "ẽĩũůę"]
        alike |= {(a, b): 0.05 if b == base else 0.001 if a == base else 0.01 for a in common for b in common if a != b}
        if base.isascii():
            alike[base, base.swapcase()] = 0.002
    return alike


def _rounded(probability: float) -> float:
    return float(f"{probability:.3g}")
