"""Count OCR errors and spelling patterns in books with ground truth, and pool the counts into priors."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.kernel import native
from ocrd_profiler.language.pack import BUILT_IN, Pack, load_pack
from ocrd_profiler.language.scripts import script_of
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.background import RANK_OFFSET, UNSEEN_PATTERN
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

from ..old_spelling import old_spelling_of
from .books import TrainingBook
from .examples import background_of
from .look_alikes import look_alikes, own_look_alikes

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
    # A commentary on a Greek text is counted for Greek, even if most of its words are German.
    main = next((pack for pack in background.packs if pack.name == book.language and not pack.is_latin), main)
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
    channels = {"": _channel([(book.weight, book.errors) for book in read], None)}
    patterns: dict[str, dict[Pattern, float]] = {}
    for language in sorted({book.language for book in books}):
        pack = load_pack(BUILT_IN / f"{language}.pack", lazily=True)
        weighted = [(book.weight * (1 if book.language == language else OTHER_LANGUAGES), book.errors) for book in read]
        channels[language] = _channel(weighted, pack)
        if all(book.language != language for book in read):
            channels[language] = _with_guesses(channels[language], language)
        patterns |= _with_room_for_real_print(_pool_patterns([one for one in books if one.language == language]), pack)
    return Priors(channels, patterns)


def _channel(books: Sequence[tuple[float, ErrorCounts]], pack: Pack | None) -> ChannelPrior:
    """Only the Greek channel has Greek letters. A book that quotes Greek gets them from there."""
    scripts = {"", "LATIN", *(pack.scripts if pack else ())}
    rates = _pool_errors(books, pack.name if pack else "")
    return ChannelPrior({edit: rate for edit, rate in rates.items() if set(map(script_of, "".join(edit))) <= scripts})


def _with_guesses(channel: ChannelPrior, language: str) -> ChannelPrior:
    """That French engines read é well says nothing of Polish ones. So only a language's own books lower a guess."""
    rates = channel.probabilities
    guesses = {edit: max(rate, rates.get(edit, 0)) for edit, rate in own_look_alikes(language).items()}
    return ChannelPrior({**rates, **guesses})


def _with_room_for_real_print(rates: dict[str, dict[Pattern, float]], pack: Pack) -> dict[str, dict[Pattern, float]]:
    """Made-up old spelling shows only the habits that we gave it, so it can't prove any pattern rare."""
    spans = old_spelling_of(pack.name).made_up_periods
    ranks = {pattern: rank for rank, pattern in enumerate(pack.patterns("extended"))}
    for period, (first, last) in zip(pack.period_names, pack.years, strict=True):
        if any(start <= last and first <= end for start, end in spans):
            for pattern in ranks.keys() & rates[period].keys():
                least = _rounded(UNSEEN_PATTERN / (ranks[pattern] + RANK_OFFSET))
                rates[period][pattern] = max(rates[period][pattern], least)
    return rates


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


def _pool_errors(books: Sequence[tuple[float, ErrorCounts]], language: str = "") -> dict[EditKey, float]:
    counts: defaultdict[EditKey, float] = defaultdict(float)
    spread: defaultdict[EditKey, int] = defaultdict(int)
    chances: defaultdict[str, float] = defaultdict(float)
    for weight, book in books:
        for edit, count in book.edits.items():
            counts[edit] += weight * count
            spread[edit] += 1
        for side, count in book.chances.items():
            chances[side] += weight * count
    likeness = look_alikes(language)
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


def _rounded(probability: float) -> float:
    return float(f"{probability:.3g}")
