"""The background resources of a run: language packs, pattern lists and the user's own lexica."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from ..book.interpretation import Pattern, Trace
from ..settings import Settings
from .lexica import read_traced_lexicon, read_word_list
from .pack import Pack, load_pack
from .parts import check_parts
from .patterns import read_patterns
from .registry import AUTO, resolve_language, split_languages

Content = TypeVar("Content")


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
    def words(path: str) -> Mapping[str, float]:
        return _once(read_word_list, path) if path else {}

    return Resources(
        packs=_load_packs(settings.language),
        own_patterns=(_once(read_patterns, settings.patterns) if settings.patterns else ()) + settings.extra_patterns,
        modern=words(settings.modern_lexicon),
        traced=_once(read_traced_lexicon, settings.traced_lexicon) if settings.traced_lexicon else {},
        untraced=words(settings.untraced_lexicon),
        special={**words(settings.special_lexicon), **dict.fromkeys(settings.extra_words, 1.0)},
        threads=settings.threads or _cores(),
    )


def _once(read: Callable[[str], Content], path: str) -> Content:
    """A file is read once for the check of the settings and for every book after it, unless it changes."""
    try:
        status = os.stat(path)
    except OSError:
        return read(path)
    return _remembered(read, path, (status.st_dev, status.st_ino, status.st_ctime_ns, status.st_size))


@lru_cache(maxsize=8)
def _remembered(read: Callable[[str], Any], path: str, _state: tuple[int, ...]) -> Any:
    return read(path)


def _load_packs(language: str) -> tuple[Pack, ...]:
    packs = []
    for name in split_languages(language):
        # A pack that is not asked for by name may never be needed.
        lazily = name.lower() == AUTO
        for path in resolve_language(name):
            packs.append(load_pack(path, lazily))
            if not lazily:
                check_parts(packs[-1])
    # A user's pack takes the place of a built-in one of the same name.
    return tuple({pack.name: pack for pack in packs}.values())


def _cores() -> int:
    """Count the cores that the process may use, within a container's CPU quota too."""
    import loky  # slow to import, and not needed where `threads` is set

    return int(loky.cpu_count())
