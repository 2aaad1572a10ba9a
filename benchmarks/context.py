"""Compare the context model with word bigrams and trigrams, on the texts that are held out of training.

Each model chooses between a word of the text and the frequent words one edit away from it, by its
context and its frequency. The n-gram models are counted on the context model's training text.
"""

import time
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import click
import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.language.build.context.corpus import Corpus
from ocrd_profiler.language.context import ContextModel, load_context
from ocrd_profiler.language.pack import BUILT_IN
from ocrd_profiler.model.arrays import Array, ranks
from training.context.corpus import read_corpus

PLACES = 20_000
RIVALS = 4
# A rarer form is often a misprint or a fragment, and no real word.
WORDS = 30_000
DISCOUNT = 0.75
# What a well packed n-gram takes: its last word, its probability and its share of the index.
NGRAM_BYTES = 3
_NUMBER_BITS = 21
_RARE = 2**_NUMBER_BITS - 1


@dataclass(frozen=True)
class Choices:
    items: list[str]
    numbers: Array
    """Each item's number in the training corpus, or _RARE."""
    contexts: Array
    rows: Array
    candidates: Array
    true: Array


def draw_choices(training: Corpus, held_out: Corpus, reach: int) -> Choices:
    """PLACES words of the text that have rivals, each with its most frequent ones."""
    words = [item for item in training.items[:WORDS] if has_letter(item)]
    real = set(words)
    inner = np.arange(reach, len(held_out.stream) - reach)
    is_real = np.array([item in real for item in held_out.items])
    places = np.random.default_rng(0).permutation(inner[is_real[held_out.stream[inner]]])[: 2 * PLACES]
    truths = [held_out.items[number] for number in held_out.stream[places]]
    distinct = list(dict.fromkeys(truths))
    distances = cdist(distinct, words, scorer=Levenshtein.distance, score_cutoff=1, dtype=np.int8)
    rivals = {
        word: [words[at] for at in np.flatnonzero(row == 1)[:RIVALS]]
        for word, row in zip(distinct, distances, strict=True)
    }
    kept = [at for at, word in enumerate(truths) if rivals[word]][:PLACES]

    items: dict[str, int] = {}
    windows = held_out.stream[places[kept, None] + np.delete(np.arange(-reach, reach + 1), reach)]
    contexts = [[items.setdefault(held_out.items[number], len(items)) for number in window] for window in windows]
    offers = [
        (row, items.setdefault(word, len(items)), word == truths[at])
        for row, at in enumerate(kept)
        for word in (*rivals[truths[at]], truths[at])
    ]
    rows, candidates, true = np.array(offers).T
    numbers = {item: number for number, item in enumerate(training.items[:_RARE])}
    in_training = np.array([numbers.get(item, _RARE) for item in items])
    return Choices(list(items), in_training, np.array(contexts), rows, candidates, true.astype(bool))


class Counts:
    """The n-grams of one order, smoothed by absolute discounting."""

    def __init__(self, keys: Array) -> None:
        self.keys, self.counts = np.unique(keys, return_counts=True)
        self.histories, self._starts = np.unique(self.keys >> _NUMBER_BITS, return_index=True)
        self._totals = np.add.reduceat(self.counts, self._starts)

    def probabilities(self, keys: Array, lower: Array, kept: Array) -> Array:
        """The n-grams that are not `kept` leave their counts to the lower order."""
        discounted = (self.counts - DISCOUNT) * kept
        totals = _look_up(self.histories, self._totals, keys >> _NUMBER_BITS).clip(min=1)
        spent = _look_up(self.histories, np.add.reduceat(discounted, self._starts), keys >> _NUMBER_BITS)
        return (_look_up(self.keys, discounted, keys) + (totals - spent) * lower) / totals


def _look_up(keys: Array, values: Array, wanted: Array) -> Array:
    found = np.searchsorted(keys[:-1], wanted)
    return np.where(keys[found] == wanted, values[found], 0)


