"""Judge a batch of pages by a finished model. Each stage after the learning is called here, in its order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..book.profile import Problem
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..language.scripts import is_in_other_script
from .calibrate.features import Features
from .calibrate.judgement import Judgement, predict_errors
from .calibrate.names import likely_names
from .decide.context import PageContext
from .decide.decision import decide
from .explain.assessments import FEWEST_CANDIDATES, LatticeCandidates
from .explain.modern_forms import ModernForms
from .merge import merge
from .packless.assessor import PacklessAssessor
from .packless.caution import with_caution
from .parameters.background import Background
from .parameters.book_language import BookLanguage
from .parameters.weights import Weights
from .prepare.token_sequence import TokenSequence
from .proposals import PageAssessments, Proposal, unassessed
from .punctuate import quotes
from .punctuate.marks import mark_proposals, open_changes
from .reread.lines import ScannedLine
from .reread.stage import Rereading
from .rescore.ranking import Ranking
from .revise.broken_words import pool_broken_words
from .revise.local_spelling import keep_local_spellings
from .revise.rules import rule_proposals
from .search.hypotheses import find_hypotheses
from .search.searcher import Searcher
from .typography.typesetter import typeset
from .weigh.analysis import Analysis, weigh
from .weigh.vocabulary import Vocabulary
from .witnesses.combined import find_witnesses
from .witnesses.legibility import LegibleScans
from .witnesses.scan import record_coverage

SLACK = 2.5
"""A word's derivations that cost this much more than its best one are dropped."""


def analyse(sequence: TokenSequence, background: Background, searcher: Searcher) -> Analysis:
    """Search the tokens' hypotheses with a finished model, and weigh them."""
    language = searcher.language
    witnesses, _ = find_witnesses(sequence, background, language.model.witnesses)
    if background.scans:
        record_coverage(background.scans, sequence, witnesses)
    hypotheses = find_hypotheses(sequence, searcher, witnesses)
    vocabulary = Vocabulary(hypotheses.words, language, SLACK, background.threads)
    return weigh(sequence, hypotheses, vocabulary, language, searcher.channel, background)


class JudgedBatch(NamedTuple):
    assessments: list[PageAssessments]
    verdicts: list[PageVerdicts]
    """They have at least the usual number of candidates, so that the profile doesn't depend on `max_candidates`."""
    problems: list[Problem]


