"""Find each repository's pinned revision in a local clone, or else fetch it."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from .origins import Commit, DataError, git

GITHUB = "https://github.com"
CLONE_DEPTH = 3
"""Clones are looked for down to so many levels below a folder."""


class Clones:
    """A clone is known by having the pinned revision, whatever its folder is called."""

    def __init__(self, revisions: Mapping[str, str], folders: Sequence[Path], store: Path, host: str | None) -> None:
        """What no clone in `folders` has is fetched from `host` into `store`. With no host, nothing is fetched."""
        self._revisions = revisions
        self._store = store
        self._host = host
        self._places: dict[str, Path] = {}
        for folder in (store, *folders):
            for git_directory in _git_directories(folder, CLONE_DEPTH):
                self._places |= dict.fromkeys(_commits_among(revisions.values(), git_directory), git_directory)

    def pinned(self, name: str) -> Commit:
        """`name` is OWNER/REPOSITORY, as on GitHub."""
        revision = self._revisions[name]
        if revision not in self._places:
            self._places[revision] = self._fetch(name, revision)
        return Commit(f"{GITHUB}/{name}", revision, self._places[revision])

    def _fetch(self, name: str, revision: str) -> Path:
        if self._host is None:
            raise DataError(f"no clone of {GITHUB}/{name} has the revision {revision}")
        address, git_directory = f"{self._host}/{name}", self._store / f"{name}.git"
        print(f"Fetching {address}", flush=True)
        git_directory.mkdir(parents=True, exist_ok=True)
        try:
            git(git_directory, "init", "--quiet", "--bare")
            git(
                git_directory,
                "fetch",
                "--quiet",
                "--depth=1",
                "--",
                address,
                f"+{revision}:refs/heads/pinned",
                online=True,
            )
        except DataError as error:
            raise DataError(f"can't fetch {address} ({error}); if you have a clone, name it with --clones") from error
        return git_directory


def _git_directories(folder: Path, depth: int) -> Iterator[Path]:
    if not (folder.is_dir() and os.access(folder, os.R_OK | os.X_OK)):
        return
    if (folder / "HEAD").is_file() and (folder / "objects").is_dir():
        yield folder
        return
    if (folder / ".git").exists():
        yield folder / ".git"
    for child in sorted(folder.iterdir()) if depth else ():
        if child.name != ".git":
            yield from _git_directories(child, depth - 1)


def _commits_among(revisions: Iterable[str], git_directory: Path) -> list[str]:
    """A broken clone, which may well be of something else, has none."""
    try:
        answers = git(git_directory, "cat-file", "--batch-check", given="".join(f"{each}\n" for each in revisions))
    except DataError:
        return []
    return [line.split()[0] for line in answers.decode().splitlines() if " commit " in line]
