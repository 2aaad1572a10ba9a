"""Turn word lists, counted text and patterns into a language pack."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import astuple, dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import LETTER_RUN, normalise
from ...book.interpretation import Pattern
from ...errors import ProfilerError
from ...kernel import native
from ..array_file import Arrays
from ..lexicon import common_letters, lexicon_arrays, lexicon_key, open_lexicon, storable
from ..orthography import Orthography
from ..scripts import script_of
from .counts import APOSTROPHE, FULL_STOP, HYPHEN, MARKS, TextCounts
from .ngrams import MAX_PAIRS, MAX_SEQUENCES, bigram_arrays, character_arrays

FREQUENT_WORDS = 50_000
"""Words with a context class of their own. With the endings, the classes must number under 2**16."""

FEWEST_ODD_FORMS = 3
"""An inner capital that the texts show less often may be a slip."""


@dataclass(frozen=True)
class PackSize:
    """Limits that make a pack's file smaller, by leaving out what tells least."""

    sequences: int = MAX_SEQUENCES
    """The most letter sequences that the character model keeps."""
    pairs: int = MAX_PAIRS
    """The most word pairs."""
    fewest_occurrences: int = 0
    """A word that the texts have less often is left to the modern word list and the character model."""


_PLAIN, _FULL_SIZE = Orthography(), PackSize()


class _Period:
    """One period's counts, with each of its forms tied to a word of the historical lexicon."""

    def __init__(self, counts: TextCounts, keys: list[str], numbers: Mapping[str, int]) -> None:
        self.counts = counts
        self.forms = list(counts.numbers)
        self.size = len(numbers)
        # Punctuation and words that can't be stored go to one spare number past the end.
        self.word = np.array([numbers.get(key, self.size) for key in keys])
        self.text = np.concatenate([np.zeros(0, np.uint32), *counts.texts])
        self.listed = np.zeros(len(keys))
        self.listed[list(counts.listed)] = list(counts.listed.values())
        self.occurrences = np.bincount(self.text, minlength=len(keys))

    def by_word(self, by_form: NDArray[Any]) -> NDArray[Any]:
        return np.bincount(self.word, by_form, self.size + 1)[:-1]

    def probabilities(self) -> NDArray[Any]:
        """Relative frequencies, lowered for words of few books: names, hobby-horses and misprints."""
        books = np.zeros(self.size + 1)
        for text in self.counts.texts:
            books[np.unique(self.word[text])] += 1
        spread = books[:-1] / (books[:-1] + 2) * (1 + 2 / max(len(self.counts.texts), 1))
        weights = self.by_word(self.occurrences) * spread + self.by_word(self.listed)
        return weights / (weights.sum() or 1)

    def capitals(self) -> NDArray[Any]:
        """How often each word stands inside a sentence, with a capital and in all."""
        inside = np.bincount(self.text[1:][self.text[:-1] != FULL_STOP], minlength=len(self.forms))
        capital = np.array([form[0].isupper() for form in self.forms])
        return np.stack([self.by_word(inside * capital), self.by_word(inside)])


def pack_content(
    name: str,
    modern: Iterable[str],
    periods: Mapping[str, TextCounts],
    basic: Sequence[Pattern],
    extended: Sequence[Pattern],
    credits: str,
    orthography: Orthography = _PLAIN,
    years: Mapping[str, tuple[int, int]] | None = None,
    size: PackSize = _FULL_SIZE,
) -> tuple[dict[str, Any], dict[str, Arrays]]:
    """Return a pack's header and arrays.

    `extended` holds the additions to `basic`, and without `periods` frequencies are guessed.
    `years` has the first and last year of each period, if they are known.
    """
    modern_forms = {run for word in modern for run in LETTER_RUN.findall(normalise(word))}
    modern_keys = {lexicon_key(form, orthography) for form in modern_forms}
    periods = periods or {"word list": _guessed_counts(modern_keys)}
    keys = [
        ["" if form in MARKS else lexicon_key(form, orthography) for form in counts.numbers]
        for counts in periods.values()
    ]
    historical_keys = {key for period in keys for key in period}
    alphabet = common_letters(modern_keys | historical_keys)
    modern_words, words = storable(modern_keys, alphabet), storable(historical_keys, alphabet)
    if not modern_words and not words:
        raise ProfilerError(f"{name}.pack: there are no words to build a pack from")
    numbers = {word: i for i, word in enumerate(words)}
    counted = [_Period(counts, forms, numbers) for counts, forms in zip(periods.values(), keys, strict=True)]
    # A few counted words alone would give a poor picture of the language's letter sequences.
    examples = words if len(words) > len(modern_words) / 4 else words + modern_words
    parts = {
        "modern": lexicon_arrays(modern_words, alphabet),
        "historical": _historical_arrays(words, alphabet, counted, size.fewest_occurrences),
        "characters": character_arrays(examples, alphabet, size.sequences),
        **_context_arrays(words, alphabet, counted, size.pairs),
    }
    header = {
        "name": name,
        "credits": credits,
        "alphabet": alphabet,
        "periods": list(periods),
        "years": [years[period] for period in periods] if years else [],
        "orthography": orthography.to_json(),
        "scripts": _scripts(examples),
        "odd_forms": _odd_forms(counted),
        "basic_patterns": [astuple(pattern) for pattern in basic],
        "extended_patterns": [astuple(pattern) for pattern in extended if pattern not in basic],
    }
    return header, parts


