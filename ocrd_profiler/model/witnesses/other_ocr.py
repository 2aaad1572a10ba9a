"""Another OCR of the same pages as a witness.

It reads the print through a channel of its own, which is learnt like the first one's. But engines stumble over the
same blot, and a copy stumbles everywhere: with a probability that is learnt too, it just repeats an earlier witness.
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...kernel import native
from ...language.lexicon import lexicon_key
from ...language.pack import Pack
from ..arrays import TINY, Array, log, numbered
from ..parameters.channel import ChannelPrior, ErrorCounts
from ..parameters.trust import Trust, counted_share
from ..prepare.token_sequence import TokenSequence
from .witness import Queries, Span, letters_of

REPEATING, REPEATING_STRENGTH = 0.15, 4
"""The share of one engine's wrong words that another has too, and how many wrong words that guess is worth."""
MISREADING, MISREADING_STRENGTH = 0.15, 30
"""A witness is expected to misread this share of the words, and that guess is worth so many words."""
PATIENCE = 22.0
"""A witness this far from a query's letters has probably lost its place, and further errors count ever less."""

NEAR_COPY_REPEATS, NEAR_COPY_REPAIRS, FEWEST_UNKNOWN = 0.6, 0.05, 8
"""A near copy repeats this share of the OCR's unknown words, and has a known word for less than that share of them.
Even a much worse engine reads a third of another's errors right. Fewer unknown words than the third show nothing."""

_DIFFERS, _SHARES_UNKNOWN, _REPAIRS = "differs", "shares unknown words", "repairs unknown words"
_FIRST = ""
"""The judged OCR's name among the earlier witnesses."""


def is_copy(trust: Trust) -> bool:
    """Tell whether a witness has said nothing but what an earlier one has."""
    return _DIFFERS in trust.shares and not trust.shares[_DIFFERS][0]


def is_near_copy(trust: Trust) -> bool:
    """Tell whether a witness has the OCR's errors and mends next to none, so that its agreement is no evidence."""
    (repeats, unknown), (repairs, _) = (trust.shares.get(name, (0, 0)) for name in (_SHARES_UNKNOWN, _REPAIRS))
    return (
        unknown >= FEWEST_UNKNOWN and repeats >= NEAR_COPY_REPEATS * unknown and repairs < NEAR_COPY_REPAIRS * unknown
    )


def _are_known(texts: Sequence[str], packs: Sequence[Pack]) -> Array:
    lexica = [lexicon for pack in packs for lexicon in (pack.historical, pack.modern)]
    return native.in_any(lexica, list(map(lexicon_key, texts))) > 0


