"""What a run did to the text: edit distances between a page's input, its output and its ground truth."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from itertools import count

from rapidfuzz.distance import Levenshtein

from ..book.conventions import fold, has_letter, letter_runs, normalise
from ..book.tokens import Token
from .scores import share

# Transcribers type whichever quote and dash their keyboard has.
_PLAIN_MARKS = str.maketrans(dict.fromkeys('"`´‘’‚“”„‟‹›«»', "'") | dict.fromkeys("–—―", "-"))
_LONG_S = "ʃ"  # a letter that stands in for long s, which folding would make round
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
    spoilt_words: int = 0
    """The words that were right before, and are not afterwards."""
    mended_with_s: int = 0
    """The mended words whose truth has an s, on pages where both the OCR and the truth have long s."""
    mended_with_wrong_s: int = 0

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

    @property
    def spoilt(self) -> float | None:
        return share(self.spoilt_words, self.words)

    @property
    def long_s_wrong(self) -> float | None:
        return share(self.mended_with_wrong_s, self.mended_with_s)


def count_edits(before: Sequence[Token], after: Sequence[Token], truth: Sequence[Token]) -> Edits:
    """Each argument is a whole page in reading order, so that a word may be joined, parted or dropped."""
    true_runs, true_characters = _runs(truth), _characters(truth)
    was_right, is_right = _right_words(before, true_runs), _right_words(after, true_runs)
    true_s, new_s = _s_shapes(truth), _s_shapes(after)
    prints_long_s = all(_LONG_S in "".join(shapes) for shapes in (true_s, _s_shapes(before)))
    mended = [place for place in is_right if place not in was_right] if prints_long_s else []
    return Edits(
        spoilt_words=sum(place not in is_right for place in was_right),
        mended_with_s=sum(true_s[place] != "" for place in mended),
        mended_with_wrong_s=sum(true_s[place] != new_s[is_right[place]] for place in mended),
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


def _right_words(tokens: Sequence[Token], true_runs: list[str]) -> dict[int, int]:
    """For each run of the truth that the text has too, by its place, the place of that run in the text."""
    right: dict[int, int] = {}
    for step in Levenshtein.opcodes(_runs(tokens), true_runs):
        if step.tag == "equal":
            right.update(zip(range(step.dest_start, step.dest_end), count(step.src_start)))
    return right


def _s_shapes(tokens: Sequence[Token]) -> list[str]:
    """The long and round s of each run, in their order."""
    runs = (run for token in tokens for run in letter_runs(normalise(token.text).replace("ſ", _LONG_S)))
    return ["".join(letter for letter in run if letter in ("s", _LONG_S)) for run in runs]


def _folded(tokens: Sequence[Token]) -> list[str]:
    return [fold(token.text) for token in tokens]


def _characters(tokens: Sequence[Token]) -> str:
    """A space beside punctuation is the transcriber's habit, and no character of the print."""
    return _SPACE_BESIDE_MARK.sub(r"\1", " ".join(_folded(tokens)).translate(_PLAIN_MARKS))