@dataclass(frozen=True)
class Judge:
    """All that stays the same from one batch of a book to the next."""

    background: Background
    searcher: Searcher
    weights: Weights
    packless: PacklessAssessor | None = None
    """It takes the passages that no pack fits. Without it they stay unjudged."""

    @cached_property
    def _modern_forms(self) -> ModernForms:
        return ModernForms(self.searcher.language, self.background.resources)

    def judge(self, sequence: TokenSequence) -> JudgedBatch:
        pages, background, language = sequence.pages, self.background, self.searcher.language
        assessments, problems = self.assess(sequence)
        lines: Sequence[Sequence[ScannedLine]] = [()] * len(pages)
        if background.scans and self.weights.rereading and background.uses("rereading"):
            rereading = Rereading(pages, assessments, background, language)
            assessments = _merged(pages, assessments, rereading.proposals(self.weights.rereading))
            if "ſ" in background.scans.alphabet and background.uses("printed_s"):
                lines = rereading.lines
        assessments = self._modern_forms.interpreted(typeset(pages, assessments, lines, language))
        if self.packless:
            assessments = self.packless.assess_passages(pages, assessments, language)
            problems = _foreign_passages(pages, assessments, background)
        spaced: list[list[range]] = [[] for _ in pages]
        for row in sequence.letter_spaced():
            page, first = sequence.token_at(row.start)
            spaced[page].append(range(first.start, first.start + len(row)))
        contexts = (_context(page, background, language, background.legible_scans) for page in pages)
        verdicts = list(map(decide, contexts, assessments, spaced))
        return JudgedBatch(assessments, verdicts, problems)

    def assess(self, sequence: TokenSequence) -> tuple[list[PageAssessments], list[Problem]]:
        """Gather what the lattice, the punctuation and the rules propose. Rereading starts from that."""
        background, model = self.background, self.searcher.language.model
        if not (sequence.judged | sequence.known).any():
            return [unassessed(page) for page in sequence.pages], []
        analysis = analyse(sequence, background, self.searcher)
        ranking = Ranking(analysis, background.context_models)
        features = Features(analysis, ranking, model, background)
        judgement = self._judgement(analysis, ranking, features)
        found = LatticeCandidates(analysis, judgement, background.settings.max_candidates)
        proposals: list[tuple[int, Proposal]] = []
        if background.uses("punctuation"):
            changes, columns = open_changes(analysis, ranking, features, model, found.likeliest_texts)
            probabilities = self.weights.marks.probabilities(columns, background.threads).tolist()
            doubled = quotes.doubled_quotes(found.likeliest_texts) if background.uses("quotes") else []
            changes, probabilities = quotes.with_doubled(changes, probabilities, doubled)
            proposals += mark_proposals(sequence, found.likeliest_texts, changes, probabilities)
        proposals += rule_proposals(sequence, found.is_open, found.error_probabilities, model, background)
        assessments = found.assessments(self._modern_forms, likely_names(analysis, features, judgement.corrections))
        assessments = _merged(sequence.pages, assessments, proposals)
        return assessments, _foreign_passages(sequence.pages, assessments, background)

    def _judgement(self, analysis: Analysis, ranking: Ranking, features: Features) -> Judgement:
        background = self.background
        judgement = predict_errors(
            analysis, ranking, features, self.weights, background.settings.threshold, background.threads
        )
        if background.uses("broken_words"):
            judgement = pool_broken_words(judgement, analysis, ranking)
        return keep_local_spellings(judgement, analysis) if background.uses("local_spelling") else judgement


def judge_without_pack(
    pages: Sequence[Page], packless: PacklessAssessor, background: Background, language: BookLanguage
) -> JudgedBatch:
    """Judge pages of a book that no pack fits. One stage then stands in for all that propose."""
    assessments = packless.assess_book(pages, language)
    contexts = (_context(page, background, language, packless.scans) for page in pages)
    return JudgedBatch(assessments, list(map(decide, map(with_caution, contexts, assessments), assessments)), [])


def _context(page: Page, background: Background, language: BookLanguage, scans: LegibleScans | None) -> PageContext:
    settings = background.settings
    generous = replace(settings, max_candidates=max(settings.max_candidates, FEWEST_CANDIDATES))
    context = PageContext(page, generous, language.model.style, rules=background.rules)
    return replace(context, alphabet=scans.alphabet, legibility=scans.legibility(page)) if scans else context


def _merged(
    pages: Sequence[Page], assessments: Sequence[PageAssessments], proposals: Iterable[tuple[int, Proposal]]
) -> list[PageAssessments]:
    by_page: list[list[Proposal]] = [[] for _ in pages]
    for number, proposal in proposals:
        by_page[number].append(proposal)
    return list(map(merge, pages, assessments, by_page))


def _foreign_passages(
    pages: Sequence[Page], assessments: Sequence[PageAssessments], background: Background
) -> list[Problem]:
    """Name the pages on which words in a script of the packs are left unjudged."""
    problems = []
    for page, of_page in zip(pages, assessments, strict=True):
        each = zip(page.tokens, of_page, strict=True)
        unjudged = (token.text for token, one in each if one and one.error_probability is None)
        if count := sum(not is_in_other_script(text, background.scripts) for text in unjudged):
            cause = f"{count} words are left alone, since they are in a language or dialect that no pack has"
            problems.append(Problem(page.id, cause))
    return problems
