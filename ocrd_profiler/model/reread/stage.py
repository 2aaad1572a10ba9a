"""Reread a batch of pages."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...book.frames import ScanFrames
from ...book.interpretation import Interpretation
from ...book.tokens import Page
from ...book.verdict import PageVerdicts, Verdict
from ...settings import Settings
from ..arrays import Array
from ..explain.modern_forms import ModernForms
from ..parameters.book_language import BookLanguage
from ..parameters.weights import RereadingTrees
from .differences import Part, Segment, compact, differences, segments
from .drafts import USUAL
from .features import describe
from .lines import scanned_lines
from .long_s import with_printed_s
from ..witnesses.readings import text_of
from .respelling import respell
from .typesetting import Typesetter
from .verdicts import JudgedEdit, LineWriter


def with_enough_candidates(settings: Settings) -> Settings:
    """Rereading starts from the usual number of candidates, however few the user wants to see."""
    return replace(settings, max_candidates=max(settings.max_candidates, USUAL.max_candidates))


def _with_at_most(verdict: Verdict | None, count: int) -> Verdict | None:
    """A token with feedback keeps its truth."""
    if verdict is None or len(verdict.candidates) <= count or verdict.candidates[0].source != "profile":
        return verdict
    return replace(verdict, candidates=verdict.candidates[:count])


class Rereading:
    """The differences between some pages' drafts and readings. A page whose scan is of no use has none."""

    def __init__(
        self,
        pages: Sequence[Page],
        verdicts: Sequence[PageVerdicts],
        scans: ScanFrames,
        language: BookLanguage,
        threads: int,
    ) -> None:
        self._pages, self._verdicts, self._alphabet = pages, verdicts, scans.alphabet
        self._language, self._threads, same = language, threads, language.orthography.same_capitals
        self._lines = [
            line
            for page, of_page, frames in zip(pages, verdicts, scans.of(pages), strict=True)
            if page.id not in scans.problems
            for line in scanned_lines(page, of_page, frames, scans.alphabet, same)
        ]
        self._differing = [
            line for line in self._lines if compact(line.draft.text, same) != compact(text_of(line.reading), same)
        ]
        respell(self._differing, scans.alphabet, language, threads)
        self._segments = [segments(line, same) for line in self._differing]
        self.differences = [found for line in self._segments for one in line for found in differences(one, same)]

    @cached_property
    def columns(self) -> dict[str, Array]:
        return describe(self.differences, self._differing, self._alphabet, self._language, self._threads)

    def verdicts(self, trees: RereadingTrees, modern_forms: ModernForms, settings: Settings) -> list[PageVerdicts]:
        verdicts = {id(page): list(of_page) for page, of_page in zip(self._pages, self._verdicts, strict=True)}

        def interpret(printed: str) -> Interpretation:
            ((modern, trace, confidence),) = modern_forms.forms([printed])
            return Interpretation(modern, trace, printed, (), 0, confidence)

        edits = self._edits(trees) if self.differences else {}
        for line in self._segments:
            if any(segment in edits for segment in line):
                page = line[0].line.page
                LineWriter(page, verdicts[id(page)], settings, interpret).write(line, edits)
        for scanned in self._lines if self._language.model.style.long_s and "ſ" in self._alphabet else ():
            of_page = verdicts[id(scanned.page)]
            for place in (place for word in scanned.draft.words if not word.is_fixed for place in word.tokens):
                if (verdict := of_page[place]) and verdict.candidates:
                    of_page[place] = with_printed_s(scanned, place, verdict)
        most = settings.max_candidates
        return [tuple(_with_at_most(verdict, most) for verdict in verdicts[id(page)]) for page in self._pages]

    def _edits(self, trees: RereadingTrees) -> dict[Segment, dict[Part, JudgedEdit]]:
        new_right = trees.new_right.probabilities(self.columns, self._threads)
        old_wrong = np.maximum(trees.old_wrong.probabilities(self.columns, self._threads), new_right)
        typesetters = {id(page): Typesetter(page, self._language, self._alphabet) for page in self._pages}
        edits: defaultdict[Segment, dict[Part, JudgedEdit]] = defaultdict(dict)
        for difference, right, wrong in zip(self.differences, new_right.tolist(), old_wrong.tolist(), strict=True):
            text = typesetters[id(difference.segment.line.page)].typeset(difference)
            edits[difference.segment][difference.part] = JudgedEdit(text, right, wrong)
        return dict(edits)
