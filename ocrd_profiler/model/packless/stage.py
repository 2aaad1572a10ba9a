"""Assess those words of a batch of pages that no pack fits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...book.conventions import has_letter, letter_runs
from ...book.interpretation import Interpretation
from ...book.tokens import Page
from ...book.verdict import Candidate
from ...language.scripts import is_in_other_script
from ..arrays import Array
from ..explain.assessments import LEAST_CONFIDENCE
from ..explain.explanation import core
from ..explain.traces import interpretation_of
from ..merge import merge
from ..proposals import UNJUDGED, Assessment, PageAssessments, Proposal
from ..reread.differences import CORE, LEAD, TRAIL, AlignedPiece, Difference, Part, differences
from ..reread.proposals import Scores, line_proposals
from ..witnesses.legibility import LegibleScans
from ..witnesses.scan import ScanWitness
from .alternatives import Choice, list_choices
from .comparison import SAME_CAPITALS, ComparedLine, compare, is_shown, reader_scripts, tokens_of
from .evidence import Evidence
from .features import PlainWord, Surroundings, describe_choices, describe_plain_words
from .trees import PacklessTrees


class _Judged(NamedTuple):
    """The trees' answer to a choice."""

    old_wrong: float
    ranked: list[tuple[float, AlignedPiece]]
    """Each alternative's piece with the probability that it is right, the likeliest first."""


def open_words(page: Page, assessments: PageAssessments, alphabet: str) -> list[bool]:
    """Tell for each token whether it is a word that no pack has judged, and whose script the reader knows."""
    scripts = reader_scripts(alphabet)
    return [
        one is not None
        and one.error_probability is None
        and not token.truth
        and not is_in_other_script(token.text, scripts)
        for token, one in zip(page.tokens, assessments, strict=True)
    ]


class PacklessStage:
    def __init__(
        self,
        pages: Sequence[Page],
        is_open: Sequence[Sequence[bool]],
        scans: LegibleScans,
        evidence: Evidence,
        threads: int,
        *,
        whole_book: bool,
    ) -> None:
        """`is_open` has each page's `open_words`. In a `whole_book` without a pack, numbers and marks are open too."""
        self._pages, self._alphabet, self._evidence, self._threads = pages, scans.alphabet, evidence, threads
        self.lines = compare(pages, is_open, scans)
        self._surroundings = Surroundings(self.lines)
        self.plain_words: list[PlainWord] = []
        found: list[Difference] = []
        for lines, of_page in zip(self.lines, is_open, strict=True):
            for piece in (piece for line in lines for piece in _open_pieces(line, of_page, whole_book)):
                own = list(differences(piece, SAME_CAPITALS)) if piece.old != piece.new else []
                if not any(map(_changes_letters, own)):
                    self.plain_words += [PlainWord(piece, number) for number in tokens_of(piece) if of_page[number]]
                found += own
        differing = list({id(one.segment.line): one.segment.line for one in found}.values())
        self.choices = list_choices(found, differing, scans.alphabet, evidence, threads) if found else []

    @cached_property
    def choice_columns(self) -> dict[str, Array]:
        return describe_choices(self.choices, self._surroundings, self._alphabet, self._evidence, self._threads)

    @cached_property
    def plain_columns(self) -> dict[str, Array]:
        return describe_plain_words(self.plain_words, self._surroundings, self._evidence)

    def assessments(self, trees: PacklessTrees) -> list[PageAssessments]:
        """Give each page's assessments. A token has None if it is not open, or if the scan doesn't show it."""
        result: dict[int, PageAssessments] = {id(page): [None] * len(page.tokens) for page in self._pages}
        if self.plain_words:
            probabilities = trees.plain_wrong.probabilities(self.plain_columns, self._threads).tolist()
            for (piece, number), wrong in zip(self.plain_words, probabilities, strict=True):
                result[id(piece.line.page)][number] = _assessment(piece.line.page.tokens[number].text, wrong)
        judged = dict(self._judged(trees)) if self.choices else {}
        for difference in filter(_changes_letters, judged):
            page, tokens = difference.segment.line.page, tokens_of(difference.segment)
            for number in (number for number in tokens if has_letter(page.tokens[number].text)):
                assessment = _assessment(page.tokens[number].text, judged[difference].old_wrong)
                candidates = _candidates(page.tokens[number].text, judged[difference]) if len(tokens) == 1 else ()
                result[id(page)][number] = replace(assessment, candidates=tuple(candidates))
        return [
            merge(page, result[id(page)], (proposal for line in lines for proposal in _proposals(line, judged)))
            for page, lines in zip(self._pages, self.lines, strict=True)
        ]

    def _judged(self, trees: PacklessTrees) -> Iterator[tuple[Difference, _Judged]]:
        firsts = first_rows(self.choices)
        of_firsts = {name: column[firsts] for name, column in self.choice_columns.items()}
        old_wrong = trees.old_wrong.probabilities(of_firsts, self._threads).tolist()
        new_right = trees.new_right.probabilities(self.choice_columns, self._threads)
        for choice, first, wrong in zip(self.choices, firsts, old_wrong, strict=True):
            piece, part = choice.difference
            shares = new_right[first : first + len(choice.alternatives)] if part == CORE else np.ones(1)
            confidences = (piece.line.legibility.trust * wrong * shares / max(shares.sum(), 1)).tolist()
            ranked = zip(confidences, (one.difference.segment for one in choice.alternatives), strict=True)
            yield choice.difference, _Judged(wrong, sorted(ranked, key=lambda one: -one[0]))


