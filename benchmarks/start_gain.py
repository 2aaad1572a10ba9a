"""Score a few pages of Goethe on their own, with and without the profile of other pages as the start.

The first half of each scan plays the earlier volume, and is profiled without ground truth. The
second half is cut into short works, which are profiled one by one and scored together.
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Collection
from pathlib import Path

import click
from lxml import etree
from ocrd import Resolver, run_processor

from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.processor.profiler import Profiler
from training.sources import in_data

FIGURES = ("f1", "top1", "top5")


@click.command(help=__doc__)
@click.option("--pages", default=2, show_default=True, type=click.IntRange(1), help="Pages of each short work.")
@click.option(
    "--weights",
    default="build/folds/goethe.json",
    show_default=True,
    type=click.Path(dir_okay=False, resolve_path=True),
    help="Weights fitted without Goethe, which `make accuracy` leaves here.",
)
def main(pages: int, weights: str) -> None:
    books = in_data("corpus/books/goethe-*")
    if not Path(weights).is_file():
        raise click.ClickException(f"there are no weights {weights}; run `make accuracy` first")
    print(f"| {pages} pages at a time of | " + " | ".join(f"`{figure}`" for figure in FIGURES) + " |")
    print("|---|" + "--:|" * len(FIGURES))
    for book in books:
        with tempfile.TemporaryDirectory() as scratch:
            alone, started = compare(book, pages, weights, Path(scratch))
        cells = (f"{alone[figure]:.3f} → {started[figure]:.3f}" for figure in FIGURES)
        print(f"| {book.name} | {' | '.join(cells)} |", flush=True)


def compare(book: Path, size: int, weights: str, scratch: Path) -> tuple[dict[str, float], dict[str, float]]:
    pages = list(page_files(book / "mets.xml", "OCR"))
    half = len(pages) // 2
    volume = excerpt(book, pages[:half], scratch / "volume")
    profile(volume, "LEARNT", weights=weights, learn_only=True)
    works = [excerpt(book, pages[at : at + size], scratch / str(at)) for at in range(half, len(pages), size)]
    for work in works:
        profile(work, "ALONE", weights=weights)
        profile(work, "STARTED", weights=weights, start_profile=str(volume / "LEARNT/profile.json"))
    return score("ALONE", works), score("STARTED", works)


def excerpt(book: Path, pages: Collection[str], target: Path) -> Path:
    """A workspace whose METS knows only these pages."""
    mets = etree.parse(str(book / "mets.xml"))
    for sequence in mets.iterfind(".//{*}div[@TYPE='physSequence']"):
        sequence[:] = [div for div in sequence if div.get("ID") in pages]
    target.mkdir()
    mets.write(str(target / "mets.xml"))
    for group in ("OCR", "GT"):
        (target / group).symlink_to(book / group)
    return target


def profile(workspace: Path, output: str, **parameter: object) -> None:
    job = {"input_file_grp": "OCR", "output_file_grp": output, "parameter": parameter | {"report": False}}
    run_processor(Profiler, mets_url=str(workspace / "mets.xml"), resolver=Resolver(), log_level="WARN", **job)


def score(group: str, workspaces: list[Path]) -> dict[str, float]:
    return json.loads(subprocess.check_output([sys.executable, *in_data("bin/score"), "--json", group, *workspaces]))


if __name__ == "__main__":
    main()
