"""The first pass: read a book's pages, their ground truth and their witnesses."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ocrd import Workspace
from ocrd_utils import config

from ..book.profile import Problem
from ..book.tokens import Page, Token
from ..errors import ProfilerError
from ..formats.files import read_document
from ..formats.mets import book_hints
from ..formats.page.document import PageDocument, read_page
from ..pipeline import with_ground_truth
from ..scan_finder import ScanFinder, with_scan
from .failures import MissingFile, page_failed
from .groups import MetsFile

KEPT_BYTES = 3_500_000
"""A book of up to this size stays parsed for the second pass. A tree takes over ten times its file's size."""

log = logging.getLogger("ocrd.profiler")


class BookReader:
    def __init__(self, workspace: Workspace, ground_truth_index: int | None, read_scans: bool) -> None:
        self.pages: list[Page] = []
        self.failures: list[Problem] = []
        """Pages that can't be read."""
        self.problems: list[Problem] = []
        """Ground truth and witnesses that are left out."""
        self.witnesses: dict[str, list[Page]] = {}
        self.scans: dict[str, Path | None] = {}
        self._workspace = workspace
        self._index = ground_truth_index
        self._read_scans = read_scans
        # A picture in the report is not worth reading the whole METS once more.
        self._finder = ScanFinder(Path(), mets=Path(workspace.mets_target) if read_scans else None)
        self._kept: dict[str, PageDocument] = {}
        self._tokens: dict[str, Sequence[Token]] = {}
        self._bytes_read = 0
        self._has_indexed_truth = False

    def read(self, files: Mapping[str, MetsFile], truths: Mapping[str, MetsFile]) -> None:
        # A METS server doesn't serve the metadata, but no processor changes it either, so the file is current.
        year, languages = book_hints(Path(self._workspace.mets_target))
        for number, (page_id, file) in enumerate(files.items(), 1):
            try:
                page = self._read_ocr(file)
            except ProfilerError as error:
                self.failures.append(page_failed(page_id, error))
            else:
                page = self._with_truth(page, truths[page_id]) if page_id in truths else page
                tags = tuple(dict.fromkeys((*page.languages, *languages)))
                self.pages.append(replace(page, year=page.year or year, languages=tags))
            if number % 200 == 0:
                log.info("read %d of %d pages", number, len(files))
        for page_id in truths:
            if page_id not in files:
                self._leave_out_truth(page_id, "the page has no OCR")
        if self._index is not None and not self._has_indexed_truth:
            log.warning("ground_truth_index is %d, but no page has ground truth at that index", self._index)

    def read_witness(self, name: str, files: Mapping[str, MetsFile]) -> None:
        """Call it after `read`. Only the pages that have OCR are read, and only their tokens are kept."""
        self.witnesses[name] = []
        for page in self.pages:
            if page.id in files:
                try:
                    self.witnesses[name].append(self._read_text(files[page.id], is_truth=False))
                except ProfilerError as error:
                    log.warning("the witness %s of page %s is left out: %s", name, page.id, error)
                    self.problems.append(Problem(page.id, f"the witness {name} is left out: {error}"))

    def document(self, file: MetsFile) -> PageDocument:
        """The page's document, to be annotated once."""
        return self._kept.pop(file.pageId, None) or self._parse(file, self._tokens[file.pageId])

    def path(self, file: MetsFile) -> Path:
        """Where the file is, relative to the workspace, once it is downloaded if need be."""
        if config.OCRD_DOWNLOAD_INPUT and not (file.local_filename and Path(file.local_filename).exists()):
            self._fetch(file)
        if not (file.local_filename and Path(file.local_filename).exists()):
            raise MissingFile(f"{file.local_filename or file.url or file.ID}: no such file in the workspace")
        return Path(file.local_filename)

    def _fetch(self, file: MetsFile) -> None:
        if not (file.url or self._workspace.baseurl):
            return
        # The METS's own entry, so that it records the local name.
        entry = next(self._workspace.mets.find_files(ID=file.ID))
        try:
            file.local_filename = self._workspace.download_file(entry).local_filename
        except (OSError, ValueError) as error:
            raise MissingFile(f"{file.local_filename or file.url}: can't be fetched: {error}") from error

    def _parse(self, file: MetsFile, tokens: Sequence[Token] | None = None) -> PageDocument:
        return read_page(self.path(file), file.pageId, ground_truth_index=self._index, tokens=tokens)

    def _read_ocr(self, file: MetsFile) -> Page:
        document = self._parse(file)
        self._tokens[file.pageId] = document.page.tokens
        scan = self.scans[file.pageId] = self._finder.find(document.image_filename, self.path(file))
        page = document.page
        page = with_scan(page, document.image_filename, scan) if self._read_scans else replace(page, layout=None)
        self._bytes_read += self.path(file).stat().st_size
        if self._bytes_read <= KEPT_BYTES:
            self._kept[file.pageId] = document
        else:
            self._kept.clear()
        if document.ground_truth is None:
            return page
        self._has_indexed_truth = True
        page, problems = with_ground_truth(page, document.ground_truth, same_lines=True)
        self.problems += problems
        return page

    def _with_truth(self, page: Page, file: MetsFile) -> Page:
        try:
            truth = self._read_text(file, is_truth=True)
        except ProfilerError as error:
            self._leave_out_truth(page.id, str(error))
            return page
        page, problems = with_ground_truth(page, truth)
        self.problems += problems
        return page

    def _read_text(self, file: MetsFile, *, is_truth: bool) -> Page:
        path = self.path(file)
        pages = read_document(path, file.pageId, is_truth=is_truth).pages
        if len(pages) != 1:
            raise ProfilerError(f"{path}: has {len(pages)} pages, but the METS lists it for one")
        return pages[0]

    def _leave_out_truth(self, page_id: str, cause: str) -> None:
        log.warning("the ground truth of page %s is left out: %s", page_id, cause)
        self.problems.append(Problem(page_id, f"ground truth is left out: {cause}"))
