"""Count OCR errors and spelling patterns in books with ground truth, and pool the counts into priors."""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.kernel import native
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.book_language import BookLanguage
from ocrd_profiler.model.parameters.book_model import BookModel, Pair
from ocrd_profiler.model.parameters.channel import (
    BETWEEN,
    LEADING,
    LINE_HYPHEN,
    MARK_PLACES,
    TRAILING,
    UNLISTED,
    ChannelPrior,
    EditKey,
    ErrorCounts,
    is_error,
)
from ocrd_profiler.model.parameters.weights import Priors
from ocrd_profiler.model.prepare.token_sequence import FOOTNOTE, TokenSequence
from ocrd_profiler.model.search.amendments import DIGIT_LOOKS

from .books import TrainingBook
from .examples import background_of

_LATIN_LETTERS = [chr(code) for code in (*range(0x41, 0x180), 0x1EBD, 0x1EBC) if chr(code).isalpha()]


OTHER_LANGUAGES = 0.1
"""The books of other languages have this weight in a language's channel."""
FULL_SIZE = 600
"""A longer book counts for more than a short one, but not in proportion."""
FULL_CHANCES = 20
"""A book's rate of a pattern is trusted by half if it had this many chances."""
NEAR_PERIOD = 0.04
"""The weight of a book in the pattern rates of the next period."""
RAREST_PATTERN = 3e-4
"""The rate of a pattern that one book has not shown. It falls with each further book."""

LIKENESS_STRENGTH = (30, 300)
"""How many chances the guessed rate of a look-alike is worth, for one letter and for two."""
LIKENESS_KEPT = 10
"""However seldom our books confuse two look-alikes, their rate falls only so many times."""
FEWEST_IN_SEVERAL, FEWEST_IN_ONE = 0.3, 1.5
"""The weighted count that lists an error of more than two characters, if several books or only one have it."""

_PAIR_LOOKS = "rn:m in:m ni:m nn:m cl:d ii:u ii:n ri:n li:h li:U ll:U il:U ll:H vv:w VV:W fi:h ck:d tz:ß n::m n;:m i::r"
"""Two letters that run together into one, or one that falls apart into two, in any engine."""


@dataclass(frozen=True)
class BookCounts:
    fold: str
    language: str
    weight: float
    errors: ErrorCounts
    periods: Mapping[str, float]
    """The share of each period of its main pack."""
    patterns: Mapping[Pattern, Pair]


def count_book(book: TrainingBook) -> BookCounts:
    """Count a book's edits. It is aligned with even costs and no priors, so that it owes nothing to other books."""
    background = background_of(book, book.pages, Priors({}, {}))
    sequence = TokenSequence(book.pages, {}, background.orthography, background.scripts)
    pairs = [(native.with_long_s(truth), sequence.joined(start, length)) for start, length, truth in sequence.truths()]
    # Where hardly a letter is right, any alignment is a guess.
    pairs = [(printed, ocr) for printed, ocr in pairs if Levenshtein.distance(printed, ocr) <= 1 + len(printed) / 2]
    printed, ocr = zip(*pairs, strict=True)
    channel = native.Channel([], np.zeros(0), substitution=5, deletion=5.5, insertion=5.5)
    for _ in range(2):
        errors = ErrorCounts.expected(native.Traces(channel, printed, ocr, 1), np.ones(len(pairs)))
        prior = ChannelPrior(_pool_errors([(1, errors)]))
        channel = prior.channel
    background = replace(background, priors=Priors({"": prior}, {}), settings=replace(background.settings, rounds=5))
    model, main = learn(book.pages, background, BookModel()), background.packs[0]
    shares = BookLanguage(background, model).period_shares(main) ** 2
    weight = min(1, (FULL_SIZE / len(pairs)) ** 0.5) * {"real": 1, "practice": 0.5}.get(book.kind, 0)
    return BookCounts(
        book.fold,
        main.name,
        weight,
        errors,
        dict(zip(main.period_names, (shares / shares.sum()).tolist(), strict=True)),
        {pattern: pair for (name, pattern), pair in model.patterns.items() if name == main.name},
    )


def pool(books: Sequence[BookCounts]) -> Priors:
    read = [book for book in books if book.weight]
    channels = {"": ChannelPrior(_pool_errors([(book.weight, book.errors) for book in read]))}
    patterns: dict[str, dict[Pattern, float]] = {}
    for language in sorted({book.language for book in books}):
        weighted = [(book.weight * (1 if book.language == language else OTHER_LANGUAGES), book.errors) for book in read]
        channels[language] = ChannelPrior(_pool_errors(weighted))
        patterns |= _pool_patterns([book for book in books if book.language == language])
    return Priors(channels, patterns)


def _pool_patterns(books: Sequence[BookCounts]) -> dict[str, dict[Pattern, float]]:
    """Return, for each period, the mean of its books' rates, each trusted as far as it had chances."""
    patterns = sorted({pattern for book in books for pattern in book.patterns})
    counts = np.array([[book.patterns.get(pattern, (0, 0)) for pattern in patterns] for book in books])
    applied, chances = np.moveaxis(counts / (counts[..., 1:] + FULL_CHANCES), -1, 0)
    steps = np.arange(len(books[0].periods))
    weights = (
        NEAR_PERIOD ** np.abs(steps[:, None] - steps) @ np.array([list(book.periods.values()) for book in books]).T
    )
    rates = (weights @ applied + RAREST_PATTERN) / (weights @ chances + 0.2)
    return {
        period: dict(zip(patterns, map(_rounded, row), strict=True))
        for period, row in zip(books[0].periods, rates.tolist(), strict=True)
    }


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
            count = max(count, chances[correct] * likeness.get(edit, 0) / LIKENESS_KEPT)
            strength = LIKENESS_STRENGTH[len(correct) > 1]
            probability = (count + strength * likeness.get(edit, 0)) / (chances[correct] + strength)
        else:
            # As if a letter had been read right twice in three more chances.
            probability = (counts[edit] + 2 * (correct not in MARK_PLACES)) / (chances[correct] + 3)
        floor = np.exp(-UNLISTED["insertion" if not correct else "substitution" if ocr else "deletion"])
        shown = counts[edit] > (FEWEST_IN_SEVERAL if spread[edit] > 1 else FEWEST_IN_ONE)
        if probability > floor and (len(correct + ocr) <= 2 or edit in likeness or shown):
            probabilities[edit] = _rounded(probability)
    # What our books rarely have, another may have on every page.
    floors = {(BETWEEN, "'"): 0.002, (BETWEEN, "-"): 0.002, (TRAILING, FOOTNOTE): 0.0005, (LEADING, FOOTNOTE): 0.0001}
    floors |= {(LINE_HYPHEN, dash): 0.003 for dash in "=—–"}
    return probabilities | {edit: max(probabilities.get(edit, 0), floor) for edit, floor in floors.items()}


@cache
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
    alike |= {(digit, letter): 0.01 for digit, letters in DIGIT_LOOKS.items() for letter in letters}
    for pair, letter in (looks.rsplit(":", 1) for looks in _PAIR_LOOKS.split()):
        alike |= {(pair, letter): 0.003, (letter, pair): 0.001}
    return alike | {("I", "J"): 0.02, ("J", "I"): 0.02}


def _rounded(probability: float) -> float:
    return float(f"{probability:.3g}")
