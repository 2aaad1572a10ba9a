"""A page's text as one string of letters, in which lines of another transcription can be looked up."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from rapidfuzz.distance import Levenshtein

from ..book.conventions import letter_runs
from ..book.tokens import Token

_SEED = 4
_PLACES_PER_SEED = 6
_DRIFT = 0.25
"""How far a line's ends may lie from where a seed puts them, as a share of its length."""
_LONGEST_LINE = 24
"""A line of more tokens, such as a region's text without line breaks, is looked up in pieces."""
_LINE_END_BONUS = 1.5


def gain(a: str, b: str) -> int:
    """Count the letters that agree, less those that don't. Unrelated lines score far below zero."""
    return max(len(a), len(b)) - 2 * Levenshtein.distance(a, b)


class LetterStream:
    """Spaces, punctuation and case are left out, since they are what OCR and transcribers vary most.

    Spans are ranges of token numbers. A token is free until a match takes it.
    """

    def __init__(self, tokens: Sequence[Token]) -> None:
        words = ["".join(letter_runs(token.text)).lower() for token in tokens]
        self.letters = "".join(words)
        self.offsets = [0, *accumulate(map(len, words))]
        self.lines = [token.line for token in tokens]
        self.free = [True] * len(tokens)

    def text(self, span: range) -> str:
        return self.letters[self.offsets[span.start] : self.offsets[span.stop]]

    def is_free(self, span: range) -> bool:
        return all(self.free[span.start : span.stop])

    def take(self, span: range) -> None:
        self.free[span.start : span.stop] = [False] * len(span)

    def breaks_before(self, token: int) -> bool:
        return token in (0, len(self.lines)) or self.lines[token - 1] != self.lines[token]

    def gaps(self) -> list[range]:
        """The longest free spans."""
        runs = (list(run) for free, run in groupby(range(len(self.free)), self.free.__getitem__) if free)
        return [range(run[0], run[-1] + 1) for run in runs]

    def lines_in(self, span: range) -> Iterator[range]:
        for _, line in groupby(span, self.lines.__getitem__):
            tokens = list(line)
            for start in range(tokens[0], tokens[-1] + 1, _LONGEST_LINE):
                yield range(start, min(start + _LONGEST_LINE, tokens[-1] + 1))

    def free_lines(self) -> list[range]:
        """The free lines, and the free parts of lines, that have letters."""
        return [line for gap in self.gaps() for line in self.lines_in(gap) if self.text(line)]


class SeedIndex:
    """Finds a line in the free part of a stream by the short letter sequences that they share."""

    def __init__(self, stream: LetterStream) -> None:
        self._stream = stream
        self._gaps = stream.gaps()
        self._gap_offsets = [stream.offsets[gap.start] for gap in self._gaps]
        self._places: dict[str, list[int]] = defaultdict(list)
        for gap in self._gaps:
            for place in range(stream.offsets[gap.start], stream.offsets[gap.stop] - _SEED + 1):
                self._places[stream.letters[place : place + _SEED]].append(place)

    def find(self, line: str, near: int) -> Iterator[tuple[float, range]]:
        """The likeliest spans with their gain. Where the text repeats itself, those at offset `near` come first."""
        votes: dict[int, float] = defaultdict(float)
        seeds: dict[int, tuple[int, int]] = {}
        for k in range(len(line) - _SEED + 1):
            places = self._places.get(line[k : k + _SEED], [])
            first = max(0, bisect_left(places, near + k) - _PLACES_PER_SEED // 2)
            for place in places[first : first + _PLACES_PER_SEED]:
                diagonal = (place - k) // _SEED
                votes[diagonal] += 1 / len(places)
                seeds[diagonal] = place, k
        best = sorted(votes, key=lambda diagonal: (-votes[diagonal], abs(diagonal * _SEED - near)))[:3]
        for diagonal in best:
            if votes[diagonal] > votes[best[0]] / 3:
                yield self._fit(line, *seeds[diagonal])

    def _fit(self, line: str, place: int, k: int) -> tuple[float, range]:
        """The best span of whole tokens around the seed that is at `place` here and at `k` in the line."""
        stream = self._stream
        gap = self._gaps[bisect_right(self._gap_offsets, place) - 1]
        seed = bisect_right(stream.offsets, place) - 1

        def score(span: range) -> float:
            line_ends = stream.breaks_before(span.start) + stream.breaks_before(span.stop)
            return gain(line, stream.text(span)) + _LINE_END_BONUS * line_ends

        drift = _DRIFT * len(line)
        starts = self._borders_near(place - k, drift, gap.start, seed)
        stops = self._borders_near(place - k + len(line), drift, seed + 1, gap.stop)
        start = max(starts, key=lambda start: score(range(start, stops[len(stops) // 2])))
        span = max((range(start, stop) for stop in stops), key=score)
        return score(span), span

    def _borders_near(self, offset: int, drift: float, low: int, high: int) -> range:
        """The token borders from `low` to `high` that are near a letter offset. There is at least one."""
        offsets = self._stream.offsets
        first = min(max(bisect_left(offsets, offset - drift) - 1, low), high)
        last = min(max(bisect_right(offsets, offset + drift), low), high)
        return range(first, last + 1)
