"""The full method, from pages to a profiled book. Each stage is called here, in its order."""

import logging
from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..book.frames import ScanFrames, Transcription
from ..book.profile import Problem, Profile, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..kernel import native
from ..language.resources import Resources
from ..settings import Settings
from .batches import PageBatch, batches, overlapping
from .calibrate.features import Features
from .calibrate.judgement import predict_errors
from .explain.decision import unjudged_page
from .explain.estimates import summarise
from .explain.modern_forms import ModernForms
from .explain.names import likely_names
from .explain.tally import Tally, TypeCounts
from .explain.verdicts import VerdictWriter
from .learn.rounds import learn
from .learn.transcriptions import transcriptions
from .parameters.background import Background
from .parameters.book_language import BookLanguage
from .parameters.book_model import BookModel
from .parameters.period import period_of
from .parameters.weights import Weights, load_weights
from .prepare.token_sequence import TokenSequence, page_borders, recurring_types
from .punctuate.marks import choose_changes, open_changes
from .punctuate.quotes import with_double_quotes
from .reread.stage import Rereading, with_enough_candidates
from .rescore.ranking import Ranking
from .revise.broken_words import pool_broken_words
from .revise.lists import misread_ones
from .revise.local_spelling import keep_local_spellings
from .revise.running_heads import outvoted_words
from .search.hypotheses import find_hypotheses
from .search.searcher import WIDE, Searcher
from .weigh.analysis import Analysis, weigh
from .weigh.vocabulary import Vocabulary
from .witnesses.combined import find_witnesses
from .witnesses.other_ocr import is_copy, is_near_copy
from .witnesses.scan import record_coverage

BATCH = 6_000
"""This many tokens are judged at a time. Batches bound the memory and change no verdict."""
MOST_AT_ONCE = 2
"""A third batch would take more memory, and mostly wait for Python."""
BATCHES_PER_PROGRESS_LINE = 8

SLACK = 2.5
"""A word's derivations that cost this much more than its best one are dropped."""

log = logging.getLogger("ocrd.profiler")


def packs_of(profile: Profile) -> tuple[str, ...]:
    return BookModel.of(profile).packs


def profile(
    pages: Sequence[Page],
    resources: Resources,
    settings: Settings,
    start: Profile | None,
    scans: ScanFrames | None = None,
) -> ProfiledBook:
    weights = load_weights(settings.weights)
    background = Background(resources, weights.priors, settings, scans)
    before = BookModel.of(start) if start else BookModel()
    return _judge_book(pages, background, learn(pages, background, before), weights)


def transcribe(
    pages: Sequence[Page], resources: Resources, settings: Settings, start: Profile | None, scans: ScanFrames
) -> list[Transcription]:
    """Give the likeliest text of the pages' lines, for adapting the reader to the book."""
    background = Background(resources, load_weights(settings.weights).priors, settings, scans)
    return list(transcriptions(pages, background, BookModel.of(start) if start else BookModel()))


def apply(
    pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings, scans: ScanFrames | None = None
) -> ProfiledBook:
    weights, model = load_weights(settings.weights), BookModel.of(profile)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in model.packs if name not in packs]:
        raise ProfilerError(f"the profile was learnt with the pack {missing[0]!r:.60}, which `language` doesn't name")
    if model.packs:
        resources = replace(resources, packs=tuple(packs[name] for name in model.packs))
    return _judge_book(pages, Background(resources, weights.priors, settings, scans), model, weights)


def wide_searcher(background: Background, model: BookModel, recurring: Container[str] = ()) -> Searcher:
    language, channel, borders = BookLanguage(background, model), background.channel(model), background.uses("borders")
    return Searcher(language, channel, WIDE, borders=borders, threads=background.threads, recurring=recurring)


def analyse(sequence: TokenSequence, background: Background, searcher: Searcher) -> Analysis:
    """Search the tokens' hypotheses with a finished model, and weigh them."""
    language = searcher.language
    witnesses, _ = find_witnesses(sequence, background, language.model.witnesses)
    if background.scans:
        record_coverage(background.scans, sequence, witnesses)
    hypotheses = find_hypotheses(sequence, searcher, witnesses)
    vocabulary = Vocabulary(hypotheses.words, language, SLACK, background.threads)
    return weigh(sequence, hypotheses, vocabulary, language, searcher.channel, background)


