"""Refit the priors of the given languages alone, and leave all else in the shipped weights as it is.

This takes a minute for each, and serves for a new pack until the next whole fit. The other languages' books are not
read again: the shipped channel for any language stands in for them.
"""

import json
import os
from collections.abc import Sequence
from pathlib import Path

import click

from ocrd_profiler.model.parameters.channel import ChannelPrior
from ocrd_profiler.model.parameters.weights import SHIPPED, Priors, load_weights

from .fitting.books import real_books
from .fitting.made_up import clean_books
from .fitting.priors import BookCounts, pool
from .fitting.weights import cached_counts, priors_json
from .sources import FOLDS, LANGUAGES

OWN_BOOKS = 0.35
"""The weight of a language's few books against all others, for letters that the others have too."""


def priors_of(language: str, books: Sequence[BookCounts], general: ChannelPrior) -> Priors:
    books = [book for book in books if book.language == language]
    pooled = pool(books)
    own, others = pooled.channels[language].probabilities, general.probabilities
    weight = OWN_BOOKS if any(book.weight for book in books) else 0
    rates = {}
    for edit in sorted({*own, *others}):
        mine, theirs = own.get(edit, 0), others.get(edit, 0)
        if edit not in others:
            rates[edit] = mine * (weight or 1) if "".join(edit).isascii() else mine
        elif edit[0].isascii() or edit[0] == edit[1] or not edit[0].isalpha() or "ſ" in edit[0]:
            rates[edit] = weight * mine + (1 - weight) * theirs
        else:
            # The other books hardly have this language's accented letters.
            rates[edit] = mine or theirs
    channel = ChannelPrior({edit: float(f"{rate:.3g}") for edit, rate in rates.items()})
    return Priors({language: channel}, pooled.patterns)


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, required=True, type=click.Choice(list(LANGUAGES)))
@click.option("--folds", type=click.Path(path_type=Path), help="Also write weights without each fold into this folder.")
def main(languages: Sequence[str], folds: Path | None) -> None:
    general = load_weights("").priors.channels[""]
    books = [cached_counts(book) for book in (*real_books(languages).values(), *clean_books(languages))]
    paths: dict[str | None, Path] = {fold: folds / f"{fold}.json" for fold in FOLDS} if folds else {}
    for fold, path in (paths | {None: SHIPPED}).items():
        data = json.loads(SHIPPED.read_bytes())
        for language in languages:
            data["patterns"] = {name: rows for name, rows in data["patterns"].items() if name.split()[0] != language}
            for part, rates in priors_json(priors_of(language, [b for b in books if b.fold != fold], general)).items():
                data[part] |= rates
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(data, ensure_ascii=False, separators=(",", ":")) + "\n", encoding="utf-8")
        print("Wrote", os.path.relpath(path))


if __name__ == "__main__":
    main()
