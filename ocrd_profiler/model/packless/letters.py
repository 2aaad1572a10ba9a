"""A model of the letter sequences in a book's words, from which single words can be left out."""

import math
from collections import Counter
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

ORDER = 4
"""A letter depends on the three before it. One book has too few words for longer sequences."""
STRENGTH = 6.0
"""The estimate from a shorter history is worth this many occurrences of a longer one."""
UNSEEN_LETTER = 0.01

_END = "\n"


class LetterScore(NamedTuple):
    log: float
    """The log probability of all the letters, and of the words' ends."""
    worst: float
    """That of the least likely one."""


class LetterModel:
    """Each distinct word counts once, since an unknown word resembles the rare ones.

    A word must not vouch for itself, so `score` takes the words to leave out:

    >>> model = LetterModel(["talo", "talon", "taloſſa", "tqlo"])
    >>> model.score("tqlo", without=["tqlo"]).log < model.score("tqlo").log < model.score("talo").log
    True
    """

    def __init__(self, words: Iterable[str]) -> None:
        self.words = frozenset(words)
        self._counts = _counted(self.words)

    def score(self, text: str, without: Collection[str] = ()) -> LetterScore:
        """Score the words of a text, which spaces separate."""
        count, own = self._counts.get, _left_out(self.words.intersection(without)).get
        logs = []
        for word in text.split():
            padded = f" {word}{_END}"
            for end in range(1, len(padded)):
                probability = UNSEEN_LETTER
                for start in range(end, max(end - ORDER, -1), -1):
                    history, sequence = padded[start:end], padded[start : end + 1]
                    if not (chances := count(history, 0) - own(history, 0)):
                        break
                    probability = (count(sequence, 0) - own(sequence, 0) + STRENGTH * probability) / (
                        chances + STRENGTH
                    )
                logs.append(math.log(probability))
        return LetterScore(sum(logs), min(logs, default=0))


def _counted(words: Iterable[str]) -> Counter[str]:
    """Count the sequences of up to `ORDER` letters. The empty one counts the letters that there are to predict."""
    padded = [f" {word}{_END}" for word in words]
    counts = Counter(
        word[start : start + size]
        for word in padded
        for size in range(1, ORDER + 1)
        for start in range(len(word) - size + 1)
    )
    counts[""] = sum(len(word) - 1 for word in padded)
    return counts


_left_out = lru_cache(maxsize=2**6)(_counted)
