"""The full method, from pages to a profiled book. It learns the book's model, and has `judge` apply it.

Given no packs, it judges a book by its scans and its own words, as `packless` describes.
"""

import logging
from collections.abc import Callable, Container, Sequence
from dataclasses import replace
from functools import partial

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
from .judge import Judge, JudgedBatch, judge_without_pack
from .learn.rounds import MOST_WITNESSED, learn, sample
from .learn.transcriptions import transcriptions
from .packless.assessor import PacklessAssessor
from .packless.counts import KEY, WordCounts, count_words
from .packless.transcriptions import sure_lines
from .parameters.background import Background
from .parameters.book_language import BookLanguage
from .parameters.book_model import BookModel
from .parameters.period import period_of
from .parameters.style import Style
from .parameters.weights import Weights, load_weights
from .prepare.token_sequence import TokenSequence, page_borders, recurring_types
from .search.searcher import WIDE, Searcher
from .witnesses.other_ocr import is_copy, is_near_copy

BATCH = 5_000
"""This many tokens are judged at a time. Batches bound the memory and change no verdict."""
MOST_AT_ONCE = 2
"""A third batch would take more memory, and mostly wait for Python."""
BATCHES_PER_PROGRESS_LINE = 8

log = logging.getLogger("ocrd.profiler")


def packs_of(profile: Profile) -> tuple[str, ...]:
    WordCounts.of(profile)  # to refuse a damaged profile before any page is read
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
    model = learn(pages, background, before) if resources.packs else _without_pack(pages)
    return _judge_book(pages, background, model, weights, _learning_assessor(pages, background, start))


def transcribe(
    pages: Sequence[Page], resources: Resources, settings: Settings, start: Profile | None, scans: ScanFrames
) -> list[Transcription]:
    """Give the likeliest text of the pages' lines, for adapting the reader to the book."""
    background = Background(resources, load_weights(settings.weights).priors, settings, scans)
    packless = None if resources.packs else _learning_assessor(pages, background, start)
    if not packless:
        return list(transcriptions(pages, background, BookModel.of(start) if start else BookModel()))
    assessments = packless.assess_book(pages, BookLanguage(background, _without_pack(pages)))
    return [line for lines in map(sure_lines, pages, assessments, packless.scans.of(pages)) for line in lines]


def _without_pack(pages: Sequence[Page]) -> BookModel:
    """Of the usual model, a book without a pack has only its typography."""
    return BookModel(style=Style.of(token.text for page in sample(pages, MOST_WITNESSED) for token in page.tokens))


def _learning_assessor(pages: Sequence[Page], background: Background, start: Profile | None) -> PacklessAssessor | None:
    """Give an assessor that learns from these pages once a word needs it, or None without scans."""
    if not (scans := background.scans):
        return None
    earlier = (WordCounts.of(start) if start else None) or WordCounts()
    return PacklessAssessor(background, lambda: count_words(sample(pages, MOST_WITNESSED), scans) + earlier)


def apply(
    pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings, scans: ScanFrames | None = None
) -> ProfiledBook:
    weights, model = load_weights(settings.weights), BookModel.of(profile)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in model.packs if name not in packs]:
        raise ProfilerError(f"the profile was learnt with the pack {missing[0]!r:.60}, which `language` doesn't name")
    if model.packs or not profile.language_fits:
        resources = replace(resources, packs=tuple(packs[name] for name in model.packs))
    background, counts = Background(resources, weights.priors, settings, scans), WordCounts.of(profile)
    packless = PacklessAssessor(background, lambda: counts) if counts and scans else None
    book = _judge_book(pages, background, model, weights, packless)
    # These pages may not need the counts, but the next ones that the profile is applied to may.
    kept = {KEY: profile.model[KEY]} if counts else {}
    return replace(book, profile=replace(book.profile, model={**book.profile.model, **kept}))


