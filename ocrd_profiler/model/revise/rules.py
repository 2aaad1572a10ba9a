"""Turn the texts that the rules find into proposals."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import Array
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..prepare.token_sequence import TokenSequence
from ..proposals import Proposal
from .final_s import MISREAD, SURELY_WRONG, with_final_round_s
from .lists import misread_ones
from .running_heads import outvoted_words
from .small_capitals import in_one_case

PROBABILITY = 0.9
"""The text that a rule finds is right so often. The rest allows for a Roman I, or a head that has changed."""


def rule_proposals(
    sequence: TokenSequence, is_open: Array, wrong: Array, model: BookModel, background: Background
) -> Iterator[tuple[int, Proposal]]:
    """Yield each proposal with the number of its page in the batch. Only places that are open get one."""

    def proposal(place: int, text: str, probability: float, old_wrong: float) -> tuple[int, Proposal]:
        (page, tokens), ocr = sequence.token_at(place), sequence.tokens[place].text
        return page, Proposal(tokens, ocr, 0, len(ocr), text, "words", probability, old_wrong)

    texts = misread_ones(sequence) if background.uses("lists") else {}
    texts |= outvoted_words(sequence, model.head_words) if background.uses("running_heads") else {}
    for place, text in texts.items():
        if is_open[place]:
            yield proposal(place, text, PROBABILITY, PROBABILITY + (1 - PROBABILITY) * float(wrong[place]))
    if background.uses("small_capitals"):
        cased = [in_one_case(form, background.packs) for form in sequence.forms]
        for place in np.flatnonzero(_differs(cased, sequence) & is_open).tolist():
            yield proposal(place, cased[sequence.form[place]], PROBABILITY, max(PROBABILITY, float(wrong[place])))
    if model.style.final_long_s or not background.uses("final_s"):
        return
    rounded = list(map(with_final_round_s, sequence.forms))
    differs = _differs(rounded, sequence)
    for place in np.flatnonzero(differs & is_open & ~sequence.line_end & (wrong <= SURELY_WRONG)).tolist():
        probability = MISREAD * (1 - float(wrong[place]))
        yield proposal(place, rounded[sequence.form[place]], probability, float(wrong[place]) + probability)


def _differs(texts: Sequence[str], sequence: TokenSequence) -> Array:
    """Take a text for each of the sequence's forms, and tell for each place whether that is another than its own."""
    differs: Array = np.array([new != old for new, old in zip(texts, sequence.forms, strict=True)], bool)[sequence.form]
    return differs
