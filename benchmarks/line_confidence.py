"""Print how often a corrected PAGE line is entirely right, by the confidence that it is given.

A line is right if the ground truth of its page has the same letters, digits and marks in a row, whatever the spaces.
SETS are sets of the corpus. The default ones are those that the shipped weights never saw.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from statistics import mean

import click

from ocrd_profiler.book.conventions import fold

from .corpus_pages import JudgedPage, judged_pages

BANDS = (0, 0.2, 0.4, 0.6, 0.8, 1.01)


def characters(text: str) -> str:
    return "".join(fold(text).split())


def corrected_lines(pages: Iterable[JudgedPage]) -> Iterator[tuple[float, bool]]:
    for page in pages:
        truth = characters(" ".join(page.true_lines))
        for reading in page.written(page.verdicts, "candidates").iterfind(".//{*}TextLine/{*}TextEquiv[@conf]"):
            if "corrected:true" in reading.get("dataTypeDetails", ""):
                yield float(reading.get("conf", "")), characters(reading.findtext("{*}Unicode", "")) in truth


def print_rows(name: str, pages: Iterable[JudgedPage]) -> None:
    lines = list(corrected_lines(pages))
    for low, high in pairwise(BANDS):
        if band := [line for line in lines if low <= line[0] < high]:
            stated, right = map(mean, zip(*band, strict=True))
            print(f"| {name} | {low} to {min(high, 1)} | {len(band)} | {stated:.2f} | {right:.2f} |", flush=True)


@click.command(help=__doc__)
@click.argument("sets", nargs=-1)
def main(sets: Sequence[str]) -> None:
    print("| set | confidence | lines | mean confidence | right |\n|---|---|--:|--:|--:|")
    for name in sets or ("news", "library-en", "library-fr"):
        print_rows(name, judged_pages([name]))


if __name__ == "__main__":
    main()
