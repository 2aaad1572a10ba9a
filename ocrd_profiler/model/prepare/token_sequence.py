"""String the tokens of pages into chains, in which words have neighbours and can be joined."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...book.conventions import HYPHENS, RAISED_DIGITS, fold, has_letter, normalise
from ...book.tokens import MAX_WORD_LENGTH, Page, Token
from ...language.orthography import Orthography
from ...language.scripts import is_in_other_script
from ..arrays import Array, numbered
from ..parameters.channel import LINE_HYPHEN
from .hyphenation import continues, ends_in_hyphen

FEWEST_SPACED = 4
"""Fewer single letters in a row may well be words or signs."""

FOOTNOTE = "†"
"""This stands for each superscript digit beside a word, which is a footnote's mark and no letter."""

# White space and the lowest codes have meanings of their own in the kernel.
_OBSERVED = str.maketrans(
    dict.fromkeys("’ʼ\N{GREEK KORONIS}\N{GREEK PSILI}", "'")
    | dict.fromkeys(HYPHENS.replace("=", ""), "-")
    | dict.fromkeys(map(chr, range(33)), "\ufffd")
)
_RAISED = f"[{RAISED_DIGITS}]"
_FOOTNOTE = re.compile(rf"{_RAISED}(?={_RAISED}*(?!\w))|^{_RAISED}")

_GAP = Token("", line=-1)
_SUM_STEPS = 2**16


@dataclass(frozen=True)
class Borders:
    """The first and last running token of a page, and their neighbours on other pages."""

    before: str
    first: str
    last: str
    after: str


@lru_cache(maxsize=2**14)
def observed(text: str) -> str:
    """Return a token as the channel sees it."""
    text = normalise(text[: MAX_WORD_LENGTH + 1]).translate(_OBSERVED)[: MAX_WORD_LENGTH + 1] or "\ufffd"
    return text if text.isalpha() else _FOOTNOTE.sub(FOOTNOTE, text)


def _with_same_capitals(text: str, same: str) -> str:
    return text.replace(same[1], same[0]) if same else text


def recurring_types(pages: Sequence[Page], orthography: Orthography) -> set[str]:
    """Return the `TokenSequence.types` that the pages have more than once."""
    counts = Counter(token.text for page in pages for token in page.tokens)
    same = orthography.same_capitals
    return {_with_same_capitals(observed(text), same) for text, count in counts.items() if count > 1}


def page_borders(pages: Sequence[Page], saved: Mapping[str, Borders]) -> dict[str, Borders]:
    """Return the borders of the pages with running text. Those saved from the whole book come first."""
    running = {page.id: [token.text for token in page.tokens if token.running] for page in pages}
    ids = [page_id for page_id, texts in running.items() if texts]
    ends = [("", ""), *((observed(running[key][0]), observed(running[key][-1])) for key in ids), ("", "")]
    borders = {}
    for i, page_id in enumerate(ids):
        # Another volume's profile may have a page of the same ID.
        known = saved.get(page_id)
        same = known and [fold(observed(text)) for text in (known.first, known.last)] == list(map(fold, ends[i + 1]))
        borders[page_id] = known if known and same else Borders(ends[i][1], *ends[i + 1], ends[i + 2][0])
    return borders


