"""The kernel's matching against a plain version that expands the lexicon by its patterns."""

import random

import pytest
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.kernel import native
from ocrd_profiler.language.lexicon import make_lexicon

COSTS = (4.0, 9.0)
OWN_S = "S"


def spellings(word, patterns, allowed, at=0):
    """Each way to print the word from `at` on. An s that no pattern wrote is marked, since it may be long."""
    if at == len(word):
        yield (), ""
        return
    for applied, rest in spellings(word, patterns, allowed, at + 1):
        yield applied, word[at].replace("s", OWN_S) + rest
    for pattern in patterns if allowed else ():
        modern, historical, at_start, at_end = pattern
        end = at + len(modern)
        if word[at:end] == modern and not (at_start and at) and not (at_end and end < len(word)):
            for applied, rest in spellings(word, patterns, allowed - 1, end):
                yield ((*pattern, at), *applied), historical + rest


def distance(printed, ocr):
    if OWN_S not in printed:
        return Levenshtein.distance(printed, ocr)
    return min(distance(printed.replace(OWN_S, s, 1), ocr) for s in "sſ")


def brute_force(words, patterns, ocr, max_patterns, max_errors):
    return sorted(
        (word, applied, printed.replace(OWN_S, "s"), errors)
        for word in words
        for applied, printed in spellings(word, patterns, max_patterns)
        if (errors := distance(printed, ocr)) <= max_errors
    )


def random_case(seed, longest):
    rng = random.Random(seed)

    def text(letters, low, high):
        return "".join(rng.choices(letters, k=rng.randint(low, high)))

    letters = "abs" if longest < 10 else "abcdefghs"
    words = {text(letters, 1, longest): rng.uniform(1e-6, 1e-2) for _ in range(rng.randint(1, 25))}
    sides = sorted({(text("abs", 1, 3), text("absſx", 1, 3)) for _ in range(rng.randint(0, 6))})
    patterns = [(a, b, rng.random() < 0.2, rng.random() < 0.2) for a, b in sides if a != b]
    _, printed = rng.choice(list(spellings(rng.choice(list(words)), patterns, 2)))
    ocr = printed.replace(OWN_S, rng.choice("sſ"))
    for _ in range(rng.randint(0, 2)):
        at = rng.randint(0, len(ocr))
        ocr = ocr[:at] + text("absſy", 0, 1) + ocr[at + rng.randint(0, 1) :]
    return words, patterns, ocr, rng.randint(0, 4), rng.randint(0, 3)


def match(words, patterns, ocr, max_patterns, max_errors, keep=0):
    vocabulary = native.Vocabulary(make_lexicon(words), patterns)
    return native.match([vocabulary], [ocr], max_patterns, max_errors, keep, COSTS, 1)[0]


@pytest.mark.parametrize(("longest", "cases"), [(6, 1000), (30, 80)])
def test_matching_finds_every_interpretation_and_no_other(longest, cases):
    found = 0
    for seed in range(cases):
        case = random_case(seed, longest)
        expected = brute_force(*case)
        assert sorted(match(*case)) == expected, f"seed {seed}"
        found += len(expected)
    assert found > cases / 2


def test_keeping_a_few_matches_keeps_the_cheapest():
    for seed in range(300):
        case = random_case(seed, 6)
        assert match(*case, keep=5) == match(*case)[:5], f"seed {seed}"


def test_a_frequent_word_comes_first_and_an_error_costs_more_than_a_pattern():
    found = match({"turm": 1e-4, "wurm": 1e-5, "thur": 1e-6}, [("t", "th", False, False)], "thurm", 1, 2)
    assert [(base, printed) for base, _, printed, _ in found[:3]] == [
        ("turm", "thurm"),
        ("turm", "turm"),
        ("thur", "thur"),
    ]


def test_patterns_never_apply_on_top_of_patterns():
    patterns = [("t", "th", False, False), ("h", "ch", False, False)]
    assert match({"turm": 1.0}, patterns, "thurm", 2, 0)
    assert not match({"turm": 1.0}, patterns, "tchurm", 2, 0)


def test_a_word_in_two_lexica_matches_once():
    both = [native.Vocabulary(make_lexicon({"turm": probability}), []) for probability in (1e-3, 1e-4)]
    assert native.match(both, ["tnrm"], 0, 1, 0, COSTS, 1) == [[("turm", (), "turm", 1)]]
