"""Reread a batch of pages."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ...book.tokens import Page
from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_language import BookLanguage
from ..parameters.weights import RereadingTrees
from ..proposals import PageAssessments, Proposal
from ..witnesses.readings import text_of
from .differences import AlignedPiece, Part, compact, differences, segments
from .features import describe
from .lines import ScannedLine, scanned_lines
from .proposals import Scores, line_proposals
from .respelling import respell


class Rereading:
    """The differences between some pages' corrected lines and readings. A page whose scan is of no use has none."""

    def __init__(
        self,
        pages: Sequence[Page],
        assessments: Sequence[PageAssessments],
        background: Background,
        language: BookLanguage,
    ) -> None:
        scans, same = background.legible_scans, language.orthography.same_capitals
        assert scans
        self._alphabet, self._language, self._threads = scans.alphabet, language, background.threads
        self._numbers = {id(page): number for number, page in enumerate(pages)}
        self.lines: list[list[ScannedLine]] = [
            scanned_lines(page, of_page, scans.legibility(page), frames, scans.alphabet, same, scans.unread_letters)
            if scans.is_used(page)
            else []
            for page, of_page, frames in zip(pages, assessments, scans.of(pages), strict=True)
        ]
        """The lines of each page that have a picture."""
        every = (line for of_page in self.lines for line in of_page)
        self._differing = [
            line for line in every if compact(line.corrected.text, same) != compact(text_of(line.reading), same)
        ]
        if background.uses("respelling"):
            respell(self._differing, scans.alphabet, language, self._threads)
        self._segments = [segments(line, same) for line in self._differing]
        self.differences = [found for line in self._segments for one in line for found in differences(one, same)]

    @cached_property
    def columns(self) -> dict[str, Array]:
        return describe(self.differences, self._differing, self._alphabet, self._language, self._threads)

    def proposals(self, trees: RereadingTrees) -> Iterator[tuple[int, Proposal]]:
        """Yield each difference as a proposal, with the number of its page in the batch."""
        scores = self._scores(trees) if self.differences else {}
        for line, of_line in zip(self._differing, self._segments, strict=True):
            yield from ((self._numbers[id(line.page)], proposal) for proposal in line_proposals(of_line, scores))

    def _scores(self, trees: RereadingTrees) -> dict[AlignedPiece, dict[Part, Scores]]:
        """The less a page's scan is trusted, the more the probabilities stay what they were without rereading."""
        trust = np.array([difference.segment.line.legibility.trust for difference in self.differences])
        new_right = trust * trees.new_right.probabilities(self.columns, self._threads)
        old_wrong = trust * trees.old_wrong.probabilities(self.columns, self._threads)
        is_as_read = np.isnan(self.columns["corrected"])
        old_wrong = np.maximum(old_wrong + (1 - trust) * is_as_read * np.nan_to_num(self.columns["wrong"]), new_right)
        scores: defaultdict[AlignedPiece, dict[Part, Scores]] = defaultdict(dict)
        for (segment, part), right, wrong in zip(self.differences, new_right.tolist(), old_wrong.tolist(), strict=True):
            scores[segment][part] = Scores(right, wrong)
        return dict(scores)