def first_rows(choices: Sequence[Choice]) -> list[int]:
    """Give, for each choice, the row that its first alternative has in the columns."""
    return list(accumulate((len(choice.alternatives) for choice in choices), initial=0))[:-1]


def _open_pieces(line: ComparedLine, is_open: Sequence[bool], whole_book: bool) -> Iterator[AlignedPiece]:
    """Numbers, marks and dropped text are open only in a line that has no word of a pack or of an unknown script."""
    scanned = line.scanned
    tokens = [number for word in scanned.corrected.words for number in word.tokens]
    has_others = any(scanned.assessments[n] is UNJUDGED and not scanned.page.tokens[n].truth for n in tokens)
    is_all_open = not has_others and (whole_book or any(is_open[number] for number in tokens))
    for piece in line.pieces:
        is_fixed = any(word.is_fixed for word in piece.corrected_words)
        if not is_fixed and (is_all_open or any(is_open[number] for number in tokens_of(piece))) and is_shown(piece):
            yield piece


def _changes_letters(difference: Difference) -> bool:
    return difference.part == CORE and letter_runs(difference.old) != letter_runs(difference.new)


def _assessment(text: str, wrong: float) -> Assessment:
    return Assessment(round(wrong, 3), Interpretation(None, (), core(text), (), 1.0))


def _candidates(ocr: str, judged: _Judged) -> Iterator[Candidate]:
    for confidence, piece in judged.ranked:
        if confidence >= LEAST_CONFIDENCE:
            text, rounded = piece.old[LEAD] + piece.new[CORE] + piece.old[TRAIL], round(confidence, 3)
            yield Candidate(text, rounded, interpretation_of(text, ocr, rounded), witnesses=(ScanWitness.name,))


def _proposals(line: ComparedLine, judged: dict[Difference, _Judged]) -> Iterator[Proposal]:
    """Propose each piece's likeliest text, and the changes of its marks."""
    pieces, scores = [], dict[AlignedPiece, dict[Part, Scores]]()
    for piece in line.pieces:
        parts = {part: one for part in (LEAD, CORE, TRAIL) if (one := judged.get(Difference(piece, part)))}
        pieces.append(parts[CORE].ranked[0][1] if CORE in parts else piece)
        scores[pieces[-1]] = {part: Scores(one.ranked[0][0], one.old_wrong) for part, one in parts.items()}
    return line_proposals(pieces, scores)
