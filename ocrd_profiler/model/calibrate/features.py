"""Describe tokens and their options to the boosted trees. Every value depends on the page and the model alone."""

import numpy as np

from ...kernel import native
from ..arrays import Array, group_max, log
from ..parameters.book_language import Background
from ..parameters.book_model import BookModel
from ..parameters.channel import ChannelPrior
from ..weigh.analysis import Analysis
from .token_features import MISSING, engine_features, shape_features

Columns = dict[str, Array]

# The trees are not told that a book seems faultless, or they would excuse its last errors.
_LOWEST_RATE = 0.03

_COMPARED = ("words", "rarest", "attested", "spelling", "book", "unknown", "context", "case_fit")


class Features:
    def __init__(self, analysis: Analysis, model: BookModel, background: Background) -> None:
        self.options = options = analysis.options
        lattice, layout = analysis.lattice, analysis.layout
        self.of_options = _option_features(analysis, background.priors.channel)
        plain = options.summed(lattice.solve(native.Context([], np.ones(0), np.ones(0), np.ones(0), 0, 1)))
        self.of_options["context"] = log(options.posteriors) - log(plain)
        wrong, right = (
            np.bincount(options.places, options.posteriors * side, len(layout))
            for side in (options.changed, ~options.changed)
        )
        self.wrong = wrong
        plain_wrong = np.bincount(options.places, plain * options.changed, len(layout))
        kept = {f"kept_{name}": _pick(values, options.kept) for name, values in self.of_options.items()}
        # A word that nothing explains is as telling as one with a good correction.
        trouble = np.maximum(wrong, 0.6 * (kept["kept_unknown"] > -0.7) * layout.lettered)
        self.of_tokens = {
            "odds": (log(wrong) - log(right)).clip(-25, 25),
            "plain_odds": (log(plain_wrong) - log(np.maximum(1 - plain_wrong, 1e-12))).clip(-25, 25),
            "best_share": _pick(options.posteriors / (wrong[options.places] + 1e-60), options.best),
            "options": np.bincount(options.places, options.changed, len(layout)),
            "book_error_rate": np.full(len(layout), max(model.error_rate, _LOWEST_RATE)),
            "book_regularity": np.full(len(layout), analysis.language.regularity()),
            "trouble_before": np.roll(trouble, 1),
            "trouble_after": np.roll(trouble, -1),
            "trouble_in_line": _others_mean(layout.line, trouble, layout.judged, model.error_rate, 1),
            "trouble_on_page": _others_mean(layout.page, trouble, layout.judged, model.error_rate, 10),
            "sentence_place": lattice.places,
            **kept,
            **shape_features(layout, model),
            **engine_features(layout, model, background.uses("engine_evidence")),
        }

    def for_detector(self, places: Array) -> Columns:
        best = self.options.best[places]
        own = {name: values[places] for name, values in self.of_tokens.items()}
        own |= {f"best_{name}": _pick(values, best) for name, values in self.of_options.items()}
        return own | {f"gain_{name}": own[f"best_{name}"] - own[f"kept_{name}"] for name in _COMPARED}

    def for_ranker(self, chosen: Array) -> Columns:
        options = self.options
        places = options.places[chosen]
        columns = {name: values[places] for name, values in self.of_tokens.items()}
        best = options.best[places]
        for name, values in self.of_options.items():
            columns[f"option_{name}"] = values[chosen]
        for name in (*_COMPARED, "error_cost", "errors"):
            columns[f"over_best_{name}"] = self.of_options[name][chosen] - self.of_options[name][best]
        return columns | {
            "share": log(options.posteriors[chosen]) - log(self.wrong[places]),
            "over_best": log(options.posteriors[chosen]) - log(options.posteriors[best]),
            "rank": options.ranks[chosen],
        }


def _pick(values: Array, indices: Array) -> Array:
    return np.append(values, 10 * MISSING)[indices]


