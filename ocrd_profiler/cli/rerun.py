"""Record a call of `run` or `batch`, so that `profile-ocr apply` can repeat it."""

import hashlib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import click
from click.core import ParameterSource

from ..io.files import PLACEHOLDER
from ..options import JobOptions
from ..report.rerun import TRUTH_FOLDER, Rerun, export_name
from ..review.call import Call
from ..review.origin import Origin

BOOK_CORRECTIONS, BOOK_TRUTH = Path(f"corrections-{PLACEHOLDER}.tsv"), Path(f"{TRUTH_FOLDER}-{PLACEHOLDER}")
"""The commands in the reports of release 0.2 name both paths, so it is no mistake if no book has one."""

_NOT_REPEATED = ("output", "books_from", "jobs", "threads")


def given_options(context: click.Context) -> list[str]:
    """The options that the user has given, but for the output, the list of books and those that change no result."""
    words = []
    for option in context.command.params:
        name = option.name or ""
        is_given = context.get_parameter_source(name) == ParameterSource.COMMANDLINE
        if isinstance(option, click.Option) and is_given and name not in _NOT_REPEATED:
            for value in context.params[name] if option.multiple else [context.params[name]]:
                text = ",".join(filter(None, value)) if isinstance(value, tuple) else str(value)
                flags = option.opts if value or not option.is_flag else option.secondary_opts
                words += [flags[-1]] if option.is_flag else [flags[-1], text]
    return words


def rerun_of_run(given: Sequence[str], files: Sequence[Path], output: Path, options: JobOptions, title: str) -> Rerun:
    places = sorted(os.path.relpath(os.path.realpath(file), os.path.realpath(output)) for file in files)
    book = hashlib.sha256(ascii([Path(place).parts[-2:] for place in places]).encode()).hexdigest()[:8]
    call = Call("run", list(map(str, files)), list(given), os.getcwd(), os.path.realpath(output), book)
    note = {} if options.learn_only else call.as_note(options.corrections)
    return Rerun(export_name(title), Origin.at(output, book=book), note)


@dataclass(frozen=True)
class BatchRerun:
    """Each book records a call for itself alone."""

    given: Sequence[str]
    output: Path

    def __call__(self, name: str, path: str, corrections: Path | None) -> Rerun:
        call = Call("batch", [path], list(self.given), os.getcwd(), os.path.realpath(self.output / name))
        return Rerun(export_name(name), Origin.at(self.output / name), call.as_note(corrections))
