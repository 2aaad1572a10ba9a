"""Where language packs are found. Every command and the API ask here, so they all see the same packs."""

import json
import logging
import os
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from tarfile import is_tarfile
from typing import Any
from zipfile import is_zipfile

from ..errors import ProfilerError

BUILT_IN = Path(__file__).resolve().parents[1] / "packs"
AUTO = "auto"

KNOWN_LANGUAGES: dict[str, dict[str, Any]] = json.loads((BUILT_IN / "languages.json").read_bytes())
"""Each language has its English `name`, as PAGE and the CIS Profiler have it, its `codes` of ISO 639-2 and -3 with
those of its older stages, and perhaps an `orthography`, `rules` and a `simplemma_restriction`."""

CONTEXT_SUFFIX, MODERN_SUFFIX = PART_SUFFIXES = (".context", ".modern")
"""A part that is not inside its pack lies beside it, under the pack's name with one of these suffixes."""

_PACK_PATTERNS = ("*.pack", "*/*.pack", "*/*/*.pack")
"""`ocrd resmgr` unpacks an archive into a subfolder, and the archive may have a folder of its own."""

log = logging.getLogger("ocrd.profiler")


def pack_folders() -> list[Path]:
    """List the folders where OCR-D looks for our resources, in its order, with the built-in packs last."""
    named = [Path(folder) for folder in os.environ.get("OCRD_PROFILER_PATH", "").split(":") if folder]
    return [*named, *_managed_folders(), BUILT_IN]


def _managed_folders() -> list[Path]:
    data = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")
    return [Path(root, "ocrd-resources/ocrd-profiler") for root in (data, "/usr/local/share")]


def installed_packs() -> dict[str, Path]:
    """List the packs by name, the built-in ones first. A user's pack replaces a built-in one of its name."""
    return {name: path for folder in reversed(pack_folders()) for name, path in _packs_in(folder).items()}


def find_pack(names: Sequence[str], beside: Path = Path()) -> Path | None:
    """The first pack that has one of the names, looked for in `beside` and then in the installed ones."""
    files = [name if name.endswith(".pack") else f"{name}.pack" for name in names]
    if local := next(filter(os.path.isfile, (beside / file for file in files)), None):
        return local
    for folder in pack_folders():
        unpacked = {path.name: path for path in _packs_in(folder).values()}
        paths = (unpacked.get(file, folder / file) for file in files)
        if found := next(filter(os.path.isfile, paths), None):
            return found
    return None


def split_languages(language: str) -> list[str]:
    """The names and paths in the parameter `language`. A file's own name may hold a plus."""
    return [language] if os.path.exists(language) else [name.strip() for name in language.split("+")]


def resolve_language(name: str) -> list[Path]:
    """The packs that one name or path stands for. A folder stands for the packs in it."""
    if name.lower() == AUTO:
        return list(installed_packs().values())
    if local := local_source(name):
        return list(_packs_in(local).values()) if local.is_dir() else [local]
    if path := find_pack([name, name.lower()]):
        return [path]
    for folder in pack_folders() if name else ():
        if packs := _packs_in(folder / name):
            return list(packs.values())
    if os.path.isdir(name):
        raise ProfilerError(f"{name}: the folder holds no language pack")
    raise ProfilerError(
        f"unknown language {name!r}: make its pack with `profile-ocr build-language`, or name a pack's file "
        f"or one of {AUTO}, {', '.join(sorted(installed_packs()))}"
    )


def local_source(name: str) -> Path | None:
    """The file or folder that a name stands for from the current folder, or None if it must be an installed one."""
    if not name or name.lower() == AUTO:
        return None
    files = [Path(one if one.endswith(".pack") else f"{one}.pack") for one in (name, name.lower())]
    if pack := next(filter(os.path.isfile, files), None):
        return pack
    if _packs_in(Path(name)):
        return Path(name)
    # Any other file that happens to be called `de` must not hide the installed language.
    if not os.path.isfile(name) or find_pack([name, name.lower()]):
        return None
    if _is_archive(Path(name)):
        raise ProfilerError(f"{name}: is an archive; unpack it, and name its folder")
    return Path(name)


def files_of(pack: Path) -> list[Path]:
    """The pack's file and those of the parts that lie beside it."""
    return [pack, *filter(None, (part_beside(pack, suffix) for suffix in PART_SUFFIXES))]


def part_beside(pack: Path, suffix: str) -> Path | None:
    """The file of a pack's part. If the pack is a link, it may lie beside the link or beside its target."""
    return next(filter(os.path.isfile, (path.with_suffix(suffix) for path in (pack, pack.resolve()))), None)


def _packs_in(folder: Path) -> dict[str, Path]:
    packs: dict[str, Path] = {}
    # os.path takes a folder that the user may not enter for a missing one, as a container's home may be.
    if not os.path.isdir(folder):
        return packs
    for pattern in _PACK_PATTERNS:
        for path in sorted(filter(os.path.isfile, folder.glob(pattern))):
            # An archive made on macOS has a hidden twin of each file.
            is_hidden = any(part.startswith(".") for part in path.relative_to(folder).parts)
            if not is_hidden and packs.setdefault(path.stem, path) != path:
                _warn_once(f"{path} is not used, since {packs[path.stem]} has the same name")
    if folder in _managed_folders():
        for path in folder.glob("*"):
            if path.suffix not in (".pack", *PART_SUFFIXES) and _is_archive(path):
                _warn_once(f"{path} is not used, since it is an archive; unpack it in that folder")
    return packs


def _is_archive(path: Path) -> bool:
    """The name doesn't tell, since `ocrd resmgr` stores a file under any name that it is given."""
    return os.path.isfile(path) and os.access(path, os.R_OK) and (is_zipfile(path) or is_tarfile(path))


@cache
def _warn_once(message: str) -> None:
    log.warning("%s", message)
