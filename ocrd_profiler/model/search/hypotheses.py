"""Search for what each token, or run of tokens, may have been in print."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ..arrays import Array
from ..parameters.book_language import BookLanguage
from ..parameters.channel import LINE_HYPHEN
from ..prepare.layout import FEWEST_SPACED, Layout
from ..witnesses.panel import Testimonies
from ..witnesses.witness import Witness
from .amendments import as_number, invents_number, whole_words, with_apostrophes, with_inner_mark
from .proposals import add_proposals, proposed_letters, run_together


class Beam(NamedTuple):
    """How much the search keeps (see `kernel/frontier.h`). Costs are in nats."""

    width: float
    """How much worse than the best prefix at the same place one may be."""
    size: int
    """Prefixes kept at each place."""
    margin: float
    """How much worse than the best result one may be."""
    results: int


class Effort(NamedTuple):
    tokens: Beam
    joins: Beam
    """For two tokens with no hyphen between them, which are mostly two words."""
    misread_splits: bool
    """Whether to look for splits inside a line that hold another error too."""
    first_size: int = 0
    """If above 0, a token is first searched with a beam of this size, and again only if the result is poor."""
    proposals: Beam = Beam(width=10, size=14, margin=7, results=6)
    """For what a witness has in a token's place."""


NARROW = Effort(Beam(width=10, size=14, margin=6, results=5), Beam(width=7, size=3, margin=3, results=2), False)
"""For learning, where only the likely hypotheses add to the counts."""
WIDE = Effort(Beam(width=15, size=48, margin=11.5, results=17), Beam(width=10, size=7, margin=5.5, results=4), True, 20)
"""For judging. A wider beam finds few more truths, and costs time in proportion."""

POOR = 20.0
"""A token whose best hypothesis costs more is searched again. A smaller first beam or a higher cost loses truths."""

LONGEST_SEARCHED = 48
"""No lexicon has a longer word."""
MOST_PIECES = 32
"""Of a letter-spaced word."""
PIECE, SPARE_LETTERS = 2, 3
"""More than two pieces are joined only if they have so many letters each, and so many more in all."""
LONGEST_SPECK = 3
"""A speck or an ampersand is often read as this many letters or fewer."""
JOIN_MARGIN = 2.0
"""A joined word may cost this much more than its pieces do, since context may yet favour it."""
RARE, RARE_IF_SHORT, SHORT = 16.0, 7.5, 2
"""A token that costs more may be a piece of a word. One of up to two letters must be commoner to be above doubt."""
UNEXPLAINED = 60.0
"""The cost of a token for which the search has found nothing."""

DIVIDING = ("-", "=", "—", "–")
"""What engines and transcribers make of the hyphen at a line's end."""

_DIVIDED = re.compile(rf"(?<=[^\W\d])[{''.join(DIVIDING)}]\n(?=[^\W\d])")
_UNBOUNDED = 1e6


@dataclass(frozen=True)
class Hypotheses:
    """Spans of places, and the hypotheses of their texts. Spans with equal text share their hypotheses."""

    starts: NDArray[np.intp]
    lengths: NDArray[np.intp]
    span_texts: NDArray[np.intp]
    texts: list[str]
    bounds: NDArray[np.intp]
    """Text i has the hypotheses from bounds[i] to bounds[i + 1]. One of a single token's is the token itself."""
    owners: NDArray[np.intp]
    printed: list[str]
    words: native.Words
    traces: native.Traces
    drafts: tuple[Array, Array] | None = None
    """With witnesses, each span has hypotheses of its own. These are the pairs of span and hypothesis."""
    testimonies: Testimonies | None = None
    """What the witnesses say to each of the drafts."""

    @cached_property
    def spellings(self) -> NDArray[np.intp]:
        """For each text a number, which it shares with those that differ only in case and punctuation."""
        numbers: dict[str, int] = {}
        return np.array([numbers.setdefault(_letters(text), len(numbers)) for text in self.texts], int)


def _letters(text: str) -> str:
    return (text if text.isalpha() else "".join(LETTER_RUN.findall(text))).lower().replace("ſ", "s")


