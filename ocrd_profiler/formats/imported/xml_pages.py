"""Read an XML file of many pages one page at a time. A book in FineReader XML would take gigabytes as one tree."""

import gzip
import zlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from lxml import etree

from ...book.tokens import union
from ...errors import ProfilerError
from ..geometry import page_size
from ..xmlfile import Element, refuse_entities
from .layout import ImportedPage, Line, check_page_count

MAX_BYTES = 2 * 2**30
MAX_PAGE_BYTES = 32 * 2**20
"""A dense newspaper page with all of FineReader's attributes has about 15 MiB."""

_BLOCK_BYTES = 2**16


class XmlSource:
    """The file is read twice, so that one which is damaged or too large is refused before any page is converted."""

    has_scans = False

    def __init__(
        self,
        path: Path,
        tag: str,
        regions: Callable[[Element], Sequence[Sequence[Line]]],
        image_name: Callable[[Element], str] = lambda _: "",
    ) -> None:
        """`tag` is that of a page. The two functions read a page's element."""
        self._path, self._tag, self._regions = path, tag, regions
        self.image_names: Sequence[str] = [image_name(page) for page in _page_elements(path, tag)]

    def pages(self, with_scans: bool = True) -> Iterator[ImportedPage]:
        for element in _page_elements(self._path, self._tag):
            regions = self._regions(element)
            size = page_size(element.get("width"), element.get("height"))
            if size is None:
                words = union([word.box for lines in regions for line in lines for word in line.words])
                size = (max(words[2], 1), max(words[3], 1)) if words else (1, 1)
            yield ImportedPage(size, regions)


def _page_elements(path: Path, tag: str) -> Iterator[Element]:
    parser = etree.XMLPullParser(["end"], tag="{*}" + tag, resolve_entities=False, load_dtd=False, no_network=True)
    count = page_bytes = 0
    try:
        for block in _blocks(path):
            page_bytes += len(block)
            if page_bytes > MAX_PAGE_BYTES:
                raise ProfilerError(f"{path}: a page is larger than the limit of {MAX_PAGE_BYTES // 2**20} MiB")
            parser.feed(block)
            for _, page in parser.read_events():
                assert isinstance(page, Element)
                count, page_bytes = count + 1, 0
                check_page_count(path, count)
                refuse_entities(page, str(path))
                yield page
                page.clear()
        parser.close()
    except etree.XMLSyntaxError as error:
        raise ProfilerError(f"{path}: not well-formed XML: {' '.join(str(error.msg).split())}") from error


def _blocks(path: Path) -> Iterator[bytes]:
    too_large = ProfilerError(f"{path}: larger than the limit of {MAX_BYTES // 2**30} GiB, also unpacked")
    try:
        if path.stat().st_size > MAX_BYTES:
            raise too_large
        with gzip.open(path) if path.suffix.lower() == ".gz" else open(path, "rb") as file:
            while block := file.read(_BLOCK_BYTES):
                if file.tell() > MAX_BYTES:
                    raise too_large
                yield block
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise ProfilerError(f"{path}: a damaged gzip file: {error}") from error
    except OSError as error:
        raise ProfilerError(f"{path}: {error.strerror}") from error
