"""Mine German spelling patterns from word pairs, and measure how much the shipped lists explain.

The pairs also differ in inflection and in separable prefixes, which is grammar and not spelling.
So the shipped lists are a choice from what this prints, completed from what is known of early print.

    python -m training.mine_patterns
"""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import ocrd_profiler
from ocrd_profiler.book.interpretation import Pattern
from ocrd_profiler.language.build.mining import Pair, Tracer, mine_patterns
from ocrd_profiler.language.lexica import read_word_pairs
from ocrd_profiler.language.patterns import format_pattern, read_patterns

from .sources import in_data

PACKS = Path(ocrd_profiler.__file__).parent / "packs"
MAX_PATTERNS = 3


def coverage(patterns: Iterable[Pattern], pairs: Counter[Pair]) -> float:
    """The share of tokens in old spelling that a few patterns explain."""
    tracer = Tracer(dict.fromkeys(patterns, 1.0))
    changed = {pair: count for pair, count in pairs.items() if pair[0] != pair[1]}
    traces = {pair: tracer.cheapest(*pair) for pair in changed}
    return sum(changed[pair] for pair, trace in traces.items() if trace and trace[0] <= MAX_PATTERNS) / sum(
        changed.values()
    )


def main() -> None:
    seen, held_out = (read_word_pairs(in_data(f"spelling/ridges-{part}.tsv")[0]) for part in ("train", "dev"))
    mined = mine_patterns(seen)
    basic = read_patterns(PACKS / "de-basic.txt")
    extended = basic + read_patterns(PACKS / "de-extended.txt")
    shipped = {(pattern.modern, pattern.historical) for pattern in extended}
    for pattern, count in mined.items():
        note = "" if (pattern.modern, pattern.historical) in shipped else ", not shipped"
        print(f"{format_pattern(pattern):12} # {count} pairs{note}")
    for name, patterns in {"basic": basic, "extended": extended, "mined": tuple(mined)}.items():
        print(
            f"# {name}: {len(patterns)} patterns explain {coverage(patterns, held_out):.1%} of held-out old spellings"
        )


if __name__ == "__main__":
    main()
