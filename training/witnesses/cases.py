"""The ways in which a workspace with scans is shown to the model, each with other witnesses."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ocrd_profiler.align.ground_truth import attach_ground_truth
from ocrd_profiler.align.witness import attach_witnesses
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.mets import page_files

from ..damage import DAMAGES, with_damaged_scan
from ..fitting.books import TrainingBook, chance_of, mended, read_pages
from ..sources import SETS, DataSource
from .second_ocr import second_ocr

NEAR_COPY, ALL_AT_ONCE = 5, 3
"""One work in so many also gets a witness that is nearly its copy, or the scan and a second OCR together."""
DAMAGED = 2
"""One work in so many is also shown with damaged scans."""
PAIRED_PAGES = 45
"""Only this many pages are used of a book that has several engines."""


@dataclass(frozen=True)
class Case:
    kind: str
    book: TrainingBook
    reads_scans: bool = False


def cases_of(source: DataSource, workspace: Path, fold: str, folder: Path) -> Iterator[Case]:
    """Yield a workspace's cases. Their damaged scans are written into `folder`."""
    pages = tuple(
        replace(page, image=str(workspace / page.layout.image_name)) for page in read_pages(workspace) if page.layout
    )
    book = TrainingBook(f"{workspace.parent.name}/{workspace.name}", "real", source.language, fold, pages)
    chance, better = chance_of(book.name), mended(book)
    yield Case("scan", book, True)
    yield Case("mended, scan", _some(better), True)
    if not chance_of(f"{book.name} damaged").randrange(DAMAGED):
        yield Case("mended, damaged scan", mended(_damaged(book, folder)), True)
    if not source.second_ocr:
        return
    others = {name: read_pages(SETS[name].paths()[0]) for name in source.witnesses}
    for name, other in others.items():
        yield Case(f"witness {name}", _witnessed(_some(book), other))
    if len(others) > 1:
        yield Case("two witnesses", _witnessed(_some(book), *others.values()))
        yield Case("mended, witness", _witnessed(_some(better), chance.choice(list(others.values()))))
        yield Case("scan, witness", _witnessed(_some(book), next(iter(others.values()))), True)
        if source.name != min(source.name, *others):
            return
    second = replace(book, name=f"{book.name} again", pages=tuple(_second_pages(workspace, source.language)))
    shared = replace(book, pages=tuple(page for page in pages if page.id in {other.id for other in second.pages}))
    if not second.pages:
        return
    yield Case("second OCR", _witnessed(shared, second.pages))
    yield Case("choices", second)
    yield Case("choices, witness", _witnessed(second, pages))
    yield Case("mended, witness", _witnessed(mended(shared), chance.choice((second, mended(second))).pages))
    if not chance.randrange(ALL_AT_ONCE):
        yield Case("scan, witness", _witnessed(shared, second.pages), True)
    if not chance.randrange(NEAR_COPY):
        yield Case("near copy", _witnessed(shared, mended(shared, kept=0.95).pages))


def _damaged(book: TrainingBook, folder: Path) -> TrainingBook:
    """Give a book's last pages a damage each. Once it is mended, the trees see right text beside a poor scan."""
    chance = chance_of(book.name)
    pages = book.pages[-len(DAMAGES) :]
    each = zip(pages, chance.sample(list(DAMAGES), len(pages)), strict=True)
    return replace(book, pages=tuple(with_damaged_scan(page, kind, folder, chance) for page, kind in each))


def _some(book: TrainingBook) -> TrainingBook:
    return replace(book, pages=book.pages[-PAIRED_PAGES:])


def _witnessed(book: TrainingBook, *witnesses: Sequence[Page]) -> TrainingBook:
    named: Mapping[str, Sequence[Page]] = {f"OCR{number}": pages for number, pages in enumerate(witnesses, 2)}
    return replace(book, pages=tuple(attach_witnesses(book.pages, named)[0]))


def _second_pages(workspace: Path, language: str) -> Iterator[Page]:
    truths = page_files(workspace / "mets.xml", "GT")
    for page_id, path in second_ocr(workspace, language).items():
        with suppress(ProfilerError, KeyError):
            page, truth = (read_document(file, page_id).pages[0] for file in (path, truths[page_id]))
            yield attach_ground_truth(page, truth)