class OtherOcr:
    kind = "ocr"

    def __init__(
        self, name: str, sequence: TokenSequence, earlier: Sequence["OtherOcr"], prior: ChannelPrior, threads: int
    ) -> None:
        self.name, self.sequence, self.earlier, self.prior, self.threads = name, sequence, earlier, prior, threads
        said = [next((word for word in token.testimony if word.witness == name), None) for token in sequence.tokens]
        self._texts = [sequence.observed_words(word.text) if word else "" for word in said]
        self.covered = np.array([word is not None for word in said], bool)
        self.runs_on = np.array([bool(word and word.goes_on) for word in said], bool) & ~sequence.line_end
        self.reliability = np.ones(len(sequence))

    def reading(self, span: Span) -> str:
        """Return the witness's runs of letters for a span, with the long s that it has."""
        start, length = span
        text = "".join([self._texts[at] + " " * (not self.runs_on[at]) for at in range(start, start + length)])
        return " ".join(LETTER_RUN.findall(text))

    def first_trust(self, packs: Sequence[Pack]) -> Trust:
        """Count in how many places this OCR differs from the earlier witness that it is most like.

        Also count how many of the first OCR's unknown words it repeats, and for how many it has a known word.
        """
        places = np.flatnonzero(self.covered).tolist()
        readings = [letters_of(self._texts[place]) for place in places]
        counts = [
            sum(letters != letters_of(texts[place]) for place, letters in zip(places, readings, strict=True))
            for texts in (self.sequence.texts, *(other._texts for other in self.earlier))
        ]
        first = [letters_of(self.sequence.texts[place]) for place in places]
        known, known_here = _are_known(first, packs), _are_known(readings, packs)
        # The halves of a divided word, and numbers, are unknown however well they were read.
        whole = ~(self.sequence.line_end | self.sequence.line_start)[places]
        unknown = ~known & whole & np.array([text.isalpha() for text in first], bool)
        repeats = np.array(first, object) == np.array(readings, object)
        shares = {_SHARES_UNKNOWN: counted_share(repeats, unknown), _REPAIRS: counted_share(known_here, unknown)}
        return Trust(shares={_DIFFERS: (min(counts), len(places)), **shares})

    def keep_to_differences(self, packs: Sequence[Pack]) -> None:
        """Cover only the places where this witness has a known word, and the OCR has other letters."""
        readings, first = (list(map(letters_of, texts)) for texts in (self._texts, self.sequence.texts))
        self.covered &= (np.array(readings, object) != np.array(first, object)) & _are_known(readings, packs)

    def proposals(self, spans: Sequence[Span]) -> list[list[str]]:
        return [[letters_of(self.reading(span))] for span in spans]

    def score(self, queries: Queries) -> "_OcrScores":
        return _OcrScores(self, queries)


class _OcrScores:
    def __init__(self, witness: OtherOcr, queries: Queries) -> None:
        self._witness = witness
        spans, of_queries = queries.distinct_spans()
        readings = [witness.reading(span) for span in spans]
        self._readings = np.array(list(map(letters_of, readings)), object)[of_queries]
        letters = np.array(queries.letters, object)
        lost_space = witness.runs_on[np.array([start + length - 1 for start, length in queries.spans], int)]
        self._is_read = (letters == self._readings) & ~lost_space

        earlier: dict[str, list[str | None]] = {_FIRST: [letters_of(witness.sequence.joined(*span)) for span in spans]}
        for other in witness.earlier:
            earlier[other.name] = [
                letters_of(other.reading(span)) if other.covered[span[0]] else None for span in spans
            ]
        self._earlier = {name: np.array(texts, object)[of_queries] for name, texts in earlier.items()}
        self._repeats = {name: texts == self._readings for name, texts in self._earlier.items()}
        self._repeats[_FIRST] &= ~lost_space
        self._letters = letters

        each = zip(queries.letters, lost_space.tolist(), of_queries.tolist(), strict=True)
        pairs, self._pairs = numbered((text + " " * lost, readings[n]) for text, lost, n in each)
        printed, read = [native.with_long_s(text) for text, _ in pairs], [text for _, text in pairs]
        self._traces = native.Traces(witness.prior.channel, printed, read, witness.threads)

    def _repeating(self, trust: Trust) -> Array:
        """Return the probability that it would have said this whatever the print has."""
        shares = (
            repeats * trust.share(f"repeats {name}", REPEATING, REPEATING_STRENGTH)
            for name, repeats in self._repeats.items()
        )
        return np.max(list(shares), axis=0)

    def _likelihoods(self, trust: Trust) -> tuple[Array, Array]:
        """Return the likelihoods of the witness's text as an independent reading, and as a repetition."""
        channel = self._witness.prior.updated(trust.errors)
        costs = self._traces.sums(channel.costs(self._traces.edits))[self._pairs]
        repeating = self._repeating(trust)
        return (1 - repeating) * np.exp(-PATIENCE * np.log1p(costs / PATIENCE)), repeating

    def logs(self, trust: Trust) -> Array:
        return log(np.add(*self._likelihoods(trust)))

    def counted(self, trust: Trust, expected: Array) -> Trust:
        independent, repeating = self._likelihoods(trust)
        # Where it is right it has read the print, whoever else was right too.
        weights = expected * np.where(self._is_read, 1, independent / (independent + repeating + TINY))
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
