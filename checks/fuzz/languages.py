"""Damaged parts of a pack in format 3, which holds a whole language, and damaged files of rules."""

import json
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from ocrd_profiler import Settings, profile_book
from ocrd_profiler.language.array_file import Arrays, array_file_bytes
from ocrd_profiler.language.build.rules_file import read_rules_file
from ocrd_profiler.language.context_file import write_arrays
from ocrd_profiler.language.modern_spelling import MODERN_SPELLING
from ocrd_profiler.language.orthography import FRAKTUR
from ocrd_profiler.language.pack import read_pack, write_pack
from ocrd_profiler.language.pack_file import INCLUDED
from ocrd_profiler.language.rules import GENERAL_RULES

from .inputs import PAGES, SMALL_PACK, assert_sound, refusable, small_context
from .mutations import damaged_array, damaged_bytes, damaged_json

_RULES = json.loads(json.dumps(replace(GENERAL_RULES, units=("rdr",), bound_to_s=("ch",), j_before="ae").to_json()))


def _modern_spelling(header: dict[str, Any], parts: dict[str, Arrays]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The header and the arrays of a modern spelling that fits the pack."""
    periods, words = len(header["periods"]), dict(parts["modern"])
    words["costs"] = np.full((len(words["costs"]), 1), 40, np.uint8)
    return {
        "alphabet": header["alphabet"],
        "rates": [[*pattern, [0.2] * periods] for pattern in header["basic_patterns"]],
        "pairs": {"bey": ["bei", [["i", "y", 2]], [90] * periods]},
        "old_shares": [0.3] * periods,
    }, words


def _assert_judged_or_refused(path: Path) -> None:
    with refusable(path):
        assert_sound(profile_book(PAGES, Settings(language=str(path), rounds=1, threads=1, alternatives="search")))


def pack_parts(rng: Random, folder: Path) -> None:
    """Damage the rules or an included file. The checksums of the pack itself are right."""
    (header, parts), kind = read_pack(SMALL_PACK), rng.randrange(6)
    header["rules"] = json.loads(damaged_json(rng, _RULES)) if kind == 0 else _RULES
    spelling, words = _modern_spelling(header, parts)
    if kind in (1, 2):
        spelling = json.loads(damaged_json(rng, spelling))
    elif kind == 3:
        name = rng.choice(list(words))
        words[name] = damaged_array(rng, words[name])
    write_arrays(folder / "context", *small_context())
    files = {
        "context": (folder / "context").read_bytes(),
        "modern": array_file_bytes(MODERN_SPELLING, spelling, {"words": words}),
    }
    if kind == 4:
        name = rng.choice(list(files))
        files[name] = damaged_bytes(rng, files[name], opening=40)
    included = {name: np.frombuffer(data, np.uint8) for name, data in files.items()}
    if kind == 5:
        name = rng.choice(list(included))
        included[name] = damaged_array(rng, included[name])
    write_pack(folder / "own.pack", header, parts | {INCLUDED: included})
    _assert_judged_or_refused(folder / "own.pack")


def rules_file(rng: Random, folder: Path) -> None:
    """Rules that `build-language` accepts must give a pack that works."""
    path, data = folder / "rules.json", json.loads(json.dumps({"orthography": FRAKTUR.to_json(), "rules": _RULES}))
    is_json = rng.random() < 0.8
    path.write_bytes(damaged_json(rng, data).encode() if is_json else damaged_bytes(rng, json.dumps(data).encode(), 20))
    with refusable(path):
        orthography, (header, parts) = read_rules_file(path, FRAKTUR), read_pack(SMALL_PACK)
        header |= {"orthography": orthography.to_json(), "rules": orthography.rules.to_json()}
        write_pack(folder / "own.pack", header, parts)
        assert_sound(profile_book(PAGES, Settings(language=str(folder / "own.pack"), rounds=1, threads=1)))
