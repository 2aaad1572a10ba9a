"""Give a run's report its scans, each in the cheapest way that a browser can show.

Decoding and shrinking a scan takes longer than profiling its page. So, in this order:

1. The report refers to a PNG, JPEG or the like.
2. It holds a copy of a small TIFF, such as a binarised one, which assets/tiff.js decodes.
3. It refers to a PNG or JPEG of the same picture, if the METS lists one for the page.
4. The first few of the large TIFFs and other scans are shrunk and included.
5. For a further TIFF, the report asks for the scans' folder, since a page may read no file by itself.

A scan that was fetched will be gone after the run, so it is always shrunk and included.
"""

import base64
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

from PIL import ExifTags, Image

from ..book.masks import masked_lines
from ..book.tokens import Page
from ..errors import ProfilerError
from ..fetch.scratch import is_temporary
from ..formats.mets import file_groups, group_files
from ..formats.xmlfile import read_xml
from ..recognise.images import count_frames, open_page_scan, other_orientation, turned_size
from ..recognise.placement import place_page
from .scans import PagePicture, cut_scan, image_name, placed_picture

_BROWSER_FORMATS = ("PNG", "JPEG", "MPO", "GIF", "WEBP", "BMP")
_TIFF_COMPRESSIONS = ("raw", "group4", "tiff_lzw", "tiff_adobe_deflate", "tiff_deflate", "packbits")

_SMALL_FILE = 2**20
_COPIED_BYTES = 16 * 2**20  # some 400 binarised pages; the browser reads them all before it shows anything
_SHRUNK_PIXELS = 60_000_000  # some eight pages at 300 dpi, or about a second
_JPEG_2000_COST = 3  # its pixels take longer than a compressed TIFF's, even at a reduced size
_LEGIBLE_WIDTH = 800  # a smaller copy of a scan is a preview


def link_scans(
    pages: Sequence[Page], images: Mapping[str, Path | None], folder: Path | None, mets: Path | None
) -> dict[str, PagePicture | str]:
    """Give each page that has an image and boxes its picture, or the reason why the report can't show it."""
    linker = _ScanLinker(folder, mets)
    scans: dict[str, PagePicture | str] = {}
    for page in pages:
        path = images.get(page.id)
        if path and os.path.isfile(path) and any(token.box for token in page.tokens):
            try:
                scans[page.id] = linker.scan(page, Path(path))
            except ProfilerError as error:
                scans[page.id] = str(error).replace(str(path), image_name(Path(path), None))
    return scans


@dataclass(frozen=True)
class _ImageHeader:
    format: str
    size: tuple[int, int]
    turn: Image.Transpose | None
    """What the file's orientation tag does to the picture."""
    is_plain_tiff: bool

    def is_shown(self, transpose: Image.Transpose | None = None) -> bool:
        """Whether a browser shows the file so transposed. It is only in a JPEG that all of them heed the tag."""
        return (
            self.format in _BROWSER_FORMATS and transpose == self.turn and (self.turn is None or self.format == "JPEG")
        )


def _read_header(path: Path, frame: int | None = None) -> _ImageHeader:
    with open_page_scan(path, frame) as image:
        # assets/tiff.js decodes the first picture of a file.
        is_plain = _is_plain(image) and count_frames(path) == 1 and not image.tell()
        return _ImageHeader(image.format or "", image.size, other_orientation(image), is_plain)


def _is_plain(image: Image.Image) -> bool:
    """Whether this is one of the kinds of TIFF that assets/tiff.js decodes."""
    tags, tag = getattr(image, "tag_v2", None), ExifTags.Base
    return (
        tags is not None
        and image.mode in ("1", "L", "RGB")
        and image.info.get("compression") in _TIFF_COMPRESSIONS
        and not getattr(tags, "_bigtiff", False)
        and tag.StripOffsets in tags
        and tag.StripByteCounts in tags
        and tags.get(tag.PhotometricInterpretation) in (0, 1, 2)
        and set(tags.get(tag.BitsPerSample, (1,))) == {1 if image.mode == "1" else 8}
        and tags.get(tag.PlanarConfiguration, 1) == tags.get(tag.Orientation, 1) == 1
    )


class _ScanLinker:
    def __init__(self, folder: Path | None, mets: Path | None) -> None:
        self._folder, self._mets = folder, mets
        self._bytes_left, self._pixels_left = _COPIED_BYTES, _SHRUNK_PIXELS

    def scan(self, page: Page, path: Path) -> PagePicture:
        if is_temporary(path) and (included := cut_scan(path, page, self._mets)):
            return included
        header, placement = _read_header(path, page.frame), place_page(page, path)
        pixels = turned_size(header.size, placement.transpose)
        original = image_name(path, self._mets), *(page.size or pixels)
        is_plain_tiff = header.is_plain_tiff and placement.transpose is None

        def at(url: str, tiff: bool = False) -> PagePicture:
            return placed_picture(url, pixels, page, placement, original, tiff=tiff)

        if header.is_shown(placement.transpose):
            return at(self._address(path))
        size = path.stat().st_size
        is_small_tiff = is_plain_tiff and size <= _SMALL_FILE
        if is_small_tiff and masked_lines(page) and (blanked := cut_scan(path, page, self._mets)):
            return blanked
        if is_small_tiff and size <= self._bytes_left:
            self._bytes_left -= size
            return at("data:image/tiff;base64," + base64.b64encode(path.read_bytes()).decode(), tiff=True)
        if copy := self._browser_copy(page, pixels):
            return at(self._address(copy))
        if not is_small_tiff and self._pixels_left > 0 and (shrunk := self._shrunk(page, path, header)):
            return shrunk
        if is_plain_tiff:
            return at(self._address(path), tiff=True)
        remedy = ", but `profile-ocr report` converts it" if self._mets else ""
        raise ProfilerError(f"{path}: a browser can't show this {header.format} file{remedy}")

    def _shrunk(self, page: Page, path: Path, header: _ImageHeader) -> PagePicture | None:
        self._pixels_left -= header.size[0] * header.size[1] * (_JPEG_2000_COST if header.format == "JPEG2000" else 1)
        return cut_scan(path, page, self._mets)

    def _address(self, path: Path) -> str:
        if self._folder is None:
            return Path(os.path.abspath(path)).as_uri()
        return quote(os.fsencode(Path(os.path.relpath(path, self._folder)).as_posix()))

    def _browser_copy(self, page: Page, size: tuple[int, int]) -> Path | None:
        """The largest of the page's images that is the same picture: a library's JPEG, or a binarised PNG."""
        copies = []
        for path in self._listed_images.get(page.id, ()):
            try:
                header = _read_header(path)
            except ProfilerError:
                continue
            width, height = header.size
            # Only a JPEG may be scaled. A PNG of another size is a processor's cropped or deskewed image.
            is_scaled = header.format == "JPEG" and abs(height - width * size[1] / size[0]) <= 1
            if header.is_shown() and (header.size == size or (is_scaled and width >= _LEGIBLE_WIDTH)):
                copies.append((width, path))
        return max(copies, key=lambda copy: copy[0])[1] if copies else None

    @cached_property
    def _listed_images(self) -> dict[str, list[Path]]:
        images: dict[str, list[Path]] = {}
        if self._mets is None or not self._mets.is_file():
            return images
        shown = ("image/jpeg", "image/png")
        for group, listed in file_groups(read_xml(self._mets)).items():
            if any(file.get("MIMETYPE") in shown for file in listed):
                for file in group_files(self._mets, group):
                    if file.page_id and file.mimetype in shown:
                        images.setdefault(file.page_id, []).append(file.path)
        return images
