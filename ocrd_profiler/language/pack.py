"""A language pack: a language's words, spellings and counts. `pack_file` has the layout of its file.

Each part is opened and checked when it is first used, so a pack that a book doesn't need is hardly read.
`parts` finds its context model and its modern spelling.
"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..book.interpretation import Pattern
from ..book.json_shapes import MAX_COUNT
from ..kernel import native
from .array_file import ArrayFile, Arrays
from .orthography import Orthography, shipped_rules
from .pack_file import PACK, language_header, pack_bytes, read_fields, read_odd_forms, read_pattern_list, write_pack
from .registry import BUILT_IN
from .rules import GENERAL_RULES, Rules

__all__ = ["BUILT_IN", "Pack", "load_pack", "pack_in_memory", "read_pack", "write_pack"]

WORD_LIST_PERIODS = frozenset({"word list", "word lists", "present-day"})
"""`build-language` gives these names to the frequencies that it guesses, or takes from lists."""
FEWEST_PATTERNS = 30
"""A pack with fewer has seen too little old spelling to tell it from OCR errors."""


@dataclass(frozen=True, eq=False)
class Pack:
    name: str
    periods: tuple[str, ...]
    years: tuple[tuple[int, int], ...]
    """Each period's first and last year, or nothing if they are unknown."""
    alphabet: str
    scripts: frozenset[str]
    orthography: Orthography
    joints: bool
    """Whether the word pairs know the apostrophe and the hyphen."""
    path: Path
    file: ArrayFile
    is_built_in: bool = False
    """Whether it is a built-in pack, or a copy of one."""

    @property
    def location(self) -> Path:
        """Where the pack was found. `path` is where its file really is, with links resolved."""
        return self.file.path if self.file.path.resolve() == self.path else self.path

    @property
    def is_latin(self) -> bool:
        """Whether it is written in Latin letters, as all books are that the weights were fitted on."""
        return "LATIN" in self.scripts

    @property
    def knows_old_spelling(self) -> bool:
        """Word lists alone don't show it. Nor does a text in today's spelling, which yields hardly a pattern."""
        if WORD_LIST_PERIODS.issuperset(self.periods):
            return False
        # The results of a pack of an earlier format must stay the same.
        return self.file.version < 3 or len(self.patterns("extended")) >= FEWEST_PATTERNS

    @cached_property
    def odd_forms(self) -> frozenset[str]:
        """Words that have an inner capital by right."""
        with PACK.refusing_damage(self.file.path):
            return read_odd_forms(self.file)

    @cached_property
    def basic_patterns(self) -> tuple[Pattern, ...]:
        with PACK.refusing_damage(self.file.path):
            return read_pattern_list(self.file, "basic_patterns")

    @cached_property
    def extended_patterns(self) -> tuple[Pattern, ...]:
        """The extended list has these patterns in addition to the basic ones."""
        with PACK.refusing_damage(self.file.path):
            return read_pattern_list(self.file, "extended_patterns")

    @cached_property
    def modern(self) -> native.Lexicon:
        return self._lexicon("modern")

    @cached_property
    def historical(self) -> native.Lexicon:
        """The words of the counted text, whether modern or not, with their probability in each period."""
        return self._lexicon("historical")

    @cached_property
    def frequent(self) -> native.Lexicon:
        return self._lexicon("frequent")

    @cached_property
    def costs(self) -> NDArray[np.uint8]:
        """The historical words' costs by period, in steps of `native.COST_STEP`."""
        with PACK.refusing_damage(self.file.path):
            return self.file.array("historical", "costs")

    @cached_property
    def round_s(self) -> NDArray[np.uint8]:
        """For each historical word, a bit for each of its s that is round though the word goes on."""
        with PACK.refusing_damage(self.file.path):
            return self.file.array("historical", "round_s")

    @cached_property
    def characters(self) -> native.CharacterModel:
        with PACK.refusing_damage(self.file.path):
            return native.CharacterModel(self.file.array("characters", "table"), self.alphabet, self.file.trusted)

    @cached_property
    def bigrams(self) -> native.Bigrams:
        with PACK.refusing_damage(self.file.path):
            return native.Bigrams(**self.file.arrays("bigrams"), joints=self.joints, trusted=self.file.trusted)

    @cached_property
    def class_counts(self) -> NDArray[np.float32]:
        """Numbers in proportion to how often the text has each word class of the bigrams."""
        with PACK.refusing_damage(self.file.path):
            counts, least = self.file.array("bigrams", "counts"), self.frequent.size / MAX_COUNT
            if not self.file.trusted and not (counts.min() >= 0 and least <= counts.max() <= MAX_COUNT):
                raise ValueError("a count of words is impossible")
            return counts

    def _lexicon(self, part: str) -> native.Lexicon:
        with PACK.refusing_damage(self.file.path):
            edges, costs, capitals = (self.file.array(part, name) for name in ("edges", "costs", "capitals"))
            return native.Lexicon(edges, self.alphabet, costs, capitals, self.file.trusted)

    @property
    def period_names(self) -> list[str]:
        """The periods' names as a profile has them, such as `de 1700s`."""
        return [f"{self.name} {period}" for period in self.periods]

    def probabilities(self, words: Sequence[str]) -> NDArray[np.float64]:
        """A row for each word, with its probability in each period."""
        numbers = self.historical.find(words)
        costs = np.full((len(words), len(self.periods)), native.ABSENT)
        costs[numbers >= 0] = self.costs[numbers[numbers >= 0]]
        return np.exp(-native.COST_STEP * costs) * (costs != native.ABSENT)

    def patterns(self, pattern_list: str) -> tuple[Pattern, ...]:
        lists = {"none": (), "basic": self.basic_patterns, "extended": self.basic_patterns + self.extended_patterns}
        return lists[pattern_list]


