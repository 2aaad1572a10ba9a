"""Digests of all that a book's output depends on.

They go by content, not by dates, so that a collection which was copied or restored is not profiled again.
"""

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from ..standalone.record import file_digest
from ..standalone.scans import find_scans
from ..standalone.source import Source
from ..standalone.task import Task

_PACKAGE = Path(__file__).resolve().parent.parent


def installation_digest(model_files: Iterable[Path]) -> str:
    """Of the code, the built-in packs and weights, and the user's own. The version number says too little of them."""
    own = sorted(path for path in _PACKAGE.rglob("*") if "__pycache__" not in path.parts and path.is_file())
    return _digest([file_digest(path) for path in dict.fromkeys((*own, *model_files))])


def book_fingerprint(source: Source, task: Task, installation: str) -> str:
    # The number of threads changes no result.
    options = replace(task, settings=replace(task.settings, threads=0), parameters={})
    files = (*source.paths(), *filter(None, (task.corrections, task.profile, task.start_profile)))
    pages = [(file.name.as_posix(), file.page_id, len(file.truths)) for file in source.files]
    metadata = source.title, source.group, source.year, source.languages, source.absent
    truths = [path.name for path in source.truths]
    return _digest((installation, options, pages, metadata, truths, [file_digest(path) for path in files]))


def scans_digest(source: Source, image_names: Mapping[str, str], folder: Path) -> str:
    """Of where the scans lie, seen from the report, and of their sizes. They are too large to read for this."""
    scans = find_scans(source, image_names)
    return _digest([(page, os.path.relpath(path, folder), path.stat().st_size) for page, path in scans.items()])


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()
