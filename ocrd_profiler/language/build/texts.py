"""Find and read the clean texts that a user builds a pack from."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from ...book.conventions import HYPHENS, has_letter
from ...errors import ProfilerError
from ...formats.files import MARKUP_SUFFIXES, read_document
from ...formats.plain import PlainDocument
from ...formats.textfile import decode
from ...formats.tokenise import MAX_TOKEN_LENGTH
from ...formats.xmlfile import MAX_FILE_BYTES, read_bytes

_REPORTS = 10
_LEAST_REPORTED = 2**21
"""Progress is logged ten times, but not for fewer bytes than take a second or so."""

_LOOSE_HYPHEN = re.compile(rf" (?=[{re.escape(HYPHENS)}]\n)")
_MAY_BE_MARKUP = re.compile(rb"[\s\0\xef\xbb\xbf\xfe\xff]*(<|%PDF)")

log = logging.getLogger("ocrd.profiler")


def text_files(sources: Sequence[Path]) -> list[Path]:
    """The files, and those of the folders. Each is known to open, so that a wrong name is told at once."""
    files = list(dict.fromkeys(path for source in sources for path in _files(source)))
    for path in files:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise ProfilerError(f"{path}: larger than the limit of {MAX_FILE_BYTES // 2**20} MiB")
        if not path.is_fifo():  # a pipe can be opened only once
            path.open("rb").close()
    return files


def _files(source: Path) -> list[Path]:
    if not source.is_dir():
        return [source]
    if (source / "mets.xml").exists():
        raise ProfilerError(f"{source}: a whole workspace; name the folder of its ground truth, such as {source}/GT")
    wanted = (".txt", *MARKUP_SUFFIXES)
    files = sorted(path for path in source.iterdir() if path.suffix.lower() in wanted and path.name[0] != ".")
    if not files:
        raise ProfilerError(f"{source}: the folder holds no text, PAGE, ALTO or hOCR file")
    return files


def read_books(files: Sequence[Path]) -> Iterator[str]:
    """A plain text is a book. The other formats hold pages, so those of one folder make a book."""
    paged = defaultdict(list)
    for path in _with_progress(files):
        text, is_plain = _read(path)
        if not has_letter(text):
            log.warning("%s: holds no words", path)
        elif is_plain:
            yield text
        else:
            paged[path.parent].append(text)
    yield from map("\n".join, paged.values())


def _with_progress(files: Sequence[Path]) -> Iterator[Path]:
    sizes = [path.stat().st_size for path in files]
    total, done, reported = sum(sizes), 0, 0
    if files:
        log.info("Reading %d %s (%.1f MB)", len(files), "file" if len(files) == 1 else "files", total / 1e6)
    for number, (path, size) in enumerate(zip(files, sizes, strict=True), 1):
        yield path
        done += size
        if done - reported >= max(total / _REPORTS, _LEAST_REPORTED):
            log.info("Read %d of %d files (%d%%)", number, len(files), 100 * done // total)
            reported = done


def _read(path: Path) -> tuple[str, bool]:
    """The file's lines, and whether it is plain text."""
    if (text := _plain_text(path)) is not None:
        return text, True
    document = read_document(path, path.stem)
    lines = (line for page in document.pages for _, line in groupby(page.tokens, key=lambda token: token.line))
    return "\n".join(" ".join(token.text for token in line) for line in lines), isinstance(document, PlainDocument)


def _plain_text(path: Path) -> str | None:
    """Making a token of each word would take most of a build's time, so plain text does without.

    None leaves the file to `read_document`, which tells the formats apart and says what is wrong with one.
    """
    if path.suffix.lower() in MARKUP_SUFFIXES or not path.is_file():
        return None
    data = read_bytes(path)
    if not _MAY_BE_MARKUP.match(data):
        with suppress(ProfilerError):
            lines = decode(data, str(path)).splitlines()
            long_lines = (line for line in lines if len(line) > MAX_TOKEN_LENGTH)
            if all(len(word) <= MAX_TOKEN_LENGTH for line in long_lines for word in line.split()):
                return _LOOSE_HYPHEN.sub("", "\n".join(filter(None, map(str.strip, lines))))
    return None
