"""Turn a file's word elements into tokens.

Engines disagree on what a word element is. Some give punctuation an element of its own, and some
leave spaces inside one. A token is the same either way: a word with the punctuation that belongs to it.
"""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from ..book.conventions import HYPHENS, LETTER_RUN, compose, has_letter, letter_runs
from ..book.tokens import Box, Token, union
from ..errors import ProfilerError
from .changes import Letters

MAX_TOKEN_LENGTH = 100_000
MAX_INNER_SPACES = 1000
"""A line's word elements may hold this many spaces, since each candidate repeats its element's whole text."""

# PAGE's names, and those of SegmOnto, which eScriptorium's users give to zones.
_NOT_RUNNING = frozenset(
    {"header", "footer", "page-number", "marginalia", "catch-word", "signature-mark", "caption", "credit"}
    | {"footnote", "footnote-continued", "endnote", "floating", "list-label"}
    | {"margintextzone", "numberingzone", "quiremarkszone", "runningtitlezone"}
)

_DIGITS, _SUPERSCRIPTS = "0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISE, LOWER = str.maketrans(_DIGITS, _SUPERSCRIPTS), str.maketrans(_SUPERSCRIPTS, _DIGITS)

_CLOSING = ".,;:!?/)]}…"
_OPENING = "([{„‚¿¡"
_MAX_LOOSE_MARKS = 3  # more are a row of dots, as in a table of contents

# So that a book holds a common text once. Python 3.12 never frees what `sys.intern` has seen.
_shared = lru_cache(maxsize=2**14)(str)

Node = TypeVar("Node")


class EarlierCorrection(NamedTuple):
    """What our marks say of a word element that an earlier run has corrected."""

    confidence: float | None
    read: str
    """The OCR's reading, which the correction has displaced."""

    def confidence_of(self, token: str) -> float | None:
        """None if the token has the letters that the OCR gave it, so that the correction was about something else."""
        return None if letter_runs(token) in map(letter_runs, self.read.split()) else self.confidence


@dataclass(slots=True)
class WordElement(Generic[Node]):
    """A word element. `node` is whatever its format needs to find it again."""

    node: Node
    text: str
    id: str = ""
    confidence: float | None = None
    box: Box | None = None
    estimated: bool = False
    tight: bool = False
    """Whether the file says that no space comes before it."""
    continues: bool = False
    """Whether it is the rest of the word before it, which markup has parted."""
    is_raised: bool = False
    """Whether `text` has superscript digits where the file has plain ones and markup."""
    correction: EarlierCorrection | None = None
    proofread: bool = False

    def raise_digits(self, spans: Sequence[range]) -> None:
        """Read the digits in these spans as superscripts, which the model knows for footnote marks."""
        if spans and self.text.translate(LOWER) == self.text:
            signs = (
                sign.translate(RAISE) if any(n in span for span in spans) else sign for n, sign in enumerate(self.text)
            )
            self.text, self.is_raised = "".join(signs), True


class Piece(NamedTuple):
    """An element's text between white space."""

    element: int
    text: str


Span = tuple[Piece, ...]
"""The pieces of one token."""


