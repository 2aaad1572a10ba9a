"""The rules of a language's writing that word counts can't tell. Each pack carries its own."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from ..kernel import native
from .registry import KNOWN_LANGUAGES
from .rules import GENERAL_RULES, Rules


@dataclass(frozen=True)
class Orthography:
    same_capitals: str = ""
    """Two capitals that are one letter, as I and J are in German and Latin print. The first stands for both."""
    bare_capitals: str = ""
    """Accented letters whose capital may go without the accent, as in `Etat`."""
    capital_prefixes: tuple[str, ...] = ()
    """Beginnings that a second capital may follow, as in `McCain`."""
    capital_digraphs: tuple[str, ...] = ()
    """Pairs that are capitalised together, as in `IJssel`."""
    elisions: tuple[str, ...] = ()
    """Words that an apostrophe ties to the next one, as in `l'âme`."""
    clitics: tuple[str, ...] = ()
    """Words that an apostrophe ties to the last one, as in `mayor's`."""
    compounds: bool = True
    """Whether writers freely join two words into one."""
    borrows: tuple[str, ...] = ()
    """Languages whose words its books use singly and in their own inflection, as they do Latin terms."""
    rules: Rules = GENERAL_RULES
    """The rules for numbers, long s, J and hyphens. Files store them under a key of their own."""

    @cached_property
    def capitals(self) -> native.Capitals:
        bare = "".join(unicodedata.normalize("NFD", letter)[0].upper() + letter for letter in self.bare_capitals)
        return native.Capitals(self.same_capitals, bare)

    def is_regular(self, word: str) -> bool:
        """Whether a rule allows the word's inner capital."""
        by_prefix = (word.removeprefix(prefix) for prefix in self.capital_prefixes if word.startswith(prefix))
        by_digraph = (word[1:] for digraph in self.capital_digraphs if word.startswith(digraph))
        return any(rest.istitle() and len(rest) > 1 for rest in (*by_prefix, *by_digraph))

    @cached_property
    def lost_apostrophe(self) -> re.Pattern[str]:
        """An expression that matches a space that stands where the language has an apostrophe."""
        places = [rf"(?<=\b{re.escape(word)} )(?=\w)" for word in self.elisions]
        places += [rf"(?<=\w )(?={re.escape(word)}\b)" for word in self.clitics]
        return re.compile(f" (?:{'|'.join(places) or '(?!)'})", re.IGNORECASE)

    def to_json(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self) if field.name != "rules"}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Orthography":
        """Parse an orthography, and raise TypeError or ValueError for any other data."""
        rules: dict[str, Any] = {
            name: tuple(value) if isinstance(value, list) else value for name, value in data.items()
        }
        orthography, default = cls(**rules), cls()
        for name, value in rules.items():
            words = value if isinstance(value, tuple) else ()
            if type(value) is not type(getattr(default, name)) or not all(isinstance(w, str) and w for w in words):
                raise TypeError(f"{name} is {value!r}")
        if len(orthography.same_capitals) not in (0, 2):
            raise ValueError("same_capitals must be two letters")
        return orthography


FRAKTUR = Orthography(same_capitals="IJ")
"""Packs of format 1 were built by this orthography, and the paper's method assumes it."""


def shipped_orthography(code: str) -> Orthography:
    """Return a known language's orthography, or else one with no special rule."""
    orthography = Orthography.from_json(KNOWN_LANGUAGES.get(code, {}).get("orthography", {}))
    return replace(orthography, rules=shipped_rules(code))


def shipped_rules(code: str) -> Rules:
    return Rules.from_json(KNOWN_LANGUAGES.get(code, {}).get("rules", {}))
