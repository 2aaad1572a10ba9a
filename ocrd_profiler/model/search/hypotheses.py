"""Search for what each token, or run of tokens, may have been in print."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress

import numpy as np
from numpy.typing import NDArray

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ..arrays import Array, numbered
from ..parameters.channel import LINE_HYPHEN
from ..prepare.token_sequence import FEWEST_SPACED, TokenSequence
from ..witnesses.combined import WitnessScores
from ..witnesses.witness import Witness
from .amendments import whole_words
from .proposals import add_proposals, proposed_letters, run_together
from .searcher import Searcher

MOST_PIECES = 32
"""A letter-spaced word is joined from at most this many tokens."""
PIECE, SPARE_LETTERS = 2, 3
"""More than two pieces are joined only if they have so many letters each, and so many more in all."""
JOIN_MARGIN = 2.0
"""A joined word may cost this much more than its pieces do, since context may yet favour it."""
RARE, RARE_IF_SHORT, SHORT = 16.0, 7.5, 2
"""A token that costs more may be a piece of a word. One of up to two letters must be commoner to be above doubt."""
UNEXPLAINED = 60.0
"""The cost of a token for which the search has found nothing."""

DIVIDING = ("-", "=", "—", "–")
"""What engines and transcribers make of the hyphen at a line's end."""

_DIVIDED = re.compile(rf"(?<=[^\W\d])[{''.join(DIVIDING)}]\n(?=[^\W\d])")
_ELIDED = re.compile(r"\w'[^\W\d]+$")
_INNER_MARK = native.INNER_MARK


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
    span_hypotheses: tuple[Array, Array] | None = None
    """With witnesses, each span has separate hypotheses. These arrays list the pairs of span and hypothesis."""
    witness_scores: WitnessScores | None = None
    """The witnesses' scores for each of `span_hypotheses`."""

    @cached_property
    def spellings(self) -> NDArray[np.intp]:
        """Return, for each text a number, which it shares with those that differ only in case and punctuation."""
        return numbered(map(_letters, self.texts))[1]


def _letters(text: str) -> str:
    return (text if text.isalpha() else "".join(LETTER_RUN.findall(text))).lower().replace("ſ", "s")


