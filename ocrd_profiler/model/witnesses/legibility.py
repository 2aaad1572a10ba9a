"""Measure how well the reader reads each page, on the words that are surely right, and find where it can't see.

An engine seldom makes a common word out of other print. So where the OCR has one and the reader doesn't, it is mostly
the reader that errs: the scan is too small, dark or shifted, the type is unfamiliar, or a label lies on the print.
"""

import logging
from collections.abc import Container, Iterator, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ...book.frames import OTHER_LETTER, LineFrames, PageFrames, ScanFrames, complain, spelled
from ...book.masks import masked_lines
from ...book.profile import Problem
from ...book.tokens import Page
from ...language.pack import Pack
from ...language.scripts import script_of
from .own_letters import unread_letters
from .readings import decode, signs_of
from .witness import letters_of

COMMON, SHORTEST = 3e-6, 4
"""A word is surely right if a pack gives it this probability, and it has so many letters."""
USUAL_AGREEMENT, USUAL_STRENGTH = 0.9, 12
"""The share of those words that the reader gets right on a sound page, and how many words that guess is worth."""
USELESS, SOUND = 0.5, 0.75
"""Between these shares of rightly read words, the trust in a page's scan rises from 0 to 1."""
CLEAR, BLURRED = 0.12, 0.3
"""Between these mean costs of the reader's own characters, it falls from 1 to 0. A sound page stays under 0.08."""
UNRELATED = 0.1
"""A scan in which the reader finds a lower share of the common words shows other print."""
LEAST_QUIET = 0.8
"""A page whose scan is trusted less is named in the profile's problems."""
UNLIKE, HIDDEN_LETTERS, HIDDEN_SHARE = 0.5, 6, 0.6
"""Words in a row, each less like its reading than the first value, are hidden by other print if their common words
have so many letters, and that share of all."""
OTHER_SCRIPT = 0.5
"""A word is printed in another script if this share of its letters is Greek, or has no class in the reader."""
VOUCHING_WORDS, MOST_CUT = 20, 0.25
"""A scan is surely its page's if the reader finds so many of the common words in it. With fewer, print must run
beyond at most this share of the empty lines' outlines."""

log = logging.getLogger("ocrd.profiler")


class PageLegibility(NamedTuple):
    trust: float = 1
    """How much the scan counts as evidence, from 0 to 1."""
    agreement: float = USUAL_AGREEMENT
    """The share of the surely right words that the reader reads so."""
    mark_agreement: float = USUAL_AGREEMENT
    """The same for the commas between such a word and a small letter. Their tails are the first thing to blur."""
    doubt: float = 0
    """The reader's mean cost for a character of its own reading, in the page's median line."""
    hidden: frozenset[int] = frozenset()
    """The tokens in whose place the picture shows other print."""
    other_script: frozenset[int] = frozenset()
    """The tokens in whose place it shows Greek, or letters that the reader has no class for."""
    vouches_for_empty_lines: bool = True
    """Whether the scan is surely this page's, so that its text may fill the lines that the OCR left empty."""


class _Word(NamedTuple):
    """A token beside the reading. Both texts have only small letters and digits."""

    number: int
    letters: str
    read: str
    is_common: bool

    @property
    def likeness(self) -> float:
        """The words that the OCR has dropped beside a token are part of its reading, and don't count against it."""
        return 1 if self.letters in self.read else Levenshtein.normalized_similarity(self.letters, self.read)


