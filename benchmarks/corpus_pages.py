"""The corpus's pages with their verdicts and ground truth, for the benchmarks of what the writers make of them."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ocrd_profiler import Settings, profile_book
from ocrd_profiler.book.verdict import PageVerdicts
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page, read_truth
from training.sources import DATA


class JudgedPage(NamedTuple):
    file: Path
    verdicts: PageVerdicts
    true_lines: list[str]

    def written(self, verdicts: PageVerdicts, alternatives: str) -> etree._Element:
        return etree.fromstring(read_page(self.file, "page").annotated([verdicts], 0.5, alternatives))


def workspaces(sets: Sequence[str]) -> list[Path]:
    return [mets.parent for name in sets for mets in sorted((DATA / "corpus" / name).glob("*/mets.xml"))]


def judged_pages(sets: Sequence[str]) -> Iterator[JudgedPage]:
    """Correct each book of these sets by its text alone."""
    for workspace in workspaces(sets):
        files, truths = (page_files(workspace / "mets.xml", group) for group in ("OCR", "GT"))
        pages = [read_page(path, page_id).page for page_id, path in files.items()]
        book = profile_book(pages, Settings(correct=True, read_scans=False, alternatives="search"))
        for page, verdicts in zip(pages, book.verdicts, strict=True):
            lines: dict[int, list[str]] = {}
            for token in read_truth(truths[page.id], page.id).tokens:
                lines.setdefault(token.line, []).append(token.text)
            yield JudgedPage(files[page.id], verdicts, [" ".join(words) for words in lines.values()])
