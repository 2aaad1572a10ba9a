"""Find each page's scan, and never another page's. Nothing is downloaded.

What an OCR file calls its image counts most, since its coordinates refer to that image. Then comes the page's image in
the METS, and last a file that is named like the OCR file. The user's folder of images goes before all other places.
"""

import os
import re
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from ..errors import ProfilerError
from ..formats.known import IMAGE
from ..formats.mets import Mets, MetsFile, is_local_address, local_path
from ..formats.sniff import without_gz
from .files import BookFiles, PageFile, bare_stem, by_number, numbers_in

_USUAL_GROUPS = ("OCR-D-IMG", "IMG", "ORIGINAL", "PRESENTATION", "MAX", "DEFAULT", "IMAGES")
"""Where libraries and OCR-D keep their scans, from the full size down."""
_PREVIEWS = re.compile(r"thumb|teaser|preview|\bmin\b", re.IGNORECASE)
_SUFFIX_OF_STEM = re.compile(r"[\W_](?:[^\W\d_]{2,}\d?|v\d)$")  # `_alto` or `.bin`, but not the `_r` of a recto


class ImageReference(NamedTuple):
    """What an OCR file says of one page's image."""

    page_id: str
    name: str
    number: int | None = None
    """The page's place in an image file of several, from 0."""


class ScanFile(NamedTuple):
    path: Path
    frame: int | None = None


References = Mapping[str, Sequence[ImageReference]]
"""By the page ID of each OCR file, a reference for each of its pages."""


def check_images(folder: Path | None) -> None:
    if folder and not (folder.is_dir() or (folder.is_file() and zipfile.is_zipfile(folder))):
        cause = "not a sound ZIP file" if folder.exists() and folder.suffix.lower() == ".zip" else "no such folder"
        raise ProfilerError(f"{folder}: {cause} (--images)")


def find_scans(files: BookFiles, references: References) -> dict[str, ScanFile]:
    """The scans by page ID. A page without one has no entry."""
    finder = _ScanFinder(files)
    pages = [(file, page) for file in files.ocr for page in references.get(file.page_id, ())]
    named = {page.page_id: path for file, page in pages if (path := finder.named(page.name, file))}
    taken = set(named.values())
    sharing: dict[Path, list[tuple[PageFile, ImageReference]]] = defaultdict(list)
    for file in files.ocr:
        of_file = references.get(file.page_id, ())
        series = finder.series(file, len(of_file)) if len(of_file) > 1 else []
        for place, page in enumerate(of_file):
            path = named.get(page.page_id)
            if series and (path is None or sum(named.get(other.page_id) == path for other in of_file) > 1):
                path = series[place]
            elif not file.source and not (path and finder.is_users(path)):  # the import has searched already
                path = finder.best(file, page.name, path, taken)
            if path:
                sharing[path].append((file, page if path == named.get(page.page_id) else page._replace(number=None)))
    scans = {page: scan for path, users in sharing.items() for page, scan in finder.frames(path, users)}
    return {page.page_id: scans[page.page_id] for _, page in pages if page.page_id in scans}


class _ImageFolder:
    """The images in one folder, by their names without suffix and case. Of several formats, a lossless one counts."""

    def __init__(self, path: Path) -> None:
        try:
            files = sorted(file for file in path.iterdir() if file.suffix.lower() in IMAGE.suffixes)
        except OSError:
            files = []
        files.sort(key=lambda file: -IMAGE.suffixes.index(file.suffix.lower()))
        self.by_stem = {file.stem.casefold(): file for file in files if file.name[0] != "." and file.is_file()}
        self._by_core: dict[str, list[Path]] = defaultdict(list)
        self._by_number: dict[tuple[int, ...], list[Path]] = defaultdict(list)
        for stem, file in self.by_stem.items():
            self._by_core[_core(stem)].append(file)
            self._by_number[numbers_in(_core(stem))[-1:]].append(file)

    def named_like(self, stem: str) -> Path | None:
        """The image of this stem, or the only one that differs from it by suffixes such as `_alto` and `.bin`."""
        stem = stem.casefold()
        alike = self._by_core.get(_core(stem), [])
        return self.by_stem.get(stem) or (alike[0] if len(alike) == 1 else self.by_stem.get(_core(stem)))

    def numbered_like(self, stem: str) -> Path | None:
        """The only image with this stem's page number. Further numbers, and the `r` of a recto, must agree too."""
        core = _core(stem.casefold())
        numbers = numbers_in(core)

        def agrees(image: Path) -> bool:
            other = _core(image.stem.casefold())
            pairs = zip(reversed(numbers), reversed(numbers_in(other)), strict=False)
            return all(a == b for a, b in pairs) and re.split(r"\d", core)[-1] == re.split(r"\d", other)[-1]

        found = list(filter(agrees, self._by_number.get(numbers[-1:], ()))) if numbers else []
        return found[0] if len(found) == 1 else None


