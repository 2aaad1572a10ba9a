"""Find the page of the OCR that each page of a further file belongs to, be that ground truth or a witness."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ..book.tokens import Page
from ..formats.sniff import without_gz
from .files import PageFile, numbers_in

_NOT_IN_NAMES = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f-\x9f]')  # as in report/assets/truth.js


def _stem(path: Path) -> str:
    return without_gz(path).stem


def _last_number(path: Path) -> str:
    return "".join(map(str, numbers_in(_stem(path))[-1:]))


# From the strictest on: 0007.xml, 0007.gt.txt, GT_0007.xml, and any name if there is only one OCR file.
_KEYS: tuple[Callable[[Path], str], ...] = (
    _stem,
    lambda path: path.name.partition(".")[0],
    _last_number,
    lambda _: "*",
)
_BY_NUMBER = 3  # the looseness of a match by the last number


class PagesOfFile(NamedTuple):
    path: Path
    places: range | None
    """The places in the book that it may cover. None if no OCR file suits it, and empty if that can't be read."""
    looseness: int = 0


class Pairing:
    def __init__(self, files: Sequence[PageFile], places: Mapping[PageFile, range], pages: Sequence[Page]) -> None:
        """`places` has the places in `pages` of each file that could be read."""
        self._places = {file: places.get(file, range(0)) for file in files}
        self._by_page: dict[str, list[range]] = defaultdict(list)
        self._by_key: list[dict[str, list[range]]] = [defaultdict(list) for _ in _KEYS]
        for file, span in self._places.items():
            for place in span:
                self._by_page[_NOT_IN_NAMES.sub("_", pages[place].id)].append(range(place, span.stop))
            for key, index in zip(_KEYS, self._by_key, strict=True):
                index[key(file.path)].append(span)

    def match(self, paths: Sequence[Path]) -> list[PagesOfFile]:
        """Pair files by their names. Of several for one page, the one whose name fits best comes last."""
        numbered = self._numbered_pages(paths)
        matches = (
            PagesOfFile(path, numbered[path], _BY_NUMBER) if path in numbered else self._match(path) for path in paths
        )
        return sorted(matches, key=lambda match: -match.looseness)

    def _match(self, path: Path) -> PagesOfFile:
        by_key = (index.get(key(path), []) if key(path) else [] for key, index in zip(_KEYS, self._by_key, strict=True))
        ranked = enumerate((self._named_page(path), *by_key))
        return next(
            (PagesOfFile(path, found[0], rank) for rank, found in ranked if len(found) == 1), PagesOfFile(path, None)
        )

    def _named_page(self, path: Path) -> list[range]:
        """The report's export names its files after the pages."""
        return self._by_page.get(_stem(path)) or self._by_page.get(_stem(path).removesuffix(".gt"), [])

    def _numbered_pages(self, paths: Sequence[Path]) -> dict[Path, range | None]:
        """The files that are single pages of an OCR file of several: `0007.txt`, or `volume2_0007.txt`."""
        long_files = {_stem(file.path): span for file, span in self._places.items() if len(span) > 1}
        series: dict[range, dict[Path, int]] = defaultdict(dict)
        for path in paths if long_files else ():
            stem = _stem(path)
            owners = [name for name in long_files if re.match(rf"{re.escape(name)}[\W_].*\d", stem)]
            if not owners and len(self._places) == 1 and path.name.partition(".")[0] not in long_files:
                owners = list(long_files)
            if owners and (numbers := numbers_in(stem)):
                series[long_files[max(owners, key=len)]][path] = numbers[-1]
        found: dict[Path, range | None] = {}
        for span, numbers_by_path in series.items():
            counts = sorted(set(numbers_by_path.values()))
            for path, number in numbers_by_path.items():
                # A complete series may start anywhere, as a chapter's page numbers do.
                offset = counts.index(number) if len(counts) == len(span) else number - (counts[0] > 0)
                if offset < len(span) or len(paths) > 1:
                    found[path] = span[offset:] or None
        return found
