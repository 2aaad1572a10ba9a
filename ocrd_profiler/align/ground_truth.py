"""Give the tokens of a page their true readings from a transcription of it."""

from collections.abc import Sequence
from dataclasses import replace

from ..book.tokens import MAX_WORD_LENGTH, Page, Token, Truth
from ..errors import ProfilerError
from .line_matching import match_lines
from .lost_text import LostText, with_lost_text
from .word_alignment import align_words, unread_text

MIN_AGREEMENT = 0.3
"""The share of the shorter text that must be found in the other. Other pages share a running title or so."""

_LONGEST = 5 * MAX_WORD_LENGTH
"""Aligning takes quadratic time. A longer token is garbage, and is aligned by its beginning and gets no truth."""


def attach_ground_truth(page: Page, truth: Page) -> Page:
    """`page` with `Token.truth` set wherever `truth` covers it. Other tokens stay as they are.

    Raises ProfilerError if the ground truth has no text, or is not of this page.
    """
    tokens = list(page.tokens)
    for place, reading in with_lost_text(tokens, *_aligned(page, truth, "the ground truth")).items():
        tokens[place] = replace(tokens[place], truth=reading)
    return replace(page, tokens=tuple(tokens))


def aligned_readings(page: Page, other: Page, name: str) -> dict[int, Truth]:
    """Find what another text of the page has in each token's place. The result is keyed by the token's index."""
    return _aligned(page, other, name)[0]


def _aligned(page: Page, other: Page, name: str) -> tuple[dict[int, Truth], list[LostText]]:
    if not any(character.isalnum() for token in other.tokens for character in token.text):
        raise ProfilerError(f"{name} of page {page.id} has no text")
    places = [place for place, token in enumerate(page.tokens) if token.text]  # placeholders have nothing to align
    ocr, true = _abridged(page.tokens), _abridged(other.tokens)
    matches, agreement = match_lines(ocr, true)
    if agreement < MIN_AGREEMENT:
        raise ProfilerError(f"{name} of page {page.id} does not match its OCR: only {agreement:.0%} of the text agrees")
    found, lost, taken = {}, [], {number for match in matches for number in match.truth}
    for match in matches:
        readings, inside = align_words([ocr[i] for i in match.ocr], [true[i] for i in match.truth])
        for i, reading in zip(match.ocr, readings, strict=True):
            if reading is not None and max(len(reading.text), len(ocr[i].text)) < _LONGEST:
                found[places[i]] = reading
        start, stop = _with_unmatched(match.truth, true, taken)
        before = unread_text(0, true, range(start, match.truth.start))
        for one in (*before, *inside, *unread_text(len(match.ocr), true, range(match.truth.stop, stop))):
            gap = places[match.ocr[one.before]] if one.before < len(match.ocr) else places[match.ocr[-1]] + 1
            lost += [one._replace(before=gap)] if len(one.text) < _LONGEST else []
    return found, lost


def _with_unmatched(matched: range, truth: Sequence[Token], taken: set[int]) -> tuple[int, int]:
    """Unmatched ground truth goes with the match before it, unless it opens the page or the next match's line."""
    start, stop, is_first = matched.start, matched.stop, matched.start == min(taken)
    while start and start - 1 not in taken and (is_first or truth[start - 1].line == truth[start].line):
        start -= 1
    while stop < len(truth) and stop not in taken:
        stop += 1
    while matched.stop < stop < len(truth) and truth[stop - 1].line == truth[stop].line:
        stop -= 1
    return start, stop


def _abridged(tokens: Sequence[Token]) -> list[Token]:
    filled = (token for token in tokens if token.text)
    return [token if len(token.text) <= _LONGEST else replace(token, text=token.text[:_LONGEST]) for token in filled]
