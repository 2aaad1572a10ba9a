"""The background resources of a run: language packs, pattern lists and the user's own lexica."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ..book.interpretation import Pattern, Trace
from ..errors import ProfilerError
from ..settings import Settings
from .lexica import read_traced_lexicon, read_word_list
from .pack import BUILT_IN, Pack, load_pack
from .patterns import read_patterns


@dataclass(frozen=True)
class Resources:
    packs: tuple[Pack, ...]
    own_patterns: tuple[Pattern, ...]
    """The user's patterns, which hold in every language."""
    modern: Mapping[str, float]
    traced: Mapping[str, tuple[tuple[str, Trace], ...]]
    untraced: Mapping[str, float]
    special: Mapping[str, float]
    threads: int


def load_resources(settings: Settings) -> Resources:
    def words(path: str) -> dict[str, float]:
        return read_word_list(path) if path else {}

    return Resources(
        packs=_load_packs(settings.language),
        own_patterns=(read_patterns(settings.patterns) if settings.patterns else ()) + settings.extra_patterns,
        modern=words(settings.modern_lexicon),
        traced=read_traced_lexicon(settings.traced_lexicon) if settings.traced_lexicon else {},
        untraced=words(settings.untraced_lexicon),
        special=words(settings.special_lexicon) | dict.fromkeys(settings.extra_words, 1.0),
        threads=settings.threads or _cores(),
    )


def _load_packs(language: str) -> tuple[Pack, ...]:
    built_in = {path.stem: path for path in sorted(BUILT_IN.glob("*.pack"))}
    paths: list[Path] = []
    for name in [language] if os.path.isfile(language) else language.split("+"):
        if name.lower() == "auto":
            paths += built_in.values()
        elif name.lower() in built_in:
            paths.append(built_in[name.lower()])
        elif os.path.isfile(name):
            paths.append(Path(name))
        else:
            raise ProfilerError(f"unknown language {name!r}: use auto, {', '.join(built_in)} or the path of a pack")
    # A user's pack takes the place of a built-in one of the same name.
    return tuple({pack.name: pack for pack in map(load_pack, paths)}.values())


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
