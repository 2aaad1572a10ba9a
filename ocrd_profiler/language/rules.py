"""A language's rules for numbers, long s, capital J and hyphens, which a run reads beside its words.

`general_rules.json` has the values for a language that states none. It also lists the units that stand behind a number
in any language: the letters of shelf marks, book formats, and measures and coins.
"""

import json
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ..book import json_shapes as shapes

_GENERAL = json.loads(Path(__file__).with_name("general_rules.json").read_bytes())


@dataclass(frozen=True)
class Rules:
    ordinal_endings: tuple[str, ...]
    """Endings that stand right behind a number, as in `2nd` and `1er`."""
    units: tuple[str, ...]
    """The language's own units, which stand there too, as in `3oz`."""
    words_like_numerals: tuple[str, ...]
    """Words that are misread as a Roman numeral more often than that numeral is printed, as French `Il` is."""
    round_s_before: str
    """Printers set a round s before these letters, since the long one's hook would hit them."""
    part_ends_before: str
    """A round s before one of these letters ends a part of a compound, as in `Hausbau`."""
    bound_to_s: tuple[str, ...]
    """Letters that make one sound with an s before them, as German `ch` does. No compound is parted there."""
    j_before: str
    """Where I and J are one capital, it stands for j before these letters."""
    conjunctions: tuple[str, ...]
    """Words that follow a suspended hyphen, as in `Ein- und Ausgang`."""
    solid_compounds: bool
    """Whether two words that make a new one are written without a hyphen."""

    @cached_property
    def number_endings(self) -> frozenset[str]:
        """All that may stand right behind a number and belong to it."""
        return frozenset((*_GENERAL["international_units"], *self.ordinal_endings, *self.units))

    def with_numbers_of(self, others: Sequence["Rules"]) -> "Rules":
        """Add the rules for numbers of the languages that a book quotes."""
        names = ("ordinal_endings", "units", "words_like_numerals")
        joined: dict[str, Any] = {
            name: tuple(word for rules in (self, *others) for word in getattr(rules, name)) for name in names
        }
        return replace(self, **joined)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Any) -> "Rules":
        """Parse rules, or raise a ShapeError. A rule that is left out gets its general value."""
        for key in shapes.any_object(data):
            if key not in _PARSERS:
                raise shapes.ShapeError(f"is none of the rules {', '.join(_PARSERS)}").within(key)
        return shapes.record(cls, **_PARSERS)(_GENERAL["rules"] | data)


def _letters(data: Any) -> str:
    letters = unicodedata.normalize("NFC", shapes.text(data))
    if letters and not letters.isalpha():
        raise shapes.ShapeError("must have letters alone")
    return letters


def _word(data: Any) -> str:
    if shapes.text(data).split() != [data]:
        raise shapes.ShapeError("must be one word")
    return unicodedata.normalize("NFC", data)


_WORDS = shapes.list_of(_word)
_PARSERS: dict[str, shapes.Parser[Any]] = {
    "ordinal_endings": _WORDS,
    "units": _WORDS,
    "words_like_numerals": _WORDS,
    "round_s_before": _letters,
    "part_ends_before": _letters,
    "bound_to_s": _WORDS,
    "j_before": _letters,
    "conjunctions": _WORDS,
    "solid_compounds": shapes.boolean,
}

GENERAL_RULES = Rules.from_json({})
