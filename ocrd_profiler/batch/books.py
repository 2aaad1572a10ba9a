"""The books of a collection: how they are listed, and which files they have."""

import csv
import glob
import io
import logging
import os
import unicodedata
from codecs import BOM_UTF8
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..book.profile import Problem
from ..book.summary import first_few
from ..errors import ProfilerError
from ..fetch.addresses import is_url
from ..fetch.kept import KEPT
from ..formats.mets import read_mets
from ..formats.textfile import decode
from ..io.files import (
    PLACEHOLDER,
    BookFiles,
    ParallelText,
    find_files,
    find_mets,
    holds_books,
    in_folder,
    legible,
    loose_book,
)
from ..io.names import name_witnesses
from ..io.record import TABLE_START, file_digest
from ..io.workspace import has_text, local_book, only_text_group, text_files
from ..options import JobOptions
from .file_names import named_by_url

if TYPE_CHECKING:
    from .download import Download

GroupChoices = Sequence[tuple[str, str]]
"""Pairs of a group of OCR and its group of ground truth, or "". A book takes the first pair that it has."""

TABLE, INDEX = Path("books.tsv"), Path("index.html")

_LONGEST_PATH = 4096  # Linux opens none that is longer

log = logging.getLogger("ocrd.profiler")


class _AllRemote(ProfilerError):
    def __init__(self, mets: Path, group: str) -> None:
        advice = "add --download, or name their folder as the book"
        super().__init__(f"{mets}: file group {group} has no local copies of its files; {advice}")
        self.mets = mets


@dataclass(frozen=True, slots=True)
class CollectionBook:
    path: str
    """The book's path or URL, as the user gave it."""
    name: str
    """The name of its folder in the output."""

    def fill(self, pattern: Path) -> Path:
        return Path(str(pattern).replace(PLACEHOLDER, self.name))


def read_list(data: bytes, name: str, folder: Path) -> Iterator[str]:
    """Read a path from each line, or from each row of a `books.tsv`.

    One that doesn't lead anywhere from the current folder is tried from `folder`, the list's.
    """
    for line in table_sources(data).values() or _decode_paths(data, name).splitlines():
        text = line.strip().removeprefix('"').removesuffix('"')
        if not text or (text.startswith("#") and not os.path.exists(text)):
            continue
        if len(text) > _LONGEST_PATH:
            raise ProfilerError(f"{name}: a line is longer than the limit of {_LONGEST_PATH:,} characters for a path")
        # An editor may have composed the letters that the file system keeps apart, or the reverse.
        forms = (line, text, *(unicodedata.normalize(form, text) for form in ("NFC", "NFD")))
        tries = (os.path.join(start, os.path.expanduser(form)) for start in ("", folder) for form in forms)
        yield next(filter(os.path.exists, tries), text)


def _decode_paths(data: bytes, name: str) -> str:
    """`find` writes names as the file system has them, which need not be in any one encoding."""
    if b"\0" not in data:
        text = os.fsdecode(data)
        if all(legible(line) == line or os.path.exists(line) for line in text.splitlines()):
            return text.removeprefix("\ufeff")
    return decode(data, name)


def table_sources(data: bytes) -> dict[str, str]:
    """The books' paths by their names, if this is a `books.tsv`."""
    if not data.removeprefix(BOM_UTF8).startswith(TABLE_START):
        return {}
    rows = csv.DictReader(io.StringIO(data.decode("utf-8-sig", "replace"), newline=""), delimiter="\t")
    try:
        return {row["book"].removeprefix("'"): row["source"].removeprefix("'") for row in rows if row.get("source")}
    except csv.Error:
        return {}


def check_book_paths(entries: Sequence[CollectionBook], options: JobOptions, optional: Collection[Path]) -> None:
    """Refuse a path with `{book}` that no book has, unless it is `optional`, and name feedback that goes unused."""
    feedback = (*options.ground_truth, options.corrections)
    for pattern in filter(
        None, (*feedback, *options.witnesses, options.images, options.profile, options.start_profile)
    ):
        if PLACEHOLDER not in str(pattern):
            continue
        used = {entry.fill(pattern) for entry in entries}
        if pattern not in optional and not any(map(os.path.exists, used)):
            raise ProfilerError(f"{pattern}: exists for no book, such as {entries[0].name}")
        found = glob.glob(glob.escape(str(pattern)).replace(PLACEHOLDER, "*")) if pattern in feedback else ()
        if unused := sorted(legible(path) for path in found if Path(path) not in used):
            log.warning("no book of this call has the name of %s", first_few(unused))


