"""`profile-ocr run`: the main job on loose files, without METS."""

import logging
import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..errors import ProfilerError
from .options import PATH, GroupedCommand, make_task, task_options

_ONE_PROFILE = "They get one profile together; `profile-ocr batch` gives each its own."

log = logging.getLogger("ocrd.profiler")


@click.command("run", cls=GroupedCommand, params=list(task_options()))
@click.argument("files", nargs=-1, required=True, type=PATH)
def command(files: tuple[Path, ...], output: Path, ground_truth: tuple[Path, ...], **options: Any) -> None:
    """Profile one book of PAGE, ALTO, hOCR or plain text files.

    FILES, or the files in the folders among them, are its pages. The output folder gets
    an annotated copy of each, profile.json, report.html and suspects.tsv. A file that can't be read
    is named and left out, and the exit status is then 1. For several books or a METS workspace, use batch.

    \b
    Examples:
      profile-ocr run pages/ -o profiled
      profile-ocr run pages/ -o corrected --correct --corrections decisions.tsv
      profile-ocr run tesseract/ --witness abbyy/ --read-scans --images scans/
    """
    from ..book.summary import summary_lines, witness_lines
    from ..io.reading import read_book
    from ..io.scans import check_images
    from ..io.several_books import sign_of_several_books
    from ..io.source import Witness, find_files, loose_source
    from ..io.witnesses import name_witnesses

    task = make_task(ground_truth, options)
    _point_to_batch(files)
    source = loose_source(find_files(files), find_files(ground_truth))
    check_images(task.images)
    witnesses = (Witness(name, tuple(find_files([path]))) for name, path in name_witnesses(task.witnesses).items())
    source = replace(source, witnesses=tuple(witnesses), images=task.images)
    subject = "\0".join(sorted(os.path.relpath(path, output) for path in files))
    job = task.load_job()
    folder = task.output_folder(job, source, output, subject)
    try:
        book = read_book(source, task.ground_truth_index, task.settings.read_scans)
    except ProfilerError as error:
        if folder.has_earlier_run():
            raise ProfilerError(f"{error}; {output} still holds an earlier run") from error
        raise
    if job.profile is None and (sign := sign_of_several_books(book)):
        log.warning("This looks like several books, since %s. %s", sign, _ONE_PROFILE)
    profiled = job.run(book.pages, book.problems, whole_book=job.profile is None, witnesses=book.witnesses)
    folder.write(task.outputs(job, book, profiled, output))
    for line in (
        *summary_lines(profiled.profile),
        *witness_lines(profiled.pages, book.witnesses),
        f"Written to {output}",
    ):
        log.info("%s", line)
    if book.unread:
        unread = ", ".join(problem.where for problem in book.unread)
        raise ProfilerError(f"the other files are profiled, but not {unread}")


def _point_to_batch(paths: Sequence[Path]) -> None:
    from ..io.source import find_mets, holds_books, in_folder

    for path in paths:
        quoted = shlex.quote(str(path))
        if holds_books(path):
            raise ProfilerError(
                f"{path}: has no OCR files, but its folders have; name one, or try `profile-ocr batch {quoted}/*`"
            )
        if path.exists() and find_mets(path):
            advice = f"{path}: a METS workspace, which `profile-ocr batch {quoted} -I GROUP` reads"
            # Pages may lie beside their METS, and then `run *.xml` names it too.
            if all(map(find_mets, in_folder(path) if path.is_dir() else paths)):
                raise ProfilerError(advice)
            log.warning("%s; `run` ignores the METS", advice)
