"""The full method, from pages to a profiled book. It learns the book's model, and has `judge` apply it."""

import logging
from collections.abc import Container, Sequence
from dataclasses import replace

from ..book.frames import ScanFrames, Transcription
from ..book.profile import Problem, Profile, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import PageVerdicts, Verdict
from ..errors import ProfilerError
from ..kernel import native
from ..language.resources import Resources
from ..settings import Settings
from .batches import PageBatch, batches, overlapping
from .explain.estimates import summarise
from .explain.tally import Tally
from .judge import Judge, JudgedBatch
from .learn.rounds import learn
from .learn.transcriptions import transcriptions
from .parameters.background import Background
from .parameters.book_language import BookLanguage
from .parameters.book_model import BookModel
from .parameters.period import period_of
from .parameters.weights import Weights, load_weights
from .prepare.token_sequence import TokenSequence, page_borders, recurring_types
from .search.searcher import WIDE, Searcher
from .witnesses.other_ocr import is_copy, is_near_copy

BATCH = 6_000
"""This many tokens are judged at a time. Batches bound the memory and change no verdict."""
MOST_AT_ONCE = 2
"""A third batch would take more memory, and mostly wait for Python."""
BATCHES_PER_PROGRESS_LINE = 8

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


def _judge_book(pages: Sequence[Page], background: Background, model: BookModel, weights: Weights) -> ProfiledBook:
    borders, tally, total = page_borders(pages, model.borders), Tally(), sum(len(page.tokens) for page in pages)
    todo = batches(pages, BATCH)
    searcher = wide_searcher(background, model, recurring_types(pages, background.orthography) if todo[1:] else ())
    judge = Judge(background, searcher, weights)

    def work(batch: PageBatch) -> JudgedBatch:
        return judge.judge(TokenSequence(batch, borders, background.orthography, background.scripts))

    native.release_memory()
    log.info("Judging %d tokens", total)
    verdicts: list[PageVerdicts] = []
    problems: list[Problem] = []
    # With scans, a batch's pages are read side by side, and its frames take much memory.
    at_once = 1 if background.scans else min(background.threads, MOST_AT_ONCE)
    for number, result in enumerate(overlapping(work, todo, at_once), 1):
        for page, assessments, of_page in zip(todo[number - 1], result.assessments, result.verdicts, strict=True):
            tally.add(page, assessments, of_page)
            verdicts.append(tuple([_with_at_most(verdict, background.settings.max_candidates) for verdict in of_page]))
        problems += result.problems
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
        of_scans = background.scans.doubted | background.scans.problems
        problems += filter(None, map(of_scans.get, dict.fromkeys(page.id for page in pages)))
    return summarise("full", pages, verdicts, types, tally.expected, shares, learnt, period=period, problems=problems)


def _with_at_most(verdict: Verdict | None, count: int) -> Verdict | None:
    """A token with feedback keeps its truth."""
    if verdict is None or len(verdict.candidates) <= count or verdict.candidates[0].source != "profile":
        return verdict
    return replace(verdict, candidates=verdict.candidates[:count])
