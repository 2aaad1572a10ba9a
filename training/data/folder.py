"""The parts of the data folder that can be made from public sources, and those that can't."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from ocrd_profiler.formats.mets import page_files

from ..sources import SETS, SOURCES
from .clones import GITHUB, Clones
from .collection import write_collection
from .line_sets import copy_files, write_stacks
from .origins import Download, Origin
from .overlap import CorpusPages
from .page_text import page_text
from .recipes import LINES, TEXTS, LinesRecipe, TextRecipe

DOWNLOADS = "downloads"
_LINKED = ("bin", "corpus", "inputs", "spelling", "text/*", "lines/*", "repositories/*")


class NotDownloaded(Exception):
    """A part needs an archive that the user has not unpacked. The message is its address."""


class DataFolder:
    def __init__(self, path: Path, clones: Clones) -> None:
        self.path = path
        self._clones = clones
        self._writers: dict[str, Callable[[Path], str]] = {
            **{f"text/{name}.jsonl.bz2": partial(self._texts, recipes) for name, recipes in TEXTS.items()},
            **{f"lines/{name}": partial(self._stacks, recipe) for name, recipe in LINES.items()},
            **{part: partial(self._copies, name, files) for (part, name), files in published_line_sets().items()},
        }

    @property
    def parts(self) -> list[str]:
        """The paths, within the folder, of all that can be made."""
        return list(self._writers)

    def make(self, part: str) -> str:
        """Write a part whole or not at all, and say what it holds."""
        target = self.path / part
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".unfinished-") as scratch:
            unfinished = Path(scratch, target.name)
            summary = self._writers[part](unfinished)
            target.unlink(missing_ok=True)  # It may be a link that leads nowhere.
            unfinished.rename(target)
        return summary

    def link(self, other: Path) -> list[str]:
        """Link to what another data folder has and this one lacks, and give the links' paths."""
        parts = [path.relative_to(other) for pattern in _LINKED for path in sorted(other.glob(pattern))]
        lacking = [part for part in parts if not (self.path / part).exists()]
        for part in lacking:
            (self.path / part).parent.mkdir(parents=True, exist_ok=True)
            (self.path / part).unlink(missing_ok=True)
            (self.path / part).symlink_to((other / part).resolve())
        return list(map(str, lacking))

    def lacking(self) -> list[str]:
        """The manifest's paths that the folder doesn't have."""
        return [source.path for source in SOURCES if not any(self.path.glob(source.path))]

    def _texts(self, recipes: Sequence[TextRecipe], target: Path) -> str:
        sources = [(recipe, origin) for recipe in recipes for origin in self._origins(recipe)]
        languages = {source.language for source in SOURCES if fnmatchcase(f"text/{target.name}", source.path)}
        return write_collection(target, sources, self._corpus_pages(languages))

    def _origins(self, recipe: TextRecipe) -> Iterator[Origin]:
        if recipe.download:
            folder = self.path / DOWNLOADS
            if not any(fnmatchcase(path.name, pattern) for path in folder.rglob("*") for pattern in recipe.files):
                raise NotDownloaded(recipe.download)
            yield Download(recipe.download, folder)
        yield from map(self._clones.pinned, recipe.repositories)

    def _corpus_pages(self, languages: set[str]) -> CorpusPages:
        patterns = [source.path for source in SETS.values() if source.language in languages]
        workspaces = [mets for pattern in patterns for mets in sorted(self.path.glob(f"{pattern}/mets.xml"))]
        pages = (page for mets in workspaces for page in page_files(mets, "GT").values())
        return CorpusPages({str(page): page_text(page.read_bytes()) for page in pages})

    def _stacks(self, recipe: LinesRecipe, target: Path) -> str:
        return write_stacks(target, recipe, self._clones.pinned(recipe.repository))

    def _copies(self, repository: str, patterns: Sequence[str], target: Path) -> str:
        return copy_files(target, patterns, self._clones.pinned(repository))


def published_line_sets() -> dict[tuple[str, str], list[str]]:
    """The patterns of the files that the manifest's `repositories/NAME/...` need, by that folder and the repository."""
    sets = defaultdict(list)
    for source in SOURCES:
        if source.path.startswith("repositories/"):
            _, name, works = source.path.split("/", 2)
            sets[f"repositories/{name}", str(source.address).removeprefix(f"{GITHUB}/")].append(f"{works}/*")
    return sets
