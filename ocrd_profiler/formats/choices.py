"""From what an engine says of cells, lines and glyphs to each token's `Choices`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, islice
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ..book.conventions import compose, normalise
from ..book.tokens import Choices
from .cells import LOWER, Sheet, is_mark
from .changes import Letters, align, unspaced

MAX_READINGS = 8

_NEGLIGIBLE = 0.02
_UNRATED = 0.5
"""Where a choice without a confidence ranks."""
_ALIKE = 0.5
"""The share of its characters that another reading of several words must keep to be aligned with them."""
_LONGEST = 2000
"""Characters of a cell or line. A longer one is no line of print, and aligning it would take long."""

_NO_READING = re.compile(r"normali|regulari|modern|spelling|abbrev|expan|transl|lemma|truth", re.I)

Option = tuple[str, float | None]
"""A text and its confidence."""


class Glyph(NamedTuple):
    text: str
    confidence: float | None
    others: Sequence[Option] = ()


def is_no_reading(label: str) -> bool:
    """Whether an alternative's label says that it is something else than a reading, such as the modern form."""
    return _NO_READING.search(label) is not None


def rated(text: str, confidences: Sequence[float | None]) -> list[Glyph]:
    """Glyphs from a list with a value for each character. Engines differ on whether spaces and accents count."""
    for own in (text, unspaced(text)):
        for characters in (own, Letters(own).letters, unicodedata.normalize("NFD", own[:_LONGEST])):
            if len(characters) == len(confidences):
                return list(map(Glyph, characters, confidences))
    return []


@dataclass
class _Doubts:
    """What is known of one piece of a cell."""

    text: str
    confidences: list[float | None]
    alternatives: list[str] = field(default_factory=list)
    swaps: list[tuple[float, str]] = field(default_factory=list)
    """The text with another choice for one glyph, after that choice's confidence."""


class ChoiceSheet:
    """Collects what a file says of a sheet's cells, which are given by their places, and hands it to the tokens."""

    def __init__(self, sheet: Sheet[Any]) -> None:
        self._sheet = sheet
        self._by_cell: dict[int, list[_Doubts]] = {}

    def add_alternatives(self, cells: Iterable[int], texts: Sequence[str]) -> None:
        """Each text is another reading of these cells together."""
        pieces = self._pieces(cells) if texts else []
        for text in texts[: 2 * MAX_READINGS] if pieces else ():
            shares = _shares([piece.text for piece in pieces], " ".join(compose(text[: 2 * _LONGEST]).split()))
            for piece, share in zip(pieces, shares, strict=True):
                piece.alternatives += [share] if share else []

    def add_glyphs(self, cells: Iterable[int], glyphs: Sequence[Glyph]) -> None:
        """They count only if they spell these cells. A character keeps a confidence that it has been given before."""
        if not any(glyph.confidence is not None or glyph.others for glyph in glyphs):
            return
        pieces, glyphs = self._pieces(cells), _with_their_marks(glyphs)
        signs = [sign for piece in pieces for sign in _signs(piece)]
        keys = [_key(glyph.text) for glyph in glyphs]
        if "".join(keys) != "".join(sign.key for sign in signs):
            return
        unrated = [sign.piece.confidences[sign.start] is None for sign in signs]
        for glyph, key, end in zip(glyphs, keys, accumulate(map(len, keys)), strict=True):
            start = end - len(key)
            for sign, is_open in zip(signs[start:end], unrated[start:end], strict=True):
                if is_open:
                    own = sign.piece.confidences
                    own[sign.start : sign.end] = [_least(own[sign.start], glyph.confidence)] * (sign.end - sign.start)
            first, last = signs[start], signs[end - 1]
            if first.piece is last.piece:
                text = first.piece.text
                before, after = text[: first.start] + first.before, last.after + text[last.end :]
                first.piece.swaps += [(rank, before + other + after) for rank, other in _worth_a_look(glyph.others)]

    def attach(self) -> None:
        if not self._by_cell:
            return
        remaining, tokens = {cell: iter(pieces) for cell, pieces in self._by_cell.items()}, self._sheet.tokens
        for place, span in enumerate(self._sheet.spans):
            if any(piece.cell in remaining for piece in span):
                pieces = [next(remaining[cell]) if cell in remaining else _blank(text) for cell, text in span]
                tokens[place] = replace(tokens[place], choices=_choices(pieces))

    def _pieces(self, cells: Iterable[int]) -> list[_Doubts]:
        texts = {cell: self._sheet.cells[cell].text for cell in cells}
        if sum(map(len, texts.values())) > _LONGEST:
            return []
        for cell, text in texts.items():
            if cell not in self._by_cell:
                self._by_cell[cell] = list(map(_blank, compose(text).split()))
        return [piece for cell in texts for piece in self._by_cell[cell]]


