"""Print as Markdown how many words the reader gets wrong by itself, with no language, beside the OCR's share.

Each work is read by a reader that has not seen it. The reading is each frame's likeliest character, and it is compared
with the ground truth by the edit distance in words.
"""

from collections import Counter
from pathlib import Path

import click
from rapidfuzz.distance import Levenshtein

from ocrd_profiler.book.conventions import letter_runs
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.model.reread.scripts import in_one_script
from ocrd_profiler.model.witnesses.readings import decode, text_of
from ocrd_profiler.recognise.book import BookScans
from ocrd_profiler.recognise.reader import Reader
from training.fitting.weights import in_parallel
from training.reader.readers import reader_without
from training.rereading.examples import scanned_pages
from training.sources import SETS

from .accuracy import workspace_folds
from .accuracy_tables import print_table

PAGES = 10
"""So many pages of each work are read."""
BY_WORK = ("italian",)
"""The works of these sets are too unlike to share a row."""


def wrong_words(workspace: Path, reader: Path) -> Counter[str]:
    scans, counts = BookScans(Reader.from_bytes(reader.read_bytes()), 1).frames, Counter[str]()
    truths = page_files(workspace / "mets.xml", "GT")
    for page in scanned_pages(workspace)[-PAGES:]:
        (lines,) = scans.of([page])
        readings = (in_one_script(decode(line.costs, scans.alphabet), "") for line in lines.values())
        texts = {"OCR": [token.text for token in page.tokens], "reader": list(map(text_of, readings))}
        truth = [run for token in read_page(truths[page.id], "").page.tokens for run in letter_runs(token.text)]
        counts["words"] += len(truth)
        for name, parts in texts.items():
            counts[name] += Levenshtein.distance([run for part in parts for run in letter_runs(part)], truth)
    return counts


@click.command(help=__doc__)
@click.option("--only", default="", metavar="REGEX", help="Just the workspaces whose path matches.")
@click.option("--quick", is_flag=True, help="Read by the first stage, which needs no training.")
def main(only: str, quick: bool) -> None:
    folds = workspace_folds(only, [name for name, source in SETS.items() if source.has_scans])
    works = [(name, path, reader_without(fold, quick=quick)) for name in folds for path, fold in folds[name].items()]
    rows: dict[str, Counter[str]] = {}
    for (name, path, _), counts in zip(works, in_parallel(wrong_words, [work[1:] for work in works]), strict=True):
        rows.setdefault(f"{name}/{path.name}" if name in BY_WORK else name, Counter()).update(counts)
    cells = ([name, *(f"{of[key] / of['words']:.1%}" for key in ("OCR", "reader"))] for name, of in rows.items())
    print_table("Wrong words", ["set", "OCR", "the reader alone"], cells)


if __name__ == "__main__":
    main()
