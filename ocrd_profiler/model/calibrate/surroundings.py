"""What a token's neighbours, line, passage, page and book say about it. Errors come in clusters, and so do dialects."""

import numpy as np

from ..arrays import Array
from ..parameters.book_model import BookModel
from ..parameters.period import mean_year
from ..weigh.analysis import Analysis
from .columns import Columns

PASSAGE_REACH = 12
"""A passage is this many tokens to either side."""
LOWEST_RATE = 0.005
"""The trees are not told that a book seems faultless, or they would excuse its last errors."""
UNEXPLAINED = 0.6
"""A word that only the character model explains is about this telling, against one with a good correction."""
LINE_STRENGTH, PAGE_STRENGTH = 1, 10
"""How many words the book's rate is worth in that of a line and of a page."""
SHORT_WORD = 4
"""Grammar words have at most this many letters."""
COMMON = -11.0
"""The log probability from which a word is a common one."""


def surroundings(analysis: Analysis, model: BookModel, columns: Columns, wrong: Array) -> Columns:
    """Describe each token's neighbourhood. `columns` has its other features, with those of its best options."""
    sequence, language = analysis.sequence, analysis.language
    judged, main = sequence.judged, language.packs[0]
    unexplained = (columns["kept_unknown"] > np.log(0.5)) & judged
    trouble = np.maximum(wrong, UNEXPLAINED * unexplained) * sequence.lettered
    short = judged & (columns["letters"] <= SHORT_WORD)
    garbled = (
        columns["inner_capital"]
        + columns["digits"]
        + columns["runs"]
        - columns["inner_apostrophe"]
        - columns["inner_hyphen"]
    ) > 1
    native = columns["kept_main_language"].clip(0)
    corrected = judged * wrong * ~np.isnan(columns["best_errors"])

    def others(groups: Array, strength: float) -> Array:
        sums, sizes = np.bincount(groups, trouble * judged)[groups], np.bincount(groups, judged)[groups]
        return (sums - trouble * judged + strength * model.error_rate) / (sizes - judged + strength)

    def passage(values: Array, weights: Array) -> Array:
        weights = weights * ~np.isnan(values)
        sizes = sequence.near_sums(weights, PASSAGE_REACH)
        return sequence.near_sums(np.nan_to_num(values) * weights, PASSAGE_REACH) / np.where(sizes > 0.5, sizes, np.nan)

    def everywhere(value: float) -> Array:
        return np.full(len(sequence), value)

    return {
        "trouble_before": np.roll(trouble, 1),  # how likely the previous token is wrong or unexplained
        "trouble_after": np.roll(trouble, -1),  # the next one
        "trouble_in_line": others(sequence.line, LINE_STRENGTH),  # the line's other words
        "trouble_on_page": others(sequence.page, PAGE_STRENGTH),  # the page's
        "book_error_rate": everywhere(max(model.error_rate, LOWEST_RATE)),  # by the lattice, while learning
        "book_regularity": everywhere(language.regularity()),  # how few words need patterns or are unknown
        "year": everywhere(mean_year(main, language.period_shares(main))),  # that the book's words point to
        "passage_words": sequence.near_sums(judged, PASSAGE_REACH),  # how many the means below are over
        "passage_wrong": passage(wrong, judged),  # the share of words with a likelier correction
        "passage_unexplained": passage(unexplained, judged),  # of words that no lexicon has
        "passage_garbled": passage(garbled, judged),  # of words with digits, marks or capitals inside
        "passage_common": passage(columns["kept_attested"] > COMMON, judged),  # of common words
        "passage_short_common": passage(columns["kept_attested"] > COMMON, short),  # the same among short words
        "passage_short_rarity": passage(columns["kept_attested"].clip(max=0), short),  # their mean log probability
        "passage_spelling": passage(columns["kept_spelling"], judged),  # how usual the letters are
        "passage_main_language": passage(native, judged),  # its share in the words
        "passage_switches": passage(np.abs(np.diff(native, append=np.nan)), judged),  # between it and others
        "passage_patterns": passage(columns["kept_patterns"].clip(0), judged),  # how many the words need
        "passage_recurrence": passage(columns["kept_seen"], judged * trouble),  # how often the troubled words recur
        "passage_error_cost": passage(columns["best_error_cost"], corrected),  # what their corrections cost here
        "passage_strangeness": passage(columns["best_strangest_error"], corrected),  # and in other books
        "passage_context": passage(columns["kept_context"], judged),  # how well the words fit as they stand
        "passage_context_gain": passage(columns["best_context"], corrected),  # how well the corrections do
        "passage_bigram_gain": passage(columns["best_bigrams"], corrected),  # the same by word pairs
    }
