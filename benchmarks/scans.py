"""Measure what reading the scans costs against Tesseract on the same pages, in one run, and print a Markdown table.

Exits with 1 if the book of 80 pages takes more CPU time than Tesseract, or a run more memory than 1.5 GB.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

import click

from ocrd_profiler.formats.mets import page_files
from training.sources import in_data

from .timing import Bench, Cost

BOOK = "corpus/books/goethe-1809-tesseract"
MODEL = "Fraktur"
TARGET_PAGES, MOST_MEGABYTES = 80, 1500


def lay_out(source: Path, folder: Path, pages: int) -> list[Path]:
    """A book of so many pages, for which the source's come round again. Returns their scans."""
    (folder / "OCR").mkdir(parents=True)
    (folder / "mets.xml").touch()
    (folder / "IMG").symlink_to(source / "IMG")
    files, scans = list(page_files(source / "mets.xml", "OCR").values()), []
    for number in range(pages):
        text = files[number % len(files)].read_text(encoding="utf-8")
        (folder / "OCR" / f"{number:04}.xml").write_text(text, encoding="utf-8")
        scans.append(source / re.findall('imageFilename="([^"]+)"', text)[0])
    return scans


def tesseract_cost(bench: Bench, scans: list[Path]) -> Cost:
    """One process and one thread for all pages, which is Tesseract at its cheapest."""
    (bench.directory / "scans.txt").write_text("".join(f"{scan}\n" for scan in scans))
    return bench.run(("tesseract", "scans.txt", "-", "-l", MODEL), os.environ | {"OMP_THREAD_LIMIT": "1"})


@click.command(help=__doc__)
@click.option("--long", default=1000, show_default=True, type=click.IntRange(0), help="Pages of the long book, or 0.")
def main(long: int) -> None:
    print("| pages | CPU time | for a page | against Tesseract | peak memory |\n|--:|--:|--:|--:|--:|")
    met, for_a_page = True, 0.0
    with tempfile.TemporaryDirectory() as scratch:
        for pages in filter(None, (TARGET_PAGES, long)):
            scans = lay_out(in_data(BOOK)[0], Path(scratch, str(pages)), pages)
            bench = Bench(Path(scratch, str(pages)))
            for_a_page = for_a_page or tesseract_cost(bench, scans).cpu_seconds / pages
            cost = bench.run(("profile-ocr", "run", "OCR", "--read-scans", "-o", "out"))
            own = cost.cpu_seconds / pages
            ratio, memory = f"{own / for_a_page:.2f}", f"{cost.megabytes:,.0f} MB"
            print(f"| {pages:,} | {cost.cpu_seconds:.0f} s | {own:.2f} s | {ratio} | {memory} |", flush=True)
            met &= own <= for_a_page and cost.megabytes <= MOST_MEGABYTES
    print(f"\nTesseract's model {MODEL} takes {for_a_page:.2f} s for a page.")
    sys.exit(not met)


if __name__ == "__main__":
    main()
