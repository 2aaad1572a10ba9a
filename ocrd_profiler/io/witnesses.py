"""What the witnesses that a user gives by their paths are called."""

import os
from collections.abc import Sequence
from pathlib import Path

from ..names import tails, witness_names
from .source import OCR_SUFFIXES, PLACEHOLDER, legible


def name_witnesses(paths: Sequence[Path]) -> dict[str, Path]:
    """Each witness once, named after its folder or file. Where names repeat, the folders above are added.

    A profile keeps its trust in a witness under that name, so the name depends neither on the order nor on the book.
    """
    places: dict[str, Path] = {}
    for path in paths:
        places.setdefault(os.path.abspath(path), path)
    ordered = sorted(places)
    names = dict(zip(ordered, witness_names([_choices(Path(place)) for place in ordered]), strict=True))
    return {names[place]: path for place, path in places.items()}


def _choices(place: Path) -> list[str]:
    bare = place.with_suffix("") if place.suffix.lower() in OCR_SUFFIXES else place
    return [name or "witness" for name in (tails(_parts(bare))[0], *tails(_parts(place)))]


def _parts(place: Path) -> list[str]:
    parts = (part.replace(PLACEHOLDER, "").strip("._- ") if PLACEHOLDER in part else part for part in place.parts[1:])
    return [legible(part) for part in parts if part]
