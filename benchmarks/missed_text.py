"""Print the estimated share of missed print, for pages as they are and with some of their lines taken out.

It takes two pages of each book. The true share is that of the characters in the lines taken out, so it leaves out
what the OCR had missed before. SETS are sets of the corpus with scans.
"""

import random
from collections.abc import Sequence
from dataclasses import replace

import click
import numpy as np

from ocrd_profiler.book.tokens import Page
from ocrd_profiler.formats.mets import page_files
from ocrd_profiler.formats.page.document import read_page
from ocrd_profiler.recognise.cutting import cut_page

from .corpus_pages import workspaces

TAKEN_OUT = (0, 0.1, 2 / 3, 1)


def sample(name: str) -> list[Page]:
    pages = []
    for workspace in workspaces([name]):
        for page_id, path in list(page_files(workspace / "mets.xml", "OCR").items())[1:3]:
            document = read_page(path, page_id)
            pages.append(replace(document.page, image=str(workspace / document.image_filename)))
    return pages


def shares(pages: Sequence[Page], taken_out: float) -> tuple[float, float]:
    """The estimated and the true share of missed print."""
    rng, ink, characters = random.Random(0), np.zeros(2), np.zeros(2)
    for page in pages:
        gone = {line for line in sorted({token.line for token in page.tokens}) if rng.random() < taken_out}
        ink += cut_page(replace(page, tokens=tuple(one for one in page.tokens if one.line not in gone))).ink or (0, 0)
        for token in page.tokens:
            characters[int(token.line in gone)] += len(token.text) + 1
    return ink[1] / ink.sum(), characters[1] / characters.sum()


@click.command(help=__doc__)
@click.argument("sets", nargs=-1)
def main(sets: Sequence[str]) -> None:
    print("| set | as they are | estimated / true, with a tenth out | two thirds | all |\n|---|--:|--:|--:|--:|")
    for name in sets or ("german-best", "latin", "french", "english-best", "news-scans"):
        pages = sample(name)
        (untouched, _), *others = (shares(pages, share) for share in TAKEN_OUT)
        cells = " | ".join(f"{estimated:.2f} / {true:.2f}" for estimated, true in others)
        print(f"| {name} | {untouched:.3f} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
