"""The manifest of sources, and the data folder that holds them."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
DATA = Path(os.environ.get("DATA") or ROOT.parent / "shared").absolute()


def in_data(pattern: str) -> list[Path]:
    """The paths of the data folder that match. If there are none, the program ends with one line."""
    if paths := sorted(DATA.glob(pattern)):
        return paths
    missing = f"{DATA} has no {pattern}" if DATA.is_dir() else f"there is no data folder {DATA}"
    sys.exit(f"Error: {missing}; name yours with DATA=, laid out as docs/training.md says")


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
    typeset_shares: Sequence[float] = (1, 3, 2)
    """The weights of blackletter, roman and italic type among the reader's typeset lines, across all languages."""
    tesseract_model: str = ""
    """The model that reads the corpus's scans for a second OCR. It must not be the one that made the first."""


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
        if self.use != "measure" and ("non-commercial" in self.licence.lower() or "-NC" in self.licence.upper()):
            raise ValueError(f"{self.path}: nothing that ships may be fitted on a source under {self.licence} terms")
        if (self.use == "fit") != (self.fold in (*FOLDS, "dealt")):
            raise ValueError(f"{self.path}: a source has a fold if it is fitted on, and only then")

    def paths(self) -> list[Path]:
        return in_data(self.path)

    def folds(self) -> dict[Path, str]:
        """Each workspace with the fold that holds it out, which is "" if no weights are fitted on it."""
        dealt = self.fold == "dealt"
        return {path: FOLDS[number % len(FOLDS)] if dealt else self.fold for number, path in enumerate(self.paths())}


_MANIFEST = tomllib.loads(Path(__file__).with_name("sources.toml").read_text(encoding="utf-8"))

FOLDS: tuple[str, ...] = tuple(_MANIFEST["folds"])
LANGUAGES = {code: TrainingLanguage(**entry) for code, entry in _MANIFEST["languages"].items()}
SOURCES = tuple(DataSource(**entry) for entry in _MANIFEST["sources"])
SETS = {source.name: source for source in SOURCES if source.use in ("fit", "measure")}