def guessed_frequencies(words: Collection[str]) -> dict[str, float]:
    """Short words are the frequent ones in any language, so each length gets a share that its words divide."""
    lengths = Counter(map(len, words))
    shares = {word: 0.85 ** len(word) / (lengths[len(word)] + 10) for word in sorted(words)}
    total = sum(shares.values())
    return {word: share / total for word, share in shares.items()}


def _guessed_counts(words: Set[str]) -> TextCounts:
    counts = TextCounts()
    for word, frequency in guessed_frequencies(words).items():
        counts.add_word(word, frequency)
    return counts


def _historical_arrays(words: list[str], alphabet: str, periods: list[_Period], fewest: int) -> Arrays:
    probabilities = np.stack([period.probabilities() for period in periods], axis=1)
    capital, inside = sum((period.capitals() for period in periods), np.zeros((2, len(words))))
    kept = np.flatnonzero(sum(period.by_word(period.occurrences) for period in periods) >= fewest)
    return lexicon_arrays([words[i] for i in kept], alphabet, probabilities[kept]) | {
        "capitals": (255 * (capital + 0.2) / (inside + 0.4)).round().astype(np.uint8)[kept],
        "round_s": _round_s(len(words), periods)[kept],
    }


def _round_s(size: int, periods: list[_Period]) -> NDArray[np.uint8]:
    """Mark the inner round s of each word's commonest form, as in Hausthür. Text with no long s has no say."""
    masks, best = np.zeros(size + 1, np.uint8), np.zeros(size + 1)
    for period in periods:
        if sum("ſ" in form for form in period.forms) < len(period.forms) / 20:
            continue
        for form, word, count in zip(period.forms, period.word.tolist(), period.occurrences.tolist(), strict=True):
            if count > best[word]:
                letters = [letter for letter in form[:-1] if letter in "sſS"][:8]
                best[word], masks[word] = count, sum(1 << i for i, letter in enumerate(letters) if letter == "s")
    return masks[:-1]


def _context_arrays(words: list[str], alphabet: str, periods: list[_Period], pairs: int) -> dict[str, Arrays]:
    totals = sum((period.by_word(period.occurrences) for period in periods), np.zeros(len(words)))
    commonest = np.argsort(-totals, kind="stable")[:FREQUENT_WORDS]
    frequent = lexicon_arrays(sorted(words[i] for i in commonest if totals[i] >= 10), alphabet)
    lexicon = open_lexicon(frequent, alphabet)
    classes = np.append(lexicon.context_classes(words), 0).astype(np.uint32)
    count = 1 + native.ENDINGS + lexicon.size
    texts = [np.zeros(0, np.uint32)]
    for period in periods:
        by_form = classes[period.word]
        by_form[[APOSTROPHE, HYPHEN]] = count, count + 1
        texts.append(by_form[period.text])
    text = np.concatenate(texts)
    text = text[(text != 0) | (np.roll(text, 1) != 0)]
    return {"frequent": frequent, "bigrams": bigram_arrays(text, count + 2, pairs)}


def _odd_forms(periods: list[_Period]) -> list[str]:
    """Words that mostly have an inner capital, such as pCt and GmbH."""
    counts: Counter[str] = Counter()
    totals = sum((period.by_word(period.occurrences) for period in periods), np.zeros(periods[0].size))
    words = {}
    for period in periods:
        for form, word, count in zip(period.forms, period.word.tolist(), period.occurrences.tolist(), strict=True):
            if not (form[1:].islower() or form.isupper()) and len(form) > 1 and form.isalpha() and word < period.size:
                counts[form] += count
                words[form] = word
    return sorted(form for form, count in counts.items() if count >= max(FEWEST_ODD_FORMS, totals[words[form]] / 2))


def _scripts(words: list[str]) -> list[str]:
    """The scripts of the language itself, and not of the odd Greek word in its texts."""
    counts: Counter[str] = Counter()
    for letter, count in Counter(word[0] for word in words).items():
        counts[script_of(letter)] += count
    return sorted(script for script, count in counts.items() if script and count >= len(words) / 10)
