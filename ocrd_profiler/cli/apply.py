"""`profile-ocr apply`: the one way back from a review or an audit."""

import logging
import os
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import ProfilerError
from .options import PATH

if TYPE_CHECKING:
    from ..review.call import Call
    from ..review.origin import Origin
    from ..review.runs import ProcessorCall

log = logging.getLogger("ocrd.profiler")


@click.command("apply")
@click.argument("exports", nargs=-1, required=True, type=PATH, metavar="EXPORT...")
@click.option(
    "-o",
    "--output",
    type=PATH,
    metavar="FOLDER",
    help="The run's output folder or output group, if it has moved or the file doesn't name it.",
)
def command(exports: tuple[Path, ...], output: Path | None) -> None:
    """Apply what was decided in a report or in a collection's audit.

    Each EXPORT names its run. Its decisions are merged with all earlier ones in that run's output folder, and the run
    is repeated with its own parameters. Every later run into that folder keeps them. Of two decisions on one word, the
    newer wins, so the order of the files doesn't matter.

    \b
    Examples:
      profile-ocr apply ~/Downloads/corrections-*.tsv
      profile-ocr apply typed.csv -o profiled
    """
    from ..review.merge import merge_exports

    origins = merge_exports(exports, output)
    causes = list(_repeat_runs(origins))
    for cause in causes[1:]:
        log.warning("%s", cause)
    if causes:
        raise ProfilerError(f"{causes[0]}. The decisions are stored, and the next run into the output applies them")


def _repeat_runs(origins: Mapping[Path, "Origin"]) -> Iterator[str]:
    """Repeat the run into each folder, and yield why one has failed. Books with the same call share one `batch`."""
    from ..review.call import Call
    from ..review.runs import call_of

    batches: dict[tuple[Path, Path, tuple[str, ...]], dict[str, str]] = defaultdict(dict)
    for folder, origin in origins.items():
        try:
            call = call_of(folder, origin)
            if call is None:
                raise ProfilerError(f"{folder}: has no record of its run's parameters, so repeat that command yourself")
            if not isinstance(call, Call):
                _run_processor(call)
            elif call.command == "run":
                _run_command("run", call.options, call.inputs, folder, _start_folder(call, folder))
            else:
                batches[folder.parent, _start_folder(call, folder), tuple(call.options)][folder.name] = call.inputs[0]
        except ProfilerError as error:
            yield str(error)
    for (output, start, options), books in batches.items():
        try:
            _run_command("batch", options, list(books.values()), output, start, books)
        except ProfilerError as error:
            yield str(error)


def _start_folder(call: "Call", output: Path) -> Path:
    if start := call.start_folder(output):
        return start
    raise ProfilerError(f"{output}: its input, {os.path.join(call.folder, call.inputs[0])}, is no longer there")


def _run_command(
    name: str,
    options: Sequence[str],
    inputs: Sequence[str],
    output: Path,
    start: Path,
    books: Mapping[str, str] | None = None,
) -> None:
    from . import batch, run

    shown = output.relative_to(start) if output.is_relative_to(start) else output
    arguments = [*options, f"--output={shown}", "--", *inputs]
    log.info("Repeating `profile-ocr %s` in %s", name, start)
    try:
        with _working_in(start):
            repeated = run.command if name == "run" else batch.command
            repeated.main(arguments, name, standalone_mode=False, obj=books and batch.SomeBooks(books))
    except click.UsageError as error:
        raise ProfilerError(f"{output}: its run can't be repeated: {error.format_message()}") from error


@contextmanager
def _working_in(folder: Path) -> Iterator[None]:
    before = Path.cwd()
    os.chdir(folder)
    try:
        yield
    finally:
        os.chdir(before)


def _run_processor(call: "ProcessorCall") -> None:
    """It gets a process of its own, as OCR-D's processors do. That of this install goes before any other."""
    program = shutil.which("ocrd-profiler", path=os.path.dirname(sys.executable)) or shutil.which("ocrd-profiler")
    if program is None:
        raise ProfilerError("ocrd-profiler is not on PATH")
    log.info("Repeating `ocrd-profiler` in %s", call.workspace)
    quiet = [] if log.isEnabledFor(logging.INFO) else ["--log-level", "WARN"]
    if subprocess.run([program, *call.arguments, *quiet], cwd=call.workspace, check=False).returncode:
        raise ProfilerError(f"{call.workspace}: ocrd-profiler has failed")