def load_pack(path: Path, lazily: bool = False) -> Pack:
    """Open a pack, or raise ProfilerError if it is damaged. With `lazily`, a part is checked only when it is used."""
    with PACK.refusing_damage(path):
        status = os.stat(path)
        pack = _load(path, path.resolve(), (status.st_ino, status.st_mtime_ns, status.st_size))
    for name, member in () if lazily else vars(Pack).items():
        if isinstance(member, cached_property):
            getattr(pack, name)
    return pack


@lru_cache(maxsize=32)
def _load(path: Path, resolved: Path, _state: tuple[int, ...]) -> Pack:
    # The installer has checked the built-in packs already.
    file = ArrayFile(path, PACK, trusted=resolved.parent == BUILT_IN)
    return _pack(file, resolved)


def pack_in_memory(header: Mapping[str, Any], parts: Mapping[str, Arrays]) -> Pack:
    """Make a pack from what `write_pack` takes, with no file."""
    path = Path(os.devnull, f"{header['name']}.pack")
    return _pack(ArrayFile(path, PACK, data=memoryview(pack_bytes(header, parts))), path)


def _pack(file: ArrayFile, path: Path) -> Pack:
    fields = read_fields(file)
    name, original = fields["name"], BUILT_IN / f"{fields['name']}.pack"
    is_built_in = file.trusted or (os.path.isfile(original) and ArrayFile(original, PACK).checksum == file.checksum)
    rules = fields.pop("rules", None) or (shipped_rules(name) if is_built_in else _rules_before_format_3(name))
    fields["orthography"] = replace(fields["orthography"], rules=rules)
    return Pack(**fields, path=path, file=file, is_built_in=is_built_in)


def _rules_before_format_3(name: str) -> Rules:
    """A user's older pack keeps the rules that it always had: the general ones, and for hyphens those of its name."""
    named = shipped_rules(name)
    conjunctions = GENERAL_RULES.conjunctions + named.conjunctions
    return replace(GENERAL_RULES, conjunctions=conjunctions, solid_compounds=named.solid_compounds)


def read_pack(path: Path) -> tuple[dict[str, Any], dict[str, Arrays]]:
    """The header and the parts, from which `write_pack` makes a copy."""
    with PACK.refusing_damage(path):
        file = ArrayFile(path, PACK)
        return language_header(file), file.parts()
