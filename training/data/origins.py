"""Read a source's files: those of a git repository at its pinned revision, or those of an unpacked archive."""

import os
import subprocess
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path


class DataError(Exception):
    """A part of the data folder can't be made. The message names the repository or the file, and the cause."""


@dataclass(frozen=True)
class Origin(ABC):
    address: str

    def files(self, patterns: Sequence[str], but: Sequence[str] = ()) -> list[str]:
        """The paths that match one of `patterns` and none of `but`. A `*` matches slashes too."""
        found = [path for path in self._paths() if _matches(path, patterns) and not _matches(path, but)]
        if not found:
            raise DataError(f"{self.address} has no file that matches {', '.join(patterns)}")
        return found

    @abstractmethod
    def read(self, paths: Iterable[str]) -> Iterator[tuple[str, bytes | None]]:
        """Each path with its content, which is None if a damaged or pruned clone lacks it."""

    @abstractmethod
    def _paths(self) -> Iterable[str]: ...


@dataclass(frozen=True)
class Commit(Origin):
    """The files are read from git's objects, so a clone's working tree and branch don't matter."""

    revision: str
    git_directory: Path

    def read(self, paths: Iterable[str]) -> Iterator[tuple[str, bytes | None]]:
        objects = self._objects()
        command = ["git", "--git-dir", str(self.git_directory), "cat-file", "--batch"]
        with subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=_environment(False)
        ) as process:
            assert process.stdin and process.stdout
            for path in paths:
                process.stdin.write(f"{objects[path]}\n".encode())
                process.stdin.flush()
                # Git answers with the size and then the content, or with the word "missing".
                size = process.stdout.readline().rpartition(b" ")[2].strip()
                if not size:
                    raise DataError(
                        f"git can't read {path} from {self.git_directory}; use a clone made without --filter"
                    )
                yield path, process.stdout.read(int(size) + 1)[:-1] if size.isdigit() else None

    def _paths(self) -> Iterable[str]:
        return self._objects()

    def _objects(self) -> dict[str, str]:
        """The hash of each regular file by its path. Links and submodules have other modes."""
        listing = os.fsdecode(git(self.git_directory, "ls-tree", "-rz", self.revision))
        entries = (entry.partition("\t") for entry in listing.split("\0") if entry.startswith("100"))
        return {path: about.split()[2] for about, _, path in entries}


@dataclass(frozen=True)
class Download(Origin):
    folder: Path

    def read(self, paths: Iterable[str]) -> Iterator[tuple[str, bytes | None]]:
        return ((path, (self.folder / path).read_bytes()) for path in paths)

    def _paths(self) -> Iterable[str]:
        return sorted(path.relative_to(self.folder).as_posix() for path in self.folder.rglob("*") if path.is_file())


def git(git_directory: Path, *arguments: str, given: str = "", online: bool = False) -> bytes:
    command = ["git", "--git-dir", str(git_directory), *arguments]
    result = subprocess.run(command, input=given.encode(), capture_output=True, env=_environment(online), check=False)
    if result.returncode:
        raise DataError(result.stderr.decode(errors="replace").strip().partition("\n")[0])
    return result.stdout


def _environment(online: bool) -> dict[str, str]:
    """Git must neither ask for a password when a repository is gone, nor fill up a partial clone from the network."""
    return os.environ | (
        {"GIT_TERMINAL_PROMPT": "0"} if online else {"GIT_ALLOW_PROTOCOL": "", "GIT_NO_LAZY_FETCH": "1"}
    )


def _matches(path: str, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(path, pattern) for pattern in patterns)
