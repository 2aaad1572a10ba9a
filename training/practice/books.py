"""Make practice books of mostly good OCR from the texts that stay out of the packs."""

import re
import tempfile
import zlib
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import click

from ocrd_profiler.errors import ProfilerError

from ..sources import BUILD
from ..texts import Text, language_texts
from .early_latin import Habits, as_printed
from .long_s import with_long_s
from .typefaces import BLANKENBURG, COOK, FELL, GARAMOND, LIBERATION, MAGUNTIA, OLD_STANDARD, missing_glyphs
from .typeset import Edition, typeset

MAX_PARAGRAPH_WORDS = 300
"""Longer lines are split into sentences, since some texts have a whole chapter on a line."""

EDITORS_NOTE = re.compile(r"\[[A-Z][a-z]{3,}\]")
"""An editor's note is a word in brackets, such as [Lettrine] for an ornament."""


@dataclass(frozen=True)
class PracticeBook:
    language: str
    text_id: str
    edition: Edition
    words: int = 1800
    prints_long_s: bool = True
    """Whether the long s is set where the text has it, or where its language and year call for it."""
    latin: Habits | None = None

    @property
    def name(self) -> str:
        title = re.sub(r"\W+", "_", self.text_id.rpartition("/")[2], flags=re.ASCII)
        return f"{self.language}-{title}-{self.edition.model.lower()}"


EARLY = Habits(long_s=True, ligatures=True, ampersand=True, positional_v=True, final_j=True)
BAROQUE = Habits(long_s=True, ligatures=True, ampersand=True, accents=True)

_wide = partial(Edition, measure=38)
"""The Deutsches Textarchiv's texts need a wide measure, since they keep the line breaks and hyphens of their prints."""

BOOKS = (
    PracticeBook("en", "en-eebo/A18769", Edition("enm", FELL, 0.8)),
    PracticeBook("en", "en-eebo/A02826", Edition("eng", FELL, 0.6), 1500),
    PracticeBook("en", "en-eebo/A48701", Edition("Fraktur", GARAMOND, 0.6)),
    PracticeBook("en", "en-ecco/K022120.000", Edition("eng", OLD_STANDARD, 0.8), 1500),
    PracticeBook("en", "en-ecco/K040424.000", Edition("enm", OLD_STANDARD, 1.0)),
    PracticeBook("en", "en-eebo/A07831", Edition("eng", GARAMOND, 1.6), prints_long_s=False),
    PracticeBook("en", "eltec/ENG18411_Tupper", Edition("eng", OLD_STANDARD, 1.55, ink=-0.2)),
    PracticeBook("en", "eltec/ENG18910_Yeats", Edition("eng", FELL, 1.9, ink=0.4)),
    PracticeBook("en", "eltec/ENG19181_West", Edition("eng", LIBERATION, 1.8, size=30)),
    PracticeBook("fr", "freem/gallicaEpub16-18/bpt6k6554042c", Edition("Fraktur", FELL, 0.7)),
    PracticeBook("fr", "freem/Antonomaz/GALL_bpt6k5542391s_Ant", Edition("Fraktur", OLD_STANDARD, 0.9)),
    PracticeBook("fr", "roman18/Popeliniere_Daira", Edition("fra", FELL, 1.45), prints_long_s=False),
    PracticeBook("fr", "eltec/FRA00801_Dash", Edition("fra", OLD_STANDARD, 1.35, ink=-0.2)),
    PracticeBook("fr", "eltec/FRA01401_Fleuriot", Edition("fra", GARAMOND, 1.5, ink=0.4)),
    PracticeBook("fr", "eltec/FRA02001_Gilbert", Edition("fra", LIBERATION, 1.7, size=30)),
    PracticeBook("nl", "dutchdracor/krul-rosilion-en-rosanniere", Edition("Fraktur", MAGUNTIA, 1.1), 1500),
    PracticeBook("nl", "dutchdracor/nva-roeland", Edition("frk", MAGUNTIA, 0.5), 1500),
    PracticeBook("nl", "dutchdracor/merken-louize-d-arlac", Edition("nld", FELL, 0.8), 1500),
    PracticeBook(
        "nl", "gutenberg/29369-Lennep-Merkwaardige-Kasteelen-in-Nederland-2", Edition("nld", OLD_STANDARD, 1.5)
    ),
    PracticeBook("nl", "gutenberg/66778-Kruseman-Een-huwelijk-in-Indie", Edition("nld", GARAMOND, 1.7, ink=0.4)),
    PracticeBook("nl", "gutenberg/27664-Lamarck-Zoologische-Philosophie", Edition("nld", LIBERATION, 1.7, size=30)),
    PracticeBook("de", "hanslick/1888.01.12", Edition("deu", OLD_STANDARD, 1.4, size=32)),
    PracticeBook("de", "dingler/pj340", Edition("deu", LIBERATION, 1.7, size=30)),
    PracticeBook("de", "reichsanzeiger/1918_267_0129", Edition("frk", MAGUNTIA, 1.1, reads_long_s=False)),
    PracticeBook("de", "friderici_musica_1619", _wide("frk", MAGUNTIA, 0.8), 800),
    PracticeBook("de", "micraelius_pommernland07_1639", _wide("frk", MAGUNTIA, 0.7, ink=0.3, reads_long_s=False), 3000),
    PracticeBook("de", "morhof_unterricht_1682", _wide("Fraktur", FELL, 1.0), 3000),
    PracticeBook("de", "hoffmannswaldau_gedichte05_1710", _wide("Fraktur", MAGUNTIA, 1.0, ink=0.4), 2500),
    PracticeBook("de", "mascov_geschichte01_1726", _wide("Fraktur", COOK, 0.7, ink=-0.3), 2500),
    PracticeBook("de", "lettus_chronik01_1747", _wide("frk", BLANKENBURG, 0.5, ink=-0.3), 800),
    PracticeBook("de", "moeser_phantasien04_1786", _wide("Fraktur", MAGUNTIA, 1.0, reads_long_s=False), 4000),
    PracticeBook("de", "varnhagen_rahel03_1834", _wide("Fraktur", MAGUNTIA, 0.9, ink=-0.2), 4000),
    PracticeBook("de", "siemens_abhandlungen_1881", _wide("deu", GARAMOND, 0.8), 3000, prints_long_s=False),
    PracticeBook("de", "gercke_torpedowaffe_1898", _wide("frk", MAGUNTIA, 1.75), 3000),
    PracticeBook("la", "Manutius_adagia_01", Edition("Fraktur", OLD_STANDARD, 0.6, ink=0.3), 3000, latin=EARLY),
    PracticeBook("la", "Sennert_institutiones_2", Edition("Fraktur", FELL, 0.6), 3000, latin=BAROQUE),
    PracticeBook(
        "la", "Puteanus_apparatus_cent_1", Edition("frk", FELL, 0.4), 2500, latin=Habits(long_s=True, ampersand=True)
    ),
    PracticeBook(
        "la", "Opitz_epistolae", Edition("lat", GARAMOND, 1.2), 3000, latin=Habits(ampersand=True, positional_v=True)
    ),
    PracticeBook("la", "Zeltner_historia_2", Edition("Fraktur", FELL, 1.1), 3000, latin=BAROQUE, prints_long_s=False),
    PracticeBook("la", "frischlinhebraeis_8", Edition("lat", OLD_STANDARD, 1.0), 800, latin=Habits(final_j=True)),
)


