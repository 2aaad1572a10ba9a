"""Convert a book's PDFs, FineReader and DjVu files and bare scans to PAGE, in the output's folder `imported`.

From there on, they are pages like any others.
"""

import logging
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import astuple, replace
from itertools import groupby
from pathlib import Path

from ..book.profile import Problem
from ..book.tokens import Page
from ..errors import ProfilerError
from ..formats.imported.layout import MAX_PIXELS, ImportedPage, Lack, Picture, Source, check_page_count, open_as
from ..formats.imported.page_xml import page_xml
from ..formats.known import IMAGE, Format
from ..formats.page.document import PageDocument
from ..formats.sniff import imported_format
from ..formats.xmlfile import parse_xml
from .archives import unpack_scans
from .downloads import item_scans
from .files import BookFiles, PageFile, bare_stem, legible
from .import_folder import IMPORTED, Note, kept_or_made
from .names import distinct_names
from .record import file_digest
from .scans import ImageReference, find_scans

_OCR_ADVICE = "give --ocr MODEL, such as --ocr eng, to have Tesseract read"
_PAGES_PER_PROGRESS_LINE = 50
_RANGES_IN_A_MESSAGE = 12

log = logging.getLogger("ocrd.profiler")


def imported(files: BookFiles, output: Path, ocr: str = "", threads: int = 0) -> BookFiles:
    """The same book, with the imported pages in the place of their files.

    `ocr` is a model of Tesseract's, or "". It reads `threads` pages at a time, or with 0 one for each core.
    """
    kinds = {file: kind for file in files.ocr if (kind := imported_format(file.path))}
    sources, unread = _opened(kinds, ocr)
    if unread and len(unread) == len(files.ocr):
        raise ProfilerError(f"{unread[0].where}: {unread[0].cause}")
    if len(kinds) == len(files.ocr) and not ocr:
        _require_text(sources)
    files = _with_unpacked_scans(files, output)
    note: Note = {"pages": [], "left_out": [], "unread": [], "recognised": False}
    if sources:
        job = _Import(files, sources, output, ocr, threads)
        note = kept_or_made(output / IMPORTED, job.origin(), job.files)
    if ocr and not note["recognised"]:
        log.warning("--ocr has nothing to do: it reads only images, and a PDF's pages that have no OCR")
    pages: dict[PageFile, list[PageFile]] = defaultdict(list)
    for place, number, name in note["pages"]:
        file = files.ocr[place]
        is_whole = len(sources[file].image_names) == 1
        page_id = file.page_id if files.mets and is_whole else legible(name.removesuffix(".xml"))
        mets_id = file.mets_id if is_whole else ""
        pages[file].append(PageFile(output / IMPORTED / name, Path(name), page_id, mets_id, (file.path, number)))
    return replace(
        files,
        ocr=tuple(page for file in files.ocr for page in (pages[file] if file in kinds else [file])),
        absent=(*files.absent, *unread, *(Problem(*problem) for problem in note["unread"])),
        left_out=(*files.left_out, *(Problem(*problem) for problem in note["left_out"])),
    )


def imported_text(kind: Format, path: Path) -> list[Page]:
    """The pages of a witness or of ground truth. Only their text is needed, so nothing is written."""
    if kind is IMAGE:
        raise ProfilerError(f"{path}: an image, not text")
    pages = (page_xml(page, "", kind.name) for page in open_as(kind, path).pages(with_scans=False))
    return [PageDocument(parse_xml(content, str(path)), str(path), path.stem).page for content in pages]


def _opened(kinds: Mapping[PageFile, Format], ocr: str) -> tuple[dict[PageFile, Source], list[Problem]]:
    sources, unread, count = {}, [], 0
    for file, kind in kinds.items():
        try:
            if kind is IMAGE and not ocr:
                raise ProfilerError(f"an image, which has no OCR; {_OCR_ADVICE} it")
            sources[file] = open_as(kind, file.path)
        except ProfilerError as error:
            unread.append(_problem(file, str(error)))
        else:
            count += len(sources[file].image_names)
            check_page_count(file.path.parent, count)
    return sources, unread


def _require_text(sources: Mapping[PageFile, Source]) -> None:
    """Say so before any page is drawn, which takes minutes for a long book."""
    lacks = set()
    for source in sources.values():
        for page in source.pages(with_scans=False):
            if any(page.regions):
                return
            lacks.add(page.lack)
    if Lack.NO_OCR in lacks:
        cause = f"has no OCR; {_OCR_ADVICE} its scans"
    elif Lack.TOO_LARGE in lacks:
        cause = f"has a picture of more than the limit of {MAX_PIXELS:,} pixels"
    else:
        cause = "is born digital, so it has no OCR to correct" if Lack.BORN_DIGITAL in lacks else "has no text"
    others = "; the other files have no OCR either" if len(sources) > 1 else ""
    raise ProfilerError(f"{next(iter(sources)).path}: {cause}{others}")


def _with_unpacked_scans(files: BookFiles, output: Path) -> BookFiles:
    images = files.images or (item_scans(files.ocr[0].path) if len(files.ocr) == 1 else None)
    if images and not images.is_dir():
        unpack_scans(images, output / IMPORTED / "scans")
        images = output / IMPORTED / "scans"
    return replace(files, images=images)