class _BatchResult(NamedTuple):
    verdicts: list[PageVerdicts]
    type_counts: TypeCounts
    problems: list[Problem]


def _judge_book(pages: Sequence[Page], background: Background, model: BookModel, weights: Weights) -> ProfiledBook:
    borders, tally, total = page_borders(pages, model.borders), Tally(), sum(len(page.tokens) for page in pages)
    todo = batches(pages, BATCH)
    searcher = wide_searcher(background, model, recurring_types(pages, background.orthography) if todo[1:] else ())
    modern_forms = ModernForms(searcher.language, background.resources)

    def work(batch: PageBatch) -> _BatchResult:
        sequence = TokenSequence(batch, borders, background.orthography, background.scripts)
        if not background.scans or not weights.rereading:
            return _judge_batch(sequence, background, searcher, weights, modern_forms)
        generous = replace(background, settings=with_enough_candidates(background.settings))
        result = _judge_batch(sequence, generous, searcher, weights, modern_forms)
        rereading = Rereading(batch, result.verdicts, background.scans, searcher.language, background.threads)
        return result._replace(verdicts=rereading.verdicts(weights.rereading, modern_forms, background.settings))

    native.release_memory()
    log.info("Judging %d tokens", total)
    verdicts: list[PageVerdicts] = []
    problems: list[Problem] = []
    # With scans, a batch's pages are read side by side, and its frames take much memory.
    at_once = 1 if background.scans else min(background.threads, MOST_AT_ONCE)
    for number, result in enumerate(overlapping(work, todo, at_once), 1):
        verdicts += result.verdicts
        problems += result.problems
        tally.add(result.type_counts)
        if number % BATCHES_PER_PROGRESS_LINE == 0:
            native.release_memory()
            log.info("judged %d of %d pages", len(verdicts), len(pages))
    native.release_memory()
    language, main = searcher.language, background.packs[0]
    shares, period = (language.shares(), period_of(main, language.period_shares(main))) if tally.counts else ({}, None)
    types, learnt = tally.word_types(), model.to_json()
    for name in [name for name, trust in model.witnesses.items() if is_copy(trust)]:
        log.warning("The witness %s is left out, since it only repeats the OCR or another witness", name)
        problems.append(Problem(name, "this witness is left out, since it only repeats the OCR or another witness"))
    for name in [name for name, trust in model.witnesses.items() if is_near_copy(trust) and not is_copy(trust)]:
        log.warning("The witness %s counts only where it differs, since it repeats the OCR's errors", name)
    if background.scans:
        problems += filter(None, map(background.scans.problems.get, dict.fromkeys(page.id for page in pages)))
    return summarise("full", pages, verdicts, types, tally.expected, shares, learnt, period=period, problems=problems)


def _judge_batch(
    sequence: TokenSequence, background: Background, searcher: Searcher, weights: Weights, modern_forms: ModernForms
) -> _BatchResult:
    settings, threads, model = background.settings, background.threads, searcher.language.model
    if not (sequence.judged | sequence.known).any():
        return _BatchResult([unjudged_page(page) for page in sequence.pages], TypeCounts(Counter(), []), [])
    analysis = analyse(sequence, background, searcher)
    ranking = Ranking(analysis, background.context_models)
    features = Features(analysis, ranking, model, background)
    judgement = predict_errors(analysis, ranking, features, weights, settings.threshold, threads)
    judgement = keep_local_spellings(pool_broken_words(judgement, analysis, ranking), analysis)
    writer = VerdictWriter(analysis, judgement, modern_forms, settings)
    changes, columns = open_changes(analysis, ranking, features, model, writer.likeliest_texts)
    mark_corrections = choose_changes(changes, weights.marks.probabilities(columns, threads))
    mark_corrections = with_double_quotes(mark_corrections, writer.likeliest_texts)
    proposed = misread_ones(sequence) | outvoted_words(sequence, model.head_words)
    verdicts = writer.pages(mark_corrections, proposed, likely_names(analysis, features, judgement.corrections))
    foreign = np.bincount(sequence.page[judgement.foreign], minlength=len(sequence.pages)).tolist()
    problems = [
        Problem(page.id, f"{count} words are left alone, since they are in a language or dialect that no pack has")
        for page, count in zip(sequence.pages, foreign, strict=True)
        if count
    ]
    return _BatchResult(verdicts, writer.type_counts(), problems)
