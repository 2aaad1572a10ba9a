"""The EM rounds of the full method. One search serves them all."""

import logging
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...book.interpretation import Pattern
from ...book.tokens import Page
from ...language.patterns import format_pattern
from ..parameters.background import Background
from ..parameters.book_language import BookLanguage, first_sources
from ..parameters.book_model import BookModel
from ..parameters.style import Style
from ..prepare.languages import book_year, first_shares
from ..prepare.layout import Layout, page_borders
from ..search.hypotheses import NARROW, find_hypotheses
from ..weigh.analysis import Analysis, weigh
from ..weigh.vocabulary import Vocabulary
from .counting import count, habitual_forms
from .discovery import discover_patterns
from .em import maximise

MOST_TOKENS = 150_000
"""A longer book is learnt from a sample of its pages."""

SLACK = 3.0
"""A word's derivations that cost this much more than its best one are dropped. Learning may yet make them cheap."""
CONFIDENCE_STEPS = 41

log = logging.getLogger("ocrd.profiler")


def learn(pages: Sequence[Page], background: Background, start: BookModel) -> BookModel:
    borders = page_borders(pages, {})
    layout = Layout(_sample(pages), borders, background.orthography, background.scripts)
    if not layout.judged.any():
        return start
    packs = background.packs
    # What can be told before any search.
    given = BookModel(
        sources=first_sources(first_shares(Counter(layout.texts), packs), packs),
        odd_forms=habitual_forms(layout.texts, packs) if background.uses("book_lexicon") else frozenset(),
        year=book_year(pages),
    )
    model, found = _rounds(layout, background, given, start, discover=background.uses("patterns"))
    if found:
        log.info("New spelling patterns: %s", " ".join(map(format_pattern, found)))
        start = replace(start, discovered=start.discovered + tuple((packs[0].name, pattern) for pattern in found))
        model, _ = _rounds(layout, background, given, start, discover=False)
    confidences = [token.confidence for token in layout.tokens if token.confidence is not None]
    steps = np.quantile(confidences, np.linspace(0, 1, CONFIDENCE_STEPS)).round(4).tolist() if confidences else ()
    return replace(
        model,
        packs=tuple(pack.name for pack in packs),
        confidences=tuple(steps),
        style=Style.of(token.text for token in layout.tokens),
        borders=borders,
    )


def _sample(pages: Sequence[Page]) -> list[Page]:
    """Pages evenly spread over the book, and all that have feedback."""
    share = MOST_TOKENS / max(sum(len(page.tokens) for page in pages), MOST_TOKENS)
    return [
        page
        for number, page in enumerate(pages)
        if math.ceil((number + 1) * share) > math.ceil(number * share) or any(token.truth for token in page.tokens)
    ]


def _rounds(
    layout: Layout, background: Background, given: BookModel, start: BookModel, discover: bool
) -> tuple[BookModel, list[Pattern]]:
    """The model after EM, and the patterns that it seems to lack."""
    first = given.after(start)
    language, channel, threads = BookLanguage(background, first), background.channel(first), background.threads
    log.info("Searching the hypotheses of %d distinct tokens", len(layout.types) - 1)
    hypotheses = find_hypotheses(layout, language, channel, NARROW, borders=background.uses("borders"), threads=threads)
    vocabulary = Vocabulary(hypotheses.words, language, SLACK, threads)
    analysis = weigh(layout, hypotheses, vocabulary, language, channel, background)

    def reestimate(model: BookModel) -> BookModel:
        nonlocal analysis
        if model is not first:
            own = BookLanguage(background, model)
            analysis = weigh(layout, hypotheses, vocabulary, own, background.channel(model), background)
        counted = count(analysis, own_words=background.uses("book_lexicon"))
        return replace(counted, odd_forms=given.odd_forms, year=given.year).after(start)

    rounds = background.settings.rounds if background.uses("learning") else 0
    model = maximise(first, reestimate, rounds)
    found = discover_patterns(analysis, background.channel_prior) if rounds and discover else []
    return replace(model, error_rate=_error_rate(analysis)), found


def _error_rate(analysis: Analysis) -> float:
    """A first estimate, which tells the trees what kind of book they are judging."""
    judged, lattice = analysis.layout.judged, analysis.lattice
    wrong = lattice.posteriors * lattice.changed[lattice.arc_hypotheses].any(axis=1) * judged[lattice.starts]
    return round(min(float(wrong.sum() / max(judged.sum(), 1)), 1), 4)
