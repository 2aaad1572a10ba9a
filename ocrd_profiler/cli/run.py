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
from ..garbage import rare_garbage_collection
from .options import PATH, GroupedCommand, job_options, shared_options

_ONE_PROFILE = "They get one profile together; `profile-ocr batch` gives each its own."

log = logging.getLogger("ocrd.profiler")


@click.command("run", cls=GroupedCommand, params=list(shared_options()))
@click.argument("files", nargs=-1, required=True, type=PATH)
@rare_garbage_collection()
def command(files: tuple[Path, ...], output: Path, **given: Any) -> None:
    """Profile one book: a PDF, or files of PAGE, ALTO, hOCR, FineReader XML, DjVu XML or plain text.

    FILES, or the files in the folders among them, are its pages. With --ocr, they may be scans. The output folder gets
    an annotated copy of each, profile.json, report.html, suspects.tsv and changes.tsv. A file that can't be read
    is named and left out, and the exit status is then 1. For several books or a METS workspace, use batch.

    \b
    Examples:
      profile-ocr run book.pdf -o out --correct --export text,tei,pdf
      profile-ocr run pages/ -o profiled
      profile-ocr run pages/ -o corrected --correct --corrections decisions.tsv
      profile-ocr run tesseract/ --witness abbyy/ --read-scans --images scans/
    """
    from ..io.files import ParallelText, find_files, loose_book
    from ..io.imports import imported
    from ..io.names import name_witnesses
    from ..io.scans import check_images
    from ..io.several_books import sign_of_several_books
    from ..pipeline import load_job
    from ..review.stored import with_review
    from .rerun import given_options, rerun_of_run

    options = job_options(given)
    _point_to_batch(files)
    witnesses = name_witnesses(options.witnesses)
    book_files = replace(
        loose_book(files),
        truth=ParallelText(loose=tuple(find_files(options.ground_truth))),
        witnesses={name: ParallelText(loose=tuple(find_files([path]))) for name, path in witnesses.items()},
        images=options.images,
        pipes=frozenset((*files, *options.ground_truth, *options.witnesses)),
    )
    check_images(options.images)
    job = with_review(load_job(options), output)
    book_files = imported(book_files, output, options.ocr, options.settings.threads)
    folder = job.output_folder(book_files, output, "\0".join(sorted(os.path.relpath(path, output) for path in files)))
    book = job.load(book_files)
    try:
        book.require_pages()
    except ProfilerError as error:
        if folder.has_earlier_run():
            raise ProfilerError(f"{error}; {output} still holds an earlier run") from error
        raise
    if job.profile is None and (sign := sign_of_several_books(book)):
        log.warning("This looks like several books, since %s. %s", sign, _ONE_PROFILE)
    rerun = rerun_of_run(given_options(click.get_current_context()), files, output, options, book_files.title)
    result = job.run(book, output, whole_book=job.profile is None, rerun=rerun)
    folder.write(result.folder_files(), rerun.note)
    result.log_summary()
    log.info("Written to %s", output)
    if book.unread:
        unread = ", ".join(problem.where for problem in book.unread)
        raise ProfilerError(f"the other files are profiled, but not {unread}")


def _point_to_batch(paths: Sequence[Path]) -> None:
    from ..io.downloads import transkribus_document
    from ..io.files import find_mets, holds_books, in_folder

    for path in paths:
        quoted = shlex.quote(str(path))
        if holds_books(path):
            raise ProfilerError(
                f"{path}: has no OCR files, but its folders have; name one, or try `profile-ocr batch {quoted}/*`"
            )
        if path.exists() and find_mets(path) and not transkribus_document(path):
            advice = f"{path}: a METS workspace, which `profile-ocr batch {quoted} -I GROUP` reads"
            # Pages may lie beside their METS, and then `run *.xml` names it too.
            if all(map(find_mets, in_folder(path) if path.is_dir() else paths)):
                raise ProfilerError(advice)
            log.warning("%s; `run` ignores the METS", advice)
