"""The commands that a report shows for the next round of a review: the same call again, with the report's exports."""

import os
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import click
from click.core import ParameterSource

from ..io.files import PLACEHOLDER, legible
from ..options import JobOptions
from ..report.rerun import TRUTH_FOLDER, Rerun, export_name

BOOK_CORRECTIONS, BOOK_TRUTH = Path(f"corrections-{PLACEHOLDER}.tsv"), Path(f"{TRUTH_FOLDER}-{PLACEHOLDER}")
"""Where `batch` is told to find the exports. Every report names both, so it is no mistake if no book has one yet."""

_SET_ANEW = ("output", "corrections", "books_from", "jobs", "threads")


def given_options(context: click.Context) -> list[str]:
    """The options that the user has given, but for those that the next round sets anew or that change no result."""
    words = []
    for option in context.command.params:
        name = option.name or ""
        is_given = context.get_parameter_source(name) == ParameterSource.COMMANDLINE
        if isinstance(option, click.Option) and is_given and name not in _SET_ANEW:
            for value in context.params[name] if option.multiple else [context.params[name]]:
                text = ",".join(filter(None, value)) if isinstance(value, tuple) else str(value)
                flags = option.opts if value or not option.is_flag else option.secondary_opts
                words += [flags[-1]] if option.is_flag else [flags[-1], text]
    return words


def rerun_of_run(given: Sequence[str], files: Sequence[Path], output: Path, options: JobOptions, title: str) -> Rerun:
    start, name = ["run", *map(_argument, files), *given, "-o", output], export_name(title)
    kept = ["--corrections", options.corrections] if options.corrections else []
    truth = [] if Path(TRUTH_FOLDER) in options.ground_truth else ["--ground-truth", TRUTH_FOLDER]
    return Rerun(legible(os.getcwd()), name, _command(*start, "--corrections", name), _command(*start, *kept, *truth))


@dataclass(frozen=True)
class BatchRerun:
    """Makes each book's commands. They name the whole collection, which then redoes only what has changed."""

    given: Sequence[str]
    options: JobOptions
    output: Path
    table: Path

    def __call__(self, name: str, path: str) -> Rerun:
        corrections, books = self.options.corrections or BOOK_CORRECTIONS, ["--books-from", self.table]
        output = self.output
        if PLACEHOLDER not in str(corrections):
            # The export takes the place of a file that the other books go on needing, so this book goes apart.
            corrections, books, output = BOOK_CORRECTIONS, [_argument(path)], Path(f"{output}-reviewed")
        truth = [] if BOOK_TRUTH in self.options.ground_truth else ["--ground-truth", BOOK_TRUTH]
        command = _command("batch", *books, *self.given, "-o", output, "--corrections", corrections, *truth)
        done = shlex.quote(legible(str(BOOK_TRUTH).replace(PLACEHOLDER, name)))
        move = (
            f"if [ -d {TRUTH_FOLDER} ]; then mkdir -p {done} && mv {TRUTH_FOLDER}/* {done} && rmdir {TRUTH_FOLDER}; fi"
        )
        export = legible(str(corrections).replace(PLACEHOLDER, name))
        return Rerun(legible(os.getcwd()), export, command, f"{move}\n{command}")


def _argument(path: Path | str) -> str:
    return f"./{path}" if str(path).startswith("-") else str(path)


def _command(*words: object) -> str:
    return legible(shlex.join(["profile-ocr", *map(str, words)]))
