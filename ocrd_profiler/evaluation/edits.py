"""What a run did to the text: edit distances between a page's input, its output and its ground truth."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass

from rapidfuzz.distance import Levenshtein

from ..book.conventions import fold, has_letter, letter_runs
from ..book.tokens import Token
from .scores import share

# Transcribers type whichever quote and dash their keyboard has.
_PLAIN_MARKS = str.maketrans(dict.fromkeys('"`´‘’‚“”„‟‹›«»', "'") | dict.fromkeys("–—―", "-"))
_SPACE_BESIDE_MARK = re.compile(r" ?([^\w ]) ?")


@dataclass(frozen=True, slots=True)
class Edits:
    """These are counts and not shares, so that pages and books add up."""

    word_errors_before: int = 0
    word_errors_after: int = 0
    char_errors_before: int = 0
    char_errors_after: int = 0
    changed_words: int = 0
    words: int = 0

    @property
    def errors_removed(self) -> float | None:
        """The net share, which is below 0 for a run that did more harm than good."""
        return share(self.word_errors_before - self.word_errors_after, self.word_errors_before)

    @property
    def char_errors_removed(self) -> float | None:
        return share(self.char_errors_before - self.char_errors_after, self.char_errors_before)

    @property
    def changed(self) -> float | None:
        return share(self.changed_words, self.words)


def count_edits(before: Sequence[Token], after: Sequence[Token], truth: Sequence[Token]) -> Edits:
    """Each argument is a whole page in reading order, so that a word may be joined, parted or dropped."""
    true_runs, true_characters = _runs(truth), _characters(truth)
    return Edits(
        word_errors_before=Levenshtein.distance(_runs(before), true_runs),
        word_errors_after=Levenshtein.distance(_runs(after), true_runs),
        char_errors_before=Levenshtein.distance(_characters(before), true_characters),
        char_errors_after=Levenshtein.distance(_characters(after), true_characters),
        changed_words=Levenshtein.distance(_folded(before), _folded(after)),
        words=sum(has_letter(token.text) for token in after),
    )


def total(parts: Iterable[Edits]) -> Edits:
    return Edits(*map(sum, zip(*map(astuple, parts), strict=True)))


def _runs(tokens: Sequence[Token]) -> list[str]:
    return [run for token in tokens for run in letter_runs(token.text)]


def _folded(tokens: Sequence[Token]) -> list[str]:
    return [fold(token.text) for token in tokens]


def _characters(tokens: Sequence[Token]) -> str:
    """A space beside punctuation is the transcriber's habit, and no character of the print."""
    return _SPACE_BESIDE_MARK.sub(r"\1", " ".join(_folded(tokens)).translate(_PLAIN_MARKS))
