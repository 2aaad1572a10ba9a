"""Keep results in build/cache for as long as all that they were made from is unchanged."""

import hashlib
import os
import pickle
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar

from .sources import BUILD, ROOT

Value = TypeVar("Value")


@cache
def fingerprint(*patterns: str) -> str:
    """Hash the checkout's files that match the patterns. An absolute path names one file."""
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in _files(pattern)):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _files(pattern: str) -> list[Path]:
    return [Path(pattern)] if os.path.isabs(pattern) else list(ROOT.glob(pattern))


def cached(name: str, inputs: object, compute: Callable[[], Value], *, force: bool = False) -> Value:
    """`name` has one entry, which is made anew when the text of `inputs` differs."""
    path = BUILD / "cache" / f"{name}.pickle"
    key = hashlib.sha256(repr(inputs).encode()).digest()
    if path.exists() and not force:
        with path.open("rb") as file:
            if file.read(len(key)) == key:
                value: Value = pickle.load(file)
                return value
    value = compute()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}")
    partial.write_bytes(key + pickle.dumps(value))
    partial.replace(path)
    return value
