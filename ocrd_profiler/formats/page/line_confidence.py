"""The probability that all of a corrected line is right, by which OCR-D's extractors pick lines for training."""

from collections import defaultdict
from collections.abc import Sequence

from ...book.tokens import Token
from ...book.verdict import PageVerdicts
from ..corrections import corrections_by_token

_UNJUDGED = 0.5
"""A word that no language pack can read is taken to be right this often."""
_NOTHING_OVERLOOKED = 0.995
"""A word may also have a wrong mark or a lost neighbour, which its verdict leaves out."""


def line_probabilities(tokens: Sequence[Token], verdicts: PageVerdicts) -> dict[int, float]:
    """Multiply the probabilities of each line's words and corrections. The keys are `Token.line`."""
    corrections = corrections_by_token(tokens, verdicts)
    products: defaultdict[int, float] = defaultdict(lambda: 1.0)
    place = 0
    while place < len(tokens):
        token, verdict, correction = tokens[place], verdicts[place], corrections.get(place)
        if correction:
            right = correction.confidence
        elif verdict:
            right = _UNJUDGED if verdict.error_probability is None else 1 - verdict.error_probability
            right = min(right, 1 if token.correction_confidence is None else token.correction_confidence)
        else:
            right = 1
        products[token.line] *= right * _NOTHING_OVERLOOKED
        place += correction.pieces if correction else 1
    return products
