"""What a language knows of today's spelling. It is a part of a pack, and `parts` finds it.

A pack's own list of modern words has many old spellings, such as `bey`. That helps to tell words from OCR errors, but
it would make them their own modern forms. So this part has a list without them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ..book import json_shapes as shapes
from ..book.interpretation import Pattern
from .array_file import ArrayFile, Arrays, FileKind, array_file_bytes, replace_file
from .lexicon import open_lexicon
from .pack_file import alphabet, spelling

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
    """How often each period applies a pattern to a modern word where it could. Without old text there are none."""
    pairs: Mapping[str, tuple[str, Steps, Sequence[int]]]
    """The fields of a `KnownPair`, by the printed word."""
    old_shares: Sequence[float]
    """The share of each period's words that are not spelt as today."""


def save_modern_spelling(path: Path, spelling: ModernSpelling, credits: str) -> None:
    replace_file(path, modern_spelling_bytes(spelling, credits))


def modern_spelling_bytes(spelling: ModernSpelling, credits: str) -> bytes:
    header = {
        "credits": credits,
        "alphabet": spelling.alphabet,
        "rates": [(*astuple(pattern), rates) for pattern, rates in spelling.rates.items()],
        "pairs": spelling.pairs,
        "old_shares": spelling.old_shares,
    }
    return array_file_bytes(MODERN_SPELLING, header, {"words": spelling.words})


def read_modern_spelling(path: Path, trusted: bool = False, data: memoryview | None = None) -> ModernSpelling:
    """Read a file, or `data` if that is a part of the file. A `trusted` one is not checked."""
    with MODERN_SPELLING.refusing_damage(path):
        file = ArrayFile(path, MODERN_SPELLING, trusted, data)
        header, words = file.header, file.arrays("words")
        if not trusted:
            _check(header, words)
        rates = {Pattern(*row[:4]): row[4] for row in header["rates"]}
        return ModernSpelling(header["alphabet"], words, rates, header["pairs"], header["old_shares"])


def _check(header: Mapping[str, Any], words: Arrays) -> None:
    periods = len(shapes.field(header, "old_shares", shapes.list_of(shapes.number(0, 1))))

    def row(*parsers: shapes.Parser[Any]) -> shapes.Parser[Any]:
        return shapes.row(lambda *values: values, *parsers)

    rate = row(spelling, spelling, shapes.boolean, shapes.boolean, row(*[shapes.number(0, 1)] * periods))
    steps = shapes.list_of(row(shapes.text, shapes.text, shapes.count))
    pair = row(spelling, steps, row(*[shapes.number(0, 100)] * periods))
    shapes.field(header, "rates", shapes.list_of(rate))
    shapes.field(header, "pairs", shapes.mapping_of(pair))
    open_lexicon(words, shapes.field(header, "alphabet", alphabet))
    if words["costs"].shape[1] != 1:
        raise ValueError("its words need one frequency each")
