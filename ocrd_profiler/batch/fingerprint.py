"""Digests of all that a book's output depends on.

They go by content, not by dates, so that a collection which was copied or restored is not profiled again.
"""

import hashlib
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..fetch.scratch import is_temporary
from ..formats.reader_file import reader_path
from ..io.files import BookFiles
from ..io.record import file_digest
from ..io.scans import ScanFile
from ..options import JobOptions
from ..review.stored import DECISIONS
from .options import BatchOptions

_SAMPLE_BYTES = 2**16
_PACKAGE = Path(__file__).resolve().parent.parent


def installation_digest(model_files: Iterable[Path]) -> str:
    """Digest the code and all packs and weights in use, since the version number says too little of them."""
    installed = sorted(path for path in _PACKAGE.rglob("*") if "__pycache__" not in path.parts and path.is_file())
    return _digest([file_digest(path) for path in dict.fromkeys((*installed, *model_files))])


def book_fingerprint(
    files: BookFiles, options: JobOptions, batch: BatchOptions, installation: str, folder: Path
) -> str:
    # The number of threads changes no result.
    relevant = replace(options, settings=replace(options.settings, threads=0), parameters={})
    profiles = [path for path in (options.profile, options.start_profile) if path]
    read = (*files.paths(), *filter(None, [options.corrections]), *profiles, *map(reader_path, profiles))
    read += (folder / DECISIONS,)
    pages = [(file.name.as_posix(), file.page_id) for file in files.ocr]
    # The output has a copy of the METS, whose references lead back from there.
    mets = files.mets and (file_digest(files.mets.path), os.path.relpath(files.mets.path, folder))
    metadata = files.title, files.group, mets, files.absent, files.left_out, replace(batch, requests_per_host=0)
    texts = {"": files.truth, **files.witnesses}
    pairing = [(name, [*text.listed], [path.name for path in text.loose]) for name, text in texts.items()]
    return _digest((installation, relevant, pages, metadata, pairing, [file_digest(path) for path in read]))


def scans_digest(scans: Mapping[str, ScanFile], options: JobOptions, folder: Path) -> str:
    """Digest where the scans lie, seen from the report, and their content. If only the report shows them, sizes do.

    A scan that was fetched is known by its URL in the METS.
    """
    scans = {page: scan for page, scan in scans.items() if not is_temporary(scan.path)}
    are_read = options.settings.read_scans is not False and options.settings.method == "full"
    paths = {scan.path for scan in scans.values()} if are_read or options.has_report else set()
    digest = file_digest if options.settings.read_scans else _sample_digest
    contents = {path: digest(path) if are_read else path.stat().st_size for path in paths}
    used = ((page, scan) for page, scan in scans.items() if scan.path in contents)
    return _digest([(page, os.path.relpath(scan.path, folder), scan.frame, contents[scan.path]) for page, scan in used])


def _sample_digest(path: Path) -> str:
    """Digest a scan's size and three stretches of it, so that a rerun need not read terabytes."""
    size = path.stat().st_size
    digest = hashlib.sha256(str(size).encode())
    with suppress(OSError), path.open("rb") as file:  # the run will say why it can't be read
        for start in (0, size // 2, max(size - _SAMPLE_BYTES, 0)):
            file.seek(start)
            digest.update(file.read(_SAMPLE_BYTES))
    return digest.hexdigest()


def _digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()
