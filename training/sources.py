"""The manifest of sources, and the data folder that holds them."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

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
class Source:
    path: str
    """A pattern within the data folder."""
    credit: str
    address: str | list[str]
    licence: str
    language: str
    use: str
    name: str = ""
    """Of a set of workspaces, in the tables of figures."""
    fold: str = ""
    in_dialect: Sequence[str] = ()
    """Its books that no pack covers, which teach the trees what to leave alone."""
    partly_dialect: Sequence[str] = ()
    """Those with such passages here and there, which must not teach that they are ordinary."""
    has_scans: bool = False
    witnesses: Sequence[str] = ()
    """The sets that are other OCR of the same book. The first is the one that it is scored with."""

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
LANGUAGES: Mapping[str, Mapping[str, Any]] = _MANIFEST["languages"]
SOURCES = tuple(Source(**entry) for entry in _MANIFEST["sources"])
SETS = {source.name: source for source in SOURCES if source.use in ("fit", "measure")}
