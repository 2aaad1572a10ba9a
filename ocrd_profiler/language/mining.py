"""Find the spelling patterns that turn modern words into their historical forms.

Aligning each pair proposes patterns, and an inserted letter proposes one with either neighbour
(r:rc and k:ck for werk, werck). Then every pair takes its likeliest trace under the proposals' counts,
and the patterns are counted again. So the general pattern wins, and `is:yſſ` falls into `i:y` and `s:ſſ`.
"""

import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from ..interpretation import Pattern
from .patterns import is_spelling

Pair = tuple[str, str]
"""A historical word and its modern form, in lower case."""

_LONGEST_SIDE = 4
_ROUNDS = 3
_ANCHOR_SHARE = 0.95
_ANCHOR_SUPPORT = 5


class Tracer:
    """Explains pairs of words by patterns that each have a cost."""

    def __init__(self, costs: Mapping[Pattern, float]) -> None:
        self._by_initials: dict[tuple[str, str], list[tuple[Pattern, float]]] = defaultdict(list)
        for pattern, cost in costs.items():
            self._by_initials[pattern.modern[0], pattern.historical[0]].append((pattern, cost))

    def cheapest(self, historical: str, modern: str) -> tuple[float, tuple[tuple[Pattern, int], ...]] | None:
        """The least cost and its patterns with their places in the modern word, or None if none fit."""
        reached: list[dict[int, tuple[float, tuple[tuple[Pattern, int], ...]]]] = [{} for _ in range(len(modern) + 1)]
        reached[0][0] = (0.0, ())
        for i in range(len(modern)):
            for j, (cost, steps) in reached[i].items():
                for pattern, price, next_i, next_j in self._moves(historical, modern, i, j):
                    if cost + price < reached[next_i].get(next_j, (math.inf,))[0]:
                        reached[next_i][next_j] = (cost + price, (*steps, (pattern, i)) if pattern else steps)
        return reached[-1].get(len(historical))

    def _moves(self, historical: str, modern: str, i: int, j: int) -> Iterator[tuple[Pattern | None, float, int, int]]:
        if modern[i] == historical[j : j + 1]:
            yield None, 0.0, i + 1, j + 1
        for pattern, cost in self._by_initials.get((modern[i], historical[j : j + 1]), ()):
            end = i + len(pattern.modern)
            placed = not (pattern.at_start and i) and not (pattern.at_end and end < len(modern))
            if placed and modern.startswith(pattern.modern, i) and historical.startswith(pattern.historical, j):
                yield pattern, cost, end, j + len(pattern.historical)


def mine_patterns(pairs: Iterable[Pair], min_support: int = 3) -> dict[Pattern, int]:
    """The patterns with the number of distinct pairs that use each, most frequent first.

    A pattern that stays at one end of its words is anchored there.
    """
    variants = sorted({pair for pair in pairs if _are_variants(*pair)})
    counts = Counter(pattern for pair in variants for pattern in proposals(*pair))
    for _ in range(_ROUNDS):
        tracer = Tracer(
            {pattern: math.log((len(variants) + 1) / min(n, len(variants))) for pattern, n in counts.items()}
        )
        uses = [use for pair in variants for use in _uses(tracer, *pair)]
        counts = Counter(replace(use, at_start=False, at_end=False) for use in uses)
    places = Counter(uses)
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return {_anchored(pattern, n, places): n for pattern, n in ranked if n >= min_support}


def proposals(historical: str, modern: str) -> set[Pattern]:
    """The patterns that the words' differences suggest."""
    found: list[tuple[str, str]] = []
    for equal, group in groupby(Levenshtein.opcodes(modern, historical), key=lambda opcode: opcode.tag == "equal"):
        if equal:
            continue
        block = list(group)
        start, end = block[0].src_start, block[-1].src_end
        left, right = modern[start:end], historical[block[0].dest_start : block[-1].dest_end]
        found.append((left, right))
        if len(left) == len(right):
            found += zip(left, right, strict=True)
        if not (_is_side(left) and _is_side(right)):
            before, after = modern[:start][-1:], modern[end : end + 1]
            found += [(before + left, before + right), (left + after, right + after)]
    return {Pattern(left, right) for left, right in found if left != right and _is_side(left) and _is_side(right)}


def _is_side(text: str) -> bool:
    """A mark can't begin a side: the pattern is mm:m̃, since the bar belongs to its letter."""
    return 0 < len(text) <= _LONGEST_SIDE and not unicodedata.combining(text[0])


def _are_variants(historical: str, modern: str) -> bool:
    """Corpora also pair a word with its translation, which says nothing about spelling."""
    distance = Levenshtein.normalized_distance(historical.replace("ſ", "s"), modern)
    return historical != modern and distance <= 0.5 and is_spelling(historical + modern)


def _uses(tracer: Tracer, historical: str, modern: str) -> set[Pattern]:
    """The patterns of the likeliest trace, each anchored at the ends of the word that it touches."""
    _, steps = tracer.cheapest(historical, modern) or (0, ())
    return {replace(p, at_start=at == 0, at_end=at + len(p.modern) == len(modern)) for p, at in steps}


def _anchored(pattern: Pattern, count: int, places: Counter[Pattern]) -> Pattern:
    whole = places[replace(pattern, at_start=True, at_end=True)]
    needed = max(_ANCHOR_SUPPORT, _ANCHOR_SHARE * count)
    return replace(
        pattern,
        at_start=whole + places[replace(pattern, at_start=True)] >= needed,
        at_end=whole + places[replace(pattern, at_end=True)] >= needed,
    )
