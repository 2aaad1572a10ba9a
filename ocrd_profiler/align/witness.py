"""Give the tokens of a page what another OCR of it has in their place."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..book.profile import Problem
from ..book.tokens import MAX_WORD_LENGTH, OtherWord, Page, Token
from ..errors import ProfilerError
from .ground_truth import aligned_readings
from .word_alignment import closest_cut

MOST_WITNESSES = 8
RESERVED = ("scan", "engine")
"""The names of the witnesses that are no other OCR."""


def check_names(names: Sequence[str]) -> None:
    if len(names) > MOST_WITNESSES:
        raise ProfilerError(f"there are {len(names)} witnesses, but the limit is {MOST_WITNESSES}")
    for name in names:
        if not name or name in RESERVED:
            raise ProfilerError(f"a witness can't be called {name!r}")


def attach_witnesses(
    pages: Sequence[Page], witnesses: Mapping[str, Sequence[Page]]
) -> tuple[list[Page], list[Problem]]:
    """Pages are paired by their IDs. A witness may lack any, but one that it has must be the same page."""
    check_names(list(witnesses))
    result, problems = list(pages), []
    for name, witness_pages in witnesses.items():
        by_id = {page.id: page for page in witness_pages}
        if by_id and not by_id.keys() & {page.id for page in pages}:
            problems.append(Problem(name, "this witness is left out, since none of its pages has an ID of the OCR's"))
        for number, page in enumerate(result):
            if page.id in by_id and page.tokens:
                try:
                    result[number] = _with_witness(page, name, by_id[page.id])
                except ProfilerError as error:
                    problems.append(Problem(page.id, f"{error}; it is left out"))
    return result, problems


def _with_witness(page: Page, name: str, witness: Page) -> Page:
    readings = aligned_readings(page, witness, f"the witness {name}")
    tokens = list(page.tokens)
    for place, reading in readings.items():
        if reading.piece or len(reading.text) > MAX_WORD_LENGTH:
            continue
        pieces = page.tokens[place : place + reading.pieces]
        for piece, (token, text) in enumerate(zip(pieces, _shared_out(reading.text, pieces), strict=True)):
            said = OtherWord(name, text, piece + 1 < len(pieces) and not text.endswith(" "))
            tokens[place + piece] = replace(token, testimony=(*token.testimony, said))
    return replace(page, tokens=tuple(tokens))


def _shared_out(text: str, pieces: Sequence[Token]) -> list[str]:
    """Cut the text where the OCR has its spaces."""
    parts = []
    for number, piece in enumerate(pieces[:-1]):
        cut = closest_cut(text, piece.text, "".join(token.text for token in pieces[number + 1 :]), str.strip)
        parts.append(text[:cut])
        text = text[cut:]
    return [*parts, text]
