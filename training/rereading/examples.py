"""Profile books with their scans, and label the differences that rereading finds in them."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model.batches import batches
from ocrd_profiler.model.full import BATCH, wide_searcher
from ocrd_profiler.model.judge import Judge
from ocrd_profiler.model.learn.rounds import learn
from ocrd_profiler.model.parameters.background import Background
from ocrd_profiler.model.parameters.book_model import BookModel
from ocrd_profiler.model.parameters.weights import load_weights
from ocrd_profiler.model.prepare.languages import choose_packs
from ocrd_profiler.model.prepare.token_sequence import TokenSequence
from ocrd_profiler.model.reread.stage import Rereading
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.settings import Settings

from ..damage import DAMAGES, transcribed_pages, with_damaged_scan
from ..fitting.books import chance_of
from ..fitting.examples import Table
from ..sources import LANGUAGES
from .labels import is_stray, label, line_boxes, true_line
from .tables import as_misread, table_page

MOST_PAGES = 24
"""A longer book gives its last pages, so that no one book sets the tone."""
DAMAGED_PAGES = 4
"""So many pages of a book are also shown with damaged scans, and with right text in place of the OCR."""
TABLE_PAGES = 4
WHOLE_OCR, WHOLE_TRUTH = "WHOLE-OCR", "WHOLE-GT"
"""Some workspaces have these groups for whole pages, with all that a layout analysis takes for text."""
MADE_UP_WEIGHT = 0.3
"""Right text and damaged scans count less than real pages. In full, they make the trees doubt good OCR's errors."""


class Tables(NamedTuple):
    by_trees: dict[str, Table]
    weight: float


def scanned_pages(workspace: Path, group: str = "OCR") -> list[Page]:
    """Read the OCR as a run with scans does, with a token for each empty line."""
    pages = []
    for page_id, path in list(page_files(workspace / "mets.xml", group).items())[-MOST_PAGES:]:
        document = read_document(path, page_id, empty_lines=True)
        pages.append(replace(document.pages[0], image=str(workspace / document.image_filename)))
    return pages


def workspace_tables(workspace: Path, weights: Path, reader: Path) -> list[Tables]:
    """Show a book as it is, and some of its pages with right text, with damaged scans, or with both."""
    pages, chance = scanned_pages(workspace), chance_of(workspace.name)
    files = page_files(workspace / "mets.xml", "GT")
    truths = {page.id: _lines(read_page(files[page.id], page.id).page) for page in pages}
    right = transcribed_pages(workspace)[-DAMAGED_PAGES:]
    found = [Tables(one, 1) for one in _tables(pages, truths, weights, reader)]
    with tempfile.TemporaryDirectory() as folder:
        for some, kinds in ((right, [*DAMAGES, ""]), (pages[-DAMAGED_PAGES:], [*DAMAGES])):
            each = zip(some, chance.sample(kinds, len(some)), strict=True)
            damaged = [with_damaged_scan(page, kind, Path(folder), chance) if kind else page for page, kind in each]
            found += [Tables(one, MADE_UP_WEIGHT) for one in _tables(damaged, truths, weights, reader)]
    if (workspace / WHOLE_OCR).is_dir():
        found += [Tables(one, 1) for one in _stray_tables(workspace, weights, reader)]
    return found


def _stray_tables(workspace: Path, weights: Path, reader: Path) -> Iterator[dict[str, Table]]:
    """Show the pages as an engine segments them, with the words that it makes of specks and ornaments.

    Its lines need not be the transcribers', so only removals are labelled, by where their words lie.
    """
    files = page_files(workspace / "mets.xml", WHOLE_TRUTH)
    printed = {page_id: line_boxes(read_page(path, page_id).page) for page_id, path in files.items()}
    for rereading in _reread(scanned_pages(workspace, WHOLE_OCR), weights, reader):
        answers = [
            (number, is_stray(difference, printed[difference.segment.line.page.id]))
            for number, difference in enumerate(rereading.differences)
            if letter_runs(difference.old) and not letter_runs(difference.new)
        ]
        if known := [(number, answer) for number, answer in answers if answer is not None]:
            yield dict.fromkeys(("new_right", "old_wrong"), _table(rereading, known))


def typeset_tables(book: int, weights: Path, reader: Path) -> list[Tables]:
    """Show a made-up book of tables and signs. Each number gives another."""
    with tempfile.TemporaryDirectory() as folder:
        pages = [table_page(book * TABLE_PAGES + number, Path(folder)) for number in range(TABLE_PAGES)]
        truths = {page.id: _lines(page) for page in pages}
        found = _tables(list(map(as_misread, pages)), truths, weights, reader)
    return [Tables(one, MADE_UP_WEIGHT) for one in found]


def _lines(page: Page) -> list[str]:
    return [" ".join(token.text for token in line) for _, line in groupby(page.tokens, lambda token: token.line)]


def _reread(pages: Sequence[Page], weights: Path, reader: Path) -> Iterator[Rereading]:
    settings, fitted = Settings(language="+".join(LANGUAGES), threads=1), load_weights(str(weights))
    resources = load_resources(settings)
    resources = replace(resources, packs=choose_packs(pages, resources.packs, ()))
    scans = BookScans(Reader.from_bytes(reader.read_bytes()), 1).frames
    background = Background(resources, fitted.priors, settings, scans)
    model = learn(pages, background, BookModel())
    judge = Judge(background, wide_searcher(background, model), fitted)
    for batch in batches(pages, BATCH):
        assessments, _ = judge.assess(TokenSequence(batch, model.borders, background.orthography, background.scripts))
        yield Rereading(batch, assessments, background, judge.searcher.language)


def _tables(
    pages: Sequence[Page], truths: Mapping[str, Sequence[str]], weights: Path, reader: Path
) -> list[dict[str, Table]]:
    """`truths` has each page's true lines. An edit of several words has a row for each in the table `new_right`."""
    found = []
    for rereading in _reread(pages, weights, reader):
        lines = {id(difference.segment.line): difference.segment.line for difference in rereading.differences}
        true_lines = {key: true_line(line, truths[line.page.id]) for key, line in lines.items()}
        labels = {
            number: label(difference, truth)
            for number, difference in enumerate(rereading.differences)
            if (truth := true_lines[id(difference.segment.line)]) is not None
        }
        if labels:
            new_right = [(number, right) for number, one in labels.items() for right in one.new_right]
            old_wrong = [(number, one.old_wrong) for number, one in labels.items()]
            found.append({"new_right": _table(rereading, new_right), "old_wrong": _table(rereading, old_wrong)})
    return found


def _table(rereading: Rereading, answers: Sequence[tuple[int, bool]]) -> Table:
    numbers, labels = np.array(answers, int).T
    return Table.of({name: column[numbers] for name, column in rereading.columns.items()}, labels, numbers)
