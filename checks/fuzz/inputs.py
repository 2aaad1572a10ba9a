"""Damaged files and odd texts, through the API. Each must give a sound result or one line that refuses it."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from ocrd_profiler import (
    Page,
    ProfiledBook,
    ProfilerError,
    Settings,
    Token,
    Truth,
    apply_profile,
    dump_profile,
    load_profile,
    profile_book,
)
from ocrd_profiler.api import check_profile
from ocrd_profiler.language.context import context_items, load_context
from ocrd_profiler.language.context_file import write_arrays
from ocrd_profiler.language.pack import load_pack, read_pack, write_pack
from ocrd_profiler.model.parameters.weights import SHIPPED

from .cases import ROOT
from .mutations import damaged_array, damaged_bytes, damaged_json, odd_text

RELEASED = ROOT / "tests/released/0.1.0"
SMALL_PACK = RELEASED / "own.pack"
"""This small pack is in format 1."""
METHODS = ("full", "paper")
LONGEST_MESSAGE = 400

_LINES = ("Der Zwirbelknccht ſtehet bey dem Tnurm, vnd ge-", "het in dasThal uud d em THAL Jn 1s15 l'a (7).")
_TOKENS = tuple(Token(word, line=n, confidence=0.8) for n, line in enumerate(_LINES) for word in line.split())
PAGES = (Page("1", _TOKENS, year=1650), Page("2", (Token("Tnal", truth=Truth("Thal")), Token("bey"))))


def assert_one_line(error: ProfilerError) -> None:
    assert len(str(error).splitlines()) == 1 and len(str(error).encode()) < LONGEST_MESSAGE, ascii(error)[:999]


def assert_sound(book: ProfiledBook) -> None:
    for page, verdicts in zip(book.pages, book.verdicts, strict=True):
        assert len(verdicts) == len(page.tokens)
        assert all(0 <= (verdict.error_probability or 0) <= 1 for verdict in verdicts if verdict)
    dump_profile(book.profile).encode()


@contextmanager
def refusable(*names: Path | str) -> Iterator[None]:
    """A refusal must begin with one of the names, if any are given."""
    try:
        yield
    except ProfilerError as error:
        assert_one_line(error)
        assert not names or str(error).startswith(tuple(map(str, names))), ascii(error)


def _settings(rng: Random, **others: Any) -> Settings:
    return replace(Settings(rng.choice(METHODS), str(SMALL_PACK), rounds=1, threads=1), **others)


def _assert_refused(load: Callable[[Path], object], path: Path) -> None:
    try:
        load(path)
    except ProfilerError as error:
        assert_one_line(error)
        assert str(error).startswith(f"{path}: ")
    else:
        raise AssertionError("the damage went unnoticed")


def pack_bytes(rng: Random, folder: Path) -> None:
    path, first_format = folder / "own.pack", rng.random() < 0.6
    write_pack(path, *read_pack(SMALL_PACK))
    data = (SMALL_PACK if first_format else path).read_bytes()
    path.write_bytes(damaged_bytes(rng, data, opening=16 + int.from_bytes(data[8:16], "little")))
    if first_format:
        with refusable():
            assert_sound(profile_book(PAGES, _settings(rng, language=str(path))))
    else:
        _assert_refused(load_pack, path)


def pack_content(rng: Random, folder: Path) -> None:
    """Damage a pack's content, and write it with checksums that are right."""
    header, parts = read_pack(SMALL_PACK)
    header |= {"years": [[1500, 1599], [1600, 1699]], "odd_forms": ["pCt"]}
    header["orthography"] |= {"bare_capitals": "é", "capital_prefixes": ["Mc"], "elisions": ["l"]}
    if rng.random() < 0.5:
        header = json.loads(damaged_json(rng, json.loads(json.dumps(header))))
    else:
        arrays, name = rng.choice([(arrays, name) for arrays in parts.values() for name in arrays])
        arrays[name] = damaged_array(rng, arrays[name])
    write_pack(folder / "own.pack", header, parts)
    with refusable():
        assert_sound(profile_book(PAGES, _settings(rng, language=str(folder / "own.pack"))))


