"""Print as Markdown how much right text the default run with `correct` spoils, each book held out.

The first table counts the numbers and marks that real OCR had right. The second gives the program transcriptions in
place of OCR, beside damaged scans, and counts the changes that neither the sound scan nor the text alone makes.
"""

import logging
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import click

from ocrd_profiler import Page, Settings, profile_book
from ocrd_profiler.book.conventions import has_letter
from ocrd_profiler.formats.corrections import text_changes
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from training.damage import DAMAGES, transcribed_pages, with_damaged_scan
from training.fitting.books import chance_of
from training.fitting.weights import in_parallel
from training.sources import SETS

from .accuracy import with_choices, workspace_folds
from .accuracy_runs import FEEDBACK_GROUP, copy_of, use_reader
from .accuracy_tables import print_table
from .harm_counts import harm
from .held_out import SCAN, HeldOut, correcting

CORRECTED = correcting(SCAN)
DAMAGED_SETS = ("english-best", "goethe-abbyy", "german-best", "latin-best", "french")
"""One set for each kind of print. The others have the same pages, or are not damaged in any other way."""
WORKS, PAGES = 4, 3
"""So many works of each set are damaged, and so many of their last pages."""


def spoilt_items(workspace: Path) -> Counter[tuple[str, bool]]:
    copy, counts = copy_of(workspace, CORRECTED), Counter[tuple[str, bool]]()
    *groups, skipped = (page_files(copy / "mets.xml", name) for name in ("OCR", CORRECTED.output, "GT", FEEDBACK_GROUP))
    for page_id in groups[1].keys() & groups[2].keys() - skipped.keys():
        before, after, truth = (" ".join(t.text for t in read_page(group[page_id], "").page.tokens) for group in groups)
        counts += harm(before, after, truth)
    return counts


def changes_by_damage(workspace: Path, weights: Path, reader: Path) -> Counter[str]:
    """Count the words, and for each kind of damage the changes that only it brings."""
    use_reader(reader)
    logging.disable(logging.WARNING)
    pages, settings = transcribed_pages(workspace)[-PAGES:], Settings(correct=True, threads=1, weights=str(weights))

    def changes(pages: Sequence[Page], settings: Settings) -> set[tuple[str, range, str]]:
        judged = zip(pages, profile_book(pages, settings).verdicts, strict=True)
        return {(page.id, one.places, one.text) for page, verdicts in judged for one in text_changes(page, verdicts)}

    anyway = changes(pages, settings) | changes(pages, replace(settings, read_scans=False))
    counts = Counter(words=sum(has_letter(token.text) for page in pages for token in page.tokens))
    with tempfile.TemporaryDirectory() as folder:
        for kind in DAMAGES:
            chance = chance_of(f"{workspace.name} {kind}")
            damaged = [with_damaged_scan(page, kind, Path(folder), chance) for page in pages]
            counts[kind] = len(changes(damaged, settings) - anyway)
    return counts


def _share(counts: Counter[tuple[str, bool]], kind: str) -> str:
    right = counts[kind, True] + counts[kind, False]
    return f"{counts[kind, True]} of {right:,} ({counts[kind, True] / max(right, 1):.2%})"


def print_spoilt(counts: dict[str, Counter[tuple[str, bool]]]) -> None:
    every = counts | {"all": sum(counts.values(), Counter())}
    rows = ([name, _share(of_set, "numbers"), _share(of_set, "marks")] for name, of_set in every.items())
    print_table("Right numbers and marks that are spoilt", ["set", "numbers", "marks"], rows)


def print_damaged(counts: dict[str, Counter[str]]) -> None:
    every = counts | {"all": sum(counts.values(), Counter())}
    rows = (
        [name, f"{of_set['words']:,}", *(f"{1000 * of_set[kind] / of_set['words']:.1f}" for kind in DAMAGES)]
        for name, of_set in every.items()
    )
    print_table("Changes in 1,000 right words that only a damaged scan brings", ["set", "words", *DAMAGES], rows)


@click.command(help=__doc__)
@with_choices
def main(only: str, quick: bool, jobs: int | None) -> None:
    folds = workspace_folds(only, [name for name, source in SETS.items() if source.has_scans])
    held_out = HeldOut(folds, quick=quick, jobs=jobs)
    held_out.process(SCAN)
    held_out.process(CORRECTED, after=SCAN)
    print_spoilt({name: sum(map(spoilt_items, of_set), Counter()) for name, of_set in folds.items()})
    damaged = {}
    for name in (name for name in DAMAGED_SETS if name in folds):
        works = list(folds[name].items())[:WORKS]
        tasks = [(path, held_out.weights[fold], held_out.readers[fold]) for path, fold in works]
        damaged[name] = sum(in_parallel(changes_by_damage, tasks), Counter())
    if damaged:
        print_damaged(damaged)


if __name__ == "__main__":
    main()
