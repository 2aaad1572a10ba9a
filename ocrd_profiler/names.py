"""Short names that tell books, or witnesses, apart."""

from collections import Counter
from collections.abc import Iterable, Sequence

from .align.witness import RESERVED
from .book.conventions import compose

MOST_PARTS = 5  # of a path in a name: enough for BOOK/data/ocr/alto, and short enough for a file system


def tails(parts: Sequence[str]) -> list[str]:
    """Ever longer names for a path: its last part, its last two, and so on."""
    return ["_".join(parts[-depth:]).lstrip(".") for depth in range(1, MOST_PARTS + 1)]


def distinct_names(choices: Sequence[Sequence[str]], taken: Iterable[str] = ()) -> list[str]:
    """Of each one's equally many choices, the first that is its alone. A number tells the rest apart."""
    names = [own[0] for own in choices]
    for longer in list(zip(*choices, strict=True))[1:]:
        counts = Counter(map(_key, names))
        names = [other if counts[_key(name)] > 1 else name for name, other in zip(names, longer, strict=True)]
    return _numbered(names, set(map(_key, taken)))


def witness_names(choices: Sequence[Sequence[str]]) -> list[str]:
    """`distinct_names`, but for those that the model keeps for itself: `scan` becomes `scan-ocr`."""
    return distinct_names([[f"{name}-ocr" if name in RESERVED else name for name in own] for own in choices])


def _numbered(names: Iterable[str], taken: set[str]) -> list[str]:
    unique = []
    for name in names:
        free, number = name, 1
        while _key(free) in taken:
            number += 1
            free = f"{name}_{number}"
        taken.add(_key(free))
        unique.append(free)
    return unique


def _key(name: str) -> str:
    """Some file systems take names for the same if they differ only in case or in Unicode form."""
    return compose(name).casefold()