def passage(text: str, words: int) -> str:
    """The stretch of whole lines that is most like running text, and least like a table or an index."""

    def plain_share(stretch: str) -> float:
        return sum(word.isalpha() for word in stretch.split()) / len(stretch.split())

    return max(_stretches(text, words), key=plain_share, default=text)


def _stretches(text: str, words: int) -> Iterator[str]:
    lines, count = [], 0
    for line in _lines(text):
        lines.append(line)
        count += len(line.split())
        if count >= words:
            yield "\n".join(lines)
            lines, count = [], 0


def _lines(text: str) -> Iterator[str]:
    for line in text.splitlines():
        yield from re.split(r"(?<=\w{4}[.!?]) +", line) if len(line.split()) > MAX_PARAGRAPH_WORDS else [line]


def printers_copy(book: PracticeBook, source: Text) -> str:
    """The book's passage in its printer's habits, without the words that the typeface can't set (mostly Greek)."""
    text = EDITORS_NOTE.sub("", passage(source.text, book.words)).replace("'", "’")
    if book.latin:
        text = as_printed(text, book.latin)
    if source.year:
        text = with_long_s(text, book.language, source.year)
    if not book.prints_long_s:
        text = text.replace("ſ", "s").replace("\u0364", "\u0308")
    font = book.edition.typeface.path()
    return "\n".join(" ".join(w for w in line.split() if not missing_glyphs(w, font)) for line in text.splitlines())


def make_book(book: PracticeBook, copy: str, directory: Path) -> Path:
    """Set and read the copy. The workspace appears whole, and an older one stays until then."""
    edition = replace(book.edition, seed=zlib.crc32(book.text_id.encode()))
    if book.words < 1000:
        edition = replace(edition, lines=18)  # so that a fifth of the book is still a page
    target = directory / book.name
    directory.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=directory.resolve().parent) as scratch:
        made = typeset(copy, Path(scratch, book.name), edition).parent
        if target.exists():
            target.rename(Path(scratch, "replaced"))
        return made.rename(target)


def source_texts(books: Sequence[PracticeBook]) -> list[Text]:
    """Each book's text, which must be one that the packs leave out."""
    languages = sorted({book.language for book in books})
    texts = {text.id: text for language in languages for text in language_texts(language) if text.held_out}
    if missing := [book.text_id for book in books if book.text_id not in texts]:
        raise ProfilerError(f"the data folder has no held-out text {', '.join(missing)}")
    return [texts[book.text_id] for book in books]


@click.command(help=__doc__)
@click.option("--output", type=click.Path(file_okay=False, path_type=Path), default=BUILD / "practice")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Books made at once.")
@click.argument("names", nargs=-1, type=click.Choice([book.name for book in BOOKS]), metavar="[BOOK]...")
def main(output: Path, jobs: int, names: tuple[str, ...]) -> None:
    """Make the named books afresh, or else all that are missing."""
    books = [book for book in BOOKS if book.name in names]
    books = books or [book for book in BOOKS if not (output / book.name / "mets.xml").exists()]
    try:
        copies = list(map(printers_copy, books, source_texts(books)))
        with ProcessPoolExecutor(jobs) as pool:
            for workspace in pool.map(make_book, books, copies, [output] * len(books)):
                click.echo(workspace)
    except ProfilerError as error:
        raise click.ClickException(str(error)) from None
    click.echo(f"made {len(books)} of {len(BOOKS)} books in {output}")


if __name__ == "__main__":
    main()
