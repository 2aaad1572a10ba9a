"""The books of a collection: what they are called, and which files they have."""

import logging
import os
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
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
from ..io.names import distinct_names, name_witnesses, tails
from ..io.record import read_record
from ..io.workspace import has_text, local_book, only_text_group
from ..options import JobOptions

GroupChoices = Sequence[tuple[str, str]]
"""Pairs of a group of OCR and its group of ground truth, or "". A book takes the first pair that it has."""

TABLE, INDEX = Path("books.tsv"), Path("index.html")

_LONGEST_PATH = 4096  # Linux opens none that is longer

log = logging.getLogger("ocrd.profiler")


@dataclass(frozen=True, slots=True)
class CollectionBook:
    path: str
    """The book's path as the user gave it."""
    name: str
    """The name of its folder in the output."""

    def fill(self, pattern: Path) -> Path:
        return Path(str(pattern).replace(PLACEHOLDER, self.name))


def read_list(data: bytes, name: str, folder: Path) -> Iterator[str]:
    """A path a line. One that doesn't lead anywhere from the current folder is tried from `folder`, the list's."""
    for line in _decode_paths(data, name).splitlines():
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


def name_books(paths: Iterable[str], output: Path) -> list[CollectionBook]:
    """Each book once, named after its folder. Books of one name get as much of their paths as tells them apart."""
    places: dict[str, str] = {}
    for path in paths:
        places.setdefault(os.path.realpath(_folder_or_file(path)), path)
    real_output = os.path.realpath(output)
    if real_output in places and _is_for_a_collection(output):
        del places[real_output]  # as in `batch * -o out`
    names = distinct_names([_choices(path) for path in places.values()], (TABLE.name, INDEX.name))
    entries = [CollectionBook(*pair) for pair in zip(places.values(), names, strict=True)]
    for target in (output, *(output / entry.name for entry in entries)):
        if os.path.realpath(target) in places:
            raise ProfilerError(f"{target}: a book, which the output would change; choose another --output")
    return entries


def _is_for_a_collection(folder: Path) -> bool:
    record = read_record(folder)
    return TABLE in record.files if record else folder.is_dir() and not any(folder.iterdir())


def _folder_or_file(path: str) -> str:
    whole = os.path.abspath(path)
    return os.path.dirname(whole) if os.path.basename(whole).lower() == "mets.xml" else whole


def _choices(path: str) -> list[str]:
    place = Path(_folder_or_file(path))
    return [name or "book" for name in tails((*place.parts[1:-1], place.stem if os.path.isfile(place) else place.name))]


def book_files(entry: CollectionBook, groups: GroupChoices, options: JobOptions) -> BookFiles:
    """`options` have the book's name in the paths of its ground truth already."""
    witnesses = name_witnesses(options.witnesses)
    files = _find_ocr(entry, groups, {name: str(path) for name, path in witnesses.items()})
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
    if images and not os.path.isdir(images):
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


def _find_ocr(entry: CollectionBook, groups: GroupChoices, witnesses: Mapping[str, str]) -> BookFiles:
    """In a folder without METS, a group is the subfolder of its name."""
    path = Path(entry.path)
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
        return local_book(mets, ocr, entry.name, truth, listed)
    ocr, truth = next((pair for pair in groups if (path / pair[0]).is_dir()), ("", ""))
    if holds_books(path / ocr):
        advice = f"name one with -I, or each as a book, as in {path / ocr}/*"
        raise ProfilerError(f"{path / ocr}: has no OCR files, but its folders have; {advice}")
    truths = in_folder(path / truth) if truth and (path / truth).is_dir() else []
    return replace(loose_book([path / ocr]), title=legible(entry.name), truth=ParallelText(loose=tuple(truths)))