@dataclass
class PageText(Generic[Node]):
    """A page's elements and tokens in reading order. `spans` is parallel to `tokens`, which may be known beforehand."""

    name: str
    elements: list[WordElement[Node]] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    lines: int = 0
    empty_lines: int = 0
    line_starts: list[int] = field(default_factory=list)
    """The place of each line's first element."""

    @property
    def next_line_id(self) -> str:
        """A name for a line that has none. Placeholders don't count, so IDs are the same with and without scans."""
        return f"l{self.lines - self.empty_lines + 1}"

    def add_line(self, elements: Sequence[WordElement[Node]], running: bool = True) -> None:
        pieces = [
            Piece(index, text)
            for index, element in enumerate(elements, len(self.elements))
            for text in compose(element.text).split()
        ]
        self.line_starts.append(len(self.elements))
        self.elements += elements
        if not pieces:
            return
        if len(pieces) > len(elements) + MAX_INNER_SPACES:
            raise ProfilerError(f"{self.name}: a line's words hold more than the limit of {MAX_INNER_SPACES:,} spaces")
        self.spans += self._group(pieces)
        for span in self.spans[len(self.tokens) :]:
            token = self._token(span, running)
            if len(token.text) > MAX_TOKEN_LENGTH:
                raise ProfilerError(f"{self.name}: a word is longer than the limit of {MAX_TOKEN_LENGTH:,} characters")
            self.tokens.append(token)
        self.lines += 1

    def add_placeholder(self, line: Node, line_id: str | None, box: Box, running: bool) -> None:
        """Add a token without text for a line that the OCR left empty. Its element is the line itself."""
        line_id = line_id or f"{self.next_line_id}_empty{self.empty_lines + 1}"
        self.spans.append((Piece(len(self.elements), ""),))
        self.line_starts.append(len(self.elements))
        self.elements.append(WordElement(line, "", line_id, box=box))
        if len(self.tokens) < len(self.spans):
            self.tokens.append(Token("", line_id, self.lines, running, box=box))
        self.lines += 1
        self.empty_lines += 1

    def is_on_one_line(self, place: int, other: int) -> bool:
        """Whether there is an element at the `other` place, and it is on the line of the one at `place`."""
        same = bisect_right(self.line_starts, place) == bisect_right(self.line_starts, other)
        return same and other < len(self.elements)

    def pieces(self, first: int, count: int) -> list[Piece]:
        """The pieces of `count` tokens."""
        return [piece for span in self.spans[max(first, 0) : first + count] for piece in span]

    def spaces(self, first: int, count: int) -> list[bool]:
        """Whether a space comes before each of the pieces of `count` tokens."""
        return [
            is_spaced for span in self.spans[first : first + count] for is_spaced in (True, *self._spaces(span)[1:])
        ]

    def _spaces(self, span: Span) -> list[bool]:
        return [
            False,
            *(one.element == two.element or not self.elements[two.element].tight for one, two in pairwise(span)),
        ]

    def _token(self, span: Span, running: bool) -> Token:
        index, text = span[0]
        element = self.elements[index]
        box, written = element.box, None
        if len(span) > 1:
            written = "".join(
                " " * is_spaced + one.text for one, is_spaced in zip(span, self._spaces(span), strict=True)
            )
            element = self.elements[next((piece.element for piece in span if not is_mark(piece.text)), index)]
            text = "".join(piece.text for piece in span)
            box = union([self.elements[piece.element].box for piece in span])
        # Tokens that share an element share its box, whose gaps then mean nothing.
        estimated = element.estimated or (len(element.text) > len(text) and len(element.text.split()) > 1)
        token = Token(_shared(text), _shared(element.id), self.lines, running, element.confidence, box, estimated)
        proofread = element.proofread or (len(span) > 1 and any(self.elements[one.element].proofread for one in span))
        if element.correction or proofread or written:
            earlier = element.correction.confidence_of(text) if element.correction else None
            return replace(
                token, correction_confidence=earlier, proofread=proofread, written=written if written != text else None
            )
        return token

    def _group(self, pieces: list[Piece]) -> list[Span]:
        marks = [place for place, piece in enumerate(pieces) if not piece.text[0].isalpha() and is_mark(piece.text)]
        # The places of the pieces that continue the token before them.
        joined = {place for place, piece in enumerate(pieces) if self.elements[piece.element].continues}
        if not marks and not joined:
            return [(piece,) for piece in pieces]
        row = 0
        for before, place in zip([-1, *marks], marks, strict=False):
            row = row + 1 if before == place - 1 else 1
            tight = [border for border in (place, place + 1) if self._tight(pieces, border)]
            joined.update(tight or (self._leaning(pieces, place) if row <= _MAX_LOOSE_MARKS else ()))
        starts = [place for place in range(len(pieces)) if place == 0 or place not in joined]
        return [tuple(pieces[start:end]) for start, end in zip(starts, [*starts[1:], len(pieces)], strict=True)]

    def _tight(self, pieces: list[Piece], border: int) -> bool:
        if not 0 < border < len(pieces) or pieces[border - 1].element == pieces[border].element:
            return False
        return self.elements[pieces[border].element].tight

    def _leaning(self, pieces: list[Piece], place: int) -> tuple[int, ...]:
        """The border that a mark between spaces closes: by its kind, or else by the box that it touches."""
        text = pieces[place].text
        if text[0] in _CLOSING or (text in HYPHENS and place == len(pieces) - 1):
            return (place,)
        if text[-1] in _OPENING:
            return (place + 1,)
        return tuple(border for border in (place, place + 1) if self._touching(pieces, border))[:1]

    def _touching(self, pieces: list[Piece], border: int) -> bool:
        if not 0 < border < len(pieces):
            return False
        left, right = self.elements[pieces[border - 1].element], self.elements[pieces[border].element]
        if left is right or left.estimated or right.estimated or not left.box or not right.box:
            return False
        return left.box[0] <= right.box[0] <= left.box[2] + 1


def has_adjacent_words(texts: Iterable[str]) -> bool:
    """Whether a line has two words in a row. If it then marks no space at all, it is a line that does without."""
    return any(not is_mark(left) and not is_mark(right) for left, right in pairwise(filter(None, texts)))


def main_pieces(span: Sequence[Piece]) -> Sequence[Piece]:
    """The pieces of a token that carry its verdict: those with a letter, or else its number, or else its first mark."""
    if len(span) == 1:
        return span
    lettered = [piece for piece in span if has_letter(piece.text)]
    return lettered or [next((piece for piece in span if not is_mark(piece.text)), span[0])]


def page_ids(stem: str, count: int) -> list[str]:
    """IDs for the pages of one file."""
    return [stem] if count == 1 else [f"{stem}:{number}" for number in range(1, count + 1)]


def is_aside(kind: str) -> bool:
    """Whether a hyphenated word skips this kind of text. A subtype may follow a colon."""
    return kind.partition(":")[0].strip().lower() in _NOT_RUNNING


def is_mark(text: str) -> bool:
    """Whether the text is punctuation alone."""
    return LETTER_RUN.search(text) is None


def locate(whole: str, parts: Sequence[str]) -> list[range] | None:
    """Where each part stands in `whole`, or None if `whole` is more or less than these parts and white space.

    The two may differ in transcription conventions, as where a line resolves the ligatures of its words.
    """
    if (spans := _locate(whole, parts)) is not None:
        return spans
    letters = Letters(whole)
    spans = _locate(letters.normalised, [Letters(part).normalised for part in parts])
    if spans is None or not all(span.start in letters.borders and span.stop in letters.borders for span in spans):
        return None
    return [range(*(letters.offsets[letters.borders[end]] for end in (span.start, span.stop))) for span in spans]


def _locate(whole: str, parts: Sequence[str]) -> list[range] | None:
    found, position = [], 0
    for part in parts:
        start = whole.find(part, position)
        if start < 0 or whole[position:start].strip():
            return None
        position = start + len(part)
        found.append(range(start, position))
    return None if whole[position:].strip() else found
