"""The books of a collection: what they are called, and which files they have."""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from ..book.profile import Problem
from ..errors import ProfilerError
from ..formats.textfile import decode
from ..io.record import read_record
from ..io.source import (
    PLACEHOLDER,
    Source,
    Witness,
    find_files,
    find_mets,
    holds_books,
    in_folder,
    legible,
    loose_source,
)
from ..io.workspace import Groups, workspace_source
from ..names import distinct_names, tails

TABLE, INDEX = Path("books.tsv"), Path("index.html")

_LONGEST_PATH = 4096  # Linux opens none that is longer


@dataclass(frozen=True, slots=True)
class Entry:
    path: str
    """As the user gave it."""
    name: str
    """Of its folder in the output."""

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


def name_books(paths: Iterable[str], output: Path) -> list[Entry]:
    """Each book once, named after its folder. Books of one name get as much of their paths as tells them apart."""
    places: dict[str, str] = {}
    for path in paths:
        places.setdefault(os.path.realpath(_folder_or_file(path)), path)
    real_output = os.path.realpath(output)
    if real_output in places and _is_for_a_collection(output):
        del places[real_output]  # as in `batch * -o out`
    names = distinct_names([_choices(path) for path in places.values()], (TABLE.name, INDEX.name))
    entries = [Entry(*pair) for pair in zip(places.values(), names, strict=True)]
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


def find_source(entry: Entry, groups: Groups, witnesses: Mapping[str, Path]) -> Source:
    """A book's files. In a folder without METS, a group is the subfolder of its name."""
    source = _find_ocr(entry, groups, {name: str(path) for name, path in witnesses.items()})
    listed = {witness.name: witness for witness in source.witnesses}
    found = (listed.get(name) or _loose_witness(name, path, entry, source) for name, path in witnesses.items())
    return replace(source, witnesses=tuple(found))


def _loose_witness(name: str, given: Path, entry: Entry, source: Source) -> Witness:
    """A path with the book's name in it, or else a subfolder of the book."""
    if PLACEHOLDER in str(given):
        path = entry.fill(given)
        lack = f"there is no OCR at {path}"
    else:
        path = (source.mets.parent if source.mets else Path(entry.path)) / given
        lack = f"the book has no file group or subfolder {given} with other OCR"
    files = in_folder(path) if os.path.isdir(path) else [path] if os.path.exists(path) else []
    # With `-I OCR -I FULLTEXT --witness FULLTEXT`, one book's witness is another's only text.
    if set(files) <= {file.path for file in source.files}:
        return Witness(name, absent=(Problem(f"the witness {name}", lack),))
    return Witness(name, tuple(files))


def _find_ocr(entry: Entry, groups: Groups, witnesses: Mapping[str, str]) -> Source:
    path = Path(entry.path)
    if not path.exists():
        raise ProfilerError(f"{path}: no such file or folder")
    mets = find_mets(path)
    if len(mets) > 1:
        raise ProfilerError(f"{path}: has {len(mets)} METS files, such as {mets[0].name}; name each as a book")
    if mets:
        return workspace_source(mets[0], entry.name, groups, witnesses)
    ocr, truth = next((pair for pair in groups if (path / pair[0]).is_dir()), ("", ""))
    if holds_books(path / ocr):
        advice = f"name one with -I, or each as a book, as in {path / ocr}/*"
        raise ProfilerError(f"{path / ocr}: has no OCR files, but its folders have; {advice}")
    truths = in_folder(path / truth) if truth and (path / truth).is_dir() else []
    return replace(loose_source(find_files([path / ocr]), truths), title=legible(entry.name))
