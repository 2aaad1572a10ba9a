"""The stage as one book uses it: with its counts, its trees and its typography."""

from collections.abc import Callable, Sequence
from functools import cached_property

from ...book.conventions import has_letter
from ...book.frames import complain
from ...book.tokens import Page, Token
from ..explain.traces import interpretation_of
from ..parameters.background import Background
from ..parameters.book_language import BookLanguage
from ..proposals import Assessment, PageAssessments, unassessed
from ..typography.typesetter import typeset
from ..witnesses.legibility import LegibleScans
from .comparison import words_of
from .counts import WordCounts
from .evidence import Evidence
from .stage import PacklessStage, open_words
from .trees import load_trees


class PacklessAssessor:
    def __init__(self, background: Background, learn: Callable[[], WordCounts]) -> None:
        """`learn` is called when the first word needs the counts, so a book whose packs read it all pays nothing."""
        assert background.scans
        self._background, self._frames, self._learn = background, background.scans, learn
        self.counts: WordCounts | None = None
        self.judged_words = 0
        """How many words it has given an error probability so far."""

    @cached_property
    def _evidence(self) -> Evidence:
        self.counts = self._learn()
        listed = (word for entry in self._background.listed for word in words_of(entry).split())
        return Evidence(self.counts, self._background.priors.channel("").channel, listed)

    @cached_property
    def scans(self) -> LegibleScans:
        """With no pack, a page's legibility is measured on the words that the book itself shows to be common."""
        background = self._background
        if background.packs and background.legible_scans:
            return background.legible_scans
        return LegibleScans(self._frames, (), measures=background.uses("legibility"), common=self._evidence.common)

    def assess_book(self, pages: Sequence[Page], language: BookLanguage) -> list[PageAssessments]:
        """Assess pages of a book that no pack fits."""
        settled = [
            [_settled(token) or one for token, one in zip(page.tokens, unassessed(page), strict=True)] for page in pages
        ]
        assessments = self._assess(pages, settled, language)
        for page, of_page in zip(pages, assessments, strict=True):
            self._frames.covered[page.id] = _count_judged(page, of_page)
            if not self._frames.covered[page.id] and any(open_words(page, of_page, self._frames.alphabet)):
                complain(self._frames.problems, page, f"{page.image}: the reader finds nothing like the OCR in it")
        return assessments

    def assess_passages(
        self, pages: Sequence[Page], assessments: Sequence[PageAssessments], language: BookLanguage
    ) -> list[PageAssessments]:
        """Return the assessments of the other stages, with those filled in that the packs have left open."""
        result = list(assessments)
        wanted = [n for n, page in enumerate(pages) if any(open_words(page, result[n], self._frames.alphabet))]
        if wanted:
            found = self._assess([pages[n] for n in wanted], [result[n] for n in wanted], language)
            for number, of_page in zip(wanted, found, strict=True):
                result[number] = of_page
        return result

    def _assess(
        self, pages: Sequence[Page], before: Sequence[PageAssessments], language: BookLanguage
    ) -> list[PageAssessments]:
        background, alphabet = self._background, self._frames.alphabet
        is_open = [open_words(page, of_page, alphabet) for page, of_page in zip(pages, before, strict=True)]
        stage = PacklessStage(
            pages, is_open, self.scans, self._evidence, background.threads, whole_book=not background.packs
        )
        shows_s = "ſ" in alphabet and background.uses("printed_s")
        lines = [[line.scanned for line in of_page if shows_s] for of_page in stage.lines]
        own = typeset(pages, stage.assessments(load_trees(background.settings.weights)), lines, language)
        self.judged_words += sum(map(_count_judged, pages, own))
        return [[new or old for new, old in zip(*both, strict=True)] for both in zip(own, before, strict=True)]


def _settled(token: Token) -> Assessment | None:
    """A token with feedback needs only its interpretation, from which the profile learns the engine's errors."""
    if not token.truth or not has_letter(token.text):
        return None
    whole = token.truth.text if token.truth.pieces == 1 else token.text
    return Assessment(0.0, interpretation_of(whole, token.text, 1.0))


def _count_judged(page: Page, assessments: PageAssessments) -> int:
    each = zip(page.tokens, assessments, strict=True)
    return sum(one is not None and one.error_probability is not None and has_letter(token.text) for token, one in each)
