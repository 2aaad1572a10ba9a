"""What the full method learns about a book. It is all counts, so that another volume's can be added."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass, field, replace
from typing import Any, TypeVar

from ...book.interpretation import Pattern
from ...errors import ProfilerError
from ..prepare.layout import Borders
from .channel import ErrorCounts
from .style import Style

Key = TypeVar("Key")
Pair = tuple[float, float]


@dataclass(frozen=True)
class BookModel:
    errors: ErrorCounts = field(default_factory=ErrorCounts)
    sources: Mapping[str, float] = field(default_factory=dict)
    """How many words each source explains: a pack's period, its modern list, the book itself and so on."""
    patterns: Mapping[tuple[str, Pattern], Pair] = field(default_factory=dict)
    """By language and pattern: how often it was applied, and how often it could have been."""
    discovered: tuple[tuple[str, Pattern], ...] = ()
    words: Mapping[str, Pair] = field(default_factory=dict)
    """How often the book vouches for a word where the OCR has it, and where it would be a correction."""
    cases: Mapping[str, Pair] = field(default_factory=dict)
    """How often a kind of word was capitalised, and how often it occurred."""
    packs: tuple[str, ...] = ()
    error_rate: float = 0.0
    confidences: tuple[float, ...] = ()
    """The engine's confidences at equal steps of rank."""
    style: Style = field(default_factory=Style)
    borders: Mapping[str, Borders] = field(default_factory=dict)

    def after(self, start: "BookModel") -> "BookModel":
        """This model with the counts of an earlier volume added. Its words vouch for this volume's."""
        sources = Counter(self.sources)
        sources.update(start.sources)
        vouched = {
            word: ((as_read + as_correction) / 2, as_correction)
            for word, (as_read, as_correction) in start.words.items()
        }
        return replace(
            self,
            errors=self.errors + start.errors,
            sources=sources,
            patterns=_added(self.patterns, start.patterns),
            discovered=tuple(dict.fromkeys(start.discovered + self.discovered)),
            words=_added(self.words, vouched),
            cases=_added(self.cases, start.cases),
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
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "BookModel":
        try:
            return cls(
                errors=ErrorCounts.from_json(data["errors"]),
                sources={name: float(count) for name, count in data["sources"].items()},
                patterns={(row[0], Pattern(*row[1:5])): _pair(row[5:]) for row in data["patterns"]},
                discovered=tuple((row[0], Pattern(*row[1:5])) for row in data["discovered"]),
                words={word: _pair(pair) for word, pair in data["words"].items()},
                cases={kind: _pair(pair) for kind, pair in data["cases"].items()},
                packs=tuple(data["packs"]),
                error_rate=float(data["error_rate"]),
                confidences=tuple(map(float, data["confidences"])),
                style=Style(**data["style"]),
                borders={page: Borders(*texts) for page, texts in data["borders"].items()},
            )
        except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
            raise ProfilerError(f"the profile's model is damaged: {error!r}") from error


def _pair(values: Any) -> Pair:
    first, second = values
    return float(first), float(second)


def _added(own: Mapping[Key, Pair], other: Mapping[Key, Pair]) -> dict[Key, Pair]:
    total = dict(own)
    for key, (first, second) in other.items():
        before = total.get(key, (0.0, 0.0))
        total[key] = (round(before[0] + first, 2), round(before[1] + second, 2))
    return total
