"""Measure what reading the scans costs against Tesseract on the same pages, in one run, and print a Markdown table.

Exits with 1 if a default run takes more than .18 of Tesseract's CPU time (.25 in colour), or more memory than 500 MB.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

import click
import numpy as np
from PIL import Image, ImageChops, ImageFilter, ImageOps

from ocrd_profiler.formats.mets import page_files
from training.sources import in_data

from .timing import Bench, Cost

BOOK = "corpus/books/goethe-1809-tesseract"
MODEL = "Fraktur"
PAGES = 80
MOST_SHARE, MOST_SHARE_IN_COLOUR, MOST_MEGABYTES = 0.18, 0.25, 500
TESSERACTS_STEP = 4
"""Tesseract reads one page in so many, since it takes long."""
PAPER, INK = "#e6d5b0", "#3a2c22"


def lay_out(source: Path, folder: Path, pages: int, *, in_colour: bool) -> list[Path]:
    """Make a book of so many pages, for which the source's come round again. Returns their scans."""
    for name in ("OCR", "IMG"):
        (folder / name).mkdir(parents=True)
    (folder / "mets.xml").touch()
    files, scans = list(page_files(source / "mets.xml", "OCR").values()), []
    for number in range(pages):
        text = files[number % len(files)].read_text(encoding="utf-8")
        name = re.findall('imageFilename="([^"]+)"', text)[0]
        scan = folder / "IMG" / f"{number:04}{'.jpg' if in_colour else Path(name).suffix}"
        if in_colour:
            as_photographed(source / name).save(scan, quality=85)
        else:
            scan.symlink_to(source / name)
        (folder / "OCR" / f"{number:04}.xml").write_text(text.replace(name, f"IMG/{scan.name}"), encoding="utf-8")
        scans.append(scan)
    return scans


def as_photographed(path: Path) -> Image.Image:
    """Give a bitonal scan soft edges, grain and colour, which a JPEG's decoder has to pay for."""
    with Image.open(path) as image:
        grey = image.convert("L").filter(ImageFilter.BoxBlur(1))
    grain = np.random.default_rng(0).integers(0, 24, grey.size[::-1], np.uint8)
    return ImageOps.colorize(ImageChops.subtract(grey, Image.fromarray(grain)), INK, PAPER)


def tesseract_cost(bench: Bench, scans: list[Path]) -> Cost:
    """One process and one thread read all pages, which is Tesseract at its cheapest."""
    (bench.directory / "scans.txt").write_text("".join(f"{scan}\n" for scan in scans))
    return bench.run(("tesseract", "scans.txt", "-", "-l", MODEL), os.environ | {"OMP_THREAD_LIMIT": "1"})


@click.command(help=__doc__)
@click.option("--long", default=1000, show_default=True, type=click.IntRange(0), help="Pages of the long book, or 0.")
@click.option("--colour/--no-colour", default=True, help="Whether to measure colour scans too.")
def main(long: int, colour: bool) -> None:
    print(
        "| scans | pages | CPU time | for a page | Tesseract's | ratio | peak memory |\n|---|--:|--:|--:|--:|--:|--:|"
    )
    met, tesseract = True, dict[bool, float]()
    for pages, in_colour in [(PAGES, False)] + [(PAGES, True)] * colour + [(long, False)] * bool(long):
        with tempfile.TemporaryDirectory() as scratch:
            scans = lay_out(in_data(BOOK)[0], Path(scratch), pages, in_colour=in_colour)
            bench = Bench(Path(scratch))
            if in_colour not in tesseract:
                chosen = scans[::TESSERACTS_STEP]
                tesseract[in_colour] = tesseract_cost(bench, chosen).cpu_seconds / len(chosen)
            cost = bench.run(("profile-ocr", "run", "OCR", "-o", "out"))
        ours, theirs = cost.cpu_seconds / pages, tesseract[in_colour]
        cells = ("colour JPEG" if in_colour else "bitonal PNG", f"{pages:,}", f"{cost.cpu_seconds:.0f} s")
        print("|", *(f"{cell} |" for cell in cells), end=" ")
        print(f"{ours:.2f} s | {theirs:.2f} s | {ours / theirs:.2f} | {cost.megabytes:,.0f} MB |", flush=True)
        met &= ours <= (MOST_SHARE_IN_COLOUR if in_colour else MOST_SHARE) * theirs and cost.megabytes <= MOST_MEGABYTES
    sys.exit(not met)


if __name__ == "__main__":
    main()
