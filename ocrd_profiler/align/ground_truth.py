"""Give the tokens of a page their true readings from a transcription of it."""

from collections.abc import Sequence
from dataclasses import replace

from ..book.tokens import MAX_WORD_LENGTH, Page, Token, Truth
from ..errors import ProfilerError
from .line_matching import match_lines
from .word_alignment import align_words

MIN_AGREEMENT = 0.3
"""The share of the shorter text that must be found in the other. Other pages share a running title or so."""

_LONGEST = 5 * MAX_WORD_LENGTH
"""Aligning takes quadratic time. A longer token is garbage, and is aligned by its beginning and gets no truth."""


def attach_ground_truth(page: Page, truth: Page) -> Page:
    """`page` with `Token.truth` set wherever `truth` covers it. Other tokens stay as they are.

    Raises ProfilerError if the ground truth has no text, or is not of this page.
    """
    tokens = list(page.tokens)
    for place, reading in aligned_readings(page, truth, "the ground truth").items():
        tokens[place] = replace(tokens[place], truth=reading)
    return replace(page, tokens=tuple(tokens))


def aligned_readings(page: Page, other: Page, name: str) -> dict[int, Truth]:
    """Find what another text of the page has in each token's place. The result is keyed by the token's index."""
    if not any(character.isalnum() for token in other.tokens for character in token.text):
        raise ProfilerError(f"{name} of page {page.id} has no text")
    places = [place for place, token in enumerate(page.tokens) if token.text]  # placeholders have nothing to align
    ocr, true = _abridged(page.tokens), _abridged(other.tokens)
    matches, agreement = match_lines(ocr, true)
    if agreement < MIN_AGREEMENT:
        raise ProfilerError(f"{name} of page {page.id} does not match its OCR: only {agreement:.0%} of the text agrees")
    found = {}
    for match in matches:
        readings = align_words([ocr[i] for i in match.ocr], [true[i] for i in match.truth])
        for i, reading in zip(match.ocr, readings, strict=True):
            if reading is not None and max(len(reading.text), len(ocr[i].text)) < _LONGEST:
                found[places[i]] = reading
    return found


def _abridged(tokens: Sequence[Token]) -> list[Token]:
    filled = (token for token in tokens if token.text)
    return [token if len(token.text) <= _LONGEST else replace(token, text=token.text[:_LONGEST]) for token in filled]
