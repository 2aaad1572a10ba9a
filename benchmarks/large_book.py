"""Make a book of any length for benchmarks: held-out German text with the corpus's OCR errors."""

import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import click

from ocrd_profiler.book.conventions import normalise
from ocrd_profiler.book.tokens import Page
from ocrd_profiler.errors import ProfilerError
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from training.practice.workspace import Line, Word, write_mets, write_page
from training.sources import in_data
from training.texts import read_texts

from .ocr_noise import Noise

WORDS_PER_PAGE = 300
MISREAD = (0.05, 0.15)
"""The least and the greatest share of a page's words."""
LETTER_WIDTH, LINE_HEIGHT, MARGIN = 18, 50, 100

PrintedPage = list[list[str]]


def make_large_book(directory: Path, pages: int, *, truth: bool = False) -> Path:
    """Write a workspace with the group OCR, and GT if asked, and return its METS file.

    A shorter book is the beginning of a longer one.
    """
    printed = list(islice(_pages(), pages))
    if len(printed) < pages:
        raise ProfilerError(f"the held-out texts fill {len(printed)} pages, not {pages}")
    noise = Noise(_corpus_pairs())
    for number, page in enumerate(printed, 1):
        groups = {"OCR": _recognize(page, noise, random.Random(number))}
        if truth:
            groups["GT"] = [_place([(word, None) for word in line], row) for row, line in enumerate(page)]
        boxes = [line[-1].box for lines in groups.values() for line in lines]
        size = (max(box[2] for box in boxes) + MARGIN, max(box[3] for box in boxes) + MARGIN)
        for group, lines in groups.items():
            write_page(directory, group, number, lines, size)
    return write_mets(directory, "large-book", dict.fromkeys(["OCR", "GT"] if truth else ["OCR"], range(1, pages + 1)))


def _pages() -> Iterator[PrintedPage]:
    """The texts one after another, with their own line breaks and hyphens."""
    texts = (text for name in ("de-1600s", "de-1700s", "de-1800s") for text in read_texts(name) if text.held_out)
    page: PrintedPage = []
    room = WORDS_PER_PAGE
    for words in (normalise(line).split() for text in texts for line in text.text.splitlines()):
        while words:
            page.append(words[:room])
            words, room = words[room:], room - len(page[-1])
            if not room:
                yield page
                page, room = [], WORDS_PER_PAGE


def _corpus_pairs() -> Iterator[tuple[Page, Page]]:
    for mets in in_data("corpus/books/*/mets.xml") + in_data("corpus/german/*/mets.xml"):
        ocr, truth = page_files(mets, "OCR"), page_files(mets, "GT")
        for page_id in (page_id for page_id in ocr if page_id in truth):
            yield read_page(ocr[page_id], page_id).page, read_page(truth[page_id], page_id).page


def _recognize(page: PrintedPage, noise: Noise, rng: random.Random) -> list[Line]:
    spaced = [[word + " " for word in line[:-1]] + line[-1:] for line in page]
    hazards = sum(noise.hazard(word) for line in spaced for word in line)
    scale = rng.uniform(*MISREAD) * WORDS_PER_PAGE / hazards
    lines = []
    for row, line in enumerate(spaced):
        read = "".join(noise.misread(word, rng) if rng.random() < scale * noise.hazard(word) else word for word in line)
        if words := [(word, noise.confidence(word not in page[row], rng)) for word in read.split()]:
            lines.append(_place(list(words), row))
    return lines


def _place(words: list[tuple[str, float | None]], row: int) -> Line:
    """Give words with their confidences the boxes of a monospaced line."""
    line, left, top = [], MARGIN, MARGIN + row * LINE_HEIGHT
    for text, confidence in words:
        right = left + len(text) * LETTER_WIDTH
        line.append(Word(text, (left, top, right, top + LINE_HEIGHT * 4 // 5), confidence))
        left = right + LETTER_WIDTH
    return line


@click.command(help=__doc__)
@click.argument("directory", type=click.Path(file_okay=False, path_type=Path))
@click.option("--pages", type=click.IntRange(1), default=1000, show_default=True)
@click.option("--truth", is_flag=True, help="Add the group GT, for scoring.")
def main(directory: Path, pages: int, truth: bool) -> None:
    try:
        click.echo(make_large_book(directory, pages, truth=truth))
    except ProfilerError as error:
        raise click.ClickException(str(error)) from None


if __name__ == "__main__":
    main()
