"""Ask all the witnesses of some pages, and put their answers together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...book.masks import masked_lines
from ...book.tokens import Page
from ..arrays import Array, expand, first_seen, numbered
from ..parameters.background import Background
from ..parameters.trust import Trust
from ..prepare.token_sequence import TokenSequence
from .engine import EngineWitness
from .other_ocr import OtherOcr, is_copy, is_near_copy
from .scan import ScanWitness
from .witness import Queries, QueryScores, Witness, letters_of

KINDS = {
    OtherOcr.kind: ("votes", "weighed_votes", "voters", "distance"),
    ScanWitness.kind: ("cost", "behind", "doubt", "unlike", "misread"),
    EngineWitness.kind: ("offered", "weakest"),
}
"""The columns that each kind of witness has for the trees."""

MOST_LANGUAGES = 2
"""The character models of this many languages guide the search of a scan's frames."""

Trusts = Mapping[str, Trust]


def has_witnesses(pages: Sequence[Page], background: Background) -> bool:
    return bool(background.scans) or any(token.testimony or token.choices for page in pages for token in page.tokens)


def find_witnesses(
    sequence: TokenSequence, background: Background, trusts: Trusts
) -> tuple[list[Witness], dict[str, Trust]]:
    """Return the witnesses that cover any token, and `trusts` with first counts for those that it lacks."""
    others: list[OtherOcr] = []
    known = dict(trusts)
    for name in sorted({word.witness for token in sequence.tokens for word in token.testimony}):
        other = OtherOcr(name, sequence, tuple(others), background.channel_prior, background.threads)
        known[name] = trusts.get(name) or other.first_trust(background.packs)
        if is_near_copy(known[name]):
            other.keep_to_differences(background.packs)
        if not is_copy(known[name]):
            others.append(other)
    witnesses: list[Witness] = [*others]
    if background.legible_scans:
        models = [pack.characters for pack in background.packs[:MOST_LANGUAGES]]
        witnesses.append(ScanWitness(sequence, background.legible_scans, models, background.threads))
    if background.uses("engine_evidence") and any(token.choices for token in sequence.tokens):
        witnesses.append(EngineWitness(sequence))
    find_masks = background.legible_scans.masked_lines if background.legible_scans else masked_lines
    masked = list(map(find_masks, sequence.pages)) if witnesses else []
    if any(masked):
        # A witness may have the text that a mask hides, and would offer it for the mask or its neighbours.
        is_masked = [token.line in masked[page] for token, page in zip(sequence.tokens, sequence.page, strict=True)]
        for witness in witnesses:
            witness.covered = witness.covered & ~np.array(is_masked)
    called = [witness for witness in witnesses if witness.covered.any()]
    return called, {witness.name: Trust() for witness in called} | known


@dataclass(frozen=True)
class _Answers:
    witness: Witness
    scores: QueryScores
    queries: Array
    """The numbers of the queries that the witness covers."""


def _distinct_queries(spans: Array, texts: Sequence[str]) -> tuple[Array, Array, Array]:
    """Take a row of start and length for each text. Give each query's span and letters once, and each text's query."""
    distinct, of_texts = numbered(texts)
    letters, of_distinct = numbered(map(letters_of, distinct))
    numbers = of_distinct[of_texts]
    keys = (spans[:, 0] * (spans[:, 1].max(initial=0) + 1) + spans[:, 1]) * len(letters) + numbers
    firsts, queries = first_seen(keys)
    return spans[firsts], np.array(letters, object)[numbers[firsts]], queries


