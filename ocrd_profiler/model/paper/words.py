"""The words that the paper's method inspects, and where they stand on a page."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...book.conventions import LETTER_RUN, normalise
from ...book.tokens import MAX_WORD_LENGTH, Page, Token
from ...language.lexicon import lexicon_key
from ..prepare.hyphenation import continues, ends_in_hyphen

SHORTEST = 4

# The lowest codes have meanings of their own in the kernel.
_CONTROLS = dict.fromkeys(range(32), "\ufffd")


class InspectedWord(NamedTuple):
    """A word, normalised and without the punctuation around it. `truth` is None unless feedback gives it."""

    ocr: str
    truth: str | None

    @property
    def key(self) -> "InspectedWord":
        """Return what the model sees. Words that differ in their leading capitals are one."""
        return InspectedWord(matching_key(self.ocr), self.truth and matching_key(self.truth))


class Part(NamedTuple):
    """A stretch of a token's normalised text."""

    token: int
    start: int
    end: int


class Occurrence(NamedTuple):
    word: InspectedWord
    parts: tuple[Part, ...]
    """A word has several parts if it is hyphenated, or if feedback says that it was split."""


def matching_key(word: str) -> str:
    """Fold a word as `lexicon_key` does, but letter for letter. Long s stays, since patterns may write it.

    So does a capital after a small letter, as in faCtum, which no lexicon vouches for.
    """
    word = word.translate(_CONTROLS)
    key = lexicon_key(word)
    if len(key) != len(word):
        key = "".join(letter.lower()[0] for letter in word)
    letters = zip(" " + word, word, key, strict=False)
    return "".join(
        sign if sign == "ſ" or (before.islower() and sign.isupper()) else low for before, sign, low in letters
    )


def find_words(page: Page) -> list[Occurrence]:
    """Return the long words of a page, and all words with feedback."""
    tokens = page.tokens
    runs = [_runs(tokens, number) for number in range(len(tokens))]
    for first, second in reversed(list(_line_breaks(tokens))):
        if runs[first] and runs[second] and _continues(runs[first][-1].word, runs[second][0].word):
            runs[first][-1] = _joined(runs[first][-1], runs[second].pop(0))
    return [
        found for of_token in runs for found in of_token if found.word.truth is not None or _is_long(found.word.ocr)
    ]


def _is_long(word: str) -> bool:
    return len(word) >= SHORTEST and sum(map(str.isalpha, word)) >= SHORTEST


def _runs(tokens: Sequence[Token], number: int) -> list[Occurrence]:
    """Return a token's runs of letters, each with its truth. Where they don't pair off, the token is one word."""
    text, truth = normalise(tokens[number].text), tokens[number].truth
    whole = Part(number, 0, len(text))
    if truth and truth.pieces > 1:
        return [] if truth.piece else [_split_word(tokens, number, truth.pieces, truth.text)]
    if len(text) > MAX_WORD_LENGTH and not truth:
        return [Occurrence(InspectedWord(text, None), (whole,))]
    runs = list(LETTER_RUN.finditer(text))
    truths = LETTER_RUN.findall(normalise(truth.text)) if truth else [None] * len(runs)
    if truth and len(truths) != len(runs):
        return [Occurrence(InspectedWord(_core(text), _core(truth.text)), (whole,))]
    pairs = zip(runs, truths, strict=True)
    return [Occurrence(InspectedWord(run[0], right), (Part(number, *run.span()),)) for run, right in pairs]


def _split_word(tokens: Sequence[Token], first: int, pieces: int, truth: str) -> Occurrence:
    texts = [normalise(token.text) for token in tokens[first : first + pieces]]
    parts = tuple(Part(number, 0, len(text)) for number, text in enumerate(texts, first))
    return Occurrence(InspectedWord(_core(" ".join(texts)), _core(truth)), parts)


def _core(text: str) -> str:
    text = normalise(text)
    runs = list(LETTER_RUN.finditer(text))
    return text[runs[0].start() : runs[-1].end()] if runs else ""


def _line_breaks(tokens: Sequence[Token]) -> Iterator[tuple[int, int]]:
    """Return the tokens before and after each line end that has a hyphen."""
    running = [number for number, token in enumerate(tokens) if token.running]
    for first, second in zip(running, running[1:], strict=False):
        before = tokens[first]
        text = before.truth.text if before.truth else before.text
        if before.line != tokens[second].line and ends_in_hyphen(text):
            yield first, second


def _continues(first: InspectedWord, second: InspectedWord) -> bool:
    return (first.truth is None) == (second.truth is None) and continues(first.ocr, second.truth or second.ocr)


def _joined(first: Occurrence, second: Occurrence) -> Occurrence:
    truth = None if first.word.truth is None else first.word.truth + (second.word.truth or "")
    return Occurrence(InspectedWord(first.word.ocr + second.word.ocr, truth), first.parts + second.parts)
