"""Make the corrections of neighbouring tokens agree."""

from collections.abc import Iterable, Mapping

from ...book.conventions import LETTER_RUN
from ...book.tokens import Page, Token
from ...book.verdict import Candidate
from ..proposals import span_of


def agreed_joins(corrections: Mapping[int, Candidate]) -> dict[int, Candidate]:
    """Keep the corrections on which all the tokens that they replace agree. The keys are the tokens' numbers."""

    def is_shared(number: int, own: Candidate) -> bool:
        others = enumerate(map(corrections.get, span_of(number, own)))
        return all(one and (one.text, one.piece, one.pieces) == (own.text, piece, own.pieces) for piece, one in others)

    return {number: own for number, own in corrections.items() if own.pieces == 1 or is_shared(number, own)}


def whole_spaced_words(corrections: Mapping[int, Candidate], spaced: Iterable[range]) -> dict[int, Candidate]:
    """A letter-spaced word is joined whole or not at all, unless a witness has seen where its parts end."""
    result = dict(corrections)
    for row in spaced:
        if not all(number in corrections and corrections[number].pieces > 1 for number in row):
            for number in row:
                if number in result and not result[number].witnesses:
                    del result[number]
    return result


def takes_from_neighbour(page: Page, tokens: range, old: str, new: str, corrections: Mapping[int, Candidate]) -> bool:
    """Tell whether a change puts text into the gap to a neighbour in its line, where none may come.

    That is so if the neighbour already has the same mark there, or if the user has settled the neighbour: a word that
    was struck from it would otherwise come back on this side of the gap.
    """
    line = page.tokens[tokens.start].line
    for number, step in ((tokens.start - 1, 1), (tokens.stop, -1)):
        if not 0 <= number < len(page.tokens) or page.tokens[number].line != line:
            continue
        # All three are read from the gap outwards.
        before, after, neighbour = (
            old[::step],
            new[::step],
            _text(page.tokens[number], corrections.get(number))[::-step],
        )
        is_mark = bool(after) and not LETTER_RUN.match(after) and after[:1] != before[:1]
        if is_mark and after[0] == neighbour[:1]:
            return True
        if page.tokens[number].truth and len(after) > len(before) and (is_mark or _starts_with_more(before, after)):
            return True
    return False


def _text(token: Token, correction: Candidate | None) -> str:
    return token.truth.text if token.truth else (correction or token).text


def _starts_with_more(old: str, new: str) -> bool:
    """Tell whether the new text has a word before all that the old one has."""
    first, _, rest = new.partition(" ")
    return bool(first and rest) and abs(len(rest) - len(old)) < abs(len(new) - len(old))