class TokenSequence:
    """All tokens in one row of places, as parallel lists and arrays.

    A page gives one chain of running text and one of the rest, and an empty place ends each chain. The
    running text has a copy of its neighbour on either side, so a page is judged alike with or without the book.
    """

    def __init__(
        self, pages: Sequence[Page], borders: Mapping[str, Borders], orthography: Orthography, scripts: frozenset[str]
    ) -> None:
        self.pages, self.same_capitals = pages, orthography.same_capitals
        self.tokens: list[Token] = []
        numbers: list[int] = []
        sizes = []
        for page in pages:
            size = len(numbers)
            running = [i for i, token in enumerate(page.tokens) if token.running]
            aside = [i for i, token in enumerate(page.tokens) if not token.running]
            before, after = _neighbours(borders.get(page.id) if running else None)
            self.tokens += [*before, *(page.tokens[i] for i in running), *after, _GAP]
            self.tokens += [*(page.tokens[i] for i in aside), _GAP]
            numbers += [-1] * len(before) + running + [-1] * len(after) + [-1, *aside, -1]
            sizes.append(len(numbers) - size)
        self.number = np.array(numbers, int)
        """Each place's index among its page's tokens, or -1 for a gap or a neighbour's copy."""
        self.page = np.repeat(np.arange(len(pages)), np.array(sizes, int))
        forms, self.form = numbered([None if token is _GAP else token.text for token in self.tokens])
        self.forms = [form or "" for form in forms]
        """The distinct texts as the file has them, and each place's number among those."""
        self.types, types = numbered(["", *("" if form is None else self.observed(form) for form in forms)])
        self.type = types[1:][self.form]
        self.texts: list[str] = np.array(self.types, object)[self.type].tolist()
        self.other_script = np.array([is_in_other_script(text, scripts) for text in self.types], bool)[self.type]
        self.lettered = np.array([has_letter(text) for text in self.types], bool)[self.type] & ~self.other_script
        self.judged = self.lettered & (self.number >= 0)
        self.known = np.array([token.truth is not None for token in self.tokens], bool)
        lines = np.array([token.line for token in self.tokens], int)
        self.line_end = (lines != np.roll(lines, -1)) | (self.type == 0) | (np.roll(self.type, -1) == 0)
        self.line_start = np.roll(self.line_end, 1)
        self.line = np.cumsum(self.line_start) - 1

    def __len__(self) -> int:
        return len(self.tokens)

    def observed(self, text: str) -> str:
        """Return a token as the channel sees it, with one capital where the language has one for two letters."""
        return _with_same_capitals(observed(text), self.same_capitals)

    def observed_words(self, text: str) -> str:
        """Apply `observed` to each word of a text that may hold spaces."""
        return " ".join(map(self.observed, text.split()))

    def token_at(self, place: int) -> tuple[int, range]:
        """Return the number of a place's page, and its token as a range of that page's tokens."""
        number = int(self.number[place])
        return int(self.page[place]), range(number, number + 1)

    def lines(self) -> Iterator[tuple[int, int]]:
        """Return each line's first place, and the place after its last."""
        return zip(np.flatnonzero(self.line_start).tolist(), (np.flatnonzero(self.line_end) + 1).tolist(), strict=True)

    def letter_spaced(self) -> list[range]:
        """Return the rows of single letters in a line, each of which may be a word in spaced print."""
        single = np.array([len(text.strip(",;:!?„“»«()")) == 1 for text in self.types])
        single = single[self.type] & self.lettered
        # Initials have a full stop each, but a word has one only at its end.
        stopped = np.array([len(text) == 2 and text[1] == "." for text in self.types])[self.type] & self.lettered
        single |= stopped & np.roll(single, 1) & ~self.line_start
        starts = np.flatnonzero(single & (self.line_start | ~np.roll(single, 1))).tolist()
        ends = (np.flatnonzero(single & (self.line_end | ~np.roll(single, -1))) + 1).tolist()
        return [range(start, end) for start, end in zip(starts, ends, strict=True) if end - start >= FEWEST_SPACED]

    def near_sums(self, values: Array, reach: int) -> Array:
        """Return, for each place, the sum of the values of those within reach in its chain."""
        # Whole numbers add up alike wherever a page stands in its batch.
        sums = np.append(0, np.cumsum(np.rint(values * _SUM_STEPS).astype(np.int64)))
        gaps, places = np.append(-1, np.flatnonzero(self.type == 0)), np.arange(len(self))
        chain = np.searchsorted(gaps, places)
        first, last = np.maximum(places - reach, gaps[chain - 1] + 1), np.minimum(places + reach, gaps[chain])
        return (sums[last + 1] - sums[first]) / _SUM_STEPS

    def joined(self, start: int, length: int) -> str:
        """Return several places as one text, which marks a line's end."""
        return ("\n" if self.line_end[start] else " ").join(self.texts[start : start + length])

    def truths(self) -> list[tuple[int, int, str]]:
        """Return the feedback as (first place, number of places, printed text), with divided words put together."""
        truths = []
        following = 0
        for start in np.flatnonzero(self.known).tolist():
            if start < following:
                continue
            length, text = self._truth(start)
            divided = length == 1 and self.line_end[start] and ends_in_hyphen(text) and text[-2:-1].isalpha()
            if divided and self.known[start + 1]:
                rest_length, rest = self._truth(start + 1)
                if rest_length == 1 and rest[:1].isalpha() and continues(text, rest):
                    length, text = 2, f"{text[:-1]}{LINE_HYPHEN}\n{rest}"
            truths.append((start, length, text))
            following = start + length
        return truths

    def _truth(self, start: int) -> tuple[int, str]:
        truth = self.tokens[start].truth
        assert truth
        end = start + truth.pieces
        whole = truth.piece == 0 and self.known[start:end].all() and not self.line_end[start : end - 1].any()
        return truth.pieces if whole else 1, self.observed_words(truth.text)[: 2 * MAX_WORD_LENGTH]


def _neighbours(borders: Borders | None) -> tuple[list[Token], list[Token]]:
    texts = (borders.before, borders.after) if borders else ("", "")
    before, after = ([Token(text, line=-2)] if text else [] for text in texts)
    return before, after