class _Collector:
    def __init__(
        self,
        layout: Layout,
        language: BookLanguage,
        channel: native.Channel,
        effort: Effort,
        borders: bool,
        threads: int,
    ) -> None:
        self.layout, self.language, self.channel, self.effort = layout, language, channel, effort
        self.borders, self.threads = borders, threads
        self.lexica = language.own_lexica()
        self.texts = list(layout.types)
        self.printed: list[list[str]] = [[] for _ in self.texts]
        self.spans: list[tuple[int, int, int]] = []
        self.numbers: dict[tuple[str, str | None], int] = {}

    def add_span(self, start: int, length: int, truth: str | None = None) -> int:
        text = self.layout.joined(start, length)
        number = self.numbers.setdefault((text, truth), len(self.texts))
        if number == len(self.texts):
            self.texts.append(text)
            self.printed.append([] if truth is None else [native.with_long_s(truth)])
        self.spans.append((start, length, number))
        return number

    def search(self, bounds: dict[int, float], beam: Beam) -> NDArray[np.float64]:
        """Adds the hypotheses of some texts. Returns the best cost of every text, infinite if none was found."""
        numbers = [number for number in bounds if len(self.texts[number]) <= LONGEST_SEARCHED]
        owners, printed, costs = self._walk(
            [self.texts[own] for own in numbers], [bounds[own] for own in numbers], beam
        )
        found = np.array(numbers, int)[owners]
        orthographies = [pack.orthography for pack in self.language.packs]
        for number, text in zip(found.tolist(), printed, strict=True):
            ocr = self.texts[number]
            if text.isalpha():
                self.printed[number].append(text)
            elif not invents_number(text, ocr):
                self.add_hypothesis(number, with_apostrophes(text, orthographies) if " " in text else text)
            if (
                ("-" in ocr or "'" in ocr)
                and (marked := with_inner_mark(text, ocr)) != text
                and not invents_number(text, ocr)
            ):
                self.add_hypothesis(number, marked)
        best = np.full(len(self.texts), np.inf)
        np.minimum.at(best, found, costs)
        return best

    def search_twice(self, bounds: dict[int, float]) -> NDArray[np.float64]:
        """A small beam finds the rivals of a plain word and the cure of a plain error. Garble needs a large one."""
        beam = self.effort.tokens
        if not self.effort.first_size:
            return self.search(bounds, beam)
        best = self.search(bounds, beam._replace(size=self.effort.first_size))
        poor = {own: min(bounds[own], best[own] + beam.margin) for own in bounds if best[own] > POOR}
        for number in poor:
            self.printed[number].clear()
        return np.where(best > POOR, self.search(poor, beam), best)

    def _walk(self, texts: list[str], bounds: list[float], beam: Beam) -> tuple[Array, list[str], Array]:
        languages, limits = self.language.languages, np.array(bounds)
        return native.search(self.channel, languages, self.lexica, texts, limits, beam, self.borders, self.threads)

    def misread(self, texts: list[str]) -> list[list[str]]:
        """What a witness's texts may have been in print."""
        found: list[list[str]] = [[] for _ in texts]
        owners, printed, _ = self._walk(
            texts, [_UNBOUNDED * (len(own) <= LONGEST_SEARCHED) for own in texts], self.effort.proposals
        )
        for owner, text in zip(owners.tolist(), printed, strict=True):
            if not invents_number(text, texts[owner]):
                found[owner].append(text)
        return found

    def add_hypothesis(self, number: int, text: str) -> None:
        text = native.with_long_s(text)
        if text not in self.printed[number]:
            self.printed[number].append(text)

    def single_tokens(self, open_places: NDArray[np.intp]) -> NDArray[np.float64]:
        types = np.unique(self.layout.type[open_places]).tolist()
        lettered = np.unique(self.layout.type[open_places[self.layout.lettered[open_places]]]).tolist()
        best = self.search_twice(dict.fromkeys(lettered, _UNBOUNDED))
        for number in types:
            self.add_hypothesis(number, self.texts[number])
        for number in lettered:
            self.add_hypothesis(number, as_number(self.texts[number]))
            for text in ("", "&") if len(self.texts[number]) <= LONGEST_SPECK else ():
                self.add_hypothesis(number, text)
        return best

    def joins(self, best: NDArray[np.float64], witnesses: Sequence[Witness]) -> None:
        layout = self.layout
        cost = np.minimum(best, UNEXPLAINED)[layout.type]
        free = (layout.type > 0) & ~layout.known & ~layout.other_script
        pairs = free & np.roll(free, -1) & (layout.lettered | np.roll(layout.lettered, -1))
        doubtful = self._doubtful(best)[layout.type]
        hyphenated = np.array([text.endswith(DIVIDING) for text in layout.types])[layout.type] & layout.line_end
        closed = np.array([text.endswith((",", ";", "/", "?", "!")) for text in layout.types])[layout.type]
        # Splits that hold another error are too rare to matter for learning.
        joinable = layout.line_end | (~closed & self.effort.misread_splits)
        worth = pairs & (hyphenated | (joinable & (doubtful | np.roll(doubtful, -1))))
        spans = dict.fromkeys([(start, 2) for start in np.flatnonzero(worth).tolist()])
        spans |= dict.fromkeys(self._pieces_of_words(pairs))
        spaced = [
            (own.start, len(own)) for own in layout.letter_spaced() if len(own) <= MOST_PIECES and free[own].all()
        ]
        spans |= dict.fromkeys(spaced)
        spans |= dict.fromkeys(run_together(witnesses, pairs, MOST_PIECES))
        costs, bounds = cost.tolist(), {}
        for start, length in spans:
            number = self.add_span(start, length)
            bounds[number] = sum(costs[start : start + length]) + JOIN_MARGIN
        # Most pairs are two words, so only a hyphen earns them the whole beam.
        hyphenated = {number: bound for number, bound in bounds.items() if _DIVIDED.search(self.texts[number])}
        self.search_twice(hyphenated)
        self.search({number: bound for number, bound in bounds.items() if number not in hyphenated}, self.effort.joins)
        for number in bounds:
            # The search gives up on so many false spaces.
            if self.texts[number].count(" ") >= FEWEST_SPACED - 1:
                self.add_hypothesis(number, self.texts[number].replace(" ", ""))
            if _DIVIDED.search(self.texts[number]):
                self.add_hypothesis(number, _DIVIDED.sub(LINE_HYPHEN + "\n", self.texts[number]))

    def _doubtful(self, best: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Types that may be a piece of a word: rare, short and not common, or likelier to be something else."""
        short = np.array([len(text) <= SHORT for text in self.layout.types])
        other = [
            not own or own[0] != native.with_long_s(text)
            for text, own in zip(self.layout.types, self.printed, strict=False)
        ]
        return (best > np.where(short, RARE_IF_SHORT, RARE)) | np.array(other)

    def _pieces_of_words(self, joinable: NDArray[np.bool_]) -> Iterator[tuple[int, int]]:
        """Runs of tokens that spell a known word: any two, and more if they are short, as in letter-spaced print."""
        layout = self.layout
        keys = list(map(_letters, layout.types))
        places = [keys[number] for number in layout.type.tolist()]
        sizes = np.array([len(key) for key in keys])[layout.type]
        lexica = [lexicon for pack in self.language.packs for lexicon in (pack.historical, pack.modern)]
        lexica += [lexicon for lexicon, _ in self.lexica]
        starts, total = np.flatnonzero(joinable), sizes.copy()
        for length in range(2, MOST_PIECES + 1):
            total[starts] += sizes[starts + length - 1]
            if length > 2:
                inside = layout.line[starts] == layout.line[starts + length - 1]
                starts = starts[inside & (total[starts] <= PIECE * length + SPARE_LETTERS)]
            words = ["".join(places[start : start + length]) for start in starts.tolist()]
            known = np.any([lexicon.find(words) >= 0 for lexicon in lexica], axis=0)
            yield from ((start, length) for start in starts[known].tolist())
            starts = starts[joinable[starts + length - 1]]
            if not len(starts):
                break


def find_hypotheses(
    layout: Layout,
    language: BookLanguage,
    channel: native.Channel,
    effort: Effort,
    witnesses: Sequence[Witness] = (),
    *,
    borders: bool,
    threads: int,
) -> Hypotheses:
    """One search for each distinct text. A token with feedback has its truth as the only hypothesis."""
    collector = _Collector(layout, language, channel, effort, borders, threads)
    singles = np.flatnonzero((layout.type > 0) & ~layout.known)
    best = collector.single_tokens(singles)
    if borders:
        collector.joins(best, witnesses)
    for start, length, truth in layout.truths():
        collector.add_span(start, length, truth)

    plain = np.stack([singles, np.ones_like(singles), layout.type[singles]], axis=1)
    spans = np.concatenate([plain, np.array(collector.spans, int).reshape(-1, 3)])
    spans = spans[np.lexsort((spans[:, 1], spans[:, 0]))]
    drafts = None
    if witnesses:
        proposed = proposed_letters(witnesses, layout, [tuple(own) for own in spans[:, :2].tolist()], collector.misread)
        orthographies = [pack.orthography for pack in language.packs]
        drafts = add_proposals(proposed, spans[:, 2], collector.texts, collector.printed, orthographies)
    bounds = np.cumsum([0, *map(len, collector.printed)])
    marked = [text for own in collector.printed for text in own]
    printed = [text.replace(native.INNER_MARK, "") for text in marked]
    ocr = [text for text, (a, b) in zip(collector.texts, pairwise(bounds.tolist()), strict=True) for _ in range(a, b)]
    testimonies = None
    if drafts:
        drafts = drafts[0], bounds[spans[drafts[0], 2]] + drafts[1]
        texts = [printed[number] for number in drafts[1].tolist()]
        testimonies = Testimonies(witnesses, layout, spans[drafts[0], 0], spans[drafts[0], 1], texts)
    return Hypotheses(
        starts=spans[:, 0],
        lengths=spans[:, 1],
        span_texts=spans[:, 2],
        texts=collector.texts,
        bounds=bounds,
        owners=np.repeat(np.arange(len(collector.texts)), np.diff(bounds)),
        printed=printed,
        words=native.Words(list(map(whole_words, marked)), ocr, language.orthography.capitals),
        traces=native.Traces(channel, printed, ocr, threads),
        drafts=drafts,
        testimonies=testimonies,
    )