def _keys(columns: Sequence[Array]) -> Array:
    keys = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        keys = keys << _NUMBER_BITS | column
    return keys


class Ngrams:
    def __init__(self, corpus: Corpus) -> None:
        stream = corpus.stream.clip(max=_RARE)
        self.orders = [Counts(_keys([stream[at : len(stream) - n + 1 + at] for at in range(n)])) for n in (2, 3)]
        self._plain = np.bincount(stream, minlength=_RARE + 1) + 1.0
        self._continued = np.bincount(self.orders[0].keys & _RARE, minlength=_RARE + 1) + 1.0

    def least_count(self, order: int, size: int) -> int:
        """The lowest count to keep, for the model to take `size` bytes or the next size above."""
        counts = np.concatenate([level.counts for level in self.orders[: order - 1]])
        wanted = min(size // NGRAM_BYTES, len(counts))
        return int(np.partition(counts, -wanted)[-wanted])

    def size(self, order: int, least_count: int) -> int:
        return NGRAM_BYTES * sum(int((level.counts >= least_count).sum()) for level in self.orders[: order - 1])

    def scores(self, choices: Choices, order: int, least_count: int) -> Array:
        """The log probability of each candidate and of the items after it that depend on it."""
        reach = choices.contexts.shape[1] // 2
        windows = choices.numbers[np.insert(choices.contexts[choices.rows], reach, choices.candidates, axis=1)].T
        # Continuation counts suit a model with all its n-grams, and mislead a pruned one.
        unigrams = self._continued if least_count == 1 else self._plain
        scores = np.zeros(len(choices.rows))
        for last in range(reach, reach + order):
            probabilities = unigrams[windows[last]] / unigrams.sum()
            for before, level in enumerate(self.orders[: order - 1], 1):
                keys = _keys(list(windows[last - before : last + 1]))
                probabilities = level.probabilities(keys, probabilities, level.counts >= least_count)
            scores += np.log(probabilities)
        return scores


def figures(choices: Choices, scores: Array) -> str:
    """The share of wrong choices, and the bits that the true word costs among its rivals."""
    wrong = np.mean(ranks(choices.rows, scores)[choices.true] > 0)
    bits = np.log2(np.bincount(choices.rows, np.exp(scores - scores[choices.true][choices.rows]))).mean()
    return f"{wrong:.2%} | {bits:.3f}"


def log_ratios(model: ContextModel, choices: Choices) -> Array:
    return model.log_ratios(choices.items, choices.contexts, choices.rows, choices.candidates)


def cpu_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def compare(language: str) -> None:
    path = BUILT_IN / f"{language}.context"
    model, size = load_context(path), len(zlib.compress(path.read_bytes()))
    training = read_corpus(language)
    choices = draw_choices(training, read_corpus(language, held_out=True), model.reach)
    priors = np.log(training.counts[choices.numbers[choices.candidates]])
    ngrams = Ngrams(training)

    seconds = cpu_seconds(lambda: log_ratios(model, choices))
    print(f"{language}: {len(choices.contexts)} places, {len(choices.rows)} candidates, {seconds:.3f} CPU seconds")
    print("| model | MB | wrong | bits |\n|---|--:|--:|--:|")
    print(f"| frequency alone | | {figures(choices, priors)} |")
    for order, name in ((2, "bigrams"), (3, "trigrams")):
        for least_count in sorted({ngrams.least_count(order, size), 1}, reverse=True):
            megabytes, scores = ngrams.size(order, least_count) / 1e6, ngrams.scores(choices, order, least_count)
            print(f"| {name} from a count of {least_count} | {megabytes:.1f} | {figures(choices, scores)} |")
    print(f"| context model | {size / 1e6:.1f} | {figures(choices, priors + log_ratios(model, choices))} |\n")


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, required=True, type=click.Choice([p.stem for p in BUILT_IN.glob("*.context")]))
def main(languages: Sequence[str]) -> None:
    for language in languages:
        compare(language)


if __name__ == "__main__":
    main()
