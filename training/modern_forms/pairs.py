"""Pairs of old and modern words: those of a corpus, and our own list of frequent words that patterns get wrong."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ocrd_profiler.language.build.mining import Pair
from ocrd_profiler.language.build.modern.words import ListedPair, plain_pairs
from ocrd_profiler.language.lexica import read_word_pairs

from ..sources import SOURCES, DataSource


def _sources(code: str) -> list[DataSource]:
    return [
        source for source in SOURCES if (source.language, source.use) == (code, "pack") and source.path.endswith(".tsv")
    ]


def attested_pairs(code: str) -> Counter[Pair]:
    """Count the pairs of the manifest's corpora, which have early spelling."""
    return sum((pairs_in(path) for source in _sources(code) for path in source.paths()), Counter())


def pairs_in(path: Path) -> Counter[Pair]:
    """Count a file's pairs of single words, in lower case and with round s."""
    return plain_pairs(read_word_pairs(path))


def listed_pairs(code: str) -> dict[str, ListedPair]:
    """Read `CODE.txt`, whose entries are `old>modern`, `old>modern<YEAR`, or a word that is modern as it stands."""
    return dict(_entries(Path(__file__).with_name(f"{code}.txt")))


def _entries(path: Path) -> Iterator[tuple[str, ListedPair]]:
    for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else ():
        for entry in line.partition("#")[0].split():
            pair, _, year = entry.partition("<")
            old, _, modern = pair.partition(">")
            yield old, ListedPair(modern or old, int(year) if year else None)
