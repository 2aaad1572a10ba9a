"""Find the spelling patterns that turn modern words into their historical forms.

Aligning each pair proposes patterns, and an inserted letter proposes one with either neighbour
(r:rc and k:ck for werk, werck). Then every pair takes its likeliest trace under the proposals' counts,
and the patterns are counted again. So the general pattern wins, and `is:yſſ` falls into `i:y` and `s:ſſ`.
"""

import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from ...book.interpretation import Pattern
from ..patterns import is_spelling

Pair = tuple[str, str]
"""A historical word and its modern form, in lower case."""

_LONGEST_SIDE = 4
_ROUNDS = 3
_CONTEXT_SHARE = 0.95
_CONTEXT_SUPPORT = 5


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
    """The patterns with the number of distinct pairs that use each, most frequent first."""
    variants = sorted({pair for pair in pairs if _are_variants(*pair)})
    counts = Counter(pattern for pair in variants for pattern in proposals(*pair))
    for _ in range(_ROUNDS):
        tracer = Tracer({pattern: math.log((len(variants) + 1) / n) for pattern, n in sorted(counts.items())})
        places = _places(tracer, variants)
        counts = Counter({pattern: len(around) for pattern, around in places.items()})
    mined: Counter[Pattern] = Counter()
    for pattern, around in sorted(places.items()):
        if len(around) >= min_support:
            mined[_narrowed(pattern, around)] += len(around)
    return dict(mined.most_common())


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


def _places(tracer: Tracer, pairs: Iterable[Pair]) -> dict[Pattern, list[tuple[str, str]]]:
    """For each pattern, the modern letters before and after it in each pair that uses it: "" at a word's end."""
    places = defaultdict(list)
    for historical, modern in pairs:
        _, steps = tracer.cheapest(historical, modern) or (0, ())
        for pattern, at in dict(steps).items():
            places[pattern].append((modern[:at][-1:], modern[at + len(pattern.modern) :][:1]))
    return places


def _narrowed(pattern: Pattern, around: Sequence[tuple[str, str]]) -> Pattern:
    """The pattern with the neighbour that it nearly always has: ^u:^v for u:v, and French ai:oi for a:o."""
    needed = max(_CONTEXT_SUPPORT, _CONTEXT_SHARE * len(around))
    (before, n_before), (after, n_after) = (Counter(side).most_common(1)[0] for side in zip(*around, strict=True))
    at_start, at_end = n_before >= needed and not before, n_after >= needed and not after
    # One letter for another is the form of most OCR errors, so only such a rule takes a letter as well.
    if len(pattern.modern) == len(pattern.historical) == 1 and after and n_after >= needed:
        return Pattern(pattern.modern + after, pattern.historical + after, at_start)
    return Pattern(pattern.modern, pattern.historical, at_start, at_end)
