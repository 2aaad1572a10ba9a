"""The full method, from pages to a profiled book. Each stage is called here, in its order."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..book.profile import Problem, Profile, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..language.resources import Resources
from ..scans.frames import complain
from ..settings import Settings
from .calibrate.features import Features
from .calibrate.judgement import judge
from .explain.decision import unjudged_page
from .explain.estimates import summarise
from .explain.tally import Tally
from .explain.verdicts import VerdictWriter
from .learn.rounds import learn
from .parameters.background import Background
from .parameters.book_language import BookLanguage
from .parameters.book_model import BookModel
from .parameters.period import period_of
from .parameters.weights import Weights, load_weights
from .prepare.layout import Layout, page_borders
from .punctuate.marks import choose_changes, open_changes
from .rescore.ranking import Ranking
from .search.hypotheses import WIDE, find_hypotheses
from .weigh.analysis import Analysis, weigh
from .weigh.vocabulary import Vocabulary
from .witnesses.other_ocr import is_copy
from .witnesses.panel import call_witnesses, has_witnesses
from .witnesses.scan import unread_pages

BATCH, WITNESSED_BATCH = 40_000, 20_000
"""Tokens judged at a time. Batches bound the memory and change no verdict."""

SLACK = 2.5
"""A word's derivations that cost this much more than its best one are dropped."""

log = logging.getLogger("ocrd.profiler")


def packs_of(profile: Profile) -> tuple[str, ...]:
    return BookModel.of(profile).packs


def profile(pages: Sequence[Page], resources: Resources, settings: Settings, start: Profile | None) -> ProfiledBook:
    weights = load_weights(settings.weights)
    background = Background(resources, weights.priors, settings)
    before = BookModel.of(start) if start else BookModel()
    if settings.read_scans:
        from .learn.adaptation import with_adapted_reader  # PyTorch is an extra

        background = with_adapted_reader(background, start, pages, before)
    return _judged(pages, background, learn(pages, background, before), weights)


def apply(pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings) -> ProfiledBook:
    weights, model = load_weights(settings.weights), BookModel.of(profile)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in model.packs if name not in packs]:
        raise ProfilerError(f"the profile was learnt with the pack {missing[0]!r:.60}, which `language` doesn't name")
    if model.packs:
        resources = replace(resources, packs=tuple(packs[name] for name in model.packs))
    background = Background(resources, weights.priors, settings)
    if settings.read_scans:
        from .learn.adaptation import with_saved_reader

        background = with_saved_reader(background, profile)
    elif profile.reader:
        log.info("The profile has learnt from the scans too, but they are read only with read_scans")
    book = _judged(pages, background, model, weights)
    return replace(book, profile=replace(book.profile, reader=profile.reader))


def analyse(layout: Layout, background: Background, model: BookModel) -> Analysis:
    """The wide search with a finished model, and its hypotheses weighed."""
    log.info("Judging %d words", layout.judged.sum())
    language, channel, threads = BookLanguage(background, model), background.channel(model), background.threads
    (witnesses, _), borders = call_witnesses(layout, background, model.witnesses), background.uses("borders")
    if background.scans:
        for page in unread_pages(layout, witnesses):
            complain(background.scans.problems, page, f"{page.image}: the reader finds nothing like the OCR in it")
    hypotheses = find_hypotheses(layout, language, channel, WIDE, witnesses, borders=borders, threads=threads)
    vocabulary = Vocabulary(hypotheses.words, language, SLACK, threads)
    return weigh(layout, hypotheses, vocabulary, language, channel, background)


def _judged(pages: Sequence[Page], background: Background, model: BookModel, weights: Weights) -> ProfiledBook:
    borders, tally = page_borders(pages, model.borders), Tally()
    verdicts: list[PageVerdicts] = []
    problems: list[Problem] = []
    for batch in _batches(pages, WITNESSED_BATCH if has_witnesses(pages, background) else BATCH):
        layout = Layout(batch, borders, background.orthography, background.scripts)
        own, foreign = _verdicts(layout, background, model, weights, tally)
        verdicts += own
        problems += [
            Problem(page.id, f"{count} words are left alone, since they are in a language or dialect that no pack has")
            for page, count in zip(batch, foreign, strict=True)
            if count
        ]
    language, main = BookLanguage(background, model), background.packs[0]
    shares, period = (language.shares(), period_of(main, language.period_shares(main))) if tally.counts else ({}, None)
    types, learnt = tally.word_types(), model.to_json()
    for name in [name for name, trust in model.witnesses.items() if is_copy(trust)]:
        log.warning("The witness %s is left out, since it only repeats the OCR or another witness", name)
        problems.append(Problem(name, "this witness is left out, since it only repeats the OCR or another witness"))
    problems += background.scans.problems.values() if background.scans else ()
    book = summarise("full", pages, verdicts, types, tally.expected, shares, learnt, period=period, problems=problems)
    return replace(book, profile=replace(book.profile, reader=background.scans.reader)) if background.scans else book


def _verdicts(
    layout: Layout, background: Background, model: BookModel, weights: Weights, tally: Tally
) -> tuple[list[PageVerdicts], list[int]]:
    """Each page's verdicts, and how many of its words are foreign."""
    settings, threads = background.settings, background.threads
    if not (layout.judged | layout.known).any():
        return [unjudged_page(page) for page in layout.pages], [0] * len(layout.pages)
    analysis = analyse(layout, background, model)
    ranking = Ranking(analysis, background.context_models)
    features = Features(analysis, ranking, model, background)
    judgement = judge(analysis, ranking, features, weights, settings.threshold, threads)
    writer = VerdictWriter(analysis, judgement, background.resources, settings)
    changes, columns = open_changes(analysis, ranking, features, model, writer.likeliest_texts)
    mendings = choose_changes(changes, weights.marks.probabilities(columns, threads))
    return writer.pages(mendings, tally), np.bincount(
        layout.page[judgement.foreign], minlength=len(layout.pages)
    ).tolist()


def _batches(pages: Sequence[Page], tokens: int) -> Iterator[Sequence[Page]]:
    start, size = 0, 0
    for end, page in enumerate(pages, 1):
        size += len(page.tokens)
        if size >= tokens or end == len(pages):
            yield pages[start:end]
            start, size = end, 0
