"""Call every entry point of the kernel, each on the results of the others, with an argument spoilt now and then."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import bigram_arrays, character_arrays
from ocrd_profiler.language.lexicon import lexicon_arrays

from .mutations import ODD_FLOATS, ODD_NUMBERS, damaged_array, odd_text

ALPHABET = "aijnsuß\U0001d51e"
SPOILT = 0.15
"""This share of the calls gets a spoilt argument."""
LONGEST_ALIGNED = 300
"""Texts to align are kept this short, since aligning takes quadratic time."""

_REFUSALS = (ValueError, TypeError)


class _Calls:
    def __init__(self, rng: Random) -> None:
        self.rng, self.tainted = rng, False

    def __call__(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """What the kernel makes of a spoilt argument goes on to later calls."""
        if self.rng.random() < SPOILT:
            with suppress(*_REFUSALS):
                # The kernel's objects keep their arguments alive.
                result = function(*self.spoilt_entry(arguments))
                self.tainted = True
                return result
        return function(*arguments)

    def spoilt_entry(self, values: Any) -> Any:
        at = self.rng.randrange(len(values))
        return type(values)([*values[:at], self.spoilt(values[at]), *values[at + 1 :]])

    def spoilt(self, value: Any) -> Any:
        rng = self.rng
        if isinstance(value, np.ndarray):
            return damaged_array(rng, value)
        if isinstance(value, list) and (not value or rng.random() < 0.4):
            return rng.choice([[], value[1:], value[::-1], value + value[:1], value[:1] * 300, [None]])
        if isinstance(value, list | tuple):
            return self.spoilt_entry(value)
        if isinstance(value, str):
            return rng.choice(["", value[:1] * 40_000, odd_text(rng, ALPHABET, surrogates=True)])
        if isinstance(value, int | float):
            return rng.choice(ODD_FLOATS if isinstance(value, float) else ODD_NUMBERS)
        return None

    def word(self, longest: int = 5) -> str:
        return "".join(self.rng.choices(ALPHABET, k=self.rng.randint(1, longest)))

    def words(self) -> list[str]:
        return sorted({self.word() for _ in range(self.rng.choice([0, 1, 30, 30]))})

    def texts(self, longest: int | None = None) -> list[str]:
        return [odd_text(self.rng, ALPHABET, surrogates=True)[:longest] for _ in range(5)]

    def numbers(self, count: int, least: int, most: int) -> Any:
        return np.array([self.rng.randint(least, most) for _ in range(count)], np.int32)


def kernel(rng: Random, _folder: Path) -> None:
    call = _Calls(rng)
    try:
        rng.choice([_search, _search, _match, _align, _judge, _read, _pictures])(call)
    except _REFUSALS:
        if not call.tainted:
            raise


def _lexicon(call: _Calls, periods: int) -> native.Lexicon:
    words = call.words()
    probabilities = call.numbers(len(words) * periods, 0, 9).reshape(len(words), periods) / 100 if periods else None
    arrays = lexicon_arrays(words, ALPHABET, probabilities)
    edges = call(native.build_automaton, words, call.numbers(len(words), 0, 9), ALPHABET)
    capitals = call.numbers(len(words), 0, 255).astype(np.uint8)
    lexicon = call(native.Lexicon, edges, ALPHABET, arrays["costs"], capitals)
    call(lexicon.find, call.texts())
    call(lexicon.context_classes, call.texts())
    return lexicon


def _patterns(call: _Calls) -> list[tuple[str, str, bool, bool]]:
    return [(call.word(2), call.word(3), call.rng.random() < 0.2, call.rng.random() < 0.2) for _ in range(4)]


def _channel(call: _Calls) -> native.Channel:
    edits = [(call.word(2), call.word(2)) for _ in range(8)] + [(place, ".") for place in native.MARK_PLACES]
    edits += zip(call.texts(2), call.texts(2), strict=True)
    return call(native.Channel, edits, call.numbers(len(edits), 0, 9).astype(np.float32), 5.0, 6.0, 7.0, 9.0)


def _search(call: _Calls) -> None:
    table = character_arrays([*call.words(), ALPHABET], ALPHABET)["table"]
    table = call(native.build_character_table, table[table > 0])
    characters, capitals = call(native.CharacterModel, table, ALPHABET), call(native.Capitals, "IJ", "Aä")
    parts = _lexicon(call, 2), _lexicon(call, 0), characters, _lexicon(call, 0)
    patterns = [(*pattern, 2.0) for pattern in _patterns(call)]
    languages = [call(native.Language, *parts, patterns, [0.2] * 5, capitals)] * call.rng.randint(1, 2)
    texts, others, beam = call.texts(LONGEST_ALIGNED), [(_lexicon(call, 1), 0.1)], (10.0, 8, 6.0, 5)
    searcher = call(native.Searcher, _channel(call), languages, others, True)
    printed = []
    for batch in (texts, call.texts(LONGEST_ALIGNED)):
        printed += [text for found in call(searcher.search, batch, np.full(5, 1e6), beam, 2)[0] for text in found]
    call(native.in_any, [parts[0], parts[1]], call.texts() + printed)
    call(native.modernise, languages, call.texts() + printed, 2, 2)
    rows = call(native.Derivations, languages, call.texts() + printed, 2, 2.5, 2)
    assert len(rows.cell_values) == len(rows.cell_rows) and all(rows.cell_rows < len(rows.words))


def _read(call: _Calls) -> None:
    count, alphabet = call.rng.choice([0, 1, 40]), "\0 ?" + ALPHABET
    line = call(native.FrameCosts, call.numbers(count * 20, -20, 5).astype(np.float32).reshape(count, 20))
    costs = call(native.FrameCosts.merged, [line], call.numbers(20, 0, len(alphabet) - 1).tolist(), len(alphabet))
    assert sum(last - first for _, first, last, _ in costs.runs()) == len(costs) == len(call(costs.of_class, 1))
    frames = call(native.Frames, costs, alphabet)
    texts = [*call.texts(LONGEST_ALIGNED), f"{call.word()} {call.word()}"]
    stretches = [(*sorted(call.numbers(2, 0, count).tolist()), call.rng.random() < 0.5) for _ in texts]
    call(frames.costs, stretches, texts, 2)
    call(frames.separators, stretches, texts, 2)
    call(frames.read, stretches)
    characters = native.CharacterModel(character_arrays([ALPHABET], ALPHABET)["table"], ALPHABET)
    call(frames.propose, stretches, characters, 4, 2)


def _pictures(call: _Calls) -> None:
    rows, columns = call.rng.choice([0, 1, 2, 3, 7, 30, 96]), call.rng.choice([0, 1, 2, 5, 40, 300])
    noise = np.random.default_rng(call.rng.randrange(2**32)).random((2, rows, columns))
    # Some rows have much more ink than others, as in a line of print.
    picture = 255 * (noise[0] > (call.numbers(rows, 0, 10)[:, None] / 10) ** call.rng.choice([1, 9]))
    mask = 255 * (noise[1] < call.rng.choice([0.1, 1]))
    if picture.size:
        call(native.moving_average, picture.astype(np.uint8), call.rng.randrange(50), call.rng.randrange(50))
        call(native.run_heights, picture.astype(np.uint8))
    if line := call(native.straighten, picture.astype(np.uint8), mask.astype(np.uint8)):
        assert len(line[0]) == native.STRIP_HEIGHT and 0 <= line[1] < line[2] <= 1


def _match(call: _Calls) -> None:
    vocabulary = call(native.Vocabulary, _lexicon(call, 0), _patterns(call), _lexicon(call, 2), 0.5, 0.5, 0.0)
    call(vocabulary.probabilities, call.texts())
    call(native.match, [vocabulary], call.texts(100), call.rng.randrange(4), call.rng.randrange(4), 9, (4.0, 9.0), 2)


def _align(call: _Calls) -> None:
    channel, printed, ocr = _channel(call), call.texts(LONGEST_ALIGNED), call.texts(LONGEST_ALIGNED)
    call(channel.costs, list(zip(printed, ocr, strict=True)))
    call(native.is_error, (printed[0], ocr[0]))
    call(native.with_long_s, printed[0])
    traces = call(native.Traces, channel, printed, ocr, 2)
    call(traces.sums, np.ones(len(traces.edits)))
    call(traces.counts, np.ones(len(printed)))
    call(traces.chances, np.ones(len(printed)))
    capitals = call(native.Capitals, "IJ", "Aä")
    call(capitals.key, printed[0])
    words = call(native.Words, call.texts(), call.texts(), capitals)
    assert len(words.joints) == len(words.shapes) == len(words.slot_words) == words.starts[-1]


def _judge(call: _Calls) -> None:
    arrays = bigram_arrays(call.numbers(200, 0, 7).astype(np.uint32), 8)
    bigrams = call(native.Bigrams, *arrays.values(), call.rng.random() < 0.5)
    call(bigrams.ratio, 1, 7)
    call(native.absent_ratio, arrays["leftover"], arrays["counts"], arrays["counts"])
    context = call(native.Context, [bigrams] * 2, np.full(2, 0.5), call.numbers(8, 0, 7), np.full(8, 0.5), 0.9, 0.1)
    count = call.rng.choice([0, 1, 12])
    firsts, lasts, starts = call.numbers(count, -3, 3), call.numbers(count, -3, 3), np.sort(call.numbers(count, 0, 9))
    call(context.ratios, firsts, lasts)
    call(context.posteriors, starts, starts + call.numbers(count, 1, 3), firsts, lasts, -np.ones(count), 2)
    splits, rows = call.numbers(14, 0, 3).reshape(2, 7), np.ones((2 * count, 4), np.float32)
    call(native.predict, splits, splits.astype(np.float32), np.ones((2, 8), np.float32), rows, 2)
