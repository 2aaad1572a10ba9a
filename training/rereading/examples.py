"""Profile a workspace with its scans, and label the differences that rereading finds in it."""

from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np

from ocrd_profiler.book.tokens import Page
from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.language.resources import load_resources
from ocrd_profiler.model import full
from ocrd_profiler.model.parameters.background import Background
from ocrd_profiler.model.parameters.book_language import BookLanguage
from ocrd_profiler.model.parameters.book_model import BookModel
from ocrd_profiler.model.parameters.weights import load_weights
from ocrd_profiler.model.prepare.languages import choose_packs
from ocrd_profiler.model.reread.stage import Rereading
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader
from ocrd_profiler.settings import Settings

from ..fitting.examples import Table
from ..sources import LANGUAGES
from .labels import label, true_line

MOST_PAGES = 24
"""A longer book gives its last pages, so that no one book sets the tone."""


def scanned_pages(workspace: Path) -> list[Page]:
    """Read the OCR as a run with scans does, with a token for each empty line."""
    pages = []
    for page_id, path in list(page_files(workspace / "mets.xml", "OCR").items())[-MOST_PAGES:]:
        document = read_document(path, page_id, empty_lines=True)
        pages.append(replace(document.pages[0], image=str(workspace / document.image_filename)))
    return pages


def reread(workspace: Path, weights: Path, reader: Path) -> Rereading:
    """`weights` have no trees for rereading, so the verdicts are those that rereading starts from."""
    pages, settings = scanned_pages(workspace), Settings(language="+".join(LANGUAGES), weights=str(weights), threads=1)
    resources = load_resources(settings)
    resources = replace(resources, packs=choose_packs(pages, resources.packs, ()))
    scans = BookScans(Reader.from_bytes(reader.read_bytes()), 1).frames
    book = full.profile(pages, resources, settings, None, scans)
    background = Background(resources, load_weights(str(weights)).priors, settings)
    return Rereading(pages, book.verdicts, scans, BookLanguage(background, BookModel.of(book.profile)), 1)


def tables(workspace: Path, rereading: Rereading) -> dict[str, Table]:
    """Give the examples by the name of their trees. An edit of several words has a row for each in the first."""
    truths = {
        page_id: [" ".join(token.text for token in line) for _, line in groupby(tokens, lambda token: token.line)]
        for page_id, path in page_files(workspace / "mets.xml", "GT").items()
        for tokens in [read_page(path, page_id).page.tokens]
    }
    lines = {id(found.segment.line): found.segment.line for found in rereading.differences}
    true_lines = {key: true_line(line, truths[line.page.id]) for key, line in lines.items()}
    labels = {
        number: label(found, truth)
        for number, found in enumerate(rereading.differences)
        if (truth := true_lines[id(found.segment.line)]) is not None
    }
    if not labels:
        return {}
    examples = {
        "new_right": [(number, right) for number, found in labels.items() for right in found.new_right],
        "old_wrong": [(number, found.old_wrong) for number, found in labels.items()],
    }
    found_tables = {}
    for name, pairs in examples.items():
        numbers, answers = np.array(pairs, int).T
        found_tables[name] = Table.of(
            {key: column[numbers] for key, column in rereading.columns.items()}, answers, numbers
        )
    return found_tables
