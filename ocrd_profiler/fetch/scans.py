"""Fetch the scans that a book lacks, in the smallest size that the reader can use."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..book.tokens import Page, usual_height
from ..errors import ProfilerError
from ..io.files import BookFiles
from ..io.loader import LoadedBook
from ..recognise.images import open_page_scan
from .addresses import file_parts
from .client import SCAN_BYTES, Client
from .kept import with_copies
from .listed_scans import remote_scans

_WORD_HEIGHT = 30  # pixels: with fewer, long s and f begin to look alike
_TRIAL_PAGES = 3

Urls = Mapping[str, str]
"""The URLs of one group's scans, by page ID."""


def fetch_scans(client: Client, book: LoadedBook, folder: Path, group: str = "") -> tuple[BookFiles, list[str]]:
    """Fetch into `folder`. Give the book's files with their scans, and what has failed. `group` spares the choice."""
    groups, mets = remote_scans(book), book.files.mets
    if mets is None or not groups:
        return book.files, []
    if group and group not in groups:
        raise ProfilerError(
            f"the METS has no scans by URL in a group {group} (--image-group), but in {', '.join(groups)}"
        )
    pages = {file.page_id: book.pages[places.start] for file, places in book.places.items()}
    fetcher = _Fetcher(client, folder)
    chosen = group or _choose(fetcher, groups, pages)
    # A page that the chosen group lacks, such as a plate, takes the largest scan that it has.
    urls = {page: url for of_group in (*groups.values(), groups[chosen]) for page, url in of_group.items()}
    copies = fetcher.fetch(list(urls.values()))
    failures = [fetcher.failures[url] for url in dict.fromkeys(urls.values()) if url not in copies]
    return replace(book.files, mets=with_copies(mets, copies)), failures


class _Fetcher:
    """It asks for each URL once, be that to try a group or for good."""

    def __init__(self, client: Client, folder: Path) -> None:
        self._client, self._folder = client, folder.absolute()
        self._paths: dict[str, Path] = {}
        self.failures: dict[str, str] = {}

    def fetch(self, urls: list[str]) -> dict[str, Path]:
        new = {}
        for url in urls:
            if url not in self._paths:
                name = (file_parts(url) or ["scan"])[-1]
                self._paths[url] = self._folder / str(len(self._paths)) / name
                new[self._paths[url]] = url
        errors = self._client.fetch_all(new, SCAN_BYTES)
        for path, url in new.items():
            try:
                if path in errors:
                    raise errors[path]
                _pixels(path)  # a server may send an error page in its place
            except ProfilerError as error:
                self.failures[url] = str(error).replace(str(path), url)
        return {url: self._paths[url] for url in urls if url not in self.failures}


def _choose(fetcher: _Fetcher, groups: Mapping[str, Urls], pages: Mapping[str, Page]) -> str:
    """The first group whose size suffices, or else the one with the largest scans.

    If none suffices and one can't be fetched, that one is chosen. Its failure then shows, and no poor scan is read.
    """
    if len(groups) == 1:
        return next(iter(groups))
    widths: dict[str, float] = {}
    for group, urls in groups.items():
        widths[group] = float("inf")
        for page in sorted(urls, key=lambda page: -len(pages[page].tokens))[:_TRIAL_PAGES]:
            if path := fetcher.fetch([urls[page]]).get(urls[page]):
                widths[group] = max(_pixels(path))
                if _suffices(pages[page], widths[group]):
                    return group
                break
    return max(widths, key=widths.__getitem__)


def _pixels(path: Path) -> tuple[int, int]:
    with open_page_scan(path, 0) as image:
        return image.size


def _suffices(page: Page, longer_side: float) -> bool:
    """Whether the words are large enough in a scan of this size, or the OCR itself had no larger one."""
    boxes = [token.box for token in page.tokens if token.box and token.text]
    if not boxes:
        return True
    extent = max(page.size) if page.size else max(map(max, boxes))
    scale = longer_side / max(extent, 1)
    return scale >= 0.95 or scale * usual_height(boxes) >= _WORD_HEIGHT
