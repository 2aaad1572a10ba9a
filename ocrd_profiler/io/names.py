"""Short names that tell books, or witnesses, apart."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..align.witness import RESERVED
from ..book.conventions import compose
from ..formats.known import PDF
from .files import OCR_SUFFIXES, PLACEHOLDER, legible

_PARTS_IN_A_NAME = 5  # enough for BOOK/data/ocr/alto, and short enough for a file system


def tails(parts: Sequence[str]) -> list[str]:
    """Ever longer names for a path: its last part, its last two, and so on."""
    return ["_".join(parts[-depth:]).lstrip(".") for depth in range(1, _PARTS_IN_A_NAME + 1)]


def distinct_names(choices: Sequence[Sequence[str]], taken: Iterable[str] = ()) -> list[str]:
    """Give each item the first of its choices that no other shares. A number tells the rest apart."""
    names = [of_item[0] for of_item in choices]
    for longer in list(zip(*choices, strict=True))[1:]:
        counts = Counter(map(name_key, names))
        names = [other if counts[name_key(name)] > 1 else name for name, other in zip(names, longer, strict=True)]
    return _numbered(names, set(map(name_key, taken)))


def witness_names(choices: Sequence[Sequence[str]]) -> list[str]:
    """`distinct_names`, but for those that the model keeps for itself: `scan` becomes `scan-ocr`."""
    return distinct_names([[f"{name}-ocr" if name in RESERVED else name for name in item] for item in choices])


def name_witnesses(paths: Sequence[Path]) -> dict[str, Path]:
    """Each witness once, named after its folder or file. Where names repeat, the folders above are added.

    A profile keeps its trust in a witness under that name, so the name depends neither on the order nor on the book.
    """
    places: dict[str, Path] = {}
    for path in paths:
        places.setdefault(os.path.abspath(path), path)
    ordered = sorted(places)
    names = dict(zip(ordered, witness_names([_witness_choices(Path(place)) for place in ordered]), strict=True))
    return {names[place]: path for place, path in places.items()}


def _witness_choices(place: Path) -> list[str]:
    bare = place.with_suffix("") if place.suffix.lower() in (*OCR_SUFFIXES, *PDF.suffixes) else place
    return [name or "witness" for name in (tails(_parts(bare))[0], *tails(_parts(place)))]


def _parts(place: Path) -> list[str]:
    parts = (part.replace(PLACEHOLDER, "").strip("._- ") if PLACEHOLDER in part else part for part in place.parts[1:])
    return [legible(part) for part in parts if part]


def _numbered(names: Iterable[str], taken: set[str]) -> list[str]:
    unique = []
    for name in names:
        free, number = name, 1
        while name_key(free) in taken:
            number += 1
            free = f"{name}_{number}"
        taken.add(name_key(free))
        unique.append(free)
    return unique


def name_key(name: str) -> str:
    """Some file systems take names for the same if they differ only in case or in Unicode form."""
    return compose(name).casefold()
