"""What a built-in language knows of today's spelling. It lies beside the pack, as `CODE.modern`.

A pack's own list of modern words has many old spellings, such as `bey`. That helps to tell words from OCR errors, but
it would make them their own modern forms. So this file has a list without them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..book.interpretation import Pattern
from .array_file import ArrayFile, Arrays, FileKind, write_array_file
from .pack import Pack
from .registry import BUILT_IN

MODERN_SPELLING = FileKind(
    "file of modern spellings",
    b"OCRDMODN",
    version=1,
    arrays={"words": {"edges": ("<u8", 1), "costs": ("|u1", 2), "capitals": ("|u1", 1)}},
)

Steps = Sequence[tuple[str, str, int]]
"""Each step has some modern letters, the printed ones, and their position in the modern word."""


class KnownPair(NamedTuple):
    """The modern form of a printed word, where patterns would give another or be less sure."""

    modern: str
    steps: Steps
    percentages: Sequence[int]
    """How often the printed word has this form, in each of the pack's periods. Only early `wider` is `wieder`."""


@dataclass(frozen=True)
class ModernSpelling:
    alphabet: str
    words: Arrays
    """The lexicon of modern words, with today's frequencies."""
    rates: Mapping[Pattern, Sequence[float]]
    """How often each period applies a pattern to a modern word where it could."""
    pairs: Mapping[str, tuple[str, Steps, Sequence[int]]]
    """The fields of a `KnownPair`, by the printed word."""
    old_shares: Sequence[float]
    """The share of each period's words that are not spelt as today."""


def save_modern_spelling(path: Path, spelling: ModernSpelling, credits: str) -> None:
    header = {
        "credits": credits,
        "alphabet": spelling.alphabet,
        "rates": [(*astuple(pattern), rates) for pattern, rates in spelling.rates.items()],
        "pairs": spelling.pairs,
        "old_shares": spelling.old_shares,
    }
    write_array_file(path, MODERN_SPELLING, header, {"words": spelling.words})


def read_modern_spelling(path: Path, trusted: bool = False) -> ModernSpelling:
    with MODERN_SPELLING.refusing_damage(path):
        file = ArrayFile(path, MODERN_SPELLING, trusted)
        header = file.header
        rates = {Pattern(*row[:4]): row[4] for row in header["rates"]}
        return ModernSpelling(header["alphabet"], file.arrays("words"), rates, header["pairs"], header["old_shares"])


def modern_spelling_of(pack: Pack) -> ModernSpelling | None:
    """Return None for a user's pack, whose own word list says what is modern."""
    return _built_in(pack.path.stem) if pack.path.parent == BUILT_IN else None


@cache
def _built_in(code: str) -> ModernSpelling | None:
    path = BUILT_IN / f"{code}.modern"
    return read_modern_spelling(path, trusted=True) if path.exists() else None
