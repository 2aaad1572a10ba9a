"""Ask all the witnesses of some pages, and put their answers together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...book.tokens import Page
from ..arrays import Array, expand
from ..parameters.background import Background
from ..parameters.trust import Trust
from ..prepare.layout import Layout
from .engine import Engine
from .other_ocr import OtherOcr, is_copy
from .scan import Scan
from .witness import Claims, Hearing, Run, Witness, letters_of

KINDS = {
    OtherOcr.kind: ("votes", "weighed_votes", "voters", "distance"),
    Scan.kind: ("cost", "behind", "doubt", "unlike", "misread"),
    Engine.kind: ("offered", "weakest"),
}
"""The columns that each kind of witness has for the trees."""

MOST_LANGUAGES = 2
"""Whose letters guide the search of a scan's frames."""

Trusts = Mapping[str, Trust]


def has_witnesses(pages: Sequence[Page], background: Background) -> bool:
    return bool(background.scans) or any(token.testimony or token.choices for page in pages for token in page.tokens)


def call_witnesses(layout: Layout, background: Background, trusts: Trusts) -> tuple[list[Witness], dict[str, Trust]]:
    """Those that have anything to say, and what can be told at first sight of those that `trusts` lacks."""
    others: list[OtherOcr] = []
    known = dict(trusts)
    for name in sorted({own.witness for token in layout.tokens for own in token.testimony}):
        other = OtherOcr(name, layout, tuple(others), background.channel_prior, background.threads)
        known[name] = trusts.get(name) or other.first_trust()
        if not is_copy(known[name]):
            others.append(other)
    witnesses: list[Witness] = [*others]
    if background.scans:
        models = [pack.characters for pack in background.packs[:MOST_LANGUAGES]]
        witnesses.append(Scan(layout, background.scans, models, background.threads))
    if background.uses("engine_evidence") and any(token.choices for token in layout.tokens):
        witnesses.append(Engine(layout))
    called = [witness for witness in witnesses if witness.heard.any()]
    return called, {witness.name: Trust() for witness in called} | known


@dataclass(frozen=True)
class _Answers:
    witness: Witness
    hearing: Hearing
    claims: Array
    """The numbers of those that it has heard."""


class Testimonies:
    """What the witnesses say to *drafts*: each is one hypothesis of one span, and may become an arc.

    A draft makes one claim, or one for each half of a divided word. Arrays have an element for each draft.
    """

    def __init__(
        self, witnesses: Sequence[Witness], layout: Layout, starts: Array, lengths: Array, printed: Sequence[str]
    ) -> None:
        self._starts, self._lengths = starts, lengths
        numbers: dict[tuple[Run, str], int] = {}

        def claim(start: int, length: int, text: str) -> int:
            return numbers.setdefault(((start, length), letters_of(text)), len(numbers))

        def claims(start: int, length: int, text: str) -> tuple[int, int]:
            if length == 2 and layout.line_end[start]:
                head, _, tail = text.partition("\n")
                return claim(start, 1, head), claim(start + 1, 1, tail)
            return claim(start, length, text), -1

        self._halves = np.array(list(map(claims, starts.tolist(), lengths.tolist(), printed)), int).reshape(-1, 2)
        self._as_read = np.array([claim(place, 1, text) for place, text in enumerate(layout.texts)], int)
        listed = list(numbers)
        self._runs = np.array([run for run, _ in listed], int).reshape(-1, 2)
        self._answers = []
        for witness in witnesses:
            heard = np.flatnonzero(self._over_runs(~witness.heard) == 0)
            runs, letters = zip(*(listed[number] for number in heard.tolist()), strict=True)
            self._answers.append(_Answers(witness, witness.hear(Claims(runs, letters)), heard))
        self.heard = np.any([witness.heard for witness in witnesses], axis=0)
        """For each place."""

    def _over_runs(self, of_places: Array) -> Array:
        owners, places = expand(*self._runs.T)
        return np.bincount(owners, of_places[places], len(self._runs))

    def _spread(self, answers: _Answers, values: Array, otherwise: float) -> Array:
        """A value for each claim, and a last one for the second half of a word that has none."""
        result = np.full(len(self._runs) + 1, otherwise)
        result[answers.claims] = values
        return result

    def _logs(self, answers: _Answers, trusts: Trusts) -> Array:
        logs = self._spread(answers, answers.hearing.logs(trusts.get(answers.witness.name, Trust())), 0.0)
        logs[answers.claims] -= self._over_runs(logs[self._as_read])[answers.claims]
        return logs[self._halves].sum(axis=1)

    def logs(self, trusts: Trusts) -> Array:
        """How much likelier all testimony is than if the OCR were right."""
        return np.sum([self._logs(answers, trusts) for answers in self._answers], axis=0)

    def counted(self, trusts: Trusts, drafts: Array, expected: Array) -> dict[str, Trust]:
        halves = self._halves[drafts].ravel() % (len(self._runs) + 1)
        of_claims = np.bincount(halves, np.repeat(expected, 2), len(self._runs) + 1)
        return {
            own.witness.name: own.hearing.counted(trusts.get(own.witness.name, Trust()), of_claims[own.claims])
            for own in self._answers
        }

    def _claims_at(self, drafts: Array, places: Array) -> Array:
        second = (places > self._starts[drafts]) & (self._halves[drafts, 1] >= 0)
        return self._halves[drafts, second.astype(int)]

    def supporters(self, drafts: Array, places: Array) -> list[tuple[str, ...]]:
        """For some drafts, the witnesses that speak for what they make of one of their places."""
        claims = self._claims_at(drafts, places)
        votes = np.array([self._spread(own, own.hearing.supports(), False)[claims] for own in self._answers]).T
        names = [own.witness.name for own in self._answers]
        return [tuple(name for name, vote in zip(names, own, strict=True) if vote) for own in votes.tolist()]

    def columns(self, trusts: Trusts, drafts: Array, places: Array) -> dict[str, Array]:
        """Likewise for the trees. Witnesses of one kind add up, and a kind that is silent gives NaN."""
        claims = self._claims_at(drafts, places)
        columns = {f"{kind}_{name}": np.full(len(claims), np.nan) for kind in KINDS for name in (*KINDS[kind], "logs")}
        for own in self._answers:
            found = own.hearing.columns(trusts.get(own.witness.name, Trust()))
            found = {name: self._spread(own, values, np.nan)[claims] for name, values in found.items()}
            heard = self._spread(own, np.array(True), False)[claims]
            found["logs"] = np.where(heard, self._logs(own, trusts)[drafts], np.nan)
            for name, values in found.items():
                total = columns[f"{own.witness.kind}_{name}"]
                total[heard] = np.nan_to_num(total[heard]) + values[heard]
        return columns
