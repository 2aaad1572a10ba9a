"""The manifest of sources, and the data folder that holds them."""

import os
import re
import sys
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
SHARED = ROOT.parent / "shared"
"""The maintainers' folder, with the corpus and the texts that no public repository has."""
MADE = BUILD / "data"
"""Where `make data` puts the data folder, unless DATA names another place."""
DATA = Path(os.environ.get("DATA") or (SHARED if SHARED.is_dir() and not MADE.is_dir() else MADE)).absolute()

_OPEN_LICENCE = re.compile(r"\bCC0\b|\bCC BY\b|\bMIT\b|\bApache-2\.0\b|public.domain", re.IGNORECASE)
_RESTRICTION = re.compile(r"non-?commercial|\bN[CD]\b|no licen[cs]e|none stated", re.IGNORECASE)


def allows_fitting(licence: str) -> bool:
    """Whether something that ships may be fitted on a source: its terms name an open licence, and no restriction."""
    return bool(_OPEN_LICENCE.search(licence)) and not _RESTRICTION.search(licence)


def read_toml(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def in_data(pattern: str) -> list[Path]:
    """The paths of the data folder that match. If there are none, the program ends with one line."""
    if paths := sorted(DATA.glob(pattern)):
        return paths
    missing = f"{DATA} has no {pattern}" if DATA.is_dir() else f"there is no data folder {DATA}"
    sys.exit(
        f"Error: {missing}; `make data` fetches what is public, DATA= names another folder, "
        'and "The data folder" in docs/training.md says how to get the rest'
    )


def fold_of(workspace: Path) -> str:
    """The fold that holds a work out. It depends on the names of the work and its set alone, so it never changes."""
    work = "/".join(name.removesuffix("-best") for name in workspace.parts[-2:])
    return _LISTED_FOLDS.get(work) or FOLDS[zlib.crc32(work.encode()) % len(FOLDS)]


@dataclass(frozen=True)
class TrainingLanguage:
    """All that training needs to know about one language."""

    periods: Sequence[int]
    """The first year of each period, and the year after the last. Older and undated texts go to the first period."""
    frequent_words: bool = False
    """Whether wordfreq's common words join simplemma's list, which lacks names and many short words."""
    older_simplemma: Mapping[str, str] = field(default_factory=dict)
    """The `version` and the wheel's `sha256` of the release whose word list is used in place of the installed one."""
    last_period_is_modern: bool = True
    """Whether the texts of the last period are mostly in today's spelling."""
    respellings: Sequence[tuple[str, str]] = ()
    """Regular expressions with their replacements. A dictionary word is old if one of them gives another."""
    spelling_reforms: Sequence[tuple[str, str]] = ()
    """Like `respellings`, but they hold for every word, whether or not the dictionary has the result."""
    context: Mapping[str, int] = field(default_factory=dict)
    """The fields of `ContextSize`. A model is to take at most 3.5 MB of the wheel for German, and else 2.5 MB."""
    made_up_books: int = 8
    """How many books with made-up OCR errors the weights are fitted on."""
    sisters: Sequence[str] = ()
    """Related languages, whose text stands in for dialect passages. A repeated one is drawn more often."""
    sound_shifts: Sequence[tuple[str, str]] = ()
    """Regular expressions with their replacements, which make a text look like a dialect."""
    long_s: Sequence[tuple[int, str]] = ()
    """Rules that restore the long s: a last year, and a condition on an s inside a word. The earliest stands first."""
    latin_habits: bool = False
    """Whether the texts are normalised Latin, to which `early_latin` gives back the printers' habits."""
    typeset_shares: Sequence[float] = ()
    """The weights of blackletter, roman and italic type among the typeset lines that the reader gets from this
    language's texts. Without them, it gets only the words of training/reader/foreign_copy.py."""
    tesseract_model: str = ""
    """The model that reads the corpus's scans for a second OCR. It must not be the one that made the first."""
    pack: Mapping[str, int] = field(default_factory=dict)
    """The fields of `PackSize`, which keep the wheel under PyPI's limit."""
    rarest_lemma: float = 0
    """If above 0, a dictionary's word is kept only if one of its inflected forms is this frequent by wordfreq."""
    words_from_texts: bool = False
    """Whether the texts' recurring words stand in for simplemma's list."""


@dataclass(frozen=True)
class DataSource:
    path: str
    """The path is a glob pattern within the data folder."""
    credit: str
    address: str | list[str]
    licence: str
    language: str
    use: str
    name: str = ""
    """A set of workspaces goes by this name in the tables of figures."""
    fold: str = ""
    in_dialect: Sequence[str] = ()
    """No pack covers these books, so the trees learn from them what to leave alone."""
    partly_dialect: Sequence[str] = ()
    """These books have dialect passages here and there, which must not be labelled as ordinary text."""
    has_scans: bool = False
    witnesses: Sequence[str] = ()
    """The sets that are other OCR of the same book. The first is the one that it is scored with."""
    second_ocr: bool = True
    """Whether Tesseract reads its scans again, for a witness. That gains little if another set has the works too."""
    weight: float = 1
    """The reader sees each of its lines so often in an epoch."""

    def __post_init__(self) -> None:
        if self.use not in ("pack", "reader", "fit", "measure"):
            raise ValueError(f"{self.path}: use is {self.use!r}, but must be pack, reader, fit or measure")
        if self.use != "measure" and not allows_fitting(self.licence):
            raise ValueError(
                f"{self.path}: nothing that ships may be fitted on a source whose licence is {self.licence!r}"
            )
        if (self.fold or self.use == "fit") and self.fold not in (*FOLDS, BY_WORK):
            raise ValueError(f"{self.path}: fold is {self.fold!r}, but must be one of {', '.join(FOLDS)} or {BY_WORK}")

    def paths(self) -> list[Path]:
        return in_data(self.path)

    def folds(self) -> dict[Path, str]:
        """Each workspace with the fold that holds it out, which is "" if no weights are fitted on it."""
        return {path: fold_of(path) if self.fold == BY_WORK else self.fold for path in self.paths()}


_MANIFEST = read_toml(Path(__file__).with_name("sources.toml"))
_FOLDS = read_toml(Path(__file__).with_name("folds.toml"))
_LISTED_FOLDS: dict[str, str] = {work: fold for fold, works in _FOLDS.items() for work in works}

BY_WORK = "by work"
FOLDS = tuple(_FOLDS)
LANGUAGES = {code: TrainingLanguage(**entry) for code, entry in _MANIFEST["languages"].items()}
SOURCES = tuple(DataSource(**entry) for entry in _MANIFEST["sources"])
SETS = {
    source.name: source if source.language in LANGUAGES else replace(source, use="measure")
    for source in SOURCES
    if source.use in ("fit", "measure")
}
"""The sets of workspaces. The weights need a set's pack, so a set in a language without one is only measured."""