def _core(stem: str) -> str:
    """A stem without the suffixes after its page number."""
    while (shorter := _SUFFIX_OF_STEM.sub("", stem)) != stem and numbers_in(shorter):
        stem = shorter
    return stem


def _last_part(name: str) -> str:
    return name.replace("\\", "/").rpartition("/")[2]


def _is_another_page(image: Path, name: str) -> bool:
    """Whether the image belongs to the same series as the one that the page names, but has another number."""
    stems = [_core(stem.casefold()) for stem in (image.stem, os.path.splitext(_last_part(name))[0])]
    return re.sub(r"\d+", "0", stems[0]) == re.sub(r"\d+", "0", stems[1]) and len(set(map(numbers_in, stems))) > 1


class _ScanFinder:
    def __init__(self, files: BookFiles) -> None:
        self._files, self._images = files, files.images
        self._mets = _MetsImages(files.mets) if files.mets else None
        self._folder = cache(_ImageFolder)

    def is_users(self, path: Path) -> bool:
        return self._images is not None and path.is_relative_to(self._images)

    def named(self, name: str, file: PageFile) -> Path | None:
        """The image of this name, or else one that has been converted to another format since."""
        if not name:
            return None
        last_part = _last_part(name)
        stem = os.path.splitext(last_part)[0]
        if self._images:
            exact = (self._images / part for part in (name, last_part) if not os.path.isabs(part))
            if found := next(filter(os.path.isfile, exact), None) or self._folder(self._images).named_like(stem):
                return found
        mets = [self._files.mets.path.parent] if self._files.mets else []
        bases = (*mets, file.path.parent, Path(os.path.abspath(file.path)).parent.parent, *([] if mets else [Path()]))
        paths = [local_path(name, base) for base in bases] if is_local_address(name) else []
        if found := next(filter(os.path.isfile, paths), None) or (self._mets.copy_of(name) if self._mets else None):
            return found
        if os.path.isfile(file.path.parent / last_part):
            return file.path.parent / last_part
        converted = (self._folder(path.parent).by_stem.get(stem.casefold()) for path in (*paths, file.path))
        return next(filter(None, converted), None)

    def best(self, file: PageFile, name: str, named: Path | None, taken: set[Path]) -> Path | None:
        """The scan of a page that names none in the user's folder. Other pages name the images in `taken`."""
        stem = without_gz(file.path).stem

        def plausible(guess: Path | None) -> Path | None:
            return guess if guess and guess not in taken and not _is_another_page(guess, name) else None

        users = self._folder(self._images) if self._images else None
        is_unique = users is not None and self._page_numbers[numbers_in(_core(stem))[-1:]] == 1
        return (
            plausible(users.named_like(stem) if users else None)
            or named
            or plausible(users.numbered_like(stem) if users and is_unique else None)
            or (self._mets.image_of(file.page_id, name) if self._mets else None)
            or plausible(self._folder(file.path.parent).named_like(stem))
        )

    @cached_property
    def _page_numbers(self) -> Counter[tuple[int, ...]]:
        return Counter(numbers_in(_core(without_gz(file.path).stem))[-1:] for file in self._files.ocr)

    def series(self, file: PageFile, count: int) -> list[Path]:
        """For a file of several pages, as many numbered images: `book_1.png` for `book.hocr`, or else all there are."""
        prefix = re.compile(re.escape(bare_stem(file.path).casefold()) + r"[\W_]+\D*\d+\D*")
        for folder in filter(None, (self._images, file.path.parent)):
            images = self._folder(folder).by_stem
            found = [image for stem, image in images.items() if prefix.fullmatch(stem)]
            if not found and len(self._files.ocr) == 1:
                found = [image for stem, image in images.items() if numbers_in(stem)]
            if len(found) == count:
                return sorted(found, key=by_number)
        return []

    def frames(self, path: Path, users: Sequence[tuple[PageFile, ImageReference]]) -> Iterator[tuple[str, ScanFile]]:
        """Share out an image file among the pages that it was found for."""
        count = _count_frames(path)
        if count <= 1:
            # Several files may be parts of one picture. The later pages of one file have pictures that we lack.
            firsts = {file: page.page_id for file, page in reversed(users)}
            yield from ((page_id, ScanFile(path)) for page_id in firsts.values())
            return
        order = [page.page_id for _, page in users]
        if self._mets and len({file for file, _ in users}) == len(users):
            order = self._mets.pages_in(path)  # a job on one page doesn't see the others' OCR
        numbers = [page.number for _, page in users]
        is_numbered = len(set(numbers)) == len(numbers) and all(n is not None and n < count for n in numbers)
        for _, page in users:
            by_order = order.index(page.page_id) if len(order) == count and page.page_id in order else None
            yield page.page_id, ScanFile(path, page.number if is_numbered and by_order is None else by_order)


