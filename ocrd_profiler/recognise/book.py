"""Read the scans of a book's pages, side by side, and keep their frames while the model needs them."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Lock
from typing import NamedTuple

from ..book.frames import LineFrames, PageFrames, ScanFrames, complain
from ..book.profile import Problem
from ..book.tokens import Box, Page
from ..errors import ProfilerError
from .cutting import cut_page
from .inference import Recogniser
from .missed_text import PrintedInk
from .reader import STRIDE, Reader
from .straighten import MARGIN, Strip, straightened

MOST_AT_ONCE = 4
"""Each page that is being read holds its decoded scan in memory."""
KEPT_BYTES, RECENT_BYTES = 40 * 2**20, 10 * 2**20
"""The model first learns from a sample of the pages, and then judges all in batches. So the frames that are read
first are kept for good, and the latest for a while."""

BoxOf = Callable[[int, int], Box]


class LineStrip(NamedTuple):
    strip: Strip
    box_of: BoxOf
    cut_ends: tuple[bool, bool]


class _ReadPage(NamedTuple):
    page: Page
    """It is held so that no other page can get its `id`."""
    lines: PageFrames
    size: int


class BookScans:
    def __init__(self, reader: Reader, threads: int) -> None:
        self.problems: dict[str, Problem] = {}
        self.ink: dict[str, PrintedInk] = {}
        """By page ID, how much of its print lies in its lines, and how much in none."""
        self.frames = ScanFrames(reader.alphabet, self._frames, self.problems)
        self._recogniser, self._threads = Recogniser(reader), min(threads, MOST_AT_ONCE)
        self._kept: dict[int, _ReadPage] = {}
        self._recent: dict[int, _ReadPage] = {}
        self._lock = Lock()

    def _frames(self, pages: Sequence[Page]) -> list[PageFrames]:
        with self._lock:
            known = self._kept | self._recent
            unread = [page for page in pages if id(page) not in known]
            for page, result in zip(unread, self._read_all(unread), strict=True):
                if isinstance(result, ProfilerError):
                    complain(self.problems, page, str(result))
                    result = _ReadPage(page, {}, 0)
                known[id(page)] = result
                self._remember(result)
        return [known[id(page)].lines for page in pages]

    def _read_all(self, pages: Sequence[Page]) -> list[_ReadPage | ProfilerError]:
        if self._threads > 1 and len(pages) > 1:
            try:
                with ThreadPoolExecutor(self._threads) as pool:
                    return list(pool.map(self._read, pages))
            except RuntimeError:  # the system grants no more threads
                self._threads = 1
        return list(map(self._read, pages))

    def _read(self, page: Page) -> _ReadPage | ProfilerError:
        try:
            strips, ink = page_strips(page)
        except ProfilerError as error:
            return error.with_traceback(None)
        if ink:
            self.ink[page.id] = ink
        lines = {}
        for number, (strip, box_of, cut_ends) in strips.items():
            costs, no_text = self._recogniser.read(strip)
            lines[number] = LineFrames(costs, box_of, cut_ends, no_text)
        return _ReadPage(page, lines, sum(map(_size, lines.values())))

    def _remember(self, read: _ReadPage) -> None:
        is_room = not self._recent and sum(page.size for page in self._kept.values()) < KEPT_BYTES
        (self._kept if is_room else self._recent)[id(read.page)] = read
        while sum(page.size for page in self._recent.values()) > RECENT_BYTES:
            del self._recent[next(iter(self._recent))]


def _size(line: LineFrames) -> int:
    return line.costs.nbytes + (0 if line.no_text is None else line.no_text.nbytes)


def page_strips(page: Page) -> tuple[dict[int, LineStrip], PrintedInk | None]:
    """Give the legible lines by `Token.line`, and the page's ink. Raises `ProfilerError` if the scan is of no use."""
    cut, strips = cut_page(page), dict[int, LineStrip]()
    for number, cutting in sorted(cut.lines.items()):
        line = straightened(cutting.picture, cutting.mask)
        if line and line.missing_rows and cutting.taller and (taller := cutting.taller(line.missing_rows)):
            line = straightened(taller.picture, taller.mask)
        if line:
            box_of = partial(_box_of, cutting.box_of, line.left, line.right, line.strip.shape[1] - 2 * MARGIN)
            strips[number] = LineStrip(line.strip, box_of, cutting.cut_ends)
    return strips, cut.ink


def _box_of(
    in_picture: Callable[[float, float], Box], left: float, right: float, width: int, first: int, last: int
) -> Box:
    start, end = (min(max((frame * STRIDE - MARGIN) / width, 0), 1) for frame in (first, last))
    return in_picture(left + start * (right - left), left + end * (right - left))
