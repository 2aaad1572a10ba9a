"""buildah with a store of its own, in the mode that needs no container engine and no overlay file system."""

import os
from dataclasses import dataclass
from pathlib import Path

from .commands import run


@dataclass(frozen=True)
class Buildah:
    store: Path

    def __call__(self, *arguments: str | Path, offline: bool = False) -> str:
        # A chroot shares the network of its caller, so that is where it must be cut.
        prefix = ("unshare", "--net") if offline else ()
        store = ("--storage-driver", "vfs", "--root", self.store / "images", "--runroot", self.store / "state")
        return run(*prefix, "buildah", *store, *arguments, env=os.environ | {"BUILDAH_ISOLATION": "chroot"}).strip()
