"""What holds for any page, however garbled."""

import json
import random

import pytest

from ocrd_profiler.book.conventions import fold, has_letter
from ocrd_profiler.book.tokens import Token, Truth

WORDS = ["Thurm", "Waſſer", "HIMMEL", "ſpreiſſel", "Straße", "Kam-", "mer", "ober", "Kunſt,", "(Blume)", "Jahr", "12"]
NOISE = [
    "",
    "",
    "rn",
    "f",
    "ſ",
    "s",
    "S",
    "I",
    "J",
    "ß",
    "İ",
    "ǅ",
    "-",
    "⸗",
    ".",
    "1",
    "\u0364",
    "\uf502",
    "ﬅ",
    "𝔄",
    "$",
]


def garbled(rng):
    word = rng.choice(WORDS)
    for _ in range(rng.randint(0, 3)):
        at = rng.randint(0, len(word))
        word = word[:at] + rng.choice(NOISE) + word[at + rng.randint(0, 1) :]
    return word or "-"


def random_token(rng, line):
    truth = rng.choice([garbled(rng), f"{garbled(rng)} {garbled(rng)}", ""]) if rng.random() < 0.2 else None
    return Token(garbled(rng), line=line, truth=None if truth is None else Truth(truth))


def rewritten(word, trace):
    for edit in reversed(trace):
        assert word.startswith(edit.left, edit.position)
        word = word[: edit.position] + edit.right + word[edit.position + len(edit.left) :]
    return word


@pytest.mark.parametrize("seed", range(40))
def test_every_word_is_judged_and_every_trace_leads_to_its_word(run, seed):
    rng = random.Random(seed)
    tokens = [random_token(rng, number // 3) for number in range(45)]
    book = run(tokens, correct=True)
    json.dumps(book.profile.model, allow_nan=False)
    for token, verdict in zip(tokens, book.verdicts[0], strict=True):
        assert verdict or not has_letter(token.text)
        assert not verdict or 0 <= verdict.error_probability <= 1
    for word in book.profile.word_types:
        assert sum(one.weight for one in word.interpretations) <= 1.0001
        for one in word.interpretations:
            assert fold(rewritten(one.printed, one.ocr_trace)) == fold(word.ocr)
