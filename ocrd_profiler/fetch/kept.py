"""Where a book's output folder keeps what was fetched for it. Nothing here opens a connection."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from ..formats.mets import Mets, MetsFile, is_local_address
from .addresses import file_parts, web_address

KEPT = Path("downloaded")


def remote_address(file: MetsFile) -> str:
    """The URL of a file that has no local copy, or ""."""
    if file.is_local and os.path.exists(file.path):
        return ""
    return web_address(file.addresses) or next((url for url in file.addresses if not is_local_address(url)), "")


def kept_path(folder: Path, url: str) -> Path:
    """The copy has the URL's own name, in a folder that tells it from other URLs with that name."""
    name = (file_parts(url) or ["page"])[-1]
    rest = url.rpartition("/")[0] if url.endswith(f"/{name}") and "?" not in url else url
    return (folder / KEPT / hashlib.sha256(rest.encode(errors="replace")).hexdigest()[:12] / name).absolute()


def with_copies(mets: Mets, copies: Mapping[str, Path]) -> Mets:
    """The METS as if it listed these local copies of its URLs."""

    def listed(file: MetsFile) -> MetsFile:
        copy = copies.get(remote_address(file)) if copies else None
        return replace(file, addresses=(f"file://{quote(os.fsencode(copy))}", *file.addresses)) if copy else file

    return replace(mets, groups={group: list(map(listed, files)) for group, files in mets.groups.items()})


def with_kept_copies(mets: Mets, group: str, folder: Path) -> Mets:
    """The METS with the copies of a group's files that a run into `folder` has fetched."""
    paths = {url: kept_path(folder, url) for url in filter(None, map(remote_address, mets.files(group)))}
    return with_copies(mets, {url: path for url, path in paths.items() if path.exists()})
