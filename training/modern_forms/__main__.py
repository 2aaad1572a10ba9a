"""Fit the modern spellings of the given languages, or of all, and write them to ocrd_profiler/packs."""

from collections.abc import Sequence

import click

from ocrd_profiler.language.build.modern.fit import fit_spelling
from ocrd_profiler.language.modern_spelling import save_modern_spelling
from ocrd_profiler.language.pack import BUILT_IN, load_pack

from ..sources import LANGUAGES
from .pairs import attested_pairs, listed_pairs
from .words import word_frequencies_of


def build(code: str) -> None:
    pack, path = load_pack(BUILT_IN / f"{code}.pack"), BUILT_IN / f"{code}.modern"
    spelling = fit_spelling(pack, word_frequencies_of(pack), attested_pairs(code), listed_pairs(code))
    save_modern_spelling(path, spelling, f"The sources of {code}.pack, and wordfreq (CC BY-SA 4.0)")
    size, words = path.stat().st_size / 1e6, len(spelling.words["costs"])
    print(f"{path.name}: {size:.1f} MB, {words:,} words, {len(spelling.pairs):,} pairs", flush=True)


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice(list(LANGUAGES)))
def main(languages: Sequence[str]) -> None:
    for code in languages or LANGUAGES:
        build(code)


if __name__ == "__main__":
    main()
