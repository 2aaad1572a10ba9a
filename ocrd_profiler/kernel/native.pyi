from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Array = NDArray[Any]
_Indices = NDArray[np.int32]
_Values = NDArray[np.float64]

COST_STEP: float
ABSENT: int
STRIP_HEIGHT: int
STRIP_MARGIN: int
ENDINGS: int
PUNCTUATION: int
FURTHER_LETTERS: tuple[tuple[str, str], ...]
LINE_HYPHEN: str
INNER_MARK: str
MARK_PLACES: tuple[str, str, str, str]
LOWER_CASE: int
TITLE_CASE: int
UPPER_CASE: int
TWO_CAPITALS: int
MIXED_CASE: int
CASELESS: int

def build_automaton(words: Sequence[str], best: _Array, alphabet: str, /) -> _Array: ...
def is_error(edit: tuple[str, str], /) -> bool: ...
def absent_ratio(leftover: _Array, first_counts: _Array, second_counts: _Array, /) -> _Array: ...
def build_character_table(entries: _Array, /) -> _Array: ...

class Lexicon:
    size: int
    columns: int
    def __init__(self, edges: _Array, alphabet: str, costs: _Array, capitals: _Array, trusted: bool = ...) -> None: ...
    def find(self, words: Sequence[str], /) -> _Indices: ...
    def context_classes(self, words: Sequence[str], /) -> _Indices: ...

def release_memory() -> None: ...
def in_any(lexica: Sequence[Lexicon], words: Sequence[str], /) -> _Array: ...

class Capitals:
    def __init__(self, same: str, bare: str, /) -> None: ...
    def key(self, word: str, /) -> str: ...

class CharacterModel:
    def __init__(self, table: _Array, alphabet: str, trusted: bool = ...) -> None: ...

class Bigrams:
    def __init__(
        self,
        rows: _Array,
        columns: _Array,
        log_ratios: _Array,
        leftover: _Array,
        counts: _Array,
        joints: bool = ...,
        trusted: bool = ...,
    ) -> None: ...
    def ratio(self, first: int, second: int, /) -> float: ...

class Channel:
    def __init__(
        self,
        edits: Sequence[tuple[str, str]],
        costs: _Array,
        substitution: float,
        deletion: float,
        insertion: float,
        pair: float = ...,
    ) -> None: ...
    def costs(self, edits: Sequence[tuple[str, str]], /) -> _Values: ...

class Traces:
    edits: list[tuple[str, str]]
    starts: _Indices
    steps: _Indices
    positions: _Array
    def __init__(self, channel: Channel, printed: Sequence[str], ocr: Sequence[str], threads: int, /) -> None: ...
    def sums(self, values: _Array, /) -> _Values: ...
    def counts(self, weights: _Array, /) -> _Values: ...
    def chances(self, weights: _Array, /) -> dict[str, float]: ...

class Language:
    def __init__(
        self,
        historical: Lexicon,
        modern: Lexicon,
        characters: CharacterModel,
        frequent: Lexicon,
        patterns: Sequence[tuple[str, str, bool, bool, float]],
        weights: Sequence[float],
        capitals: Capitals,
        /,
    ) -> None: ...

class Searcher:
    def __init__(
        self, channel: Channel, languages: Sequence[Language], others: Sequence[tuple[Lexicon, float]], merges: bool, /
    ) -> None: ...
    def search(
        self, texts: Sequence[str], bounds: _Array, beam: tuple[float, int, float, int], threads: int, /
    ) -> tuple[list[list[str]], _Array]: ...

def modernise(
    languages: Sequence[Language], words: Sequence[str], max_patterns: int, threads: int, /
) -> list[tuple[int, str, list[tuple[int, int, int]]] | None]: ...
def with_long_s(text: str, /) -> str: ...

class Derivations:
    words: _Indices
    cell_rows: _Indices
    cell_columns: _Indices
    cell_values: _Array
    capitals: _Array
    applications: _Indices
    step_rows: _Indices
    steps: _Indices
    classes: _Indices
    def __init__(
        self, languages: Sequence[Language], words: Sequence[str], max_patterns: int, slack: float, threads: int, /
    ) -> None: ...

class Words:
    words: list[str]
    starts: _Indices
    slot_words: _Indices
    shapes: _Array
    literal: _Array
    joints: _Array
    odd_forms: list[tuple[int, str]]
    hashes: _Array
    changed: _Array
    last_joints: _Array
    def __init__(self, printed: Sequence[str], ocr: Sequence[str], capitals: Capitals, /) -> None: ...

class Context:
    def __init__(
        self,
        bigrams: Sequence[Bigrams],
        shares: _Array,
        classes: _Array,
        memberships: _Array,
        trust: float,
        switching: float,
        /,
    ) -> None: ...
    def ratios(self, firsts: _Array, seconds: _Array, /) -> _Values: ...
    def posteriors(
        self, starts: _Array, ends: _Array, firsts: _Array, lasts: _Array, scores: _Array, threads: int, /
    ) -> _Values: ...

def predict(features: _Array, thresholds: _Array, leaves: _Array, rows: _Array, threads: int, /) -> _Values: ...

_Stretches = Sequence[tuple[int, int, bool]]

class FrameCosts:
    FLOOR: float
    def __init__(self, logits: _Array, /) -> None: ...
    @staticmethod
    def merged(lines: Sequence[FrameCosts], targets: Sequence[int], classes: int, /) -> FrameCosts: ...
    def __len__(self) -> int: ...
    @property
    def nbytes(self) -> int: ...
    def runs(self) -> list[tuple[int, int, int, int]]: ...
    def of_class(self, number: int, /) -> NDArray[np.uint8]: ...

class Frames:
    def __init__(self, costs: FrameCosts, alphabet: str) -> None: ...
    def costs(self, stretches: _Stretches, texts: Sequence[str], threads: int, /) -> list[float]: ...
    def separators(self, stretches: _Stretches, texts: Sequence[str], threads: int, /) -> list[list[int]]: ...
    def read(self, stretches: _Stretches, /) -> list[str]: ...
    def propose(self, stretches: _Stretches, model: CharacterModel, most: int, threads: int, /) -> list[list[str]]: ...

def straighten(picture: _Array, mask: _Array, /) -> tuple[NDArray[np.uint8], float, float, int] | None: ...
def moving_average(picture: _Array, across: int, down: int, /) -> NDArray[np.uint8]: ...
def run_heights(picture: _Array, /) -> NDArray[np.uint8]: ...

class Vocabulary:
    def __init__(
        self,
        lexicon: Lexicon,
        patterns: Sequence[tuple[str, str, bool, bool]],
        counted: Lexicon | None = ...,
        weight: float = ...,
        counted_weight: float = ...,
        least: float = ...,
    ) -> None: ...
    def probabilities(self, words: Sequence[str], /) -> _Values: ...

def match(
    vocabularies: Sequence[Vocabulary],
    words: Sequence[str],
    max_patterns: int,
    max_errors: int,
    keep: int,
    costs: tuple[float, float],
    threads: int,
    /,
) -> list[list[tuple[str, tuple[tuple[str, str, bool, bool, int], ...], str, int]]]: ...
