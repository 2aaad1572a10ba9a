"""Train the context models of the given languages, or of all, and write them to ocrd_profiler/packs."""

import zlib
from collections.abc import Sequence

import click

from ocrd_profiler.language.context import save_context
from ocrd_profiler.language.pack import BUILT_IN

from .corpus import read_corpus
from .fit import Plan, fit

# The tables are to take at most 3.5 MB of the wheel for German, and 2.5 MB for each other language.
PLANS = {
    "de": Plan(known_items=40_000, table_rows=64_000, gaps=26_000_000),
    "en": Plan(known_items=26_000, table_rows=42_000, gaps=18_000_000),
    "fr": Plan(known_items=24_000, table_rows=38_000, gaps=12_000_000),
    "nl": Plan(known_items=18_000, table_rows=32_000, gaps=7_000_000),
    "la": Plan(known_items=18_000, table_rows=32_000, gaps=7_000_000),
}


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice(list(PLANS)))
def main(languages: Sequence[str]) -> None:
    for language in languages or PLANS:
        corpus = read_corpus(language)
        print(f"{language}: {len(corpus.stream):,} items", flush=True)
        path = BUILT_IN / f"{language}.context"
        save_context(path, fit(corpus, PLANS[language]))
        print(f"{path.name}: {len(zlib.compress(path.read_bytes())) / 1e6:.2f} MB compressed", flush=True)


if __name__ == "__main__":
    main()
