"""What every importer makes of a page: regions, lines, words and glyphs, in pixels of its scan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, Protocol

from ...book.tokens import Box
from ...errors import ProfilerError
from ..choices import Option
from ..known import Format

MAX_PAGES = 10_000
MAX_PIXELS = 80_000_000
"""As many as a scan may have to be read."""


class Character(NamedTuple):
    text: str
    box: Box | None
    confidence: float | None = None
    alternatives: Sequence[Option] = ()


class Word(NamedTuple):
    text: str
    box: Box | None
    confidence: float | None = None
    characters: Sequence[Character] = ()


class Line(NamedTuple):
    words: Sequence[Word]
    box: Box | None = None
    """Without one, the line's outline is drawn around its words."""
    baseline: Sequence[tuple[int, int]] = ()


class Picture(NamedTuple):
    """The content of an image file that has yet to be written."""

    suffix: str
    content: bytes


class Lack(Enum):
    """Why a page has no OCR to import."""

    NO_OCR = "a scan with no OCR"
    BORN_DIGITAL = "born digital"
    TOO_LARGE = "too large"


@dataclass(frozen=True)
class ImportedPage:
    size: tuple[int, int]
    regions: Sequence[Sequence[Line]] = ()
    """The lines of each paragraph or block, in reading order."""
    scan: Picture | Path | None = None
    """None if the scan is another file, which has to be found by its name."""
    lack: Lack | None = None


class Source(Protocol):
    """A file that is open for import."""

    image_names: Sequence[str]
    """For each page, what the file calls its scan, or ""."""
    has_scans: bool
    """Whether the pages bring their own scans."""

    def pages(self, with_scans: bool = True) -> Iterator[ImportedPage]:
        """Raises ProfilerError if the file turns out to be damaged."""


def open_as(kind: Format, path: Path) -> Source:
    """The importer is loaded only now, since most runs need none of the libraries for PDF."""
    source: Source = import_module(f".{kind.importer}", __package__).open_source(path)
    if not source.image_names:
        raise ProfilerError(f"{path}: has no pages")
    return source


def check_page_count(path: Path, count: int) -> None:
    if count > MAX_PAGES:
        raise ProfilerError(f"{path}: has more than the limit of {MAX_PAGES:,} pages")


def ordered_box(x1: float | None, y1: float | None, x2: float | None, y2: float | None) -> Box | None:
    """The box between two opposite corners, within what PAGE's coordinates allow. None if a value is missing."""
    if x1 is None or y1 is None or x2 is None or y2 is None:
        return None
    left, top, right, bottom = (min(max(round(value), 0), 10**6) for value in (x1, y1, x2, y2))
    return min(left, right), min(top, bottom), max(left, right), max(top, bottom)