def content_digest(files: BookFiles) -> str:
    """A digest of the first, middle and last file, which is enough to know a book again.

    If the files were fetched, it is that of the METS, which is all that there is at the book's place.
    """
    if files.mets and all(KEPT.name in file.path.parts[-3:-2] for file in files.ocr):
        return file_digest(files.mets.path)
    sample = (files.ocr[0], files.ocr[len(files.ocr) // 2], files.ocr[-1])
    return "".join(file_digest(file.path)[:16] for file in sample)


def content_at(path: str, groups: GroupChoices) -> str:
    """The `content_digest` of the book at this path, or "" if it can't be read."""
    try:
        return content_digest(_find_ocr(CollectionBook(path, ""), groups, {}))
    except _AllRemote as error:
        return file_digest(error.mets)
    except (ProfilerError, OSError):
        return ""


def book_files(
    entry: CollectionBook, groups: GroupChoices, options: JobOptions, download: "Download | None" = None
) -> BookFiles:
    """`options` have the book's name in the paths of its ground truth already."""
    witnesses = name_witnesses(options.witnesses)
    files = _find_ocr(entry, groups, {name: str(path) for name, path in witnesses.items()}, download)
    found, left_out = {}, list(files.left_out)
    for name, given in witnesses.items():
        found[name] = files.witnesses.get(name) or _loose_witness(given, entry, files)
        if name not in files.witnesses and not found[name].loose:
            lack = f"the book has no file group or subfolder {given} with other OCR"
            left_out.append(
                Problem(
                    f"the witness {name}",
                    f"there is no OCR at {entry.fill(given)}" if PLACEHOLDER in str(given) else lack,
                )
            )
    images = options.images and entry.fill(options.images)
    if images and not os.path.exists(images):
        log.warning("%s: no such folder (--images), so only the scans that the OCR names are found", images)
        images = None
    truth = replace(files.truth, loose=(*files.truth.loose, *find_files(options.ground_truth)))
    return replace(files, truth=truth, witnesses=found, left_out=tuple(left_out), images=images)


def _loose_witness(given: Path, entry: CollectionBook, files: BookFiles) -> ParallelText:
    """The witness at a path with the book's name in it, or else in a subfolder of the book."""
    folder = files.mets.path.parent if files.mets else Path(entry.path)
    path = entry.fill(given) if PLACEHOLDER in str(given) else folder / given
    found = in_folder(path) if os.path.isdir(path) else [path] if os.path.exists(path) else []
    # With `-I OCR -I FULLTEXT --witness FULLTEXT`, one book's witness is another's only text.
    return ParallelText(loose=() if set(found) <= {file.path for file in files.ocr} else tuple(found))


def _find_ocr(
    entry: CollectionBook, groups: GroupChoices, witnesses: Mapping[str, str], download: "Download | None" = None
) -> BookFiles:
    """In a folder without METS, a group is the subfolder of its name."""
    if is_url(entry.path) and not download:
        raise ProfilerError(f"{entry.path}: a URL, and nothing is fetched without --download")
    path = download.mets(entry.path) if download and is_url(entry.path) else Path(entry.path)
    if not path.exists():
        raise ProfilerError(f"{path}: no such file or folder")
    found = find_mets(path)
    if len(found) > 1:
        raise ProfilerError(f"{path}: has {len(found)} METS files, such as {found[0].name}; name each as a book")
    if found:
        mets = read_mets(found[0])
        choices = [
            pair for pair in groups or [(only_text_group(mets, witnesses.values()), "")] if pair[0] in mets.groups
        ]
        ocr, truth = choices[0] if choices else (" or ".join(group for group, _ in groups), "")
        listed = {
            name: group for name, group in witnesses.items() if group != ocr and has_text(mets.groups.get(group, ()))
        }
        if download:
            mets = download.text(mets, ocr, (truth, *listed.values()))
        elif (pages := text_files(mets, ocr)[0].values()) and not any(file.is_local for file in pages):
            raise _AllRemote(mets.path, ocr)
        return named_by_url(local_book(mets, ocr, entry.name, truth, listed))
    ocr, truth = next((pair for pair in groups if (path / pair[0]).is_dir()), ("", ""))
    if holds_books(path / ocr):
        advice = f"name one with -I, or each as a book, as in {path / ocr}/*"
        raise ProfilerError(f"{path / ocr}: has no OCR files, but its folders have; {advice}")
    truths = in_folder(path / truth) if truth and (path / truth).is_dir() else []
    return replace(loose_book([path / ocr]), title=legible(entry.name), truth=ParallelText(loose=tuple(truths)))
