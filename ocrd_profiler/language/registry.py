"""Where language packs are found. Every command and the API ask here, so they all see the same packs."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..errors import ProfilerError

BUILT_IN = Path(__file__).resolve().parents[1] / "packs"
AUTO = "auto"

KNOWN_LANGUAGES: dict[str, dict[str, Any]] = json.loads((BUILT_IN / "languages.json").read_bytes())
"""Each language has its English `name`, as PAGE and the CIS Profiler have it, its `codes` of ISO 639-2 and -3 with
those of its older stages, and perhaps an `orthography` and a `simplemma_restriction`."""


def pack_folders() -> list[Path]:
    """List the folders where OCR-D looks for our resources, in its order, with the built-in packs last."""
    data = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")
    named = [Path(folder) for folder in os.environ.get("OCRD_PROFILER_PATH", "").split(":") if folder]
    return [*named, *(Path(root, "ocrd-resources/ocrd-profiler") for root in (data, "/usr/local/share")), BUILT_IN]


def installed_packs() -> dict[str, Path]:
    """List the packs by name, the built-in ones first. A user's pack replaces a built-in one of its name."""
    return {path.stem: path for folder in reversed(pack_folders()) for path in _packs_in(folder)}


def find_pack(names: Sequence[str], beside: Path = Path()) -> Path | None:
    """The first pack that has one of the names, looked for in `beside` and then in the installed ones."""
    files = [name if name.endswith(".pack") else f"{name}.pack" for name in names]
    paths = (folder / file for folder in (beside, *pack_folders()) for file in files)
    return next(filter(os.path.isfile, paths), None)


def find_context(name: str, pack: Path) -> Path | None:
    """A pack's context model, which lies beside it. A user's pack for a built-in language gets that language's."""
    return next(filter(os.path.isfile, (pack.with_suffix(".context"), BUILT_IN / f"{name}.context")), None)


def split_languages(language: str) -> list[str]:
    """The names and paths in the parameter `language`. A file's own name may hold a plus."""
    return [language] if os.path.isfile(language) else [name.strip() for name in language.split("+")]


def resolve_language(name: str) -> list[Path]:
    """The packs that one name or path stands for."""
    if name.lower() == AUTO:
        return list(installed_packs().values())
    if path := find_pack([name, name.lower()]):
        return [path]
    if os.path.isfile(name):
        return [Path(name)]
    raise ProfilerError(
        f"unknown language {name!r}: make its pack with `profile-ocr build-language`, or name a pack's file "
        f"or one of {AUTO}, {', '.join(sorted(installed_packs()))}"
    )


def _packs_in(folder: Path) -> list[Path]:
    # os.path takes a folder that the user may not enter for a missing one, as a container's home may be.
    return sorted(filter(os.path.isfile, folder.glob("*.pack"))) if os.path.isdir(folder) else []