def _count_frames(path: Path) -> int:
    if path.suffix.lower() not in (".tif", ".tiff"):
        return 1
    from ..recognise.images import count_frames  # Pillow takes a while to import

    return count_frames(path)


class _MetsImages:
    def __init__(self, mets: Mets) -> None:
        self._mets = mets

    @cached_property
    def _by_id(self) -> dict[str, tuple[str, MetsFile]]:
        return {file.id: (group, file) for group, files in self._mets.groups.items() for file in files}

    @cached_property
    def _by_name(self) -> dict[str, MetsFile]:
        return {name: file for _, file in self._by_id.values() for name in (file.id, *file.addresses)}

    def copy_of(self, name: str) -> Path | None:
        """The local file of the entry that has this URL or ID."""
        file = self._by_name.get(name)
        return file.path if file and file.is_local and os.path.isfile(file.path) else None

    def image_of(self, page_id: str, name: str) -> Path | None:
        """Of the page's local images, the one that is named like the OCR's, or in a usual group, or the largest."""
        groups: dict[str, list[Path]] = defaultdict(list)
        for group, file in filter(None, map(self._by_id.get, self._mets.pages.get(page_id, ()))):
            if file.is_image and file.is_local and not _PREVIEWS.search(group) and os.path.isfile(file.path):
                groups[group.upper()].append(file.path)
        stem = os.path.splitext(_last_part(name))[0]

        def rank(group: str) -> tuple[bool, int, int]:
            usual = _USUAL_GROUPS.index(group) if group in _USUAL_GROUPS else len(_USUAL_GROUPS)
            return groups[group][0].stem != stem, usual, -groups[group][0].stat().st_size

        # Where OCR-D lists several images for a page, they are cuttings of its regions or lines.
        whole = [group for group, paths in groups.items() if len(paths) == 1 or group in _USUAL_GROUPS]
        return groups[min(whole, key=rank)][0] if whole else None

    def pages_in(self, path: Path) -> list[str]:
        """The pages for which the METS lists this file, or else all pages."""
        ids = {file.id for _, file in self._by_id.values() if file.is_image and file.path.name == path.name}
        listed = [page for page, files in self._mets.pages.items() if ids.intersection(files)]
        return listed if len(listed) > 1 else list(self._mets.pages)
