"""The EM rounds of the full method. One search serves them all."""

import logging
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...book.interpretation import Pattern
from ...book.tokens import Page
from ...language.patterns import format_pattern
from ..parameters.book_language import Background, BookLanguage
from ..parameters.book_model import BookModel
from ..parameters.capitals import count_cases
from ..parameters.channel import ErrorCounts
from ..parameters.style import Style
from ..prepare.layout import Layout, page_borders
from ..search.hypotheses import NARROW, find_hypotheses
from ..weigh.analysis import Analysis, weigh
from ..weigh.lattice import Lattice
from ..weigh.vocabulary import Vocabulary
from .discovery import discover_patterns
from .em import maximise

MOST_TOKENS = 150_000
"""A longer book is learnt from a sample of its pages."""

FEEDBACK_WEIGHT = 2.0
_SLACK = 3.0

log = logging.getLogger("ocrd.profiler")


def learn(pages: Sequence[Page], background: Background, start: BookModel) -> BookModel:
    borders = page_borders(pages, {})
    layout = Layout(_sample(pages), borders)
    if not layout.judged.any():
        return start
    model, found = _rounds(layout, background, start, discover=background.uses("patterns"))
    if found:
        log.info("New spelling patterns: %s", " ".join(map(format_pattern, found)))
        keys = tuple((pack.name, pattern) for pack in background.resources.packs for pattern in found)
        model, _ = _rounds(layout, background, replace(start, discovered=start.discovered + keys), discover=False)
    confidences = [token.confidence for token in layout.tokens if token.confidence is not None]
    return replace(
        model,
        packs=tuple(pack.name for pack in background.resources.packs),
        confidences=tuple(np.quantile(confidences, np.linspace(0, 1, 41)).round(4).tolist()) if confidences else (),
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
    layout: Layout, background: Background, start: BookModel, discover: bool
) -> tuple[BookModel, list[Pattern]]:
    """The model after EM, and the patterns that it seems to lack."""
    model = BookModel().after(start)
    language, threads = BookLanguage(background, model), background.threads
    log.info("Searching the hypotheses of %d distinct tokens", len(layout.types) - 1)
    channel, borders = background.channel(model), background.uses("borders")
    hypotheses = find_hypotheses(layout, language, channel, NARROW, borders=borders, threads=threads)
    vocabulary = Vocabulary(hypotheses.words, language, _SLACK, threads)
    analysis = weigh(layout, hypotheses, vocabulary, language, channel, background)

    def reestimate(model: BookModel) -> BookModel:
        nonlocal analysis
        if model is not language.model:
            own = BookLanguage(background, model)
            analysis = weigh(layout, hypotheses, vocabulary, own, background.channel(model), background)
        counted = _count(analysis)
        return (counted if background.uses("book_lexicon") else replace(counted, words={})).after(start)

    rounds = background.settings.rounds if background.uses("learning") else 0
    model = maximise(model, reestimate, rounds)
    found = discover_patterns(analysis, background.priors.channel) if rounds and discover else []
    return replace(model, error_rate=_error_rate(layout, analysis.lattice)), found


def _count(analysis: Analysis) -> BookModel:
    layout, hypotheses, lattice = analysis.layout, analysis.hypotheses, analysis.lattice
    # A neighbour's copy is counted on its own page.
    own = layout.number[lattice.starts] >= 0
    known = layout.known[lattice.starts]
    weights = lattice.posteriors * own
    expected, confirmed = (
        np.bincount(lattice.arc_hypotheses, w, len(hypotheses.printed)) for w in (weights, weights * known)
    )
    texts = np.bincount(
        hypotheses.span_texts,
        (layout.number[hypotheses.starts] >= 0) & ~layout.known[hypotheses.starts],
        len(hypotheses.texts),
    )
    chances = texts[hypotheses.owners] * ~lattice.changed.any(axis=1)
    slots = lattice.first_slots[lattice.arc_hypotheses]
    model = BookModel(
        errors=ErrorCounts.expected(hypotheses.traces, expected + (FEEDBACK_WEIGHT - 1) * confirmed),
        cases=count_cases(lattice.shapes[slots], lattice.slot_capitals[slots], lattice.places[lattice.starts], weights),
    )
    by_slot = lattice.slot_hypotheses
    return analysis.words.counted(model, expected[by_slot], confirmed[by_slot], chances[by_slot])


def _error_rate(layout: Layout, lattice: Lattice) -> float:
    """A first estimate, which tells the trees what kind of book they are judging."""
    judged = layout.judged
    wrong = lattice.posteriors * lattice.changed[lattice.arc_hypotheses].any(axis=1) * judged[lattice.starts]
    return round(float(wrong.sum() / max(judged.sum(), 1)), 4)
