"""The first engine as a witness against itself: its alternatives, and its confidence in each character.

Engines mean different things by 0.9, so the book shows how often a character of each band of confidence is wrong.
"""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.conventions import LETTER_RUN
from ...book.tokens import Token
from ..arrays import Array
from ..parameters.trust import Trust, counted_share
from ..prepare.token_sequence import TokenSequence, observed
from .witness import Queries, Span, letters_of

BANDS = (0.3, 0.5, 0.7, 0.85, 0.93, 0.97, 0.985, 0.993)
"""The borders between bands. Tesseract crowds its confidences near 1."""
BAND_STEP, BAND_STRENGTH = 0.3, 5
"""Before the book has shown more, each band has this much lower log odds of an error, which is worth so many errors."""
WEIGHT = 0.8
"""The confidences' weight is below 1, since the channel knows already which letters are doubtful."""
OFFERED = 1.5
"""What an alternative adds to a query's log likelihood. Engines offer the usual confusions for right words too."""

_UNKNOWN = len(BANDS) + 1


class EngineWitness:
    name = kind = "engine"

    def __init__(self, sequence: TokenSequence) -> None:
        self.sequence = sequence
        self.covered = np.array([token.choices is not None for token in sequence.tokens], bool)
        self.runs_on = np.zeros(len(sequence), bool)
        self.reliability = np.ones(len(sequence))

    def offered(self, span: Span) -> list[str]:
        choices = self.sequence.tokens[span[0]].choices
        readings = choices.readings if choices and span[1] == 1 else ()
        return [letters_of(self.sequence.observed_words(reading)) for reading in readings]

    def proposals(self, spans: Sequence[Span]) -> list[list[str]]:
        return [[letters_of(self.sequence.joined(*span)), *self.offered(span)] for span in spans]

    def score(self, queries: Queries) -> "_EngineScores":
        return _EngineScores(self, queries)


def _bands(token: Token) -> list[int]:
    """Return the band of confidence for each character of the token's `letters_of`."""
    text, given = observed(token.text), token.choices.confidences if token.choices else ()
    # A ligature is several letters to us, and a letter with an e above it one.
    if len(text) != len(token.text) and len(given) == len(token.text):
        known = dict(enumerate(given))
        steps = Levenshtein.opcodes(text, token.text)
        places = [min(s.dest_start + k, s.dest_end - 1) for s in steps for k in range(s.src_end - s.src_start)]
        given = tuple(known.get(place) for place in places)
    bands = [_UNKNOWN if value is None else sum(value >= border for border in BANDS) for value in given]
    bands = bands if len(bands) == len(text) else [_UNKNOWN] * len(text)
    return [band for run in LETTER_RUN.finditer(text) for band in (*bands[run.start() : run.end()], _UNKNOWN)]


class _EngineScores:
    def __init__(self, witness: EngineWitness, queries: Queries) -> None:
        sequence = witness.sequence
        self._changed, self._all = np.zeros((2, len(queries.spans), _UNKNOWN + 1))
        """For each query and band, these count the OCR's characters that the query changes, and all of them."""
        self._offered = np.zeros(len(queries.spans), bool)
        last = None
        for number, (span, letters) in enumerate(zip(queries.spans, queries.letters, strict=True)):
            if span != last:
                last, read, offered = span, letters_of(sequence.joined(*span)), witness.offered(span)
                bands = [band for token in sequence.tokens[span[0] : span[0] + span[1]] for band in _bands(token)]
                counts = np.bincount(np.array(bands, int), minlength=_UNKNOWN + 1)
            self._all[number], self._offered[number] = counts, letters != read and letters in offered
            for place in {min(step.src_pos, len(read) - 1) for step in Levenshtein.editops(read, letters) if read}:
                self._changed[number, bands[place]] += 1

    def _band_logs(self, trust: Trust) -> Array:
        """Return how much likelier a character of each band is wrong than any character."""
        wrong, seen = np.array([trust.shares.get(f"band {band}", (0, 0)) for band in range(_UNKNOWN)], float).T
        if not wrong.sum() or not seen.sum():
            return np.zeros(_UNKNOWN + 1)
        guess = np.exp(-BAND_STEP * np.arange(_UNKNOWN))
        guess *= seen.sum() / (guess * seen).sum()
        return np.append(np.log((wrong + BAND_STRENGTH * guess) / (seen * wrong.sum() / seen.sum() + BAND_STRENGTH)), 0)

    def logs(self, trust: Trust) -> Array:
        return WEIGHT * (self._changed * self._band_logs(trust)).sum(axis=1) + OFFERED * self._offered

    def counted(self, trust: Trust, expected: Array) -> Trust:
        wrong = self._changed / np.maximum(self._all, 1)
        shares = {f"band {n}": counted_share(wrong[:, n], expected * self._all[:, n]) for n in range(_UNKNOWN)}
        return Trust(shares=shares)

    def supports(self) -> Array:
        return self._offered

    def columns(self, trust: Trust) -> dict[str, Array]:
        logs = self._band_logs(trust)
        return {
            "offered": self._offered.astype(float),  # whether these letters are one of its alternatives
            "weakest": np.where(self._all > 0, logs, logs.min()).max(axis=1),  # the doubt about its worst character
        }
