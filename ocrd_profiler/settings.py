"""Everything a user can set about the model, with the defaults."""

from dataclasses import dataclass

from .book.interpretation import Pattern
from .errors import ProfilerError

CATEGORIES = ("letters", "case", "marks", "numbers", "spaces", "restored", "removed")
"""The kinds of change that `Settings.keep` can name. `book.categories` tells them apart."""

TEXT_PARTS = (
    *("context", "borders", "far_errors", "book_lexicon", "patterns", "learning", "engine_evidence"),
    *("broken_words", "local_spelling", "punctuation", "quotes", "lists", "running_heads", "final_s"),
    "small_capitals",
    *("brackets", "footnote_marks", "ditto_marks", "equals_hyphen", "abbreviations", "capital_v", "foreign_names"),
    *("elisions", "names", "noise", "numbers", "inner_marks", "paired_marks", "letter_spacing", "greek_capitals"),
)
SCAN_PARTS = (
    "legibility",
    "rereading",
    "respelling",
    "printed_s",
    "signs",
    "other_script",
    "held_print",
    "empty_lines",
)
PARTS = TEXT_PARTS + SCAN_PARTS
"""Parts of the full method that `Settings.without` can switch off."""


@dataclass(frozen=True)
class Settings:
    """The processor's parameters of the same names. Files are given by path, and "" means none."""

    method: str = "full"
    language: str = "auto"
    """`auto`, or names or paths of packs joined by `+`."""
    threshold: float = 0.5
    max_candidates: int = 5
    correct: bool = False
    correct_threshold: float = 0.5
    rounds: int = 4
    max_patterns: int = 2
    max_errors: int = 2
    pattern_list: str = "extended"
    flag_uninterpretable: bool = True
    modern_lexicon: str = ""
    traced_lexicon: str = ""
    untraced_lexicon: str = ""
    special_lexicon: str = ""
    patterns: str = ""
    weights: str = ""
    threads: int = 0
    """0 uses every core that the process may run on."""
    without: tuple[str, ...] = ()
    extra_patterns: tuple[Pattern, ...] = ()
    """Spellings that a corrector has confirmed for this book."""
    extra_words: tuple[str, ...] = ()
    """Further entries of the special lexicon."""
    read_scans: bool | None = None
    """None reads the scans that are found, with no training. True also adapts the reader, and False uses none."""
    min_confidence: float = 0.5
    alternatives: str = "candidates"
    keep: str = ""
    """Categories of change that are never made automatically, joined by commas."""

    @property
    def kept_categories(self) -> frozenset[str]:
        return frozenset(self.keep.lower().replace(",", " ").replace("+", " ").split())

    def __post_init__(self) -> None:
        for name, allowed in _CHOICES.items():
            if getattr(self, name) not in allowed:
                raise ProfilerError(f"{name} is {getattr(self, name)!r}, but must be one of {', '.join(allowed)}")
        for name, (low, high) in _RANGES.items():
            if not low <= getattr(self, name) <= high:
                raise ProfilerError(f"{name} is {getattr(self, name)}, but must lie between {low} and {high}")
        if self.read_scans and self.method != "full":
            raise ProfilerError(f"read_scans needs method full, not {self.method}")
        for name in sorted(self.kept_categories.difference(CATEGORIES)):
            raise ProfilerError(f"keep names {name!r}, but the categories are {', '.join(CATEGORIES)}")
        for part in self.without:
            if part not in PARTS:
                raise ProfilerError(f"without names {part!r}, but the parts are {', '.join(PARTS)}")


_CHOICES = {
    "method": ("full", "paper"),
    "pattern_list": ("basic", "extended", "none"),
    "alternatives": ("candidates", "none", "search"),
}
_RANGES = {
    "threshold": (0, 1),
    "correct_threshold": (0, 1),
    "min_confidence": (0, 1),
    "max_candidates": (0, 50),
    "rounds": (0, 100),
    "max_patterns": (0, 4),
    "max_errors": (0, 3),
    "threads": (0, 1024),
}
