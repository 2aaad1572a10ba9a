"""What the search and the weighing hand on to the stages after them."""

from dataclasses import dataclass
from functools import cached_property

from ...kernel import native
from ..parameters.background import Background
from ..parameters.book_language import BookLanguage
from ..parameters.capitals import Capitals
from ..prepare.token_sequence import TokenSequence
from ..search.hypotheses import Hypotheses
from .lattice import Lattice
from .options import Options
from .vocabulary import Vocabulary, WordScores


@dataclass(frozen=True)
class Analysis:
    sequence: TokenSequence
    language: BookLanguage
    hypotheses: Hypotheses
    words: WordScores
    lattice: Lattice

    @cached_property
    def options(self) -> Options:
        return Options(self.lattice, self.hypotheses.words.hashes, len(self.sequence))


def weigh(
    sequence: TokenSequence,
    hypotheses: Hypotheses,
    vocabulary: Vocabulary,
    language: BookLanguage,
    channel: native.Channel,
    background: Background,
) -> Analysis:
    """Weigh the hypotheses under one state of the book's language and channel."""
    words = WordScores(vocabulary, language)
    context, capitals = words.context(background.uses("context")), Capitals(language.model.cases)
    far_errors, threads = background.uses("far_errors"), background.threads
    shapes = hypotheses.words.shapes
    shapes[[slot for slot, form in hypotheses.words.odd_forms if language.has_inner_capital(form)]] = native.CASELESS
    lattice = Lattice(
        sequence, hypotheses, words, context, capitals, channel, shapes, far_errors=far_errors, threads=threads
    )
    return Analysis(sequence, language, hypotheses, words, lattice)