def _others_mean(groups: Array, values: Array, counted: Array, prior: float, strength: float) -> Array:
    sums, sizes = np.bincount(groups, values * counted)[groups], np.bincount(groups, counted)[groups]
    return (sums - values * counted + strength * prior) / (sizes - counted + strength)


def _option_features(analysis: Analysis, prior: ChannelPrior) -> Columns:
    lattice, options = analysis.lattice, analysis.options
    arcs, hypotheses = options.arcs, lattice.arc_hypotheses[options.arcs]
    columns = {name: values[hypotheses] for name, values in _hypothesis_features(analysis, prior).items()}
    piece = options.places - lattice.starts[arcs]
    return columns | {
        "case_fit": lattice.case_logs[arcs],
        "join": np.where(lattice.divided[arcs], 1 + piece, np.where(lattice.lengths[arcs] > 1, 3 + (piece > 0), 0)),
        "arc_share": lattice.posteriors[arcs] / (options.posteriors + 1e-60),
    }


def _hypothesis_features(analysis: Analysis, prior: ChannelPrior) -> Columns:
    lattice, language, hypotheses, words = analysis.lattice, analysis.language, analysis.hypotheses, analysis.words
    traces = hypotheses.traces
    vocabulary, size = words.vocabulary, len(hypotheses.printed)
    slot_words = vocabulary.slot_words

    def lowest(slot_values: Array) -> Array:
        return -group_max(lattice.slot_hypotheses, -slot_values, size, -100)

    def highest(slot_values: Array) -> Array:
        return group_max(lattice.slot_hypotheses, slot_values, size, -100)

    slot_logs = log(words.slots)
    unknown, compound = words.source_logs("unknown"), words.source_logs("compounds")
    open_columns = np.array([name.endswith(("/unknown", "/compounds")) for name in language.columns])
    applications = vocabulary.applications[vocabulary.cell_rows]
    attested = (
        vocabulary.by_word(words.cells * (applications == 0) * ~open_columns[vocabulary.cell_columns]) + words.listed
    )
    lengths = np.array([len(word) for word in vocabulary.words])
    errors, costs = lattice.edit_errors, lattice.edit_costs
    prior_costs = prior.channel.costs(lattice.edits)
    precedents = np.log1p([language.model.errors.edits.get(edit, 0) for edit in lattice.edits])
    step_hypotheses = np.repeat(np.arange(size), np.diff(traces.starts))
    letters = np.bincount(lattice.slot_hypotheses, lengths[slot_words], size)
    return {
        "words": lattice.word_logs,
        "word_count": lattice.word_counts,
        "score_per_letter": lattice.hypothesis_scores / (letters + 2),
        "rarest": lowest(slot_logs),
        "shortest": lowest(lengths[slot_words]),
        "attested": lowest(log(attested).clip(-30)[slot_words]),
        "modern": lowest((words.source_logs("modern") > -50)[slot_words].astype(float)),
        "spelling": lowest((unknown / (lengths + 1))[slot_words]),
        "unknown": highest(unknown[slot_words] - slot_logs),
        "compound": highest((compound[slot_words] - slot_logs).clip(-20)),
        "patterns": highest((vocabulary.by_word(words.cells * applications) / words.packs)[slot_words]),
        "book": lowest(words.book_counts),
        "book_share": highest(words.book / words.slots),
        "capital": lattice.slot_capitals[lattice.first_slots],
        "errors": traces.sums(errors),
        "error_cost": traces.sums(errors * costs),
        "own_errors": traces.sums(errors * (prior_costs - costs)),
        "error_precedents": -group_max(step_hypotheses, np.where(errors, -precedents, -99)[traces.steps], size, -99),
        "worst_error": group_max(step_hypotheses, (errors * costs)[traces.steps], size, 0),
        "faithful_cost": traces.sums((1 - errors) * costs),
        "case_errors": traces.sums(
            np.array([correct.lower() == ocr.lower() for correct, ocr in lattice.edits]) * errors
        ),
    }
