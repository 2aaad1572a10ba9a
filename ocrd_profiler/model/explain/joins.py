"""Make the corrections of neighbouring tokens agree."""

from dataclasses import replace

from ...book.verdict import Verdict
from ..prepare.token_sequence import TokenSequence


def settle_joins(verdicts: dict[int, Verdict | None], sequence: TokenSequence) -> None:
    """Pieces are joined only if every one of them says so, and a letter-spaced word whole or not at all."""

    def choice(place: int) -> tuple[str, int, int] | None:
        verdict = verdicts.get(place)
        correction = verdict.correction if verdict else None
        return (correction.text, place - correction.piece, correction.pieces) if correction else None

    def withdraw(places: range) -> None:
        for place in places:
            if (verdict := verdicts.get(place)) and not sequence.known[place]:
                verdicts[place] = replace(verdict, correction=None)

    for spaced in sequence.letter_spaced():
        choices = [choice(place) for place in spaced]
        if not all(join and join[2] > 1 and choices.count(join) == _within(join, spaced) for join in choices):
            withdraw(spaced)
    for place in list(verdicts):
        if (join := choice(place)) and join[2] > 1:
            pieces = range(join[1], join[1] + join[2])
            if any(choice(other) != join for other in pieces):
                withdraw(pieces)


def _within(join: tuple[str, int, int], places: range) -> int:
    _, start, pieces = join
    return min(start + pieces, places.stop) - max(start, places.start)
