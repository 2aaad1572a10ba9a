"""The kernel's beam search for texts, with what it doesn't know added."""

import math
import re
from collections.abc import Container, Sequence
from threading import Lock
from typing import NamedTuple

import numpy as np

from ...kernel import native
from ..parameters.book_language import BookLanguage
from .amendments import (
    as_number,
    invents_number,
    is_compound,
    with_apostrophes,
    with_inner_mark,
    with_other_initial,
    with_regular_case,
)


class Beam(NamedTuple):
    """How much the search keeps (see `kernel/searcher.h`). Costs are in nats."""

    width: float
    """How much worse than the best prefix at the same place one may be."""
    size: int
    """This many prefixes are kept at each place."""
    margin: float
    """How much worse than the best result one may be."""
    results: int


class Effort(NamedTuple):
    tokens: Beam
    joins: Beam
    """The beam for two tokens with no hyphen between them, which are mostly two words."""
    misread_splits: bool
    """Whether to look for splits inside a line that hold another error too."""
    first_size: int = 0
    """If above 0, a token is first searched with a beam of this size, and again only if the result is poor."""
    proposals: Beam = Beam(width=10, size=14, margin=7, results=6)
    """The beam for what a witness has in a token's place."""


NARROW = Effort(Beam(width=10, size=14, margin=6, results=5), Beam(width=7, size=3, margin=3, results=2), False)
"""Learning searches narrowly, since only the likely hypotheses add to the counts."""
WIDE = Effort(Beam(width=15, size=48, margin=11.5, results=17), Beam(width=10, size=7, margin=5.5, results=4), True, 20)
"""Judging searches widely. A still wider beam finds few more truths, and costs time in proportion.

Even beside a scan, a narrower one leaves 1% more errors, and saves only a tenth of a run's time."""

POOR = 20.0
"""A token whose best hypothesis costs more is searched again. A smaller first beam or a higher cost loses truths."""

LONGEST_SEARCHED = 48
"""No lexicon has a longer word."""
LONGEST_SPECK = 3
"""A speck or an ampersand is often read as this many letters or fewer."""

_UNBOUNDED = 1e6


class Found(NamedTuple):
    printed: list[str]
    """The hypotheses, those of the search first and in its order."""
    cost: float
    """The cost of the search's best hypothesis, or infinity if it has found none."""

    def add(self, text: str) -> None:
        if (text := native.with_long_s(text)) not in self.printed:
            self.printed.append(text)


class Searcher:
    """The beam search for one state of a book's model. Several threads may use it."""

    def __init__(
        self,
        language: BookLanguage,
        channel: native.Channel,
        effort: Effort,
        *,
        borders: bool,
        threads: int,
        recurring: Container[str] = (),
    ) -> None:
        """The hypotheses of the `recurring` tokens are kept for later calls."""
        self.language, self.channel, self.effort = language, channel, effort
        self.borders, self.threads, self.lexica = borders, threads, language.extra_lexica()
        self._kernel = native.Searcher(channel, language.languages, self.lexica, borders)
        orthographies = (pack.orthography for pack in language.packs)
        self._orthographies = [rules for rules in orthographies if rules.elisions or rules.clitics]
        self._to_amend = re.compile("[0-9 ]" if self._orthographies else "[0-9]")
        self._is_reflowed = language.model.errors.breaks_words_by("-")
        self._word_lists = [language.packs[0].historical, *(lexicon for lexicon, _ in self.lexica)]
        self._recurring, self._lock = recurring, Lock()
        self._known: dict[str, Found] = {}

    def tokens(self, texts: Sequence[str]) -> list[Found]:
        """Search tokens that have a letter. The results are shared, and must not be changed."""
        with self._lock:
            new = [text for text in texts if text not in self._known]
            found = dict(zip(new, self.search_twice(new, [_UNBOUNDED] * len(new)), strict=True))
            for text, result in found.items():
                result.add(text)
                if not text.isalpha():
                    result.add(as_number(text))
                for other in with_regular_case(text):
                    result.add(other)
                for other in with_other_initial(text, self._word_lists) if result.cost > POOR else ():
                    result.add(other)
                for other in ("", "&") if len(text) <= LONGEST_SPECK else ():
                    result.add(other)
                if text in self._recurring:
                    self._known[text] = result
            return [found.get(text) or self._known[text] for text in texts]

    def search(self, texts: Sequence[str], bounds: Sequence[float], beam: Beam) -> list[Found]:
        return list(map(self._amended, texts, self._walk(texts, bounds, beam)))

    def search_twice(self, texts: Sequence[str], bounds: Sequence[float]) -> list[Found]:
        """A small beam finds the rivals of a plain word and the cure of a plain error. Garble needs a large one."""
        beam = self.effort.tokens
        if not self.effort.first_size:
            return self.search(texts, bounds, beam)
        found = self._walk(texts, bounds, beam._replace(size=self.effort.first_size))
        poor = [number for number, result in enumerate(found) if result.cost > POOR]
        limits = [min(bounds[number], found[number].cost + beam.margin) for number in poor]
        for number, result in zip(poor, self._walk([texts[number] for number in poor], limits, beam), strict=True):
            found[number] = result
        return list(map(self._amended, texts, found))

    def misread(self, texts: list[str]) -> list[list[str]]:
        """Return what a witness's texts may have been in print."""
        found = self._walk(texts, [_UNBOUNDED] * len(texts), self.effort.proposals)
        return [
            [printed for printed in result.printed if not invents_number(printed, text)]
            for text, result in zip(texts, found, strict=True)
        ]

    def _walk(self, texts: Sequence[str], bounds: Sequence[float], beam: Beam) -> list[Found]:
        limits = np.array([len(text) <= LONGEST_SEARCHED for text in texts]) * bounds
        printed, costs = self._kernel.search(texts, limits, beam, self.threads)
        sizes = np.array(list(map(len, printed)), int)
        best = np.append(costs, math.inf)[np.where(sizes, np.cumsum(sizes) - sizes, -1)]
        return list(map(Found, printed, best.tolist()))

    def _amended(self, ocr: str, found: Found) -> Found:
        has_mark = "-" in ocr or "'" in ocr
        if not has_mark and not self._to_amend.search("".join(found.printed)):
            return found
        amended = Found([], found.cost)
        for text in found.printed:
            if text.isalpha():
                amended.printed.append(text)
            elif invents_number(text, ocr):
                continue
            else:
                amended.add(with_apostrophes(text, self._orthographies) if " " in text else text)
            if has_mark and (marked := with_inner_mark(text, ocr)) != text and self._may_be_printed(marked):
                amended.add(marked)
        return amended

    def _may_be_printed(self, marked: str) -> bool:
        """Tell a printer's mark inside a word from the hyphen of a line's end, which reflowed text keeps."""
        _, hyphen, rest = marked.partition(native.INNER_MARK + "-")
        return not hyphen or rest[0].isupper() or (not self._is_reflowed and is_compound(marked, self.language.packs))
