"""Train the context models of the given languages, or of all, and write them to ocrd_profiler/packs."""

import logging
import zlib
from collections.abc import Sequence

import click

from ocrd_profiler.language.build.context.fit import ContextSize, fit
from ocrd_profiler.language.context import save_context
from ocrd_profiler.language.pack import BUILT_IN

from ..sources import LANGUAGES
from .corpus import read_corpus


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice(list(LANGUAGES)))
def main(languages: Sequence[str]) -> None:
    logging.basicConfig(format="  %(message)s", level=logging.INFO)
    for language in languages or LANGUAGES:
        corpus = read_corpus(language)
        print(f"{language}: {len(corpus.stream):,} items", flush=True)
        path = BUILT_IN / f"{language}.context"
        save_context(path, fit(corpus, ContextSize(**LANGUAGES[language].context)))
        print(f"{path.name}: {len(zlib.compress(path.read_bytes())) / 1e6:.2f} MB compressed", flush=True)


if __name__ == "__main__":
    main()
