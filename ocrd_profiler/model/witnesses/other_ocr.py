"""Another OCR of the same pages as a witness.

It reads the print through a channel of its own, which is learnt like the first one's. But engines stumble over the
same blot, and a copy stumbles everywhere: with a probability that is learnt too, it just repeats an earlier witness.
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ..arrays import TINY, Array, log, numbered
from ..parameters.channel import ChannelPrior, ErrorCounts
from ..parameters.trust import Trust, counted_share
from ..prepare.layout import Layout
from .witness import Claims, Run, letters_of

REPEATING, REPEATING_STRENGTH = 0.15, 4
"""The share of one engine's wrong words that another has too, and how many wrong words that guess is worth."""
MISREADING, MISREADING_STRENGTH = 0.15, 30
"""Likewise for the share of the words that a witness gets wrong."""
PATIENCE = 22.0
"""A witness that is this far from a claim has probably lost its place, and further errors count ever less."""

_DIFFERS = "differs"
_FIRST = ""
"""The judged OCR's name among the earlier witnesses."""


def is_copy(trust: Trust) -> bool:
    """Whether a witness has said nothing but what an earlier one has."""
    return _DIFFERS in trust.shares and not trust.shares[_DIFFERS][0]


class OtherOcr:
    kind = "ocr"

    def __init__(
        self, name: str, layout: Layout, earlier: Sequence["OtherOcr"], prior: ChannelPrior, threads: int
    ) -> None:
        self.name, self.layout, self.earlier, self.prior, self.threads = name, layout, earlier, prior, threads
        said = [next((own for own in token.testimony if own.witness == name), None) for token in layout.tokens]
        self._texts = [layout.observed_words(own.text) if own else "" for own in said]
        self.heard = np.array([own is not None for own in said], bool)
        self.runs_on = np.array([bool(own and own.goes_on) for own in said], bool) & ~layout.line_end

    def reading(self, run: Run) -> str:
        """Its runs of letters, with the long s that it has."""
        start, length = run
        text = "".join([self._texts[at] + " " * (not self.runs_on[at]) for at in range(start, start + length)])
        return " ".join(LETTER_RUN.findall(text))

    def first_trust(self) -> Trust:
        """In how many places it differs from the earlier witness that it is most like."""
        places = np.flatnonzero(self.heard).tolist()
        own = [letters_of(self._texts[place]) for place in places]
        counts = [
            sum(letters != letters_of(texts[place]) for place, letters in zip(places, own, strict=True))
            for texts in (self.layout.texts, *(other._texts for other in self.earlier))
        ]
        return Trust(shares={_DIFFERS: (min(counts), len(places))})

    def proposals(self, runs: Sequence[Run]) -> list[list[str]]:
        return [[letters_of(self.reading(run))] for run in runs]

    def hear(self, claims: Claims) -> "_Hearing":
        return _Hearing(self, claims)


class _Hearing:
    def __init__(self, witness: OtherOcr, claims: Claims) -> None:
        self._witness = witness
        runs, of_claims = claims.distinct_runs()
        readings = [witness.reading(run) for run in runs]
        self._readings = np.array(list(map(letters_of, readings)), object)[of_claims]
        letters = np.array(claims.letters, object)
        lost_space = witness.runs_on[np.array([start + length - 1 for start, length in claims.runs], int)]
        self._is_read = (letters == self._readings) & ~lost_space

        earlier: dict[str, list[str | None]] = {_FIRST: [letters_of(witness.layout.joined(*run)) for run in runs]}
        for other in witness.earlier:
            earlier[other.name] = [letters_of(other.reading(run)) if other.heard[run[0]] else None for run in runs]
        self._earlier = {name: np.array(own, object)[of_claims] for name, own in earlier.items()}
        self._repeats = {name: own == self._readings for name, own in self._earlier.items()}
        self._repeats[_FIRST] &= ~lost_space
        self._letters = letters

        each = zip(claims.letters, lost_space.tolist(), of_claims.tolist(), strict=True)
        pairs, self._pairs = numbered((own + " " * lost, readings[n]) for own, lost, n in each)
        printed, read = [native.with_long_s(own) for own, _ in pairs], [own for _, own in pairs]
        self._traces = native.Traces(witness.prior.channel, printed, read, witness.threads)

    def _repeating(self, trust: Trust) -> Array:
        """The probability that it would have said this whatever the print has."""
        shares = (
            own * trust.share(f"repeats {name}", REPEATING, REPEATING_STRENGTH) for name, own in self._repeats.items()
        )
        return np.max(list(shares), axis=0)

    def _likelihoods(self, trust: Trust) -> tuple[Array, Array]:
        """Of the testimony as a reading of its own, and as a repetition."""
        channel = self._witness.prior.updated(trust.errors)
        costs = self._traces.sums(channel.costs(self._traces.edits))[self._pairs]
        repeating = self._repeating(trust)
        return (1 - repeating) * np.exp(-PATIENCE * np.log1p(costs / PATIENCE)), repeating

    def logs(self, trust: Trust) -> Array:
        return log(np.add(*self._likelihoods(trust)))

    def counted(self, trust: Trust, expected: Array) -> Trust:
        own, repeating = self._likelihoods(trust)
        # Where it is right it has read the print, whoever else was right too.
        weights = expected * np.where(self._is_read, 1, own / (own + repeating + TINY))
        shares = {"misread": counted_share(~self._is_read, expected)}
        for name, earlier in self._earlier.items():
            was_wrong = (earlier != self._letters) & (earlier != None)  # noqa: E711
            shares[f"repeats {name}"] = counted_share(self._repeats[name], expected * was_wrong)
        by_pair = np.bincount(self._pairs, weights, len(self._traces.starts) - 1)
        return Trust(ErrorCounts.expected(self._traces, by_pair), shares)

    def supports(self) -> Array:
        return self._is_read

    def columns(self, trust: Trust) -> dict[str, Array]:
        independent = 1 - self._repeating(trust)
        distances = np.array(list(map(Levenshtein.normalized_distance, self._letters, self._readings)), float)
        reliable = -np.log(trust.share("misread", MISREADING, MISREADING_STRENGTH))
        return {
            "votes": self._is_read * independent,  # how many witnesses have these letters, less the copies
            "weighed_votes": self._is_read * independent * reliable,  # each by how seldom it misreads
            "voters": independent * reliable,  # the same if all had them
            "distance": distances * independent,  # of their letters from these, for each letter
        }
