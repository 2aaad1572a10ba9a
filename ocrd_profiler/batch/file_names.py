"""Name the copies of a book's files as their URLs do, so that they can take the old files' place on the server."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

from ..fetch.addresses import file_parts, web_address
from ..formats.sniff import without_gz
from ..io.files import METS, BookFiles, PageFile
from ..io.names import name_key


def named_by_url(files: BookFiles) -> BookFiles:
    """Where the names repeat, as in `1/alto.xml` and `2/alto.xml`, the folders above are added.

    A file whose URL has no name of its own, as in `ocr?page=1`, keeps its local name, or else takes its number.
    """
    listed = {file.id: file for file in files.mets.files(files.group)} if files.mets else {}
    urls = {file: web_address(listed[file.mets_id].addresses) for file in files.ocr if file.mets_id in listed}
    if not any(urls.values()):
        return files
    parts = {file: file_parts(urls.get(file, "")) or list(file.name.parts) for file in files.ocr}
    tries = (
        *({file: _packed_alike(Path(*parts[file][-depth:]), file) for file in files.ocr} for depth in range(1, 6)),
        {file: Path(file.path.name) for file in files.ocr},
    )
    by_number = {file: _packed_alike(Path(f"{number:04}.xml"), file) for number, file in enumerate(files.ocr, 1)}
    names = next(filter(_are_distinct, tries), by_number)
    return replace(files, ocr=tuple(replace(file, name=names[file]) for file in files.ocr))


def _packed_alike(name: Path, file: PageFile) -> Path:
    """The copy is gzipped if the local file is, and its name has to say so."""
    plain = without_gz(name)
    return plain if file.path == without_gz(file.path) else plain.with_name(f"{plain.name}.gz")


def _are_distinct(names: dict[PageFile, Path]) -> bool:
    folders = {parent for name in names.values() for parent in name.parents}
    counts = Counter(name_key(str(name)) for name in (*names.values(), *folders, METS))
    return all(counts[name_key(str(name))] == 1 for name in names.values())
