"""The part of the manifest that says where the data folder's files come from: recipes.toml."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..sources import allows_fitting, read_toml

LICENCE_BY_FILE = "by file"


@dataclass(frozen=True)
class TextRecipe:
    """How some files become records of a collection of texts."""

    files: Sequence[str]
    """Patterns of the paths. A `*` matches slashes too."""
    format: str
    """One of the keys of `FORMATS` in collection.py."""
    licence: str
    """With "by file", a TEI file is taken only if its header names an open licence."""
    id: str
    """A record's id. It may hold the {repository}, the file's top {folder}, its {parent} folder and its {stem}.
    Neighbouring files with one id make one record."""
    repositories: Sequence[str] = ()
    download: str = ""
    """For a source that is no git repository: the address of an archive, which the user unpacks in `downloads`."""
    leave_out: Sequence[str] = ()
    """Patterns of the paths that are not taken."""
    suffix: str = ""
    """A regular expression for the end of a stem, which the id doesn't have."""
    without: Sequence[str] = ()
    """What is not taken from a file: XPaths for TEI, and regular expressions for plain text."""
    encoding: str = "utf-8"
    """The encoding of plain text files."""
    headers: Sequence[str] = ()
    """Patterns of the paths of TEI headers that stand in files of their own. Each must give its text's id."""
    years: Mapping[str, int] = field(default_factory=dict)
    """Years by the last part of the id. They go before those of a TEI header."""
    year_in_id: bool = False
    """Whether the id holds the year, which then goes before that of a TEI header."""
    reform: tuple[int, str, str] | None = None
    """The year of a spelling reform, and a frequent word before and after it. An older work in the reformed
    spelling was modernised by its editor, and gets the reform's year."""
    replace: Mapping[str, str] = field(default_factory=dict)
    """Characters with their replacements. A word that still has a private-use or unreadable character is dropped."""
    most_characters: int | None = None
    """A longer text is cut off, so that no one work outweighs the others."""

    def __post_init__(self) -> None:
        if self.licence != LICENCE_BY_FILE and not allows_fitting(self.licence):
            raise ValueError(f"{self.id}: no pack may count a text whose licence is {self.licence!r}")


@dataclass(frozen=True)
class LinesRecipe:
    """How a repository's pairs of NAME.png and NAME.gt.txt become a set of stacked lines."""

    repository: str
    files: Sequence[str]
    """Patterns of the pictures' paths."""
    work: str
    """A regular expression, whose group finds the name of the work in a path."""
    most_lines: int = 500
    """Only so many lines of a work are taken, evenly spread."""


_RECIPES = read_toml(Path(__file__).with_name("recipes.toml"))

REVISIONS: Mapping[str, str] = _RECIPES["revisions"]
TEXTS = {name: [TextRecipe(**entry) for entry in entries] for name, entries in _RECIPES["text"].items()}
LINES = {name: LinesRecipe(**entry) for name, entry in _RECIPES["lines"].items()}
