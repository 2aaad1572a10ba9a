"""Gather what an engine says of words, lines and glyphs into each token's `Choices`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, islice
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ..book.conventions import compose, normalise
from ..book.tokens import Choices
from .changes import Letters, align, unspaced
from .tokenise import LOWER, PageText, is_mark

MAX_READINGS = 8

_NEGLIGIBLE = 0.02
_UNRATED = 0.5
"""Where a choice without a confidence ranks."""
_ALIKE = 0.5
"""The share of its characters that another reading of several words must keep to be aligned with them."""
_LONGEST = 2000
"""A word or line of more characters is no line of print, and aligning it would take long."""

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
    for counted in (text, unspaced(text)):
        for characters in (counted, Letters(counted).letters, unicodedata.normalize("NFD", counted[:_LONGEST])):
            if len(characters) == len(confidences):
                return list(map(Glyph, characters, confidences))
    return []


@dataclass
class _Doubts:
    """What is known of one piece of an element."""

    text: str
    confidences: list[float | None]
    alternatives: list[str] = field(default_factory=list)
    swaps: list[tuple[float, str]] = field(default_factory=list)
    """The text with another choice for one glyph, after that choice's confidence."""


class ChoiceCollector:
    """Collects what a file says of a page's elements, which are given by their places, and hands it to the tokens."""

    def __init__(self, page_text: PageText[Any]) -> None:
        self._page_text = page_text
        self._by_element: dict[int, list[_Doubts]] = {}

    def add_alternatives(self, elements: Iterable[int], texts: Sequence[str]) -> None:
        """Each text is another reading of these elements together."""
        pieces = self._pieces(elements) if texts else []
        for text in texts[: 2 * MAX_READINGS] if pieces else ():
            shares = _shares([piece.text for piece in pieces], " ".join(compose(text[: 2 * _LONGEST]).split()))
            for piece, share in zip(pieces, shares, strict=True):
                piece.alternatives += [share] if share else []

    def add_glyphs(self, elements: Iterable[int], glyphs: Sequence[Glyph]) -> None:
        """Add glyphs, if they spell these elements. A character keeps a confidence that it was given before."""
        if not any(glyph.confidence is not None or glyph.others for glyph in glyphs):
            return
        pieces, glyphs = self._pieces(elements), _with_their_marks(glyphs)
        signs = [sign for piece in pieces for sign in _signs(piece)]
        keys = [_key(glyph.text) for glyph in glyphs]
        if "".join(keys) != "".join(sign.key for sign in signs):
            return
        unrated = [sign.piece.confidences[sign.start] is None for sign in signs]
        for glyph, key, end in zip(glyphs, keys, accumulate(map(len, keys)), strict=True):
            start = end - len(key)
            for sign, is_open in zip(signs[start:end], unrated[start:end], strict=True):
                if is_open:
                    shares = sign.piece.confidences
                    shares[sign.start : sign.end] = [_least(shares[sign.start], glyph.confidence)] * (
                        sign.end - sign.start
                    )
            first, last = signs[start], signs[end - 1]
            if first.piece is last.piece:
                text = first.piece.text
                before, after = text[: first.start] + first.before, last.after + text[last.end :]
                first.piece.swaps += [(rank, before + other + after) for rank, other in _worth_a_look(glyph.others)]

    def attach(self) -> None:
        if not self._by_element:
            return
        remaining, tokens = (
            {element: iter(pieces) for element, pieces in self._by_element.items()},
            self._page_text.tokens,
        )
        for place, span in enumerate(self._page_text.spans):
            if any(piece.element in remaining for piece in span):
                pieces = [next(remaining[element]) if element in remaining else _blank(text) for element, text in span]
                tokens[place] = replace(tokens[place], choices=_choices(pieces))

    def _pieces(self, elements: Iterable[int]) -> list[_Doubts]:
        texts = {
            element: self._page_text.elements[element].text
            for element in elements
            if self._page_text.elements[element].text
        }
        if sum(map(len, texts.values())) > _LONGEST:
            return []
        for element, text in texts.items():
            if element not in self._by_element:
                self._by_element[element] = list(map(_blank, compose(text).split()))
        return [piece for element in texts for piece in self._by_element[element]]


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
    """`before` and `after` hold the other letters of a ligature."""


def _signs(piece: _Doubts) -> Iterator[_Sign]:
    letters = Letters(piece.text)
    for letter, start in zip(letters.letters, letters.offsets, strict=False):
        key = _key(letter)
        for place, sign in enumerate(key):
            yield _Sign(piece, start, start + len(letter), sign, key[:place], key[place + 1 :])


def _with_their_marks(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """Drop the spaces, and join an accent that has a glyph of its own to its letter."""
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