def _blank(text: str) -> _Doubts:
    return _Doubts(text, [None] * len(text))


def _key(text: str) -> str:
    """The same for two ways to type one print."""
    return text if text.isascii() and text.isalnum() else unspaced(normalise(text)).translate(LOWER)


def _least(first: float | None, second: float | None) -> float | None:
    return second if first is None else first if second is None else min(first, second)


class _Sign(NamedTuple):
    """A character of a piece's key, and the letter from `start` to `end` that it stands for."""

    piece: _Doubts
    start: int
    end: int
    key: str
    before: str
    after: str
    """These two are the rest of a ligature."""


def _signs(piece: _Doubts) -> Iterator[_Sign]:
    letters = Letters(piece.text)
    for letter, start in zip(letters.letters, letters.offsets, strict=False):
        key = _key(letter)
        for place, sign in enumerate(key):
            yield _Sign(piece, start, start + len(letter), sign, key[:place], key[place + 1 :])


def _with_their_marks(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """Without spaces, and with an accent that has a glyph of its own joined to its letter."""
    joined: list[Glyph] = []
    for glyph in (glyph for glyph in glyphs[: 2 * _LONGEST] if glyph.text.strip()):
        if joined and unicodedata.combining(glyph.text[0]):
            base = joined.pop()
            others = [(text + glyph.text, share) for text, share in base.others[:MAX_READINGS] if text.strip()]
            others += [(base.text + text, share) for text, share in glyph.others if text.strip()]
            glyph = Glyph(base.text + glyph.text, _least(base.confidence, glyph.confidence), others)
        joined.append(glyph)
    return joined


def _worth_a_look(options: Sequence[Option]) -> list[tuple[float, str]]:
    ranked = ((_UNRATED if share is None else share, text.strip()) for text, share in options)
    return [(rank, text) for rank, text in ranked if text and rank >= _NEGLIGIBLE]


def _shares(pieces: Sequence[str], reading: str) -> list[str]:
    """What another reading has in each piece's place. Nothing for two words that it joins."""
    whole = " ".join(pieces)
    if len(pieces) == 1:
        return [reading]
    if Levenshtein.normalized_similarity(normalise(whole), normalise(reading)) < _ALIKE:
        return [""] * len(pieces)
    shares, joined = [""], set[int]()
    for link in align(whole, reading):
        if link.old.startswith(" "):
            border = len(shares)
            if not link.new and not any(map(is_mark, pieces[border - 1 : border + 1])):
                joined |= {border - 1, border}
            shares.append("")
        shares[-1] += link.new
    if len(shares) != len(pieces):  # a piece begins with a stray accent, which has taken the space for its letter
        return [""] * len(pieces)
    return ["" if place in joined else share.strip() for place, share in enumerate(shares)]


def _choices(pieces: Sequence[_Doubts]) -> Choices | None:
    texts = [piece.text for piece in pieces]
    swaps = [(rank, place, text) for place, piece in enumerate(pieces) for rank, text in piece.swaps]
    offers = [(place, text) for place, piece in enumerate(pieces) for text in piece.alternatives]
    offers += [swap[1:] for swap in sorted(swaps, key=lambda swap: -swap[0])]
    wholes = (compose("".join([*texts[:place], text, *texts[place + 1 :]])) for place, text in offers)
    readings = tuple(islice(_distinct("".join(texts), wholes), MAX_READINGS))
    confidences = tuple(share for piece in pieces for share in piece.confidences)
    if confidences.count(None) == len(confidences):
        confidences = ()
    return Choices(readings, confidences) if readings or confidences else None


def _distinct(token: str, readings: Iterable[str]) -> Iterator[str]:
    seen = {normalise(token).translate(LOWER)}
    for reading in readings:
        if (key := normalise(reading).translate(LOWER)) not in seen:
            seen.add(key)
            yield reading
