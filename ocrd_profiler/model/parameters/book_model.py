"""What the full method learns about a book. It is all counts, so that another volume's can be added."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass, field, replace
from typing import Any

from ...book import json_shapes as shapes
from ...book.interpretation import Pattern
from ...book.profile import Profile
from ..prepare.token_sequence import Borders
from .channel import EditKey, ErrorCounts
from .stored import Key, Pair, added_pairs, amount, counted_edits, letters, pair, read_model, share
from .style import Style
from .trust import Trust


@dataclass(frozen=True)
class BookModel:
    errors: ErrorCounts = field(default_factory=ErrorCounts)
    sources: Mapping[str, float] = field(default_factory=dict)
    """How many words each source explains: a pack's period, its modern list, the book itself and so on."""
    patterns: Mapping[tuple[str, Pattern], Pair] = field(default_factory=dict)
    """Each language's patterns count how often they were applied, and how often they could have been."""
    discovered: tuple[tuple[str, Pattern], ...] = ()
    words: Mapping[str, Pair] = field(default_factory=dict)
    """How often the book vouches for a word where the OCR has it, and where it would be a correction."""
    cases: Mapping[str, Pair] = field(default_factory=dict)
    """How often a kind of word was capitalised, and how often it occurred."""
    packs: tuple[str, ...] = ()
    """The names of the book's packs, with its main language first."""
    error_rate: float = 0.0
    confidences: tuple[float, ...] = ()
    """The engine's confidences at equal steps of rank."""
    style: Style = field(default_factory=Style)
    borders: Mapping[str, Borders] = field(default_factory=dict)
    seen: Mapping[str, float] = field(default_factory=dict)
    """How often the OCR has a word, right or wrong, if more than once."""
    error_words: Mapping[EditKey, float] = field(default_factory=dict)
    """Each error is expected in this many distinct words."""
    odd_forms: frozenset[str] = frozenset()
    """Words that the book writes with an inner capital throughout."""
    year: int | None = None
    """The year of printing, if the metadata gives one."""
    witnesses: Mapping[str, Trust] = field(default_factory=dict)
    head_words: Mapping[str, str] = field(default_factory=dict)
    """For each misread word of a running head, the reading that the head's repeats have voted for."""

    def after(self, start: "BookModel") -> "BookModel":
        """Return this model with the counts of an earlier volume added. Its words vouch for this volume's."""
        vouched = {
            word: ((as_read + as_correction) / 2, as_correction)
            for word, (as_read, as_correction) in start.words.items()
        }
        return replace(
            self,
            errors=self.errors + start.errors,
            sources=_summed(self.sources, start.sources),
            patterns=added_pairs(self.patterns, start.patterns),
            discovered=tuple(dict.fromkeys(start.discovered + self.discovered)),
            words=added_pairs(self.words, vouched),
            cases=added_pairs(self.cases, start.cases),
            seen=_summed(self.seen, start.seen),
            error_words=_summed(self.error_words, start.error_words),
            odd_forms=self.odd_forms | start.odd_forms,
            witnesses={name: trust + start.witnesses.get(name, Trust()) for name, trust in self.witnesses.items()},
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "errors": self.errors.to_json(),
            "sources": dict(self.sources),
            "patterns": [[name, *astuple(pattern), *pair] for (name, pattern), pair in self.patterns.items()],
            "discovered": [[name, *astuple(pattern)] for name, pattern in self.discovered],
            "words": {word: list(pair) for word, pair in self.words.items()},
            "cases": {kind: list(pair) for kind, pair in self.cases.items()},
            "packs": list(self.packs),
            "error_rate": self.error_rate,
            "confidences": list(self.confidences),
            "style": asdict(self.style),
            "borders": {page: list(astuple(borders)) for page, borders in self.borders.items()},
            "seen": dict(self.seen),
            "error_words": [[*edit, count] for edit, count in self.error_words.items()],
            "odd_forms": sorted(self.odd_forms),
            "year": self.year,
            "witnesses": {name: trust.to_json() for name, trust in self.witnesses.items()},
            "head_words": dict(self.head_words),
        }

    @classmethod
    def of(cls, profile: Profile) -> "BookModel":
        """Return the model that a profile holds. What format 1 lacks is taken from what it has."""
        lacking: dict[str, Any] = {"seen": {}, "error_words": [], "odd_forms": [], "year": None, "witnesses": {}}
        if lacking.keys() & profile.model.keys():
            return read_model(profile.model, _MODEL)
        model = read_model({**profile.model, **lacking}, _MODEL)
        seen: Counter[str] = Counter()
        for word in profile.word_types:
            seen[word.ocr.lower().replace("ſ", "s")] += word.count
        sizes = {
            name: sum(n for source, n in model.sources.items() if source.startswith(f"{name} ")) for name in model.packs
        }
        packs = tuple(sorted(model.packs, key=lambda name: -sizes[name]))
        return replace(model, seen=+seen, error_words=model.errors.edits, packs=packs)


def _pattern(language: str, modern: str, historical: str, at_start: bool, at_end: bool) -> tuple[str, Pattern]:
    return language, Pattern(modern, historical, at_start, at_end)


def _model(patterns: Any, odd_forms: Any, **others: Any) -> BookModel:
    if len(set(others["packs"])) < len(others["packs"]):
        raise shapes.ShapeError("names a pack twice", ".packs")
    return BookModel(patterns=dict(patterns), odd_forms=frozenset(odd_forms), **others)


_PATTERN = (shapes.text, letters, letters, shapes.boolean, shapes.boolean)
_MODEL = shapes.record(
    _model,
    errors=ErrorCounts.from_json,
    sources=shapes.mapping_of(amount),
    patterns=shapes.list_of(shapes.row(lambda *row: (_pattern(*row[:5]), row[5:]), *_PATTERN, amount, amount)),
    discovered=shapes.list_of(shapes.row(_pattern, *_PATTERN)),
    words=shapes.mapping_of(pair),
    cases=shapes.mapping_of(pair),
    packs=shapes.list_of(shapes.text),
    error_rate=share,
    confidences=shapes.list_of(shapes.number(-shapes.MAX_COUNT, shapes.MAX_COUNT)),
    style=Style.from_json,
    borders=shapes.mapping_of(shapes.row(Borders, *[shapes.text] * 4)),
    seen=shapes.mapping_of(shapes.number(1, shapes.MAX_COUNT)),
    error_words=counted_edits,
    odd_forms=shapes.list_of(shapes.text),
    year=shapes.optional(shapes.whole_number(-shapes.MAX_COUNT, shapes.MAX_COUNT)),
    witnesses=shapes.mapping_of(Trust.from_json),
    head_words=shapes.Omissible(shapes.mapping_of(shapes.text)),
)


def _summed(counts: Mapping[Key, float], other: Mapping[Key, float]) -> dict[Key, float]:
    return {**counts, **{key: round(counts.get(key, 0) + count, 2) for key, count in other.items()}}
