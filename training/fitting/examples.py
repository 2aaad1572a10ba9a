"""Run the model over a book, and label what it describes to the trees."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import fold
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model.arrays import Array
from ocrd_profiler.model.calibrate.columns import Columns
from ocrd_profiler.model.calibrate.features import Features
from ocrd_profiler.model.calibrate.judgement import Judgement
from ocrd_profiler.model.explain.assessments import LatticeCandidates
from ocrd_profiler.model.full import wide_searcher
from ocrd_profiler.model.judge import analyse
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.background import Background
from ocrd_profiler.model.parameters.book_model import BookModel
from ocrd_profiler.model.parameters.weights import Priors
from ocrd_profiler.model.prepare.languages import choose_packs
from ocrd_profiler.model.prepare.token_sequence import TokenSequence
from ocrd_profiler.model.punctuate.changes import MarkEdit
from ocrd_profiler.model.punctuate.marks import open_changes
from ocrd_profiler.model.rescore.ranking import Ranking
from ocrd_profiler.model.witnesses.witness import letters_of
from ocrd_profiler.settings import Settings

from ..sources import LANGUAGES
from .books import TrainingBook
from .own_packs import own_pack

FULL_SIZE = 2500
"""Each word of a longer book counts less, so that no one book sets the tone."""
KIND_WEIGHTS = {"real": 1.0, "practice": 0.8, "mended": 0.6, "made up": 0.5}


@dataclass(frozen=True)
class Table:
    names: tuple[str, ...]
    rows: Array
    labels: Array
    places: Array
    """The token that each row is about."""

    @classmethod
    def of(cls, columns: Columns, labels: Sequence[bool] | Array, places: Array) -> "Table":
        rows = np.stack(list(columns.values()), axis=1, dtype=np.float32)
        return cls(tuple(columns), rows, np.array(labels, bool), places)


@dataclass(frozen=True)
class Examples:
    weight: float
    tables: Mapping[str, Table]
    """Each set of trees has a table under its name."""
    texts: Sequence[str]
    """Each place's OCR, which helps in reading errors."""
    truths: Sequence[str]
    """Each place's truth."""
    corrections: Sequence[str]
    """The text of each row of the ranker's table."""


def background_of(book: TrainingBook, pages: Sequence[Page], priors: Priors) -> Background:
    """Return the packs that `language=auto` would choose, whatever else is installed here."""
    languages = [str(own_pack(book.language, book.own_pack))] if book.own_pack else set(LANGUAGES) - {book.withheld}
    settings = Settings(language="+".join(sorted(languages)), threads=1)
    resources = load_resources(settings)
    return Background(replace(resources, packs=choose_packs(pages, resources.packs, ())), priors, settings)


class LabelledBook:
    """A book as the model has analysed it, with the truth of its places and of their corrections."""

    def __init__(self, book: TrainingBook, pages: Sequence[Page], background: Background) -> None:
        self._book = book
        self.model = model = learn(pages, background, BookModel())
        sequence, self.known = (
            TokenSequence(version, model.borders, background.orthography, background.scripts)
            for version in (pages, book.pages)
        )
        self.analysis = analysis = analyse(sequence, background, wide_searcher(background, model))
        self.ranking = Ranking(analysis, background.context_models)
        self.features = Features(analysis, self.ranking, model, background)

        def letters(text: str) -> str:
            return letters_of(sequence.observed_words(text))

        self.truths = truths = [token.truth.text if token.truth else token.text for token in self.known.tokens]
        self.scored = sequence.judged & self.known.known & ~sequence.known
        places = np.flatnonzero(self.scored)
        self.wrong = np.zeros(len(sequence), bool)
        self.wrong[places] = [letters(truths[place]) != letters(sequence.tokens[place].text) for place in places]

        options, lattice, printed = analysis.options, analysis.lattice, analysis.hypotheses.printed
        self.chosen = self.ranking.corrections(self.wrong)
        places = options.places[self.chosen]
        self._corrections = [
            printed[lattice.arc_hypotheses[arc]].split("\n")[0 if place == lattice.starts[arc] else -1]
            for arc, place in zip(options.arcs[self.chosen], places, strict=True)
        ]
        each = zip(self._corrections, places, strict=True)
        self.hits = np.array([letters(text) == letters(truths[place]) for text, place in each], bool)

    def examples(self, tables: Mapping[str, Table]) -> Examples:
        book, texts = self._book, [token.text for token in self.analysis.sequence.tokens]
        weight = min(1, (FULL_SIZE / book.size) ** 0.5) * KIND_WEIGHTS[book.kind] * (0.5 if book.feedback else 1)
        return Examples(weight, tables, texts, self.truths, self._corrections)


def make_examples(book: TrainingBook, priors: Priors) -> Examples:
    pages = book.as_read()
    background = background_of(book, pages, priors)
    labelled = LabelledBook(book, pages, background)
    analysis, ranking, features, sequence = (
        labelled.analysis,
        labelled.ranking,
        labelled.features,
        labelled.analysis.sequence,
    )
    places = np.flatnonzero(labelled.scored)
    marked = places[:0] if book.has_dialect else places
    foreign = [(pages[sequence.page[place]].id, sequence.tokens[place].line) in book.foreign for place in marked]

    # The lattice's own choice stands in for that of the trees, which are yet to be fitted.
    best = ranking.best[(ranking.best >= 0) & (ranking.wrong >= 0.5)]
    guess = Judgement(ranking.wrong, np.zeros(len(sequence), bool), best, ranking.posteriors[best])
    texts = LatticeCandidates(analysis, guess).likeliest_texts
    texts = {
        place: text for place, text in texts.items() if labelled.scored[place] and _stands_alone(place, labelled.known)
    }
    changes, columns = open_changes(analysis, ranking, features, labelled.model, texts)
    helps = [_helps(change, texts, labelled.truths, sequence) for change in changes]

    tables = {
        "detector": Table.of(features.for_detector(places), labelled.wrong[places], places),
        "ranker": Table.of(
            features.for_ranker(labelled.chosen), labelled.hits, analysis.options.places[labelled.chosen]
        ),
        "passages": Table.of(features.for_passages(marked), foreign, marked),
        "marks": Table.of(columns, helps, np.array([change.place for change in changes], int)),
    }
    return labelled.examples(tables)


def _stands_alone(place: int, known: TokenSequence) -> bool:
    truth = known.tokens[place].truth
    return truth is not None and truth.pieces == 1


def _helps(change: MarkEdit, texts: Mapping[int, str], truths: Sequence[str], sequence: TokenSequence) -> bool:
    """Tell whether a change nears the truth.

    Neighbours count, since the ground truth may give a mark to the next word or set it apart.
    """
    place = change.place
    before, after = (texts.get(near, sequence.tokens[near].text) for near in (place - 1, place + 1))
    truth = _characters(" ".join(truths[near] for near in (place - 1, place, place + 1)))
    old, new = (_characters(f"{before} {text} {after}") for text in (texts[place], change.applied(texts[place])))
    return Levenshtein.distance(new, truth) < Levenshtein.distance(old, truth)


def _characters(text: str) -> str:
    """Transcribers differ in their quotes, and in spaces beside marks."""
    return re.sub(r" *([^\w ]) *", r"\1", re.sub('[„“”»«‚‘’"]', "'", fold(" ".join(text.split()))))