def wide_searcher(background: Background, model: BookModel, recurring: Container[str] = ()) -> Searcher:
    language, channel, borders = BookLanguage(background, model), background.channel(model), background.uses("borders")
    return Searcher(language, channel, WIDE, borders=borders, threads=background.threads, recurring=recurring)


def _batch_judge(
    pages: Sequence[Page], background: Background, model: BookModel, weights: Weights, packless: PacklessAssessor | None
) -> tuple[Callable[[PageBatch], JudgedBatch], BookLanguage]:
    """Give the function that judges a batch of these pages, and the language that it goes by."""
    if packless and not background.packs:
        language = BookLanguage(background, model)
        return partial(judge_without_pack, packless=packless, background=background, language=language), language
    borders, is_long = page_borders(pages, model.borders), len(batches(pages, BATCH)) > 1
    searcher = wide_searcher(background, model, recurring_types(pages, background.orthography) if is_long else ())
    judge = Judge(background, searcher, weights, packless)

    def work(batch: PageBatch) -> JudgedBatch:
        return judge.judge(TokenSequence(batch, borders, background.orthography, background.scripts))

    return work, searcher.language


def _judge_book(
    pages: Sequence[Page], background: Background, model: BookModel, weights: Weights, packless: PacklessAssessor | None
) -> ProfiledBook:
    # With scans, a batch's pages are read side by side instead.
    at_once = 1 if background.scans else min(background.threads, MOST_AT_ONCE)
    todo, tally, total = batches(pages, BATCH, at_once), Tally(), sum(len(page.tokens) for page in pages)
    work, language = _batch_judge(pages, background, model, weights, packless)
    native.release_memory()
    log.info("Judging %d tokens", total)
    verdicts: list[PageVerdicts] = []
    problems: list[Problem] = []
    for number, result in enumerate(overlapping(work, todo, at_once), 1):
        for page, assessments, of_page in zip(todo[number - 1], result.assessments, result.verdicts, strict=True):
            tally.add(page, assessments, of_page)
            verdicts.append(tuple([_with_at_most(verdict, background.settings.max_candidates) for verdict in of_page]))
        problems += result.problems
        if number % BATCHES_PER_PROGRESS_LINE == 0:
            native.release_memory()
            log.info("judged %d of %d pages", len(verdicts), len(pages))
    native.release_memory()
    main = background.packs[0] if background.packs and tally.counts else None
    shares, period = (language.shares(), period_of(main, language.period_shares(main))) if main else ({}, None)
    types, learnt = tally.word_types(), model.to_json()
    if packless and packless.counts:
        learnt[KEY] = packless.counts.to_json()
    for name in [name for name, trust in model.witnesses.items() if is_copy(trust)]:
        log.warning("The witness %s is left out, since it only repeats the OCR or another witness", name)
        problems.append(Problem(name, "this witness is left out, since it only repeats the OCR or another witness"))
    for name in [name for name, trust in model.witnesses.items() if is_near_copy(trust) and not is_copy(trust)]:
        log.warning("The witness %s counts only where it differs, since it repeats the OCR's errors", name)
    if background.scans:
        of_scans = background.scans.doubted | background.scans.problems
        problems += filter(None, map(of_scans.get, dict.fromkeys(page.id for page in pages)))
    fits = bool(background.packs)
    book = summarise(
        "full", pages, verdicts, types, tally.expected, shares, learnt, fits, period=period, problems=problems
    )
    judged = book.profile.words - book.profile.unjudged_words
    without_pack = min(packless.judged_words if packless else 0, judged) if fits else judged
    return replace(book, profile=replace(book.profile, words_without_pack=without_pack))


def _with_at_most(verdict: Verdict | None, count: int) -> Verdict | None:
    """A token with feedback keeps its truth."""
    if verdict is None or len(verdict.candidates) <= count or verdict.candidates[0].source != "profile":
        return verdict
    return replace(verdict, candidates=verdict.candidates[:count])
