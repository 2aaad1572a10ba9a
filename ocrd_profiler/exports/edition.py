"""A run's result as a book to read. What several exports need is made once."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import IO
from urllib.parse import quote

from ..book.profile import ProfiledBook
from ..fetch.listed_scans import remote_scans
from ..fetch.scratch import is_temporary
from ..formats.known import PDF
from ..formats.mets import is_local_address
from ..formats.mods import Description, book_records, describe
from ..formats.sniff import imported_format
from ..formats.xmlfile import read_xml
from ..io.loader import LoadedBook
from ..language.pack import Pack
from ..language.resources import load_resources
from ..settings import Settings
from .furniture import mark_furniture
from .hyphens import Hyphenation
from .lines import PrintedPage, printed_page
from .paragraphs import Paragraph, paragraphs
from .tei import ProcessingStep, tei_document
from .text import running_text

_LEAST_LANGUAGE = 0.05
"""A language with a smaller share of the words is not one of the book's."""
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}")


class Edition:
    def __init__(self, book: LoadedBook, profiled: ProfiledBook, settings: Settings) -> None:
        self._book, self._profiled, self._settings = book, profiled, settings
        self._sources = [file.source for file, places in book.places.items() for _ in places]
        paths = {source[0] if source else None for source in self._sources}
        self._only_source = paths.pop() if len(paths) == 1 else None

    def text(self, *, modern: bool = False) -> bytes:
        return running_text(self._paragraphs, modern=modern).encode()

    def tei(self, folder: Path, step: ProcessingStep) -> bytes:
        """`folder` is where the file will lie."""
        languages = [pack.name for pack in self._packs if _LANGUAGE_TAG.fullmatch(pack.name)]
        return tei_document(self._pages, self._paragraphs, self._images(folder), self._description, languages, step)

    def pdf(self) -> IO[bytes]:
        from .pdf import PdfPage, searchable_pdf  # its libraries take a while to import

        kind_of, pages = cache(imported_format), []
        for page, text, source in zip(self._profiled.pages, self._pages, self._sources, strict=True):
            scan = self._book.scans.get(page.id)
            pages.append(
                PdfPage(page, text, scan and scan.path, source if source and kind_of(source[0]) is PDF else None)
            )
        return searchable_pdf(pages, self._description)

    @cached_property
    def _pages(self) -> list[PrintedPage]:
        """The pages of one imported file keep their numbers there, even if some were left out."""
        numbers = [source[1] if source and self._only_source else place for place, source in enumerate(self._sources)]
        parts = zip(numbers, self._profiled.pages, self._profiled.verdicts, self._book.blocks, strict=True)
        return [printed_page(number + 1, page, verdicts, blocks) for number, page, verdicts, blocks in parts]

    @cached_property
    def _paragraphs(self) -> list[Paragraph]:
        mark_furniture(self._pages)
        words = (word.text for page in self._pages for line in page.lines for word in line.words)
        return paragraphs(self._pages, Hyphenation(words, self._packs))

    @cached_property
    def _packs(self) -> list[Pack]:
        """Those of the book's languages, the commonest first."""
        shares = self._profiled.profile.languages
        packs = load_resources(self._settings).packs
        by_pack = {pack: sum(shares.get(name, 0) for name in {pack.name, *pack.period_names}) for pack in packs}
        return sorted((pack for pack in packs if by_pack[pack] >= _LEAST_LANGUAGE), key=lambda pack: -by_pack[pack])

    @cached_property
    def _description(self) -> Description:
        files = self._book.files
        records = book_records(read_xml(files.mets.path))[0] if files.mets and files.mets.path.is_file() else []
        if records:
            return describe(records[0], files.title)
        if self._only_source and imported_format(self._only_source) is PDF:
            from ..formats.imported.pdf_file import pdf_description

            return pdf_description(self._only_source, files.title)
        return Description(files.title)

    def _images(self, folder: Path) -> Mapping[int, str]:
        """A scan that is not at hand, or was fetched only for this run, has its URL in the METS or the OCR's name."""
        book = replace(
            self._book, scans={page: scan for page, scan in self._book.scans.items() if not is_temporary(scan.path)}
        )
        names = {page.page_id: page.name for pages in book.references.values() for page in pages}
        for urls in reversed(remote_scans(book).values()):
            names |= urls
        names |= {page: os.path.relpath(scan.path, folder) for page, scan in book.scans.items()}
        by_number = (
            (text.number, names[page.id]) for page, text in zip(self._profiled.pages, self._pages, strict=True)
        )
        return {n: quote(os.fsencode(name), "/" if is_local_address(name) else "/:%?=&#,;@!+") for n, name in by_number}