class _HypothesisCollector:
    def __init__(self, sequence: TokenSequence, searcher: Searcher) -> None:
        self.sequence, self.searcher = sequence, searcher
        self.texts = list(sequence.types)
        self.printed: list[list[str]] = [[] for _ in self.texts]
        self.spans: list[tuple[int, int, int]] = []
        self.numbers: dict[tuple[str, str | None], int] = {}

    def add_span(self, start: int, length: int, truth: str | None = None) -> int:
        text = self.sequence.joined(start, length)
        number = self.numbers.setdefault((text, truth), len(self.texts))
        if number == len(self.texts):
            self.texts.append(text)
            self.printed.append([] if truth is None else [native.with_long_s(truth)])
        self.spans.append((start, length, number))
        return number

    def single_tokens(self, open_places: NDArray[np.intp]) -> NDArray[np.float64]:
        """Search each type, and return the best cost of every type, infinite if nothing was found."""
        types, lettered = self.sequence.type[open_places], self.sequence.lettered[open_places]
        for number in np.unique(types[~lettered]).tolist():
            self.printed[number] = [native.with_long_s(self.texts[number])]
        numbers = np.unique(types[lettered]).tolist()
        found = self.searcher.tokens([self.texts[number] for number in numbers])
        for number, result in zip(numbers, found, strict=True):
            self.printed[number] = result.printed.copy()
        best = np.full(len(self.texts), np.inf)
        best[numbers] = [result.cost for result in found]
        return best

    def joins(self, best: NDArray[np.float64], witnesses: Sequence[Witness]) -> None:
        sequence, searcher = self.sequence, self.searcher
        cost = np.minimum(best, UNEXPLAINED)[sequence.type]
        free = (sequence.type > 0) & ~sequence.known & ~sequence.other_script
        pairs = free & np.roll(free, -1) & (sequence.lettered | np.roll(sequence.lettered, -1))
        doubtful = self._doubtful(best)[sequence.type]
        hyphenated = np.array([text.endswith(DIVIDING) for text in sequence.types])[sequence.type] & sequence.line_end
        closed = np.array([text.endswith((",", ";", "/", "?", "!")) for text in sequence.types])[sequence.type]
        # Splits that hold another error are too rare to matter for learning.
        joinable = sequence.line_end | (~closed & searcher.effort.misread_splits)
        worth = pairs & (hyphenated | (joinable & (doubtful | np.roll(doubtful, -1))))
        spans = dict.fromkeys([(start, 2) for start in np.flatnonzero(worth).tolist()])
        spans |= dict.fromkeys(self._pieces_of_words(pairs))
        elided = self._broken_after_apostrophe(pairs & ~sequence.line_end)
        spans |= dict.fromkeys((start, 2) for start in elided)
        spaced = [
            (row.start, len(row)) for row in sequence.letter_spaced() if len(row) <= MOST_PIECES and free[row].all()
        ]
        spans |= dict.fromkeys(spaced)
        spans |= dict.fromkeys(run_together(witnesses, pairs, MOST_PIECES))
        whole = {sequence.joined(start, 2) for start in elided}
        costs, bounds = cost.tolist(), {}
        for start, length in spans:
            number = self.add_span(start, length)
            bounds[number] = sum(costs[start : start + length]) + JOIN_MARGIN
        # Most pairs are two words, so only a hyphen earns them the whole beam.
        divided = {number: bound for number, bound in bounds.items() if _DIVIDED.search(self.texts[number])}
        others = {number: bound for number, bound in bounds.items() if number not in divided}
        found = searcher.search_twice([self.texts[number] for number in divided], list(divided.values()))
        found += searcher.search(
            [self.texts[number] for number in others], list(others.values()), searcher.effort.joins
        )
        for number, result in zip((*divided, *others), found, strict=True):
            text = self.texts[number]
            # The search gives up on so many false spaces.
            if text.count(" ") >= FEWEST_SPACED - 1 or text in whole:
                result.add(text.replace(" ", ""))
            if number in divided:
                result.add(_DIVIDED.sub(LINE_HYPHEN + "\n", text))
            self.printed[number] = result.printed

    def _doubtful(self, best: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Return types that may be a piece of a word: rare, short and not common, or likelier to be something else."""
        short = np.array([len(text) <= SHORT for text in self.sequence.types])
        other = [
            not printed or printed[0] != native.with_long_s(text)
            for text, printed in zip(self.sequence.types, self.printed, strict=False)
        ]
        return (best > np.where(short, RARE_IF_SHORT, RARE)) | np.array(other)

    def _broken_after_apostrophe(self, joinable: NDArray[np.bool_]) -> list[int]:
        """Return the places such as `d'ob` whose last letters spell a known word with the next token, `stacles`."""
        sequence, texts = self.sequence, self.sequence.texts
        elided = np.array([bool(_ELIDED.search(text)) for text in sequence.types])[sequence.type]
        starts = [start for start in np.flatnonzero(joinable & elided).tolist() if texts[start + 1][0].islower()]
        words = [_letters(texts[start].rpartition("'")[2] + texts[start + 1]) for start in starts]
        return list(compress(starts, native.in_any(self._lexica(), words)))

    def _lexica(self) -> list[native.Lexicon]:
        lexica = [lexicon for pack in self.searcher.language.packs for lexicon in (pack.historical, pack.modern)]
        return lexica + [lexicon for lexicon, _ in self.searcher.lexica]

    def _pieces_of_words(self, joinable: NDArray[np.bool_]) -> Iterator[tuple[int, int]]:
        """Yield the spans that spell a known word: any two tokens, and more if they are as short as spaced letters."""
        sequence = self.sequence
        keys = list(map(_letters, sequence.types))
        places = np.array(keys, object)[sequence.type]
        sizes = np.array([len(key) for key in keys])[sequence.type]
        lexica = self._lexica()
        starts, total = np.flatnonzero(joinable), sizes.copy()
        words = places.copy()
        for length in range(2, MOST_PIECES + 1):
            total[starts] += sizes[starts + length - 1]
            if length > 2:
                inside = sequence.line[starts] == sequence.line[starts + length - 1]
                starts = starts[inside & (total[starts] <= PIECE * length + SPARE_LETTERS)]
            words[starts] += places[starts + length - 1]
            known = native.in_any(lexica, words[starts].tolist())
            yield from ((start, length) for start in starts[known].tolist())
            starts = starts[joinable[starts + length - 1]]
            if not len(starts):
                break


def find_hypotheses(sequence: TokenSequence, searcher: Searcher, witnesses: Sequence[Witness] = ()) -> Hypotheses:
    """Search once for each distinct text. A token with feedback has its truth as the only hypothesis."""
    collector = _HypothesisCollector(sequence, searcher)
    language = searcher.language
    singles = np.flatnonzero((sequence.type > 0) & ~sequence.known)
    best = collector.single_tokens(singles)
    if searcher.borders:
        collector.joins(best, witnesses)
    for start, length, truth in sequence.truths():
        collector.add_span(start, length, truth)

    plain = np.stack([singles, np.ones_like(singles), sequence.type[singles]], axis=1)
    spans = np.concatenate([plain, np.array(collector.spans, int).reshape(-1, 3)])
    spans = spans[np.lexsort((spans[:, 1], spans[:, 0]))]
    span_hypotheses = None
    if witnesses:
        proposed = proposed_letters(
            witnesses, sequence, [tuple(span) for span in spans[:, :2].tolist()], searcher.misread
        )
        orthographies = [pack.orthography for pack in language.packs]
        span_hypotheses = add_proposals(proposed, spans[:, 2], collector.texts, collector.printed, orthographies)
    bounds = np.cumsum([0, *map(len, collector.printed)])
    owners = np.repeat(np.arange(len(collector.texts)), np.diff(bounds))
    marked = list(chain.from_iterable(collector.printed))
    printed, whole = marked.copy(), marked.copy()
    for number in [number for number, text in enumerate(marked) if _INNER_MARK in text]:
        printed[number], whole[number] = marked[number].replace(_INNER_MARK, ""), whole_words(marked[number])
    ocr = np.array(collector.texts, object)[owners].tolist()
    witness_scores = None
    if span_hypotheses:
        span_hypotheses = span_hypotheses[0], bounds[spans[span_hypotheses[0], 2]] + span_hypotheses[1]
        texts = [printed[number] for number in span_hypotheses[1].tolist()]
        witness_scores = WitnessScores(
            witnesses, sequence, spans[span_hypotheses[0], 0], spans[span_hypotheses[0], 1], texts
        )
    return Hypotheses(
        starts=spans[:, 0],
        lengths=spans[:, 1],
        span_texts=spans[:, 2],
        texts=collector.texts,
        bounds=bounds,
        owners=owners,
        printed=printed,
        words=native.Words(whole, ocr, language.orthography.capitals),
        traces=native.Traces(searcher.channel, printed, ocr, searcher.threads),
        span_hypotheses=span_hypotheses,
        witness_scores=witness_scores,
    )
