"""Judge books without their packs, and label what the stage describes to its trees."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.book.frames import PageFrames, ScanFrames
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.model.arrays import Array
from ocrd_profiler.model.packless.counts import count_words
from ocrd_profiler.model.packless.evidence import Evidence
from ocrd_profiler.model.packless.features import PlainWord
from ocrd_profiler.model.packless.stage import PacklessStage, first_rows, open_words
from ocrd_profiler.model.parameters.weights import load_weights
from ocrd_profiler.model.proposals import unassessed
from ocrd_profiler.model.reread.differences import CORE, Difference
from ocrd_profiler.model.witnesses.legibility import LegibleScans
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader

from ..damage import DAMAGES, with_damaged_scan
from ..fitting.books import chance_of
from ..fitting.examples import Table
from ..rereading.examples import scanned_pages
from ..rereading.labels import label, true_line
from ..rereading.tables import as_misread, table_page
from .versions import Version, lines_of, versions

MOST_PAGES = 12
"""A longer book gives its last pages, so that no one book sets the tone."""
DAMAGED_SHARE, DAMAGED_PAGES = 0.15, 2
"""This share of the books is shown once more, with so many of its scans damaged."""
TABLE_PAGES = 3
MADE_UP_WEIGHT = 0.5
PLAIN_SHARE = 0.5
"""Undisputed words are many and alike, so this share of them suffices."""


class Examples(NamedTuple):
    by_trees: dict[str, Table]
    weight: float


def read_once(reader: Path) -> ScanFrames:
    """Give frames that all versions of a page share, as long as they name the same scan."""
    scans, known = BookScans(Reader.from_bytes(reader.read_bytes()), 1).frames, dict[tuple[str, str], PageFrames]()

    def frames_of(pages: Sequence[Page]) -> list[PageFrames]:
        for page in pages:
            if (page.id, page.image) not in known:
                known[page.id, page.image] = scans.of([page])[0]
        return [known[page.id, page.image] for page in pages]

    return ScanFrames(scans.alphabet, frames_of, {})


def workspace_examples(workspace: Path, scans: ScanFrames, most_pages: int = MOST_PAGES) -> list[Examples]:
    shown, chance = list(versions(workspace, scanned_pages(workspace)[-most_pages:])), chance_of(workspace.name)
    found = [examples for version in shown for examples in _examples(version, scans)]
    if chance.random() < DAMAGED_SHARE:
        with tempfile.TemporaryDirectory() as folder:
            kinds = chance.sample(sorted(DAMAGES), DAMAGED_PAGES)
            each = zip(shown[0].pages, kinds, strict=False)
            images = {page.id: with_damaged_scan(page, kind, Path(folder), chance).image for page, kind in each}
            for version in shown:
                pages = [replace(page, image=images.get(page.id, page.image)) for page in version.pages]
                found += _examples(Version(pages, version.truths, MADE_UP_WEIGHT), scans)
    return found


def table_examples(book: int, scans: ScanFrames) -> list[Examples]:
    """Show a made-up book of tables, signs and foreign names. Each number gives another."""
    with tempfile.TemporaryDirectory() as folder:
        pages = [table_page(book * TABLE_PAGES + number, Path(folder)) for number in range(TABLE_PAGES)]
        truths = {page.id: lines_of(page) for page in pages}
        return list(_examples(Version(list(map(as_misread, pages)), truths, MADE_UP_WEIGHT), scans))


def _examples(version: Version, scans: ScanFrames) -> Iterator[Examples]:
    scans, pages = ScanFrames(scans.alphabet, scans.of, {}), version.pages
    evidence = Evidence(count_words(pages, scans), load_weights("").priors.channel("").channel)
    is_open = [open_words(page, unassessed(page), scans.alphabet) for page in pages]
    stage = PacklessStage(pages, is_open, LegibleScans(scans, (), common=evidence.common), evidence, 1, whole_book=True)
    lines = (line.scanned for of_page in stage.lines for line in of_page)
    truths = {id(line): true_line(line, version.truths[line.page.id]) for line in lines}
    chance = chance_of(pages[0].id if pages else "")
    stage.plain_words = [word for word in stage.plain_words if chance.random() < PLAIN_SHARE]
    plain = [
        (row, _is_wrong(word, truth))
        for row, word in enumerate(stage.plain_words)
        if (truth := truths[id(word.piece.line)]) is not None
    ]
    old_wrong, new_right = [], []
    for choice, first in zip(stage.choices, first_rows(stage.choices), strict=True):
        if (truth := truths[id(choice.difference.segment.line)]) is not None:
            labels = [label(one.difference, truth) for one in choice.alternatives]
            is_wrong = any(one.old_wrong for one in labels)
            replaced = _replaced_are_wrong(choice.alternatives[0].difference, truth)
            old_wrong += [(first, wrong) for wrong in replaced or [is_wrong]]
            if is_wrong and choice.difference.part == CORE:
                new_right += [(row, right) for row, one in enumerate(labels, first) for right in one.new_right]
    if plain and old_wrong:
        tables = {
            "old_wrong": _table(stage.choice_columns, old_wrong),
            "new_right": _table(stage.choice_columns, new_right),
            "plain_wrong": _table(stage.plain_columns, plain),
        }
        yield Examples(tables, version.weight)


def _replaced_are_wrong(difference: Difference, truth: str) -> list[bool]:
    """Where several words give way to others, each is a row, since each that was right would be spoilt."""
    piece, old, new = difference.segment, letter_runs(difference.old), letter_runs(difference.new)
    first = len(letter_runs(" ".join(word.text for word in piece.line.corrected.words[: piece.words.start])))
    right = _matched_runs(piece.line.corrected.text, truth)
    return [place not in right for place, run in enumerate(old, first) if run not in new and len(old) > 1]


def _is_wrong(word: PlainWord, truth: str) -> bool:
    line = word.piece.line
    before = [one.text for one in line.corrected.words if one.tokens.stop <= word.number]
    first = len(letter_runs(" ".join(before)))
    own = range(first, first + len(letter_runs(line.page.tokens[word.number].text)))
    return not _matched_runs(line.corrected.text, truth).issuperset(own)


@cache
def _matched_runs(text: str, truth: str) -> frozenset[int]:
    blocks = Levenshtein.editops(letter_runs(text), letter_runs(truth)).as_matching_blocks()
    return frozenset(run for block in blocks for run in range(block.a, block.a + block.size))


def _table(columns: Mapping[str, Array], answers: Sequence[tuple[int, bool]]) -> Table:
    rows, labels = np.array(answers, int).reshape(-1, 2).T
    return Table.of({name: column[rows] for name, column in columns.items()}, labels, rows)
