"""What the packs and the book know of an option's words. Of several words, the least likely speaks for all."""

from itertools import repeat

import numpy as np

from ..arrays import TINY, Array, group_max, log
from ..parameters.background import Background
from ..parameters.book_model import BookModel
from ..weigh.analysis import Analysis
from .columns import FeatureGroup

# Floors for logarithms: below them a word is simply absent.
_NO_WORD, ABSENT = -100, -30


def word_features(analysis: Analysis, model: BookModel, background: Background) -> FeatureGroup:
    lattice, words, options = analysis.lattice, analysis.words, analysis.options
    vocabulary, size = words.vocabulary, len(lattice.word_counts)
    slots = vocabulary.slot_words

    def lowest(slot_values: Array) -> Array:
        return -group_max(lattice.slot_hypotheses, -slot_values.astype(float), size, _NO_WORD)

    def highest(slot_values: Array) -> Array:
        return group_max(lattice.slot_hypotheses, slot_values, size, _NO_WORD)

    slot_logs = log(words.slots)
    unknown, compound = words.source_logs("unknown"), words.source_logs("compounds")
    kinds = np.array([name.partition("/")[2] for name in analysis.language.columns])
    in_period, in_modern = ((kinds == kind)[vocabulary.cell_columns] for kind in ("", "modern"))
    applications = vocabulary.applications[vocabulary.cell_rows]
    counted = (applications == 0) & in_period
    attested = vocabulary.by_word(words.cells * (counted | ((applications == 0) & in_modern))) + words.listed
    anywhere = group_max(vocabulary.cell_words, vocabulary.cell_values * counted, len(vocabulary.words), 0)
    lengths = np.fromiter(map(len, vocabulary.words), int)
    seen = np.fromiter(map(model.seen.get, vocabulary.words, repeat(1)), float)
    is_plain = np.fromiter(map(str.isalpha, vocabulary.words), bool)
    columns = {
        "words": lattice.word_logs,  # the log probability of all its words
        "word_count": lattice.word_counts,  # more than one for a merge
        "rarest": lowest(slot_logs),  # the log probability of one word
        "shortest": lowest(lengths[slots]),  # a word's length
        "letters_only": lowest(is_plain[slots]),  # whether it has no digit, since a number is a cheap excuse for garble
        "attested": lowest(log(attested).clip(ABSENT)[slots]),  # as it stands in the book's periods, with no pattern
        "anywhere": lowest(log(anywhere).clip(ABSENT)[slots]),  # the same in the period that likes it best
        "periods": lowest(vocabulary.by_word(counted)[slots]),  # how many periods have it
        "modern": lowest(words.source_logs("modern")[slots] > ABSENT),  # whether a modern word leads to it
        "spelling": lowest((unknown / (lengths + 1))[slots]),  # how usual its letters are, for each letter
        "unknown": highest(unknown[slots] - slot_logs),  # the log share that the character model explains
        "compound": highest((compound[slots] - slot_logs).clip(ABSENT)),  # the same for compounding
        "patterns": highest((vocabulary.by_word(words.cells * applications) / words.packs)[slots]),  # how many it needs
        "main_language": lowest(words.memberships[slots, 0]),  # the share of the book's main language in it
        "book": lowest(words.book_counts),  # how often the book vouches for it
        "book_share": highest(words.book / words.slots),  # how much of its probability that is
        "seen": lowest(np.log(seen)[slots]),  # how often the OCR has it, as a logarithm
        "capital": lattice.slot_capitals[lattice.first_slots],  # how often the language capitalises it
        "shape": lattice.shapes[lattice.first_slots],  # its case
    }
    letters = np.bincount(lattice.slot_hypotheses, lengths[slots], size)
    columns["score_per_letter"] = lattice.hypothesis_scores / (letters + 2)  # words and errors together
    arcs = options.arcs
    later = options.places > lattice.starts[arcs]
    of_arcs = {
        "case_fit": lattice.case_logs[arcs],  # the log probability of its case in this place
        # 1 and 2 for the halves of a divided word, 3 and 4 for the first and later pieces of a split one
        "join": np.where(lattice.divided[arcs], 1 + later, (lattice.lengths[arcs] > 1) * (3 + later)),
        "arc_share": lattice.posteriors[arcs] / (options.posteriors + TINY),  # how much of it its best arc holds
    }
    return FeatureGroup(
        of_options={name: values[lattice.arc_hypotheses[arcs]] for name, values in columns.items()} | of_arcs
    )
