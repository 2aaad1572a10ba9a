"""Find the page of the OCR that each page of a further file belongs to, be that ground truth or a witness."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.files import Document, read_document
from .source import PageFile

_NOT_IN_NAMES = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f-\x9f]')  # as in report/assets/truth.js


def _last_number(path: Path) -> str:
    return "".join(str(int(digits)) for digits in re.findall(r"\d+", path.stem)[-1:])


# From the strictest on: 0007.xml, 0007.gt.txt, GT_0007.xml, and any name if there is only one OCR file.
_KEYS: tuple[Callable[[Path], str], ...] = (
    lambda path: path.stem,
    lambda path: path.name.partition(".")[0],
    _last_number,
    lambda path: "any",
)


class Pair(NamedTuple):
    place: int
    """Of the OCR's page in the book."""
    page: Page
    path: Path


class _Match(NamedTuple):
    path: Path
    places: range | None
    """The pages that it may cover. None if no OCR file suits it, and empty if that one can't be read."""
    looseness: int = 0


class Pairing:
    def __init__(
        self,
        files: Sequence[PageFile],
        documents: Mapping[PageFile, Document],
        leave_out: Callable[[Path, str], object],
    ) -> None:
        self._leave_out, self._count = leave_out, 0
        self._of_file: dict[str, range] = {}
        self._by_page: dict[str, list[range]] = defaultdict(list)
        self._by_key: list[dict[str, list[range]]] = [defaultdict(list) for _ in _KEYS]
        for file in files:
            pages = documents[file].pages if file in documents else ()
            places = self._of_file[file.page_id] = range(self._count, self._count + len(pages))
            self._count = places.stop
            for number, page in enumerate(pages):
                self._by_page[_NOT_IN_NAMES.sub("_", page.id)].append(places[number:])
            for key, index in zip(_KEYS, self._by_key, strict=True):
                index[key(file.path)].append(places)

    def pairs(self, listed: Mapping[str, Path], loose: Sequence[Path], *, is_truth: bool) -> Iterator[Pair]:
        """Read the files that a METS has `listed` by page ID, and then the `loose` ones, which go by their names.

        Of several for one page, the one whose name fits best comes last.
        """
        for page_id, path in listed.items():
            if places := self._of_file.get(page_id):
                yield from self._read(path, places, is_truth, is_alone=False)
        for path, places, _ in sorted(map(self._match, loose), key=lambda match: -match.looseness):
            yield from self._read(path, places, is_truth, is_alone=len(loose) == 1)

    def _match(self, path: Path) -> _Match:
        # The report's export names its files after the pages.
        own = self._by_page.get(path.stem) or self._by_page.get(path.stem.removesuffix(".gt"), [])
        by_key = (index.get(key(path), []) if key(path) else [] for key, index in zip(_KEYS, self._by_key, strict=True))
        matches = (_Match(path, found[0], rank) for rank, found in enumerate((own, *by_key)) if len(found) == 1)
        return next(matches, _Match(path, None))

    def _read(self, path: Path, places: range | None, is_truth: bool, *, is_alone: bool) -> list[Pair]:
        """A file with fewer pages than its OCR has the first ones. One that comes alone may hold the whole book."""
        try:
            pages = read_document(path, path.stem, is_truth=is_truth).pages if places or is_alone else ()
            if is_alone and len(pages) == self._count > 1:
                places = range(self._count)
            if places is None:
                raise ProfilerError("no single OCR file has its name or number")
            if places and len(pages) > len(places):
                raise ProfilerError(f"has {len(pages)} pages, but its OCR has {len(places)}")
        except ProfilerError as error:
            self._leave_out(path, str(error))
            return []
        return [Pair(place, page, path) for place, page in zip(places, pages, strict=False)]