class LegibleScans:
    """The scans as the model may use them: without the pages that can't be read, and the lines that hold a mask."""

    def __init__(
        self, scans: ScanFrames, packs: Sequence[Pack], *, measures: bool = True, common: Container[str] = ()
    ) -> None:
        """`common` has words in small letters that count as common beside the packs', for a book that no pack fits."""
        self._common, self.unread_letters = common, unread_letters(scans.alphabet, packs)
        self.alphabet, self._scans, self._packs, self._measures = scans.alphabet, scans, packs, measures
        self._measured: dict[int, tuple[Page, PageLegibility]] = {}
        self._masked: dict[int, tuple[Page, frozenset[int]]] = {}

    def of(self, pages: Sequence[Page]) -> list[PageFrames]:
        result: list[PageFrames] = []
        for page, frames in zip(pages, self._scans.of(pages), strict=True):
            masked = self.masked_lines(page)
            frames = {number: line for number, line in frames.items() if number not in masked}
            if id(page) not in self._measured:
                # The page is kept so that no other can get its `id`.
                self._measured[id(page)] = page, self._measure(page, frames)
            result.append(frames if self.legibility(page).trust else {})
        return result

    def legibility(self, page: Page) -> PageLegibility:
        if id(page) not in self._measured:
            self.of([page])
        return self._measured[id(page)][1]

    def masked_lines(self, page: Page) -> frozenset[int]:
        """Each stage asks for a page's frames again, so its masks are searched for only once."""
        if id(page) not in self._masked:
            self._masked[id(page)] = page, masked_lines(page)
        return self._masked[id(page)][1]

    def is_used(self, page: Page) -> bool:
        return page.id not in self._scans.problems

    def _measure(self, page: Page, frames: PageFrames) -> PageLegibility:
        if not frames or not self._measures:
            return PageLegibility()
        letters = [_plain(token.text) for token in page.tokens]
        lexical = [letters_of(spelled(token.text)).lower() for token in page.tokens]
        by_packs = [pack.probabilities(lexical).max(axis=1) > COMMON for pack in self._packs]
        is_common = np.any([[word in self._common for word in lexical], *by_packs], axis=0).tolist()
        lines, doubts, commas, empty = [], [], [], list[LineFrames]()
        for line, group in groupby(range(len(page.tokens)), lambda number: page.tokens[number].line):
            numbers = list(group)
            if line not in frames:
                continue
            reading = decode(frames[line].costs, self.alphabet)
            read = signs_of(reading).lower().replace("ſ", "s").replace("j", "i")
            parts = _aligned([letters[number] for number in numbers], _plain(read))
            lines.append([_Word(n, letters[n], part, is_common[n]) for n, part in zip(numbers, parts, strict=True)])
            doubts += [sum(glyph.doubt for glyph in reading) / len(reading)] if reading else []
            commas += [
                f"{letters[n]}," in read
                for n, following in pairwise(numbers)
                if is_common[n] and page.tokens[n].text.endswith(",") and letters[n] in read
                if page.tokens[following].text[:1].islower()
            ]
            empty += [] if page.tokens[numbers[0]].text else [frames[line]]
        sure = [word for line in lines for word in line if word.is_common and len(word.letters) >= SHORTEST]
        hits = [word.letters in word.read for word in sure]
        agreement, doubt = _share(hits), float(np.median(doubts or [0]))
        trust = min(np.interp(agreement, (USELESS, SOUND), (0, 1)), np.interp(doubt, (CLEAR, BLURRED), (1, 0)))
        self._report(page, float(trust), hits)
        words = (word for line in lines for word in line)
        return PageLegibility(
            trust=float(trust),
            agreement=agreement,
            mark_agreement=_share(commas),
            doubt=doubt,
            hidden=frozenset(number for line in lines for number in _hidden(line)),
            other_script=frozenset(word.number for word in words if _is_other_script(word.read)),
            vouches_for_empty_lines=sum(hits) >= VOUCHING_WORDS
            or sum(any(line.cut_ends) for line in empty) <= MOST_CUT * len(empty),
        )

    def _report(self, page: Page, trust: float, hits: Sequence[bool]) -> None:
        misread = f"the reader misreads {hits.count(False)} of {len(hits)} common words, and is unsure of the rest"
        cause = f"{page.image}: {misread}; it may be too small, blurred or shifted, or in an unfamiliar type"
        if sum(hits) < UNRELATED * len(hits):
            cause = f"{page.image}: the reader finds nothing like the OCR in it"
        if not trust:
            complain(self._scans.problems, page, cause)
        elif trust < LEAST_QUIET and page.id not in self._scans.doubted:
            log.warning("page %s has a scan that counts little: %s", page.id, cause)
            self._scans.doubted[page.id] = Problem(page.id, f"its scan counts little: {cause}")


def _plain(text: str) -> str:
    return letters_of(spelled(text)).replace(" ", "").lower().replace("j", "i")


def _share(hits: Sequence[bool]) -> float:
    return (sum(hits) + USUAL_AGREEMENT * USUAL_STRENGTH) / (len(hits) + USUAL_STRENGTH)


def _aligned(words: Sequence[str], reading: str) -> list[str]:
    """Give each word the letters of the reading that stand in its place."""
    text = "".join(words)
    places = [len(reading)] * (len(text) + 1)
    for tag, start, end, first, _ in Levenshtein.opcodes(text, reading).as_list():
        places[start:end] = [first] * (end - start) if tag == "delete" else range(first, first + end - start)
    return [reading[places[start] : places[end]] for start, end in pairwise(accumulate(map(len, words), initial=0))]


def _is_other_script(read: str) -> bool:
    others = 0 if read.isascii() else sum(sign == OTHER_LETTER or script_of(sign) == "GREEK" for sign in read)
    return others >= max(OTHER_SCRIPT * len(read), 2)


def _hidden(line: Sequence[_Word]) -> Iterator[int]:
    """Yield the tokens of each row of sound words that the picture contradicts, and of those that it half covers."""
    words, start = [word for word in line if word.letters], 0
    for is_unlike, group in groupby(words, lambda word: word.likeness <= UNLIKE):
        row = list(group)
        common = sum(len(word.letters) for word in row if word.is_common and len(word.letters) > 1)
        if is_unlike and common >= max(HIDDEN_LETTERS, HIDDEN_SHARE * sum(len(word.letters) for word in row)):
            around = words[max(start - 1, 0) : start + len(row) + 1]
            yield from range(around[0].number, around[-1].number + 1)
        start += len(row)