class WitnessScores:
    """The witnesses' scores for pairs of a span and one of its hypotheses, each of which may become an arc.

    A pair makes one query, or one for each half of a divided word. Arrays have an element for each pair.
    """

    def __init__(
        self,
        witnesses: Sequence[Witness],
        sequence: TokenSequence,
        starts: Array,
        lengths: Array,
        printed: Sequence[str],
    ) -> None:
        self._starts, self._lengths = starts, lengths
        divided = np.flatnonzero((lengths == 2) & sequence.line_end[starts])
        heads, tails = list(printed), []
        for pair in divided.tolist():
            heads[pair], _, tail = printed[pair].partition("\n")
            tails.append(tail)
        asked = np.ones((len(heads) + len(tails) + len(sequence), 2), int)
        asked[:, 0] = np.concatenate([starts, starts[divided] + 1, np.arange(len(sequence))])
        asked[: len(heads), 1] = lengths
        asked[divided, 1] = 1
        self._spans, letters, numbers = _distinct_queries(asked, [*heads, *tails, *sequence.texts])
        self._halves = np.full((len(heads), 2), -1)
        self._halves[:, 0], self._halves[divided, 1], self._as_read = np.split(
            numbers, [len(heads), len(heads) + len(tails)]
        )
        self._answers = []
        for witness in witnesses:
            covered = np.flatnonzero(self._over_spans(~witness.covered) == 0)
            spans = list(zip(*self._spans[covered].T.tolist(), strict=True))
            self._answers.append(_Answers(witness, witness.score(Queries(spans, letters[covered].tolist())), covered))
        self.covered = np.any([witness.covered for witness in witnesses], axis=0)
        """For each place, whether any witness covers it."""
        self.reliability = np.max([witness.reliability * witness.covered for witness in witnesses], axis=0)
        """For each place, how far the best witness that covers it is trusted."""

    def _over_spans(self, of_places: Array) -> Array:
        owners, places = expand(*self._spans.T)
        return np.bincount(owners, of_places[places], len(self._spans))

    def _spread(self, answers: _Answers, values: Array, otherwise: float) -> Array:
        """Return a value for each query, and a last one for the second half of a word that has none."""
        result = np.full(len(self._spans) + 1, otherwise)
        result[answers.queries] = values
        return result

    def _logs(self, answers: _Answers, trusts: Trusts) -> Array:
        logs = self._spread(answers, answers.scores.logs(trusts.get(answers.witness.name, Trust())), 0.0)
        logs[answers.queries] -= self._over_spans(logs[self._as_read])[answers.queries]
        return logs[self._halves].sum(axis=1)

    def logs(self, trusts: Trusts) -> Array:
        """Return how much likelier all that the witnesses have read is than if the OCR were right."""
        return np.sum([self._logs(answers, trusts) for answers in self._answers], axis=0)

    def counted(self, trusts: Trusts, pairs: Array, expected: Array) -> dict[str, Trust]:
        halves = self._halves[pairs].ravel() % (len(self._spans) + 1)
        of_queries = np.bincount(halves, np.repeat(expected, 2), len(self._spans) + 1)
        return {
            answers.witness.name: answers.scores.counted(
                trusts.get(answers.witness.name, Trust()), of_queries[answers.queries]
            )
            for answers in self._answers
        }

    def _queries_at(self, pairs: Array, places: Array) -> Array:
        second = (places > self._starts[pairs]) & (self._halves[pairs, 1] >= 0)
        return self._halves[pairs, second.astype(int)]

    def supporters(self, pairs: Array, places: Array) -> list[tuple[str, ...]]:
        """Return, for some pairs, the witnesses that speak for what they make of one of their places."""
        queries = self._queries_at(pairs, places)
        votes = np.array(
            [self._spread(answers, answers.scores.supports(), False)[queries] for answers in self._answers]
        ).T
        names = [answers.witness.name for answers in self._answers]
        return [tuple(name for name, vote in zip(names, row, strict=True) if vote) for row in votes.tolist()]

    def columns(self, trusts: Trusts, pairs: Array, places: Array) -> dict[str, Array]:
        """Return the features of some pairs at one of their places.

        Witnesses of one kind add up, and a kind that is silent gives NaN.
        """
        queries = self._queries_at(pairs, places)
        columns = {f"{kind}_{name}": np.full(len(queries), np.nan) for kind in KINDS for name in (*KINDS[kind], "logs")}
        for answers in self._answers:
            found = answers.scores.columns(trusts.get(answers.witness.name, Trust()))
            found = {name: self._spread(answers, values, np.nan)[queries] for name, values in found.items()}
            covered = self._spread(answers, np.array(True), False)[queries]
            found["logs"] = np.where(covered, self._logs(answers, trusts)[pairs], np.nan)
            for name, values in found.items():
                total = columns[f"{answers.witness.kind}_{name}"]
                total[covered] = np.nan_to_num(total[covered]) + values[covered]
        return columns
