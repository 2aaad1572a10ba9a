"""What the channel knows of the errors that an option needs."""

import math
import os
import unicodedata
from functools import cache, lru_cache

import numpy as np

from ..arrays import Array, group_max
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..parameters.channel import is_error
from ..weigh.analysis import Analysis
from .columns import FeatureGroup

_NO_ERROR = 20.0
"""This stands in for the minimum over a hypothesis that has no error."""


def error_features(analysis: Analysis, model: BookModel, background: Background) -> FeatureGroup:
    lattice, traces = analysis.lattice, analysis.hypotheses.traces
    edits, errors, costs = lattice.edits, lattice.edit_errors, lattice.edit_costs
    size, counts, prior = len(lattice.word_counts), model.errors.edits, background.channel_prior
    owners = np.repeat(np.arange(size), np.diff(traces.starts))
    wrong = np.flatnonzero(errors[traces.steps])

    def least(edit_values: list[float] | Array) -> Array:
        return -group_max(owners[wrong], -np.array(edit_values)[traces.steps[wrong]], size, -_NO_ERROR)

    def among_errors(edit_values: list[bool] | Array) -> Array:
        return traces.sums(errors * np.array(edit_values))

    @cache
    def read_right(side: str) -> float:
        return min((counts.get((letter, letter), 0) for letter in side.replace("ſ", "s")), default=math.inf)

    main = background.packs[0]
    spellings = {_difference(one.modern, one.historical) for one in main.basic_patterns + main.extended_patterns}
    prior_costs = prior.channel.costs(edits)
    # The other books are all in Latin letters, and say nothing of what is strange in Greek.
    known = 1.0 if main.is_latin else np.nan
    columns = {
        "errors": traces.sums(errors),  # how many
        "error_cost": among_errors(costs),  # their cost in this book
        "own_errors": known * among_errors(prior_costs - costs),  # how much cheaper they are here than elsewhere
        "worst_error": -least(-costs),  # the cost of the dearest
        "strangest_error": known * -least(-prior_costs),  # the same in other books
        "precedents": least(np.log1p([counts.get(edit, 0) for edit in edits])),  # how often the book has the rarest
        "spread": least(np.log1p([model.error_words.get(edit, 0) for edit in edits])),  # in how many distinct words
        # how often the engine has read the letters that it brings in: a book may lack them altogether
        "legible": least(np.log1p([read_right(correct) for correct, _ in edits]).clip(max=_NO_ERROR)),
        # how often the letters that it takes out were right elsewhere
        "needless": least(np.log1p([read_right(ocr) for _, ocr in edits]).clip(max=_NO_ERROR)),
        "faithful_cost": traces.sums((1 - errors) * costs),  # of the characters that stay, and of its punctuation
        "case_errors": among_errors([correct.lower() == ocr.lower() for correct, ocr in edits]),  # in case alone
        "accent_errors": among_errors([_bare(correct) == _bare(ocr) for correct, ocr in edits]),  # in accents alone
        "accents_added": among_errors(np.array([_accents(correct) - _accents(ocr) for correct, ocr in edits])),  # net
        # errors that the language's printers also made on purpose, such as v for u
        "respellings": among_errors([_difference(*edit) in spellings for edit in edits]),
        "added": among_errors(np.array([len(correct) - len(ocr) for correct, ocr in edits])),  # characters, net
        "lost_marks": among_errors([not ocr.isalnum() and bool(ocr.strip()) for _, ocr in edits]),  # marks it removes
        "first_letter": np.bincount(owners[wrong], traces.positions[wrong] == 0, size),  # errors at its very start
    }
    rare = [edit for edit in counts if is_error(edit)]
    weights = np.array([counts[edit] for edit in rare])
    strangeness = (weights * prior.channel.costs(rare)).sum() / weights.sum() if weights.sum() else np.nan
    return FeatureGroup(
        # the mean cost of the book's errors in other books: a dialect's "errors" are none that engines make
        of_tokens={"book_strangeness": np.full(len(analysis.sequence), known * strangeness)},
        of_options={name: values[lattice.arc_hypotheses[analysis.options.arcs]] for name, values in columns.items()},
    )


@lru_cache(maxsize=2**12)
def _bare(text: str) -> str:
    return "".join(sign for sign in unicodedata.normalize("NFD", text) if not unicodedata.combining(sign))


def _accents(text: str) -> int:
    return 0 if text.isascii() else sum(not sign.isascii() and sign.isalpha() and sign not in "ſß" for sign in text)


@lru_cache(maxsize=2**14)
def _difference(first: str, second: str) -> tuple[str, str]:
    """Give two texts in lower case, without the beginning that they share.

    >>> _difference("Th", "t"), _difference("u", "v")
    (('h', ''), ('u', 'v'))
    """
    first, second = first.lower(), second.lower()
    shared = len(os.path.commonprefix([first, second]))
    return first[shared:], second[shared:]
