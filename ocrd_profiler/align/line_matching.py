"""Find the stretches of OCR and of ground truth that belong together, whatever their order and line breaks.

Lines that are long and clear enough are looked up anywhere in the other text, best first. Short and
garbled lines are then placed with the help of their neighbours. What is left has no counterpart.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from ..book.tokens import Token
from .letter_stream import LetterStream, SeedIndex, gain

_SURE_GAIN = 12
"""A sure match must score more than the few common words that two lines share by chance."""
_ALIKE_ANYWHERE = 0.7
_ALIKE_NEARBY = 0.45
_MAX_PASSES = 8


@dataclass(frozen=True, slots=True)
class LineMatch:
    """A range of the OCR's tokens, and the range of the ground truth's tokens that belongs to it."""

    ocr: range
    truth: range


_Proposal = tuple[float, LineMatch]


def match_lines(ocr: Sequence[Token], truth: Sequence[Token]) -> tuple[list[LineMatch], float]:
    """Matches in the OCR's order that share no token, and the share of the shorter text that they agree on."""
    matcher = _Matcher(LetterStream(ocr), LetterStream(truth))
    for propose in (matcher.sure_lines, matcher.remaining_lines):
        for _ in range(_MAX_PASSES):
            if not matcher.accept(propose()):
                break
    agreement = matcher.agreement()
    matcher.accept(matcher.enclosed_lines())
    return matcher.stretches(), agreement


class _Matcher:
    def __init__(self, ocr: LetterStream, truth: LetterStream) -> None:
        self.ocr, self.truth = ocr, truth
        self.matches: list[LineMatch] = []

    def accept(self, proposals: Iterable[_Proposal]) -> bool:
        """Take the best proposals that don't overlap, and tell whether there was one."""
        before = len(self.matches)
        for _, match in sorted(proposals, key=lambda proposal: -proposal[0]):
            if self.ocr.is_free(match.ocr) and self.truth.is_free(match.truth):
                self.ocr.take(match.ocr)
                self.truth.take(match.truth)
                self.matches.append(match)
        return len(self.matches) > before

    def sure_lines(self) -> Iterator[_Proposal]:
        """Both directions are searched, since either side may have run two lines or columns together."""
        for score, line, found in _look_up(self.ocr, self.truth):
            yield score, LineMatch(line, found)
        for score, line, found in _look_up(self.truth, self.ocr):
            yield score, LineMatch(found, line)

    def remaining_lines(self) -> Iterator[_Proposal]:
        """Lines that are much alike, or somewhat alike and beside the same match."""
        for gap, true_gap, _ in self._facing_gaps():
            yield from self._alike([gap], [true_gap], _ALIKE_ANYWHERE, bonus=1)
            yield from self._alike(self.ocr.lines_in(gap), self.truth.lines_in(true_gap), _ALIKE_NEARBY, bonus=2)
        yield from self._alike(self.ocr.free_lines(), self.truth.free_lines(), _ALIKE_ANYWHERE, bonus=0)

    def enclosed_lines(self) -> Iterator[_Proposal]:
        """Lines garbled past recognition, known only by their place and length."""
        for gap, true_gap, enclosed in self._facing_gaps():
            lines, true_lines = list(self.ocr.lines_in(gap)), list(self.truth.lines_in(true_gap))
            if enclosed and len(lines) == len(true_lines):
                for line, true_line in zip(lines, true_lines, strict=True):
                    shorter, longer = sorted((len(self.ocr.text(line)), len(self.truth.text(true_line))))
                    if longer <= 1.5 * shorter + 3:
                        yield 0, LineMatch(line, true_line)

    def agreement(self) -> float:
        agreeing = sum(Levenshtein.similarity(self.ocr.text(m.ocr), self.truth.text(m.truth)) for m in self.matches)
        return agreeing / max(1, min(len(self.ocr.letters), len(self.truth.letters)))

    def stretches(self) -> list[LineMatch]:
        """The matches with the rest of their lines, joined where a word may reach from one into the next."""
        stretches: list[LineMatch] = []
        for match in sorted(self.matches, key=lambda match: match.ocr.start):
            match = LineMatch(_take_rest_of_line(self.ocr, match.ocr), _take_rest_of_line(self.truth, match.truth))
            if stretches and self._continues(stretches[-1], match):
                last = stretches.pop()
                match = LineMatch(range(last.ocr.start, match.ocr.stop), range(last.truth.start, match.truth.stop))
            stretches.append(match)
        return stretches

    def _continues(self, last: LineMatch, match: LineMatch) -> bool:
        adjacent = (last.ocr.stop, last.truth.stop) == (match.ocr.start, match.truth.start)
        return adjacent and not (self.ocr.breaks_before(last.ocr.stop) and self.truth.breaks_before(last.truth.stop))

    def _facing_gaps(self) -> Iterator[tuple[range, range, bool]]:
        """Gaps that follow or precede the same match or edge of the page, and whether they do both."""
        starts = {match.ocr.stop: match.truth.stop for match in self.matches} | {0: 0}
        stops = {match.ocr.start: match.truth.start for match in self.matches}
        stops[len(self.ocr.free)] = len(self.truth.free)
        true_gaps = self.truth.gaps()
        by_start, by_stop = {gap.start: gap for gap in true_gaps}, {gap.stop: gap for gap in true_gaps}
        for gap in self.ocr.gaps():
            following, preceding = by_start.get(starts[gap.start]), by_stop.get(stops[gap.stop])
            for true_gap in dict.fromkeys((following, preceding)):
                if true_gap:
                    yield gap, true_gap, following == preceding

    def _alike(
        self, spans: Iterable[range], true_spans: Iterable[range], similarity: float, bonus: float
    ) -> Iterator[_Proposal]:
        true_texts = {span: text for span in true_spans if (text := self.truth.text(span))}
        for span in spans:
            text = self.ocr.text(span)
            for true_text, _, true_span in process.extract(
                text, true_texts, scorer=Levenshtein.normalized_similarity, score_cutoff=similarity
            ):
                yield gain(text, true_text) + bonus, LineMatch(span, true_span)


def _look_up(source: LetterStream, target: LetterStream) -> Iterator[tuple[float, range, range]]:
    """Each free line of `source` with the places in `target` that surely hold it."""
    lines, target_lines = source.free_lines(), target.free_lines()
    if not lines or not target_lines:
        return
    index = SeedIndex(target)
    for number, line in enumerate(lines):
        near = target.offsets[target_lines[number * len(target_lines) // len(lines)].start]
        for score, found in index.find(source.text(line), near):
            if score >= _SURE_GAIN:
                yield score, line, found


def _take_rest_of_line(stream: LetterStream, span: range) -> range:
    start, stop = span.start, span.stop
    while not stream.breaks_before(start) and stream.free[start - 1]:
        start -= 1
    while not stream.breaks_before(stop) and stream.free[stop]:
        stop += 1
    stream.take(range(start, stop))
    return range(start, stop)
