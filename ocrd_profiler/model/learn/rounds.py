"""The EM rounds of the full method. One search serves them all."""

import logging
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...book.tokens import Page
from ...language.patterns import format_pattern
from ..parameters.background import Background
from ..parameters.book_language import BookLanguage, first_sources
from ..parameters.book_model import BookModel
from ..parameters.style import Style
from ..parameters.trust import Trust
from ..prepare.languages import book_year, first_shares
from ..prepare.token_sequence import TokenSequence, page_borders
from ..revise.running_heads import vote_on_heads
from ..search.hypotheses import find_hypotheses
from ..search.searcher import NARROW, Searcher
from ..weigh.analysis import Analysis, weigh
from ..weigh.vocabulary import Vocabulary
from ..witnesses.combined import find_witnesses, has_witnesses
from ..witnesses.witness import Witness
from .counting import count, habitual_forms
from .discovery import discover_patterns, discover_word_spellings
from .em import maximise

MOST_TOKENS = 60_000
"""A longer book is learnt from a sample of its pages."""
MOST_WITNESSED = 40_000
"""The sample is smaller with witnesses, whose scores take memory."""

SLACK = 3.0
"""A word's derivations that cost this much more than its best one are dropped. Learning may yet make them cheap."""
CONFIDENCE_STEPS = 41

log = logging.getLogger("ocrd.profiler")


def learn(pages: Sequence[Page], background: Background, start: BookModel) -> BookModel:
    tokens = MOST_WITNESSED if has_witnesses(pages, background) else MOST_TOKENS
    return learn_from(sample(pages, tokens), pages, background, start)[0]


def learn_from(
    chosen: Sequence[Page], pages: Sequence[Page], background: Background, start: BookModel
) -> tuple[BookModel, Analysis | None]:
    """Return the model from some of the book's pages, and what the last round has made of them."""
    borders = page_borders(pages, {})
    sequence = TokenSequence(chosen, borders, background.orthography, background.scripts)
    if not sequence.judged.any():
        return start, None
    packs = background.packs
    witnesses, trusts = find_witnesses(sequence, background, {})
    # What can be told before any search.
    given = BookModel(
        sources=first_sources(first_shares(Counter(sequence.texts), packs), packs),
        odd_forms=habitual_forms(sequence.texts, packs) if background.uses("book_lexicon") else frozenset(),
        year=book_year(pages),
        witnesses=trusts,
    )
    model, analysis = _rounds(sequence, background, witnesses, given, start)
    learns = background.settings.rounds and background.uses("learning") and background.uses("patterns")
    if learns and (found := discover_patterns(analysis, background.channel_prior)):
        log.info("New spelling patterns: %s", " ".join(map(format_pattern, found)))
        start = replace(start, discovered=start.discovered + tuple((packs[0].name, pattern) for pattern in found))
        model, analysis = _rounds(sequence, background, witnesses, given, start)
    if learns and not packs[0].knows_old_spelling:
        own = ((packs[0].name, pattern) for pattern in discover_word_spellings(analysis, background.channel_prior))
        model = replace(model, discovered=tuple(dict.fromkeys((*model.discovered, *own))))
    confidences = [token.confidence for token in sequence.tokens if token.confidence is not None]
    steps = np.quantile(confidences, np.linspace(0, 1, CONFIDENCE_STEPS)).round(4).tolist() if confidences else ()
    model = replace(
        model,
        packs=tuple(pack.name for pack in packs),
        confidences=tuple(steps),
        style=Style.of((token.text for token in sequence.tokens), background.rules),
        borders=borders,
        head_words=vote_on_heads(pages, packs, background.rules) if background.uses("book_lexicon") else {},
    )
    return model, analysis


def sample(pages: Sequence[Page], tokens: int) -> list[Page]:
    """Return pages evenly spread over the book, and all that have feedback."""
    share = tokens / max(sum(len(page.tokens) for page in pages), tokens)
    return [
        page
        for number, page in enumerate(pages)
        if math.ceil((number + 1) * share) > math.ceil(number * share) or any(token.truth for token in page.tokens)
    ]


def _rounds(
    sequence: TokenSequence, background: Background, witnesses: Sequence[Witness], given: BookModel, start: BookModel
) -> tuple[BookModel, Analysis]:
    first = given.after(start)
    language, channel, threads = BookLanguage(background, first), background.channel(first), background.threads
    log.info("Searching the hypotheses of %d distinct tokens", len(sequence.types) - 1)
    searcher = Searcher(language, channel, NARROW, borders=background.uses("borders"), threads=threads)
    hypotheses = find_hypotheses(sequence, searcher, witnesses)
    vocabulary = Vocabulary(hypotheses.words, language, SLACK, threads)
    analysis = weigh(sequence, hypotheses, vocabulary, language, channel, background)

    def reestimate(model: BookModel) -> BookModel:
        nonlocal analysis
        if model is not first:
            updated = BookLanguage(background, model)
            analysis = weigh(sequence, hypotheses, vocabulary, updated, background.channel(model), background)
        counted = count(analysis, book_words=background.uses("book_lexicon"))
        trusts = {name: trust + counted.witnesses.get(name, Trust()) for name, trust in given.witnesses.items()}
        return replace(counted, odd_forms=given.odd_forms, year=given.year, witnesses=trusts).after(start)

    rounds = background.settings.rounds if background.uses("learning") else 0
    model = maximise(first, reestimate, rounds)
    return replace(model, error_rate=_error_rate(analysis)), analysis


def _error_rate(analysis: Analysis) -> float:
    """Return a first estimate, which tells the trees what kind of book they are judging."""
    judged, lattice = analysis.sequence.judged, analysis.lattice
    wrong = lattice.posteriors * lattice.changed[lattice.arc_hypotheses].any(axis=1) * judged[lattice.starts]
    return round(min(float(wrong.sum() / max(judged.sum(), 1)), 1), 4)
