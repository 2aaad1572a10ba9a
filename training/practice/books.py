"""Make practice books of mostly good OCR from the texts that stay out of the packs."""

import shutil
import zlib
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import click

from ocrd_profiler.errors import ProfilerError

from ..sources import DATA
from ..texts import read_texts
from .early_latin import Habits, as_printed
from .typefaces import BLANKENBURG, BUILD, COOK, FELL, GARAMOND, MAGUNTIA, OLD_STANDARD, missing_glyphs
from .typeset import Edition, typeset

COLLECTIONS = ("de-1600s", "de-1700s", "de-1800s", "la")
GERMAN_MEASURE = 38
"""In ems. The German texts keep the line breaks and hyphens of their own prints, which must fit."""


@dataclass(frozen=True)
class Book:
    text_id: str
    words: int
    edition: Edition
    prints_long_s: bool = True
    latin: Habits | None = None

    @property
    def name(self) -> str:
        return f"{self.text_id}-{self.edition.model.lower()}"


EARLY = Habits(long_s=True, ligatures=True, ampersand=True, positional_v=True, final_j=True)
BAROQUE = Habits(long_s=True, ligatures=True, ampersand=True, accents=True)

BOOKS = (
    Book("friderici_musica_1619", 800, Edition("frk", MAGUNTIA, 0.8)),
    Book("schwenter_deliciae_1636", 3000, Edition("Fraktur", MAGUNTIA, 0.6)),
    Book("micraelius_pommernland07_1639", 3000, Edition("frk", MAGUNTIA, 0.7, ink=0.3, reads_long_s=False)),
    Book("morhof_unterricht_1682", 3000, Edition("Fraktur", FELL, 1.0)),
    Book("santa_judas01_1686", 3000, Edition("frk", COOK, 0.7, ink=-0.4)),
    Book("hoffmannswaldau_gedichte05_1710", 2500, Edition("Fraktur", MAGUNTIA, 1.0, ink=0.4)),
    Book("mascov_geschichte01_1726", 2500, Edition("Fraktur", COOK, 0.7, ink=-0.3)),
    Book("suessmilch_ordnung_1741", 4000, Edition("frk", MAGUNTIA, 1.3, reads_long_s=False)),
    Book("lettus_chronik01_1747", 800, Edition("frk", BLANKENBURG, 0.5, ink=-0.3)),
    Book("bach_versuch02_1762", 3000, Edition("Fraktur", OLD_STANDARD, 1.4, ink=-0.1)),
    Book("marpurg_versuch_1776", 800, Edition("deu", FELL, 1.4), prints_long_s=False),
    Book("moeser_phantasien04_1786", 4000, Edition("Fraktur", MAGUNTIA, 1.0, reads_long_s=False)),
    Book("mueller_kunst_1830", 3000, Edition("frk", COOK, 0.6, ink=-0.5, reads_long_s=False)),
    Book("varnhagen_rahel03_1834", 4000, Edition("Fraktur", MAGUNTIA, 0.9, ink=-0.2)),
    Book("rossmaessler_wald_1863", 3000, Edition("Fraktur", FELL, 0.7)),
    Book("unknown_strafgesetzbuch_1870", 800, Edition("Fraktur", MAGUNTIA, 1.1)),
    Book("roepell_polen_1876", 3000, Edition("deu", OLD_STANDARD, 1.2), prints_long_s=False),
    Book("siemens_abhandlungen_1881", 3000, Edition("deu", GARAMOND, 0.8), prints_long_s=False),
    Book("gercke_torpedowaffe_1898", 3000, Edition("frk", MAGUNTIA, 1.75)),
    Book("schmoller_grundriss01_1900", 3000, Edition("deu", FELL, 1.7), prints_long_s=False),
    Book("Manutius_adagia_01", 3000, Edition("Fraktur", OLD_STANDARD, 0.6, ink=0.3), latin=EARLY),
    Book("Sennert_institutiones_2", 3000, Edition("Fraktur", FELL, 0.6), latin=BAROQUE),
    Book("Puteanus_apparatus_cent_1", 2500, Edition("frk", FELL, 0.4), latin=Habits(long_s=True, ampersand=True)),
    Book("Opitz_epistolae", 3000, Edition("lat", GARAMOND, 1.2), latin=Habits(ampersand=True, positional_v=True)),
    Book("Zeltner_historia_2", 3000, Edition("Fraktur", FELL, 1.1), latin=BAROQUE, prints_long_s=False),
    Book("frischlinhebraeis_8", 800, Edition("lat", OLD_STANDARD, 1.0), latin=Habits(final_j=True)),
)


def passage(text: str, words: int) -> str:
    """The stretch of whole lines that is most like running text, and least like a table or an index."""

    def plain_share(stretch: str) -> float:
        return sum(word.isalpha() for word in stretch.split()) / len(stretch.split())

    return max(_stretches(text, words), key=plain_share, default=text)


def _stretches(text: str, words: int) -> Iterator[str]:
    lines, count = [], 0
    for line in text.splitlines():
        lines.append(line)
        count += len(line.split())
        if count >= words:
            yield "\n".join(lines)
            lines, count = [], 0


def printers_copy(book: Book, text: str) -> str:
    """The book's passage in its printer's habits, without the words that the typeface can't set (mostly Greek)."""
    text = passage(text, book.words)
    if book.latin:
        text = as_printed(text, book.latin)
    if not book.prints_long_s:
        text = text.replace("ſ", "s").replace("\u0364", "\u0308")
    font = book.edition.typeface.path()
    return "\n".join(" ".join(w for w in line.split() if not missing_glyphs(w, font)) for line in text.splitlines())


def make_book(book: Book, copy: str, directory: Path) -> Path:
    edition = replace(book.edition, seed=zlib.crc32(book.text_id.encode()))
    if not book.latin:
        edition = replace(edition, measure=GERMAN_MEASURE)
    if book.words < 1000:
        edition = replace(edition, lines=18)  # so that a fifth of the book is still a page
    shutil.rmtree(directory / book.name, ignore_errors=True)
    return typeset(copy, directory / book.name, edition)


def held_out_texts() -> dict[str, str]:
    if not DATA.is_dir():
        raise ProfilerError(f"{DATA} is missing: the practice books are made from its texts")
    return {text.id: text.text for name in COLLECTIONS for text in read_texts(name) if text.held_out}


@click.command(help=__doc__)
@click.option("--output", type=click.Path(file_okay=False, path_type=Path), default=BUILD / "practice")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Books made at once.")
@click.argument("names", nargs=-1, type=click.Choice([book.name for book in BOOKS]), metavar="[BOOK]...")
def main(output: Path, jobs: int, names: tuple[str, ...]) -> None:
    """Make the named books afresh, or else all that are missing."""
    books = [book for book in BOOKS if book.name in names]
    books = books or [book for book in BOOKS if not (output / book.name / "mets.xml").exists()]
    try:
        texts = held_out_texts() if books else {}
        copies = [printers_copy(book, texts[book.text_id]) for book in books]
        with ProcessPoolExecutor(jobs) as pool:
            for mets in pool.map(make_book, books, copies, [output] * len(books)):
                click.echo(mets.parent)
    except ProfilerError as error:
        raise click.ClickException(str(error)) from None
    click.echo(f"made {len(books)} of {len(BOOKS)} books in {output}")


if __name__ == "__main__":
    main()
