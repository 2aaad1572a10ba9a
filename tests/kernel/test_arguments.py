"""Arguments that don't fit together are refused, and never read out of bounds."""

import math

import numpy as np
import pytest

from ocrd_profiler.kernel import native
from ocrd_profiler.language.build.ngrams import bigram_arrays, character_arrays
from ocrd_profiler.language.lexicon import lexicon_arrays, make_lexicon

NONE, ONE, TWO = np.zeros(0), np.zeros(1), np.zeros(2)
LEXICON, CAPITALS = make_lexicon({"ab": 0.5}), native.Capitals("", "")
CHARACTERS = native.CharacterModel(character_arrays(["ab"], "ab")["table"], "ab")
CHANNEL = native.Channel([], NONE, 5, 5, 5)
TRACES = native.Traces(CHANNEL, ["ab"], ["ab"], 1)
BIGRAMS = native.Bigrams(**bigram_arrays(np.array([1, 2, 3], np.uint32), 4))
CONTEXT = native.Context([BIGRAMS], np.ones(1), ONE, np.ones(1), 0.9, 0.1)


def language(patterns=(), weights=(1, 1, 1, 1), historical=LEXICON):
    return native.Language(historical, LEXICON, CHARACTERS, LEXICON, patterns, weights, CAPITALS)


def search(languages=None, others=(), bounds=(99,), beam=(9, 9, 9, 9), threads=1):
    languages = [language()] if languages is None else languages
    return native.Searcher(CHANNEL, languages, others, True).search(["ab"], np.array(bounds), beam, threads)


def posteriors(starts, ends, words=(0, 0)):
    return CONTEXT.posteriors(*map(np.array, (starts, ends, words, words)), TWO, 1)


def predict(feature=0, leaves=2):
    return native.predict(np.full((1, 1), feature), np.zeros((1, 1)), np.zeros((1, leaves)), np.zeros((1, 3)), 1)


def unaligned_lexicon():
    arrays = lexicon_arrays(["ab"], "ab")
    edges = np.frombuffer(b"\0" + arrays["edges"].tobytes(), np.uint64, offset=1)
    return native.Lexicon(**arrays | {"edges": edges}, alphabet="ab")


REFUSED = [
    ("each word needs one cost", lambda: native.build_automaton(["a", "b"], ONE, "ab")),
    ("not sorted", lambda: native.build_automaton(["b", "a"], TWO, "ab")),
    ("too long", lambda: native.build_automaton(["a" * 10**6], ONE, "ab")),
    ("not in the alphabet", lambda: native.build_automaton(["c"], ONE, "ab")),
    ("not aligned", unaligned_lexicon),
    ("needs two counts", lambda: native.absent_ratio(TWO, TWO, NONE)),
    ("no such class", lambda: BIGRAMS.ratio(4, 0)),
    ("more than two characters", lambda: native.Channel([("", "abc")], ONE, 5, 5, 5)),
    ("cost is impossible", lambda: native.Channel([("a", "b")], np.array([math.nan]), 5, 5, 5)),
    ("unlisted edits", lambda: native.Channel([], NONE, 5, math.inf, 5)),
    ("too long to align", lambda: CHANNEL.costs([("a" * 10**5, "b" * 10**5)])),
    ("printed text is too long", lambda: native.Traces(CHANNEL, ["a" * 40_000], ["a" * 40_000], 1)),
    ("needs one OCR text", lambda: native.Traces(CHANNEL, ["a"], [], 1)),
    ("needs one OCR text", lambda: native.Words(["a"], [], CAPITALS)),
    ("each edit needs one value", lambda: TRACES.sums(ONE)),
    ("each pair needs one weight", lambda: TRACES.counts(NONE)),
    ("each pair needs one weight", lambda: TRACES.chances(NONE)),
    ("needs one weight", lambda: language(weights=[1])),
    ("weight is impossible", lambda: language(weights=[-1, 1, 1, 1])),
    ("empty side", lambda: language([("", "a", False, False, 1)])),
    ("None", lambda: language(historical=None)),
    ("None", lambda: search([None])),
    ("no language", lambda: search([])),
    ("too many lexica", lambda: search(others=[(LEXICON, 1)] * 254)),
    ("each text needs one bound", lambda: search(bounds=())),
    ("beam is impossible", lambda: search(beam=(9, 0, 9, 9))),
    ("beam is impossible", lambda: search(beam=(9, 9, 9, 0))),
    ("None", lambda: native.modernise([None], ["a"], 1, 1)),
    ("None", lambda: native.Derivations([None], ["a"], 1, 1, 1)),
    ("None", lambda: native.Vocabulary(None, [])),
    ("None", lambda: native.match([None], ["a"], 1, 1, 1, (1, 1), 1)),
    ("matcher's limits", lambda: native.match([], ["a"], 2**31 - 1, 1, 1, (1, 1), 1)),
    ("needs one share", lambda: native.Context([BIGRAMS], NONE, ONE, ONE, 1, 1)),
    ("a class and a membership", lambda: native.Context([BIGRAMS], ONE, TWO, ONE, 1, 1)),
    ("not among the bigrams", lambda: native.Context([BIGRAMS], ONE, ONE + 4, ONE, 1, 1)),
    ("needs a second", lambda: CONTEXT.ratios(TWO, ONE)),
    ("no such word", lambda: CONTEXT.ratios(ONE + 1, ONE)),
    ("no such word", lambda: posteriors([0, 1], [1, 2], words=(0, -4))),
    ("differ in length", lambda: posteriors([0, 1], [1])),
    ("not sorted", lambda: posteriors([1, 0], [2, 1])),
    ("end is impossible", lambda: posteriors([0, 1], [1, 0])),
    ("end is impossible", lambda: posteriors([0, 1], [1, 2**31 - 1])),
    ("not in the rows", lambda: predict(feature=3)),
    ("not complete", lambda: predict(leaves=3)),
    ("needs one threshold", lambda: predict(leaves=4)),
]


@pytest.mark.parametrize(("cause", "call"), REFUSED, ids=[cause for cause, _ in REFUSED])
def test_arguments_that_do_not_fit_are_refused(cause, call):
    with pytest.raises(ValueError, match=cause):
        call()


def test_fewer_threads_than_one_are_one():
    assert search(threads=-1)[0] == search(threads=0)[0] == search()[0] != [[]]


def test_a_short_word_is_aligned_with_more_ocr_than_sixteen_bits_count():
    traces = native.Traces(CHANNEL, ["ab"], ["x" * 70_000 + "ab"], 1)
    assert [traces.edits[step] for step in traces.steps[-2:]] == [("a", "a"), ("b", "b")]
