"""One book's downloads, from its METS to its scans."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ..fetch.book import fetch_mets, fetch_text, forget
from ..fetch.client import Client
from ..fetch.errors import FetchError
from ..fetch.scans import fetch_scans
from ..fetch.scratch import is_temporary
from ..formats.mets import Mets
from ..io.files import PROFILE, BookFiles
from ..io.loader import LoadedBook, LoadOptions, load_book
from ..io.record import read_record
from ..io.scans import find_scans
from .options import BatchOptions


class Download:
    def __init__(self, options: BatchOptions, scratch: Path, folder: Path) -> None:
        """`folder` is the book's output folder."""
        self._options, self._scratch, self._folder = options, scratch, folder
        self._client = Client(scratch, options.requests_per_host)
        self._failures: list[str] = []
        self._is_remote_book = False

    @property
    def cause(self) -> str:
        """What has failed so far, or ""."""
        more = f"; {len(self._failures) - 1:,} more can't be fetched" if len(self._failures) > 1 else ""
        return self._failures[0] + more if self._failures else ""

    def mets(self, url: str) -> Path:
        self._is_remote_book = True
        return fetch_mets(self._client, url, self._folder)

    def text(self, mets: Mets, ocr: str, others: Iterable[str]) -> Mets:
        """The METS with local copies of the groups' files. It fails if no page of the OCR can be had."""
        mets, failures = fetch_text(self._client, mets, (ocr, *others), self._folder)
        self._note(failures)
        if failures and not any(file.is_local and file.path.exists() for file in mets.files(ocr)):
            raise FetchError(self.cause)
        return mets

    @contextmanager
    def scans(self, files: BookFiles) -> Iterator[BookFiles]:
        """The book's files with the scans that it lacked. Those are removed at the end."""
        if files.mets is None:
            yield files
            return
        with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
            book = load_book(BookFiles(files.title, files.ocr, mets=files.mets, images=files.images), LoadOptions())
            self.drop_foreign_scans(book)
            fetched, failures = fetch_scans(self._client, book, Path(folder), self._options.image_group)
            del book
            self._note(failures)
            yield replace(files, mets=fetched.mets)

    def drop_foreign_scans(self, book: LoadedBook) -> None:
        """The OCR of a book from elsewhere must not get pictures on this computer into its report by naming them.

        A page that names such a picture is treated as if it named none, and so gets its scan from the METS.
        """
        images = book.files.images and os.path.abspath(book.files.images)
        foreign = {
            page
            for page, scan in (book.scans.items() if self._is_remote_book else ())
            if not is_temporary(scan.path) and not (images and Path(os.path.abspath(scan.path)).is_relative_to(images))
        }
        if not foreign:
            return
        for references in book.references.values():
            references[:] = [one._replace(name="") if one.page_id in foreign else one for one in references]
        book.scans = find_scans(book.files, book.references)
        for place, page in enumerate(book.pages):
            if page.id in foreign:
                scan = book.scans.get(page.id)
                image = str(scan.path.absolute()) if scan and page.image else ""
                book.pages[place] = replace(page, image=image, frame=scan.frame if scan else None)

    def forget_unreadable(self, book: LoadedBook) -> None:
        forget((file.path for file in book.files.ocr if file not in book.places), self._folder)

    def _note(self, failures: list[str]) -> None:
        """Output that is complete is not replaced by one that lacks pages or scans."""
        self._failures += failures
        record = read_record(self._folder) if failures else None
        if record and record.note.get("row", {}).get("status") == "ok" and (self._folder / PROFILE).exists():
            raise FetchError(self.cause)
