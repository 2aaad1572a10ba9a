"""Find a pack's context model and its modern spelling, in the same way wherever the pack lies.

A part is looked for inside the pack's file, where `build-language` puts it, then beside that file, where the built-in
languages have it, and last among the built-in parts. It is read only when a book needs the language.
"""

import logging
import os
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..errors import ProfilerError
from ..kernel import native
from .context import ContextModel, load_context, read_context
from .context_features import item_keys
from .lexicon import lexicon_words
from .modern_spelling import ModernSpelling, read_modern_spelling
from .pack import Pack
from .pack_file import INCLUDED, PACK
from .registry import BUILT_IN, CONTEXT_SUFFIX, MODERN_SUFFIX, part_beside

_CHECKED_WORDS, _LEAST_KNOWN = 1000, 0.7
"""A context model of the pack's language knows this share of so many of the pack's commonest words."""

log = logging.getLogger("ocrd.profiler")


def context_of(pack: Pack) -> ContextModel | None:
    """A pack that has no context model gets that of the built-in language of its name, which suits any word list."""
    if _included(pack, "context") is not None:
        return _included_context(pack)
    if path := part_beside(pack.location, CONTEXT_SUFFIX):
        return load_context(path) if pack.file.trusted else _checked_context(pack, load_context(path), path)
    if os.path.isfile(path := BUILT_IN / f"{pack.name}{CONTEXT_SUFFIX}"):
        return load_context(path)
    _warn_if_lost(pack, "context model", CONTEXT_SUFFIX)
    return None


def modern_spelling_of(pack: Pack) -> ModernSpelling | None:
    """Without this part, the pack's own word list says what is modern."""
    if _included(pack, "modern") is not None:
        return _modern_spelling(pack, pack.file.path, None)
    path = part_beside(pack.location, MODERN_SUFFIX)
    if not path and pack.is_built_in:
        path = part_beside(BUILT_IN / f"{pack.name}.pack", MODERN_SUFFIX)
    if not path:
        _warn_if_lost(pack, "modern forms", MODERN_SUFFIX)
        return None
    status = path.stat()
    return _modern_spelling(pack, path, (status.st_mtime_ns, status.st_size))


def check_parts(pack: Pack) -> None:
    """Raise ProfilerError now if a part of a user's pack is damaged, or belongs to another pack."""
    if not pack.file.trusted:
        context_of(pack)
        modern_spelling_of(pack)


def _included(pack: Pack, name: str) -> memoryview | None:
    if INCLUDED not in pack.file.header["arrays"] or not pack.file.shape(INCLUDED, name)[0]:
        return None
    with PACK.refusing_damage(pack.file.path):
        return pack.file.array(INCLUDED, name).data


@lru_cache(maxsize=8)
def _included_context(pack: Pack) -> ContextModel:
    return read_context(pack.file.path, _included(pack, "context"))


@lru_cache(maxsize=8)
def _checked_context(pack: Pack, model: ContextModel, path: Path) -> ContextModel:
    """The file doesn't name its language, so the words that the model knows must tell it."""
    if pack.frequent.size >= _CHECKED_WORDS:
        words = lexicon_words(pack.file.array("frequent", "edges"), pack.alphabet)
        counts = pack.class_counts[1 + native.ENDINGS :][: len(words)]
        commonest = [words[number] for number in np.argsort(-counts)[:_CHECKED_WORDS]]
        small, capital = (np.isin(item_keys(list(map(case, commonest))), model.known) for case in (str, str.title))
        if (small | capital).mean() < _LEAST_KNOWN:
            raise _mismatch(path, pack, "it knows too few of the pack's commonest words")
    return model


@lru_cache(maxsize=8)
def _modern_spelling(pack: Pack, path: Path, state: tuple[int, int] | None) -> ModernSpelling:
    """`state` tells the versions of a file apart. It is None for the part inside the pack."""
    trusted = path.resolve().parent == BUILT_IN
    spelling = read_modern_spelling(path, trusted, None if state else _included(pack, "modern"))
    if len(spelling.old_shares) != len(pack.periods):
        raise _mismatch(path, pack, f"it has {len(spelling.old_shares)} periods, and the pack {len(pack.periods)}")
    patterns = [pattern for pattern in pack.patterns("extended") if "ſ" not in pattern.historical]
    if spelling.rates and 2 * sum(pattern in spelling.rates for pattern in patterns) < len(patterns):
        raise _mismatch(path, pack, "it has other spelling patterns")
    return spelling


def _mismatch(path: Path, pack: Pack, cause: str) -> ProfilerError:
    return ProfilerError(f"{path}: was not made for {pack.file.path}, since {cause}")


@lru_cache(maxsize=32)
def _warn_if_lost(pack: Pack, part: str, suffix: str) -> None:
    # Only the packs that are made as the built-in ones are have dated periods, and those come with all parts.
    if pack.years and INCLUDED not in pack.file.header["arrays"]:
        name = pack.location.with_suffix(suffix).name
        log.warning("%s: lacks its %s, so the results are worse; put %s beside it", pack.file.path, part, name)
