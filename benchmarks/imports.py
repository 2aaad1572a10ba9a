"""Measure what importing a PDF or FineReader XML loses and costs, in one run, and print a Markdown table.

Exits with 1 if a target is missed.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import click
import pikepdf
from lxml import etree

from ocrd_profiler.formats.files import read_document
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.io.files import in_folder
from training.practice.workspace import Word, write_mets, write_page
from training.sources import in_data

from .timing import Bench, Cost

TESSERACTS_BOOK, FINEREADERS_BOOK = "corpus/books/glauber-1650-tesseract", "corpus/books/goethe-1809-abbyy"
MODEL = "Fraktur"
MOST_ERRORS_FROM_PDF, MOST_ERRORS_FROM_FINEREADER = 1.15, 1.10
MOST_GROWTH, MOST_TIME, MOST_MEGABYTES = 1.10, 4 / 3, 600

Row = tuple[str, str, str, float, float]
"""What is measured, its value, what it is compared with, the ratio of the two, and the largest that is allowed."""


def correct(folder: Path, output: str, *arguments: str | Path) -> Cost:
    return Bench(folder).run(("profile-ocr", "run", *map(str, arguments), "-o", output, "--correct"))


def scan_of(page: Path, book: Path) -> Path:
    return book / read_document(page, "").image_filename


def recognise(scans: Sequence[Path], folder: Path) -> None:
    """One run of Tesseract writes `book.pdf`, `book.hocr` and `book.xml`, which is ALTO."""
    (folder / "scans.txt").write_text("".join(f"{scan}\n" for scan in scans))
    command = ["tesseract", "scans.txt", "book", "-l", MODEL, "pdf", "hocr", "alto"]
    subprocess.run(command, cwd=folder, env=os.environ | {"OMP_THREAD_LIMIT": "1"}, capture_output=True, check=True)


def word_errors(output: Path, truths: Sequence[Path]) -> float:
    """The word error rate of an output folder's pages, by the data folder's scorer for whole pages."""
    workspace = output.with_name(f"{output.name}-scored")
    pages = [page for file in in_folder(output) for page in read_document(file, "").pages]
    (workspace / "GT").mkdir(parents=True)
    for number, (page, truth) in enumerate(zip(pages, truths, strict=True), 1):
        lines = groupby(page.tokens, key=lambda token: token.line)
        words = [[Word(token.text, token.box or (0, 0, 1, 1), None) for token in line] for _, line in lines]
        write_page(workspace, "OUT", number, words, page.size or (1, 1))
        shutil.copyfile(truth, workspace / "GT" / f"{number:04}.xml")
    write_mets(workspace, "scored", dict.fromkeys(("OUT", "GT"), range(1, len(pages) + 1)))
    options = ("--json", "--ocr", "OUT", "--gt", "GT", "OUT", str(workspace))
    return float(json.loads(subprocess.check_output([sys.executable, *in_data("bin/score-pages"), *options]))["after"])


def errors_row(name: str, ours: Path, theirs: Path, truths: Sequence[Path], most: float) -> Row:
    imported, direct = word_errors(ours, truths), word_errors(theirs, truths)
    return name, f"{imported:.2%}", f"{direct:.2%}", imported / direct, most


def pdf_rows(folder: Path, truths: Sequence[Path]) -> list[Row]:
    correct(folder, "from-pdf", "book.pdf", "--export", "pdf")
    correct(folder, "from-hocr", "book.hocr")
    name = f"word errors left from Tesseract's PDF, against its hOCR with the scans ({len(truths)} pages)"
    new, old = ((folder / file).stat().st_size for file in ("from-pdf/fulltext.pdf", "book.pdf"))
    return [
        errors_row(name, folder / "from-pdf", folder / "from-hocr", truths, MOST_ERRORS_FROM_PDF),
        (
            "size of the exported PDF, against the input",
            f"{new / 1e6:.2f} MB",
            f"{old / 1e6:.2f} MB",
            new / old,
            MOST_GROWTH,
        ),
    ]


def finereader_row(folder: Path) -> Row:
    book, files = in_data(FINEREADERS_BOOK)[0], in_data("inputs/abbyy/*.gz")
    numbers = [file.name.partition(".")[0] for file in files]
    correct(folder, "from-finereader", *files, "--images", book / "IMG")
    correct(folder, "from-page", *(book / f"OCR/OCR_{number}.xml" for number in numbers))
    name = f"word errors left from FineReader XML, against PAGE ({len(files)} pages)"
    truths = [book / f"GT/GT_{number}.xml" for number in numbers]
    return errors_row(name, folder / "from-finereader", folder / "from-page", truths, MOST_ERRORS_FROM_FINEREADER)


def lengthen(folder: Path, scans: Sequence[Path], pages: int) -> None:
    """Write `long.pdf` and the folder `long` of ALTO and scans, for which the book's pages come round again."""
    with pikepdf.new() as long:
        # A file of its own for each round, so that no two pages share their picture.
        rounds = [pikepdf.open(folder / "book.pdf") for _ in range(0, pages, len(scans))]
        long.pages.extend([page for book in rounds for page in book.pages][:pages])
        long.save(folder / "long.pdf")
    alto = etree.parse(folder / "book.xml").getroot()
    (layout,) = alto.iter("{*}Layout")
    elements = list(layout)
    (folder / "long").mkdir()
    for number in range(pages):
        scan = scans[number % len(scans)]
        layout[:] = [elements[number % len(scans)]]
        for name in alto.iter("{*}fileName"):
            name.text = f"{number:04}{scan.suffix}"
        (folder / f"long/{number:04}.xml").write_bytes(etree.tostring(alto))
        (folder / f"long/{number:04}{scan.suffix}").symlink_to(scan)


def cost_rows(folder: Path, pages: int) -> list[Row]:
    alto, pdf = correct(folder, "long-alto", "long"), correct(folder, "long-pdf", "long.pdf")
    exports = correct(folder, "long-exports", "long.pdf", "--export", "text,modern,tei,pdf")
    name = f"CPU time for a PDF of {pages} pages, against ALTO with scans"
    memory = (
        (f"peak memory for that PDF{more}", cost.megabytes)
        for more, cost in (("", pdf), (", with all exports", exports))
    )
    return [
        (name, f"{pdf.cpu_seconds:.0f} s", f"{alto.cpu_seconds:.0f} s", pdf.cpu_seconds / alto.cpu_seconds, MOST_TIME),
        *((what, f"{used:.0f} MB", f"{MOST_MEGABYTES} MB", used / MOST_MEGABYTES, 1) for what, used in memory),
    ]


@click.command(help=__doc__)
@click.option("--long", default=500, show_default=True, type=click.IntRange(0), help="Pages of the long book, or 0.")
def main(long: int) -> None:
    book = in_data(TESSERACTS_BOOK)[0]
    ocr, truth = (page_files(book / "mets.xml", group) for group in ("OCR", "GT"))
    scans = [scan_of(ocr[page], book) for page in truth]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "mets.xml").touch()  # a Bench expects one
        recognise(scans, folder)
        rows = [*pdf_rows(folder, list(truth.values())), finereader_row(folder)]
        if long:
            lengthen(folder, scans, long)
            rows += cost_rows(folder, long)
    print("| measure | value | against | ratio | target |\n|---|--:|--:|--:|--:|")
    for name, value, against, ratio, most in rows:
        print(f"| {name} | {value} | {against} | {ratio:.2f} | {most:.2f} or less |")
    sys.exit(any(ratio > most for *_, ratio, most in rows))


if __name__ == "__main__":
    main()