class _Import:
    def __init__(
        self, files: BookFiles, sources: Mapping[PageFile, Source], output: Path, ocr: str, threads: int
    ) -> None:
        self._sources, self._output, self._ocr, self._threads = sources, output, ocr, threads
        self._places = {file: place for place, file in enumerate(files.ocr)}
        self._names = _page_names(sources, [file.name.stem for file in files.ocr if file not in sources])
        references = {
            file.page_id: list(map(ImageReference, self._names[file], source.image_names))
            for file, source in sources.items()
            if files.images or not source.has_scans
        }
        self._scans = {page: self._address(scan.path) for page, scan in find_scans(files, references).items()}
        if files.images and not self._scans:
            log.warning("%s: no image there fits the imported pages, by its name or by their count", files.images)

    def origin(self) -> object:
        sources = [(self._places[file], self._address(file.path), file_digest(file.path)) for file in self._sources]
        return sources, list(self._names.values()), self._scans, self._ocr

    def files(self, note: Note) -> Iterator[tuple[Path, bytes]]:
        note.update(pages=[], left_out=[], unread=[], recognised=False)
        lacking: dict[PageFile, dict[Lack, list[int]]] = defaultdict(lambda: defaultdict(list))
        count = sum(map(len, self._names.values()))
        entries = ((file, number) for file, names in self._names.items() for number in range(len(names)))
        for done, ((file, number), page) in enumerate(zip(entries, self._pages(note), strict=True), 1):
            if done % _PAGES_PER_PROGRESS_LINE == 0:
                log.info("Imported %d of %d pages", done, count)
            if page.lack:
                lacking[file][page.lack].append(number + 1)
            if page.lack in (None, Lack.NO_OCR):
                note["pages"].append([self._places[file], number, self._names[file][number] + ".xml"])
                yield from self._page_files(file, number, page)
        for file, lacks in lacking.items():
            for lack, numbers in lacks.items():
                kind = "unread" if lack is Lack.TOO_LARGE else "left_out"
                note[kind].append(astuple(_lack_problem(file, lack, numbers)))
        if not note["pages"] and not note["unread"]:
            raise ProfilerError(f"{next(iter(self._sources)).path}: is born digital, so it has no OCR to correct")

    def _pages(self, note: Note) -> Iterable[ImportedPage]:
        def pages() -> Iterator[ImportedPage]:
            for source in self._sources.values():
                for page in source.pages():
                    note["recognised"] |= page.lack is Lack.NO_OCR
                    yield page

        if not self._ocr:
            return pages()
        from ..formats.imported.tesseract import with_ocr  # Pillow takes a while to import

        return with_ocr(pages(), self._ocr, self._threads)

    def _page_files(self, file: PageFile, number: int, page: ImportedPage) -> Iterator[tuple[Path, bytes]]:
        name = self._names[file][number]
        if name in self._scans:
            image = self._scans[name]
        elif isinstance(page.scan, Picture):
            image = (IMPORTED / (name + page.scan.suffix)).as_posix()
            yield Path(name + page.scan.suffix), page.scan.content
        elif page.scan:
            image = self._address(page.scan)
        else:
            image = self._sources[file].image_names[number]
        yield Path(name + ".xml"), page_xml(page, image, "ocrd_profiler")

    def _address(self, path: Path) -> str:
        """From the output folder, where the annotated copy lies. The imported page finds it from there too."""
        return Path(os.path.relpath(path.parent.resolve() / path.name, self._output.resolve())).as_posix()


def _page_names(sources: Mapping[PageFile, Source], taken: Sequence[str]) -> dict[PageFile, list[str]]:
    """`book_0007` for a file's seventh page, and the file's own name for its only one."""
    stems = distinct_names(
        [[bare_stem(file.name), f"{file.name.parent.name}_{file.name.name}".lstrip("_")] for file in sources]
    )
    counts = [len(source.image_names) for source in sources.values()]
    wanted = [
        [stem if count == 1 else f"{stem}_{n + 1:04}"]
        for stem, count in zip(stems, counts, strict=True)
        for n in range(count)
    ]
    names = iter(distinct_names(wanted, taken))
    return {file: [next(names) for _ in range(count)] for file, count in zip(sources, counts, strict=True)}


def _lack_problem(file: PageFile, lack: Lack, numbers: Sequence[int]) -> Problem:
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    ranges = [str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs[:_RANGES_IN_A_MESSAGE]]
    pages = f"page{'s' * (len(numbers) > 1)} {', '.join(ranges)}{' and more' * (len(runs) > len(ranges))}"
    causes = {
        Lack.BORN_DIGITAL: "born digital, so left alone, and left out of the text",
        Lack.NO_OCR: f"no OCR, so left out of the text; {_OCR_ADVICE} such pages",
        Lack.TOO_LARGE: f"a picture has more than the limit of {MAX_PIXELS:,} pixels",
    }
    return Problem(f"{legible(str(file.path))}, {pages}", causes[lack])


def _problem(file: PageFile, cause: str) -> Problem:
    return Problem(legible(str(file.path)), legible(cause.removeprefix(f"{file.path}: ")))
