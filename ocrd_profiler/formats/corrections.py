"""Which of a page's corrections take effect, and what they make of its tokens in every format."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..book.conventions import HYPHENS, compose, normalise
from ..book.tokens import Page, Token
from ..book.verdict import Candidate, PageVerdicts
from .changes import align, applied, differences
from .notes import without_marks
from .tokenise import Piece, is_mark


class TextChange(NamedTuple):
    """The tokens at `places` become `text`, which is empty for noise."""

    places: range
    text: str
    correction: Candidate


def corrections_by_token(tokens: Sequence[Token], verdicts: PageVerdicts) -> dict[int, Candidate]:
    """The corrections that the writers apply, by the place of their first token, which may have no verdict itself."""
    found: dict[int, Candidate] = {}
    end = 0
    for place, verdict in enumerate(verdicts):
        if verdict and (correction := verdict.correction):
            first = place - correction.piece
            replaced = tokens[first : first + correction.pieces]
            fits = first >= end and len(replaced) == correction.pieces and replaced[0].line == replaced[-1].line
            if fits:
                found[first], end = correction, first + correction.pieces
    return found


def respelt(old: str, new: str, correction: Candidate) -> str:
    """The new text, in which right letters keep their ligatures and accents, unless a corrector typed it."""
    return applied(old, differences(old, new, compose if correction.source == "corrections" else normalise))


def written_text(tokens: Sequence[Token], correction: Candidate) -> str:
    """What the writers leave in the place of these tokens, with its spaces and the ligatures that stay."""
    return compose(respelt(_as_written(tokens), spaced_text(tokens, correction), correction))


def text_changes(page: Page, verdicts: PageVerdicts) -> list[TextChange]:
    """List what the writers change in a page's text."""
    changes = []
    for first, correction in corrections_by_token(page.tokens, verdicts).items():
        tokens = page.tokens[first : first + correction.pieces]
        if (text := written_text(tokens, correction)) != _as_written(tokens):
            changes.append(TextChange(range(first, first + correction.pieces), text, correction))
    return changes


def _as_written(tokens: Sequence[Token]) -> str:
    return " ".join(token.written or token.text for token in tokens)


def spaced_text(tokens: Sequence[Token], correction: Candidate) -> str:
    """The correction's text, in which punctuation that the file sets apart stays apart, unless it is `exact`."""
    pieces = [Piece(place, text) for place, text in enumerate(_as_written(tokens).split())]
    shares = [correction.text] if correction.exact else [share for _, share in share_among(pieces, correction.text)]
    return " ".join(" ".join(shares).split())


def share_among(pieces: Sequence[Piece], text: str) -> list[tuple[Sequence[Piece], str]]:
    """Share out a correction, so that punctuation which stands apart does so still, even if it changes or goes."""
    if len(pieces) < 2:
        return [(pieces, text)]
    inner, text = without_marks(pieces, text, str)
    skipped = next(place for place, piece in enumerate(pieces) if piece is inner[0])
    shares = [""] * len(inner)
    ends = list(accumulate(len(piece.text) for piece in inner))
    for link in align("".join(piece.text for piece in inner), text):
        shares[bisect_right(ends, link.start if link.old else link.start - 1)] += link.new
    # A restored hyphen belongs to its word.
    apart = [
        is_mark(piece.text) and is_mark(share) and (piece.text[-1] in HYPHENS or not share.endswith(tuple(HYPHENS)))
        for piece, share in zip(inner, shares, strict=True)
    ]
    word = [place for place, is_apart in enumerate(apart) if not is_apart]
    start, end = (word[0], word[-1] + 1) if word and text else (0, len(inner))
    shares = [*(piece.text for piece in pieces[:skipped]), *shares, *(p.text for p in pieces[skipped + len(inner) :])]
    start, end = start + skipped, end + skipped
    single: list[tuple[Sequence[Piece], str]] = [([one], share) for one, share in zip(pieces, shares, strict=True)]
    return [*single[:start], (pieces[start:end], "".join(shares[start:end])), *single[end:]]
