"""The full method, from pages to a profiled book."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..book.profile import Profile, ProfiledBook
from ..book.tokens import Page
from ..book.verdict import PageVerdicts
from ..errors import ProfilerError
from ..language.resources import Resources
from ..settings import Settings
from .calibrate.judgement import judge
from .explain.estimates import summarise
from .explain.tally import Tally
from .explain.verdicts import VerdictWriter
from .learn.rounds import learn
from .parameters.book_language import Background, BookLanguage
from .parameters.book_model import BookModel
from .parameters.weights import Weights, load_weights
from .prepare.layout import Layout, page_borders
from .search.hypotheses import WIDE, find_hypotheses
from .weigh.analysis import Analysis, weigh
from .weigh.vocabulary import Vocabulary

BATCH = 80_000
"""Tokens judged at a time. Batches bound the memory and change no verdict."""

_SLACK = 2.5

log = logging.getLogger("ocrd.profiler")


def profile(pages: Sequence[Page], resources: Resources, settings: Settings, start: Profile | None) -> ProfiledBook:
    weights = load_weights(settings.weights)
    background = Background(resources, weights.priors, settings)
    model = learn(pages, background, BookModel.from_json(start.model) if start else BookModel())
    return _judged(pages, background, model, weights)


def apply(pages: Sequence[Page], profile: Profile, resources: Resources, settings: Settings) -> ProfiledBook:
    weights, model = load_weights(settings.weights), BookModel.from_json(profile.model)
    packs = {pack.name: pack for pack in resources.packs}
    if missing := [name for name in model.packs if name not in packs]:
        raise ProfilerError(f"the profile was learnt with the pack {missing[0]}, which `language` doesn't name")
    if model.packs:
        resources = replace(resources, packs=tuple(packs[name] for name in model.packs))
    return _judged(pages, Background(resources, weights.priors, settings), model, weights)


def _judged(pages: Sequence[Page], background: Background, model: BookModel, weights: Weights) -> ProfiledBook:
    borders, tally = page_borders(pages, model.borders), Tally()
    verdicts = [
        page
        for batch in _batches(pages)
        for page in _verdicts(Layout(batch, borders), background, model, weights, tally)
    ]
    shares = BookLanguage(background, model).shares() if tally.counts else {}
    return summarise("full", pages, verdicts, tally.word_types(), tally.expected, shares, model.to_json())


def _verdicts(
    layout: Layout, background: Background, model: BookModel, weights: Weights, tally: Tally
) -> list[PageVerdicts]:
    if not (layout.judged | layout.known).any():
        return [(None,) * len(page.tokens) for page in layout.pages]
    analysis = analyse(layout, background, model)
    judgement = judge(analysis, background, model, weights)
    writer = VerdictWriter(analysis, judgement, background.resources, background.settings)
    writer.count(tally)
    return writer.pages()


def analyse(layout: Layout, background: Background, model: BookModel) -> Analysis:
    """The wide search with a finished model, and its hypotheses weighed."""
    log.info("Judging %d words", layout.judged.sum())
    language, channel, threads = BookLanguage(background, model), background.channel(model), background.threads
    hypotheses = find_hypotheses(layout, language, channel, WIDE, borders=background.uses("borders"), threads=threads)
    vocabulary = Vocabulary(hypotheses.words, language, _SLACK, threads)
    return weigh(layout, hypotheses, vocabulary, language, channel, background)


def _batches(pages: Sequence[Page]) -> Iterator[Sequence[Page]]:
    start, size = 0, 0
    for end, page in enumerate(pages, 1):
        size += len(page.tokens)
        if size >= BATCH or end == len(pages):
            yield pages[start:end]
            start, size = end, 0