def small_context() -> tuple[dict[str, Any], dict[str, Any]]:
    """The header and the arrays of a context model that sees one item to either side."""
    arrays = {"known": np.arange(5, dtype=np.uint32), "table": np.ones((40, 32), np.int8)}
    for layer, inputs in (("hidden", 16), ("output", 32)):
        arrays[f"{layer}.weights"] = np.ones((inputs, 32), np.int8)
        arrays[f"{layer}.scales"] = arrays[f"{layer}.biases"] = np.full(32, 0.1, np.float32)
    return {"widths": [8, 8], "unit": 0.001}, arrays


def context_model(rng: Random, folder: Path) -> None:
    path, (header, arrays), kind = folder / "own.context", small_context(), rng.randrange(4)
    if kind == 0:
        write_arrays(path, header, arrays)
        path.write_bytes(damaged_bytes(rng, path.read_bytes(), opening=20))
        return _assert_refused(load_context, path)
    if kind == 1:
        header = json.loads(damaged_json(rng, header))
    else:
        name = rng.choice(list(arrays))
        arrays[name] = damaged_array(rng, arrays[name])
    write_arrays(path, header, arrays)
    with refusable():
        model, items = load_context(path), context_items("Thurm " + odd_text(rng, "abc", surrogates=True))
        places = np.arange(len(items))
        contexts = np.repeat(places[:, None] - 1, 2 * model.reach, axis=1)
        assert np.isfinite(model.log_ratios(items, contexts, places, places)).all()


@cache
def small_weights() -> dict[str, Any]:
    """The shipped ones, with few trees, neurons, edits and patterns."""
    data = json.loads(SHIPPED.read_bytes())
    for trees in (entry for entry in data.values() if isinstance(entry, dict) and "leaves" in entry):
        trees |= {name: trees[name][:4] for name in ("features", "thresholds", "leaves")}
        if smoother := trees.get("smoother"):
            smoother["layers"] = [[row[:2] for row in smoother["layers"][0]], [[1.0], [-1.0], [0.0]]]
    patterns = {"own text": [["t", "th", False, False, 0.1], ["ei", "ey", False, False, 0.2]]}
    return data | {"channels": {"": data["channels"][""][::20]}, "patterns": patterns}


def weights(rng: Random, folder: Path) -> None:
    path = folder / "weights.json"
    path.write_text(damaged_json(rng, small_weights()))
    with refusable():
        assert_sound(profile_book(PAGES, _settings(rng, method="full", weights=str(path))))


@cache
def _saved_profile(source: str) -> dict[str, Any]:
    if source in METHODS:
        data = json.loads(dump_profile(profile_book(PAGES, Settings(source, str(SMALL_PACK))).profile))
    else:
        data = json.loads((RELEASED / source).read_bytes())
    return data | {"word_types": data["word_types"][:2]}


def profile(rng: Random, folder: Path) -> None:
    """Most of the damage goes to the model, which alone reaches the kernel."""
    path, data = folder / "profile.json", _saved_profile(rng.choice([*METHODS, "profile-own-pack.json"]))
    if rng.random() < 0.8:
        path.write_text(
            json.dumps(data | {"model": "@"}).replace('"model": "@"', f'"model": {damaged_json(rng, data["model"])}')
        )
    else:
        path.write_text(damaged_json(rng, data))
    with refusable():
        loaded = load_profile(path)
        check_profile(loaded)
        settings = _settings(rng, method=loaded.method)
        assert_sound(apply_profile(PAGES, loaded, settings))
        assert_sound(profile_book(PAGES, settings, start=loaded))


def text(rng: Random, folder: Path) -> None:
    """No text is refused, and what is learnt from it can be saved and applied."""

    def token(place: int) -> Token:
        read = rng.choice([rng.choice(_TOKENS).text, ""]) + odd_text(rng, "dehnrst") * rng.randrange(2)
        truth = Truth(odd_text(rng, "dehnrst")) if rng.random() < 0.1 else None
        return Token(read, line=place // 4, running=rng.random() < 0.9, truth=truth)

    pages = [Page(str(n), tuple(map(token, range(rng.choice([0, 1, 20]))))) for n in range(rng.randrange(4))]
    settings = _settings(rng, language=rng.choice([str(SMALL_PACK), "auto"]), correct=True, threads=2)
    book = profile_book(pages, settings)
    assert_sound(book)
    (folder / "profile.json").write_text(dump_profile(book.profile), encoding="utf-8")
    assert_sound(apply_profile(pages, load_profile(folder / "profile.json"), settings))
