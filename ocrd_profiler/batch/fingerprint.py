"""Digests of all that a book's output depends on.

They go by content, not by dates, so that a collection which was copied or restored is not profiled again.
"""

import hashlib
import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from ..formats.reader_file import reader_path
from ..io.record import file_digest
from ..io.scans import find_scans
from ..io.source import Source
from ..io.task import Task

_PACKAGE = Path(__file__).resolve().parent.parent


def installation_digest(model_files: Iterable[Path]) -> str:
    """Of the code, the built-in packs and weights, and the user's own. The version number says too little of them."""
    own = sorted(path for path in _PACKAGE.rglob("*") if "__pycache__" not in path.parts and path.is_file())
    return _digest([file_digest(path) for path in dict.fromkeys((*own, *model_files))])


def book_fingerprint(source: Source, task: Task, installation: str) -> str:
    # The number of threads changes no result.
    options = replace(task, settings=replace(task.settings, threads=0), parameters={})
    profiles = [path for path in (task.profile, task.start_profile) if path]
    files = (*source.paths(), *filter(None, [task.corrections]), *profiles, *map(reader_path, profiles))
    pages = [(file.name.as_posix(), file.page_id, len(file.truths)) for file in source.files]
    metadata = source.title, source.group, source.year, source.languages, source.absent
    truths = [path.name for path in source.truths]
    witnesses = [(own.name, [path.name for path in own.files], [*own.listed], own.absent) for own in source.witnesses]
    return _digest((installation, options, pages, metadata, truths, witnesses, [file_digest(path) for path in files]))


def scans_digest(source: Source, task: Task, image_names: Mapping[str, str], folder: Path) -> str:
    """Of where the scans lie, seen from the report, and of their content. If only the report shows them, sizes do."""

    def content(path: Path) -> str | int:
        return file_digest(path) if task.settings.read_scans else path.stat().st_size

    scans = find_scans(source, image_names)
    return _digest([(page, os.path.relpath(path, folder), content(path)) for page, path in scans.items()])


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()
